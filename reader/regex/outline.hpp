// RE2 can list the literals that a pattern requires, but it passes over anchors and runs of white space.
// Those are just what tells a word index where a word starts, so it is given a pattern that spells them as
// spaces.
#pragma once

#include <string>
#include <string_view>

#include "layout/fold.hpp"

namespace twoseek::regex {

struct Outline {
  // Once both are folded, each literal that this requires stands in or around every match of the pattern.
  std::string pattern;
  // What RE2 is to match: the pattern, less each opening \b before a letter that RE2's \b does not know.
  std::string matched;
  // Some other \b stands next to such a letter.
  bool has_blind_boundary = false;
  // Every alternative opens with \b. The outline then counts on no match starting inside a word.
  bool starts_words = false;
  // The pattern matches a line among others just as it does alone.
  bool ignores_other_lines = true;
};

// The pattern must be valid.
Outline outline_of(std::string_view pattern, layout::Mode mode);

}  // namespace twoseek::regex
