// Checksums. All that the reader fetches comes in units that end with one.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace twoseek::layout {

inline constexpr std::size_t checksum_size = 8;

// No unit is larger, stored or decompressed.
inline constexpr std::uint64_t max_unit_size = 128 << 20;

// The parts of an image, each with offsets of its own. The values are part of the format.
enum class Region : std::uint8_t { head, tables, pages, blocks };

// XXH64.
std::uint64_t checksum(std::string_view bytes, std::uint64_t seed);

// Says where a unit belongs, so that good bytes from another place or another edition fail too.
inline std::uint64_t unit_seed(std::uint64_t identity, Region region, std::uint64_t offset) {
  return identity + (std::uint64_t{static_cast<std::uint8_t>(region)} << 60) + offset;
}

// Appends the checksum.
std::string seal(std::string bytes, std::uint64_t seed);

// The bytes before the checksum, or nothing if it does not match.
std::optional<std::string_view> unseal(std::string_view unit, std::uint64_t seed);

}  // namespace twoseek::layout
