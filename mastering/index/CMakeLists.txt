twoseek_room(twoseek_index USES twoseek_layout twoseek_scratch)
target_compile_options(twoseek_index PRIVATE $<$<CONFIG:Release>:-O3>)
