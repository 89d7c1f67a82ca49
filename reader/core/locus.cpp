// Descending the tree.
#include "reader/core/locus.hpp"

#include <algorithm>

namespace twoseek::core {
namespace {

struct Descent {
  layout::Key key;
  Locus* locus;
  Unit next{};
};

// Ends the descent in this page, or returns the pointer to follow.
const layout::Item* descend(const Disc& disc, const std::shared_ptr<const Page>& page, const layout::Key& key,
                            Locus& locus) {
  const layout::Shape::Subtree tree = page->shape.descend(key);
  const auto items = std::span<const layout::Item>(page->items).subspan(tree.first, tree.end - tree.first);
  if (!tree.is_part()) {
    locus.page = page;
    locus.items = items;
    for (const layout::Item& item : items) locus.count += item.count;
    return nullptr;
  }
  if (items[0].is_pointer()) return items.data();

  const auto leaves = read_twig(disc, items[0]);
  locus.lost = !leaves;
  if (locus.lost) return nullptr;
  const layout::Shape::Subtree part = layout::Shape::over<layout::Leaf>(*leaves).descend(key);
  locus.leaves.assign(leaves->begin() + part.first, leaves->begin() + part.end);
  for (const layout::Leaf& leaf : locus.leaves) locus.count += leaf.count;
  return nullptr;
}

}  // namespace

std::uint64_t Locus::page_bytes() const {
  std::uint64_t bytes = 0;
  for (const layout::Item& item : items) bytes += item.page_size;
  return bytes;
}

std::optional<std::vector<layout::Leaf>> read_twig(const Disc& disc, const layout::Item& twig) {
  return unless_damaged(
      [&] { return disc.head().model.decode_twig(twig.twig, twig.count, disc.blocks().pieces()); });
}

std::vector<Locus> locate(const Disc& disc, std::span<const Phrase> phrases) {
  std::vector<Locus> loci(phrases.size());
  std::vector<Descent> waiting;
  const auto step = [&](Descent descent, const std::shared_ptr<const Page>& page) {
    descent.locus->lost = !page;
    const layout::Item* pointer = page ? descend(disc, page, descent.key, *descent.locus) : nullptr;
    if (pointer == nullptr) return;
    descent.next = page_unit(*pointer);
    waiting.push_back(std::move(descent));
  };
  for (std::size_t i = 0; i < phrases.size(); ++i) {
    if (auto key = layout::make_key(disc.head().alphabet, phrases[i].key()))
      step({std::move(*key), &loci[i]}, disc.top());
  }
  while (!waiting.empty()) {
    std::vector<Descent> level = std::exchange(waiting, {});
    std::sort(level.begin(), level.end(),
              [](const Descent& a, const Descent& b) { return a.next.extent.offset < b.next.extent.offset; });
    const auto starts_page = [&](std::size_t i) {
      return i == 0 || level[i].next.extent.offset != level[i - 1].next.extent.offset;
    };
    std::vector<Unit> units;
    for (std::size_t i = 0; i < level.size(); ++i) {
      if (starts_page(i)) units.push_back(level[i].next);
    }
    Fetcher<Page> pages(disc, std::move(units));
    std::shared_ptr<const Page> page;
    for (std::size_t i = 0; i < level.size(); ++i) {
      if (starts_page(i)) page = pages.next();
      step(level[i], page);
    }
  }
  return loci;
}

Locus locate(const Disc& disc, const Phrase& phrase) {
  return std::move(locate(disc, std::span<const Phrase>(&phrase, 1)).front());
}

}  // namespace twoseek::core
