// Bytes that can be read in any order, wherever they are kept.
#include "mastering/unpack/random_access.hpp"

#include <algorithm>

namespace twoseek::mastering {

RandomAccess random_access(const Spool& bytes) {
  return {bytes.size(),
          [&bytes](std::uint64_t offset, std::uint64_t size) { return bytes.read(offset, size); }};
}

Spool copy_range(const RandomAccess& from, ByteRange range, const std::filesystem::path& temp) {
  if (range.size <= Spool::memory_limit) return {temp, from.read(range.offset, range.size)};
  constexpr std::uint64_t part_size = 256 << 10;
  Spool spool(temp);
  for (std::uint64_t offset = range.offset; offset < range.end(); offset += part_size) {
    spool.append(from.read(offset, std::min(part_size, range.end() - offset)));
  }
  return spool;
}

}  // namespace twoseek::mastering
