// An earlier twoseek image as a source.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "mastering/sources/origin.hpp"
#include "twoseek/archive.hpp"

namespace twoseek::mastering {

// Nothing if the file is not a twoseek image.
std::optional<Archive> open_edition(const std::filesystem::path& file);

std::unique_ptr<Origin> list_edition(const Archive& edition, const SourceOptions& options,
                                     const Collector& collector);

}  // namespace twoseek::mastering
