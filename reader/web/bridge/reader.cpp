// The public reader, as the worker calls it. worker/core.ts declares the same in TypeScript.
#include <emscripten/bind.h>

#include <optional>
#include <vector>

#include "reader/web/bridge/browser_device.hpp"
#include "reader/web/bridge/values.hpp"
#include "twoseek/archive.hpp"
#include "twoseek/search.hpp"

namespace twoseek::web {
namespace {

// A browser cannot tell what it reads from. These suit both an optical drive and a distant host.
constexpr ReadCosts costs{.seek_seconds = 0.1, .bytes_per_second = 3e6};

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
                 {"discs", array(info.discs, number)}});
}

val from_document(const Document& document) {
  return record({{"id", number(static_cast<std::uint64_t>(document.id))},
                 {"path", from_bytes(document.path)},
                 {"size", number(document.size)},
                 {"textSize", number(document.text_size)},
                 {"modified", val(static_cast<double>(document.modified))},
                 {"linkTarget", document.kind == Document::Kind::link ? from_bytes(document.link_target)
                                                                      : val::undefined()}});
}

val from_result(const SearchResult& result) {
  return record({{"path", from_bytes(result.path)},
                 {"title", from_bytes(result.title)},
                 {"snippet", from_bytes(result.snippet)},
                 {"marks", array(result.marks, from_range)},
                 {"offset", number(result.offset)},
                 {"line", number(result.line)},
                 {"page", number(result.page)}});
}

Filter part_of(const val& id, const val& range) {
  return {.document = DocumentId{integer(id)}, .within = to_range(range)};
}

val open(const val& discs, const val& on_damage) {
  current.reset();
  std::vector<std::shared_ptr<Device>> devices;
  for (const val& disc : emscripten::vecFromJSArray<val>(discs)) devices.push_back(open_disc(disc));
  const auto report = [on_damage](const Damage& damage) {
    on_damage(record({{"message", val(damage.message)}, {"incomplete", val(damage.incomplete)}}));
  };
  current.emplace(devices, OpenOptions{.costs = costs, .on_damage = report});
  return from_info(current->info());
}

val traffic() {
  const Traffic total = current ? current->traffic() : Traffic{};
  return record({{"reads", number(total.reads)}, {"bytes", number(total.bytes)}});
}

val count(const std::string& phrase) { return number(archive().count(phrase)); }

val ranked(const std::string& expression, const val& offset, const val& limit) {
  const SearchResults found = search(archive(), expression, {integer(offset), integer(limit)});
  return record({{"total", number(found.total)},
                 {"results", array(found.results, from_result)},
                 {"phrases", array(found.phrases, [](const std::string& phrase) { return val(phrase); })}});
}

val next_words(const std::string& phrase, const val& limit) {
  return array(continuations(archive(), phrase, integer(limit)), [](const Continuation& next) {
    return record({{"text", val(next.text)}, {"count", number(next.count)}});
  });
}

val hits(const std::string& phrase, const val& id, const val& range, const val& limit) {
  Filter filter = part_of(id, range);
  if (!limit.isUndefined()) filter.limit = integer(limit);
  return array(archive().hits(phrase, filter),
               [](const Hit& hit) { return from_range({hit.offset, hit.length}); });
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
    filter.path_glob += special ? '?' : byte;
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

// Sums up what lies deeper here, so that a large tree does not cross into JavaScript entry by entry.
val children(const std::string& prefix) {
  struct Folder {
    std::string path;
    std::uint64_t documents = 0;
    std::uint64_t size = 0;
  };
  std::vector<Folder> folders;
  val documents = val::array();
  for (const Document& entry : archive().list(prefix)) {
    const bool empty = entry.kind == Document::Kind::empty_folder;
    const std::size_t slash = entry.path.find('/', prefix.size());
    if (slash == std::string::npos && !empty) {
      documents.call<void>("push", from_document(entry));
      continue;
    }
    const std::string path = entry.path.substr(0, slash);
    if (folders.empty() || folders.back().path != path) folders.push_back({path});
    folders.back().documents += empty ? 0 : 1;
    folders.back().size += entry.size;
  }
  const auto from_folder = [](const Folder& folder) {
    return record({{"path", from_bytes(folder.path)},
                   {"documents", number(folder.documents)},
                   {"size", number(folder.size)}});
  };
  return record({{"folders", array(folders, from_folder)}, {"documents", documents}});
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
  function("traffic", &Exported<traffic>::call);
  function("count", &Exported<count>::call);
  function("search", &Exported<ranked>::call);
  function("continuations", &Exported<next_words>::call);
  function("hits", &Exported<hits>::call);
  function("countHits", &Exported<count_hits>::call);
  function("countInDocument", &Exported<count_in_document>::call);
  function("find", &Exported<find>::call);
  function("children", &Exported<children>::call);
  function("read", &Exported<read>::call);
  function("readText", &Exported<read_text>::call);
}

}  // namespace twoseek::web
