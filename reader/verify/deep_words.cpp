// Compares sums of hashes, taken once over the text and the catalogue and once over the lists.
#include "reader/verify/deep_words.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "reader/core/piece_text.hpp"
#include "reader/core/word_lookup.hpp"
#include "reader/language/spelling.hpp"

namespace twoseek::checking {
namespace {

using layout::require;
using layout::TallyKind;

struct WordSums {
  std::uint64_t counts = 0;
  std::uint64_t places = 0;  // of the words that the head names
  std::uint64_t names = 0;
};

std::uint64_t word_hash(std::string_view word, std::uint64_t number = 0) {
  return layout::checksum(word, number);
}

void sum_text(const core::Disc& disc, const Progress& progress, WordSums& sums) {
  std::unordered_set<std::uint64_t> named;
  for (const core::WordIndex::Named& one : disc.words()->named_starting({}))
    named.insert(word_hash(one.word));
  const auto add = [&](std::string_view word, layout::Piece piece) {
    const std::uint64_t hash = word_hash(word.substr(0, layout::max_word_size));
    sums.counts += hash;
    if (named.contains(hash)) sums.places += word_hash(word, piece);
  };
  std::string open;  // a word that a piece's end has cut
  layout::Piece open_piece = 0;
  for (core::PieceReader pieces(disc, core::piece_run(0, disc.blocks().pieces())); !pieces.done();) {
    const std::optional<core::PieceText> piece = pieces.next();
    require(piece.has_value(), "a block cannot be decoded");
    const std::string folded = layout::Normalizer(disc.head().fold, layout::Mode::words, piece->note().state)
                                   .fold(piece->text(), !piece->continues());
    std::string_view rest = folded;
    for (std::size_t space = 0; (space = rest.find(' ')) != std::string_view::npos;
         rest.remove_prefix(space + 1)) {
      if (open.empty()) {
        add(rest.substr(0, space), piece->piece());
      } else {
        add(open.append(rest, 0, space), open_piece);
        open.clear();
      }
    }
    if (open.empty()) open_piece = piece->piece();
    if (open.size() < layout::max_word_size) open += rest;
    if (piece->note().offset == 0 || !piece->continues()) {
      const std::uint64_t document = disc.blocks().document_of(piece->piece());
      const std::size_t page = disc.head().directory.page_of(document);
      const auto summaries = core::fetch<core::SummaryPage>(disc, core::summary_unit(disc.head(), page));
      require(summaries != nullptr, "a page of the catalogue cannot be decoded");
      const layout::DocumentSummary& summary =
          summaries->rows.at(document - disc.head().directory.pages[page].first_entry);
      require(piece->title().value_or(summary.title) == summary.title,
              "a block has the wrong title for a document");
      require(static_cast<std::uint8_t>(disc.words()->table().lengths[document]) ==
                  layout::length_code(summary.points),
              "the head has the wrong length for a document");
    }
    progress(piece->piece() + 1);
  }
}

void sum_names(const core::Disc& disc, WordSums& sums) {
  const layout::Head& head = disc.head();
  const auto add = [&](const std::string& name, std::uint64_t entry, layout::NamePart part) {
    const std::vector<std::string> words = language::folded_words(head.fold, name);
    for (const std::string& word : std::set<std::string>(words.begin(), words.end())) {
      if (word.size() < layout::max_word_size) sums.names += part * word_hash(word, entry);
    }
  };
  for (std::size_t number = 0; number < head.directory.pages.size(); ++number) {
    const layout::CataloguePage& page = head.directory.pages[number];
    const auto entries = core::fetch<core::EntryPage>(disc, core::entry_unit(head, number));
    const auto summaries = page.summaries.size > 0
                               ? core::fetch<core::SummaryPage>(disc, core::summary_unit(head, number))
                               : nullptr;
    require(entries != nullptr, "a page of the catalogue cannot be decoded");
    for (std::size_t row = 0; row < page.entries; ++row) {
      if (entries->rows[row].kind != layout::EntryKind::empty_folder)
        add(entries->rows[row].path, page.first_entry + row, layout::in_path);
      if (summaries) add(summaries->rows[row].title, page.first_entry + row, layout::in_title);
    }
  }
}

std::shared_ptr<const core::WordUnit> list_in_order(const core::Disc& disc, layout::Extent extent) {
  auto list = core::fetch<core::WordUnit>(disc, core::word_unit(extent));
  require(list != nullptr, "a word list cannot be decoded");
  const layout::WordOrder& order = disc.words()->order();
  for (std::size_t row = 1; row < list->size(); ++row)
    require(order.word_key(list->word(row - 1)) < order.word_key(list->word(row)),
            "a word list is out of order");
  return list;
}

template <class Visit>
void check_run(const core::Disc& disc, const layout::WordRun& run, Visit visit) {
  for (std::size_t part = 0; part < run.parts.size(); ++part) {
    const auto list = list_in_order(disc, run.parts[part].extent);
    for (std::size_t row = 0; row < list->size(); ++row) {
      if (row == 0 || row + 1 == list->size()) {
        require(run.parts_for(disc.words()->order(), std::string(list->word(row)) + ' ') ==
                    std::pair(part, part + 1),
                "a word is in another list than the head says");
      }
      visit(*list, row);
    }
  }
}

void add_listed_word(const core::WordUnit& list, std::size_t row, WordSums& sums) {
  const std::string_view word = list.word(row);
  sums.counts += list.count(row) * word_hash(word);
  for (const layout::Tally place : list.tallies(row, TallyKind::places))
    sums.places += place.count * word_hash(word, place.number);
  for (const layout::Tally name : list.tallies(row, TallyKind::names))
    sums.names += name.count * word_hash(word, name.number);
}

// A search finds a word's other forms only in its own list.
class StemLists {
 public:
  // Takes all the rows of one list after another.
  void add(const core::WordUnit& list, std::size_t row) {
    if (row == 0) ++list_;
    if (language::is_letters(list.word(row))) lists_.emplace_back(word_hash(list.stem(row)), list_);
  }

  void check() {
    std::ranges::sort(lists_);
    const auto apart = [](const auto& a, const auto& b) {
      return a.first == b.first && a.second != b.second;
    };
    require(std::ranges::adjacent_find(lists_, apart) == lists_.end(),
            "the forms of a word are in two lists");
  }

 private:
  std::vector<std::pair<std::uint64_t, std::uint64_t>> lists_;  // a stem's hash, and its list
  std::uint64_t list_ = 0;
};

WordSums sum_lists(const core::Disc& disc) {
  const layout::WordTable& table = disc.words()->table();
  WordSums sums;
  StemLists stems;
  for (const layout::Family& family : table.families) {
    const auto list = list_in_order(disc, family.extent);
    require(list->size() == family.forms.size(), "the head names other words than their list has");
    for (std::size_t row = 0; row < list->size(); ++row) {
      require(list->word(row) == family.forms[row].word && list->count(row) == family.forms[row].count &&
                  list->stem(row) == family.stem,
              "the head names other words than their list has");
      add_listed_word(*list, row, sums);
      stems.add(*list, row);
    }
  }
  std::uint64_t vocabulary = 0;
  check_run(disc, table.words, [&](const core::WordUnit& list, std::size_t row) {
    const std::string_view word = list.word(row);
    require(disc.words()->named(word) == nullptr, "a word is in two lists");
    add_listed_word(list, row, sums);
    stems.add(list, row);
    const std::uint64_t uses = list.count(row) + list.tallies(row, TallyKind::variants).size() +
                               list.tallies(row, TallyKind::names).size();
    if (language::is_letters(word) && word.size() < layout::max_word_size &&
        table.vocabularies >= (uses > 1 ? 1 : 2))
      vocabulary += word_hash(word);
  });
  stems.check();
  for (const layout::WordRun* run : {&table.common_words, &table.rare_words})
    check_run(disc, *run,
              [&](const core::WordUnit& list, std::size_t row) { vocabulary -= word_hash(list.word(row)); });
  require(vocabulary == 0, "the vocabulary has other words than the lists");
  check_run(disc, table.completions, [&](const core::WordUnit& list, std::size_t row) {
    const auto count = core::count_word(disc, core::Phrase::of_folded(std::string(list.word(row)) + ' '));
    require(count.value_or(list.count(row)) == list.count(row), "a completion has the wrong count");
  });
  return sums;
}

}  // namespace

void check_words(const core::Disc& disc, const Progress& progress) {
  if (disc.words() == nullptr) return;
  WordSums truth;
  sum_text(disc, progress, truth);
  sum_names(disc, truth);
  const WordSums listed = sum_lists(disc);
  require(listed.counts == truth.counts, "the word lists and the text have different words");
  require(listed.places == truth.places, "a word list has wrong places");
  require(listed.names == truth.names, "the word lists and the catalogue have different names");
}

}  // namespace twoseek::checking
