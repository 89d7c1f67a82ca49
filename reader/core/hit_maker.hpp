// Turns the matches in a piece into hits, with their lines.
#pragma once

#include <cstddef>

#include "reader/core/scan.hpp"

namespace twoseek::core {

class HitMaker {
 public:
  HitMaker(PieceText text, DocumentId document);

  // Matches come in rising order. One that starts before the piece is shown with the piece's first line.
  Hit make(Match match);

 private:
  void find_line(std::size_t at);

  PieceText text_;
  DocumentId document_;
  bool has_returns_;
  layout::Position position_;  // at `counted_`
  std::size_t counted_ = 0;
  std::size_t line_start_ = 0;
  std::size_t line_end_ = 0;
};

}  // namespace twoseek::core
