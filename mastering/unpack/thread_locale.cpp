// Fixes how the C library reads names, whatever the user's locale.
#include "mastering/unpack/thread_locale.hpp"

namespace twoseek::mastering {

ThreadLocale::ThreadLocale(Names names) {
  static const locale_t bytes = ::newlocale(LC_CTYPE_MASK, "C", nullptr);
  static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  previous_ = ::uselocale(names == Names::utf8 && utf8 != nullptr ? utf8 : bytes);
}

ThreadLocale::~ThreadLocale() { ::uselocale(previous_); }

}  // namespace twoseek::mastering
