// Picks comments and bookmarks out of the objects that qpdf prints as JSON.
#include "mastering/extract/pdf/annotations.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <memory>
#include <nlohmann/json.hpp>

#include "layout/utf8.hpp"
#include "mastering/extract/pdf/poppler.hpp"
#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {
namespace {

using Json = nlohmann::json;

constexpr const char* unreadable_annotations = "its comments and bookmarks cannot be read; save it anew";

// An object stream hides the names in it.
bool may_have_annotations(const ScratchFile& file) {
  bool found = false;
  std::string window;
  file.copy_to([&](std::string_view part) {
    if (found) return;
    window.erase(0, window.size() - std::min<std::size_t>(window.size(), 16)).append(part);
    found = std::ranges::any_of(std::array{"/Annots", "/ObjStm", "/Outlines", "/XFA"},
                                [&](const char* name) { return window.find(name) != std::string::npos; });
  });
  return found;
}

// Keeps of each object only what may lead to words, so that memory does not grow with the links and fonts.
class PdfObjects {
 public:
  bool on_event(int depth, Json::parse_event_t event, Json& value) {
    if (event == Json::parse_event_t::key && depth == 1) section_ = value;
    if (event == Json::parse_event_t::key && depth == 3) key_ = value;
    if (event != Json::parse_event_t::object_end) return true;
    if (section_ == "pages" && depth == 2) {
      pages_.push_back(value.value("object", ""));
      return false;
    }
    if (section_ != "qpdf" || depth != 3) return true;
    if (key_.starts_with("obj:") && value.contains("value")) keep(key_.substr(4), value["value"]);
    return false;
  }

  PdfAnnotations gather() const {
    PdfAnnotations found{.has_dynamic_form = has_dynamic_form_};
    for (std::size_t page = 0; page < pages_.size(); ++page) {
      const Json name = pages_[page];
      const Json& list = member(resolve(name), "/Annots");
      if (!list.is_array()) continue;
      for (const Json& item : list) {
        const Json& annotation = resolve(item);
        std::string text = is_comment(annotation) ? text_of(member(annotation, "/Contents")) : "";
        if (!text.empty()) found.comments[page + 1].push_back(std::move(text));
      }
    }
    for (const Json& title : titles_) found.bookmarks.push_back(text_of(resolve(title)));
    return found;
  }

 private:
  // Poppler draws free text and the fields of a form on the page, and a pop-up repeats its parent.
  static bool is_comment(const Json& object) {
    const auto kind = object.find("/Subtype");
    return kind != object.end() && kind->is_string() && object.contains("/Contents") &&
           !ascii::is_one_of(kind->get_ref<const std::string&>(),
                             {"/FreeText", "/Widget", "/Popup", "/Link"});
  }

  void keep(const std::string& name, const Json& object) {
    const auto is_link = [](const Json& item) {
      return item.is_object() || (item.is_string() && item.get_ref<const std::string&>().ends_with(" R"));
    };
    if (object.is_string() || (object.is_array() && std::all_of(object.begin(), object.end(), is_link))) {
      objects_[name] = object;
    } else if (object.contains("/Annots")) {
      objects_[name]["/Annots"] = object["/Annots"];
    } else if (is_comment(object)) {
      objects_[name] = {{"/Subtype", object["/Subtype"]}, {"/Contents", object["/Contents"]}};
    } else if (object.contains("/Title") && object.contains("/Parent")) {
      titles_.push_back(object["/Title"]);
    }
    if (object.contains("/NeedsRendering") && object["/NeedsRendering"] == true) has_dynamic_form_ = true;
  }

  const Json& resolve(const Json& value) const {
    const auto found =
        value.is_string() ? objects_.find(value.get_ref<const std::string&>()) : objects_.end();
    return found == objects_.end() ? value : found->second;
  }

  const Json& member(const Json& object, const char* key) const {
    static const Json none;
    return object.contains(key) ? resolve(object[key]) : none;
  }

  // A string is "u:" and its text or, where qpdf doubts that it is text, "b:" and its bytes in hex.
  static std::string text_of(const Json& value) {
    const std::string coded = value.is_string() ? value.get<std::string>() : "";
    if (!coded.starts_with("b:")) return coded.starts_with("u:") ? coded.substr(2) : "";
    std::string text;
    for (std::size_t at = 2; at + 2 <= coded.size(); at += 2) {
      unsigned byte = 0;
      std::from_chars(&coded[at], &coded[at] + 2, byte, 16);
      std::array<char, 4> bytes{};
      text.append(bytes.data(), layout::put_character(bytes.data(), std::max(byte, 0x20U)));
    }
    return text;
  }

  std::string section_;
  std::string key_;
  std::vector<std::string> pages_;
  std::map<std::string, Json> objects_;
  std::vector<Json> titles_;
  bool has_dynamic_form_ = false;
};

}  // namespace

PdfAnnotations parse_pdf_annotations(std::FILE* json) {
  try {
    PdfObjects objects;
    const Json rest = Json::parse(json, [&](int depth, Json::parse_event_t event, Json& value) {
      return objects.on_event(depth, event, value);
    });
    return objects.gather();
  } catch (const Json::exception&) {
    throw Refusal(unreadable_annotations);
  }
}

PdfAnnotations read_pdf_annotations(const ScratchFile& file, const std::filesystem::path& temp,
                                    Budget& budget) {
  if (!may_have_annotations(file)) return {};
  ScratchFile dump(temp);
  const ChildEnd end = run_child(pdf_job({"qpdf", "--no-warn", "--warning-exit-0", "--json=2",
                                          "--json-key=pages", "--json-key=qpdf", "/dev/stdin"},
                                         file),
                                 [&](std::string_view part) {
                                   budget.foresee(dump.size() + part.size());
                                   dump.append(part);
                                 });
  if (end == ChildEnd::not_found) throw Refusal("its comments and bookmarks need qpdf; install qpdf");
  if (end != ChildEnd::done) throw Refusal(unreadable_annotations);

  const auto close = [](std::FILE* stream) { std::fclose(stream); };
  const std::unique_ptr<std::FILE, decltype(close)> stream(::fdopen(::dup(dump.descriptor()), "rb"));
  if (!stream || std::fseek(stream.get(), 0, SEEK_SET) != 0)
    throw scratch_error("read", temp, {errno, std::generic_category()});
  return parse_pdf_annotations(stream.get());
}

}  // namespace twoseek::mastering
