pkg_check_modules(zstd REQUIRED IMPORTED_TARGET libzstd)

add_library(twoseek_headers INTERFACE)
target_include_directories(twoseek_headers INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)

twoseek_subfolders()

add_library(twoseek_reader INTERFACE)
add_library(twoseek::reader ALIAS twoseek_reader)
target_link_libraries(twoseek_reader INTERFACE twoseek_devices twoseek_http twoseek_drives)
