// Tells messages and mailboxes from other text, and cuts a mailbox into its messages.
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "mastering/extract/containers/line_scanner.hpp"
#include "mastering/extract/encoding/convert.hpp"
#include "mastering/extract/encoding/sniff.hpp"
#include "mastering/extract/inner_files.hpp"
#include "mastering/extract/mail/letter.hpp"
#include "mastering/unpack/random_access.hpp"

namespace twoseek::mastering {
namespace {

// The names, in lower case, of the headers that a text opens with. None if another kind of line comes before
// the first empty one.
std::set<std::string> opening_headers(std::string_view head) {
  std::set<std::string> names;
  while (!head.empty()) {
    const std::string_view line = ascii::take_line(head);
    if (line.empty() || (head.empty() && !names.empty())) break;
    if (is_header_line(line)) {
      names.insert(ascii::lower(line.substr(0, line.find(':'))));
    } else if (names.empty() || !ascii::is_space(line.front())) {
      return {};
    }
  }
  return names;
}

// Outlook keeps the whole of a signed message in an attachment, "smime.p7m".
bool is_named_as_message(const Input& input) {
  return ascii::is_one_of(input.extension(), {"eml", "emlx", "mht", "mhtml", "nws", "p7m"});
}

// A memo may open with From and Subject too, so in a text file some header must be one that only programs
// write.
bool looks_like_message(std::string_view head, std::string_view extension) {
  const std::set<std::string> names = opening_headers(head);
  const auto count = [&](std::initializer_list<const char*> wanted) {
    return std::ranges::count_if(wanted, [&](const char* name) { return names.contains(name); });
  };
  const auto by_programs = count({"message-id", "mime-version", "received", "return-path", "delivered-to",
                                  "content-transfer-encoding", "newsgroups", "x-mailer", "dkim-signature"});
  if (count({"from", "subject"}) == 2 && count({"to", "date"}) > 0 &&
      !ascii::is_one_of(extension, {"txt", "text", "md", "rst"}))
    return true;
  return by_programs > 0 && by_programs + count({"from", "to", "subject", "date", "content-type"}) > 1;
}

// "From " also starts sentences, which not every mailbox escapes. A separator has a time of day, or no
// sender.
bool is_separator(std::string_view line) {
  if (!line.starts_with("From ")) return false;
  if (ascii::is_one_of(ascii::trim(line), {"From", "From -"})) return true;
  for (std::size_t at = line.find(':'); at != std::string_view::npos; at = line.find(':', at + 1)) {
    if (at + 2 < line.size() && ascii::is_digit(line[at - 1]) && ascii::is_digit(line[at + 1]) &&
        ascii::is_digit(line[at + 2])) {
      return true;
    }
  }
  return false;
}

// Without their separators, and without the empty line before the next one.
std::vector<ByteRange> find_messages(const Spool& mailbox, std::uint64_t first_separator) {
  LineScanner lines(mailbox);
  lines.seek(first_separator);
  lines.next();
  std::vector<ByteRange> messages{{lines.offset(), 0}};
  std::uint64_t end = lines.offset();  // of the lines so far, less an empty last one
  std::optional<std::uint64_t> before_separator;
  while (!lines.done()) {
    const std::uint64_t start = lines.offset();
    const std::string_view line = lines.next();
    if (before_separator && is_header_line(line)) {
      messages.back().size = *before_separator - messages.back().offset;
      messages.push_back({start, 0});
    }
    before_separator = is_separator(line) ? std::optional(end) : std::nullopt;
    end = line.empty() ? start : lines.offset();
  }
  messages.back().size = end - messages.back().offset;
  return messages;
}

void read_message_at(const Input& input, ByteRange range, Extraction& result) {
  const Spool bytes = copy_range(random_access(input.bytes), range, input.bytes.temp());
  const std::string head = bytes.read(0, head_size);
  read_message({input.name, bytes, head, input.options, input.budget}, result);
}

// Under --no-inner the mailbox is one document.
void join_messages(const Input& input, const std::vector<ByteRange>& messages, Extraction& result) {
  Spool text(input.bytes.temp());
  bool has_attachments = false;
  for (const ByteRange& range : messages) {
    Extraction message{.searchable = true};
    read_message_at(input, range, message);
    message.text->copy_to([&](std::string_view part) { text.append(part); });
    text.append("\n");
    has_attachments = has_attachments || message.inner != nullptr;
    if (result.unsearched.empty() && !message.unsearched.empty()) result.miss(message.unsearched);
  }
  result.text = std::move(text);
  if (has_attachments) result.miss(without_inner);
}

void read_mailbox(const Input& input, std::uint64_t start, Extraction& result) {
  const std::vector<ByteRange> messages = find_messages(input.bytes, start);
  if (messages.size() == 1 && is_named_as_message(input))
    return read_message_at(input, messages.front(), result);
  result.format = "mailbox";
  if (!input.options.inner) return join_messages(input, messages, result);
  searched_through_inner(input, result);
  const std::size_t digits = std::max<std::size_t>(4, std::to_string(messages.size()).size());
  for (std::size_t number = 0; number < messages.size(); ++number) {
    inner_files(input, result)
        .add_range(input, {.name = fmt::format("{:0{}}", number + 1, digits), .extension = "eml"},
                   messages[number]);
  }
}

enum class MailKind { none, message, counted_message, mailbox };

// `head` starts with the file's first line that is not empty.
MailKind mail_kind(const Input& input, std::string_view head) {
  const std::string_view extension = input.extension();
  // Patches are sent as mail, but are read by their lines.
  if (ascii::is_one_of(extension, {"patch", "diff"})) return MailKind::none;
  std::string_view rest = head;
  const std::string_view first_line = ascii::take_line(rest);
  if (first_line.starts_with("From ")) {
    const bool named =
        is_named_as_message(input) || ascii::is_one_of(extension, {"mbox", "mbx"}) || input.name == "mbox";
    return named || (is_separator(first_line) && opening_headers(rest).size() > 1) ? MailKind::mailbox
                                                                                   : MailKind::none;
  }
  if (extension == "emlx" && std::ranges::all_of(ascii::trim(first_line), ascii::is_digit) &&
      !opening_headers(rest).empty())
    return MailKind::counted_message;
  const bool message =
      is_named_as_message(input) ? is_header_line(first_line) : looks_like_message(head, extension);
  return message ? MailKind::message : MailKind::none;
}

std::string_view from_first_line(std::string_view head) {
  head = ascii::without_mark(head);
  return head.substr(std::min(head.find_first_not_of("\r\n"), head.size()));
}

// Old Macintosh programs end lines with CR, and an editor may have saved a message as UTF-16. MIME knows
// neither.
bool extract_odd_mail(const Input& input, const std::string& wide, Extraction& result) {
  if (mail_kind(input, from_first_line(wide.empty() ? std::string(input.head) : to_utf8(input.head, wide))) ==
      MailKind::none)
    return false;
  Spool usual = wide.empty() ? Spool(input.bytes.temp()) : convert_to_utf8(input.bytes, wide);
  if (wide.empty()) {
    input.bytes.copy_to([&](std::string_view part) {
      std::string lines(part);
      std::ranges::replace(lines, '\r', '\n');
      usual.append(lines);
    });
  }
  const std::string head = usual.read(0, head_size);
  if (!extract_mail({input.name, usual, head, input.options, input.budget}, result)) return false;
  if (result.inner) result.inner->found_in(std::move(usual));
  return true;
}

}  // namespace

bool extract_mail(const Input& input, Extraction& result) {
  const std::string wide = wide_encoding(input.head);
  const bool only_returns =
      input.head.find('\n') == std::string_view::npos && input.head.find('\r') != std::string_view::npos;
  if (!wide.empty() || only_returns) return extract_odd_mail(input, wide, result);

  std::string_view head = from_first_line(input.head);
  const MailKind kind = mail_kind(input, head);
  std::uint64_t size = input.bytes.size();
  // Apple Mail puts the message's size before it, and its own notes after.
  if (kind == MailKind::counted_message)
    size = std::strtoull(std::string(ascii::take_line(head)).c_str(), nullptr, 10);
  const std::uint64_t start = input.head.size() - head.size();
  if (kind == MailKind::none) return false;
  if (kind == MailKind::mailbox) {
    read_mailbox(input, start, result);
  } else if (start == 0) {
    read_message(input, result);
  } else {
    read_message_at(input, {start, std::min(size, input.bytes.size() - start)}, result);
  }
  return true;
}

}  // namespace twoseek::mastering
