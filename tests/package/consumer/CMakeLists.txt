# A project that uses the reader library: installed, or fetched from TWOSEEK_URL.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(TWOSEEK_URL)
  include(FetchContent)
  FetchContent_Declare(twoseek GIT_REPOSITORY ${TWOSEEK_URL} GIT_TAG main)
  FetchContent_MakeAvailable(twoseek)
else()
  find_package(twoseek 1.0 REQUIRED)
endif()

add_executable(count count.cpp)
target_link_libraries(count PRIVATE twoseek::reader)
