// The public reader, as the worker calls it. worker/core.ts declares the same in TypeScript.
#include <emscripten/bind.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "reader/web/bridge/browser_device.hpp"
#include "reader/web/bridge/values.hpp"
#include "twoseek/archive.hpp"
#include "twoseek/folder.hpp"
#include "twoseek/search.hpp"

namespace twoseek::web {
namespace {

// A browser cannot tell what it reads from. These suit both an optical drive and a distant host.
constexpr double seek_seconds = 0.1;
constexpr double bytes_per_second = 3e6;

// A worker has one archive open at a time.
std::optional<Archive> current;

const Archive& archive() {
  if (!current) throw Error(Error::Kind::usage, "no archive is open; choose one first");
  return *current;
}

val from_info(const Info& info) {
  return record({{"label", val(info.label)},
                 {"created", val(static_cast<double>(info.created))},
                 {"documents", number(info.documents)},
                 {"sourceBytes", number(info.source_bytes)},
                 {"setSize", number(info.set_size)},
                 {"discs", array(info.discs, number)},
                 {"wholeWords", val(info.index == IndexKind::words)},
                 {"unsearched", number(info.unsearched_documents)},
                 {"home", from_bytes(info.home)}});
}

val from_document(const Document& document) {
  return record({{"id", number(static_cast<std::uint64_t>(document.id))},
                 {"path", from_bytes(document.path)},
                 {"size", number(document.size)},
                 {"textSize", number(document.text_size)},
                 {"modified", val(static_cast<double>(document.modified))},
                 {"format", val(document.format)},
                 {"unsearched", val(document.unsearched)},
                 {"hasInner", val(document.has_inner)},
                 {"linkTarget", document.kind == Document::Kind::link ? from_bytes(document.link_target)
                                                                      : val::undefined()}});
}

val from_strings(const std::vector<std::string>& strings) {
  return array(strings, [](const std::string& one) { return val(one); });
}

val from_result(const SearchResult& result) {
  return record({{"path", from_bytes(result.path)},
                 {"title", from_bytes(result.title)},
                 {"snippet", from_bytes(result.snippet)},
                 {"marks", array(result.marks, from_range)},
                 {"offset", number(result.offset)},
                 {"line", number(result.line)},
                 {"page", number(result.page)},
                 {"missing", from_strings(result.missing)}});
}

Filter part_of(const val& id, const val& range) {
  return {.document = DocumentId{integer(id)}, .within = to_range(range)};
}

val open(const val& discs, bool parallel, const val& on_damage) {
  current.reset();
  std::vector<std::shared_ptr<Device>> devices;
  for (const val& disc : emscripten::vecFromJSArray<val>(discs)) devices.push_back(open_disc(disc));
  const auto report = [on_damage](const Damage& damage) {
    on_damage(record({{"message", val(damage.message)}, {"incomplete", val(damage.incomplete)}}));
  };
  current.emplace(devices, OpenOptions{.costs = ReadCosts{seek_seconds, bytes_per_second, parallel},
                                       .on_damage = report});
  return from_info(current->info());
}

val clear_cache() {
  if (current) current->clear_cache();
  return val::undefined();
}

val count(const std::string& phrase) { return number(archive().count(phrase)); }

// `request` is a SearchRequest of worker/core.ts, and is told of each result as it is read.
val ranked(const val& request) {
  SearchOptions options{.offset = integer(request["offset"]),
                        .limit = integer(request["limit"]),
                        .loose = true,
                        .correct = request["correct"].as<bool>()};
  for (const val& glob : emscripten::vecFromJSArray<val>(request["globs"]))
    options.path_globs.push_back(to_bytes(glob));
  options.on_progress = [&](const SearchProgress& progress) {
    request.call<void>("onProgress", number(progress.done), number(progress.bytes));
    return true;
  };
  SearchStream stream = stream_search(archive(), request["text"].as<std::string>(), options);
  const SearchResults& found = stream.found;
  request.call<void>("onFound", record({{"total", number(found.total)},
                                        {"complete", number(found.complete)},
                                        {"corrected", val(found.corrected)},
                                        {"suggestion", val(found.suggestion)},
                                        {"absent", from_strings(found.absent)},
                                        {"phrases", from_strings(found.phrases)}}));
  for (const SearchResult& result : stream.results) request.call<void>("onResult", from_result(result));
  return val::undefined();
}

val next_words(const std::string& phrase, const val& limit) {
  return array(continuations(archive(), phrase, integer(limit)), [](const Continuation& next) {
    return record({{"text", val(next.text)}, {"count", number(next.count)}});
  });
}

val hits(const std::string& phrase, const val& id, const val& range, const val& limit) {
  Filter filter = part_of(id, range);
  if (!limit.isUndefined()) filter.limit = integer(limit);
  return array(archive().hits(phrase, filter), [](const Hit& hit) {
    return record({{"offset", number(hit.offset)}, {"size", number(hit.length)}, {"page", number(hit.page)}});
  });
}

val count_hits(const std::string& phrase, const val& id, const val& range) {
  const std::optional<DocumentCount> found = archive().documents(phrase, part_of(id, range)).next();
  return number(found ? found->count : 0);
}

// Chosen by path, a document's count comes from the index. Chosen by its number, its text would be read.
val count_in_document(const std::string& phrase, const std::string& path) {
  Filter filter;
  for (const char byte : path) {
    const bool special = byte == '*' || byte == '?' || byte == '[' || byte == '\\';
    if (special) filter.path_glob += '\\';
    filter.path_glob += byte;
  }
  for (const DocumentCount& found : archive().documents(phrase, filter)) {
    if (found.path == path) return number(found.count);
  }
  return number(0);
}

val find(const std::string& path) {
  const std::optional<Document> document = archive().find(path);
  return document && document->kind != Document::Kind::empty_folder ? from_document(*document)
                                                                    : val::undefined();
}

val children(const std::string& path, bool titles) {
  val folders = val::array();
  val documents = val::array();
  for (const FolderEntry& entry : list_folder(archive(), path, {titles})) {
    if (entry.document && !entry.is_folder()) {
      val document = from_document(*entry.document);
      document.set("title", from_bytes(entry.title));
      documents.call<void>("push", document);
    } else {
      folders.call<void>("push", from_bytes(path.empty() ? entry.name : path + '/' + entry.name));
    }
  }
  return record({{"folders", folders}, {"documents", documents}});
}

// Reads the catalogue only as far as the last of the wanted documents.
val unsearched(const val& offset, const val& limit) {
  const std::uint64_t first = integer(offset);
  const std::uint64_t end = std::min(first + integer(limit), archive().info().unsearched_documents);
  val documents = val::array();
  std::uint64_t seen = 0;
  for (const Document& document : archive().list_with_inner()) {
    if (!document.unsearched.empty() && seen++ >= first)
      documents.call<void>("push", from_document(document));
    if (seen >= end) break;
  }
  return documents;
}

val read(const val& id, const val& range) {
  return from_bytes(archive().read(archive().document(DocumentId{integer(id)}), to_range(range)));
}

val read_text(const val& id, const val& range) {
  const Excerpt excerpt = archive().read_text(archive().document(DocumentId{integer(id)}), to_range(range));
  return record(
      {{"text", from_bytes(excerpt.text)}, {"line", number(excerpt.line)}, {"page", number(excerpt.page)}});
}

// Exported<f>::call is f, but returns an outcome and never throws.
template <auto Function>
struct Exported;

template <class... Arguments, val (*Function)(Arguments...)>
struct Exported<Function> {
  static val call(Arguments... arguments) {
    try {
      return record({{"value", Function(arguments...)}});
    } catch (...) {
      return failed_outcome();
    }
  }
};

}  // namespace

EMSCRIPTEN_BINDINGS(twoseek) {
  using emscripten::function;
  function("open", &Exported<open>::call);
  function("clearCache", &Exported<clear_cache>::call);
  function("count", &Exported<count>::call);
  function("search", &Exported<ranked>::call);
  function("continuations", &Exported<next_words>::call);
  function("hits", &Exported<hits>::call);
  function("countHits", &Exported<count_hits>::call);
  function("countInDocument", &Exported<count_in_document>::call);
  function("find", &Exported<find>::call);
  function("children", &Exported<children>::call);
  function("unsearched", &Exported<unsearched>::call);
  function("read", &Exported<read>::call);
  function("readText", &Exported<read_text>::call);
}

}  // namespace twoseek::web
