// Draws phrases from an archive's own text.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "twoseek/archive.hpp"

namespace twoseek::simulate {

// Every byte of text is an equally likely place, so common phrases come up often. A phrase is 1 to 4 words
// or, with an index of characters, 6 to 20 bytes; all occur. A seed gives the same ones on any machine.
// Throws Error if the archive has no text to draw from.
std::vector<std::string> sample_phrases(const Archive& archive, std::uint64_t count, std::uint64_t seed);

}  // namespace twoseek::simulate
