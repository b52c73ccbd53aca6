# Every entry is compiled with the tests, so that none can rot. With SIRNA_FUZZ, which needs clang,
# each also becomes a libFuzzer program.
file(GLOB fuzz_entries CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/fuzz_*.c)
foreach(source ${fuzz_entries})
  get_filename_component(name ${source} NAME_WE)
  if(SIRNA_FUZZ)
    add_executable(${name} ${source})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${source})
  endif()
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(${name} PRIVATE sirna_core)
endforeach()
