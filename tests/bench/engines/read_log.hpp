// Notes the real reads that any library in this program makes of some files, by standing in for libc's
// read() and pread(). The benchmark checks it against strace. It is for one thread.
#pragma once

#include <vector>

#include "tests/bench/engines/files.hpp"
#include "twoseek/device.hpp"

namespace twoseek::bench {

// Offsets are noted as if the files lay end to end on a disc. An empty list ends the noting.
void watch_reads(const std::vector<fs::path>& files);

// The reads since the last call of either function.
std::vector<ByteRange> take_watched_reads();

}  // namespace twoseek::bench
