twoseek_room(twoseek_scratch USES twoseek_headers fmt::fmt Threads::Threads)
