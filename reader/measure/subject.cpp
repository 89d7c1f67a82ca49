// The things that can be timed: a file or block device, a server, or a drive's model.
#include "reader/measure/subject.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <filesystem>
#include <system_error>
#include <thread>
#include <vector>

#include "reader/drives/mechanics.hpp"
#include "twoseek/error.hpp"

namespace twoseek::measure {
namespace {

namespace fs = std::filesystem;

double seconds_taken_by(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void sleep_for(double seconds) { std::this_thread::sleep_for(std::chrono::duration<double>(seconds)); }

// Uses direct I/O where the file system has it. A mounted ISO 9660 disc has not, so there the kernel is told
// not to read ahead, and to drop each range before it is read.
class UncachedFile {
 public:
  explicit UncachedFile(std::string path)
      : path_(std::move(path)), descriptor_(::open(path_.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail("check the path, your permissions and that a disc is in the drive");
    ::posix_fadvise(descriptor_, 0, 0, POSIX_FADV_RANDOM);
    direct_ =
        ::fcntl(descriptor_, F_SETFL, O_DIRECT) == 0 && ::pread(descriptor_, room(1), alignment, 0) >= 0;
    if (!direct_) ::fcntl(descriptor_, F_SETFL, 0);
  }
  UncachedFile(const UncachedFile&) = delete;
  UncachedFile& operator=(const UncachedFile&) = delete;
  ~UncachedFile() { ::close(descriptor_); }

  bool direct() const { return direct_; }

  std::uint64_t size() const {
    const off_t end = ::lseek(descriptor_, 0, SEEK_END);
    if (end < 0) fail("give a file, a block device or a URL");
    return end;
  }

  double time(ByteRange range) {
    const auto offset = static_cast<off_t>(range.offset);
    // The whole file, as the kernel keeps any large page that a range covers only in part.
    if (!direct_) ::posix_fadvise(descriptor_, 0, 0, POSIX_FADV_DONTNEED);
    void* into = room(range.size);
    return seconds_taken_by([&] {
      if (::pread(descriptor_, into, range.size, offset) < 0) fail("measure with an undamaged disc");
    });
  }

 private:
  struct alignas(alignment) Page {
    char first = 0;
  };

  void* room(std::uint64_t bytes) {
    if (pages_.size() * alignment < bytes) pages_.resize(bytes / alignment + 1);
    return pages_.data();
  }

  [[noreturn]] void fail(const std::string& remedy) const {
    const std::string cause = std::generic_category().message(errno);
    throw Error(Error::Kind::io, "cannot read " + path_ + ": " + cause + "; " + remedy);
  }

  std::string path_;
  int descriptor_;
  bool direct_ = false;
  std::vector<Page> pages_;
};

std::string largest_file_in(const std::string& folder) {
  std::error_code ignored;
  std::string largest;
  std::uintmax_t most = 0;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (!entry.is_regular_file(ignored) || entry.file_size(ignored) <= most) continue;
    most = entry.file_size(ignored);
    largest = entry.path();
  }
  if (most == 0)
    throw Error(Error::Kind::usage, folder + " holds no file to read; name a large file instead");
  return largest;
}

}  // namespace

Subject file_subject(const std::string& path) {
  std::error_code ignored;
  const std::string name = fs::is_directory(path, ignored) ? largest_file_in(path) : path;
  if (fs::is_other(name, ignored) && !fs::is_block_file(name, ignored)) {
    throw Error(Error::Kind::usage, name + " cannot be read at random; give a file, a block device or a URL");
  }
  const auto file = std::make_shared<UncachedFile>(name);
  return {.name = name,
          .method = file->direct() ? "direct I/O" : "cached pages dropped before each read",
          .size = file->size(),
          .time =
              [file](std::span<const ByteRange> ranges) {
                double seconds = 0;
                for (const ByteRange range : ranges) seconds += file->time(range);
                return seconds;
              },
          .idle = sleep_for};
}

Subject remote_subject(const std::shared_ptr<Device>& device) {
  return {.name = device->name(),
          .method = "range requests",
          .size = device->size(),
          .remote = true,
          .time =
              [device](std::span<const ByteRange> ranges) {
                return seconds_taken_by([&] { device->read(ranges); });
              },
          .idle = sleep_for};
}

Subject model_subject(const DriveProfile& drive) {
  const auto model = std::make_shared<DriveModel>(drive);
  return {.name = drive.name,
          .method = "simulated",
          .size = drives::spins(drive) ? drive.layer_bytes * drive.layers : std::uint64_t{1} << 30,
          .remote = !drives::spins(drive) && drive.parallel > 1,
          .time = [model](std::span<const ByteRange> ranges) { return model->read(ranges).seconds(); },
          .idle = [model](double seconds) { model->idle(seconds); }};
}

}  // namespace twoseek::measure
