// MIME messages and MHTML pages, through GMime.
#include <fcntl.h>
#include <fmt/format.h>
#include <gmime/gmime.h>

#include <array>
#include <mutex>

#include "mastering/extract/encoding/convert.hpp"
#include "mastering/extract/inner_files.hpp"
#include "mastering/extract/mail/letter.hpp"
#include "mastering/extract/rewriter.hpp"
#include "mastering/extract/title.hpp"

namespace twoseek::mastering {
namespace {

struct Unref {
  void operator()(void* object) const { g_object_unref(object); }
};

template <class Object>
using Owned = std::unique_ptr<Object, Unref>;

using ParserOptions = std::unique_ptr<GMimeParserOptions, decltype(&g_mime_parser_options_free)>;

std::string_view view_of(const char* text) { return text != nullptr ? text : ""; }

void prepare_gmime() {
  static std::once_flag once;
  std::call_once(once, [] {
    g_log_set_default_handler([](const gchar*, GLogLevelFlags, const gchar*, gpointer) {}, nullptr);
    g_mime_init();
  });
}

// Headers with bare bytes are read in `charset`. GMime's own choice would depend on the locale.
ParserOptions parser_options(const std::string& charset) {
  ParserOptions options(g_mime_parser_options_new(), g_mime_parser_options_free);
  std::array<const char*, 5> charsets{"utf-8", charset.empty() ? "windows-1252" : charset.c_str(),
                                      "windows-1252", "iso-8859-1", nullptr};
  g_mime_parser_options_set_fallback_charsets(options.get(), charsets.data());
  return options;
}

Owned<GMimeStream> stream_in(const ScratchFile& file) {
  const int copy = ::fcntl(file.descriptor(), F_DUPFD_CLOEXEC, 0);
  if (copy < 0) throw Error(Error::Kind::io, "too many files are open; try fewer --threads");
  return Owned<GMimeStream>(g_mime_stream_fs_new_with_bounds(copy, 0, -1));
}

// The parts of a large message stay on disk while it is parsed.
Owned<GMimeStream> stream_of(const Spool& bytes) {
  if (bytes.size() <= Spool::memory_limit) {
    const std::string all = bytes.read(0, bytes.size());
    return Owned<GMimeStream>(g_mime_stream_mem_new_with_buffer(all.data(), all.size()));
  }
  ScratchFile file(bytes.temp());
  bytes.copy_to([&](std::string_view part) { file.append(part); });
  return stream_in(file);
}

void drain_stream(GMimeStream* stream, const ByteSink& sink) {
  std::array<char, 16 << 10> buffer;
  g_mime_stream_reset(stream);
  // A filter may give nothing for a while before its input ends.
  for (ssize_t size = 0; size >= 0 && g_mime_stream_eos(stream) == FALSE;) {
    size = g_mime_stream_read(stream, buffer.data(), buffer.size());
    if (size > 0) sink({buffer.data(), static_cast<std::size_t>(size)});
  }
}

// A gateway may put spaces after the "=" that joins two lines of quoted-printable, and GMime then keeps them
// apart. Null if there are none.
Owned<GMimeStream> without_padding(GMimeStream* quoted, const std::filesystem::path& temp) {
  Spool text(temp);
  drain_stream(quoted, [&](std::string_view part) { text.append(part); });
  Rewriter rewriter(text);
  for_each_line(text, [&](const TextLine& line) {
    const std::size_t end = line.text.find_last_not_of(" \t") + 1;
    if (end > 0 && end < line.text.size() && line.text[end - 1] == '=')
      rewriter.replace(line.offset + end, line.offset + line.text.size(), "");
  });
  const std::optional<Spool> trimmed = rewriter.finish();
  return trimmed ? stream_of(*trimmed) : nullptr;
}

// Headers that only machines read.
bool is_routing_header(const std::string& name) {
  for (const std::string_view start : {"x-", "content-", "received", "arc-", "dkim-", "domainkey-", "list-",
                                       "thread-", "authentication-", "autocrypt", "mime-"}) {
    if (name.starts_with(start)) return !ascii::is_one_of(name, {"x-gmail-labels", "list-id"});
  }
  return ascii::is_one_of(name, {"return-path", "delivered-to", "envelope-to", "errors-to", "references",
                                 "in-reply-to", "precedence", "status", "lines", "path", "xref", "face",
                                 "accept-language", "user-agent", "feedback-id"});
}

std::string media_type_of(GMimeObject* part) {
  GMimeContentType* type = g_mime_object_get_content_type(part);
  return ascii::lower(fmt::format("{}/{}", view_of(g_mime_content_type_get_media_type(type)),
                                  view_of(g_mime_content_type_get_media_subtype(type))));
}

std::string parameter_of(GMimeObject* part, const char* name) {
  return ascii::lower(view_of(g_mime_object_get_content_type_parameter(part, name)));
}

// Undoes the line breaks that format=flowed with delsp=yes puts inside words.
Spool join_flowed_lines(const Spool& text) {
  Spool joined(text.temp());
  std::string held;
  text.copy_to([&](std::string_view part) {
    for (const char c : part) {
      if (c != '\r') held += c;
      if (held.ends_with(" \n") && !held.ends_with("-- \n")) held.resize(held.size() - 2);
    }
    const std::size_t ready = held.size() - std::min<std::size_t>(held.size(), 3);
    joined.append(std::string_view(held).substr(0, ready));
    held.erase(0, ready);
  });
  joined.append(held);
  return joined;
}

class MessageReader {
 public:
  MessageReader(const Input& input, Extraction& result)
      : input_(input), result_(result), letter_(input, result) {}

  void read() {
    prepare_gmime();
    const Owned<GMimeStream> stream = stream_of(input_.bytes);
    const Owned<GMimeParser> parser(g_mime_parser_new_with_stream(stream.get()));
    const Owned<GMimeMessage> message(
        g_mime_parser_construct_message(parser.get(), parser_options(input_.options.encoding).get()));
    GMimeObject* top = message ? g_mime_message_get_mime_part(message.get()) : nullptr;
    if (top == nullptr) {
      letter_.add_body(input_.bytes, "txt", "");
      return letter_.finish();
    }
    is_page_ = is_saved_page(message.get(), top);
    if (is_page_) result_.format = "MHTML";
    if (GDateTime* date = g_mime_message_get_date(message.get())) result_.date = g_date_time_to_unix(date);
    take(top);
    if (!is_page_) add_headers(GMIME_OBJECT(message.get()));
    for (const std::string& name : attachments_) letter_.add_header("Attachment", name);
    letter_.finish();
    if (result_.title.empty()) result_.title = tidy_title(view_of(g_mime_message_get_subject(message.get())));
  }

 private:
  bool is_saved_page(GMimeMessage* message, GMimeObject* top) const {
    if (ascii::is_one_of(input_.extension(), {"mht", "mhtml"})) return true;
    return g_mime_object_get_header(GMIME_OBJECT(message), "To") == nullptr &&
           g_mime_object_get_header(GMIME_OBJECT(message), "Message-ID") == nullptr &&
           media_type_of(top) == "multipart/related" && input_.extension() != "eml";
  }

  void add_headers(GMimeObject* message) {
    const ParserOptions options = parser_options(charset_.empty() ? input_.options.encoding : charset_);
    GMimeHeaderList* headers = g_mime_object_get_header_list(message);
    for (int number = 0; number < g_mime_header_list_get_count(headers); ++number) {
      GMimeHeader* header = g_mime_header_list_get_header_at(headers, number);
      const std::string_view name = view_of(g_mime_header_get_name(header));
      if (is_routing_header(ascii::lower(name))) continue;
      std::string raw(view_of(g_mime_header_get_raw_value(header)));
      std::erase_if(raw, [](char c) { return c == '\r' || c == '\n'; });
      if (raw.find("\x1b$") != std::string::npos) raw = to_utf8(raw, "ISO-2022-JP");
      const std::unique_ptr<char, decltype(&g_free)> value(
          g_mime_utils_header_decode_text(options.get(), raw.c_str()), g_free);
      letter_.add_header(name, view_of(value.get()));
    }
  }

  // Returns whether the part gave the message some text. Of one that `repeats` another, only the attachments
  // count.
  bool take(GMimeObject* part, bool repeats = false) {
    const std::string type = media_type_of(part);
    if (GMIME_IS_MULTIPART(part)) return take_parts(GMIME_MULTIPART(part), type, repeats);
    if (GMIME_IS_MESSAGE_PART(part)) {
      attach_message(part);
      return false;
    }
    if (!GMIME_IS_PART(part) || type.ends_with("-signature")) return false;
    if (type.ends_with("pkcs7-mime") || type == "application/pgp-encrypted") {
      result_.miss(encrypted_message);
      return false;
    }
    // readpst attaches Outlook's own form of the body, which may be the only one.
    const bool is_rtf_body = view_of(g_mime_part_get_filename(GMIME_PART(part))) == "rtf-body.rtf";
    if (!is_rtf_body && !is_body(GMIME_PART(part), type)) {
      attach(GMIME_PART(part), type);
      return false;
    }
    if (repeats || (is_rtf_body && has_body_)) return false;
    Spool bytes(input_.bytes.temp());
    decode_part(GMIME_PART(part), [&](std::string_view some) { bytes.append(some); });
    if (parameter_of(part, "delsp") == "yes") bytes = join_flowed_lines(bytes);
    const std::string charset = parameter_of(part, "charset");
    if (charset_.empty() && charset != "us-ascii") charset_ = charset;
    const bool marked_up = type == "text/html" || type == "text/enriched" || type == "text/richtext";
    const bool gave_text = letter_.add_body(bytes, is_rtf_body ? "rtf" : marked_up ? "html" : "txt", charset);
    has_body_ = has_body_ || gave_text;
    return gave_text;
  }

  bool take_parts(GMimeMultipart* parts, const std::string& type, bool repeats) {
    const int count = g_mime_multipart_get_count(parts);
    // Where no boundary is found, all the text is in the prologue.
    if (count == 0 && !repeats) {
      Spool text(input_.bytes.temp());
      text.append(view_of(g_mime_multipart_get_prologue(parts)));
      return letter_.add_body(text, "txt", "");
    }
    // Alternatives go from the poorest to the richest. The last that has text stands for them all.
    const bool alternatives = type == "multipart/alternative";
    bool gave_text = false;
    for (int number = 0; number < count; ++number) {
      GMimeObject* part = g_mime_multipart_get_part(parts, alternatives ? count - 1 - number : number);
      gave_text = take(part, repeats || (alternatives && gave_text)) || gave_text;
    }
    return gave_text;
  }

  bool is_body(GMimePart* part, const std::string& type) const {
    if (!ascii::is_one_of(type, {"text/plain", "text/html", "text/enriched", "text/richtext", "text/rtf",
                                 "text/rfc822-headers", "message/delivery-status"})) {
      return false;
    }
    if (is_page_) return !has_body_ || type == "text/html";
    return g_mime_part_is_attachment(part) == FALSE &&
           (!has_body_ || g_mime_part_get_filename(part) == nullptr);
  }

  void decode_part(GMimePart* part, const ByteSink& sink) const {
    GMimeDataWrapper* content = g_mime_part_get_content(part);
    if (content == nullptr) return;
    GMimeStream* raw = g_mime_data_wrapper_get_stream(content);
    const GMimeContentEncoding encoding = g_mime_data_wrapper_get_encoding(content);
    if (encoding != GMIME_CONTENT_ENCODING_BASE64 && encoding != GMIME_CONTENT_ENCODING_QUOTEDPRINTABLE &&
        encoding != GMIME_CONTENT_ENCODING_UUENCODE) {
      return drain_stream(raw, sink);
    }
    const Owned<GMimeStream> trimmed = encoding == GMIME_CONTENT_ENCODING_QUOTEDPRINTABLE
                                           ? without_padding(raw, input_.bytes.temp())
                                           : nullptr;
    const Owned<GMimeStream> decoded(g_mime_stream_filter_new(trimmed ? trimmed.get() : raw));
    const Owned<GMimeFilter> filter(g_mime_filter_basic_new(encoding, FALSE));
    g_mime_stream_filter_add(GMIME_STREAM_FILTER(decoded.get()), filter.get());
    drain_stream(decoded.get(), sink);
  }

  // A part without a name is called "attachment1.pdf" and the like.
  InnerFile file_for(std::string_view name, const std::string& type) {
    InnerFile file{.name = std::string(ascii::trim(last_name(name))), .modified = result_.date};
    const std::string_view extension = extension_for(type);
    if (file.name.find('.') == std::string::npos) file.extension = extension;
    if (!file.name.empty() && !is_page_) attachments_.push_back(file.name);
    if (file.name.empty())
      file.name = fmt::format("attachment{}{}{}", ++unnamed_, extension.empty() ? "" : ".", extension);
    return file;
  }

  void attach(GMimePart* part, const std::string& type) {
    std::string_view name = view_of(g_mime_part_get_filename(part));
    if (is_page_) {
      // A page's styles, scripts and fonts are not documents, and its pictures only if they are read.
      const bool picture = type.starts_with("image/");
      if (picture ? input_.options.ocr.empty() : type != "application/pdf" && type != "text/plain") return;
      if (name.empty()) name = view_of(g_mime_part_get_content_location(part));
    }
    InnerFile file = file_for(name, type);
    file.charset = parameter_of(GMIME_OBJECT(part), "charset");
    inner_files(input_, result_).add(input_, file, [&](const ByteSink& sink) { decode_part(part, sink); });
  }

  void attach_message(GMimeObject* part) {
    GMimeMessage* message = g_mime_message_part_get_message(GMIME_MESSAGE_PART(part));
    if (message == nullptr) return;
    InnerFile file = file_for(view_of(g_mime_object_get_content_disposition_parameter(part, "filename")),
                              "message/rfc822");
    file.extension = "eml";
    const Owned<GMimeStream> copy = input_.bytes.size() <= Spool::memory_limit
                                        ? Owned<GMimeStream>(g_mime_stream_mem_new())
                                        : stream_in(ScratchFile(input_.bytes.temp()));
    if (g_mime_object_write_to_stream(GMIME_OBJECT(message), nullptr, copy.get()) < 0)
      throw scratch_error("write", input_.bytes.temp(), {errno, std::generic_category()});
    inner_files(input_, result_).add(input_, file, [&](const ByteSink& sink) {
      drain_stream(copy.get(), sink);
    });
  }

  const Input& input_;
  Extraction& result_;
  Letter letter_;
  bool is_page_ = false;
  bool has_body_ = false;
  std::string charset_;  // of the first body that declares one
  std::vector<std::string> attachments_;
  unsigned unnamed_ = 0;
};

}  // namespace

void read_message(const Input& input, Extraction& result) {
  result.format = "mail";
  MessageReader(input, result).read();
}

}  // namespace twoseek::mastering
