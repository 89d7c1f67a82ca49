// The files of a mounted or copied disc, presented at the offsets that they have in its image.
#include "reader/core/disc_files.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <utility>

#include "iso/locator.hpp"
#include "layout/checksum.hpp"
#include "reader/core/damage.hpp"
#include "reader/core/volume_descriptor.hpp"

namespace twoseek {
namespace {

// Starts a folder's stand-in for the volume descriptor.
constexpr std::string_view folder_mark = "twoseek: the files of a disc";

std::optional<std::string> anchor_bytes(Device* file) {
  for (int attempt = 0; file != nullptr && attempt < 2; ++attempt) {
    auto bytes = core::try_read(*file, {0, layout::anchor_size});
    if (bytes && layout::decode_anchor(*bytes)) return bytes;
  }
  return std::nullopt;
}

// The anchor is read once, at the start, and stands in for the volume descriptor: opening still makes two
// reads.
class DiscFiles final : public Device {
 public:
  DiscFiles(std::string name, core::FileOpener open, bool local, core::FileFinder find)
      : name_(std::move(name)), open_(std::move(open)), find_(std::move(find)), local_(local) {
    files_ = {{{open_(layout::index_file)}, {open_(layout::documents_file)}, {open_(layout::spare_file)}}};
    auto& [index, documents, spare] = files_;
    if (!index.device && !spare.device) {
      throw Error(
          Error::Kind::not_an_image,
          name_ + " holds no INDEX.DAT; give a twoseek image, or a folder with all the files of its disc");
    }
    std::optional<std::string> bytes = anchor_bytes(index.device.get());
    if (!bytes) bytes = anchor_bytes(spare.device.get());
    if (!bytes) throw Error(Error::Kind::damaged, core::damage_message(*this, "its index cannot be found"));
    descriptor_.resize(iso::sector_size);
    descriptor_.replace(layout::anchor_offset % iso::sector_size, bytes->size(), *bytes);
    const layout::Anchor anchor = *layout::decode_anchor(*bytes);
    if (!anchor.is_supported()) return;
    index.extent = anchor.index;
    documents.extent = anchor.documents;
    spare.extent = anchor.spare;
    size_ = anchor.image_size;
    if (!documents.device) {
      throw Error(Error::Kind::damaged,
                  name_ + " lacks DOCS.TZST; copy all the files of the disc into one folder");
    }
    if (!local) return;
    for (const File& file : files_) {
      if (!file.device || file.device->size() >= file.extent.size) continue;
      size_ = std::min(size_, file.extent.offset + file.device->size());
    }
  }

  std::string name() const override { return name_; }

  // Up to where the first local file is cut short. Those after it can still be read.
  std::uint64_t size() override { return size_; }

  void drop_cache() override {
    for (const File& file : files_) {
      if (file.device) file.device->drop_cache();
    }
    const std::lock_guard lock(mutex_);
    latest_ = {};
  }

 private:
  struct File {
    std::shared_ptr<Device> device;
    layout::Extent extent;

    bool holds(ByteRange range) const {
      return device && range.offset >= extent.offset && range.end() <= extent.end();
    }
    ByteRange within(ByteRange range) const { return {range.offset - extent.offset, range.size}; }
  };

  std::string fetch(ByteRange range) override {
    if (range == core::volume_descriptor) return descriptor_;
    std::string bytes;
    while (bytes.size() < range.size) {
      const std::uint64_t offset = range.offset + bytes.size();
      const File file = file_at(offset);
      if (!file.device)
        throw Error(Error::Kind::damaged, core::damage_message(*this, "one of its files is missing"));
      const std::uint64_t end = std::min(range.end(), file.extent.end());
      if (offset < end) bytes += file.device->read(file.within({offset, end - offset}));
      bytes.resize(std::min(range.end(), sector_end(file.extent)) - range.offset);
    }
    return bytes;
  }

  // A batch in one file stays a batch, since that file may be remote.
  std::vector<std::string> fetch_batch(std::span<const ByteRange> ranges) override {
    for (const File& file : files_) {
      if (!std::all_of(ranges.begin(), ranges.end(), [&](ByteRange range) { return file.holds(range); }))
        continue;
      std::vector<ByteRange> inside;
      for (const ByteRange range : ranges) inside.push_back(file.within(range));
      return file.device->read(inside);
    }
    std::vector<std::string> parts;
    for (const ByteRange range : ranges) parts.push_back(fetch(range));
    return parts;
  }

  static std::uint64_t sector_end(layout::Extent extent) { return iso::whole_sectors(extent.end()); }

  // The file in whose sectors an offset lies. It has no device if it is missing, or has grown.
  File file_at(std::uint64_t offset) {
    for (const File& file : files_) {
      if (offset >= file.extent.offset && offset < sector_end(file.extent)) return file;
    }
    if (offset < files_[1].extent.end() || offset >= files_[2].extent.offset) return {};
    const std::lock_guard lock(mutex_);
    if (!std::exchange(listed_, true)) list_other_files();
    const auto place = std::partition_point(
        places_.begin(), places_.end(), [&](layout::Extent other) { return sector_end(other) <= offset; });
    if (place == places_.end()) return {};
    if (place->offset == latest_.extent.offset) return latest_;
    latest_ = {open_(paths_[place - places_.begin()]), *place};
    if (latest_.device && local_ && latest_.device->size() > place->size) latest_.device = nullptr;
    if (latest_.device) latest_.device->drop_cache();
    return latest_;
  }

  // Only verifying needs them.
  void list_other_files() {
    const core::Opening opening = core::open_image(*this);
    const auto manifest = core::read_manifest(*this, opening);
    if (!manifest) return;
    if (find_) {
      paths_ = find_(*manifest);
    } else {
      for (const layout::ManifestFile& file : manifest->files) paths_.push_back(file.path);
    }
    places_ = manifest->places(opening.anchor);
  }

  std::string name_;
  core::FileOpener open_;
  core::FileFinder find_;
  bool local_;
  std::array<File, 3> files_;
  std::string descriptor_{folder_mark};
  std::uint64_t size_ = 0;

  // The other files. Listing them reads this device.
  std::recursive_mutex mutex_;
  bool listed_ = false;
  std::vector<std::string> paths_;
  std::vector<layout::Extent> places_;
  File latest_;
};

}  // namespace

std::shared_ptr<Device> core::join_disc_files(std::string name, FileOpener open, bool local,
                                              FileFinder find) {
  return std::make_shared<DiscFiles>(std::move(name), std::move(open), local, std::move(find));
}

layout::Extent core::manifest_extent(const layout::Anchor& anchor, const layout::Head& head) {
  const std::uint64_t before =
      std::min(anchor.spare.size, layout::anchor_size + anchor.head_size + head.directory.tables_size());
  return {anchor.spare.offset + before, anchor.spare.size - before};
}

std::optional<layout::Manifest> core::read_manifest(Device& device, const Opening& opening) {
  const layout::Anchor& anchor = opening.anchor;
  const layout::Head& head = opening.head;
  const layout::Extent extent = manifest_extent(anchor, head);
  const auto attempt = [&] {
    const std::string unit = device.read({extent.offset, extent.size});
    const auto bytes = layout::unseal(
        unit, layout::unit_seed(anchor.identity, layout::Region::tables, head.directory.tables_size()));
    layout::require(bytes.has_value(), "the manifest fails its checksum");
    layout::Manifest manifest = layout::decode_manifest(*bytes);
    manifest.places(opening.mastered);
    return manifest;
  };
  if (extent.size > layout::max_manifest_size) return std::nullopt;
  auto manifest = unless_damaged(attempt);
  return manifest ? manifest : unless_damaged(attempt);
}

bool core::is_disc_folder(Device& device) {
  return try_read(device, core::volume_descriptor).value_or("").starts_with(folder_mark);
}

}  // namespace twoseek
