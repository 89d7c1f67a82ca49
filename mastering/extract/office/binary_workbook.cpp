// Reads the shared strings of an XLSB file, as [MS-XLSB] describes them, and compares them with a text.
#include "mastering/extract/office/binary_workbook.hpp"

#include <algorithm>
#include <vector>

#include "layout/checksum.hpp"
#include "mastering/extract/encoding/convert.hpp"
#include "mastering/extract/rewriter.hpp"
#include "mastering/extract/text_writer.hpp"
#include "mastering/unpack/compound.hpp"
#include "mastering/unpack/package.hpp"

namespace twoseek::mastering {
namespace {

// Has a bit for each hash of a word, so its size is fixed, and it may take a new word for one that it has
// seen.
class SeenWords {
 public:
  // Returns whether any of them was new.
  bool add(std::string_view words) {
    bool any_new = false;
    while (!(words = ascii::trim(words)).empty()) {
      const std::string_view word = ascii::span(words, [](char c) { return !ascii::is_space(c); });
      const std::size_t bit = layout::checksum(word, 0) % bits_.size();
      any_new = any_new || !bits_[bit];
      bits_[bit] = true;
      words.remove_prefix(word.size());
    }
    return any_new;
  }

 private:
  std::vector<bool> bits_ = std::vector<bool>(1 << 26);
};

}  // namespace

// A record starts with its type and its size, seven bits to a byte. That of a string goes on with a byte of
// flags, its length in four bytes, and its UTF-16.
void for_each_shared_string(const Spool& records, const std::function<void(const std::string&)>& take) {
  constexpr std::uint64_t string_record = 19;
  constexpr std::uint64_t longest_string = 32'767;
  TextWindow bytes(records);
  std::uint64_t at = 0;
  const auto next_number = [&] {
    std::uint64_t number = 0;
    for (unsigned shift = 0; shift < 28; shift += 7) {
      const char byte = bytes[at++];
      number |= static_cast<std::uint64_t>(byte & 0x7f) << shift;
      if (!ascii::is_high(byte)) break;
    }
    return number;
  };
  while (at < records.size()) {
    const std::uint64_t type = next_number();
    const std::uint64_t size = next_number();
    if (type == string_record && size >= 5 && at + size <= records.size()) {
      const std::string record = records.read(at, std::min(size, 5 + 2 * longest_string));
      take(to_utf8(record.substr(5, 2 * little_endian(record, 1, 4)), "UTF-16LE"));
    }
    at += size;
  }
}

void add_lost_strings(const Input& input, Spool& text) {
  if (!input.head.starts_with("PK\3\4")) return;
  const std::string part = "xl/sharedStrings.bin";
  const Parts parts(input.bytes, input.budget, [&](const std::string& name) { return name == part; });
  if (!parts.has(part)) return;
  SeenWords seen;
  for_each_line(text, [&](const TextLine& line) { seen.add(line.text); });
  TextWriter lost(text.temp());
  for_each_shared_string(parts.read(part), [&](const std::string& cell) {
    if (seen.add(cell)) lost.add_line(cell);
  });
  lost.finish().copy_to([&](std::string_view lines) { text.append(lines); });
}

}  // namespace twoseek::mastering
