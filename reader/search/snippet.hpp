// Chooses the passage that shows best why a document was found.
#pragma once

#include <optional>
#include <vector>

#include "reader/search/near.hpp"
#include "twoseek/search.hpp"

namespace twoseek::query {

// The document's piece with the most weight of terms.
core::Piece snippet_piece(Postings& postings, const std::vector<double>& weights, std::uint32_t document);

// Sets a result's snippet, marks and place, from one piece. The snippet takes in the match at `around`.
void make_snippet(const core::PieceText& text, const Postings& postings, const std::vector<double>& weights,
                  std::optional<std::uint64_t> around, SearchResult& result);

}  // namespace twoseek::query
