twoseek_suite(concurrency USES twoseek_search)
