// Finds the documents in which two terms stand close together. The index has no positions, so this reads
// text.
#pragma once

#include <cstdint>
#include <map>

#include "reader/search/postings.hpp"

namespace twoseek::query {

// A place in a document's text.
struct Spot {
  core::Piece piece = 0;
  std::uint64_t offset = 0;
};

using Spots = std::map<std::uint32_t, Spot>;  // by document

// For each of the documents that satisfies a `near` node, a match that does. It reads the pieces of the rarer
// side, and their neighbours only where a match lies close to the edge.
Spots find_near(Postings& postings, const Node& near, const Documents& documents);

}  // namespace twoseek::query
