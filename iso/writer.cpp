// Writes an ISO 9660 image through libarchive.
#include "iso/writer.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <cerrno>
#include <mutex>
#include <stdexcept>
#include <unordered_set>

#include "iso/ambient.hpp"
#include "iso/names.hpp"
#include "iso/stamp.hpp"

namespace twoseek::iso {
namespace {

std::mutex environment_mutex;

using Entry = std::unique_ptr<archive_entry, decltype(&archive_entry_free)>;

Entry make_entry(const std::string& path, mode_t mode, std::int64_t modified) {
  Entry entry(archive_entry_new(), archive_entry_free);
  if (!entry) throw std::bad_alloc();
  archive_entry_copy_pathname(entry.get(), path.c_str());
  archive_entry_set_mode(entry.get(), mode);
  archive_entry_set_nlink(entry.get(), 1);
  archive_entry_set_mtime(entry.get(), recordable_time(modified), 0);
  return entry;
}

}  // namespace

class Writer::State {
 public:
  State(int descriptor, Volume volume) : descriptor_(descriptor), volume_(std::move(volume)) {
    if (!archive_) throw std::bad_alloc();
    const ThreadLocale locale(ThreadLocale::Names::utf8);
    check(archive_write_set_format_iso9660(handle()));
    check(archive_write_set_options(handle(), "iso-level=3,rockridge,joliet,pad,application-id=TWOSEEK"));
    check(archive_write_set_bytes_per_block(handle(), 0));
    check(archive_write_open2(handle(), this, nullptr, write_out, nullptr, nullptr));
  }

  // Left alone, libarchive would finish an abandoned image; if only told to fail, it would leak.
  ~State() {
    if (closed_) return;
    descriptor_ = -1;
    archive_write_fail(handle());
    archive_write_close(handle());
  }

  // libarchive would date the folders that it makes itself by the clock.
  void make_folders(const std::string& path, std::int64_t modified) {
    if (path.empty() || folders_.contains(path)) return;
    begin(make_entry(path, AE_IFDIR | 0555, modified));
    folders_.insert(path);
  }

  void begin(const Entry& entry) {
    const std::string path = archive_entry_pathname(entry.get());
    if (const auto slash = path.rfind('/'); slash != std::string::npos) {
      make_folders(path.substr(0, slash), volume_.date);
    }
    const ThreadLocale locale(ThreadLocale::Names::utf8);
    if (spooling_ || archive_entry_filetype(entry.get()) != AE_IFREG) {
      check(archive_write_header(handle(), entry.get()));
      return;
    }
    // The first file's header creates the spool, and unlinks it at once.
    const std::scoped_lock lock(environment_mutex);
    const Variable temp("TMPDIR", volume_.temp.empty() ? "." : volume_.temp.c_str());
    check(archive_write_header(handle(), entry.get()));
    spooling_ = true;
  }

  void write(std::string_view bytes) {
    if (bytes.empty()) return;
    if (archive_write_data(handle(), bytes.data(), bytes.size()) != std::ssize(bytes)) fail();
  }

  void end() { check(archive_write_finish_entry(handle())); }

  std::uint64_t finish() {
    {
      const ThreadLocale locale(ThreadLocale::Names::utf8);
      const std::scoped_lock lock(environment_mutex);
      const Variable temp("TMPDIR", volume_.temp.empty() ? "." : volume_.temp.c_str());
      const Variable zone("TZ", "UTC0");
      closed_ = true;
      check(archive_write_close(handle()));
    }
    stamp(descriptor_, volume_.label, volume_.date);
    return size_;
  }

 private:
  archive* handle() const { return archive_.get(); }

  static la_ssize_t write_out(archive*, void* self, const void* bytes, std::size_t size) {
    auto& state = *static_cast<State*>(self);
    try {
      write_at(state.descriptor_, state.size_, {static_cast<const char*>(bytes), size});
    } catch (...) {
      state.output_failure_ = std::current_exception();
      return -1;
    }
    state.size_ += size;
    return static_cast<la_ssize_t>(size);
  }

  // A warning means that something was left out, so it is a failure too.
  void check(int status) const {
    if (status != ARCHIVE_OK || output_failure_) fail();
  }

  [[noreturn]] void fail() const {
    if (output_failure_) std::rethrow_exception(output_failure_);
    const char* text = archive_error_string(handle());
    const std::string cause = text != nullptr ? text : "unknown failure";
    const int code = archive_errno(handle());
    if (code == ENOMEM) throw std::bad_alloc();
    if (code > 0 && cause.find("temporary file") != std::string::npos) {
      throw SpoolError(code, std::generic_category(),
                       "cannot use a temporary file in " + volume_.temp.string());
    }
    throw std::runtime_error("libarchive cannot write the image: " + cause);
  }

  int descriptor_;
  Volume volume_;
  std::uint64_t size_ = 0;
  bool spooling_ = false;
  bool closed_ = false;
  std::exception_ptr output_failure_;
  std::unordered_set<std::string> folders_;
  std::unique_ptr<archive, decltype(&archive_write_free)> archive_{archive_write_new(), archive_write_free};
};

Writer::Writer(int descriptor, Volume volume)
    : state_(std::make_unique<State>(descriptor, std::move(volume))) {}

Writer::~Writer() = default;

void Writer::add(const std::string& path, std::uint64_t size, std::int64_t modified, bool executable,
                 const Producer& producer) {
  const Entry entry = make_entry(path, AE_IFREG | (executable ? 0555 : 0444), modified);
  archive_entry_set_size(entry.get(), static_cast<la_int64_t>(size));
  state_->begin(entry);
  // libarchive would silently cut a long file and fill a short one with zeros.
  std::uint64_t left = size;
  producer([&](std::string_view bytes) {
    if (bytes.size() > left) throw std::length_error(path + " is longer than was announced");
    state_->write(bytes);
    left -= bytes.size();
  });
  if (left != 0) throw std::length_error(path + " is shorter than was announced");
  state_->end();
}

bool Writer::add_link(const std::string& path, const std::string& target, std::int64_t modified) {
  if (!is_recordable_target(target)) return false;
  const Entry entry = make_entry(path, AE_IFLNK | 0555, modified);
  archive_entry_copy_symlink(entry.get(), target.c_str());
  state_->begin(entry);
  return true;
}

void Writer::add_folder(const std::string& path, std::int64_t modified) {
  state_->make_folders(path, modified);
}

std::uint64_t Writer::finish() { return state_->finish(); }

}  // namespace twoseek::iso
