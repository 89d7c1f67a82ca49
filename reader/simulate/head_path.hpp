// Pictures of where the head goes during some queries.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "reader/simulate/series.hpp"

namespace twoseek::simulate {

struct Region {
  std::string name;
  ByteRange range;
};

// What lies where on the first disc.
struct DiscLayout {
  std::uint64_t size = 0;
  std::vector<Region> regions;
};

// Without regions if they cannot be read.
DiscLayout layout_of(Device& disc);

// The disc from above, with the head's radius drawn round it as on a clock. The drive must spin. A narrow
// band of data is stretched over the whole disc; the labels give its true radii.
std::string disc_map(const DriveProfile& drive, const DiscLayout& layout, std::span<const Run> runs);

// The offset that is being read, against time.
std::string position_chart(const DiscLayout& layout, std::span<const Run> runs);

}  // namespace twoseek::simulate
