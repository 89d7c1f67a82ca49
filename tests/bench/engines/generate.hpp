// Made-up corpora of any size, the same on every machine.
#pragma once

#include <cstdint>

#include "tests/bench/engines/files.hpp"

namespace twoseek::bench {

// Words of a Zipf distribution over a million, half of them suggested by the word before, in lines.
void write_prose(const fs::path& file, std::uint64_t bytes);

// One passage of so many bytes of that prose, over and over.
void write_repeats(const fs::path& file, std::uint64_t bytes, std::size_t passage);

// Bytes that do not compress.
void write_noise(const fs::path& file, std::uint64_t bytes);

// Files of one line of prose, a thousand to a folder, in ten groups named 0 to 9.
void write_tiny_files(const fs::path& folder, std::uint64_t count);

}  // namespace twoseek::bench
