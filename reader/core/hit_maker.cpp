// Finding the line of a match.
#include "reader/core/hit_maker.hpp"

#include <algorithm>
#include <cstring>

#include "layout/utf8.hpp"

namespace twoseek::core {
namespace {

// Of a line too long to show, this much stands on each side of the hit.
constexpr std::size_t margin = 200;

}  // namespace

HitMaker::HitMaker(std::string_view text, const layout::PieceNote& note, DocumentId document)
    : text_(text),
      note_(&note),
      document_(document),
      has_returns_(text.find('\r') != std::string_view::npos),
      position_(note.position) {}

void HitMaker::find_line(std::size_t at) {
  const auto is_line_end = [](char byte) { return byte == '\n' || byte == '\r'; };
  if (at > line_end_) line_start_ = line_end_;
  line_end_ = has_returns_ ? std::find_if(text_.begin() + at, text_.end(), is_line_end) - text_.begin()
                           : std::min(text_.find('\n', at), text_.size());
  for (const char end : std::string_view("\n\r", has_returns_ ? 2 : 1)) {
    const void* before = ::memrchr(text_.data() + line_start_, end, at - line_start_);
    if (before != nullptr) line_start_ = static_cast<const char*>(before) + 1 - text_.data();
  }
}

void HitMaker::make(Match match, Hit& hit) {
  const layout::PieceNote& note = *note_;
  const std::size_t at = std::clamp(match.start, note.offset, note.offset + text_.size()) - note.offset;
  position_.advance(text_, counted_, at);
  counted_ = std::max(counted_, at);
  if (at >= line_end_) find_line(at);

  std::size_t start = line_start_;
  std::size_t end = line_end_;
  if (end - start > layout::whole_line_size) {
    const std::size_t shown = std::min<std::uint64_t>(match.end - match.start, layout::whole_line_size);
    start = std::max(start, layout::character_start(text_, at - std::min(at, margin)));
    end = std::min(end, layout::character_start(text_, at + shown + margin));
  }
  hit.document = document_;
  hit.path = note.path;
  hit.line = position_.line;
  hit.page = position_.page;
  hit.offset = match.start;
  hit.length = match.end - match.start;
  hit.text = text_.substr(start, end - start);
  hit.text_offset = note.offset + start;
}

}  // namespace twoseek::core
