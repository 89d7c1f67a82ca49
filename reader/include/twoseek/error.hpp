// The exception that the library throws.
#pragma once

#include <stdexcept>
#include <string>

namespace twoseek {

// what() is one line that names the cause and the remedy.
class Error : public std::runtime_error {
 public:
  enum class Kind {
    usage,         // a bad phrase, expression, option or source
    io,            // a file or server could not be opened, read or written
    not_an_image,  // readable, but not made by twoseek
    too_new,       // needs a feature that this release lacks
    damaged,       // bytes are missing, unreadable or fail their checksum
  };

  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}

  Kind kind() const noexcept { return kind_; }

 private:
  Kind kind_;
};

}  // namespace twoseek
