// Decides whether bytes are text and in which encoding, and brings them to UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "mastering/scratch/spool.hpp"

namespace twoseek::mastering {

struct Decoding {
  std::optional<Spool> converted;  // absent if the bytes are UTF-8 as they stand
  bool bad_bytes = false;          // left in the bytes as they stand
  std::string warning;
};

// Whether a file that starts so may be text.
bool may_be_text(std::string_view head);

// Nothing if the bytes are not text. `fallback` is the label for undeclared text that is not Unicode; empty
// to guess.
std::optional<Decoding> decode_text(const Spool& bytes, std::string_view head, std::string_view fallback);

}  // namespace twoseek::mastering
