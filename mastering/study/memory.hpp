// What a study holds in memory, and the refusal when that is more than it may have.
#pragma once

#include <cstdint>

namespace twoseek::study {

// The packed text while sorting, and for each point 6 bytes of sorted suffixes and 18 to work in. That does
// for all but a text of very few different words or a very narrow skip field, which are refused when seen.
inline std::uint64_t usual_memory(std::uint64_t text_bytes, std::uint64_t points) {
  return text_bytes + 24 * points;
}

// Adds what any study takes, and throws an Error that names the sum if it is over `allowed`.
void require_memory(std::uint64_t bytes, std::uint64_t allowed);

}  // namespace twoseek::study
