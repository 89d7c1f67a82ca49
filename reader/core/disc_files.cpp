// The files of a mounted or copied disc, presented at the offsets that they have in its image.
#include <algorithm>
#include <array>

#include "iso/locator.hpp"
#include "layout/anchor.hpp"
#include "reader/core/damage.hpp"
#include "twoseek/device.hpp"

namespace twoseek {
namespace {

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
  DiscFiles(std::string name, const std::function<std::shared_ptr<Device>(std::string_view)>& open)
      : name_(std::move(name)) {
    files_ = {{{open(layout::index_file)}, {open(layout::documents_file)}, {open(layout::spare_file)}}};
    auto& [index, documents, spare] = files_;
    if (!index.device && !spare.device) {
      throw Error(
          Error::Kind::not_an_image,
          name_ + " holds no INDEX.DAT; give a twoseek image, or a folder with all the files of its disc");
    }
    std::optional<std::string> bytes = anchor_bytes(index.device.get());
    if (!bytes) bytes = anchor_bytes(spare.device.get());
    if (!bytes) throw Error(Error::Kind::damaged, core::damage_message(*this, "its index cannot be found"));
    descriptor_.replace(layout::anchor_offset % iso::sector_size, bytes->size(), *bytes);
    const layout::Anchor anchor = *layout::decode_anchor(*bytes);
    index.extent = anchor.index;
    documents.extent = anchor.documents;
    spare.extent = anchor.spare;
    size_ = anchor.image_size;
    if (!documents.device) {
      throw Error(Error::Kind::damaged,
                  name_ + " lacks DOCS.TZST; copy all the files of the disc into one folder");
    }
  }

  std::string name() const override { return name_; }
  // Asking a remote file for its size would cost a request, so a short one is found out when it is read.
  std::uint64_t size() override { return size_; }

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
    if (range == ByteRange{iso::primary_descriptor_offset, iso::sector_size}) return descriptor_;
    for (const File& file : files_) {
      if (file.holds(range)) return file.device->read(file.within(range));
    }
    throw Error(Error::Kind::damaged, core::damage_message(*this, "one of its files is missing"));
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

  std::string name_;
  std::array<File, 3> files_;
  std::string descriptor_ = std::string(iso::sector_size, '\0');
  std::uint64_t size_ = 0;
};

}  // namespace

std::shared_ptr<Device> join_disc_files(
    std::string name, const std::function<std::shared_ptr<Device>(std::string_view)>& open) {
  return std::make_shared<DiscFiles>(std::move(name), open);
}

}  // namespace twoseek
