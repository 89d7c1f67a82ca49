// A folder to extract into, which no path or link can lead out of.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "twoseek/archive.hpp"

namespace twoseek::cli {

// One entry cannot be made, but others may be. A failure of the whole destination is a plain Error.
class EntryRefused : public Error {
 public:
  using Error::Error;
};

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int get() const { return number_; }

 private:
  int number_;
};

// Every path is walked a name at a time from the folder's descriptor, following no link. Entries are made
// under a passing name and then renamed, so none is seen half written, and none is written through.
class Destination {
 public:
  class File {
   public:
    // Bytes that are never written read as zeros.
    void write(std::uint64_t offset, std::string_view bytes) const;

   private:
    friend class Destination;
    Descriptor descriptor_;
    std::string path_;
  };

  // Makes the folder if need be.
  Destination(const std::string& folder, bool replace);
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;

  // Whether something stands at the path, even a broken link.
  bool holds(const std::string& path);

  // `fill` writes the bytes and returns what to add to the file's name, or nothing to give the file up.
  void add_file(const Document& document, const std::function<std::optional<std::string>(const File&)>& fill);
  void add_link(const Document& document);
  void add_folder(const Document& document);

 private:
  bool enter_parent(const std::string& path, bool create);
  void publish(const std::string& path, std::int64_t modified);

  Descriptor root_;
  bool replace_;
  std::string passing_name_;
  std::string parent_path_;  // neighbours come together, so the last folder is kept open
  Descriptor parent_;
};

}  // namespace twoseek::cli
