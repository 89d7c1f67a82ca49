// An image's primary volume descriptor, which is the first thing that opening reads.
#pragma once

#include <string_view>

#include "iso/locator.hpp"
#include "layout/anchor.hpp"
#include "twoseek/device.hpp"

namespace twoseek::core {

inline constexpr ByteRange volume_descriptor{iso::primary_descriptor_offset, iso::sector_size};

// Where the anchor stands in the bytes of that range. Empty if there are none.
inline std::string_view anchor_field(std::string_view descriptor) {
  return descriptor.empty()
             ? descriptor
             : descriptor.substr(layout::anchor_offset % iso::sector_size, layout::anchor_size);
}

}  // namespace twoseek::core
