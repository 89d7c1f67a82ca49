// The stand-ins for libc's reading functions.
#include "tests/bench/engines/read_log.hpp"

#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <utility>

namespace twoseek::bench {
namespace {

struct Watched {
  dev_t device = 0;
  ino_t inode = 0;
  std::uint64_t start = 0;
};

bool watching = false;
std::vector<Watched> watched;
std::vector<ByteRange> reads;

void note(int descriptor, off_t offset, ssize_t size) {
  struct stat status{};
  if (size <= 0 || ::fstat(descriptor, &status) != 0) return;
  for (const Watched& file : watched) {
    if (file.device != status.st_dev || file.inode != status.st_ino) continue;
    reads.push_back({file.start + offset, static_cast<std::uint64_t>(size)});
  }
}

}  // namespace

void watch_reads(const std::vector<fs::path>& files) {
  watching = !files.empty();
  watched.clear();
  reads.clear();
  std::uint64_t start = 0;
  for (const fs::path& path : files) {
    struct stat status{};
    if (::stat(path.c_str(), &status) != 0) throw std::runtime_error("cannot find " + path.string());
    watched.push_back({status.st_dev, status.st_ino, start});
    start += status.st_size;
  }
}

std::vector<ByteRange> take_watched_reads() { return std::exchange(reads, {}); }

}  // namespace twoseek::bench

extern "C" ssize_t pread(int descriptor, void* into, size_t size, off_t offset) {
  const ssize_t got = ::syscall(SYS_pread64, descriptor, into, size, offset);
  if (twoseek::bench::watching) twoseek::bench::note(descriptor, offset, got);
  return got;
}

extern "C" ssize_t pread64(int descriptor, void* into, size_t size, off64_t offset) {
  return pread(descriptor, into, size, offset);
}

extern "C" ssize_t read(int descriptor, void* into, size_t size) {
  const ssize_t got = ::syscall(SYS_read, descriptor, into, size);
  if (twoseek::bench::watching && got > 0) {
    twoseek::bench::note(descriptor, ::lseek(descriptor, 0, SEEK_CUR) - got, got);
  }
  return got;
}
