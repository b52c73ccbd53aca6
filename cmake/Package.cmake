# `cmake --install`, and `cpack` for a .deb.
include(GNUInstallDirs)

install(TARGETS sirna)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md sirna.yaml.example DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ci/github-workflow.yml ci/gitlab-ci.yml DESTINATION ${CMAKE_INSTALL_DOCDIR}/ci)
install(PROGRAMS hooks/pre-commit hooks/pre-push DESTINATION ${CMAKE_INSTALL_DATADIR}/sirna/hooks)

# Made from the program's --help when it is installed, so that building never has to run it.
function(sirna_install_description kind name destination)
  set(file ${CMAKE_BINARY_DIR}/${name})
  install(CODE "
    file(REMOVE \"${file}\")
    execute_process(COMMAND \"${PROJECT_SOURCE_DIR}/packaging/describe\" \"$<TARGET_FILE:sirna>\"
                            ${kind} OUTPUT_FILE \"${file}\" RESULT_VARIABLE failed)
    if(failed)
      message(FATAL_ERROR \"cannot make ${name}\")
    endif()")
  install(FILES ${file} DESTINATION ${destination})
endfunction()

# Debian's zsh looks in a folder of its own below /usr, and in the usual one below /usr/local.
install(CODE [[
  set(sirna_zsh_folder site-functions)
  if(EXISTS /etc/debian_version AND CMAKE_INSTALL_PREFIX MATCHES "/usr$")
    set(sirna_zsh_folder vendor-completions)
  endif()]])

set(data ${CMAKE_INSTALL_DATADIR})
sirna_install_description(man sirna.1 ${CMAKE_INSTALL_MANDIR}/man1)
sirna_install_description(bash sirna.bash ${data}/bash-completion/completions)
sirna_install_description(zsh _sirna "${data}/zsh/\${sirna_zsh_folder}")
sirna_install_description(fish sirna.fish ${data}/fish/vendor_completions.d)

# dpkg-shlibdeps sees only what is linked, so the packages of the libraries that are loaded on first
# use are looked up here.
set(loaded_packages "")
find_program(DPKG_QUERY dpkg-query)
if(DPKG_QUERY)
  foreach(library ${Z3_FILE} ${GIT2_FILE} ${CURL_FILE})
    get_filename_component(library ${library} REALPATH)
    get_filename_component(library ${library} NAME)
    execute_process(COMMAND ${DPKG_QUERY} --search "*/${library}" OUTPUT_VARIABLE owner ERROR_QUIET)
    if(owner MATCHES "^([^:]+):")
      list(APPEND loaded_packages ${CMAKE_MATCH_1})
    endif()
  endforeach()
endif()
list(JOIN loaded_packages ", " CPACK_DEBIAN_PACKAGE_DEPENDS)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "sirna maintainers" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
    "A gate for git and CI that stops the commit in which a rule written in prose\nand the program that implements it drift apart.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "git, ca-certificates")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
