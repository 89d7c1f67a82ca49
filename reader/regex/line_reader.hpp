// Turns pieces into whole lines. Mastering cuts at a line's end where it can, but a long line spans pieces.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "reader/core/piece_text.hpp"
#include "reader/regex/narrowing.hpp"

namespace twoseek::regex {

inline constexpr std::size_t max_line_size = 256 << 20;

struct Lines {
  std::uint64_t entry = 0;
  layout::PieceNote note;  // the path, offset and position are those of `text`
  std::string text;
  bool lost = false;  // some of the document is missing here for damage, which has been reported
};

class LineReader {
 public:
  LineReader(const core::Disc& disc, Narrowed narrowed);

  // The text may be empty. Throws Error for a line longer than `max_line_size`.
  std::optional<Lines> next();

 private:
  bool first_line_has_key(const core::PieceText& text) const;
  void look_back(const core::PieceText& text);
  std::string_view start_at(const core::PieceText& text);
  void append(std::string_view text);

  const core::Disc* disc_;
  std::vector<core::Phrase> keys_;
  core::PieceReader pieces_;
  Lines open_;                            // the line that the last piece left unfinished
  std::optional<core::Piece> following_;  // the piece that goes on from there, if nothing was passed over
};

}  // namespace twoseek::regex
