// A file or block device. It is read with pread and never mapped, so that a scratch is an error, not a
// signal.
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "twoseek/device.hpp"
#include "twoseek/error.hpp"

namespace twoseek {
namespace {

class File final : public Device {
 public:
  explicit File(std::string path) : path_(std::move(path)) {
    struct stat status{};
    if (::stat(path_.c_str(), &status) != 0) fail_to_open();
    if (!S_ISREG(status.st_mode) && !S_ISBLK(status.st_mode)) {
      throw Error(Error::Kind::not_an_image,
                  path_ + " is neither a file nor a drive; give an image made by twoseek-master");
    }
    descriptor_ = ::open(path_.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail_to_open();
    size_ = std::max<off_t>(::lseek(descriptor_, 0, SEEK_END), 0);
    ::posix_fadvise(descriptor_, 0, 0, POSIX_FADV_RANDOM);
  }

  ~File() override { ::close(descriptor_); }

  std::string name() const override { return path_; }
  std::uint64_t size() override { return size_; }

 private:
  std::string fetch(ByteRange range) override {
    std::string bytes(std::min(range.size, size_ - std::min(range.offset, size_)), '\0');
    for (std::size_t done = 0; done < bytes.size();) {
      const ssize_t got = ::pread(descriptor_, bytes.data() + done, bytes.size() - done,
                                  static_cast<off_t>(range.offset + done));
      if (got == 0) return bytes.erase(done);
      if (got < 0 && errno != EINTR) fail_to_read(range.offset + done);
      done += std::max<ssize_t>(got, 0);
    }
    return bytes;
  }

  [[noreturn]] void fail_to_open() const {
    const int cause = errno;
    const char* remedy = cause == EACCES      ? "ask for the right to read it"
                         : cause == ENOMEDIUM ? "put the disc in the drive"
                                              : "check the path of the image";
    throw Error(Error::Kind::io,
                "cannot open " + path_ + ": " + std::generic_category().message(cause) + "; " + remedy);
  }

  [[noreturn]] void fail_to_read(std::uint64_t offset) const {
    const int cause = errno;
    const bool bad_sector = cause == EIO || cause == EILSEQ || cause == ENODATA;
    throw Error(bad_sector ? Error::Kind::damaged : Error::Kind::io,
                "cannot read " + path_ + " at byte " + std::to_string(offset) + ": " +
                    std::generic_category().message(cause) + "; check the disc and the drive");
  }

  std::string path_;
  int descriptor_ = -1;
  std::uint64_t size_ = 0;
};

}  // namespace

std::shared_ptr<Device> open_file(const std::string& path) { return std::make_shared<File>(path); }

}  // namespace twoseek
