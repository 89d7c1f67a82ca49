// Adds files to an image, and lists them with their checksums for the manifest.
#pragma once

#include <cstdint>
#include <string>

#include "iso/writer.hpp"
#include "layout/manifest.hpp"

namespace twoseek::mastering {

// As iso::Writer::add().
void add_listed_file(iso::Writer& writer, layout::Manifest& manifest, const std::string& path,
                     std::uint64_t size, std::int64_t modified, bool executable,
                     const iso::Producer& produce);

}  // namespace twoseek::mastering
