// The fold table and its encoding.
#include "layout/fold_table.hpp"

#include <algorithm>
#include <array>

#include "layout/utf8.hpp"

namespace twoseek::layout {

void Replacements::add(char32_t code, std::u32string_view replacement) {
  codes_.push_back(code);
  text_ += replacement;
  starts_.push_back(text_.size());
}

std::u32string_view Replacements::at(std::size_t index) const {
  return std::u32string_view(text_).substr(starts_[index], starts_[index + 1] - starts_[index]);
}

std::u32string_view Replacements::find(char32_t code) const {
  const auto found = std::lower_bound(codes_.begin(), codes_.end(), code);
  return found != codes_.end() && *found == code ? at(found - codes_.begin()) : std::u32string_view();
}

// Neighbouring code points have neighbouring replacements, so each number is a step from the last in its
// place.
void Replacements::encode(std::string& out) const {
  put_varint(out, codes_.size());
  std::array<char32_t, max_size> last{};
  for (std::size_t index = 0; index < codes_.size(); ++index) {
    put_varint(out, codes_[index] - (index > 0 ? codes_[index - 1] : 0));
    const std::u32string_view replacement = at(index);
    put_varint(out, replacement.size());
    for (std::size_t i = 0; i < replacement.size(); ++i) {
      put_step(out, last.at(i), replacement[i]);
      last[i] = replacement[i];
    }
  }
}

Replacements Replacements::decode(ByteReader& in) {
  Replacements map;
  std::array<char32_t, max_size> last{};
  char32_t code = 0;
  for (std::size_t left = in.length(); left > 0; --left) {
    const std::uint64_t gap = in.varint(code_points - 1 - code);
    require(gap > 0, "replacements are out of order");
    code += gap;
    const std::size_t size = in.varint(max_size);
    for (std::size_t i = 0; i < size; ++i) last[i] = in.step(last[i], code_points - 1);
    map.add(code, {last.data(), size});
  }
  return map;
}

FoldTable::FoldTable(std::vector<Run> runs, Replacements folded, Replacements decomposed)
    : runs_(std::move(runs)), folded_(std::move(folded)), decomposed_(std::move(decomposed)) {
  constexpr char32_t plane = 0x10000;
  for (std::size_t i = 0; i < runs_.size(); ++i) {
    basic_.resize(i + 1 < runs_.size() ? std::min(runs_[i + 1].first, plane) : plane, runs_[i].kind);
  }
}

CharClass FoldTable::search(char32_t code) const {
  if (code == bad_byte) return CharClass::space;
  const auto after =
      std::partition_point(runs_.begin(), runs_.end(), [&](Run run) { return run.first <= code; });
  return std::prev(after)->kind;
}

std::string FoldTable::encode() const {
  std::string out;
  for (std::size_t i = 0; i < runs_.size(); ++i) {
    put_varint(out, (i + 1 < runs_.size() ? runs_[i + 1].first : code_points) - runs_[i].first);
    put_varint(out, static_cast<unsigned>(runs_[i].kind));
  }
  folded_.encode(out);
  decomposed_.encode(out);
  return out;
}

FoldTable FoldTable::decode(std::string_view bytes) {
  ByteReader in(bytes);
  std::vector<Run> runs;
  for (char32_t first = 0; first < code_points;) {
    const std::uint64_t size = in.varint(code_points - first);
    require(size > 0, "a run of characters is empty");
    runs.push_back({first, static_cast<CharClass>(in.varint(static_cast<unsigned>(CharClass::replaced)))});
    first += size;
  }
  Replacements folded = Replacements::decode(in);
  return {std::move(runs), std::move(folded), Replacements::decode(in)};
}

std::u32string hangul_jamo(char32_t syllable) {
  const char32_t index = syllable - 0xAC00;
  std::u32string jamo{0x1100 + index / 588, 0x1161 + index % 588 / 28};
  if (index % 28 != 0) jamo += char32_t{0x11A7 + index % 28};
  return jamo;
}

}  // namespace twoseek::layout
