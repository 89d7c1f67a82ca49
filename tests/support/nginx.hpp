// A real nginx that serves a folder on loopback for as long as a test needs it.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/files.hpp"
#include "tests/support/web_server.hpp"

namespace twoseek::test {

class Nginx {
 public:
  enum class Scheme { http, https };

  struct Logged {
    std::string method;
    int status = 0;
    std::uint64_t body_bytes = 0;
    std::uint64_t connection = 0;
  };

  // `directives` go into the server block. HTTPS also offers HTTP/2.
  explicit Nginx(const std::filesystem::path& root, std::string_view directives = {},
                 Scheme scheme = Scheme::http);
  Nginx(const Nginx&) = delete;
  Nginx& operator=(const Nginx&) = delete;
  ~Nginx() { stop(); }

  std::string url(std::string_view path) const { return origin_ + std::string(path); }

  // Self-signed, for HTTPS.
  std::string certificate() const { return folder_ / "certificate.pem"; }

  // A request is logged after its answer, so only a stopped server's log is sure to be complete.
  std::vector<Logged> stop_and_read_log();

 private:
  void stop();

  TempFolder folder_;
  LoopbackPort port_;
  std::string origin_;
  pid_t process_ = 0;
};

}  // namespace twoseek::test
