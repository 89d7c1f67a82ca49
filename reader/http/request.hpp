// One range request through libcurl, and what its answer means.
#pragma once

#include <curl/curl.h>

#include <array>
#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "reader/http/hosted_file.hpp"

namespace twoseek::devices {

// What tells one version of the file from another. A header that the server leaves out is empty.
struct FileVersion {
  std::optional<std::uint64_t> size;
  std::string etag;
  std::string modified;
};

struct Answer {
  enum class Kind {
    bytes,    // the range, or as much of it as the file has
    passing,  // a failure that may not happen again
    refused,  // an error status or a web page, which will
    failed,   // anything else that will
  };

  Kind kind = Kind::failed;
  std::string bytes;
  std::optional<FileVersion> version;
  std::string final_url;  // after redirects
  std::string problem;    // cause and remedy
  std::chrono::seconds retry_after{0};
};

// The body is kept only if the headers promise the range that was asked for. Otherwise the transfer stops at
// its first byte, so a server can never make us download the whole file.
class RangeRequest {
 public:
  // Runs while `multi` is driven, and leaves it when destroyed.
  RangeRequest(CURLM* multi, const std::string& url, ByteRange range, const HttpOptions& options);
  RangeRequest(const RangeRequest&) = delete;
  RangeRequest& operator=(const RangeRequest&) = delete;
  ~RangeRequest();

  const CURL* handle() const { return easy_.get(); }

  // Once, when libcurl says that the transfer is over.
  Answer finish(CURLcode result);

 private:
  static std::size_t on_body(char* data, std::size_t size, std::size_t count, void* self) noexcept;

  long status() const;
  std::string header(const char* name) const;
  // The body's size, if the headers promise the right bytes.
  std::optional<std::uint64_t> promised_size() const;
  Answer judge_partial(CURLcode result);
  Answer judge_whole(CURLcode result);
  Answer transport_failure(CURLcode result) const;
  Answer success(std::optional<std::uint64_t> file_size);

  CURLM* multi_;
  std::unique_ptr<CURL, void (*)(CURL*)> easy_;
  ByteRange range_;
  std::optional<std::uint64_t> room_;
  std::string body_;
  std::array<char, CURL_ERROR_SIZE> error_{};
};

}  // namespace twoseek::devices
