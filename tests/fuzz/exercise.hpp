// Asks an archive every kind of question.
#pragma once

#include <string>
#include <vector>

#include "twoseek/archive.hpp"

namespace twoseek::fuzz {

// Whatever the image holds, the library may only answer or throw Error. Any other exception is passed on.
void exercise(const Archive& archive, const std::vector<std::string>& phrases);

// Words, pairs, prefixes and a long phrase from a sound archive.
std::vector<std::string> phrases_in(const Archive& archive);

// Has an archive go on after damage, and so reach further.
OpenOptions heedless();

}  // namespace twoseek::fuzz
