# What `./dev bench` needs. None of it is part of the default build.
add_custom_target(bench_programs)
add_dependencies(bench_programs twoseek twoseek-master)

twoseek_subfolders()
