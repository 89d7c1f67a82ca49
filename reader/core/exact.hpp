// Keeps the matches whose case, accents and punctuation are as typed.
#pragma once

#include <vector>

#include "reader/core/scan.hpp"

namespace twoseek::core {

// Each match that stays grows to take in the punctuation typed around the words. Reads the neighbouring
// pieces where a match needs them, and throws Error if those are damaged.
std::vector<Match> keep_exact(const PieceText& text, const Phrase& phrase, const std::vector<Match>& matches);

}  // namespace twoseek::core
