// Checksums.
#include "layout/checksum.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "layout/bytes.hpp"

namespace twoseek::layout {

std::uint64_t checksum(std::string_view bytes, std::uint64_t seed) {
  return XXH64(bytes.data(), bytes.size(), seed);
}

std::string seal(std::string bytes, std::uint64_t seed) {
  put_fixed(bytes, checksum(bytes, seed), checksum_size);
  return bytes;
}

std::optional<std::string_view> unseal(std::string_view unit, std::uint64_t seed) {
  if (unit.size() < checksum_size) return std::nullopt;
  ByteReader in(unit);
  const std::string_view bytes = in.take(unit.size() - checksum_size);
  if (in.fixed(checksum_size) != checksum(bytes, seed)) return std::nullopt;
  return bytes;
}

}  // namespace twoseek::layout
