// The sources of a disc's words: the head, the lists, the text and the tree.
#include "reader/search/vocabulary.hpp"

#include "layout/utf8.hpp"
#include "reader/language/spelling.hpp"
#include "reader/search/continuation_queue.hpp"

namespace twoseek::query {
namespace {

constexpr std::uint64_t small_text_size = 1 << 20;

// What counts as few reads: lists for one prefix, all the lists of a disc, and words spelt out from the tree.
constexpr std::size_t few_lists = 8;
constexpr std::size_t few_lists_in_all = 32;
constexpr std::size_t few_tree_words = 16;
constexpr std::size_t most_tree_words = 256;

}  // namespace

Word word_in(const core::WordUnit& list, std::size_t row) {
  return {list.word(row), std::max<std::uint64_t>(list.count(row), 1), list.stem(row)};
}

bool Vocabulary::is_small() const { return disc_->head().facts.searched_bytes <= small_text_size; }

void Vocabulary::named(std::string_view prefix, const WordVisitor& visit) const {
  for (const core::WordIndex::Named& one : disc_->words()->named_starting(prefix))
    visit({one.word, std::max<std::uint64_t>(one.count, 1), one.family->stem});
}

bool Vocabulary::from_run(const layout::WordRun& run, std::string_view prefix, const WordVisitor& visit) {
  const auto parts = run.parts_for(disc_->words()->order(), prefix);
  std::vector<core::Unit> units;
  units.reserve(parts.second - parts.first);
  for (std::size_t part = parts.first; part < parts.second; ++part)
    units.push_back(core::word_unit(run.parts[part].extent));
  Effort effort;
  effort.add(*disc_, units);
  meter_->begin(effort);
  auto unit = units.begin();
  if (meter_->stopped()) return true;
  return core::read_run(*disc_, run, parts, [&](const core::WordUnit& list) {
    for (std::size_t row = 0; row < list.size(); ++row) {
      if (list.word(row).starts_with(prefix)) visit(word_in(list, row));
    }
    meter_->count(unit++->extent.size);
    return !meter_->stopped();
  });
}

// A word that a block's end cuts is taken for two, which only adds words that are then not found.
void Vocabulary::from_text(std::string_view prefix, const WordVisitor& visit) {
  std::map<std::string, std::uint64_t, std::less<>> counts;
  const auto give = [&](const auto& words) {
    for (auto at = words.lower_bound(prefix); at != words.end() && at->first.starts_with(prefix); ++at)
      visit({at->first, at->second, at->first});
  };
  if (small_text_words_) return give(*small_text_words_);
  Effort effort;
  effort.add(*disc_, disc_->blocks().offset(disc_->blocks().size()));
  meter_->begin(effort);
  for (core::PieceReader pieces(*disc_, core::piece_run(0, disc_->blocks().pieces()));
       !pieces.done() && !meter_->stopped();) {
    const core::Piece number = pieces.upcoming();
    meter_->count_block_of(*disc_, number);
    const std::optional<core::PieceText> piece = pieces.next();
    if (!piece) {
      core::report_lost(*disc_, number);
      continue;
    }
    for (std::string& word : language::folded_words(disc_->head().fold, piece->text())) {
      if (word.size() < layout::max_word_size) ++counts[std::move(word)];
    }
    if (is_small()) continue;
    give(counts);
    counts.clear();
  }
  if (is_small()) give(small_text_words_.emplace(std::move(counts)));
}

void Vocabulary::from_tree(std::string_view prefix, std::size_t most, const WordVisitor& visit) const {
  if (disc_->head().facts.mode != layout::Mode::words || prefix.size() >= layout::max_word_size) return;
  ContinuationQueue queue(*disc_, core::Phrase::of_folded(std::string(prefix)));
  for (; most > 0; --most) {
    const std::optional<Ending> ending = queue.next(most);
    if (!ending) return;
    const std::string_view word = std::string_view(ending->folded).substr(0, ending->folded.find(' '));
    visit({word, ending->count, word});
  }
}

bool Vocabulary::starting(std::string_view prefix, Reads reads, const WordVisitor& visit) {
  if (const core::WordIndex* index = disc_->words()) {
    named(prefix, visit);
    const auto [first, end] = index->table().words.parts_for(index->order(), prefix);
    if (reads == Reads::few && end - first > few_lists && !is_small()) return false;
    if (from_run(index->table().words, prefix, visit)) return true;
  }
  const bool by_tree = !prefix.empty() && disc_->head().facts.mode == layout::Mode::words;
  if (is_small() || (reads == Reads::any && !by_tree)) {
    from_text(prefix, visit);
    return true;
  }
  if (by_tree) from_tree(prefix, reads == Reads::few ? few_tree_words : most_tree_words, visit);
  return false;
}

void Vocabulary::at_hand(const std::string& word, const WordVisitor& visit) {
  if (disc_->words() == nullptr) {
    if (small_text_words_) from_text({}, visit);
    return;
  }
  named({}, visit);
  const std::shared_ptr<const core::WordUnit> list = core::find_words(*disc_, {&word, 1}).front().list;
  for (std::size_t row = 0; list && row < list->size(); ++row) visit(word_in(*list, row));
}

void Vocabulary::common_words(const std::string& typed, const WordVisitor& visit) {
  if (const core::WordIndex* index = disc_->words()) {
    at_hand(typed, visit);
    const layout::WordTable& table = index->table();
    if (from_run(table.vocabularies > 0 ? table.common_words : table.words, {}, visit)) return;
  }
  if (is_small()) return from_text({}, visit);
  for (std::size_t size = typed.size() * 3 / 4; size >= 2; size /= 2)
    from_tree(typed.substr(0, layout::character_start(typed, size)), few_tree_words, visit);
}

void Vocabulary::rare_words(const WordVisitor& visit) {
  if (disc_->words() == nullptr) return;
  const layout::WordTable& table = disc_->words()->table();
  if (table.vocabularies == 2) from_run(table.rare_words, {}, visit);
  if (table.vocabularies == 1 && (table.words.parts.size() <= few_lists_in_all || is_small()))
    from_run(table.words, {}, visit);
}

void Vocabulary::all_words(bool with_digits, const WordVisitor& visit) {
  const core::WordIndex* index = disc_->words();
  if (index != nullptr && !with_digits && index->table().vocabularies == 2) {
    named({}, visit);
    if (from_run(index->table().common_words, {}, visit) && from_run(index->table().rare_words, {}, visit))
      return;
  }
  starting({}, Reads::any, visit);
}

}  // namespace twoseek::query
