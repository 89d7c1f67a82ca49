// The coding of the manifest.
#include "layout/manifest.hpp"

#include <algorithm>

#include "layout/bytes.hpp"

namespace twoseek::layout {
namespace {

constexpr std::uint64_t sector_bytes = 2048;

std::uint64_t round_up(std::uint64_t value, std::uint64_t step) { return (value + step - 1) / step * step; }

// A reader opens these paths below a disc's folder, and none may lead out of it.
bool stays_inside(const std::string& path) {
  const std::string framed = '/' + path + '/';
  return framed.find("//") == std::string::npos && framed.find("/../") == std::string::npos &&
         path.find('\0') == std::string::npos;
}

}  // namespace

std::vector<Extent> Manifest::places(const Anchor& anchor) const {
  std::vector<Extent> extents;
  std::uint64_t offset = round_up(anchor.documents.end(), sector_bytes);
  for (const ManifestFile& file : files) {
    extents.push_back({offset, file.size});
    offset += round_up(file.size, sector_bytes);
  }
  require(offset == anchor.spare.offset, "the manifest's files do not fill their room");
  return extents;
}

Extent volume_run(const Anchor& anchor, std::size_t run) {
  const std::uint64_t start = anchor_offset / sector_bytes * sector_bytes;
  const std::uint64_t size = std::max(anchor.index.offset, start) - start;
  const std::uint64_t step = round_up(size, volume_runs * sector_bytes) / volume_runs;
  const std::uint64_t before = std::min(size, run * step);
  return {start + before, std::min(step, size - before)};
}

std::string encode_manifest(const Manifest& manifest) {
  std::string out;
  for (const std::uint64_t sum : manifest.volume_sums) put_fixed(out, sum, 8);
  put_varint(out, manifest.files.size());
  std::string_view path;
  for (const ManifestFile& file : manifest.files) {
    put_path(out, path, file.path);
    put_varint(out, file.size);
    for (const std::uint64_t sum : file.sums) put_fixed(out, sum, 8);
    path = file.path;
  }
  return out;
}

Manifest decode_manifest(std::string_view bytes) {
  constexpr std::size_t longest_disc_path = 1024;
  ByteReader in(bytes);
  Manifest manifest;
  for (std::uint64_t& sum : manifest.volume_sums) sum = in.fixed(8);
  for (std::size_t left = in.length(); left > 0; --left) {
    ManifestFile file;
    file.path = in.path(manifest.files.empty() ? std::string_view() : manifest.files.back().path);
    file.size = in.varint();
    require(file.size > 0 && file.path.size() <= longest_disc_path && stays_inside(file.path),
            "the manifest has an impossible file");
    for (std::uint64_t at = 0; at < file.size; at += file_run_size) file.sums.push_back(in.fixed(8));
    manifest.files.push_back(std::move(file));
  }
  return manifest;
}

}  // namespace twoseek::layout
