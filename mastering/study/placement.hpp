// Where pages of uneven size go on the disc.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "twoseek/device.hpp"

namespace twoseek::study {

enum class Placement {
  unaligned,  // back to back
  aligned,    // each in a physical page of its own
  packed,     // each in the first physical page with room for it
};

struct PageGrid {
  Placement placement = Placement::unaligned;
  std::uint64_t page_size = 0;
  std::uint64_t unit = 1;  // pages start at multiples of it, and pointers count in it

  // The offset of each page. The first one's is 0.
  std::vector<std::uint64_t> place(std::span<const std::uint64_t> sizes) const;

  // What is read for the page at an offset. A pointer holds no size, so it is a whole page's worth.
  ByteRange access(std::uint64_t offset) const {
    return {placement == Placement::unaligned ? offset : offset - offset % page_size, page_size};
  }
};

}  // namespace twoseek::study
