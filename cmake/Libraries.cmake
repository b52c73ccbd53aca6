find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

pkg_check_modules(LINKED REQUIRED IMPORTED_TARGET gmp libcjson yaml-0.1 nettle md4c gumbo)
find_library(CSV_LIBRARY csv REQUIRED) # libcsv comes with no pkg-config file.

# Loading these three takes longer than checking a usual commit, so they are not linked: the
# program opens each when it first needs it, under the name of the version it was compiled for.
function(sirna_load_on_first_use target package library)
  string(TOUPPER ${library} upper)
  pkg_check_modules(${upper} REQUIRED ${package})
  find_library(${upper}_FILE ${library} HINTS ${${upper}_LIBRARY_DIRS} REQUIRED)
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${${upper}_FILE} OUTPUT_VARIABLE headers)
  if(NOT headers MATCHES "SONAME +([^\n]+)")
    message(FATAL_ERROR "${${upper}_FILE} is not a shared library")
  endif()
  target_compile_definitions(${target} PRIVATE SIRNA_${upper}_SONAME="${CMAKE_MATCH_1}")
  target_include_directories(${target} SYSTEM PRIVATE ${${upper}_INCLUDE_DIRS})
endfunction()

function(sirna_use_libraries target)
  target_link_libraries(${target} PUBLIC PkgConfig::LINKED ${CSV_LIBRARY} Threads::Threads
                                         ${CMAKE_DL_LIBS})
  sirna_load_on_first_use(${target} z3 z3)
  sirna_load_on_first_use(${target} libgit2 git2)
  sirna_load_on_first_use(${target} libcurl curl)
endfunction()
