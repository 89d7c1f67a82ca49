// Results for programs to read: JSON lines and CSV.
#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace twoseek::cli {

struct Field;
struct Value;
using Record = std::vector<Field>;  // {{"path", path}, {"size", 12}}; the order is kept
using List = std::vector<Value>;

// By default, null.
struct Value {
  Value() = default;
  Value(bool value) : held(value) {}
  template <std::signed_integral Number>
  Value(Number value) : held(std::int64_t{value}) {}
  template <std::unsigned_integral Number>
  Value(Number value) : held(std::uint64_t{value}) {}
  Value(double value) : held(value) {}
  Value(std::string value) : held(std::move(value)) {}
  Value(std::string_view value) : held(std::string(value)) {}
  Value(const char* value) : held(std::string(value)) {}
  Value(List value);
  Value(Record value);

  std::variant<std::monostate, bool, std::int64_t, std::uint64_t, double, std::string, List, Record> held;
};

struct Field {
  std::string key;
  Value value;
};

// Each gives one line with its end, safe for a terminal.

// In a string that is not UTF-8, U+FFFD stands for the bad bytes, and a field KEY_base64 follows with them
// all.
std::string json_line(const Record& record);

// Text that a spreadsheet would run as a formula gets an apostrophe in front. Nested values are JSON.
std::string csv_header(const Record& record);
std::string csv_line(const Record& record);

}  // namespace twoseek::cli
