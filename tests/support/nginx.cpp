// A real nginx that serves a folder on loopback for as long as a test needs it.
#include "tests/support/nginx.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <sstream>

#include "tests/support/process.hpp"

namespace twoseek::test {
namespace {

// Relative paths are in nginx's prefix, which is the temporary folder.
constexpr std::string_view common_settings = R"(
daemon off;
master_process off;
pid nginx.pid;
error_log stderr emerg;
events {}
http {
  log_format brief '$request_method $status $body_bytes_sent $connection';
  access_log access.log brief;
  default_type application/octet-stream;
  client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp;
  uwsgi_temp_path temp; scgi_temp_path temp;
)";

void make_certificate(const std::string& certificate, const std::string& key) {
  const Outcome made = run({"openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                            "ec_paramgen_curve:prime256v1", "-nodes", "-subj", "/CN=127.0.0.1", "-addext",
                            "subjectAltName=IP:127.0.0.1", "-out", certificate, "-keyout", key});
  if (made.code != 0) throw std::runtime_error("cannot make a certificate: " + made.err);
}

// The server ends with the test, even if that crashes.
pid_t start_nginx(const std::string& prefix) {
  const pid_t child = ::fork();
  if (child < 0) throw std::runtime_error("cannot start nginx");
  if (child > 0) return child;
  ::prctl(PR_SET_PDEATHSIG, SIGTERM);
  for (const char* program : {"nginx", "/usr/sbin/nginx"}) {
    ::execlp(program, program, "-p", prefix.c_str(), "-c", "nginx.conf", "-e", "stderr", nullptr);
  }
  ::_exit(127);
}

}  // namespace

Nginx::Nginx(const std::filesystem::path& root, std::string_view directives, Scheme scheme)
    : origin_((scheme == Scheme::https ? "https://" : "http://") + port_.address()) {
  std::ostringstream settings;
  settings << common_settings << "server { root " << root << "; listen " << port_.address();
  if (scheme == Scheme::https) {
    make_certificate(certificate(), folder_ / "key.pem");
    settings << " ssl http2; ssl_certificate certificate.pem; ssl_certificate_key key.pem";
  }
  settings << ";\n" << directives << "\n} }\n";
  write_file(folder_ / "nginx.conf", settings.str());

  process_ = start_nginx(folder_ / "");
  while (!port_.accepts()) {
    if (::waitpid(process_, nullptr, WNOHANG) != 0) {
      throw std::runtime_error("nginx did not start; ./dev test installs it");
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

void Nginx::stop() {
  if (process_ == 0) return;
  // Without its master process, nginx misses a signal that comes just before it waits for events.
  while (::kill(process_, SIGTERM) == 0 && ::waitpid(process_, nullptr, WNOHANG) == 0) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  process_ = 0;
}

std::vector<Nginx::Logged> Nginx::stop_and_read_log() {
  stop();
  std::istringstream log(read_file(folder_ / "access.log"));
  std::vector<Logged> requests;
  for (Logged line; log >> line.method >> line.status >> line.body_bytes >> line.connection;) {
    requests.push_back(line);
  }
  return requests;
}

}  // namespace twoseek::test
