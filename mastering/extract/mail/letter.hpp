// What the mail formats share: the text of a message, and the reading of its bodies.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "mastering/extract/extractor.hpp"

namespace twoseek::mastering {

inline constexpr const char* encrypted_message = "it is encrypted or sealed; save a decrypted copy";

// Puts a message's text together: a `Name: value` line for each header, an empty line, and the bodies.
class Letter {
 public:
  Letter(const Input& input, Extraction& result)
      : input_(input), result_(result), body_(input.bytes.temp()) {}

  // An empty value is left out.
  void add_header(std::string_view name, std::string_view value);

  // `extension` is "txt", "html" or "rtf". Returns false if the body has no text.
  bool add_body(const Spool& bytes, std::string_view extension, std::string_view charset);

  // Sets the result's text, and its title: the subject, or else the first body's own.
  void finish();

 private:
  const Input& input_;
  Extraction& result_;
  std::vector<std::pair<std::string, std::string>> headers_;
  Spool body_;
  std::string body_title_;
};

// Whether a line starts as a header does: a name and a colon.
bool is_header_line(std::string_view line);

void add_uuencoded_files(const Input& input, const Spool& body, Extraction& result);

// Reads one MIME message, whatever its name.
void read_message(const Input& input, Extraction& result);

}  // namespace twoseek::mastering
