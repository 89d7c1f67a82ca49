// Finding the anchor, and the files that it names.
#include "reader/core/placement.hpp"

#include <algorithm>
#include <map>

#include "iso/locator.hpp"
#include "reader/core/damage.hpp"
#include "reader/core/volume_descriptor.hpp"

namespace twoseek::core {
namespace {

using layout::Anchor;

// Other programs fill the anchor's field with spaces or zeros.
bool is_filled_with(std::string_view descriptor, char byte) {
  return iso::volume_size(descriptor) &&
         anchor_field(descriptor).find_first_not_of(byte) == std::string_view::npos;
}

// An image among the plain files has anchors too, but they do not point to themselves.
std::optional<Anchor> own_anchor(std::string_view bytes, std::uint64_t offset) {
  const std::optional<Anchor> anchor = layout::decode_anchor(bytes);
  const bool foreign =
      anchor && anchor->is_supported() && anchor->index.offset != offset && anchor->spare.offset != offset;
  return foreign ? std::nullopt : anchor;
}

// The spare file ends the image and the index file starts it, so both anchors lie near an end.
std::optional<Anchor> search_ends(Device& device) {
  constexpr std::uint64_t step = 64 << 10;
  constexpr std::size_t most_failures_retried = 4;
  const std::uint64_t size = device.size();
  const std::uint64_t steps = (size + step - 1) / step;
  const std::uint64_t from_start = std::min<std::uint64_t>(steps, 8);
  std::vector<ByteRange> ranges;
  for (std::uint64_t i = 0; i < std::min<std::uint64_t>(steps, 256); ++i) {
    const std::uint64_t offset = step * (i < from_start ? i : steps - 1 - (i - from_start));
    ranges.push_back({offset, std::min(step, size - offset)});
  }
  for (std::size_t i = 0, retried = 0; i < ranges.size(); ++i) {
    const ByteRange range = ranges[i];
    const std::optional<std::string> bytes = try_read(device, range);
    for (std::size_t at = 0; bytes && at < bytes->size(); at += iso::sector_size) {
      if (const auto anchor = own_anchor(std::string_view(*bytes).substr(at), range.offset + at))
        return anchor;
    }
    // One bad sector fails a whole read, so the last resort is the same range a sector at a time.
    if (bytes || range.size <= iso::sector_size || ++retried > most_failures_retried) continue;
    for (std::uint64_t at = range.offset; at < range.end(); at += iso::sector_size)
      ranges.push_back({at, std::min<std::uint64_t>(iso::sector_size, range.end() - at)});
  }
  return std::nullopt;
}

// The root directory of a volume whose descriptor has no anchor. No range of it is read twice.
class RootDirectory {
 public:
  RootDirectory(Device& device, const std::string& descriptor) : device_(device), descriptor_(descriptor) {
    if (!descriptor.empty()) reads_[{volume_descriptor.offset, volume_descriptor.size}] = descriptor;
  }

  bool is_volume() { return iso::is_volume(reader()); }

  // Both throw iso::Malformed if the directory is unreadable.
  bool lists_an_archive() { return find(layout::index_file) || find(layout::spare_file); }

  std::optional<Placement> placement() {
    for (const bool spare : {false, true}) {
      const std::optional<iso::Extent> file = find(spare ? layout::spare_file : layout::index_file);
      const std::optional<Anchor> anchor =
          file ? layout::decode_anchor(reader()(file->offset, layout::anchor_size)) : std::nullopt;
      if (!anchor) continue;
      const bool in_place = file->offset == (spare ? anchor->spare : anchor->index).offset;
      if (!anchor->is_supported() || (in_place && !is_foreign(*anchor))) return Placement{*anchor, *anchor};
      Placement moved{*anchor, *anchor, true};
      moved.anchor.index.offset = offset_of(layout::index_file);
      moved.anchor.documents.offset = offset_of(layout::documents_file);
      moved.anchor.spare.offset = offset_of(layout::spare_file);
      return moved;
    }
    return std::nullopt;
  }

  // Whether the descriptor is another program's, rather than this archive's own with damage.
  bool is_foreign(const Anchor& anchor) const {
    return is_filled_with(descriptor_, ' ') ||
           iso::volume_size(descriptor_).value_or(anchor.image_size) != anchor.image_size;
  }

 private:
  iso::Read reader() {
    return [this](std::uint64_t offset, std::uint64_t size) {
      const auto [read, is_new] = reads_.try_emplace({offset, size});
      if (is_new) read->second = try_read(device_, {offset, size}).value_or("");
      return read->second;
    };
  }

  std::optional<iso::Extent> find(std::string_view name) { return iso::find_root_file(reader(), name); }

  std::uint64_t offset_of(std::string_view name) {
    const std::optional<iso::Extent> file = find(name);
    return file && file->size > 0 ? file->offset : iso::whole_sectors(device_.size());
  }

  Device& device_;
  const std::string& descriptor_;
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::string> reads_;
};

Placement find_without_anchor(Device& device, const std::string& descriptor, std::vector<Damage>& damage) {
  const auto not_an_image = [&](const std::string& what) {
    return Error(Error::Kind::not_an_image,
                 device.name() + " is " + what + "; give an image made by twoseek-master");
  };
  if (descriptor.find("BEA01") == 1) {
    throw Error(Error::Kind::not_an_image,
                device.name() + " has only a UDF file system; mount it, and give the mounted folder");
  }
  const Damage second_copy{
      damage_message(device, "its volume descriptor is unreadable, so a second copy was used")};
  RootDirectory root(device, descriptor);
  bool is_volume = true;
  try {
    if (!root.lists_an_archive()) throw not_an_image("an ordinary ISO image, without a twoseek index");
    if (const std::optional<Placement> found = root.placement()) {
      if (!found->rewritten || !iso::volume_size(descriptor)) damage.push_back(second_copy);
      return *found;
    }
  } catch (const iso::Malformed&) {
    is_volume = root.is_volume();
  }
  if (const std::optional<Anchor> anchor = search_ends(device)) {
    const Damage doubt{
        damage_message(device, "its newest session is unreadable, so an earlier edition may be answering"),
        true};
    damage.push_back(root.is_foreign(*anchor) ? doubt : second_copy);
    return {*anchor, *anchor};
  }
  if (is_volume || (device.size() >= volume_descriptor.end() && descriptor.empty()))
    throw Error(Error::Kind::damaged, damage_message(device, "its index cannot be found"));
  throw not_an_image("not a twoseek image");
}

}  // namespace

Placement find_placement(Device& device, std::vector<Damage>& damage) {
  std::string descriptor;
  for (int attempt = 0; attempt < 2; ++attempt) {
    descriptor = try_read(device, volume_descriptor).value_or(descriptor);
    if (const auto anchor = layout::decode_anchor(anchor_field(descriptor))) return {*anchor, *anchor};
    if (is_filled_with(descriptor, ' ') || is_filled_with(descriptor, '\0')) break;
  }
  return find_without_anchor(device, descriptor, damage);
}

}  // namespace twoseek::core
