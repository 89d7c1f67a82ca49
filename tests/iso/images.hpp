// Writes small ISO images for the tests, and reads them from memory.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <memory>

#include "iso/locator.hpp"
#include "iso/writer.hpp"
#include "tests/support/files.hpp"

namespace twoseek::test {

constexpr std::int64_t iso_date = 1'000'000'000;

class IsoFixture {
 public:
  explicit IsoFixture(const std::string& label = "Test")
      : descriptor_(::open(path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0600)),
        writer(descriptor_, {label, iso_date, folder.path()}) {}
  ~IsoFixture() { ::close(descriptor_); }

  void add(const std::string& name, const std::string& bytes, bool executable = false) {
    writer.add(name, bytes.size(), iso_date - 86'400, executable,
               [&](const iso::Sink& sink) { sink(bytes); });
  }

  std::string finish() {
    const std::uint64_t size = writer.finish();
    std::string image = read_file(path);
    BOOST_TEST(image.size() == size);
    return image;
  }

  TempFolder folder;
  std::string path = folder / "test.iso";

 private:
  int descriptor_;

 public:
  iso::Writer writer;
};

inline iso::Read reader_of(const std::string& image) {
  return [&image](std::uint64_t offset, std::uint64_t size) {
    return offset < image.size() ? image.substr(offset, size) : std::string();
  };
}

inline Files located_files(const std::string& image) {
  Files files;
  for (const auto& [path, extent] : iso::list_files(reader_of(image))) {
    files[path] = image.substr(extent.offset, extent.size);
  }
  return files;
}

}  // namespace twoseek::test
