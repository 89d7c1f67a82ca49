twoseek_room(twoseek_unpack USES twoseek_scratch PkgConfig::archive)
