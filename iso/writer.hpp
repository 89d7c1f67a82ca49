// Writes an ISO 9660 image with Rock Ridge and Joliet names, through libarchive.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>

namespace twoseek::iso {

// Times are seconds since 1970, UTC. Those outside ISO 9660's years, 1900 to 2155, are moved to the edge.
struct Volume {
  std::string label;  // any UTF-8; the volume names are derived from it
  std::int64_t date = 0;
  std::filesystem::path temp;  // holds a nameless copy of all the data until the Writer is gone
};

using Sink = std::function<void(std::string_view)>;
using Producer = std::function<void(const Sink&)>;

// The temporary folder could not take the data. Any other std::system_error is about the image itself.
class SpoolError : public std::system_error {
 public:
  using std::system_error::system_error;
};

// The same calls give the same bytes, whatever the clock, time zone, locale and user. Files' data lies in the
// order added, each file contiguous from a sector's start. After an exception the Writer can only be
// destroyed.
//
// Paths are relative, and either short ASCII names or results of PlainNames: libarchive is not safe with
// others. Folders on the way are made as needed.
//
// libarchive takes its temporary folder and time zone from the environment alone, so TMPDIR and TZ are
// changed for moments. No other thread may use the environment during a call, except while a producer runs.
class Writer {
 public:
  // The descriptor is an empty file, open for reading and writing. It stays the caller's.
  Writer(int descriptor, Volume volume);
  ~Writer();

  // The producer must give the sink exactly `size` bytes, or std::length_error is thrown.
  void add(const std::string& path, std::uint64_t size, std::int64_t modified, bool executable,
           const Producer& producer);

  // Returns false, and adds nothing, for a target that Rock Ridge as libarchive writes it would not keep.
  bool add_link(const std::string& path, const std::string& target, std::int64_t modified);

  // Does nothing if the folder is there already.
  void add_folder(const std::string& path, std::int64_t modified);

  // Writes the image, and returns its size with the padding.
  std::uint64_t finish();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace twoseek::iso
