// Reads parts of documents out of the tar stream.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "reader/core/piece_text.hpp"

namespace twoseek::core {

// Both throw Error if any of the bytes is damaged.
std::string read_original(const Disc& disc, std::uint64_t entry, ByteRange range);
Excerpt read_text(const Disc& disc, std::uint64_t entry, ByteRange range);

using PartSink = std::function<void(std::uint64_t offset, std::string_view bytes)>;

// Gives each part of an original that can still be read, in order. Called for one document after another, it
// reads ahead into the cache, so that a drive streams.
void read_surviving(const Disc& disc, std::uint64_t entry, const PartSink& take);

struct PieceRange {
  Piece first = 0;
  Piece end = 0;
};

// The pieces that hold part of a document's text. For all of it, no table is read.
PieceRange pieces_holding(const Disc& disc, std::uint64_t entry, ByteRange range);

}  // namespace twoseek::core
