// Outlook's MSG files, as [MS-OXMSG] describes them: a compound file with a stream for each long property.
#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>

#include "mastering/extract/encoding/convert.hpp"
#include "mastering/extract/encoding/decoding.hpp"
#include "mastering/extract/inner_files.hpp"
#include "mastering/extract/mail/compressed_rtf.hpp"
#include "mastering/extract/mail/letter.hpp"
#include "mastering/unpack/compound.hpp"

namespace twoseek::mastering {
namespace {

constexpr const char* fixed_properties = "__properties_version1.0";
constexpr std::size_t longest_property = 64 << 10;

// The numbers of the properties that are read.
namespace tag {
constexpr unsigned message_class = 0x001A, subject = 0x0037, sent = 0x0039, recipient_kind = 0x0C15;
constexpr unsigned sender_name = 0x0C1A, sender_address = 0x0C1F, sender_smtp = 0x5D01, delivered = 0x0E06;
constexpr unsigned shown_to = 0x0E04, shown_cc = 0x0E03, shown_bcc = 0x0E02;
constexpr unsigned plain_body = 0x1000, rtf_body = 0x1009, html_body = 0x1013;
constexpr unsigned name = 0x3001, address = 0x3003, smtp = 0x39FE;
constexpr unsigned data = 0x3701, short_file_name = 0x3704, file_name = 0x3707;
constexpr unsigned internet_code_page = 0x3FDE, message_code_page = 0x3FFD;
}  // namespace tag

enum class PropertyType { object = 0x000D, narrow = 0x001E, wide = 0x001F, binary = 0x0102 };

std::string stream_name(unsigned property, PropertyType type) {
  return fmt::format("__substg1.0_{:04X}{:04X}", property, static_cast<unsigned>(type));
}

// Numbers and times are rows of 16 bytes in one stream, after a header whose size depends on the storage.
std::uint64_t number_property(const Storage& storage, unsigned property, unsigned size = 4) {
  const std::string rows = storage.start_of(fixed_properties, longest_property);
  for (std::size_t at = rows.size() % 16; at + 16 <= rows.size(); at += 16) {
    if (little_endian(rows, at + 2, 2) == property) return little_endian(rows, at + 8, size);
  }
  return 0;
}

class OutlookReader {
 public:
  OutlookReader(const Input& input, const Storage& top, Extraction& result)
      : input_(input), top_(top), result_(result), letter_(input, result) {}

  void read() {
    choose_encoding();
    letter_.add_header("From", person(top_, tag::sender_name, tag::sender_smtp, tag::sender_address));
    add_recipients();
    add_date();
    letter_.add_header("Subject", text(top_, tag::subject));
    if (!text(top_, tag::message_class).starts_with("IPM.Note")) add_details();
    add_body();
    for (const std::string& name : top_.names()) {
      if (!name.starts_with("__attach_version")) continue;
      if (const std::optional<Storage> attachment = top_.storage(name)) attach(*attachment);
    }
    letter_.finish();
  }

 private:
  // Of the narrow strings. UTF-8 and the 7-bit encodings describe only the HTML body.
  void choose_encoding() {
    for (const unsigned property : {tag::message_code_page, tag::internet_code_page}) {
      const auto page = static_cast<int>(number_property(top_, property));
      if (encoding_.empty() && page != 65001 && page != 20127)
        encoding_ = code_page(page / 10 == 5022 ? 932 : page);
    }
  }

  std::string text(const Storage& storage, unsigned property) const {
    std::string text =
        to_utf8(storage.start_of(stream_name(property, PropertyType::wide), longest_property), "UTF-16LE");
    if (text.empty())
      text = from_narrow(storage.start_of(stream_name(property, PropertyType::narrow), longest_property));
    return text.substr(0, text.find('\0'));
  }

  std::string from_narrow(std::string bytes) const {
    bytes.resize(std::min(bytes.size(), bytes.find('\0')));
    if (std::ranges::none_of(bytes, ascii::is_high)) return bytes;
    if (!encoding_.empty()) return to_utf8(bytes, encoding_);
    // A name is too short to tell its encoding by, so it is guessed together with the body.
    std::string both =
        bytes + '\n' + top_.start_of(stream_name(tag::plain_body, PropertyType::narrow), 8 << 10);
    std::erase(both, '\0');
    const std::optional<Decoding> decoding =
        decode_text(Spool(input_.bytes.temp(), both), both.substr(0, head_size), input_.options.encoding);
    if (!decoding || !decoding->converted) return bytes;
    const std::string converted = decoding->converted->read(0, 3 * bytes.size());
    return converted.substr(0, converted.find('\n'));
  }

  std::string person(const Storage& storage, unsigned name_tag, unsigned smtp_tag,
                     unsigned address_tag) const {
    std::string name = text(storage, name_tag);
    std::string address = text(storage, smtp_tag);
    if (address.empty()) address = text(storage, address_tag);
    if (address.find('@') == std::string::npos || name.find(address) != std::string::npos) return name;
    return fmt::format("{} <{}>", name, address);
  }

  void add_recipients() {
    std::map<std::uint64_t, std::string> lists;
    for (const std::string& name : top_.names()) {
      const std::optional<Storage> recipient =
          name.starts_with("__recip_version") ? top_.storage(name) : std::nullopt;
      if (!recipient) continue;
      std::string& list = lists[number_property(*recipient, tag::recipient_kind) % 4];
      list.append(list.empty() ? "" : ", ").append(person(*recipient, tag::name, tag::smtp, tag::address));
    }
    std::uint64_t kind = 0;
    for (const auto& [header, shown] :
         {std::pair("To", tag::shown_to), {"Cc", tag::shown_cc}, {"Bcc", tag::shown_bcc}}) {
      const std::string& list = lists[++kind];
      letter_.add_header(header, list.empty() ? text(top_, shown) : list);
    }
  }

  // Times count tenths of microseconds from 1601.
  void add_date() {
    std::uint64_t time = number_property(top_, tag::sent, 8);
    if (time == 0) time = number_property(top_, tag::delivered, 8);
    if (time == 0) return;
    result_.date = static_cast<std::int64_t>(time / 10'000'000) - 11'644'473'600;
    const std::time_t seconds = result_.date;
    std::tm parts{};
    if (::gmtime_r(&seconds, &parts) != nullptr)
      letter_.add_header("Date", fmt::format("{:%a, %d %b %Y %H:%M:%S} +0000", parts));
  }

  // The fields of a contact, an appointment or a task.
  void add_details() {
    for (const std::string& name : top_.names()) {
      if (!name.starts_with("__substg1.0_") || name.size() != 20 ||
          !(name.ends_with("001E") || name.ends_with("001F")))
        continue;
      const auto property = static_cast<unsigned>(std::strtoul(name.substr(12, 4).c_str(), nullptr, 16));
      if (property >> 8 == 0x3A || property >= 0x8000) letter_.add_header("Detail", text(top_, property));
    }
  }

  Spool without_nuls(unsigned property, PropertyType type) const {
    Spool bytes(input_.bytes.temp());
    Spool raw = top_.read(stream_name(property, type));
    if (type == PropertyType::wide) raw = convert_to_utf8(raw, "UTF-16LE");
    raw.copy_to([&](std::string_view part) {
      std::string kept(part);
      std::erase(kept, '\0');
      bytes.append(kept);
    });
    return bytes;
  }

  // The three bodies say the same, so the first that has text is enough.
  void add_body() {
    const std::string internet = code_page(static_cast<int>(number_property(top_, tag::internet_code_page)));
    for (const auto& [property, extension] : {std::pair(tag::plain_body, "txt"), {tag::html_body, "html"}}) {
      for (const PropertyType type : {PropertyType::wide, PropertyType::narrow, PropertyType::binary}) {
        const Spool body = without_nuls(property, type);
        const std::string& charset = type == PropertyType::binary ? internet : encoding_;
        if (body.size() > 0 && letter_.add_body(body, extension, charset)) return;
      }
    }
    const Spool rtf = expand_rtf(top_.read(stream_name(tag::rtf_body, PropertyType::binary)), input_.budget);
    if (rtf.size() > 0) letter_.add_body(rtf, "rtf", "");
  }

  void attach(const Storage& attachment) {
    std::string name;
    for (const unsigned property : {tag::file_name, tag::short_file_name, tag::name}) {
      if (name.empty()) name = text(attachment, property);
    }
    letter_.add_header("Attachment", name);
    std::ranges::replace(name, '/', '_');
    if (name.empty()) name = "attachment";
    const std::optional<Storage> object = attachment.storage(stream_name(tag::data, PropertyType::object));
    const std::string data = stream_name(tag::data, PropertyType::binary);
    if (!object && !attachment.has(data)) return;
    if (object && object->has(fixed_properties) && !name.ends_with(".msg")) name += ".msg";
    inner_files(input_, result_).add(input_, {name, result_.date}, [&](const ByteSink& sink) {
      object ? object->save(sink) : attachment.read(data, sink);
    });
  }

  const Input& input_;
  const Storage& top_;
  Extraction& result_;
  Letter letter_;
  std::string encoding_;
};

}  // namespace

void extract_outlook(const Input& input, Extraction& result) {
  const Storage top(input.bytes);
  OutlookReader(input, top, result).read();
}

}  // namespace twoseek::mastering
