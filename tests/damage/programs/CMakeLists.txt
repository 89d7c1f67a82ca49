twoseek_suite(damage_programs SLOW)
add_dependencies(test_damage_programs twoseek twoseek-master)
