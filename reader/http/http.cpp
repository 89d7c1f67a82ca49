// Runs batches of range requests over kept connections, with retries, and notices a file that changes.
#include "reader/http/http.hpp"

#include <algorithm>
#include <mutex>
#include <new>
#include <vector>

#include "reader/http/request.hpp"
#include "twoseek/error.hpp"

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

bool changed(const FileVersion& before, const FileVersion& now) {
  if (before.size != now.size) return true;
  if (!before.etag.empty() && !now.etag.empty()) return before.etag != now.etag;
  return !before.modified.empty() && !now.modified.empty() && before.modified != now.modified;
}

CURLM* new_multi() {
  static const CURLcode started = curl_global_init(CURL_GLOBAL_DEFAULT);
  CURLM* multi = started == CURLE_OK ? curl_multi_init() : nullptr;
  if (multi == nullptr) throw Error(Error::Kind::io, "cannot start libcurl; reinstall it");
  return multi;
}

class HttpDevice final : public Device {
 public:
  HttpDevice(std::string url, const HttpOptions& options)
      : multi_(new_multi(), curl_multi_cleanup),
        url_(std::move(url)),
        name_(printable_url(url_)),
        options_(options),
        target_(url_) {
    // By default the cache shrinks with the number of running requests, and a single read would empty it.
    curl_multi_setopt(multi_.get(), CURLMOPT_MAXCONNECTS, 2L * options_.parallel);
  }

  std::string name() const override { return name_; }

  std::uint64_t size() override {
    const std::lock_guard lock(mutex_);
    const ByteRange first_byte{0, 1};
    if (!version_) run({&first_byte, 1});
    return version_ ? version_->size : 0;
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
      check(curl_multi_perform(multi_.get(), &running));
      if (!collect(slots, parts)) {
        check(curl_multi_poll(multi_.get(), nullptr, 0, static_cast<int>(patience.count()), nullptr));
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
  bool collect(std::vector<Slot>& slots, std::vector<std::string>& parts) {
    bool any = false;
    int queued = 0;
    while (const CURLMsg* message = curl_multi_info_read(multi_.get(), &queued)) {
      Slot& slot = *std::find_if(slots.begin(), slots.end(), [message](const Slot& candidate) {
        return candidate.request && candidate.request->handle() == message->easy_handle;
      });
      Answer answer = slot.request->finish(message->data.result);
      slot.request.reset();
      any = true;
      if (answer.kind == Answer::Kind::bytes) {
        remember(answer);
        parts[slot.index] = std::move(answer.bytes);
        slot.done = true;
      } else {
        plan_retry(slot, answer);
      }
    }
    return any;
  }

  void remember(const Answer& answer) {
    if (!answer.final_url.empty()) target_ = answer.final_url;
    if (!answer.version) return;
    if (!version_) version_ = answer.version;
    if (changed(*version_, *answer.version)) {
      throw Error(Error::Kind::io, name_ + " changed on the server while it was being read; open it again");
    }
  }

  void plan_retry(Slot& slot, const Answer& answer) {
    target_ = url_;
    // A redirect often leads to a signed address that expires; the first URL then gives a fresh one.
    const bool expired = slot.redirected && answer.kind == Answer::Kind::refused;
    const bool worth_retrying = expired || answer.kind == Answer::Kind::passing;
    if (++slot.attempts >= options_.attempts || !worth_retrying) {
      const std::string tries = slot.attempts > 1 ? " in " + std::to_string(slot.attempts) + " attempts" : "";
      throw Error(Error::Kind::io, "cannot read " + name_ + tries + ": " + answer.problem);
    }
    if (!expired) slot.not_before = Clock::now() + options_.pause * (1 << (slot.attempts - 1));
  }

  void check(CURLMcode result) const {
    if (result == CURLM_OK) return;
    throw Error(Error::Kind::io, "cannot read " + name_ + ": " + curl_multi_strerror(result) + "; try again");
  }

  const std::unique_ptr<CURLM, CURLMcode (*)(CURLM*)> multi_;  // holds the open connections
  const std::string url_;
  const std::string name_;
  const HttpOptions options_;

  std::mutex mutex_;
  std::string target_;  // where redirects last led, so that a read stays one request
  std::optional<FileVersion> version_;
};

}  // namespace

std::shared_ptr<Device> open_url(const std::string& url) { return open_url(url, {}); }

std::shared_ptr<Device> open_url(const std::string& url, const HttpOptions& options) {
  return std::make_shared<HttpDevice>(url, options);
}

}  // namespace twoseek::devices
