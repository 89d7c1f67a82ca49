// Results for programs to read: JSON lines and CSV.
#include "reader/cli/kit/record.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "reader/cli/kit/printable.hpp"
#include "reader/cli/kit/words.hpp"

namespace twoseek::cli {
namespace {

using Json = nlohmann::ordered_json;

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const Character character = first_character(text);
    if (!character.valid) return false;
    text.remove_prefix(character.size);
  }
  return true;
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string out;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    unsigned bits = 0;
    for (std::size_t i = 0; i < group.size(); ++i) bits |= (group[i] & 0xffU) << (16 - 8 * i);
    for (std::size_t i = 0; i < 4; ++i) out += i <= group.size() ? digits[bits >> (18 - 6 * i) & 63] : '=';
  }
  return out;
}

struct ToJson {
  Json operator()(std::monostate /*null*/) const { return nullptr; }
  Json operator()(const auto& scalar) const { return scalar; }

  Json operator()(const List& list) const {
    Json array = Json::array();
    for (const Value& value : list) array.push_back(std::visit(*this, value.held));
    return array;
  }

  Json operator()(const Record& record) const {
    Json object = Json::object();
    object.get_ref<Json::object_t&>().reserve(record.size());
    for (const auto& [key, value] : record) {
      object[key] = std::visit(*this, value.held);
      const auto* text = std::get_if<std::string>(&value.held);
      if (text != nullptr && !is_utf8(*text)) object[key + "_base64"] = base64(*text);
    }
    return object;
  }
};

// JSON lets DEL, the C1 controls and the direction overrides stand raw; a terminal must not get them.
std::string dump(const Json& json) {
  std::string text = json.dump(-1, ' ', false, Json::error_handler_t::replace);
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (static_cast<unsigned char>(text[at]) < 0x7f) continue;
    const Character character = first_character(std::string_view(text).substr(at));
    if (character.valid && is_control(character.code)) {
      text.replace(at, character.size, fmt::format("\\u{:04x}", static_cast<std::uint32_t>(character.code)));
    }
  }
  return text;
}

std::string csv_text(std::string_view text) {
  std::string cell = printable(text);
  if (cell.find_first_of("=+-@") == 0) cell.insert(0, 1, '\'');
  if (cell.find_first_of(",\"") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string csv_cell(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value.held)) return csv_text(*text);
  const Json json = std::visit(ToJson(), value.held);
  if (json.is_null()) return "";
  return json.is_structured() ? csv_text(dump(json)) : dump(json);
}

}  // namespace

Value::Value(List value) : held(std::move(value)) {}
Value::Value(Record value) : held(std::move(value)) {}

std::string json_line(const Record& record) { return dump(ToJson()(record)) + '\n'; }

std::string csv_header(const Record& record) {
  std::vector<std::string> cells;
  for (const Field& field : record) cells.push_back(csv_text(field.key));
  return join(cells, ",") + '\n';
}

std::string csv_line(const Record& record) {
  std::vector<std::string> cells;
  for (const Field& field : record) cells.push_back(csv_cell(field.value));
  return join(cells, ",") + '\n';
}

}  // namespace twoseek::cli
