// Writes a Pat tree as pages: all that the CPT and the CPT-SA do alike.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "mastering/study/partition.hpp"
#include "mastering/study/placement.hpp"

namespace twoseek::study {

// A page opens with the number of its leaves.
inline constexpr unsigned page_header_bits = 24;

struct PageLeaf {
  enum class Kind { suffix, dummy, pointer };

  Kind kind = Kind::suffix;
  std::uint64_t value = 0;     // a suffix's offset, or a page's in units
  std::uint64_t suffixes = 0;  // below a pointer
};

struct PageContents {
  std::vector<PageLeaf> leaves;
  layout::Shape shape;
  std::vector<std::uint16_t> skips;
};

// How a structure writes all of a page that follows the header.
struct PageFormat {
  Weights weights;
  std::function<std::uint64_t(std::uint64_t weight)> bits;  // exact, and no more than the weight
  std::function<void(layout::BitWriter&, const PageContents&)> write;
};

struct PagedTree {
  PageGrid grid;
  unsigned pointer_bits = 0;
  Sizes sizes;
};

// Fills an empty file. As in the thesis (section 4.3.1), pages start at multiples of a unit that lets
// `pointer_bits` reach them all. Only where that would take over a quarter of a page do pointers grow.
PagedTree write_paged_tree(std::span<const PatLeaf> leaves, Placement placement, std::uint64_t page_size,
                           unsigned pointer_bits,
                           const std::function<PageFormat(unsigned pointer_bits)>& format_for,
                           mastering::ScratchFile& file);

}  // namespace twoseek::study
