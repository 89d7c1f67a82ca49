find_package(nlohmann_json REQUIRED)

twoseek_suite(simulate USES twoseek_simulate twoseek_measure nlohmann_json::nlohmann_json)
add_dependencies(test_simulate twoseek twoseek-master)
