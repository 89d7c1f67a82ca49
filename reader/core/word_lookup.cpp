// Fetching word lists along with their pages.
#include "reader/core/word_lookup.hpp"

#include <map>

#include "reader/core/fetch.hpp"

namespace twoseek::core {
namespace {

// A page with very many words has several lists after it.
constexpr std::uint64_t most_between_page_and_list = 256 << 10;

void warn_of_lost_list(const Disc& disc) {
  disc.warn("a word list is unreadable, so the index was searched instead");
}

// The page that the top leads some folded bytes to, if it is just one.
std::optional<Unit> page_below_top(const Disc& disc, std::string_view folded) {
  const std::optional<layout::Key> key = layout::make_key(disc.head().alphabet, folded);
  if (!key || disc.top()->items.empty()) return std::nullopt;
  const layout::Shape::Subtree tree = disc.top()->shape.descend(*key);
  const layout::Item& item = disc.top()->items[tree.first];
  return tree.is_part() && item.is_pointer() ? std::optional(page_unit(item)) : std::nullopt;
}

// Nothing if the disc has no word but those that the head names.
std::optional<layout::Extent> list_for(const WordIndex& index, const std::string& word) {
  if (const WordIndex::Named* named = index.named(word)) return named->family->extent;
  const auto [first, end] = index.table().words.parts_for(index.order(), word + ' ');
  return first < end ? std::optional(index.table().words.parts[first].extent) : std::nullopt;
}

std::optional<std::size_t> row_of(const WordUnit& list, const layout::WordOrder& order,
                                  std::string_view word) {
  const std::string key = order.word_key(word);
  for (std::size_t first = 0, end = list.size(); first < end;) {
    const std::size_t middle = first + (end - first) / 2;
    if (list.word(middle) == word) return middle;
    if (order.word_key(list.word(middle)) < key) {
      first = middle + 1;
    } else {
      end = middle;
    }
  }
  return std::nullopt;
}

struct PageOrList {
  Unit unit;
  bool is_list = false;
  std::shared_ptr<const WordUnit> list;
};

// By their offsets.
void fetch_pages_and_lists(const Disc& disc, std::map<std::uint64_t, PageOrList>& wanted) {
  std::vector<Unit> units;
  units.reserve(wanted.size());
  for (const auto& [offset, one] : wanted) units.push_back(one.unit);
  Fetcher<Page> fetcher(disc, std::move(units));
  for (auto& [offset, one] : wanted) {
    if (one.is_list) {
      one.list = fetcher.next<WordUnit>();
    } else {
      fetcher.next();
    }
  }
}

}  // namespace

WordUnit::WordUnit(const layout::Head& head, const Unit& /*unit*/, std::string_view checked)
    : layout::WordList(unpack(checked), head.blocks.pieces(), head.directory.entries()) {}

// A page has a count above 0, so the cache never takes a list for one.
Unit word_unit(layout::Extent extent) { return {layout::Region::pages, extent, 0}; }

std::string_view listed_word(const Disc& disc, const Phrase& phrase) {
  const std::size_t size = phrase.folded.size() - 1;
  if (disc.words() == nullptr || size >= layout::max_word_size || phrase.folded.find(' ') != size) return {};
  return std::string_view(phrase.folded).substr(0, size);
}

std::vector<FoundWord> find_words(const Disc& disc, std::span<const std::string> words,
                                  std::span<const Phrase> phrases) {
  std::vector<FoundWord> found(words.size());
  const WordIndex* index = disc.words();
  if (index == nullptr) return found;
  std::vector<std::optional<layout::Extent>> extents(words.size());
  std::map<std::uint64_t, PageOrList> wanted;
  for (std::size_t i = 0; i < words.size(); ++i) {
    found[i].known = words[i].size() < layout::max_word_size;
    const std::optional<layout::Extent> extent = found[i].known ? list_for(*index, words[i]) : std::nullopt;
    if (!extent) continue;
    extents[i] = extent;
    wanted[extent->offset] = {word_unit(*extent), true};
    const std::optional<Unit> page = page_below_top(disc, words[i] + ' ');
    if (page && index->named(words[i]) == nullptr &&
        extent->offset - page->extent.end() <= most_between_page_and_list)
      wanted.emplace(page->extent.offset, PageOrList{*page});
  }
  for (const Phrase& phrase : phrases) {
    if (const auto page = page_below_top(disc, phrase.key()))
      wanted.emplace(page->extent.offset, PageOrList{*page});
  }
  fetch_pages_and_lists(disc, wanted);

  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::optional<layout::Extent> extent = extents[i];
    if (!extent) continue;
    found[i].list = wanted[extent->offset].list;
    found[i].known = found[i].list != nullptr;
    if (found[i].known) {
      found[i].row = row_of(*found[i].list, index->order(), words[i]);
    } else {
      warn_of_lost_list(disc);
    }
  }
  return found;
}

std::optional<std::uint64_t> count_word(const Disc& disc, const Phrase& phrase) {
  const std::string word(listed_word(disc, phrase));
  if (word.empty()) return std::nullopt;
  const WordIndex& index = *disc.words();
  if (const WordIndex::Named* named = index.named(word)) return named->count;
  const std::optional<layout::Extent> extent = list_for(index, word);
  if (!extent || !layout::make_key(disc.head().alphabet, phrase.folded)) return 0;
  const auto list = fetch<WordUnit>(disc, word_unit(*extent));
  if (!list) {
    warn_of_lost_list(disc);
    return std::nullopt;
  }
  const std::optional<std::size_t> row = row_of(*list, index.order(), word);
  return row ? list->count(*row) : 0;
}

bool read_run(const Disc& disc, const layout::WordRun& run, std::pair<std::size_t, std::size_t> parts,
              const std::function<bool(const WordUnit&)>& take) {
  std::vector<Unit> units;
  units.reserve(parts.second - parts.first);
  for (std::size_t part = parts.first; part < parts.second; ++part)
    units.push_back(word_unit(run.parts[part].extent));
  for (Fetcher<WordUnit> lists(disc, std::move(units)); !lists.done();) {
    const std::shared_ptr<const WordUnit> list = lists.next();
    if (!list) {
      warn_of_lost_list(disc);
      return false;
    }
    if (!take(*list)) break;
  }
  return true;
}

}  // namespace twoseek::core
