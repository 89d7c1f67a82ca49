// Finds encoded data as chains of long runs in one alphabet, and binary data by the line.
#include "mastering/extract/blobs.hpp"

#include <algorithm>

#include "mastering/extract/encoding/sniff.hpp"
#include "mastering/extract/encoding/utf8_stats.hpp"
#include "mastering/extract/rewriter.hpp"
#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {
namespace {

constexpr std::uint64_t shortest_run = 60;    // encoders break their lines at 60, 64, 72 or 76
constexpr std::uint64_t longest_key = 128;    // a SHA-512 in hex
constexpr std::uint64_t uuencoded_line = 61;  // an M and 45 bytes

bool is_visible(char c) { return c > ' ' && c < '\x7f'; }
bool is_hex_digit(char c) { return ascii::is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f'); }
bool is_base64(char c) { return ascii::is_alphanumeric(c) || c == '+' || c == '/' || c == '-' || c == '_'; }
bool is_uuencoded(char c) { return c > ' ' && c <= '`'; }

// What may stand between the lines of encoded data, which may be indented or quoted.
bool is_line_joint(char c) { return ascii::is_space(c) || c == '>' || c == '"' || c == '\\'; }

// Of MD5, SHA-1, and SHA-2 or SHA-3 in their four widths, in hex.
bool is_checksum_size(std::uint64_t size) {
  return size == 32 || size == 40 || size == 56 || size == 64 || size == 96 || size == 128;
}

// The kinds of character in some runs.
class Mixture {
 public:
  void add(char c) {
    const unsigned kind = ascii::is_digit(c)    ? digit
                          : ascii::is_upper(c)  ? upper
                          : ascii::is_letter(c) ? lower
                                                : 0;
    ++size_;
    changes_ += kind != 0 && last_ != 0 && kind != last_ ? 1 : 0;
    seen_ |= kind;
    last_ = kind;
    all_hex_ = all_hex_ && is_hex_digit(c);
    has_joiners_ = has_joiners_ || c == '-' || c == '_';
  }

  bool is_hex() const { return all_hex_ && size_ > longest_key && (seen_ & digit) != 0 && seen_ != digit; }

  // Base64 changes between capitals, small letters and digits at about six characters in ten, and names and
  // paths at about two. Data that is mostly zeros changes less, but no name is as long.
  bool is_base64() const {
    if (size_ <= longest_key || seen_ != (digit | upper | lower)) return false;
    return changes_ * 10 >= size_ * 4 || (size_ >= 512 && !has_joiners_);
  }

 private:
  static constexpr unsigned digit = 1;
  static constexpr unsigned upper = 2;
  static constexpr unsigned lower = 4;

  std::uint64_t size_ = 0;
  std::uint64_t changes_ = 0;
  unsigned seen_ = 0;
  unsigned last_ = 0;
  bool all_hex_ = true;
  bool has_joiners_ = false;
};

class BlobCutter {
 public:
  explicit BlobCutter(const Spool& text) : text_(text), rewriter_(text) {}

  // Every text passes through here. A long run must cover the byte that is `shortest_run` ahead, so most
  // bytes are never looked at.
  std::optional<Spool> run() {
    for (std::uint64_t start = 0; start + shortest_run <= text_.size();) {
      std::uint64_t back = start + shortest_run;
      while (back > start && is_visible(text_[back - 1])) --back;
      start = back > start ? back : cut_word(start);
    }
    return rewriter_.finish();
  }

 private:
  // These take the start of a long word or run, and return where to go on.
  std::uint64_t cut_word(std::uint64_t at) {
    if (const std::uint64_t end = cut_uuencoded(at); end > at) return end;
    while (is_visible(text_[at])) {
      const std::uint64_t end = text_.skip(at, is_base64);
      at = end - at >= shortest_run ? cut_chain(at) : std::max(end, at + 1);
    }
    return at;
  }

  std::uint64_t cut_uuencoded(std::uint64_t start) {
    std::uint64_t at = start;
    unsigned lines = 0;
    for (; text_[at] == 'M' && text_.skip(at, is_uuencoded) == at + uuencoded_line; ++lines) {
      // Protein sequences are often broken at about this width, but have only letters.
      if (lines == 0 && text_.skip(at, ascii::is_upper) == at + uuencoded_line) return start;
      at = text_.skip(at + uuencoded_line, ascii::is_space);
    }
    if (lines < 2) return start;
    // The last line's first character gives its length.
    const std::uint64_t end = text_.skip(at, is_uuencoded);
    if (end > at && end - at == 1 + static_cast<std::uint64_t>(text_[at] - ' ' + 2) / 3 * 4) at = end;
    rewriter_.blank(start, at);
    return at;
  }

  // Returns the end of the checksums that start here, or `start` if there are none. A dump may have lines of
  // the same width, and shows itself only by a shorter last line.
  std::uint64_t skip_checksums(std::uint64_t start) {
    const auto is_line_end = [&](std::uint64_t at) {
      return at == text_.size() || text_[at] == '\n' || text_[at] == '\r';
    };
    const std::uint64_t width = text_.skip(start, is_hex_digit) - start;
    bool even_lines = true;
    for (std::uint64_t end = start;;) {
      const std::uint64_t next = text_.skip(end, is_line_joint);
      const std::uint64_t next_end = text_.skip(next, is_hex_digit);
      const std::uint64_t size = next_end - next;
      if (size == 0 || is_base64(text_[next_end])) return end;
      if (!is_checksum_size(size)) {
        const bool is_dump =
            even_lines && end > start + width && size < width && size % 2 == 0 && is_line_end(next_end);
        return is_dump ? start : end;
      }
      even_lines = even_lines && size == width && is_line_end(next_end);
      end = next_end;
    }
  }

  std::uint64_t cut_chain(std::uint64_t start) {
    if (const std::uint64_t end = skip_checksums(start); end > start) return end;
    Mixture mixture;
    std::uint64_t end = start;
    std::uint64_t next = start;
    std::uint64_t next_end = text_.skip(start, is_base64);
    const std::uint64_t width = next_end - start;
    bool full = false;  // there are several lines, and the last is as long as the first
    while (next_end - next >= shortest_run) {
      for (std::uint64_t at = next; at < next_end; ++at) mixture.add(text_[at]);
      full = next > start && next_end - next == width;
      end = next_end;
      next = text_.skip(end, is_line_joint);
      next_end = text_.skip(next, is_base64);
      // In a list of checksums with names beside them, the run before was a long name.
      if (text_[next_end] == ' ' && is_checksum_size(next_end - next) &&
          text_.skip(next, is_hex_digit) == next_end)
        break;
    }
    if (!mixture.is_hex() && !mixture.is_base64()) return end;
    if (full && is_last_line(next, next_end, mixture.is_hex())) end = next_end;
    end = text_.skip(end, [](char c) { return c == '='; });
    rewriter_.blank(start, end);
    return end;
  }

  // Tells the short last line of some data from the word that follows it.
  bool is_last_line(std::uint64_t start, std::uint64_t end, bool hex) {
    const std::uint64_t size = end - start;
    if (size == 0 || text_[start] == '-') return false;
    if (hex) return size % 2 == 0 && text_.skip(start, is_hex_digit) == end;
    if (text_[end] == '=') return (text_.skip(end, [](char c) { return c == '='; }) - start) % 4 == 0;
    const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
    return size % 4 == 0 && text_.skip(start + 1, is_small) < end;
  }

  TextWindow text_;
  Rewriter rewriter_;
};

}  // namespace

std::optional<Spool> without_encoded_data(const Spool& text) { return BlobCutter(text).run(); }

std::optional<Spool> without_binary_data(const Spool& text) {
  Rewriter rewriter(text);
  bool in_data = false;
  for_each_line(text, [&](const TextLine& line) {
    const bool controls = has_controls(line.text);
    if (!controls && !in_data) return;
    const std::uint64_t bad_bytes = utf8_stats(line.text).bad_bytes;
    // Data has line ends by chance, and a short stretch between them may look clean.
    in_data = in_data ? controls || bad_bytes > 0 || line.text.size() < 8
                      : line.text.size() >= 16 && bad_bytes * 6 > line.text.size();
    if (in_data) rewriter.blank(line.offset, line.offset + line.text.size());
  });
  return rewriter.finish();
}

}  // namespace twoseek::mastering
