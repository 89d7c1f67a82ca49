// Choosing between a term's leaves and the documents' text.
#include "reader/search/postings.hpp"

#include <algorithm>

#include "reader/core/scan.hpp"

namespace twoseek::query {
namespace {

std::vector<core::Phrase> phrases_on(const core::Disc& disc, const std::vector<Term>& terms) {
  std::vector<core::Phrase> phrases;
  phrases.reserve(terms.size());
  for (const Term& term : terms) phrases.emplace_back(disc.head(), term.typed);
  return phrases;
}

// Leaps through both lists, since either may be far the shorter.
std::vector<Posting> postings_within(const std::vector<Posting>& postings, const Documents& documents) {
  std::vector<Posting> found;
  auto document = documents.begin();
  for (auto posting = postings.begin(); posting != postings.end();) {
    document = std::lower_bound(document, documents.end(), posting->document);
    if (document == documents.end()) break;
    if (*document == posting->document) {
      found.push_back(*posting++);
    } else {
      posting = std::partition_point(posting, postings.end(),
                                     [&](const Posting& other) { return other.document < *document; });
    }
  }
  return found;
}

}  // namespace

Postings::Postings(const core::Disc& disc, const std::vector<Term>& terms, std::uint64_t shown)
    : disc_(&disc), shown_(shown), lookups_(look_up(disc, phrases_on(disc, terms))), lists_(terms.size()) {}

std::uint64_t Postings::estimate(std::size_t term) const {
  const core::Locus& locus = lookups_[term].locus;
  return locus.lost ? disc_->head().facts.points : locus.count;
}

std::uint64_t Postings::occurrences(std::size_t term) {
  if (lookups_[term].checked) return lookups_[term].locus.count;
  std::uint64_t total = 0;
  for (const Posting& posting : whole_list(term)) total += posting.count;
  return total;
}

std::uint64_t Postings::document_count(std::size_t term) { return documents_of(whole_list(term)).size(); }

void Postings::report_lost(core::Piece piece) {
  core::report_lost(*disc_, piece);
  note_lost(disc_->blocks().document_of(piece));
}

// Whether its leaves may never be needed.
bool Postings::can_wait(std::size_t term) const {
  const Lookup& lookup = lookups_[term];
  return !lists_[term].whole && !lookup.leaves && lookup.checked && lookup.locus.count >= common_count;
}

// The documents' pieces that are yet to be scanned, unless the leaves of the waiting terms cost less.
std::optional<std::vector<core::Piece>> Postings::cheaper_text(const Documents& documents) const {
  const layout::BlockTable& table = disc_->blocks();
  const std::uint64_t seek = core::seek_in_batch(*disc_);
  std::uint64_t budget = 0;
  for (std::size_t term = 0; term < lookups_.size(); ++term) {
    if (can_wait(term)) budget += seek + core::leaf_bytes(*disc_, lookups_[term].locus);
  }
  std::vector<core::Piece> pieces;
  std::uint64_t cost = 0;
  std::uint64_t reached = 0;
  std::uint64_t taken = 0;
  for (const std::uint32_t document : documents) {
    if (scanned_.count(document) > 0) continue;
    const core::Piece first = table.first_piece_of(document);
    const core::Piece end = table.first_piece_of(document + 1);
    const std::uint64_t from = std::max(reached, table.offset(table.block_of(first)));
    const std::uint64_t to = table.offset(table.block_of(end - 1) + 1);
    cost += to - from + (++taken > shown_ ? std::min(seek, from - reached) : 0);
    reached = to;
    if (cost > budget) return std::nullopt;
    for (core::Piece piece = first; piece < end; ++piece) pieces.push_back(piece);
  }
  return pieces;
}

void Postings::scan(const std::vector<std::size_t>& terms, std::vector<core::Piece> pieces) {
  for (core::PieceReader reader(*disc_, std::move(pieces)); !reader.done();) {
    const core::Piece piece = reader.upcoming();
    const auto document = static_cast<std::uint32_t>(disc_->blocks().document_of(piece));
    const std::optional<core::PieceText> text = reader.next();
    const auto count_all = [&] {
      core::FoldedPiece folded(*text, false);
      for (const std::size_t term : terms) {
        const auto count = static_cast<std::uint32_t>(folded.points_of(phrase(term).folded).size());
        if (count > 0) lists_[term].postings.push_back({document, piece, count});
      }
      return true;
    };
    if (!text || !core::unless_damaged(count_all)) report_lost(piece);
  }
}

// Along with them come the leaves of all terms that cannot wait, so that they are one batch.
void Postings::gather_leaves(std::size_t term) {
  std::vector<core::Sought> sought;
  std::vector<Lookup*> takers;
  for (std::size_t other = 0; other < lookups_.size(); ++other) {
    Lookup& lookup = lookups_[other];
    if (lookup.leaves || (other != term && can_wait(other))) continue;
    sought.push_back({&lookup.phrase, &lookup.locus});
    takers.push_back(&lookup);
  }
  std::vector<core::Candidates> found = core::gather(*disc_, sought);
  for (std::size_t i = 0; i < found.size(); ++i) takers[i]->leaves = std::move(found[i]);
}

const std::vector<Posting>& Postings::whole_list(std::size_t term) {
  List& list = lists_[term];
  if (list.whole) return list.postings;
  if (!lookups_[term].leaves) gather_leaves(term);
  list = {{}, true};
  const core::Candidates& leaves = *lookups_[term].leaves;
  if (!lookups_[term].checked || !leaves.is_counted()) {
    scan({term}, leaves.pieces);
    return list.postings;
  }
  list.postings.reserve(leaves.pieces.size());
  for (std::size_t i = 0; i < leaves.pieces.size(); ++i) {
    const auto document = static_cast<std::uint32_t>(disc_->blocks().document_of(leaves.pieces[i]));
    list.postings.push_back({document, leaves.pieces[i], leaves.counts[i]});
  }
  return list.postings;
}

std::vector<Posting> Postings::in(std::size_t term, const Documents& documents) {
  if (documents.empty()) return {};
  auto pieces = can_wait(term) ? cheaper_text(documents) : std::nullopt;
  if (!pieces) return postings_within(whole_list(term), documents);
  if (!pieces->empty()) {
    std::vector<std::size_t> waiting;
    for (std::size_t other = 0; other < lookups_.size(); ++other) {
      if (can_wait(other)) waiting.push_back(other);
    }
    scan(waiting, std::move(*pieces));
    scanned_.insert(documents.begin(), documents.end());
    for (const std::size_t other : waiting) {
      std::vector<Posting>& postings = lists_[other].postings;
      std::sort(postings.begin(), postings.end(),
                [](const Posting& a, const Posting& b) { return a.piece < b.piece; });
    }
  }
  return postings_within(lists_[term].postings, documents);
}

Documents documents_of(const std::vector<Posting>& postings) {
  Documents documents;
  for (const Posting& posting : postings) {
    if (documents.empty() || documents.back() != posting.document) documents.push_back(posting.document);
  }
  return documents;
}

}  // namespace twoseek::query
