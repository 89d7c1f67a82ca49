// Expressions and their ranking, done by brute force.
#pragma once

#include <map>
#include <random>
#include <string>
#include <vector>

#include "tests/search/corpora.hpp"

namespace twoseek::test {

struct Query {
  enum class Kind { term, folder, all, any, without, near };

  Kind kind = Kind::term;
  std::string text;
  std::vector<Query> parts;
  std::size_t distance = 0;

  // As a user would type it.
  std::string typed() const;
};

Query random_query(const Corpus& corpus, std::mt19937& random, int depth);

// The matching documents, and their scores.
std::map<std::string, double> brute_scores(const Corpus& corpus, const Query& query);

}  // namespace twoseek::test
