// An image on a static HTTP or HTTPS host, read by range requests.
#pragma once

#include <chrono>
#include <memory>
#include <string>

#include "twoseek/device.hpp"

namespace twoseek::devices {

// Makes no request until the first read.
std::shared_ptr<Device> open_url(const std::string& url);

struct HttpOptions {
  unsigned parallel = 8;                 // requests of one batch that run at once
  unsigned attempts = 4;                 // at a request that fails in a way that may pass
  std::chrono::milliseconds pause{250};  // before the second attempt, and doubling
  std::chrono::seconds timeout{15};      // to connect, and for any silence after that
};

// Only twoseek_http has this one.
std::shared_ptr<Device> open_url(const std::string& url, const HttpOptions& options);

}  // namespace twoseek::devices
