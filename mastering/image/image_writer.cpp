// The order of the files on the disc, and the anchors that point to them.
#include "mastering/image/image_writer.hpp"

#include <unistd.h>

#include "iso/locator.hpp"
#include "iso/stamp.hpp"
#include "layout/checksum.hpp"
#include "mastering/image/listed_files.hpp"
#include "mastering/image/script_copy.hpp"

namespace twoseek::mastering {
namespace {

static_assert(layout::anchor_offset == iso::application_use_offset &&
              layout::anchor_size <= iso::application_use_size);

// The index file and the spare file both start with an anchor, the head and the tables.
std::uint64_t front_size(const ImageParts& parts) {
  return layout::anchor_size + parts.head.size() + parts.store.tables.directory.tables_size();
}

// The anchor is not known until the image is written, so its place is left blank.
void copy_front(const ImageParts& parts, const ByteSink& sink) {
  sink(std::string(layout::anchor_size, '\0'));
  sink(parts.head);
  std::uint64_t offset = 0;
  for (const std::string& unit : parts.store.tables.units) {
    sink(layout::seal(unit, layout::unit_seed(parts.identity, layout::Region::tables, offset)));
    offset += unit.size() + layout::checksum_size;
  }
}

std::string seal_manifest(const ImageParts& parts, const layout::Manifest& manifest) {
  return layout::seal(
      layout::encode_manifest(manifest),
      layout::unit_seed(parts.identity, layout::Region::tables, parts.store.tables.directory.tables_size()));
}

std::uint64_t write_files(const ImageParts& parts, const iso::Volume& volume, int descriptor,
                          layout::Manifest& manifest, const Warn& warn, const Progress& progress) {
  iso::Writer writer(descriptor, volume);
  const std::uint64_t total = parts.least_size();
  std::uint64_t done = 0;
  const auto add = [&](std::string_view name, std::uint64_t size, const iso::Producer& produce) {
    writer.add(std::string(name), size, volume.date, false, [&](const iso::Sink& sink) {
      produce([&](std::string_view bytes) {
        sink(bytes);
        progress("Writing the image", done += bytes.size(), total);
      });
    });
  };
  add(layout::index_file, parts.index_size(), [&](const ByteSink& sink) { parts.copy_index(sink); });
  add(layout::documents_file, parts.store.size(), [&](const ByteSink& sink) { parts.copy_documents(sink); });
  for (const CompanionFile& file : parts.companions) {
    add_listed_file(writer, manifest, file.name, file.bytes.size(), volume.date, file.executable,
                    [&](const ByteSink& sink) { sink(file.bytes); });
  }
  if (parts.script_copy_bytes > 0) {
    make_script_copy(parts, [&](const std::string& path, std::string_view script) {
      add_listed_file(writer, manifest, path, script.size(), volume.date, false,
                      [&](const ByteSink& sink) { sink(script); });
      progress("Writing the image", done += script.size(), total);
    });
  }
  parts.plain_files.write(writer, manifest, warn);
  const std::string unfinished = seal_manifest(parts, manifest);
  add(layout::spare_file, front_size(parts) + unfinished.size(), [&](const ByteSink& sink) {
    copy_front(parts, sink);
    sink(unfinished);
  });
  return writer.finish();
}

std::string read_back(int descriptor, layout::Extent extent) {
  std::string bytes(extent.size, '\0');
  const ssize_t got = ::pread(descriptor, bytes.data(), extent.size, static_cast<off_t>(extent.offset));
  if (got < 0) throw std::system_error(errno, std::generic_category());
  return bytes.erase(got);
}

layout::Extent find_file(int descriptor, std::string_view name) {
  const auto read = [&](std::uint64_t offset, std::uint64_t size) {
    return read_back(descriptor, {offset, size});
  };
  const iso::Extent extent = iso::find_root_file(read, name).value();
  return {extent.offset, extent.size};
}

// The descriptors can be summed only once the anchor stands in them.
void finish_manifest(const ImageParts& parts, const layout::Anchor& anchor, int descriptor,
                     layout::Manifest& manifest) {
  manifest.places(anchor);  // throws if libarchive laid the files out in another way
  for (std::size_t run = 0; run < layout::volume_runs; ++run) {
    manifest.volume_sums[run] = layout::checksum(read_back(descriptor, layout::volume_run(anchor, run)), 0);
  }
  iso::write_at(descriptor, anchor.spare.offset + front_size(parts), seal_manifest(parts, manifest));
}

}  // namespace

std::uint64_t ImageParts::index_size() const { return front_size(*this) + pages.size(); }

void ImageParts::copy_index(const ByteSink& sink) const {
  copy_front(*this, sink);
  pages.copy_to(sink);
}

void ImageParts::copy_documents(const ByteSink& sink) const {
  store.searched.copy_to(sink, identity, 0);
  store.carried.copy_to(sink, identity, store.searched.size());
}

std::uint64_t ImageParts::least_size() const {
  std::uint64_t size =
      index_size() + store.size() + script_copy_bytes + plain_files.least_size() + front_size(*this);
  for (const CompanionFile& file : companions) size += file.bytes.size();
  return size + iso::primary_descriptor_offset + iso::padding_sectors * iso::sector_size;
}

layout::Anchor write_image(const ImageParts& parts, const iso::Volume& volume, const OutputFile& output,
                           const Warn& warn, const Progress& progress) {
  try {
    layout::Manifest manifest;
    layout::Anchor anchor;
    anchor.identity = parts.identity;
    anchor.head_size = parts.head.size();
    anchor.image_size = write_files(parts, volume, output.descriptor(), manifest, warn, progress);
    anchor.index = find_file(output.descriptor(), layout::index_file);
    anchor.documents = find_file(output.descriptor(), layout::documents_file);
    anchor.spare = find_file(output.descriptor(), layout::spare_file);
    for (const std::uint64_t offset : {layout::anchor_offset, anchor.index.offset, anchor.spare.offset}) {
      iso::write_at(output.descriptor(), offset, layout::encode_anchor(anchor));
    }
    finish_manifest(parts, anchor, output.descriptor(), manifest);
    return anchor;
  } catch (const iso::SpoolError& error) {
    throw scratch_error("write", volume.temp, error.code());
  } catch (const std::system_error& error) {
    output.fail(error.code());
  }
}

}  // namespace twoseek::mastering
