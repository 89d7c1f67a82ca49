pkg_check_modules(zstd REQUIRED IMPORTED_TARGET libzstd)

add_library(twoseek_headers INTERFACE)
target_include_directories(twoseek_headers INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(twoseek_headers INTERFACE cxx_std_20)

# These serve the programs alone. The room in any other folder is part of the library.
set(for_programs cli measure parts plots simulate)
set(left_out)
if(NOT TWOSEEK_PROGRAMS)
  list(APPEND left_out ${for_programs})
endif()
if(NOT TWOSEEK_PAGE)
  list(APPEND left_out web)
endif()
twoseek_subfolders(${left_out})

add_library(twoseek_reader INTERFACE)
add_library(twoseek::reader ALIAS twoseek_reader)
get_directory_property(folders SUBDIRECTORIES)
foreach(folder IN LISTS folders)
  cmake_path(GET folder FILENAME name)
  if(TARGET twoseek_${name} AND NOT name IN_LIST for_programs)
    target_link_libraries(twoseek_reader INTERFACE twoseek_${name})
  endif()
endforeach()

# Kept in separate objects, so that a program that opens only files need not define open_url().
set_target_properties(twoseek_devices PROPERTIES UNITY_BUILD OFF)
