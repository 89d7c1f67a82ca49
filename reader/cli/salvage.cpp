// Reads all of a document that can still be read.
#include "reader/cli/salvage.hpp"

#include <algorithm>

namespace twoseek::cli {
namespace {

constexpr std::uint64_t part_size = 1 << 20;

// The least value in (low, high] that passes, given that `low` fails and taking `high` to pass.
std::uint64_t first_to_pass(std::uint64_t low, std::uint64_t high, const auto& passes) {
  while (high - low > 1) {
    const std::uint64_t middle = low + (high - low) / 2;
    (passes(middle) ? high : low) = middle;
  }
  return high;
}

}  // namespace

// The library does not say where blocks end, so the edges of the damage are found by halving.
std::vector<ByteRange> salvage(const Archive& archive, const Document& document,
                               const std::function<void(std::uint64_t, std::string_view)>& take) {
  const auto read = [&](std::uint64_t from, std::uint64_t to) -> std::optional<std::string> {
    try {
      return archive.read(document, {from, to - from});
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::damaged) throw;
      return std::nullopt;
    }
  };
  const auto readable = [&](std::uint64_t offset) { return read(offset, offset + 1).has_value(); };
  const std::uint64_t stride = std::max<std::uint64_t>(archive.info().block_size / 2, 1);

  std::vector<ByteRange> lost;
  std::uint64_t offset = 0;
  while (offset < document.size) {
    std::uint64_t end = offset + std::min(part_size, document.size - offset);
    std::optional<std::string> bytes = read(offset, end);
    if (!bytes && readable(offset)) {
      end = first_to_pass(offset + 1, end, [&](std::uint64_t to) { return !read(offset, to); }) - 1;
      if (end > offset) bytes = read(offset, end);
    }
    if (bytes) {
      take(offset, *bytes);
    } else {
      const std::uint64_t probe = offset + std::min(stride, document.size - offset - 1);
      end = probe > offset && readable(probe) ? first_to_pass(offset, probe, readable) : probe + 1;
      if (lost.empty() || lost.back().end() != offset) lost.push_back({offset, 0});
      lost.back().size += end - offset;
    }
    offset = end;
  }
  return lost;
}

}  // namespace twoseek::cli
