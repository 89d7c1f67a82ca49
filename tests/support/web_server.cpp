// An HTTP server on loopback whose every answer the test decides, including slow and broken ones.
#include "tests/support/web_server.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <cstdlib>
#include <sstream>

namespace twoseek::test {
namespace {

using Seconds = std::chrono::duration<double>;

sockaddr_in loopback(unsigned port) {
  return {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
}

void enable(int socket, int level, int option) {
  const int on = 1;
  ::setsockopt(socket, level, option, &on, sizeof on);
}

bool send_all(int socket, std::string_view bytes) {
  return ::send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL) == static_cast<ssize_t>(bytes.size());
}

// Requests have no body and come one at a time.
std::optional<WebRequest> receive(int socket) {
  std::string text;
  while (!text.ends_with("\r\n\r\n")) {
    std::array<char, 1024> buffer{};
    const ssize_t size = ::recv(socket, buffer.data(), buffer.size(), 0);
    if (size <= 0) return std::nullopt;
    text.append(buffer.data(), size);
  }
  WebRequest request;
  std::istringstream(text) >> request.method >> request.path;
  constexpr std::string_view header = "\r\nRange: bytes=";
  if (const std::size_t at = text.find(header); at != std::string::npos) {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    char dash = 0;
    std::istringstream(text.substr(at + header.size())) >> first >> dash >> last;
    request.range = ByteRange{first, last + 1 - first};
  }
  return request;
}

}  // namespace

LoopbackPort::LoopbackPort() : socket_(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)) {
  // A proxy in the developer's environment must not get the tests' requests.
  ::setenv("no_proxy", "127.0.0.1", 1);
  enable(socket_, SOL_SOCKET, SO_REUSEADDR);  // so that nginx can take the port over while it is held
  sockaddr_in address = loopback(0);
  socklen_t size = sizeof address;
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  if (::bind(socket_, generic, size) != 0 || ::getsockname(socket_, generic, &size) != 0) {
    throw std::runtime_error("cannot bind a loopback port");
  }
  number_ = ntohs(address.sin_port);
}

LoopbackPort::~LoopbackPort() { ::close(socket_); }

bool LoopbackPort::accepts() const {
  const int probe = ::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  const sockaddr_in address = loopback(number_);
  const bool connected = ::connect(probe, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0;
  ::close(probe);
  return connected;
}

WebResponse serve_range(std::string_view file, const WebRequest& request) {
  const std::string total = "/" + std::to_string(file.size());
  if (!request.range) return {.body = std::string(file)};
  const std::uint64_t first = request.range->offset;
  if (first >= file.size()) return {416, {{"Content-Range", "bytes *" + total}}};
  std::string body(file.substr(first, request.range->size));
  const std::string range = std::to_string(first) + "-" + std::to_string(first + body.size() - 1);
  return {206, {{"Content-Range", "bytes " + range + total}}, std::move(body)};
}

WebServer::WebServer(std::function<WebResponse(const WebRequest&)> answer) : answer_(std::move(answer)) {
  if (::listen(port_.socket(), SOMAXCONN) != 0)
    throw std::runtime_error("cannot listen on " + port_.address());
  acceptor_ = std::thread(&WebServer::accept_connections, this);
}

WebServer::~WebServer() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  changed_.notify_all();
  ::shutdown(port_.socket(), SHUT_RDWR);
  acceptor_.join();
  for (auto& [socket, thread] : connections_) {
    ::shutdown(socket, SHUT_RDWR);
    thread.join();
    ::close(socket);
  }
}

WebServer::Counts WebServer::counts() const {
  const std::lock_guard lock(mutex_);
  return counts_;
}

bool WebServer::await_requests(std::size_t count) {
  std::unique_lock lock(mutex_);
  return changed_.wait_for(lock, Seconds(10), [&] { return counts_.requests >= count; });
}

void WebServer::accept_connections() {
  for (int socket = 0; (socket = ::accept4(port_.socket(), nullptr, nullptr, SOCK_CLOEXEC)) >= 0;) {
    enable(socket, IPPROTO_TCP, TCP_NODELAY);
    const std::lock_guard lock(mutex_);
    ++counts_.connections;
    connections_.emplace_back(socket, std::thread(&WebServer::converse, this, socket));
  }
}

void WebServer::converse(int socket) {
  while (std::optional<WebRequest> request = receive(socket)) {
    {
      const std::lock_guard lock(mutex_);
      request->number = counts_.requests++;
    }
    changed_.notify_all();
    if (!respond(socket, answer_(*request))) break;
  }
  ::shutdown(socket, SHUT_RDWR);
}

bool WebServer::respond(int socket, const WebResponse& response) {
  // Times count from one start, so that waking late does not add up.
  const auto start = std::chrono::steady_clock::now() + Seconds(response.delay_seconds);
  const auto wait_for_byte = [&](std::size_t byte) {
    const double seconds =
        response.bytes_per_second > 0 ? static_cast<double>(byte) / response.bytes_per_second : 0;
    std::unique_lock lock(mutex_);
    return !changed_.wait_until(lock, start + Seconds(seconds), [this] { return stopping_; });
  };

  std::string head = "HTTP/1.1 " + std::to_string(response.status) + " Status\r\n";
  for (const auto& [name, value] : response.headers)
    head.append(name).append(": ").append(value).append("\r\n");
  head += "Content-Length: " + std::to_string(response.body.size()) + "\r\n\r\n";
  if (!wait_for_byte(0) || !send_all(socket, head)) return false;

  const std::string_view body(response.body.data(), response.body.size() / (response.hang_up ? 2 : 1));
  for (std::size_t sent = 0; sent < body.size();) {
    const std::string_view part = body.substr(sent, 32 << 10);
    sent += part.size();
    if (!wait_for_byte(sent) || !send_all(socket, part)) return false;
    const std::lock_guard lock(mutex_);
    counts_.body_bytes += part.size();
  }
  return !response.hang_up;
}

}  // namespace twoseek::test
