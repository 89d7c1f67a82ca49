# Like the core, this also compiles to WebAssembly.
twoseek_room(twoseek_search USES twoseek_core)
