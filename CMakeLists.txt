cmake_minimum_required(VERSION 3.18)
project(sirna VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Proves that published rules and the code that implements them agree")

option(SIRNA_TESTS "Build the unit tests" OFF)
option(SIRNA_FUZZ "With the tests, build the libFuzzer programs (needs clang)" OFF)
option(SIRNA_WERROR "Treat warnings as errors" OFF)
set(SIRNA_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_C_FLAGS_RELEASE "-O2") # No NDEBUG: a broken invariant must stop a proof.
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
                    -Wmissing-prototypes -Wformat=2 -Wvla -Wwrite-strings
                    $<$<BOOL:${SIRNA_WERROR}>:-Werror>)
if(SIRNA_SANITIZE)
  add_compile_options(-fsanitize=${SIRNA_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SIRNA_SANITIZE})
endif()
if(SIRNA_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(cmake/Libraries.cmake)
include(cmake/Embed.cmake)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.c)
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS src/cli/*.c)
list(FILTER core_sources EXCLUDE REGEX "/src/cli/")

add_library(sirna_core STATIC ${core_sources})
target_include_directories(sirna_core PUBLIC include PRIVATE ${CMAKE_BINARY_DIR}/generated)
target_compile_definitions(sirna_core PUBLIC SIRNA_VERSION="${PROJECT_VERSION}")
sirna_use_libraries(sirna_core)
sirna_embed(sirna_core hooks/* src/*/embedded/*)

add_executable(sirna ${cli_sources})
target_link_libraries(sirna PRIVATE sirna_core)

include(cmake/Package.cmake)
if(SIRNA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
