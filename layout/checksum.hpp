// The one checksum of the format.
#pragma once

#include <cstdint>
#include <string_view>

namespace twoseek::layout {

// XXH64. The seed says where the bytes belong, so that good bytes read from the wrong place fail too.
std::uint64_t checksum(std::string_view bytes, std::uint64_t seed);

}  // namespace twoseek::layout
