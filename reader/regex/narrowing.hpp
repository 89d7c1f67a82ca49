// Uses the literals that a pattern requires to find, in the index, the pieces worth reading.
#pragma once

#include <vector>

#include "reader/core/phrase.hpp"
#include "reader/regex/pattern.hpp"

namespace twoseek::regex {

struct Narrowed {
  std::vector<core::Piece> pieces;  // rising
  // In every line with a match, one of these starts in one of the pieces. Empty if those are all there are.
  std::vector<core::Phrase> keys;
};

Narrowed narrow_by_literals(const core::Disc& disc, const Pattern& pattern);

}  // namespace twoseek::regex
