// Writes the text of a message.
#include "mastering/extract/mail/letter.hpp"

#include <algorithm>
#include <array>

#include "mastering/extract/encoding/convert.hpp"
#include "mastering/extract/encoding/utf8_stats.hpp"
#include "mastering/extract/title.hpp"

namespace twoseek::mastering {
namespace {

// These come first, and the others follow as they were given.
constexpr std::array<std::string_view, 6> leading_headers{"From", "To", "Cc", "Bcc", "Date", "Subject"};

// The encoding to convert a body from, or nothing if detection will do. Mail is often labelled wrongly, but
// bytes outside ASCII are hardly ever valid UTF-8 by chance.
std::string body_encoding(const Spool& bytes, std::string_view charset) {
  const std::string label = ascii::lower(charset);
  if (ascii::is_one_of(label, {"", "utf-8", "utf8", "us-ascii", "ascii"})) return {};
  const Utf8Stats stats = utf8_stats(bytes);
  const bool extends_ascii = label.starts_with("iso-8859") || label.starts_with("windows-");
  if (stats.bad_bytes == 0 && (stats.characters > 0 || extends_ascii) && !label.starts_with("utf-"))
    return {};
  return encoding_named(label);
}

}  // namespace

bool is_header_line(std::string_view line) {
  const std::string_view name = ascii::span(line, [](char c) { return c > ' ' && c < 0x7f && c != ':'; });
  return !name.empty() && ascii::is_alphanumeric(name.front()) && line.substr(name.size()).starts_with(':');
}

void Letter::add_header(std::string_view name, std::string_view value) {
  std::string line;
  for (const char c : ascii::trim(value)) {
    const bool blank = !ascii::is_high(c) && c <= ' ';
    if (!blank || !line.ends_with(' ')) line += blank ? ' ' : c;
  }
  if (ascii::trim(line).empty()) return;
  const auto* known = std::ranges::find(leading_headers, ascii::lower(name), ascii::lower);
  headers_.emplace_back(known != leading_headers.end() ? *known : name, ascii::trim(line));
}

bool Letter::add_body(const Spool& bytes, std::string_view extension, std::string_view charset) {
  const std::string encoding = extension == "rtf" ? "" : body_encoding(bytes, charset);
  const std::optional<Spool> converted =
      encoding.empty() ? std::nullopt : std::optional(convert_to_utf8(bytes, encoding));
  const Spool& source = converted ? *converted : bytes;
  const std::string name = std::string("body.").append(extension);
  const std::string head = source.read(0, head_size);
  const Input body{name, source, head, input_.options, input_.budget};
  Extraction found{.searchable = true, .inner = result_.inner};
  if (!extract_rtf(body, found) && !extract_text(body, found)) {
    result_.miss("part of its body is not text; save the message anew");
    return false;
  }
  result_.inner = found.inner;
  if (ascii::trim(head).starts_with("-----BEGIN PGP MESSAGE-----")) result_.miss(encrypted_message);
  if (extension == "txt") add_uuencoded_files(input_, source, result_);
  result_.warnings.insert(result_.warnings.end(), found.warnings.begin(), found.warnings.end());
  if (result_.unsearched.empty()) result_.unsearched = found.unsearched;
  if (body_title_.empty()) body_title_ = found.title;

  const Spool& text = found.text ? *found.text : source;
  if (text.size() <= head_size && ascii::trim(text.read(0, head_size)).empty()) return false;
  text.copy_to([this](std::string_view part) { body_.append(part); });
  if (text.read(text.size() - 1, 1) != "\n") body_.append("\n");
  return true;
}

void Letter::finish() {
  std::ranges::stable_sort(headers_, {}, [](const auto& header) {
    return std::ranges::find(leading_headers, header.first) - leading_headers.begin();
  });
  Spool text(body_.temp());
  for (const auto& [name, value] : headers_) {
    for (const std::string_view part : {std::string_view(name), {": "}, std::string_view(value), {"\n"}})
      text.append(part);
    if (name == "Subject" && result_.title.empty()) result_.title = tidy_title(value);
  }
  if (!headers_.empty()) text.append("\n");
  body_.copy_to([&](std::string_view part) { text.append(part); });
  if (result_.title.empty()) result_.title = body_title_;
  result_.text = std::move(text);
}

}  // namespace twoseek::mastering
