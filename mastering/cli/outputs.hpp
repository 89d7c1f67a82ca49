// Names the images, and finds out before any long work whether they can be written.
#pragma once

#include <filesystem>
#include <map>

#include "mastering/cli/settings.hpp"

namespace twoseek::cli {

// "out/letters.iso" and 2 give "out/letters-002.iso".
std::filesystem::path disc_path(const std::filesystem::path& output, std::uint64_t number);

// The files that bear such names, by number.
std::map<std::uint64_t, std::filesystem::path> existing_discs(const std::filesystem::path& output);

// Throws Error.
void check_outputs(const MasterSettings& settings);

}  // namespace twoseek::cli
