// Guesses the code page of text that is not Unicode.
#pragma once

#include <string>
#include <string_view>

#include "mastering/scratch/spool.hpp"

namespace twoseek::mastering {

// The bytes outside ASCII with the words around them, since the first may come late in a long file.
std::string take_sample(const Spool& bytes);

struct Guess {
  std::string encoding;
  bool doubtful = false;
};

Guess guess_encoding(std::string_view sample);

}  // namespace twoseek::mastering
