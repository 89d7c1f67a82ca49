find_package(CURL 7.85 REQUIRED)

twoseek_room(twoseek_http USES twoseek_core)
target_link_libraries(twoseek_http PRIVATE CURL::libcurl)

twoseek_subfolders()
