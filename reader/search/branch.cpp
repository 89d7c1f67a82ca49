// Walking a subtree.
#include "reader/search/branch.hpp"

namespace twoseek::query {

Branch::Branch(core::Locus locus) {
  Parts parts{std::move(locus)};
  for (const layout::Item& item : parts.locus.items) parts.sums.push_back(parts.sums.back() + item.count);
  for (const layout::Leaf& leaf : parts.locus.leaves) parts.sums.push_back(parts.sums.back() + leaf.count);
  parts.shape = parts.locus.items.empty() ? layout::Shape::over<layout::Leaf>(parts.locus.leaves)
                                          : layout::Shape::over(parts.locus.items);
  tree_ = parts.shape.root();
  parts_ = std::make_shared<const Parts>(std::move(parts));
}

Branch::Branch(const std::shared_ptr<const core::Page>& page) : Branch(core::Locus{page, page->items}) {}

const layout::Item* Branch::item() const {
  return forks() || parts_->locus.items.empty() ? nullptr : &parts_->locus.items[tree_.first];
}

Branch Branch::side(bool right) const {
  Branch child = *this;
  child.tree_ = right ? parts_->shape.right(tree_) : parts_->shape.left(tree_);
  return child;
}

// The heavier side at each fork leads to text that is likely to spell a common continuation.
std::optional<core::Piece> Branch::sample(const core::Disc& disc) const {
  Branch heavy = *this;
  while (heavy.forks()) heavy = heavy.side(2 * heavy.side(true).count() > heavy.count());
  const layout::Item* part = heavy.item();
  if (part == nullptr) return parts_->locus.leaves[heavy.tree_.first].piece;
  if (part->is_pointer()) return part->first;
  auto leaves = core::read_twig(disc, *part);
  return leaves ? Branch(core::Locus{.leaves = std::move(*leaves)}).sample(disc) : std::nullopt;
}

}  // namespace twoseek::query
