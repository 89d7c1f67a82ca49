// The one checksum of the format.
#include "layout/checksum.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace twoseek::layout {

std::uint64_t checksum(std::string_view bytes, std::uint64_t seed) {
  return XXH64(bytes.data(), bytes.size(), seed);
}

}  // namespace twoseek::layout
