twoseek_suite(cli USES twoseek_commands)
add_dependencies(test_cli twoseek twoseek-master)
