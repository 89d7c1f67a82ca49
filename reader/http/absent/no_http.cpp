// open_url() for a program that is built without libcurl.
#include "reader/http/http.hpp"
#include "twoseek/error.hpp"

namespace twoseek::devices {

std::shared_ptr<Device> open_url(const std::string& /*url*/) {
  throw Error(Error::Kind::usage,
              "this copy of twoseek reads no URLs; download the image, or install the full twoseek");
}

}  // namespace twoseek::devices
