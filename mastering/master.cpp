// Mastering is one pass downhill: sources, documents, text store and folded text, pages, image.
#include "mastering/master.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "layout/checksum.hpp"
#include "mastering/home.hpp"
#include "mastering/image/image_writer.hpp"
#include "mastering/image/space.hpp"
#include "mastering/index/index.hpp"
#include "mastering/index/plan.hpp"
#include "mastering/store/compress.hpp"
#include "mastering/store/unicode.hpp"
#include "mastering/words/list_writer.hpp"
#include "reader/core/describe.hpp"

namespace twoseek::mastering {
namespace {

void require_between(std::string_view option, std::uint64_t value, std::uint64_t least,
                     std::uint64_t most_mebibytes) {
  if (value >= least && value <= most_mebibytes << 20) return;
  throw Error(Error::Kind::usage, fmt::format("{} {} is out of range; give a size from {} to {}M", option,
                                              value, least, most_mebibytes));
}

// Checks the options, and fills in what they leave open.
MasterOptions complete(MasterOptions options, const Sources& sources, const OutputFile& output) {
  require_between("--page-size", options.page_size, 128, 16);
  require_between("--block-size", options.block_size, 16, 16);
  require_between("--resident", options.resident, 32, 32);
  check(options.text);
  parse_languages(options.languages);
  Resources& resources = options.resources;
  if (resources.memory < 1 << 20) throw Error(Error::Kind::usage, "--memory is too small; give 1M or more");
  resources = within_address_space(resources);
  // A thread holds a compressor, a segment of the carried files, and a few documents and blocks.
  const std::uint64_t thread_memory = (options.smallest ? 24 << 20 : 16 << 20) + 32 * options.block_size;
  resources.threads = std::clamp<std::uint64_t>(resources.threads, 1, resources.memory / thread_memory + 1);
  if (resources.temp.empty()) resources.temp = output.folder();
  if (options.label.empty()) options.label = sources.label();
  if (!options.warn) options.warn = [](const std::string&, const std::string&) {};
  if (!options.progress) options.progress = [](std::string_view, std::uint64_t, std::uint64_t) {};
  return options;
}

layout::Facts facts_for(const MasterOptions& options) {
  layout::Facts facts;
  facts.label = options.label;
  facts.mode = options.text.index == IndexKind::words ? layout::Mode::words : layout::Mode::chars;
  facts.page_size = options.page_size;
  facts.block_size = options.block_size;
  facts.set_identity = options.set.identity;
  facts.set_number = options.set.number;
  facts.set_size = options.set.size;
  return facts;
}

void tally(const LoadedDocument& document, layout::Facts& facts, Summary& summary) {
  if (!document.is_inner()) facts.created = std::max(facts.created, document.entry.modified);
  if (document.entry.kind == Document::Kind::empty_folder) return;
  ++(document.is_inner() ? facts.inner : facts.documents);
  if (!document.extraction.unsearched.empty()) ++facts.unsearched;
  if (!document.is_inner()) facts.source_bytes += document.entry.size;
  summary.converters.insert(document.extraction.converters.begin(), document.extraction.converters.end());
  if (document.has_text() || (document.extraction.searchable && document.extraction.inner)) {
    facts.searched_bytes += document.text().size();
    ++summary.searched[document.extraction.format];
  } else if (document.entry.kind == Document::Kind::link) {
    ++summary.carried["link"];
  } else {
    ++summary.carried[document.entry.size == 0 ? "empty" : document.extraction.format];
  }
}

// Differs between any two images whose documents differ, or any option that shapes an image.
std::uint64_t identify(const Store& store, const layout::Facts& facts, const MasterOptions& options) {
  // The medium shapes an image only by leaving room for the script copy.
  const bool room_decides = options.reader && options.open_directly == OpenDirectly::automatic;
  std::string fields;
  for (const std::uint64_t field : std::initializer_list<std::uint64_t>{
           store.searched.digest(), store.carried.digest(), facts.page_size, facts.block_size,
           options.resident, static_cast<std::uint64_t>(facts.mode),
           static_cast<std::uint64_t>(facts.created), facts.set_identity, facts.set_number, facts.set_size,
           options.plain_files, options.reader, options.smallest,
           static_cast<std::uint64_t>(options.open_directly),
           room_decides ? options.capacity.value_or(0) : 0}) {
    layout::put_fixed(fields, field, 8);
  }
  layout::put_string(fields, facts.label);
  layout::put_string(fields, facts.home);
  std::uint64_t identity = layout::checksum(fields, 0);
  for (const std::string& unit : store.tables.units) identity = layout::checksum(unit, identity);
  return identity;
}

// The lists of the families are left out: they hold places, and so grow with the text.
std::uint64_t spelling_bytes(const layout::WordTable& table) {
  std::uint64_t bytes = 0;
  for (const layout::Extent& list : table.extents()) bytes += list.size;
  for (const layout::Family& family : table.families) bytes -= family.extent.size;
  return bytes;
}

// Writes the pages, with the lists of these words among them.
layout::Head write_index(layout::Facts facts, const Store& store, FoldedText& folded,
                         std::optional<GatheredWords> words, const PageRules& rules, ScratchFile& pages,
                         const MasterOptions& options, Summary& summary) {
  std::optional<ListWriter> lists;
  PageCompany company;
  if (words) {
    lists.emplace(std::move(*words), rules.identity, pages, options.resources);
    company = {std::bind_front(&ListWriter::plan, &*lists), std::bind_front(&ListWriter::follow, &*lists)};
  }
  Index index = build_index(folded, rules, pages, options.resources, options.progress, company);
  facts.pages = index.top.pages;
  facts.height = index.top.height;
  std::string word_table;
  if (lists) {
    const layout::WordTable table = std::move(*lists).finish();
    summary.spelling_bytes = spelling_bytes(table);
    word_table = layout::encode_word_table(table);
  }
  return {std::move(facts), unicode_fold_table(),   std::move(index.alphabet),  std::move(index.model),
          store.blocks,     store.tables.directory, std::move(index.top.bytes), std::move(word_table)};
}

// Adds the companions and, if it is wanted and there is room, the script copy, and writes the image.
layout::Anchor write_disc(ImageParts& parts, const Info& info, const MasterOptions& options,
                          const OutputFile& output, ScriptCopy& copy) {
  const auto choose_companions = [&] {
    parts.companions =
        companion_files(info, {options.reader, options.plain_files, copy.added(), parts.identity});
  };
  const auto write = [&] {
    choose_companions();
    parts.script_copy_bytes = copy.added() ? copy.bytes : 0;
    require_capacity(parts.least_size(), false, options.capacity);
    return write_image(parts, {options.label, info.created, options.resources.temp}, output, options.warn,
                       options.progress);
  };
  // The room is judged with the companions that a disc with the copy would have.
  copy.fate = ScriptCopy::Fate::added;
  choose_companions();
  copy = plan_script_copy(parts, options.open_directly, options.reader && has_search_page(),
                          options.set.identity != 0, options.capacity);
  const layout::Anchor anchor = write();
  const bool overflows = options.capacity && anchor.image_size > *options.capacity;
  if (!overflows || !copy.added() || options.open_directly == OpenDirectly::always) return anchor;
  copy.fate = ScriptCopy::Fate::no_room;
  output.clear();
  return write();
}

}  // namespace

Summary master(const Sources& sources, const MasterOptions& given) {
  OutputFile output(given.output, given.force);
  const MasterOptions options = complete(given, sources, output);
  const std::filesystem::path& temp = options.resources.temp;
  const std::uint64_t listed = listed_bytes(sources);
  require_scratch(temp, listed, (options.text.index == IndexKind::words ? 3 : 12) * listed);

  Summary summary;
  layout::Facts facts = facts_for(options);
  facts.home = choose_home(sources, options.home);
  Store store(temp, options.effort());
  FoldedText folded(facts.mode, temp);
  PlainFiles plain_files(temp);
  std::optional<WordGatherer> words;
  if (facts.mode == layout::Mode::words && options.word_lists)
    words.emplace(unicode_fold_table(), options.languages, options.resources, listed);
  store_documents(
      sources, {options.text, temp, options.warn, options.progress}, options.block_size,
      options.resources.threads, store, folded,
      [&](const LoadedDocument& document) {
        tally(document, facts, summary);
        if (options.plain_files && !document.is_inner()) plain_files.add(document);
      },
      words ? &*words : nullptr);
  facts.created = options.date.value_or(facts.created);
  facts.points = folded.points();
  require_capacity(store.size() + plain_files.least_size(), false, options.capacity);
  require_scratch(temp, index_scratch_bytes(folded) / 2, index_scratch_bytes(folded));

  std::optional<GatheredWords> gathered;
  if (words) gathered = std::move(*words).finish(layout::PrefixCode::for_counts(folded.byte_counts()));
  words.reset();  // its workers then give what it has freed back to the system, for the sort to use
  const std::uint64_t identity = identify(store, facts, options) + (gathered ? gathered->digest : 0);
  if (gathered && gathered->distinct > 0)
    summary.share_of_single_words =
        static_cast<double>(gathered->once) / static_cast<double>(gathered->distinct);
  ScratchFile pages(temp);
  const layout::Head head =
      write_index(std::move(facts), store, folded, std::move(gathered),
                  {options.page_size, options.resident, identity, options.smallest}, pages, options, summary);

  ImageParts parts{identity,
                   layout::seal(pack_unit(layout::encode_head(head), options.effort()),
                                layout::unit_seed(identity, layout::Region::head, 0)),
                   store,
                   pages,
                   {},
                   plain_files};
  const layout::Anchor anchor =
      write_disc(parts, core::describe({}, head), options, output, summary.script_copy);
  require_capacity(anchor.image_size, true, options.capacity);
  output.commit();
  summary.info = core::describe(anchor, head);
  return summary;
}

}  // namespace twoseek::mastering
