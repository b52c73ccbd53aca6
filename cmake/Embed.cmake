# Compiles text files into the program. Each becomes generated/FILE_NAME.inc, for use as
#   static const unsigned char text[] = {
#   #include "FILE_NAME.inc"
#   };
# The bytes end with a NUL.
if(CMAKE_SCRIPT_MODE_FILE)
  file(READ ${INPUT} bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  file(WRITE ${OUTPUT} "${bytes}0\n")
  return()
endif()

function(sirna_embed target)
  file(GLOB files CONFIGURE_DEPENDS LIST_DIRECTORIES false ${ARGN})
  foreach(file ${files})
    get_filename_component(name ${file} NAME)
    set(output ${CMAKE_BINARY_DIR}/generated/${name}.inc)
    add_custom_command(OUTPUT ${output} DEPENDS ${file} VERBATIM
      COMMAND ${CMAKE_COMMAND} -DINPUT=${file} -DOUTPUT=${output}
              -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE})
    target_sources(${target} PRIVATE ${output})
  endforeach()
endfunction()
