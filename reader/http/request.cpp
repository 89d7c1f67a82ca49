// One range request through libcurl, and what its answer means.
#include "reader/http/request.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <new>
#include <string_view>

#include "reader/http/libcurl.hpp"
#include "twoseek/error.hpp"

namespace twoseek::devices {
namespace {

using Kind = Answer::Kind;

constexpr long most_redirects = 10;

struct ContentRange {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::optional<std::uint64_t> total;  // a server may give `*` instead
};

// Takes `prefix` and a number off the front of `text`.
bool take_number(std::string_view& text, std::string_view prefix, std::uint64_t& number) {
  if (!text.starts_with(prefix)) return false;
  const auto [end, error] = std::from_chars(text.data() + prefix.size(), text.data() + text.size(), number);
  text.remove_prefix(end - text.data());
  return error == std::errc();
}

std::optional<ContentRange> parse_content_range(std::string_view text) {
  ContentRange range;
  if (!take_number(text, "bytes ", range.first) || !take_number(text, "-", range.last) ||
      range.first > range.last)
    return std::nullopt;
  if (text == "/*") return range;
  return take_number(text, "/", range.total.emplace()) ? std::optional(range) : std::nullopt;
}

Answer failure(Kind kind, std::string problem) { return {.kind = kind, .problem = std::move(problem)}; }

Answer status_failure(long status) {
  const std::string answer = "the server answered " + std::to_string(status);
  if (status == 408 || status == 429 || status == 500 || (status >= 502 && status <= 504)) {
    return failure(Kind::passing, answer + "; try again later");
  }
  if (status == 404 || status == 410) return failure(Kind::refused, answer + " (not found); check the URL");
  if (status == 401 || status == 403) {
    return failure(Kind::refused, answer + " (not allowed); check the URL and your access to it");
  }
  return failure(Kind::refused, answer + "; check that the URL is that of the image or its folder");
}

bool may_pass(CURLcode result) {
  constexpr std::array passing{CURLE_COULDNT_CONNECT, CURLE_OPERATION_TIMEDOUT, CURLE_PARTIAL_FILE,
                               CURLE_GOT_NOTHING,     CURLE_SEND_ERROR,         CURLE_RECV_ERROR,
                               CURLE_HTTP2,           CURLE_HTTP2_STREAM,       CURLE_SSL_CONNECT_ERROR};
  return std::find(passing.begin(), passing.end(), result) != passing.end();
}

const char* remedy_for(CURLcode result) {
  switch (result) {
    case CURLE_UNSUPPORTED_PROTOCOL:
      return "only http and https are read, also after a redirect";
    case CURLE_PEER_FAILED_VERIFICATION:
    case CURLE_SSL_CACERT_BADFILE:
      return "to trust another authority, name its certificate file in CURL_CA_BUNDLE";
    default:
      return "check the URL and the network";
  }
}

}  // namespace

RangeRequest::RangeRequest(CURLM* multi, const std::string& url, ByteRange range, const HttpOptions& options)
    : multi_(multi), easy_(libcurl().easy_init(), libcurl().easy_cleanup), range_(range) {
  CURL* easy = easy_.get();
  if (easy == nullptr) throw std::bad_alloc();
  const auto set = [easy](CURLoption option, auto value) {
    const CURLcode result = libcurl().easy_setopt(easy, option, value);
    if (result == CURLE_OK) return;
    throw Error(Error::Kind::io, std::string("cannot set up a request: ") + libcurl().easy_strerror(result) +
                                     "; check the URL and that libcurl is 7.85 or later");
  };
  const std::string bytes = std::to_string(range.offset) + "-" + std::to_string(range.end() - 1);
  const long timeout = static_cast<long>(options.timeout.count());
  set(CURLOPT_URL, url.c_str());
  set(CURLOPT_RANGE, bytes.c_str());
  set(CURLOPT_PROTOCOLS_STR, "http,https");
  set(CURLOPT_REDIR_PROTOCOLS_STR, "http,https");
  set(CURLOPT_FOLLOWLOCATION, 1L);
  set(CURLOPT_MAXREDIRS, most_redirects);
  set(CURLOPT_CONNECTTIMEOUT, timeout);
  set(CURLOPT_LOW_SPEED_LIMIT, 1L);
  set(CURLOPT_LOW_SPEED_TIME, timeout);
  set(CURLOPT_NOSIGNAL, 1L);
  set(CURLOPT_USERAGENT, "twoseek");
  set(CURLOPT_BUFFERSIZE, 128L << 10);
  set(CURLOPT_ERRORBUFFER, error_.data());
  set(CURLOPT_WRITEFUNCTION, &on_body);
  set(CURLOPT_WRITEDATA, this);
  // The curl program honours this variable, but the library leaves it to its callers.
  if (const char* bundle = std::getenv("CURL_CA_BUNDLE")) set(CURLOPT_CAINFO, bundle);
  if (libcurl().multi_add_handle(multi_, easy) != CURLM_OK) throw std::bad_alloc();
}

RangeRequest::~RangeRequest() { libcurl().multi_remove_handle(multi_, easy_.get()); }

std::size_t RangeRequest::on_body(char* data, std::size_t size, std::size_t count, void* self) noexcept {
  auto& request = *static_cast<RangeRequest*>(self);
  try {
    if (!request.room_) request.room_ = request.promised_size().value_or(0);
    if (size * count > *request.room_ - request.body_.size()) return 0;
    request.body_.append(data, size * count);
    return size * count;
  } catch (const std::exception&) {
    return 0;  // fails the transfer; an exception must not cross libcurl
  }
}

long RangeRequest::status() const {
  long status = 0;
  libcurl().easy_getinfo(easy_.get(), CURLINFO_RESPONSE_CODE, &status);
  return status;
}

std::string RangeRequest::header(const char* name) const {
  curl_header* found = nullptr;
  return libcurl().easy_header(easy_.get(), name, 0, CURLH_HEADER, -1, &found) == CURLHE_OK ? found->value
                                                                                            : "";
}

std::optional<std::uint64_t> RangeRequest::promised_size() const {
  if (status() == 200) {
    // A server may send the whole file if that is what the range covers.
    curl_off_t length = -1;
    libcurl().easy_getinfo(easy_.get(), CURLINFO_CONTENT_LENGTH_DOWNLOAD_T, &length);
    const auto size = static_cast<std::uint64_t>(length);
    if (length == 0 || (length > 0 && range_.offset == 0 && size <= range_.size)) return size;
  } else if (const auto sent = parse_content_range(header("Content-Range")); sent && status() == 206) {
    // Without a total, an answer that stops short is taken to have met the file's end.
    const std::uint64_t end = std::min(range_.end(), sent->total.value_or(sent->last + 1));
    if (sent->first == range_.offset && sent->last + 1 == end && end > sent->first) {
      return sent->last + 1 - sent->first;
    }
  }
  return std::nullopt;
}

Answer RangeRequest::finish(CURLcode result) {
  const long code = status();
  if (code == 206) return judge_partial(result);
  if (code == 200) return judge_whole(result);
  if (code == 416) {  // the range starts past the end
    const std::string content_range = header("Content-Range");
    std::string_view text = content_range;
    std::uint64_t size = 0;
    Answer answer{.kind = Kind::bytes};
    if (take_number(text, "bytes */", size)) answer.version = FileVersion{.size = size};
    return answer;
  }
  const bool stopped_by_us = result == CURLE_WRITE_ERROR;
  if (result != CURLE_OK && !stopped_by_us) return transport_failure(result);
  Answer answer = status_failure(code);
  curl_off_t seconds = 0;
  libcurl().easy_getinfo(easy_.get(), CURLINFO_RETRY_AFTER, &seconds);
  answer.retry_after = std::chrono::seconds(std::max<curl_off_t>(seconds, 0));
  return answer;
}

Answer RangeRequest::judge_partial(CURLcode result) {
  if (may_pass(result)) return transport_failure(result);
  const auto size = promised_size();
  if (!size || result == CURLE_WRITE_ERROR) {
    return failure(Kind::failed,
                   "the server sent other bytes than were asked for; download the image or use another host");
  }
  if (result != CURLE_OK) return transport_failure(result);
  if (body_.size() != *size) return transport_failure(CURLE_PARTIAL_FILE);
  return success(parse_content_range(header("Content-Range"))->total);
}

Answer RangeRequest::judge_whole(CURLcode result) {
  if (may_pass(result)) return transport_failure(result);
  if (const auto size = promised_size())
    return result == CURLE_OK ? success(size) : transport_failure(result);
  if (header("Content-Type").starts_with("text/html")) {
    return failure(Kind::refused,
                   "the server sent a web page; give the URL of the image or of the disc's folder");
  }
  return failure(
      Kind::failed,
      "the server ignores Range requests; download the image, or put it on a host that honours them");
}

Answer RangeRequest::transport_failure(CURLcode result) const {
  const std::string cause = error_[0] != '\0' ? error_.data() : libcurl().easy_strerror(result);
  return failure(may_pass(result) ? Kind::passing : Kind::failed, cause + "; " + remedy_for(result));
}

Answer RangeRequest::success(std::optional<std::uint64_t> file_size) {
  const char* url = nullptr;
  libcurl().easy_getinfo(easy_.get(), CURLINFO_EFFECTIVE_URL, &url);
  return {.kind = Kind::bytes,
          .bytes = std::move(body_),
          .version = FileVersion{file_size, header("ETag"), header("Last-Modified")},
          .final_url = url != nullptr ? url : ""};
}

}  // namespace twoseek::devices
