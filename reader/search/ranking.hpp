// Scores documents by BM25, with statistics from all the discs of a set.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "reader/search/postings.hpp"

namespace twoseek::query {

struct Scored {
  std::size_t disc = 0;
  std::uint32_t document = 0;
  double score = 0;
  std::string title;  // its own, if it has one
};

// Each term's inverse document frequency, or 0 if it is not wanted.
std::vector<double> term_weights(std::vector<Postings>& discs, const std::vector<Term>& terms);

// The best `count` of each disc's documents taken together, best first, and in stored order among equals.
std::vector<Scored> rank(std::vector<Postings>& discs, const std::vector<Documents>& documents,
                         const std::vector<double>& weights, std::uint64_t count);

}  // namespace twoseek::query
