// Text in the only form that the parser takes.
#pragma once

#include <optional>

#include "mastering/extract/encoding/convert.hpp"
#include "mastering/scratch/spool.hpp"

namespace twoseek::mastering {

// UTF-8 with any bad bytes replaced. At the first of them libxml2 would take all the rest for Latin-1.
class ValidMarkup {
 public:
  ValidMarkup(const Spool& text, bool bad_bytes)
      : text_(text), mended_(bad_bytes ? std::optional(convert_to_utf8(text, "UTF-8")) : std::nullopt) {}

  const Spool& get() const { return mended_ ? *mended_ : text_; }

 private:
  const Spool& text_;
  std::optional<Spool> mended_;
};

}  // namespace twoseek::mastering
