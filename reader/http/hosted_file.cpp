// Runs batches of range requests over kept connections, with retries, and notices a file that changes.
#include "reader/http/hosted_file.hpp"

#include <algorithm>
#include <mutex>
#include <new>
#include <vector>

#include "iso/locator.hpp"
#include "reader/core/volume_descriptor.hpp"
#include "reader/http/libcurl.hpp"
#include "reader/http/request.hpp"

namespace twoseek::devices {
namespace {

using Clock = std::chrono::steady_clock;

// One of the requests that run at once. Between attempts it has no `request`.
struct Slot {
  std::size_t index = 0;  // in the batch
  unsigned attempts = 0;
  Clock::time_point not_before;
  bool redirected = false;  // went straight to where an earlier redirect led
  std::unique_ptr<RangeRequest> request;
  bool done = false;
};

// A host or a cache in between may mark the same tag as weak in one answer and not in the next.
std::string_view without_weakness(std::string_view etag) {
  return etag.substr(etag.starts_with("W/") ? 2 : 0);
}

bool changed(const FileVersion& before, const FileVersion& now) {
  if (before.size && now.size && before.size != now.size) return true;
  if (!before.etag.empty() && !now.etag.empty())
    return without_weakness(before.etag) != without_weakness(now.etag);
  return !before.modified.empty() && !now.modified.empty() && before.modified != now.modified;
}

CURLM* new_multi() {
  CURLM* multi = libcurl().multi_init();
  if (multi == nullptr) throw std::bad_alloc();
  return multi;
}

class HttpDevice final : public Device {
 public:
  HttpDevice(const Url& url, const HttpOptions& options)
      : multi_(new_multi(), libcurl().multi_cleanup),
        url_(url.for_request()),
        name_(url.redacted()),
        options_(options),
        target_(url_) {
    // By default the cache shrinks with the number of running requests, and a single read would empty it.
    libcurl().multi_setopt(multi_.get(), CURLMOPT_MAXCONNECTS, 2L * options_.parallel);
  }

  std::string name() const override { return name_; }

  // Where the host does not tell, an image is taken to be as long as its volume descriptor says.
  std::uint64_t size() override {
    const std::lock_guard lock(mutex_);
    const ByteRange first_byte{0, 1};
    if (!version_) run({&first_byte, 1});
    if (version_ && !version_->size && !volume_size_) run({&core::volume_descriptor, 1});
    return version_ && version_->size ? *version_->size : std::max(volume_size_.value_or(0), furthest_);
  }

 private:
  std::string fetch(ByteRange range) override { return std::move(fetch_batch({&range, 1}).front()); }

  std::vector<std::string> fetch_batch(std::span<const ByteRange> ranges) override {
    const std::lock_guard lock(mutex_);
    return run(ranges);
  }

  std::vector<std::string> run(std::span<const ByteRange> ranges) {
    std::vector<std::string> parts(ranges.size());
    std::vector<Slot> slots;
    for (std::size_t next = 0;;) {
      for (; next < ranges.size() && slots.size() < options_.parallel; ++next) {
        if (ranges[next].size > 0) slots.push_back({.index = next});
      }
      if (slots.empty()) return parts;
      const std::chrono::milliseconds patience = start_due(slots, ranges);
      int running = 0;
      check(libcurl().multi_perform(multi_.get(), &running));
      if (!collect(slots, ranges, parts)) {
        check(libcurl().multi_poll(multi_.get(), nullptr, 0, static_cast<int>(patience.count()), nullptr));
      }
      std::erase_if(slots, [](const Slot& slot) { return slot.done; });
    }
  }

  // Returns how long it is until the next one is due.
  std::chrono::milliseconds start_due(std::vector<Slot>& slots, std::span<const ByteRange> ranges) {
    const Clock::time_point now = Clock::now();
    std::chrono::milliseconds patience{1000};
    for (Slot& slot : slots) {
      if (slot.request) continue;
      slot.not_before = std::max(slot.not_before, quiet_until_);
      if (slot.not_before > now) {
        patience = std::min(patience, std::chrono::ceil<std::chrono::milliseconds>(slot.not_before - now));
        continue;
      }
      slot.redirected = target_ != url_;
      slot.request = std::make_unique<RangeRequest>(multi_.get(), target_, ranges[slot.index], options_);
    }
    return patience;
  }

  // Returns whether any request has ended.
  bool collect(std::vector<Slot>& slots, std::span<const ByteRange> ranges, std::vector<std::string>& parts) {
    bool any = false;
    int queued = 0;
    while (const CURLMsg* message = libcurl().multi_info_read(multi_.get(), &queued)) {
      Slot& slot = *std::find_if(slots.begin(), slots.end(), [message](const Slot& candidate) {
        return candidate.request && candidate.request->handle() == message->easy_handle;
      });
      Answer answer = slot.request->finish(message->data.result);
      slot.request.reset();
      any = true;
      if (answer.kind == Answer::Kind::bytes) {
        remember(ranges[slot.index], answer);
        parts[slot.index] = std::move(answer.bytes);
        slot.done = true;
      } else {
        plan_retry(slot, answer);
      }
    }
    return any;
  }

  void remember(ByteRange range, const Answer& answer) {
    if (range == core::volume_descriptor) volume_size_ = iso::volume_size(answer.bytes).value_or(0);
    if (!answer.bytes.empty()) furthest_ = std::max(furthest_, range.offset + answer.bytes.size());
    if (!answer.final_url.empty()) target_ = answer.final_url;
    if (!answer.version) return;
    if (!version_) version_ = answer.version;
    if (changed(*version_, *answer.version)) {
      throw Error(Error::Kind::io, name_ + " changed on the server while it was being read; open it again");
    }
    if (!version_->size) version_->size = answer.version->size;
  }

  void plan_retry(Slot& slot, const Answer& answer) {
    target_ = url_;
    // A redirect often leads to a signed address that expires; the first URL then gives a fresh one.
    const bool expired = slot.redirected && answer.kind == Answer::Kind::refused;
    const bool worth_retrying = expired || answer.kind == Answer::Kind::passing;
    if (++slot.attempts >= options_.attempts || !worth_retrying) {
      const std::string tries = slot.attempts > 1 ? " in " + std::to_string(slot.attempts) + " attempts" : "";
      const std::string message = "cannot read " + name_ + tries + ": " + answer.problem;
      if (answer.kind == Answer::Kind::refused) throw NotServed(message);
      throw Error(Error::Kind::io, message);
    }
    if (answer.retry_after > options_.longest_wait) {
      throw Error(Error::Kind::io, "cannot read " + name_ + ": the server asks to be left alone for " +
                                       std::to_string(answer.retry_after.count()) +
                                       " seconds; try again then");
    }
    quiet_until_ = std::max(quiet_until_, Clock::now() + answer.retry_after);
    if (!expired) slot.not_before = Clock::now() + options_.pause * (1 << (slot.attempts - 1));
  }

  void check(CURLMcode result) const {
    if (result == CURLM_OK) return;
    throw Error(Error::Kind::io,
                "cannot read " + name_ + ": " + libcurl().multi_strerror(result) + "; try again");
  }

  const std::unique_ptr<CURLM, CURLMcode (*)(CURLM*)> multi_;  // holds the open connections
  const std::string url_;
  const std::string name_;
  const HttpOptions options_;

  std::mutex mutex_;
  std::string target_;  // where redirects last led, so that a read stays one request
  std::optional<FileVersion> version_;
  std::optional<std::uint64_t> volume_size_;  // 0 if the file is no ISO image
  std::uint64_t furthest_ = 0;                // the end of the bytes that have been seen
  Clock::time_point quiet_until_;             // as Retry-After asked; it holds back every request
};

}  // namespace

std::shared_ptr<Device> open_hosted_file(const Url& url, const HttpOptions& options) {
  return std::make_shared<HttpDevice>(url, options);
}

}  // namespace twoseek::devices
