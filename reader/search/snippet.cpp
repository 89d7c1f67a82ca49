// Cutting a snippet out of a piece.
#include "reader/search/snippet.hpp"

#include <algorithm>

#include "layout/utf8.hpp"
#include "reader/core/scan.hpp"

namespace twoseek::query {
namespace {

// Bytes of text. Matches that start within `cluster_size` of each other can be shown together.
constexpr std::size_t snippet_size = 240;
constexpr std::size_t cluster_size = 160;

// Offsets in the piece.
struct Mark {
  std::size_t start = 0;
  std::size_t end = 0;
  std::size_t term = 0;
};

bool is_blank(char byte) { return layout::is_ascii_space(byte) || byte == '\x1e'; }

std::vector<Mark> marks_in(const core::PieceText& text, const Postings& postings,
                           const std::vector<double>& weights) {
  core::FoldedPiece folded(text, true);
  const auto inside = [&](std::uint64_t offset) {
    return static_cast<std::size_t>(std::min<std::uint64_t>(offset - text.note().offset, text.text().size()));
  };
  std::vector<Mark> marks;
  for (std::size_t term = 0; term < weights.size(); ++term) {
    if (weights[term] == 0) continue;
    for (const core::Match match : folded.find(postings.phrase(term)))
      marks.push_back({inside(match.start), inside(match.end), term});
  }
  std::stable_sort(marks.begin(), marks.end(),
                   [](const Mark& a, const Mark& b) { return a.start < b.start; });
  return marks;
}

// The first cluster of marks with the most weight of different terms.
Mark best_cluster(const std::vector<Mark>& marks, const std::vector<double>& weights,
                  std::optional<std::uint64_t> around) {
  std::vector<std::size_t> present(weights.size());
  Mark best;
  double most = 0;
  for (std::size_t first = 0, end = 0; first < marks.size(); --present[marks[first++].term]) {
    const std::size_t start = marks[first].start;
    for (; end < marks.size() && marks[end].start < start + cluster_size; ++end) ++present[marks[end].term];
    if (around && (*around < start || *around >= start + cluster_size)) continue;
    double weight = 0;
    for (std::size_t term = 0; term < weights.size(); ++term) weight += present[term] > 0 ? weights[term] : 0;
    if (weight <= most) continue;
    most = weight;
    best = {start, start};
    for (std::size_t i = first; i < end; ++i) best.end = std::max(best.end, marks[i].end);
  }
  return best;
}

// Adds context to a cluster: from the start of its line if that is near, and in whole words where there are
// any.
Mark with_context(std::string_view text, Mark cluster) {
  const std::size_t size = std::min(cluster.end - cluster.start, snippet_size);
  const std::size_t lead = std::min(cluster.start, (snippet_size - size) / 2);
  std::size_t start = cluster.start - lead;
  const std::string_view before = text.substr(start, lead);
  if (const std::size_t line_end = before.find_last_of("\r\n"); line_end != std::string_view::npos) {
    start += line_end;
  } else if (const std::size_t space = before.find(' '); start > 0 && space != std::string_view::npos) {
    start += space;
  }
  start = layout::character_start(text, start);

  const std::size_t end = layout::character_start(text, std::max(start + snippet_size, cluster.start + size));
  std::size_t word_end = end;
  while (word_end < text.size() && word_end > cluster.start + size && !is_blank(text[word_end])) --word_end;
  return {start, word_end == text.size() || is_blank(text[word_end]) ? word_end : end};
}

}  // namespace

core::Piece snippet_piece(Postings& postings, const std::vector<double>& weights, std::uint32_t document) {
  std::map<core::Piece, double> pieces{{postings.disc().blocks().first_piece_of(document), 0}};
  for (std::size_t term = 0; term < weights.size(); ++term) {
    if (weights[term] == 0) continue;
    for (const Posting& posting : postings.in(term, {document})) pieces[posting.piece] += weights[term];
  }
  return std::max_element(pieces.begin(), pieces.end(),
                          [](const auto& a, const auto& b) { return a.second < b.second; })
      ->first;
}

void make_snippet(const core::PieceText& text, const Postings& postings, const std::vector<double>& weights,
                  std::optional<std::uint64_t> around, SearchResult& result) {
  const std::vector<Mark> marks = marks_in(text, postings, weights);
  if (around) *around -= text.note().offset;
  Mark cluster = best_cluster(marks, weights, around);
  if (cluster.end == 0) cluster = best_cluster(marks, weights, std::nullopt);
  const Mark shown = with_context(text.text(), cluster);

  std::vector<bool> marked(shown.end - shown.start);
  std::optional<std::size_t> first_match;
  for (const Mark& mark : marks) {
    if (mark.start < shown.start || mark.start >= shown.end) continue;
    first_match = first_match.value_or(mark.start);
    for (std::size_t at = mark.start; at < std::min(mark.end, shown.end); ++at)
      marked[at - shown.start] = true;
  }

  // A run of white space becomes one space, and none stays at either end.
  const auto put = [&](char byte, bool in_match) {
    if (in_match && (result.marks.empty() || result.marks.back().end() < result.snippet.size()))
      result.marks.push_back({result.snippet.size(), 0});
    if (in_match) ++result.marks.back().size;
    result.snippet += byte;
  };
  const std::string_view passage = text.text().substr(shown.start, marked.size());
  for (std::size_t at = 0; at < passage.size(); ++at) {
    if (is_blank(passage[at])) continue;
    if (!result.snippet.empty() && is_blank(passage[at - 1])) put(' ', marked[at - 1]);
    put(passage[at], marked[at]);
  }

  layout::Position position = text.note().position;
  position.advance(text.text(), 0, first_match.value_or(shown.start));
  result.offset = text.note().offset + first_match.value_or(shown.start);
  result.line = position.line;
  result.page = position.page;
}

}  // namespace twoseek::query
