// Joining pieces into lines.
#include "reader/regex/line_reader.hpp"

#include <algorithm>

namespace twoseek::regex {
namespace {

constexpr std::string_view line_ends = "\r\n";

// Both are 0 in a text without a line end.
std::size_t after_last_line_end(std::string_view text) { return text.find_last_of(line_ends) + 1; }

std::size_t after_first_line_end(std::string_view text) {
  const std::size_t end = text.find_first_of(line_ends);
  return end + (end != std::string_view::npos && text.substr(end, 2) == line_ends ? 2 : 1);
}

Lines lines_from(const core::PieceText& text, std::size_t start) {
  Lines lines{text.disc().blocks().document_of(text.piece()), text.note()};
  lines.note.offset += start;
  lines.note.position.advance(text.text(), 0, start);
  return lines;
}

void check_line_size(std::size_t size, const std::string& path) {
  if (size <= max_line_size) return;
  throw Error(Error::Kind::usage, path + " has a line longer than " + std::to_string(max_line_size >> 20) +
                                      " MiB; search it for a phrase, or keep the pattern to other paths");
}

}  // namespace

LineReader::LineReader(const core::Disc& disc, Narrowed narrowed)
    : disc_(&disc), keys_(std::move(narrowed.keys)), pieces_(disc, std::move(narrowed.pieces), 16) {}

bool LineReader::first_line_has_key(const core::PieceText& text) const {
  core::FoldedPiece folded(text, true);
  const std::size_t line_size = text.text().find_first_of(line_ends);
  return keys_.empty() || std::ranges::any_of(keys_, [&](const core::Phrase& key) {
           const std::vector<std::uint32_t> points = folded.points_of(key.folded);
           return !points.empty() && folded.locate(points.front(), 0).start - text.note().offset <= line_size;
         });
}

void LineReader::append(std::string_view text) {
  check_line_size(open_.text.size(), open_.note.path);
  open_.text += text;
}

// Opens the line that runs into a piece.
void LineReader::look_back(const core::PieceText& text) {
  std::vector<core::PieceText> earlier;
  std::size_t start = 0;
  std::size_t size = 0;
  for (std::optional piece = text; start == 0 && (piece = core::previous_piece(*piece));) {
    check_line_size(size += piece->text().size(), text.note().path);
    earlier.push_back(*piece);
    start = after_last_line_end(piece->text());
  }
  open_ = lines_from(earlier.back(), start);
  for (; !earlier.empty(); earlier.pop_back()) append(earlier.back().text().substr(std::exchange(start, 0)));
}

// Only the piece before can tell whether this one starts a line, so it is read only if that line may match.
// Returns the part of the piece that follows the open line.
std::string_view LineReader::start_at(const core::PieceText& text) {
  open_ = lines_from(text, 0);
  if (text.note().offset == 0) return text.text();
  const bool wanted = first_line_has_key(text);
  const auto with_earlier = [&] {
    look_back(text);
    return true;
  };
  if (wanted && core::unless_damaged(with_earlier)) return text.text();

  const std::size_t start = after_first_line_end(text.text());
  open_ = lines_from(text, start);
  open_.lost = wanted;
  if (wanted)
    disc_->lose("a line of " + text.note().path + " starts in unreadable text, so its matches are missing");
  return start > 0 ? text.text().substr(start) : std::string_view();
}

std::optional<Lines> LineReader::next() {
  const bool is_listed = open_.text.empty() || (!pieces_.done() && pieces_.upcoming() == following_);
  if (is_listed && pieces_.done()) return std::nullopt;
  const core::Piece piece = is_listed ? pieces_.upcoming() : *following_;
  const std::optional<core::PieceText> text = is_listed ? pieces_.next() : core::read_piece(*disc_, piece);
  const bool follows = std::exchange(following_, std::nullopt) == piece;
  if (!text) {
    open_ = {};
    core::report_lost(*disc_, piece);
    return Lines{.entry = disc_->blocks().document_of(piece), .lost = true};
  }

  const std::string_view fresh = follows ? text->text() : start_at(*text);
  const bool goes_on = text->continues() && piece + 1 < disc_->blocks().pieces();
  const std::size_t whole = goes_on ? after_last_line_end(fresh) : fresh.size();
  if (goes_on && after_last_line_end(text->text()) == 0) {
    // The line is longer than the piece. It is either wanted whole or was passed over.
    append(fresh);
    if (!open_.text.empty()) following_ = piece + 1;
    return Lines{.entry = open_.entry, .lost = std::exchange(open_.lost, false)};
  }
  append(fresh.substr(0, whole));
  Lines lines = std::exchange(open_, {});
  // A piece that was read only to finish a line starts no new one.
  if (goes_on && is_listed) {
    open_ = lines_from(*text, text->text().size() - (fresh.size() - whole));
    append(fresh.substr(whole));
    following_ = piece + 1;
  }
  return lines;
}

}  // namespace twoseek::regex
