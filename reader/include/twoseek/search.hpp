// Ranked search and continuations. docs/search.md describes the expressions and the scores.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "twoseek/archive.hpp"

namespace twoseek {

struct SearchOptions {
  std::uint64_t offset = 0;
  std::uint64_t limit = 10;
};

struct SearchResult {
  DocumentId document{};
  std::string path;
  std::string title;  // the document's own, or else its file name
  double score = 0;
  std::string snippet;
  std::vector<ByteRange> marks;  // the matches, as bytes of `snippet`
  std::uint64_t offset = 0;      // of the first marked match, in the searched text
  std::uint64_t line = 0;
  std::uint64_t page = 0;
};

struct SearchResults {
  std::uint64_t total = 0;  // matching documents, on all pages of results
  std::vector<SearchResult> results;
  std::vector<std::string> phrases;  // the terms worth marking in a document, as Archive::hits takes them
};

// The documents that match an expression, best first.
SearchResults search(const Archive& archive, std::string_view expression, const SearchOptions& options = {});

struct Continuation {
  std::string text;  // the whole phrase, folded
  std::uint64_t count = 0;
};

// The most common ways in which a phrase goes on by one word or, if it ends in `*`, ends its last word.
std::vector<Continuation> continuations(const Archive& archive, std::string_view phrase,
                                        std::uint64_t limit = 10);

}  // namespace twoseek
