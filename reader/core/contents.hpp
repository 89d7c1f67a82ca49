// Reads parts of documents out of the tar stream. Each throws Error if any of the bytes is damaged.
#pragma once

#include <cstdint>
#include <string>

#include "reader/core/piece_text.hpp"

namespace twoseek::core {

std::string read_original(const Disc& disc, std::uint64_t entry, ByteRange range);
Excerpt read_text(const Disc& disc, std::uint64_t entry, ByteRange range);

struct PieceRange {
  Piece first = 0;
  Piece end = 0;
};

// The pieces that hold part of a document's text. For all of it, no table is read.
PieceRange pieces_holding(const Disc& disc, std::uint64_t entry, ByteRange range);

}  // namespace twoseek::core
