// Makes the C library read names as UTF-8, whatever the user's locale.
#pragma once

#include <clocale>

namespace twoseek::mastering {

// Affects the calling thread alone, while it lives.
class Utf8Locale {
 public:
  Utf8Locale();
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale();

 private:
  locale_t previous_;
};

}  // namespace twoseek::mastering
