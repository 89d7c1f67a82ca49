// Checks that a disc's word lists are true.
#pragma once

#include "reader/verify/deep.hpp"

namespace twoseek::checking {

// The words, their counts and places, the names, and the titles and lengths of documents, given that the
// notes are true. Words of one stem must lie in one list. Which stem, variants and split a word has is the
// mastering program's opinion, which a later release need not share, and is not checked.
// Progress is in pieces. Throws layout::Malformed at the first mismatch.
void check_words(const core::Disc& disc, const Progress& progress);

}  // namespace twoseek::checking
