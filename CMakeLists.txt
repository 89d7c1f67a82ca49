cmake_minimum_required(VERSION 3.25)
project(twoseek VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Searchable read-only archives: any phrase in two reads")

# As part of another project, only the reader library is built.
include(CMakeDependentOption)
option(TWOSEEK_PROGRAMS "Build the twoseek program" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(TWOSEEK_MASTERING "Build twoseek-master" ON TWOSEEK_PROGRAMS OFF)
cmake_dependent_option(TWOSEEK_PAGE "Build the search page, if Emscripten is there" ON TWOSEEK_PROGRAMS OFF)
cmake_dependent_option(TWOSEEK_DISC_READER "Build the static reader for discs" ON TWOSEEK_MASTERING OFF)
cmake_dependent_option(TWOSEEK_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL} TWOSEEK_MASTERING OFF)
option(TWOSEEK_INSTALL "Make install rules and packages" ${PROJECT_IS_TOP_LEVEL})
option(TWOSEEK_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

# Gives a target the project's include root and warnings.
function(twoseek_defaults target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                                           $<$<BOOL:${TWOSEEK_WERROR}>:-Werror>)
  # Clang blames std::stable_sort's callers for what libstdc++ 12 uses inside it.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
endfunction()

# A room is a static library of the sources in the current folder. It may use what USES names.
function(twoseek_room target)
  cmake_parse_arguments(PARSE_ARGV 1 room "" "" "USES;FOLDERS")
  list(TRANSFORM room_FOLDERS APPEND /*.cpp)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp ${room_FOLDERS})
  add_library(${target} STATIC ${sources})
  target_link_libraries(${target} PUBLIC ${room_USES})
  twoseek_defaults(${target})
endfunction()

# Adds each folder below the current one that has a build file, unless an option leaves it out.
function(twoseek_subfolders)
  file(GLOB files CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(file IN LISTS files)
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    if((name MATCHES "^(cli|parts)$" AND NOT TWOSEEK_PROGRAMS) OR (name STREQUAL web AND NOT TWOSEEK_PAGE))
      continue()
    endif()
    add_subdirectory(${folder})
  endforeach()
endfunction()

add_subdirectory(layout)
add_subdirectory(iso)
add_subdirectory(reader)
if(TWOSEEK_MASTERING)
  add_subdirectory(mastering)
endif()
if(TWOSEEK_PROGRAMS)
  # All that `cmake --install` installs, which is quicker to build than the tests too.
  add_custom_target(programs)
  foreach(target twoseek twoseek-master twoseek_page twoseek_disc_reader)
    if(TARGET ${target})
      add_dependencies(programs ${target})
    endif()
  endforeach()
endif()
if(TWOSEEK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
