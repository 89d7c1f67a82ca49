// The one pass over a disc that checks every checksum.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "reader/core/disc.hpp"
#include "twoseek/verify.hpp"

namespace twoseek::checking {

struct Surface {
  std::uint64_t sound_bytes = 0;
  std::vector<Fault> faults;
  std::vector<std::size_t> bad_text_blocks;
  std::vector<layout::Extent> bad_carried_data;  // in the second half of the tar stream; rising
};

// Before the pass it fetches what says where units end: the manifest, the stream map and the upper pages.
Surface check_surface(const core::Disc& disc, const std::function<void(std::uint64_t offset)>& progress);

}  // namespace twoseek::checking
