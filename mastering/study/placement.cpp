// Placing pages.
#include "mastering/study/placement.hpp"

#include <algorithm>
#include <bit>

namespace twoseek::study {
namespace {

// A tournament over the physical pages' free bytes finds the first with room in logarithmic time.
class FirstFit {
 public:
  FirstFit(std::size_t pages, std::uint64_t page_size)
      : page_size_(page_size), pages_(std::bit_ceil(pages)), most_free_(2 * pages_, page_size) {}

  std::uint64_t take(std::uint64_t size) {
    std::size_t node = 1;
    while (node < pages_) node = 2 * node + (most_free_[2 * node] >= size ? 0 : 1);
    const std::uint64_t offset = (node - pages_ + 1) * page_size_ - most_free_[node];
    most_free_[node] -= size;
    while ((node /= 2) > 0) most_free_[node] = std::max(most_free_[2 * node], most_free_[2 * node + 1]);
    return offset;
  }

 private:
  std::uint64_t page_size_;
  std::size_t pages_;
  std::vector<std::uint64_t> most_free_;
};

}  // namespace

std::vector<std::uint64_t> PageGrid::place(std::span<const std::uint64_t> sizes) const {
  std::vector<std::uint64_t> offsets;
  offsets.reserve(sizes.size());
  FirstFit bins(placement == Placement::packed ? sizes.size() : 0, page_size);
  std::uint64_t end = 0;
  for (const std::uint64_t size : sizes) {
    const std::uint64_t room = placement == Placement::aligned ? page_size : (size + unit - 1) / unit * unit;
    offsets.push_back(placement == Placement::packed ? bins.take(room) : end);
    end += room;
  }
  return offsets;
}

}  // namespace twoseek::study
