// Ranked search and continuations. docs/search.md describes the expressions and the scores.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "twoseek/archive.hpp"

namespace twoseek {

// How far a search that must read much has come.
struct SearchProgress {
  std::uint64_t bytes = 0;  // that this step reads at most, as stored
  std::uint64_t done = 0;
  double seconds = 0;  // for all those bytes, by the archive's ReadCosts
};

struct SearchOptions {
  std::uint64_t offset = 0;
  std::uint64_t limit = 10;
  // Takes words as people type them: other forms, names of files and documents with only some of the words
  // are found too, and no expression is refused.
  bool loose = false;
  bool correct = true;  // a loose search replaces a word that occurs nowhere by a near one that does
  // If there are any, a result must match one of them. Each is as in a Filter.
  std::vector<std::string> path_globs;
  // Called only for a step that should take a second or more: with `done` at 0 before it reads, and then as
  // it goes. If it returns false, the search makes do with what it has read and sets SearchResults::stopped.
  // It is not called after search() or stream_search() has returned.
  std::function<bool(const SearchProgress&)> on_progress;
};

struct SearchResult {
  DocumentId document{};
  std::string path;
  std::string title;  // the document's own, or else its file name
  double score = 0;
  std::string snippet;
  std::vector<ByteRange> marks;  // the matches, as bytes of `snippet`
  std::uint64_t offset = 0;      // of the first marked match, in the searched text
  std::uint64_t line = 0;        // 0, and no snippet, for a file without text that was found by its name
  std::uint64_t page = 0;
  std::vector<std::string> missing;  // the words of a loose search that it lacks
};

struct SearchResults {
  std::uint64_t total = 0;  // matching documents, on all pages of results
  std::vector<SearchResult> results;
  std::vector<std::string> phrases;  // the terms worth marking in a document, as Archive::hits takes them
  std::uint64_t complete = 0;        // those of `total` that lack no word
  std::string corrected;             // the query as it was searched, if a word was corrected
  std::string suggestion;            // the query with far more common words in the place of rare ones
  // The words and phrases searched for that occur nowhere. If all occur and yet nothing is found, it has each
  // `path:` term that matches no path.
  std::vector<std::string> absent;
  bool stopped = false;  // by SearchOptions::on_progress, so documents may be missing
};

// The documents that match an expression, best first.
SearchResults search(const Archive& archive, std::string_view expression, const SearchOptions& options = {});

struct SearchStream {
  SearchResults found;  // without its `results`
  Sequence<SearchResult> results;
};

// The same, but a result's text is read only when it is asked for, so that the first can be shown while the
// drive fetches the next. Where reads run in parallel, they are fetched together.
SearchStream stream_search(const Archive& archive, std::string_view expression,
                           const SearchOptions& options = {});

struct Continuation {
  std::string text;  // the whole phrase, folded
  std::uint64_t count = 0;
};

// The most common ways in which a phrase goes on by one word or, if it ends in `*`, ends its last word.
std::vector<Continuation> continuations(const Archive& archive, std::string_view phrase,
                                        std::uint64_t limit = 10);

}  // namespace twoseek
