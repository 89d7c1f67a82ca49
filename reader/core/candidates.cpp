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

// The leaves below one locus.
struct Harvest {
  Tally tally;
  std::uint64_t page_bytes = 0;
  bool damaged = false;
};

struct WantedPage {
  Unit unit;
  Harvest* harvest;
};

// Adds the twigs among some items, and notes the pages that the others point to.
void add_items(const Disc& disc, std::span<const Item> items, Harvest& harvest,
               std::vector<WantedPage>& pages) {
  for (const Item& item : items) {
    if (item.is_pointer()) {
      harvest.page_bytes +=
          std::clamp<std::uint64_t>(item.page_size, layout::checksum_size, layout::max_unit_size);
      pages.push_back({page_unit(item), &harvest});
    } else if (const auto leaves = read_twig(disc, item)) {
      harvest.tally.add(*leaves);
    } else {
      harvest.damaged = true;
    }
  }
  if (harvest.page_bytes > 0 && !could_be_tree(disc, harvest.page_bytes)) harvest.damaged = true;
}

// Returns the pages of the level below.
std::vector<WantedPage> add_level(const Disc& disc, std::vector<WantedPage> level) {
  std::erase_if(level, [](const WantedPage& page) { return page.harvest->damaged; });
  std::sort(level.begin(), level.end(), [](const WantedPage& a, const WantedPage& b) {
    return a.unit.extent.offset < b.unit.extent.offset;
  });
  const auto is_new = [&](std::size_t i) {
    return i == 0 || level[i].unit.extent.offset != level[i - 1].unit.extent.offset;
  };
  std::vector<Unit> units;
  for (std::size_t i = 0; i < level.size(); ++i) {
    if (is_new(i)) units.push_back(level[i].unit);
  }
  std::vector<WantedPage> below;
  Fetcher<Page> pages(disc, std::move(units));
  std::shared_ptr<const Page> page;
  for (std::size_t i = 0; i < level.size(); ++i) {
    if (is_new(i)) page = pages.next();
    Harvest& harvest = *level[i].harvest;
    harvest.damaged = harvest.damaged || !page;
    if (!harvest.damaged) add_items(disc, page->items, harvest, below);
  }
  return below;
}

std::vector<Harvest> harvest_leaves(const Disc& disc, std::span<const Sought> sought) {
  std::vector<Harvest> harvests(sought.size(), {Tally(disc.blocks().pieces())});
  std::vector<WantedPage> level;
  for (std::size_t i = 0; i < sought.size(); ++i) {
    const Locus& locus = *sought[i].locus;
    harvests[i].damaged = locus.lost;
    harvests[i].tally.add(locus.leaves);
    add_items(disc, locus.items, harvests[i], level);
  }
  while (!level.empty()) level = add_level(disc, std::move(level));
  return harvests;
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

std::vector<Candidates> gather(const Disc& disc, std::span<const Sought> sought) {
  std::vector<Harvest> harvests = harvest_leaves(disc, sought);
  std::vector<Candidates> found(sought.size());
  for (std::size_t i = 0; i < sought.size(); ++i) {
    if (harvests[i].damaged) {
      disc.warn("an index page is unreadable, so all the text is being scanned instead");
      found[i].pieces = piece_run(0, disc.blocks().pieces());
      continue;
    }
    found[i] = std::move(harvests[i].tally).finish();
    if (!sought[i].locus->is_uniform() || sought[i].phrase->is_long()) found[i].counts.clear();
  }
  return found;
}

Candidates gather(const Disc& disc, const Phrase& phrase, const Locus& locus) {
  const Sought one{&phrase, &locus};
  return std::move(gather(disc, {&one, 1}).front());
}

std::uint64_t leaf_bytes(const Disc& disc, const Locus& locus) {
  const layout::Facts& facts = disc.head().facts;
  if (facts.height <= 2 || locus.page_bytes() == 0) return locus.page_bytes();
  // Lower levels are out of sight, so the phrase is given its share of the index.
  const double share = std::min(1.0, static_cast<double>(locus.count) / static_cast<double>(facts.points));
  const auto index = static_cast<double>(std::min(disc.anchor().index.size, disc.device().size()));
  return std::max(locus.page_bytes(), static_cast<std::uint64_t>(share * index));
}

std::uint64_t seek_in_batch(const Disc& disc) {
  constexpr std::uint64_t streams = 8;
  return disc.seek_bytes() / (disc.costs().parallel ? streams : 1);
}

bool could_be_tree(const Disc& disc, std::uint64_t page_bytes) {
  return page_bytes <= std::min(disc.anchor().index.size, disc.device().size());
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

  const Sought one{&phrase, &locus};
  Harvest all = std::move(harvest_leaves(disc, {&one, 1}).front());
  if (all.damaged) return std::nullopt;
  // A scratch takes neighbouring blocks, so the tries are spread out, from the far end.
  constexpr std::size_t tries = 16;
  const std::vector<Piece> pieces = std::move(all.tally).finish().pieces;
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
