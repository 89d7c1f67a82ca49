// Refusing early what will not fit the medium or the disk.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace twoseek::mastering {

// `exact` says whether `size` is the image's, or only a lower bound on it.
void require_capacity(std::uint64_t size, bool exact, std::optional<std::uint64_t> capacity);

// Throws Error if the folder has less than `least` bytes free. `likely` is what it asks for.
void require_scratch(const std::filesystem::path& temp, std::uint64_t least, std::uint64_t likely);

}  // namespace twoseek::mastering
