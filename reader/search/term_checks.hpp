// The blind search leaves open whether a term occurs at all. This settles it for many terms in few blocks.
#pragma once

#include <optional>
#include <vector>

#include "reader/core/candidates.hpp"

namespace twoseek::query {

struct Lookup {
  core::Phrase phrase;
  core::Locus locus;
  std::optional<core::Candidates> leaves;  // once they are gathered
  bool checked = false;                    // the locus's count, and those of its leaves, are the phrase's own
};

// Finds the phrases in the index, in one batch of pages, and checks them, in one batch of blocks if it can.
// One that is longer than a key, or meets damage, stays unchecked: only scanning its pieces can count it.
std::vector<Lookup> look_up(const core::Disc& disc, std::vector<core::Phrase> phrases);

}  // namespace twoseek::query
