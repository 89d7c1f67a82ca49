// Partitioning a level at a time, with the cutter that mastering uses.
#include "mastering/study/partition.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "layout/partition.hpp"

namespace twoseek::study {
namespace {

// A subtree as the next level sees it: a pointer, or leaves that weigh no more than one.
struct Part {
  std::uint64_t first = 0;
  std::uint64_t end = 0;
  std::uint64_t suffixes = 0;
  std::uint64_t weight = 0;
  std::optional<std::size_t> page;
};

class Partitioner {
 public:
  Partitioner(std::span<const PatLeaf> leaves, const Weights& weights, std::uint64_t capacity)
      : leaves_(leaves), weights_(weights), capacity_(capacity) {}

  std::vector<PatPage> run() && {
    std::vector<Part> parts = cut(leaves_.size(), [this](std::uint64_t at) {
      return leaves_[at].is_dummy() ? Part{at, at + 1, 0, weights_.dummy}
                                    : Part{at, at + 1, 1, weights_.suffix};
    });
    while (parts.size() > 1) parts = cut(parts.size(), [&parts](std::uint64_t at) { return parts[at]; });
    std::vector<PatPage> in_preorder;
    move_subtree(*parts.front().page, in_preorder);
    return in_preorder;
  }

 private:
  template <class PartAt>
  std::vector<Part> cut(std::uint64_t parts, PartAt part_at) {
    std::vector<Part> above;
    std::uint64_t closed = 0;
    const auto close_before = [&](std::uint64_t next) {
      PatPage page{part_at(closed).first, part_at(next - 1).end};
      for (; closed < next; ++closed) {
        const Part part = part_at(closed);
        page.suffixes += part.suffixes;
        page.weight += part.weight;
        if (part.page) page.children.push_back(*part.page);
      }
      above.push_back(close(std::move(page)));
    };
    layout::Cutter cutter(capacity_);
    for (std::uint64_t at = 0; at < parts; ++at) {
      const Part part = part_at(at);
      cutter.add(leaves_[part.first].depth, part.weight, close_before);
    }
    close_before(parts);
    return above;
  }

  Part close(PatPage page) {
    Part part{page.first, page.end, page.suffixes, page.weight};
    if (page.weight <= weights_.pointer && page.end - page.first < leaves_.size()) {
      if (!page.children.empty()) part.page = page.children.front();
      return part;
    }
    merge_children(page);
    part.weight = weights_.pointer;
    part.page = pages_.size();
    pages_.push_back(std::move(page));
    return part;
  }

  // From the smallest to the largest, while they fit.
  void merge_children(PatPage& page) const {
    std::vector<std::size_t> children = std::exchange(page.children, {});
    std::ranges::stable_sort(children, {}, [this](std::size_t child) { return pages_[child].weight; });
    for (const std::size_t number : children) {
      const PatPage& child = pages_[number];
      if (const std::uint64_t merged = page.weight + child.weight - weights_.pointer; merged <= capacity_) {
        page.weight = merged;
        page.children.insert(page.children.end(), child.children.begin(), child.children.end());
      } else {
        page.children.push_back(number);
      }
    }
    std::ranges::sort(page.children, {}, [this](std::size_t child) { return pages_[child].first; });
    for (const std::size_t child : page.children)
      page.height = std::max(page.height, pages_[child].height + 1);
  }

  // Returns the page's new number.
  std::size_t move_subtree(std::size_t page, std::vector<PatPage>& to) {
    const std::size_t number = to.size();
    to.emplace_back();
    for (std::size_t& child : pages_[page].children) child = move_subtree(child, to);
    to[number] = std::move(pages_[page]);
    return number;
  }

  std::span<const PatLeaf> leaves_;
  Weights weights_;
  std::uint64_t capacity_;
  std::vector<PatPage> pages_;  // those that were merged too
};

}  // namespace

std::vector<PatPage> partition(std::span<const PatLeaf> leaves, const Weights& weights,
                               std::uint64_t capacity) {
  return Partitioner(leaves, weights, capacity).run();
}

}  // namespace twoseek::study
