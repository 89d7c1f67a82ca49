// Plans for finding matches.
#include "reader/core/matches.hpp"

#include <algorithm>

#include "reader/core/catalogue.hpp"
#include "reader/core/exact.hpp"

namespace twoseek::core {
namespace {

// The stored size of the blocks from one piece's to another's.
std::uint64_t text_bytes(const layout::BlockTable& table, Piece first, Piece last) {
  return table.offset(table.block_of(last) + 1) - table.offset(table.block_of(first));
}

void add_count(std::vector<EntryCount>& counts, std::uint64_t entry, std::uint64_t count) {
  if (counts.empty() || counts.back().entry != entry) counts.push_back({entry, 0});
  counts.back().count += count;
}

std::vector<EntryCount> count_by_scanning(const Disc& disc, const Phrase& phrase, const DiscFilter& filter) {
  std::vector<EntryCount> counts;
  std::optional<std::uint64_t> lost;
  MatchStream stream(disc, phrase, filter);
  for (std::uint64_t total = 0; total < filter.limit;) {
    const std::optional<PieceMatches> found = stream.next();
    if (!found) break;
    const std::uint64_t entry = disc.blocks().document_of(found->piece);
    if (!found->text) lost = entry;
    if (entry != lost) {
      add_count(counts, entry, found->matches.size());
      total += found->matches.size();
    } else if (!counts.empty() && counts.back().entry == entry) {
      counts.pop_back();
    }
  }
  return counts;
}

}  // namespace

void narrow(const Disc& disc, const DiscFilter& filter, Candidates& candidates) {
  if (filter.entry) {
    const PieceRange range = pieces_holding(disc, *filter.entry, filter.within);
    candidates.keep_if([&](Piece piece) { return piece >= range.first && piece < range.end; });
  }
  if (filter.path_glob.empty()) return;
  std::vector<std::uint64_t> entries;
  for (const Piece piece : candidates.pieces) {
    const std::uint64_t entry = disc.blocks().document_of(piece);
    if (entries.empty() || entries.back() != entry) entries.push_back(entry);
  }
  entries = keep_matching(disc, entries, filter.path_glob);
  candidates.keep_if([&](Piece piece) {
    return std::binary_search(entries.begin(), entries.end(), disc.blocks().document_of(piece));
  });
}

MatchStream::MatchStream(const Disc& disc, Phrase phrase, DiscFilter filter)
    : disc_(&disc), phrase_(std::move(phrase)), filter_(std::move(filter)) {
  plan();
}

void MatchStream::plan() {
  const Disc& disc = *disc_;
  if (filter_.entry) {
    // A little text is quicker to scan than to look up.
    const PieceRange range = pieces_holding(disc, *filter_.entry, filter_.within);
    if (range.first >= range.end) return;
    if (text_bytes(disc.blocks(), range.first, range.end - 1) <=
        disc.head().facts.page_size + disc.seek_bytes()) {
      Candidates all{piece_run(range.first, range.end), {}};
      narrow(disc, filter_, all);
      pieces_.emplace(disc, std::move(all.pieces));
      return;
    }
  }
  locus_ = locate(disc, phrase_);
  // The check reads the first hit's block, so it costs a read only if the phrase is absent, and then saves
  // many. Where reads run in parallel, though, it would add a round.
  const bool has_pages = locus_.page_bytes() > 0;
  const bool worth_checking =
      locus_.is_uniform() && (has_pages || !disc.costs().parallel || filter_.limit > 16);
  const std::optional<Piece> first = first_piece(disc, locus_);
  if (worth_checking && check_key(disc, phrase_, locus_, first) == false) return;
  if (!has_pages || !first || filter_.selects() || filter_.limit == unlimited) return plan_from_leaves(0);
  // The first block is at hand, and may be enough.
  const Piece second_block = disc.blocks().first_piece(disc.blocks().block_of(*first) + 1);
  scan_ = {second_block, scan_end(*first)};
  pieces_.emplace(disc, piece_run(*first, second_block));
}

// The first hits of a very common phrase are found sooner by reading on from the first one than by fetching
// all its leaves. Returns where to give that up.
Piece MatchStream::scan_end(Piece first) const {
  const layout::BlockTable& table = disc_->blocks();
  const std::size_t first_block = table.block_of(first);
  const auto text = static_cast<double>(table.offset(table.size()));
  const auto wanted = static_cast<double>(filter_.limit);
  const auto seek = static_cast<double>(disc_->seek_bytes());
  // Hits come in clusters, so allow several times their mean spacing.
  double bytes = 8 * wanted * text / static_cast<double>(locus_.count) + seek;
  // A failed scan is followed by fetching the leaves, so a share of their cost is worth risking.
  bytes = std::max(bytes, static_cast<double>(locus_.page_bytes()) / 4);

  // Each page below has a hit in its first piece.
  std::vector<Piece> firsts;
  for (const layout::Item& item : locus_.items) {
    if (item.is_pointer()) firsts.push_back(item.first);
  }
  if (filter_.limit > 0 && filter_.limit <= firsts.size() && !filter_.exact) {
    std::nth_element(firsts.begin(), firsts.begin() + (filter_.limit - 1), firsts.end());
    bytes = std::min(bytes, static_cast<double>(text_bytes(table, first, firsts[filter_.limit - 1])));
  }

  std::size_t end = first_block + 1;
  if (bytes <= static_cast<double>(locus_.page_bytes()) + wanted * seek) {
    const auto most = static_cast<std::uint64_t>(std::min<double>(bytes, Fetcher<Block>::batch_bytes));
    while (end < table.size() && table.offset(end + 1) - table.offset(first_block) <= most) ++end;
  }
  return table.first_piece(end);
}

void MatchStream::plan_from_leaves(Piece from) {
  Candidates candidates = gather(*disc_, phrase_, locus_);
  candidates.keep_if([&](Piece piece) { return piece >= from; });
  narrow(*disc_, filter_, candidates);
  // Where the counts tell which pieces hold the hits wanted, they are one batch. Otherwise batches start
  // small.
  std::size_t first_batch = 1;
  if (candidates.is_counted() && filter_.limit != unlimited) {
    first_batch = 0;
    for (std::uint64_t hits = found_; hits < filter_.limit && first_batch < candidates.counts.size();) {
      hits += candidates.counts[first_batch++];
    }
  }
  pieces_.emplace(*disc_, std::move(candidates.pieces), std::max<std::size_t>(first_batch, 1));
}

void MatchStream::replan() {
  pieces_.reset();
  if (!scan_) return;
  if (scan_->first == scan_->end) return plan_from_leaves(std::exchange(scan_, std::nullopt)->end);
  pieces_.emplace(*disc_, piece_run(scan_->first, scan_->end));
  scan_->first = scan_->end;
}

std::vector<Match> MatchStream::find(const PieceText& text) const {
  std::vector<Match> matches = FoldedPiece(text, true).find(phrase_);
  if (filter_.exact && !matches.empty()) matches = keep_exact(text, phrase_, matches);
  std::erase_if(matches, [&](const Match& match) { return !filter_.holds(match.start); });
  return matches;
}

std::optional<PieceMatches> MatchStream::next() {
  while (pieces_) {
    if (pieces_->done()) {
      replan();
      continue;
    }
    const Piece piece = pieces_->upcoming();
    std::optional<PieceText> text = pieces_->next();
    auto matches = text ? unless_damaged([&] { return find(*text); }) : std::nullopt;
    if (!matches) {
      report_lost(*disc_, piece);
      return PieceMatches{piece};
    }
    found_ += matches->size();
    if (!matches->empty()) return PieceMatches{piece, std::move(text), std::move(*matches)};
  }
  return std::nullopt;
}

std::vector<EntryCount> count_by_document(const Disc& disc, const Phrase& phrase, const DiscFilter& filter) {
  if (filter.exact || filter.entry || phrase.is_long()) return count_by_scanning(disc, phrase, filter);
  const Locus locus = locate(disc, phrase);
  const std::optional<bool> occurs =
      locus.is_uniform() ? check_key(disc, phrase, locus, sample_piece(disc, locus)) : std::nullopt;
  if (occurs == false) return {};
  Candidates candidates = occurs ? gather(disc, phrase, locus) : Candidates{};
  if (!occurs || !candidates.is_counted()) return count_by_scanning(disc, phrase, filter);
  narrow(disc, filter, candidates);
  std::vector<EntryCount> counts;
  for (std::size_t i = 0; i < candidates.pieces.size(); ++i) {
    add_count(counts, disc.blocks().document_of(candidates.pieces[i]), candidates.counts[i]);
  }
  return counts;
}

}  // namespace twoseek::core
