// Finds every occurrence of some bytes, overlapping ones too.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace twoseek::core {

// The first `most` offsets of a needle that is not empty, with vector instructions if there are any.
std::vector<std::uint32_t> find_bytes(std::string_view text, std::string_view needle, std::size_t most);
std::vector<std::uint32_t> find_bytes_portable(std::string_view text, std::string_view needle,
                                               std::size_t most);

}  // namespace twoseek::core
