twoseek_room(twoseek_extract USES twoseek_scratch PkgConfig::icu)
