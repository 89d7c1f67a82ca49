// Fixes, for a while, what libarchive and the C library would take from the user's locale and environment.
#pragma once

#include <clocale>
#include <cstdlib>
#include <ctime>
#include <optional>
#include <stdexcept>
#include <string>

namespace twoseek::iso {

// Sets an environment variable while it lives. The variable may be TZ.
class Variable {
 public:
  Variable(const char* name, const char* value) : name_(name) {
    if (const char* old = std::getenv(name)) old_ = old;
    ::setenv(name, value, 1);
    ::tzset();
  }
  Variable(const Variable&) = delete;
  Variable& operator=(const Variable&) = delete;
  ~Variable() {
    old_ ? ::setenv(name_, old_->c_str(), 1) : ::unsetenv(name_);
    ::tzset();
  }

 private:
  const char* name_;
  std::optional<std::string> old_;
};

// Says how the calling thread reads names, while it lives.
class ThreadLocale {
 public:
  enum class Names { bytes, utf8 };

  explicit ThreadLocale(Names names) {
    static const locale_t bytes = ::newlocale(LC_CTYPE_MASK, "C", nullptr);
    static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    if (utf8 == nullptr) throw std::runtime_error("the C.UTF-8 locale is missing; install it");
    previous_ = ::uselocale(names == Names::utf8 ? utf8 : bytes);
  }
  ThreadLocale(const ThreadLocale&) = delete;
  ThreadLocale& operator=(const ThreadLocale&) = delete;
  ~ThreadLocale() { ::uselocale(previous_); }

 private:
  locale_t previous_;
};

}  // namespace twoseek::iso
