// Where an expression's terms occur on one disc, learnt from leaves or from text, whichever costs less.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "reader/search/expression.hpp"
#include "reader/search/term_checks.hpp"

namespace twoseek::query {

// From this many occurrences on, ranking does without a term's number of documents, and so without its
// leaves.
inline constexpr std::uint64_t common_count = 50'000;

// Entry numbers on one disc, rising.
using Documents = std::vector<std::uint32_t>;

struct Posting {
  std::uint32_t document = 0;
  core::Piece piece = 0;
  std::uint32_t count = 0;
};

class Postings {
 public:
  // The text of `shown` documents will be read for snippets in any case.
  Postings(const core::Disc& disc, const std::vector<Term>& terms, std::uint64_t shown);

  const core::Disc& disc() const { return *disc_; }
  const core::Phrase& phrase(std::size_t term) const { return lookups_[term].phrase; }

  // No fewer than its occurrences, and known without reading.
  std::uint64_t estimate(std::size_t term) const;

  std::uint64_t occurrences(std::size_t term);
  std::uint64_t document_count(std::size_t term);

  // By rising piece.
  std::vector<Posting> in(std::size_t term, const Documents& documents);

  // Of these documents something is unknown for damage, which has been reported.
  const std::set<std::uint32_t>& lost() const { return lost_; }
  void note_lost(std::uint32_t document) { lost_.insert(document); }
  void report_lost(core::Piece piece);

 private:
  struct List {
    std::vector<Posting> postings;
    bool whole = false;  // otherwise only those in `scanned_`
  };

  bool can_wait(std::size_t term) const;
  std::optional<std::vector<core::Piece>> cheaper_text(const Documents& documents) const;
  void scan(const std::vector<std::size_t>& terms, std::vector<core::Piece> pieces);
  void gather_leaves(std::size_t term);
  const std::vector<Posting>& whole_list(std::size_t term);

  const core::Disc* disc_;
  std::uint64_t shown_;
  std::vector<Lookup> lookups_;
  std::vector<List> lists_;
  std::set<std::uint32_t> scanned_;  // for all terms that can wait
  std::set<std::uint32_t> lost_;
};

Documents documents_of(const std::vector<Posting>& postings);

}  // namespace twoseek::query
