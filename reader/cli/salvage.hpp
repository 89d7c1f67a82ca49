// Reads all of a document that can still be read.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "twoseek/archive.hpp"

namespace twoseek::cli {

// Gives `take` each readable part of the original, in order, and returns the ranges that are lost.
std::vector<ByteRange> salvage(const Archive& archive, const Document& document,
                               const std::function<void(std::uint64_t offset, std::string_view bytes)>& take);

}  // namespace twoseek::cli
