// Folders and single files as sources.
#pragma once

#include <filesystem>
#include <memory>

#include "mastering/sources/origin.hpp"
#include "mastering/unpack/random_access.hpp"

namespace twoseek::mastering {

std::unique_ptr<Origin> list_folder(const std::filesystem::path& folder, const SourceOptions& options,
                                    const Collector& collector);

// The entry's path is the file's name.
std::unique_ptr<Origin> list_file(const std::filesystem::path& file, const SourceOptions& options,
                                  const Collector& collector);

// Follows a link. Throws Error for a source that is missing, or is a pipe or a terminal.
bool is_folder(const std::filesystem::path& source);

// A file or a disc's device. Failures throw Error.
RandomAccess open_source(const std::filesystem::path& file);

}  // namespace twoseek::mastering
