// WARC and ARC files, whose captured pages are inner files, named after their addresses. libarchive reads
// WARC too, but it passes over every address that ends in a slash, and leaves HTTP's framing in the rest.
#include <fmt/format.h>

#include <charconv>
#include <ctime>
#include <map>

#include "mastering/extract/containers/line_scanner.hpp"
#include "mastering/extract/inner_files.hpp"
#include "mastering/unpack/random_access.hpp"

namespace twoseek::mastering {
namespace {

using WebFields = std::map<std::string, std::string>;  // by name in lower case

struct Capture {
  std::string address;
  std::string date;
  std::string media_type;
  ByteRange block;
  bool wanted = false;
};

std::optional<std::uint64_t> leading_number(std::string_view text, int base = 10) {
  std::uint64_t number = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  return fault == std::errc() ? std::optional(number) : std::nullopt;
}

// Of digits in the order of ISO 8601, whatever stands between them.
std::int64_t capture_time(std::string date) {
  std::erase_if(date, [](char c) { return !ascii::is_digit(c); });
  std::tm parts{};
  return ::strptime(date.c_str(), "%Y%m%d%H%M%S", &parts) != nullptr ? ::timegm(&parts) : 0;
}

WebFields read_web_fields(LineScanner& lines, std::uint64_t end) {
  WebFields fields;
  while (lines.offset() < end) {
    const std::string_view line = lines.next();
    if (line.empty()) break;
    if (fields.size() < 200)
      fields[ascii::lower(line.substr(0, line.find(':')))] = ascii::trim(ascii::after(line, ":"));
  }
  return fields;
}

// Reads the rest of a record's header, of which `line` is the start.
Capture read_capture(const std::string& line, bool warc, LineScanner& lines, std::uint64_t end) {
  Capture capture;
  std::optional<std::uint64_t> size;
  if (!warc) {
    const std::string_view rest = ascii::after(ascii::after(line, " "), " ");
    capture.address = line.substr(0, line.find(' '));
    capture.date = rest.substr(0, rest.find(' '));
    capture.wanted = !line.starts_with("filedesc:") && !line.starts_with("dns:");
    size = leading_number(std::string_view(line).substr(line.rfind(' ') + 1));
  } else if (line.starts_with("WARC/")) {
    WebFields fields = read_web_fields(lines, end);
    capture = {fields["warc-target-uri"], fields["warc-date"], fields["content-type"]};
    capture.wanted = ascii::is_one_of(fields["warc-type"], {"response", "resource", "conversion"}) &&
                     !capture.address.starts_with("dns:");
    size = leading_number(fields["content-length"]);
  }
  if (!size || *size > end - lines.offset()) {
    throw Refusal(
        fmt::format("it is damaged or cut short at byte {}; replace it with a whole copy", lines.offset()));
  }
  capture.block = {lines.offset(), *size};
  return capture;
}

// "http://example.org/a/" gives "example.org/a/index".
std::string capture_name(std::string_view address) {
  if (address.starts_with('<') && address.ends_with('>')) address = address.substr(1, address.size() - 2);
  if (address.find("://") != std::string_view::npos) address = ascii::after(address, "://");
  std::string name(address);
  if (name.find('/') == std::string::npos) name += '/';
  return name.ends_with('/') ? name + "index" : name;
}

// "1f4", or "1f4;name=value".
std::optional<std::uint64_t> chunk_size(std::string_view line) {
  line = ascii::trim(line.substr(0, line.find(';')));
  if (line.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos) return std::nullopt;
  return leading_number(line, 16);
}

// Joins the chunks of HTTP's chunked coding. Some crawlers have done so already and kept the header, and some
// cut a long body short. So from the first line that starts no whole chunk, the rest is given as it is.
void join_chunks(const Input& input, LineScanner& lines, std::uint64_t end, const ByteSink& sink) {
  const auto give = [&](ByteRange range) {
    copy_range(random_access(input.bytes), range, input.bytes.temp()).copy_to(sink);
  };
  while (lines.offset() < end) {
    const std::uint64_t start = lines.offset();
    const std::optional<std::uint64_t> size = chunk_size(lines.next());
    if (!size || *size > end - std::min(end, lines.offset())) return give({start, end - start});
    if (*size == 0) return;
    give({lines.offset(), *size});
    lines.seek(lines.offset() + *size);
    lines.next();
  }
}

void add_capture(const Input& input, const Capture& capture, LineScanner& lines, Extraction& result) {
  const std::uint64_t end = capture.block.end();
  WebFields http{{"content-type", capture.media_type}};
  if (input.bytes.read(capture.block.offset, 5) == "HTTP/") http = read_web_fields(lines, end);
  if (lines.offset() >= end) return;

  const std::string type = ascii::lower(http["content-type"]);
  std::string charset(ascii::after(type, "charset="));
  std::erase(charset, '"');
  InnerFile file{.name = capture_name(capture.address),
                 .modified = capture_time(capture.date),
                 .extension = extension_for(ascii::trim(std::string_view(type).substr(0, type.find(';')))),
                 .charset = charset.substr(0, charset.find(';'))};
  const ByteRange body{lines.offset(), end - lines.offset()};
  InnerFiles& files = inner_files(input, result);
  if (ascii::lower(http["transfer-encoding"]) != "chunked") return files.add_range(input, file, body);
  files.add(input, file, [&](const ByteSink& sink) { join_chunks(input, lines, end, sink); });
}

}  // namespace

bool extract_web_archive(const Input& input, Extraction& result) {
  std::string_view head = input.head;
  const std::string_view first_line = ascii::take_line(head);
  const bool warc = ascii::is_one_of(first_line, {"WARC/1.0", "WARC/1.1", "WARC/0.17", "WARC/0.18"});
  if (!warc && !first_line.starts_with("filedesc://")) return false;
  result.format = "WARC";
  if (!input.options.inner) throw Refusal(without_inner);
  searched_through_inner(input, result);
  try {
    for (LineScanner lines(input.bytes); !lines.done();) {
      const std::string_view line = lines.next();
      if (line.empty()) continue;
      const Capture capture = read_capture(std::string(line), warc, lines, input.bytes.size());
      if (capture.wanted) add_capture(input, capture, lines, result);
      lines.seek(capture.block.end());
    }
  } catch (const Refusal& fault) {
    if (!result.inner) throw;
    result.miss(fault.what());
  }
  return true;
}

}  // namespace twoseek::mastering
