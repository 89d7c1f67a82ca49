// An HTTP server on loopback whose every answer the test decides, including slow and broken ones.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "twoseek/device.hpp"

namespace twoseek::test {

// A socket on a free loopback port. Until it listens, connections to it are refused.
class LoopbackPort {
 public:
  LoopbackPort();
  LoopbackPort(const LoopbackPort&) = delete;
  LoopbackPort& operator=(const LoopbackPort&) = delete;
  ~LoopbackPort();

  int socket() const { return socket_; }
  unsigned number() const { return number_; }
  std::string address() const { return "127.0.0.1:" + std::to_string(number_); }
  bool accepts() const;

 private:
  int socket_;
  unsigned number_ = 0;
};

struct WebRequest {
  std::size_t number = 0;  // from 0, in order of arrival
  std::string method;
  std::string path;
  std::optional<ByteRange> range;
};

struct WebResponse {
  int status = 200;
  std::map<std::string, std::string> headers;
  std::string body;
  double delay_seconds = 0;
  double bytes_per_second = 0;  // 0 for no limit
  bool hang_up = false;         // half way through the body
};

// What a static host answers.
WebResponse serve_range(std::string_view file, const WebRequest& request);

class WebServer {
 public:
  struct Counts {
    std::size_t connections = 0;
    std::size_t requests = 0;
    std::uint64_t body_bytes = 0;
  };

  // Each connection calls `answer` from a thread of its own.
  explicit WebServer(std::function<WebResponse(const WebRequest&)> answer);
  WebServer(const WebServer&) = delete;
  WebServer& operator=(const WebServer&) = delete;
  ~WebServer();

  std::string url(std::string_view path = "/disc.iso") const {
    return "http://" + port_.address().append(path);
  }
  Counts counts() const;

  // For `answer` to hold a request until so many have come. False if they do not.
  bool await_requests(std::size_t count);

 private:
  void accept_connections();
  void converse(int socket);
  bool respond(int socket, const WebResponse& response);

  std::function<WebResponse(const WebRequest&)> answer_;
  LoopbackPort port_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  bool stopping_ = false;
  Counts counts_;
  std::vector<std::pair<int, std::thread>> connections_;
  std::thread acceptor_;
};

}  // namespace twoseek::test
