find_package(fmt REQUIRED)

twoseek_room(twoseek_plots USES fmt::fmt)
