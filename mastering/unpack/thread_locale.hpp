// Fixes how the C library reads names, whatever the user's locale.
#pragma once

#include <clocale>

namespace twoseek::mastering {

// Affects the calling thread alone, while it lives.
class ThreadLocale {
 public:
  enum class Names { bytes, utf8 };

  explicit ThreadLocale(Names names);
  ThreadLocale(const ThreadLocale&) = delete;
  ThreadLocale& operator=(const ThreadLocale&) = delete;
  ~ThreadLocale();

 private:
  locale_t previous_;
};

}  // namespace twoseek::mastering
