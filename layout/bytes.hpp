// Integers and strings as bytes. Reading checks every end and every overflow.
#pragma once

#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>

namespace twoseek::layout {

// Thrown by every decoder for bytes that no encoder writes.
struct Malformed : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* what) {
  if (!holds) throw Malformed(what);
}

// No offset, size or count in the format reaches this, so a sum of a few cannot overflow.
inline constexpr std::uint64_t max_number = std::uint64_t{1} << 56;

inline std::uint64_t zigzag(std::int64_t value) {
  return (static_cast<std::uint64_t>(value) << 1) ^ static_cast<std::uint64_t>(value >> 63);
}
inline std::int64_t unzigzag(std::uint64_t value) {
  return static_cast<std::int64_t>(value >> 1) ^ -static_cast<std::int64_t>(value & 1);
}

inline void put_fixed(std::string& out, std::uint64_t value, int size) {
  for (int i = 0; i < size; ++i) out += static_cast<char>(value >> (8 * i));
}

inline void put_varint(std::string& out, std::uint64_t value) {
  for (; value >= 128; value >>= 7) out += static_cast<char>(value | 128);
  out += static_cast<char>(value);
}

inline void put_signed(std::string& out, std::int64_t value) { put_varint(out, zigzag(value)); }

// The step from `from` to `to`, which wraps round rather than overflows.
inline void put_step(std::string& out, std::uint64_t from, std::uint64_t to) {
  put_signed(out, static_cast<std::int64_t>(to - from));
}

inline void put_string(std::string& out, std::string_view text) {
  put_varint(out, text.size());
  out += text;
}

// Sorted paths share most of their bytes with the one before.
inline void put_path(std::string& out, std::string_view previous, std::string_view path) {
  std::size_t shared = 0;
  while (shared < previous.size() && shared < path.size() && previous[shared] == path[shared]) ++shared;
  put_varint(out, shared);
  put_string(out, path.substr(shared));
}

inline constexpr std::size_t max_path_size = 16 << 10;

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  bool done() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }

  std::string_view take(std::uint64_t size) {
    require(size <= rest_.size(), "a field passes the end");
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  std::uint64_t fixed(int size) {
    const std::string_view bytes = take(size);
    std::uint64_t value = 0;
    for (int i = 0; i < size; ++i) value |= std::uint64_t{static_cast<std::uint8_t>(bytes[i])} << (8 * i);
    return value;
  }

  std::uint64_t varint(std::uint64_t most = max_number) {
    std::uint64_t value = 0;
    for (int shift = 0;; shift += 7) {
      const std::uint64_t byte = fixed(1);
      require(shift < 63 || byte <= 1, "a number has too many bits");
      value |= (byte & 127) << shift;
      if (byte < 128) break;
    }
    require(value <= most, "a number is out of range");
    return value;
  }

  // How many records follow. Each takes a byte or more, so the answer is safe to allocate from.
  std::size_t length() { return varint(rest_.size()); }

  std::int64_t signed_varint() { return unzigzag(varint(std::numeric_limits<std::uint64_t>::max())); }

  std::uint64_t step(std::uint64_t from, std::uint64_t most = max_number) {
    const std::uint64_t to = from + static_cast<std::uint64_t>(signed_varint());
    require(to <= most, "a step leads out of range");
    return to;
  }

  std::string_view string() { return take(varint()); }

  std::string path(std::string_view previous) {
    std::string path(previous.substr(0, varint(previous.size())));
    path += string();
    require(path.size() <= max_path_size, "a path is too long");
    return path;
  }

 private:
  std::string_view rest_;
};

}  // namespace twoseek::layout
