// From a locus to the pieces that may hold a phrase, and the one check that says whether they do.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "reader/core/locus.hpp"

namespace twoseek::core {

struct Candidates {
  std::vector<Piece> pieces;  // rising
  // The hits in each, if the phrase occurs at all. Empty where only scanning the pieces can tell.
  std::vector<std::uint32_t> counts;

  bool is_counted() const { return counts.size() == pieces.size(); }

  template <class Wanted>
  void keep_if(Wanted wanted) {
    const bool counted = is_counted();
    std::size_t kept = 0;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      if (!wanted(pieces[i])) continue;
      if (counted) counts[kept] = counts[i];
      pieces[kept++] = pieces[i];
    }
    pieces.resize(kept);
    if (counted) counts.resize(kept);
  }
};

// Reads all pages below the locus, in memory that grows with pieces and not with hits. If one is damaged, it
// warns and gives every piece.
Candidates gather(const Disc& disc, const Phrase& phrase, const Locus& locus);

struct Sought {
  const Phrase* phrase;
  const Locus* locus;
};

// The same for several phrases, whose pages are one batch for each level.
std::vector<Candidates> gather(const Disc& disc, std::span<const Sought> sought);

// About how many bytes gather() reads.
std::uint64_t leaf_bytes(const Disc& disc, const Locus& locus);

// What one more seek adds to a batch, as bytes that could be read in that time.
std::uint64_t seek_in_batch(const Disc& disc);

// In a tree no page is met twice, so a walk that has met more bytes of pages than the file has is in none.
bool could_be_tree(const Disc& disc, std::uint64_t page_bytes);

// A piece below the locus, found without reading: the first of all, or else one that is quicker to find.
// Nothing if the locus is empty or lost.
std::optional<Piece> first_piece(const Disc& disc, const Locus& locus);
std::optional<Piece> sample_piece(const Disc& disc, const Locus& locus);

// Whether the phrase's key occurs, which the sample's block settles. If that is damaged, other leaves are
// tried. Nothing if none could be read.
std::optional<bool> check_key(const Disc& disc, const Phrase& phrase, const Locus& locus,
                              std::optional<Piece> sample);

// The occurrences on one disc: one page and one block. Throws Error rather than give too few.
std::uint64_t count(const Disc& disc, const Phrase& phrase);

}  // namespace twoseek::core
