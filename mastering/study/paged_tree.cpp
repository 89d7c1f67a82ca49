// Partitions, places and writes the pages of a Pat tree.
#include "mastering/study/paged_tree.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "mastering/study/disc.hpp"

namespace twoseek::study {
namespace {

struct PlacedPages {
  PageGrid grid;
  std::vector<std::uint64_t> offsets;
};

std::optional<PlacedPages> place_within_reach(std::span<const std::uint64_t> sizes, Placement placement,
                                              std::uint64_t page_size, unsigned pointer_bits) {
  for (PageGrid grid{placement, page_size, placement == Placement::aligned ? page_size : 1};;) {
    std::vector<std::uint64_t> offsets = grid.place(sizes);
    if (layout::bit_length(std::ranges::max(offsets) / grid.unit) <= pointer_bits) {
      return PlacedPages{grid, std::move(offsets)};
    }
    grid.unit *= 2;
    if (grid.unit > page_size / 4 || (placement == Placement::packed && page_size % grid.unit != 0))
      return {};
  }
}

PageContents contents_of(const PatPage& page, std::span<const PatPage> pages, std::span<const PatLeaf> leaves,
                         const PlacedPages& placed) {
  using enum PageLeaf::Kind;
  PageContents contents;
  std::vector<layout::Depth> depths;
  auto child = page.children.begin();
  for (std::uint64_t at = page.first; at < page.end;) {
    const PatLeaf& leaf = leaves[at];
    depths.push_back(leaf.depth);
    contents.skips.push_back(leaf.skip);
    if (child != page.children.end() && pages[*child].first == at) {
      contents.leaves.push_back({pointer, placed.offsets[*child] / placed.grid.unit, pages[*child].suffixes});
      at = pages[*child++].end;
    } else {
      contents.leaves.push_back({leaf.is_dummy() ? dummy : suffix, leaf.offset});
      ++at;
    }
  }
  contents.shape = layout::Shape(std::move(depths));
  return contents;
}

void write_pages(std::span<const PatPage> pages, std::span<const PatLeaf> leaves, const PlacedPages& placed,
                 const PageFormat& format, mastering::ScratchFile& file) {
  std::vector<std::size_t> order(pages.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t page) { return placed.offsets[page]; });
  for (const std::size_t page : order) {
    const PageContents contents = contents_of(pages[page], pages, leaves, placed);
    layout::BitWriter out;
    out.put(contents.leaves.size(), page_header_bits);
    format.write(out, contents);
    pad_to(file, placed.offsets[page]);
    file.append(std::move(out).finish());
  }
  if (placed.grid.placement != Placement::unaligned) pad_to(file, placed.grid.access(file.size() - 1).end());
}

}  // namespace

PagedTree write_paged_tree(std::span<const PatLeaf> leaves, Placement placement, std::uint64_t page_size,
                           unsigned pointer_bits, const std::function<PageFormat(unsigned)>& format_for,
                           mastering::ScratchFile& file) {
  for (;; ++pointer_bits) {
    const PageFormat format = format_for(pointer_bits);
    const std::vector<PatPage> pages = partition(leaves, format.weights, 8 * page_size - page_header_bits);
    std::vector<std::uint64_t> sizes;
    sizes.reserve(pages.size());
    for (const PatPage& page : pages) sizes.push_back((page_header_bits + format.bits(page.weight) + 7) / 8);
    const std::optional<PlacedPages> placed = place_within_reach(sizes, placement, page_size, pointer_bits);
    if (!placed) continue;
    write_pages(pages, leaves, *placed, format, file);
    return {placed->grid,
            pointer_bits,
            {.index_bytes = file.size(),
             .waste_bytes = file.size() - std::reduce(sizes.begin(), sizes.end()),
             .resident_bytes = sizes.front(),
             .pages = pages.size(),
             .height = pages.front().height}};
  }
}

}  // namespace twoseek::study
