// The manifest ends the spare file. It has checksums for all that carries none of its own: the ISO 9660
// descriptors and directories, and the files between the documents file and the spare file.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "layout/anchor.hpp"

namespace twoseek::layout {

// A fixed number, since the manifest's size must be known before the directories are made.
inline constexpr std::size_t volume_runs = 64;

inline constexpr std::uint64_t file_run_size = 64 << 10;

// Enough for tens of millions of files.
inline constexpr std::uint64_t max_manifest_size = 1 << 30;

struct ManifestFile {
  std::string path;  // on the disc
  std::uint64_t size = 0;
  std::vector<std::uint64_t> sums;  // one for each run; the last run may be short
};

// Every sum is checksum() with seed 0.
struct Manifest {
  std::array<std::uint64_t, volume_runs> volume_sums{};
  std::vector<ManifestFile> files;  // all but the empty ones, in the order of their data

  // Where the files lie: each starts at the first whole sector after the one before. Throws Malformed unless
  // they just fill the room between the documents file and the spare file.
  std::vector<Extent> places(const Anchor& anchor) const;
};

// One of the equal runs of sectors from the primary descriptor to the index file. The last may be short or
// empty.
Extent volume_run(const Anchor& anchor, std::size_t run);

std::string encode_manifest(const Manifest& manifest);
Manifest decode_manifest(std::string_view bytes);

}  // namespace twoseek::layout
