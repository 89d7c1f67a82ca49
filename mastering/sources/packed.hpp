// Tar, zip, 7z and ISO archives as sources.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "mastering/scratch/scratch_file.hpp"
#include "mastering/sources/origin.hpp"
#include "mastering/unpack/member_reader.hpp"

namespace twoseek::mastering {

// Told by content. Nothing for any other file, and for a document that happens to be a zip.
std::optional<MemberReader::Format> archive_format(const std::filesystem::path& file);

bool has_archive_name(const std::filesystem::path& file);

// Most archives can only be read in order, so the members' bytes are copied to `members`, which any number of
// archives may share.
std::unique_ptr<Origin> list_archive(const std::filesystem::path& file, MemberReader::Format format,
                                     const std::shared_ptr<ScratchFile>& members,
                                     const SourceOptions& options, const Collector& collector);

}  // namespace twoseek::mastering
