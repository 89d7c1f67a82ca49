// Writing and reading a suffix array.
#include "mastering/study/offset_array.hpp"

#include <algorithm>

#include "mastering/study/tree_codes.hpp"

namespace twoseek::study {

OffsetArray::OffsetArray(std::span<const std::uint32_t> offsets, unsigned bits, std::uint64_t page_size,
                         mastering::ScratchFile& file)
    : start_(file.size()),
      size_(offsets.size()),
      bits_(bits),
      page_size_(page_size),
      per_page_(8 * page_size / bits) {
  for (std::uint64_t first = 0; first < size_; first += per_page_) {
    layout::BitWriter out;
    for (const std::uint32_t offset : offsets.subspan(first, std::min(per_page_, size_ - first))) {
      out.put(offset, bits);
    }
    std::string page = std::move(out).finish();
    if (first + per_page_ < size_) page.resize(page_size);
    file.append(page);
  }
  waste_bytes_ = file.size() - start_ - (size_ * bits + 7) / 8;
}

std::uint64_t OffsetArray::offset_in(std::string_view page, std::uint64_t rank) const {
  return field(page, rank % per_page_ * bits_, bits_);
}

std::uint64_t OffsetArray::read(const DiscReader& disc, std::uint64_t rank) const {
  const std::uint64_t at = rank % per_page_ * bits_;
  return field(disc.read_index({page_of(rank).offset + at / 8, (at % 8 + bits_ + 7) / 8}), at % 8, bits_);
}

}  // namespace twoseek::study
