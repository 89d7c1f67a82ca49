// Finds out whether a URL names an image or a folder with the files of a disc.
#include "reader/http/http.hpp"

#include <atomic>
#include <mutex>
#include <utility>

#include "iso/locator.hpp"
#include "layout/anchor.hpp"
#include "reader/core/damage.hpp"
#include "reader/core/disc_files.hpp"
#include "reader/core/renamed_files.hpp"
#include "reader/core/volume_descriptor.hpp"
#include "reader/http/hosted_file.hpp"

namespace twoseek::devices {
namespace {

// A file of a web folder whose absence is damage, as it is in a local folder. The server is asked only once.
class OptionalFile final : public Device {
 public:
  explicit OptionalFile(const Url& url) : file_(open_hosted_file(url)) {}

  std::string name() const override { return file_->name(); }
  std::uint64_t size() override { return file_->size(); }

  // What the server said, if it has no such file.
  std::string refusal() const {
    const std::lock_guard lock(mutex_);
    return refusal_;
  }

 private:
  std::string fetch(ByteRange range) override { return std::move(fetch_batch({&range, 1}).front()); }

  std::vector<std::string> fetch_batch(std::span<const ByteRange> ranges) override {
    const std::lock_guard lock(mutex_);
    try {
      if (refusal_.empty()) {
        std::vector<std::string> parts = file_->read(ranges);
        was_served_ = true;
        return parts;
      }
    } catch (const NotServed& error) {
      if (was_served_) throw;
      refusal_ = error.what();
    }
    throw Error(Error::Kind::damaged, refusal_);
  }

  std::shared_ptr<Device> file_;
  mutable std::mutex mutex_;
  bool was_served_ = false;
  std::string refusal_;
};

// A disc that was copied from a mount without Rock Ridge has its names in lower case.
std::string spelt(std::string_view path, bool lower_case) {
  std::string name(path);
  for (char& byte : name) {
    if (lower_case && byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return name;
}

// Throws NotServed if the folder holds no disc.
std::shared_ptr<Device> open_web_folder(const Url& folder) {
  std::string cause;
  for (const bool lower_case : {false, true}) {
    const auto index = std::make_shared<OptionalFile>(folder.child(spelt(layout::index_file, lower_case)));
    const auto open = [=](std::string_view path) -> std::shared_ptr<Device> {
      if (path == layout::index_file) return index;
      const Url url = folder.child(spelt(path, lower_case));
      return path == layout::documents_file ? open_hosted_file(url) : std::make_shared<OptionalFile>(url);
    };
    if (auto disc = core::unless_damaged([&] { return core::join_disc_files(folder.redacted(), open); }))
      return *disc;
    if (!lower_case) cause = index->refusal();
  }
  if (cause.empty()) cause = "its INDEX.DAT is not twoseek's; check the URL";
  throw NotServed(folder.redacted() + " is neither an image nor a folder with a disc's files: " + cause);
}

// The URL of the page or of one of the disc's files stands for their folder.
bool is_file_of_a_disc(const Url& url) {
  const std::string name = core::plain_disc_name(url.last_name());
  return name == layout::index_file || name == layout::documents_file || name == layout::spare_file ||
         name.ends_with(".HTM") || name.ends_with(".HTML");
}

// The first read decides. It tries first what the URL looks like, so that opening takes two requests.
class ImageOrFolder final : public Device {
 public:
  explicit ImageOrFolder(Url url) : url_(std::move(url)), image_(open_hosted_file(url_)) {}

  std::string name() const override { return url_.redacted(); }
  std::uint64_t size() override { return chosen().size(); }

 private:
  std::string fetch(ByteRange range) override {
    Device& device = chosen();
    if (range == core::volume_descriptor && has_descriptor_.exchange(false)) return std::move(descriptor_);
    return device.read(range);
  }

  std::vector<std::string> fetch_batch(std::span<const ByteRange> ranges) override {
    return chosen().read(ranges);
  }

  Device& chosen() {
    const std::lock_guard lock(mutex_);
    if (!chosen_) chosen_ = choose();
    return *chosen_;
  }

  std::shared_ptr<Device> choose() {
    const bool is_inside = is_file_of_a_disc(url_);
    const bool image_first = !is_inside && !url_.last_name().empty();
    if (image_first && is_image()) return image_;
    try {
      return open_web_folder(is_inside ? url_.parent() : url_);
    } catch (const NotServed&) {
      // A file without a volume descriptor may still be an image, and a damaged one.
      if (image_first ? has_descriptor_.load() : is_image()) return image_;
      throw;
    }
  }

  bool is_image() {
    try {
      descriptor_ = core::try_read(*image_, core::volume_descriptor).value_or("");
    } catch (const NotServed&) {
      return false;
    }
    has_descriptor_ = !descriptor_.empty();
    return iso::volume_size(descriptor_).has_value();
  }

  const Url url_;
  const std::shared_ptr<Device> image_;
  std::mutex mutex_;
  std::shared_ptr<Device> chosen_;
  std::string descriptor_;  // as choosing read it, for the first read that wants it
  std::atomic<bool> has_descriptor_ = false;
};

}  // namespace

std::shared_ptr<Device> open_url(const std::string& url) {
  Url parts(url);
  if (core::plain_disc_name(parts.last_name()).ends_with(".ISO")) return open_hosted_file(parts);
  return std::make_shared<ImageOrFolder>(std::move(parts));
}

}  // namespace twoseek::devices
