twoseek_room(twoseek_sets USES twoseek_mastering twoseek_kit twoseek_layout PkgConfig::zstd)
