// Gathering and checking candidates, and counting.
#include "reader/core/candidates.hpp"

#include <algorithm>

#include "reader/core/scan.hpp"

namespace twoseek::core {
namespace {

using layout::Item;
using layout::Leaf;

// Sums counts by piece: in a list while there are few, and in a table of all pieces after that.
class Tally {
 public:
  explicit Tally(std::uint64_t pieces) : pieces_(pieces) {}

  void add(const std::vector<Leaf>& leaves) {
    list_.insert(list_.end(), leaves.begin(), leaves.end());
    if (table_.empty() && list_.size() < pieces_ / 16) return;
    table_.resize(pieces_);
    for (const Leaf& leaf : list_) table_[leaf.piece] += leaf.count;
    list_.clear();
  }

  Candidates finish() && {
    Candidates found;
    const auto put = [&](Piece piece, std::uint32_t count) {
      if (found.pieces.empty() || found.pieces.back() != piece) {
        found.pieces.push_back(piece);
        found.counts.push_back(0);
      }
      found.counts.back() += count;
    };
    std::sort(list_.begin(), list_.end(), [](const Leaf& a, const Leaf& b) { return a.piece < b.piece; });
    for (const Leaf& leaf : list_) put(leaf.piece, leaf.count);
    for (Piece piece = 0; piece < table_.size(); ++piece) {
      if (table_[piece] > 0) put(piece, table_[piece]);
    }
    return found;
  }

 private:
  std::uint64_t pieces_;
  std::vector<Leaf> list_;
  std::vector<std::uint32_t> table_;
};

// Adds the twigs among some items, and notes the pages that the others point to. False if a twig is damaged.
bool add_items(const Disc& disc, std::span<const Item> items, Tally& tally, std::vector<Unit>& pages) {
  for (const Item& item : items) {
    if (item.is_pointer()) {
      pages.push_back(page_unit(item));
    } else if (const auto leaves = read_twig(disc, item)) {
      tally.add(*leaves);
    } else {
      return false;
    }
  }
  return true;
}

bool add_subtree(const Disc& disc, const Locus& locus, Tally& tally) {
  tally.add(locus.leaves);
  std::vector<Unit> level;
  if (!add_items(disc, locus.items, tally, level)) return false;
  // In a tree no page is met twice, so more bytes than the file has mean that this is none.
  std::uint64_t bytes = 0;
  while (!level.empty()) {
    for (const Unit& unit : level) bytes += std::min(unit.extent.size, layout::max_unit_size);
    if (bytes > std::min(disc.anchor().index.size, disc.device().size())) return false;
    std::sort(level.begin(), level.end(),
              [](const Unit& a, const Unit& b) { return a.extent.offset < b.extent.offset; });
    for (Fetcher<Page> pages(disc, std::exchange(level, {})); !pages.done();) {
      const std::shared_ptr<const Page> page = pages.next();
      if (!page || !add_items(disc, page->items, tally, level)) return false;
    }
  }
  return true;
}

std::optional<Piece> least_piece(const Disc& disc, const Locus& locus, bool in_all_twigs) {
  std::optional<Piece> least;
  const auto meet = [&](Piece piece) { least = std::min(piece, least.value_or(piece)); };
  for (const Leaf& leaf : locus.leaves) meet(leaf.piece);
  for (const Item& item : locus.items) {
    if (item.is_pointer()) meet(item.first);
  }
  for (const Item& item : locus.items) {
    if (least && !in_all_twigs) break;
    if (item.is_pointer()) continue;
    const auto leaves = read_twig(disc, item);
    if (!leaves) return std::nullopt;
    for (const Leaf& leaf : *leaves) meet(leaf.piece);
  }
  return least;
}

}  // namespace

Candidates gather(const Disc& disc, const Phrase& phrase, const Locus& locus) {
  Tally tally(disc.blocks().pieces());
  if (locus.lost || !add_subtree(disc, locus, tally)) {
    disc.warn("an index page is unreadable, so all the text is being scanned instead");
    return {piece_run(0, disc.blocks().pieces()), {}};
  }
  Candidates candidates = std::move(tally).finish();
  if (!locus.is_uniform() || phrase.is_long()) candidates.counts.clear();
  return candidates;
}

std::optional<Piece> first_piece(const Disc& disc, const Locus& locus) {
  return least_piece(disc, locus, true);
}

std::optional<Piece> sample_piece(const Disc& disc, const Locus& locus) {
  return least_piece(disc, locus, false);
}

std::optional<bool> check_key(const Disc& disc, const Phrase& phrase, const Locus& locus,
                              std::optional<Piece> sample) {
  if (locus.is_empty()) return false;
  if (!sample) return std::nullopt;
  if (const auto text = read_piece(disc, *sample)) return FoldedPiece(*text, false).has_key(phrase);

  Tally tally(disc.blocks().pieces());
  if (!add_subtree(disc, locus, tally)) return std::nullopt;
  // A scratch takes neighbouring blocks, so the tries are spread out, from the far end.
  constexpr std::size_t tries = 16;
  const std::vector<Piece> pieces = std::move(tally).finish().pieces;
  const std::size_t stride = (pieces.size() + tries - 1) / tries;
  for (std::size_t back = 0; back < pieces.size(); back += stride) {
    const auto text = read_piece(disc, pieces[pieces.size() - 1 - back]);
    if (!text) continue;
    disc.warn(disc.name_block(disc.blocks().block_of(*sample)) +
              " is unreadable, so the phrase was checked elsewhere");
    return FoldedPiece(*text, false).has_key(phrase);
  }
  return std::nullopt;
}

std::uint64_t count(const Disc& disc, const Phrase& phrase) {
  const Locus locus = locate(disc, phrase);
  if (locus.is_uniform()) {
    const std::optional<bool> occurs = check_key(disc, phrase, locus, sample_piece(disc, locus));
    if (occurs == false) return 0;
    if (occurs && !phrase.is_long()) return locus.count;
  }
  std::uint64_t total = 0;
  for (PieceReader pieces(disc, gather(disc, phrase, locus).pieces); !pieces.done();) {
    const Piece piece = pieces.upcoming();
    const std::optional<PieceText> text = pieces.next();
    if (!text)
      throw disc.damaged(disc.name_block(disc.blocks().block_of(piece)) +
                         " is unreadable, so the count is unknown");
    total += FoldedPiece(*text, false).points_of(phrase.folded).size();
  }
  return total;
}

}  // namespace twoseek::core
