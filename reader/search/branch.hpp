// A subtree that can be walked down one branch at a time, across twigs and pages.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "reader/core/locus.hpp"

namespace twoseek::query {

class Branch {
 public:
  // Neither may be empty.
  explicit Branch(core::Locus locus);
  explicit Branch(const std::shared_ptr<const core::Page>& page);

  std::uint64_t count() const { return parts_->sums[tree_.end] - parts_->sums[tree_.first]; }

  // It is just one of these three: a fork, a twig or pointer, or a leaf.
  bool forks() const { return !tree_.is_part(); }
  const layout::Item* item() const;
  bool is_leaf() const { return !forks() && item() == nullptr; }

  // Of a fork.
  layout::Depth depth() const { return parts_->shape.depth(tree_); }
  Branch side(bool right) const;

  // A piece below, found without reading. Nothing if a twig is damaged.
  std::optional<core::Piece> sample(const core::Disc& disc) const;

 private:
  struct Parts {
    core::Locus locus;
    layout::Shape shape;
    std::vector<std::uint64_t> sums{0};  // of the counts before each part
  };

  std::shared_ptr<const Parts> parts_;
  layout::Shape::Subtree tree_;
};

}  // namespace twoseek::query
