// The rules that one name on a disc must keep.
#include "iso/names.hpp"

#include <unicode/locid.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <stdexcept>

namespace twoseek::iso {
namespace {

using Text = icu::UnicodeString;

constexpr int joliet_name_units = 64;
constexpr int joliet_volume_units = 16;
constexpr std::size_t primary_volume_letters = 32;

// To make 31-letter primary names unique, libarchive overwrites three letters before the last dot, without
// checking that a long extension has left it three.
constexpr std::size_t longest_extension = 24;

// Bytes that are not UTF-8 become U+FFFD.
Text decode(std::string_view bytes) { return Text::fromUTF8(bytes.substr(0, 1 << 16)); }

std::string encode(const Text& text) {
  std::string bytes;
  return text.toUTF8String(bytes);
}

Text normalize(const icu::Normalizer2* (*form)(UErrorCode&), const Text& text) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normalizer = form(status);
  Text result = normalizer != nullptr ? normalizer->normalize(text, status) : Text();
  if (U_FAILURE(status)) throw std::runtime_error(std::string("ICU failed: ") + u_errorName(status));
  return result;
}

// Windows forbids most of these, and Joliet the semicolon.
Text without_forbidden(const Text& text) {
  Text result;
  for (int i = 0; i < text.length(); i = text.moveIndex32(i, 1)) {
    const UChar32 code = text.char32At(i);
    const bool reserved =
        code < 0x80 && std::string_view(R"(<>:"/\|?*;)").find(code) != std::string_view::npos;
    const bool unreadable =
        u_charType(code) == U_CONTROL_CHAR || code == 0xFFFD || U_IS_UNICODE_NONCHAR(code);
    result.append(reserved || unreadable ? UChar32{'_'} : code);
  }
  return result;
}

void drop_last_character(Text& text) { text.truncate(text.moveIndex32(text.length(), -1)); }

// Windows opens a device for these, whatever the extension.
bool is_device(const Text& name) {
  std::string stem = collision_key(encode(name));
  stem.resize(std::min(stem.size(), stem.find('.')));
  stem.resize(stem.find_last_not_of(' ') + 1);
  if (stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt"))) {
    return stem[3] >= '0' && stem[3] <= '9';
  }
  return stem == "con" || stem == "prn" || stem == "aux" || stem == "nul" || stem == "conin$" ||
         stem == "conout$";
}

// Where the extension starts, taking ".tar.gz" whole. Without one that fits in `room`, the name's length.
int extension_start(const Text& name, std::size_t room) {
  int start = name.length();
  const auto take = [&](int dot) {
    if (dot > 0 && encode(name.tempSubString(dot)).size() <= std::min(room, longest_extension)) start = dot;
  };
  take(name.lastIndexOf(u'.'));
  if (start < name.length() && name.tempSubString(0, start).endsWith(Text(u".tar"))) take(start - 4);
  return start;
}

}  // namespace

std::u16string primary_volume_name(std::string_view label) {
  const Text text =
      normalize(icu::Normalizer2::getNFKDInstance, decode(label)).toUpper(icu::Locale::getRoot());
  std::u16string name;
  for (int i = 0; i < text.length() && name.size() < primary_volume_letters; ++i) {
    const char16_t unit = text[i];
    if (unit < 0x80 && u_isalnum(unit)) {
      name += unit;
    } else if (u_charType(unit) != U_NON_SPACING_MARK && !name.empty() && name.back() != u'_') {
      name += u'_';
    }
  }
  if (name.ends_with(u'_')) name.pop_back();
  return name.empty() ? u"TWOSEEK" : name;
}

std::u16string joliet_volume_name(std::string_view label) {
  Text text = without_forbidden(normalize(icu::Normalizer2::getNFCInstance, decode(label))).trim();
  if (text.isEmpty()) return primary_volume_name(label);
  if (text.length() > joliet_volume_units) text.truncate(text.getChar32Start(joliet_volume_units));
  return {text.getBuffer(), static_cast<std::size_t>(text.length())};
}

std::string portable_name(std::string_view name, std::string_view mark, std::size_t room) {
  const Text text = without_forbidden(decode(name));
  const int split = extension_start(text, room - mark.size() - 4);
  const Text tail = decode(mark) + text.tempSubString(split);
  Text stem(text, 0, split);
  const auto shorten = [&] {
    while (stem.length() + tail.length() > joliet_name_units || encode(stem + tail).size() > room) {
      drop_last_character(stem);
    }
  };
  shorten();
  if (stem.isEmpty() || is_device(stem + tail)) stem.insert(0, u'_');
  shorten();
  std::string result = encode(stem + tail);
  // Windows drops a final dot or space.
  if (result.back() == '.' || result.back() == ' ') result.back() = '_';
  if (const auto dot = result.rfind('.');
      dot != std::string::npos && result.size() - dot > longest_extension) {
    std::ranges::replace(result, '.', '_');
  }
  return result;
}

std::string collision_key(std::string_view name) {
  return encode(
      normalize(icu::Normalizer2::getNFKCCasefoldInstance, decode(name).toUpper(icu::Locale::getRoot())));
}

bool is_recordable_target(std::string_view target) {
  // One Rock Ridge entry holds 250 bytes, two of them for each component.
  const std::size_t size = target.size() + std::ranges::count(target, '/') + 2;
  return !target.empty() && size <= 200 && target.find('\0') == std::string_view::npos &&
         target.find("//") == std::string_view::npos;
}

}  // namespace twoseek::iso
