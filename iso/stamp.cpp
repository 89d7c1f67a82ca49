// Replaces what libarchive takes from the clock and the machine in a finished image.
#include "iso/stamp.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <ctime>
#include <string>
#include <system_error>

#include "iso/directory.hpp"
#include "iso/names.hpp"

namespace twoseek::iso {
namespace {

struct Field {
  std::uint64_t position;
  std::size_t size;
};

constexpr Field system_field{8, 32};
constexpr Field volume_field{40, 32};
constexpr Field preparer_field{446, 128};
constexpr std::uint64_t descriptor_date_positions[] = {813, 830, 864};  // created, modified, effective
constexpr std::uint64_t record_date_position = 18;
constexpr std::size_t record_date_size = 7;

std::string read_at(int descriptor, std::uint64_t offset, std::uint64_t size) {
  std::string bytes(size, '\0');
  const ssize_t done = ::pread(descriptor, bytes.data(), size, static_cast<off_t>(offset));
  if (done < 0) throw std::system_error(errno, std::generic_category(), "cannot read the image back");
  bytes.resize(done);
  return bytes;
}

class Stamper {
 public:
  Stamper(int descriptor, std::int64_t date) : descriptor_(descriptor) {
    const std::time_t seconds = recordable_time(date);
    std::tm time{};
    ::gmtime_r(&seconds, &time);
    // Both forms end with the offset from UTC, a zero byte.
    for (const int part :
         {time.tm_year, time.tm_mon + 1, time.tm_mday, time.tm_hour, time.tm_min, time.tm_sec, 0}) {
      record_date_ += static_cast<char>(part);
    }
    std::strftime(descriptor_date_.data(), descriptor_date_.size(), "%Y%m%d%H%M%S00", &time);
  }

  // Returns the offset of the tree's descriptor.
  std::uint64_t stamp_tree(Tree tree, const std::u16string& name) const {
    const Descriptor found = find_descriptor(read_, tree).value();
    write_text(found.offset, system_field, tree, u"");
    write_text(found.offset, volume_field, tree, name);
    write_text(found.offset, preparer_field, tree, u"");
    for (const auto position : descriptor_date_positions) {
      write_at(descriptor_, found.offset + position, descriptor_date_);
    }
    write_at(descriptor_, found.offset + root_record_position + record_date_position, record_date_);
    // The root is also its own "." and "..", and the ".." of each folder in it.
    for_each_record(read_, found.root, [&](const Record& entry) {
      if (entry.is_self() || entry.is_parent()) {
        stamp_record(entry);
      } else if (entry.folder) {
        for_each_record(read_, {entry.extent.offset, sector_size}, [&](const Record& inner) {
          if (inner.is_parent()) stamp_record(inner);
        });
      }
    });
    return found.offset;
  }

 private:
  void write_text(std::uint64_t offset, Field field, Tree tree, std::u16string text) const {
    text.resize(tree == Tree::joliet ? field.size / 2 : field.size, u' ');
    std::string bytes;
    for (const char16_t unit : text) {
      if (tree == Tree::joliet) bytes += static_cast<char>(unit >> 8);
      bytes += static_cast<char>(unit);
    }
    write_at(descriptor_, offset + field.position, bytes);
  }

  void stamp_record(const Record& record) const {
    write_at(descriptor_, record.offset + record_date_position, record_date_);
    // A Rock Ridge entry is a two-letter tag, its length and a version. TF goes on with flags, then dates.
    const std::uint64_t start = record.offset + 34;  // after a one-byte identifier
    const std::string_view entries = record.system_use;
    for (std::size_t at = 0; at + 4 <= entries.size() && entries[at + 2] != 0;) {
      const std::size_t end = at + static_cast<unsigned char>(entries[at + 2]);
      if (entries.substr(at, 2) == "TF") {
        for (std::size_t date = at + 5; date + record_date_size <= end; date += record_date_size) {
          write_at(descriptor_, start + date, record_date_);
        }
      }
      at = end;
    }
  }

  int descriptor_;
  Read read_ = [this](std::uint64_t offset, std::uint64_t size) {
    return read_at(descriptor_, offset, size);
  };
  std::string record_date_;
  std::string descriptor_date_ = std::string(17, '\0');
};

}  // namespace

std::int64_t recordable_time(std::int64_t seconds) {
  constexpr std::int64_t start_of_1900 = -2'208'988'800;
  constexpr std::int64_t end_of_2155 = 5'869'583'999;
  return std::clamp(seconds, start_of_1900, end_of_2155);
}

void write_at(int descriptor, std::uint64_t offset, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t done = ::pwrite(descriptor, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (done < 0 && errno == EINTR) continue;
    if (done < 0) throw std::system_error(errno, std::generic_category(), "cannot write the image");
    bytes.remove_prefix(done);
    offset += done;
  }
}

void stamp(int descriptor, std::string_view label, std::int64_t date) {
  const Stamper stamper(descriptor, date);
  stamper.stamp_tree(Tree::primary, primary_volume_name(label));
  const std::uint64_t joliet = stamper.stamp_tree(Tree::joliet, joliet_volume_name(label));
  // After the terminator, which follows the Joliet descriptor, libarchive notes its version and the time.
  write_at(descriptor, joliet + 2 * sector_size, std::string(sector_size, '\0'));
}

}  // namespace twoseek::iso
