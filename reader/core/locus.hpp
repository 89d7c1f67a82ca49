// The blind search. It ends at a subtree below which either every suffix starts with the phrase, or none
// does.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "reader/core/phrase.hpp"
#include "reader/core/piece_text.hpp"

namespace twoseek::core {

// A subtree, as several whole items of one page or as some leaves of one twig.
struct Locus {
  std::shared_ptr<const Page> page;
  std::span<const layout::Item> items;
  std::vector<layout::Leaf> leaves;
  std::uint64_t count = 0;  // index points below
  bool lost = false;        // a page on the way is damaged, so the phrase may be anywhere

  bool is_empty() const { return count == 0 && !lost; }

  // Whether all points below match if one does. A lone leaf may hide branches that the phrase goes on into.
  bool is_uniform() const { return !lost && leaves.size() != 1; }

  // The stored size of the pages that its items point to.
  std::uint64_t page_bytes() const;
};

// The pages that the phrases need are fetched as one batch for each level.
std::vector<Locus> locate(const Disc& disc, std::span<const Phrase> phrases);
Locus locate(const Disc& disc, const Phrase& phrase);

// Nothing if the twig makes no sense.
std::optional<std::vector<layout::Leaf>> read_twig(const Disc& disc, const layout::Item& twig);

}  // namespace twoseek::core
