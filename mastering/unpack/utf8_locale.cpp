// Makes the C library read names as UTF-8, whatever the user's locale.
#include "mastering/unpack/utf8_locale.hpp"

namespace twoseek::mastering {

Utf8Locale::Utf8Locale() {
  // Where there is no such locale this is null, and uselocale() changes nothing.
  static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  previous_ = ::uselocale(utf8);
}

Utf8Locale::~Utf8Locale() { ::uselocale(previous_); }

}  // namespace twoseek::mastering
