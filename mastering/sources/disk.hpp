// Folders and single files as sources.
#pragma once

#include <filesystem>
#include <memory>

#include "mastering/sources/origin.hpp"

namespace twoseek::mastering {

std::unique_ptr<Origin> list_folder(const std::filesystem::path& folder, const SourceOptions& options,
                                    const Collector& collector);

// The entry's path is the file's name.
std::unique_ptr<Origin> list_file(const std::filesystem::path& file, const SourceOptions& options,
                                  const Collector& collector);

// Throws the Error for a source that a system call has just failed on.
[[noreturn]] void fail_to_open(const std::filesystem::path& source);

}  // namespace twoseek::mastering
