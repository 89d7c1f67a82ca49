// Turns the matches in a piece into hits, with their lines.
#pragma once

#include <cstddef>

#include "reader/core/scan.hpp"

namespace twoseek::core {

class HitMaker {
 public:
  // Both must outlast it. The note gives the text's path, offset and position.
  HitMaker(std::string_view text, const layout::PieceNote& note, DocumentId document);

  // Matches come in rising order. One that starts before the piece is shown with the piece's first line.
  void make(Match match, Hit& hit);

 private:
  void find_line(std::size_t at);

  std::string_view text_;
  const layout::PieceNote* note_;
  DocumentId document_;
  bool has_returns_;
  layout::Position position_;  // at `counted_`
  std::size_t counted_ = 0;
  std::size_t line_start_ = 0;
  std::size_t line_end_ = 0;
};

}  // namespace twoseek::core
