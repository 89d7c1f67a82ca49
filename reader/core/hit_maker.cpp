// Finding the line of a match.
#include "reader/core/hit_maker.hpp"

#include <algorithm>

#include "layout/utf8.hpp"

namespace twoseek::core {
namespace {

// Of a line too long to show, this much stands on each side of the hit.
constexpr std::size_t margin = 200;

}  // namespace

HitMaker::HitMaker(PieceText text, DocumentId document)
    : text_(std::move(text)),
      document_(document),
      has_returns_(text_.text().find('\r') != std::string_view::npos),
      position_(text_.note().position) {}

void HitMaker::find_line(std::size_t at) {
  const std::string_view text = text_.text();
  const auto is_line_end = [](char byte) { return byte == '\n' || byte == '\r'; };
  line_start_ = at;
  while (line_start_ > 0 && !is_line_end(text[line_start_ - 1])) --line_start_;
  line_end_ = has_returns_ ? std::find_if(text.begin() + at, text.end(), is_line_end) - text.begin()
                           : std::min(text.find('\n', at), text.size());
}

Hit HitMaker::make(Match match) {
  const std::string_view text = text_.text();
  const layout::PieceNote& note = text_.note();
  const std::size_t at = std::clamp(match.start, note.offset, note.offset + note.size) - note.offset;
  position_.advance(text, counted_, at);
  counted_ = std::max(counted_, at);
  if (at >= line_end_) find_line(at);

  std::size_t start = line_start_;
  std::size_t end = line_end_;
  if (end - start > layout::whole_line_size) {
    const std::size_t shown = std::min<std::uint64_t>(match.end - match.start, layout::whole_line_size);
    start = std::max(start, layout::character_start(text, at - std::min(at, margin)));
    end = std::min(end, layout::character_start(text, at + shown + margin));
  }
  return {document_,
          note.path,
          position_.line,
          position_.page,
          match.start,
          match.end - match.start,
          std::string(text.substr(start, end - start)),
          note.offset + start};
}

}  // namespace twoseek::core
