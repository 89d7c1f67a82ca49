// From typed words to the words and phrases that are searched for.
#include "reader/search/expansion.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "layout/utf8.hpp"
#include "reader/language/spelling.hpp"
#include "reader/search/typed_words.hpp"

namespace twoseek::query {
namespace {

bool add_form(Term& term, const std::string& form) {
  if (std::find(term.forms.begin(), term.forms.end(), form) != term.forms.end()) return false;
  term.forms.push_back(form);
  return true;
}

// The most common first.
bool add_forms(Term& term, const WordUses& words, std::size_t most = max_pattern_words) {
  std::vector<std::pair<std::string, std::uint64_t>> sorted(words.begin(), words.end());
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  sorted.resize(std::min(sorted.size(), most));
  bool added = false;
  for (const auto& [word, uses] : sorted) added = add_form(term, word) || added;
  return added;
}

// Folds all but the wildcards.
std::string folded_pattern(const layout::FoldTable& fold, std::string_view typed) {
  std::string pattern;
  for (std::size_t at = 0; at < typed.size(); ++at) {
    const std::size_t end = std::min(typed.find_first_of("*?", at), typed.size());
    pattern += language::folded_word(fold, typed.substr(at, end - at));
    pattern += typed.substr(at = end, 1);
  }
  return pattern;
}

// "kühne" gives "kuehne", and that gives "kuhne", as which "kühne" is folded.
std::vector<std::string> umlaut_variants(const layout::FoldTable& fold, const std::string& spelling,
                                         const std::string& word, bool both_ways) {
  std::vector<std::string> variants;
  if (std::string longer = language::folded_word(fold, language::with_umlauts_spelt_out(spelling));
      longer != word && !longer.empty())
    variants.push_back(std::move(longer));
  std::string all;
  for (std::size_t at = 0; both_ways && at < word.size(); ++at) {
    if (at > 0 && word[at] == 'e' && std::string_view("aou").find(word[at - 1]) != std::string_view::npos) {
      variants.push_back(std::string(word).erase(at, 1));
    } else {
      all += word[at];
    }
  }
  if (both_ways && all.size() + 1 < word.size()) variants.push_back(all);
  return variants;
}

// "12500" as "12 500". Empty for what is no such number.
std::string in_thousands(std::string word) {
  if (word.size() < 4 || word[0] == '0' || word.find_first_not_of("0123456789") != std::string::npos)
    return {};
  for (std::size_t at = word.size(); at > 3;) word.insert(at -= 3, 1, ' ');
  return word;
}

std::string in_two(std::string word, std::size_t split) { return word.insert(split, 1, ' '); }

// Lower is likelier: the odds against the slip, less those for the word.
double doubt(const NearWord& near) { return near.slip.cost - 0.5 * std::log(static_cast<double>(near.uses)); }

}  // namespace

Expansion::Expansion(Lexicon& lexicon, LooseQuery& query, bool correct)
    : lexicon_(lexicon), query_(query), correct_(correct) {
  std::vector<std::string> words;
  for (std::size_t number = 0; number < terms().size(); ++number) {
    Term& term = terms()[number];
    // At the end of a word that occurs, `?` is a question mark.
    const std::string text(without_question_marks(term.typed));
    if (term.kind == TermKind::symbol) term.forms = {language::in_small_letters(text)};
    if (term.kind == TermKind::exact || term.kind == TermKind::symbol) continue;
    if (text.find_first_of("*?") != std::string::npos) {
      term.typed = text;
      expand_pattern(term);
      continue;
    }
    Plain& plain = plain_[number] = {language::in_small_letters(text)};
    for (const std::string& part : language::folded_words(lexicon.head().fold, text)) plain.word += part;
    words.push_back(plain.word);
  }
  std::vector<const Compound*> likely;
  for (const Compound& compound : query.compounds) {
    const bool is_likely = compound.hyphenated || lexicon.is_named(compound.joined);
    (is_likely ? likely : untried_).push_back(&compound);
    if (is_likely) words.push_back(compound.joined);
  }
  // The compounds are in this batch only so that the next one finds them in the cache.
  std::vector<KnownWord> known = lexicon.look_up(words);
  auto next = known.begin();
  for (auto& [term, plain] : plain_) plain.known = std::move(*next++);
  const bool all_occur = std::none_of(plain_.begin(), plain_.end(),
                                      [](const auto& one) { return one.second.known.forms.empty(); });
  if (!all_occur) likely.insert(likely.end(), untried_.begin(), untried_.end());
  if (!all_occur) untried_.clear();
  add_compounds(likely);
  for (auto& [term, plain] : plain_) expand(term, plain);
}

bool Expansion::add_compounds(const std::vector<const Compound*>& compounds) {
  std::vector<std::string> words;
  words.reserve(compounds.size());
  for (const Compound* compound : compounds) words.push_back(compound->joined);
  const std::vector<KnownWord> known = lexicon_.look_up(words);
  bool added = false;
  for (std::size_t i = 0; i < compounds.size(); ++i) {
    for (const std::size_t term : compounds[i]->terms)
      added = add_forms(terms()[term], known[i].forms) || added;
  }
  return added;
}

bool Expansion::expand_pattern(Term& term) {
  std::string pattern = folded_pattern(lexicon_.head().fold, term.typed);
  if (lexicon_.head().facts.mode == layout::Mode::chars) {
    // There every term matches inside words.
    const std::string inside =
        pattern.substr(0, pattern.find_last_not_of('*') + 1).erase(0, pattern.find_first_not_of('*'));
    if (!inside.empty() && inside.find_first_of("*?") == std::string::npos) return add_form(term, inside);
  }
  if (pattern.find_first_not_of("*?") == std::string::npos) return false;
  const std::optional<WordUses> words = lexicon_.matching(pattern);
  const std::size_t wild = pattern.find_first_of("*?");
  const bool is_prefix = pattern.find_first_not_of('*', wild) == std::string::npos;
  if (!words || (is_prefix && words->size() > max_pattern_words))
    return add_form(term, pattern.substr(0, wild + 1));
  return add_forms(term, *words);
}

void Expansion::expand(std::size_t number, Plain& plain) {
  Term& term = terms()[number];
  // A number that was typed with separators is also the phrase of its parts.
  const bool in_parts = language::folded_word(lexicon_.head().fold, plain.spelling).empty();
  if (in_parts) add_form(term, plain.spelling);
  if (plain.known.forms.empty() && !in_parts) {
    if (term.kind == TermKind::pattern && lexicon_.with_stem_of(plain.spelling).empty() &&
        expand_pattern(term)) {
      plain.word.clear();
      return;
    }
    find_absent(number, plain);
  }
  term.typed.resize(without_question_marks(term.typed).size());
  add_forms(term, plain.known.forms);
}

void Expansion::find_absent(std::size_t number, Plain& plain) {
  const layout::FoldTable& fold = lexicon_.head().fold;
  WordUses& forms = plain.known.forms;
  if (!language::is_letters(plain.word) || plain.word.size() >= layout::max_word_size) return;
  for (KnownWord& variant : lexicon_.look_up(umlaut_variants(fold, plain.spelling, plain.word, true)))
    forms.merge(variant.forms);
  if (!forms.empty()) return;
  forms = lexicon_.with_stem_of(plain.spelling);
  // A word that is half of one that occurs is no slip, and neither is one that is excluded.
  if (terms()[number].forms.empty() && terms()[number].wanted) correct(number, plain);
}

void Expansion::correct(std::size_t number, Plain& plain) {
  const std::string word = plain.word;
  std::set<std::size_t> starts;
  std::set<std::size_t> ends;
  std::vector<NearWord> near = lexicon_.near(word, [&](const Word& other) {
    if (other.text.size() < 2 || other.text.size() + 2 > word.size()) return;
    if (word.starts_with(other.text)) starts.insert(other.text.size());
    if (word.ends_with(other.text)) ends.insert(word.size() - other.text.size());
  });
  std::uint64_t apart = 0;
  for (std::size_t split = 2; split + 2 <= word.size() && word.size() <= 32; ++split) {
    const bool possible = plain.known.listed ? starts.count(split) > 0 && ends.count(split) > 0
                                             : !layout::is_continuation(word[split]);
    const std::uint64_t count = possible ? lexicon_.count(in_two(word, split)) : 0;
    if (count > 0) add_form(terms()[number], in_two(word, split));
    apart += count;
  }

  // Beside other forms of the word, or its two halves, only a likely slip is believed.
  const WordUses& forms = plain.known.forms;
  std::erase_if(near, [&](const NearWord& one) {
    if (apart > 0 && (one.slip.edits > 1 || one.uses <= apart)) return true;
    if (forms.count(one.word) > 0) return one.slip.edits > 2;
    return !forms.empty() && one.slip.cost > 5;
  });
  const auto best = std::min_element(
      near.begin(), near.end(), [](const NearWord& a, const NearWord& b) { return doubt(a) < doubt(b); });
  if (!correct_ || best == near.end()) return;
  // "lamps" is no slip for "lamp". "occured" and "abov" are slips, though they too have the stem that is
  // meant.
  if (forms.count(best->word) > 0 && best->word.back() != word.back() && best->word != word + 'e') {
    plain.known.forms.merge(lexicon_.look_up({best->word}).front().forms);
    return;
  }
  corrections_[number] = terms()[number].typed = plain.spelling = plain.word = best->word;
  add_forms(terms()[number], forms);
  plain.known = lexicon_.look_up({best->word}).front();
}

bool Expansion::widen() {
  bool added = add_compounds(untried_);
  untried_.clear();
  for (const auto& [number, plain] : plain_) {
    if (plain.word.empty()) continue;
    Term& term = terms()[number];
    const bool listed = plain.known.listed;
    for (const KnownWord& variant :
         lexicon_.look_up(umlaut_variants(lexicon_.head().fold, plain.spelling, plain.word, !listed)))
      added = add_forms(term, variant.forms) || added;
    if (plain.known.split > 0) added = add_form(term, in_two(plain.word, plain.known.split)) || added;
    // The lists know of all separators but a plain space, which seldom parts four digits.
    if (const std::string number_in_parts = in_thousands(plain.word);
        !number_in_parts.empty() && (!listed || plain.word.size() > 4) &&
        language::folded_word(lexicon_.head().fold, plain.spelling) == plain.word)
      added = add_form(term, number_in_parts) || added;
  }
  return added;
}

std::string Expansion::rewritten(std::string_view typed,
                                 const std::map<std::size_t, std::string>& words) const {
  if (words.empty()) return {};
  std::map<std::uint64_t, std::pair<std::uint64_t, const std::string*>, std::greater<>> changes;
  for (const auto& [term, word] : words) {
    for (const ByteRange place : terms()[term].places)
      changes[place.offset] = {without_question_marks(typed.substr(place.offset, place.size)).size(), &word};
  }
  std::string text(typed);
  for (const auto& [offset, change] : changes) text.replace(offset, change.first, *change.second);
  return text;
}

std::string Expansion::corrected(std::string_view typed) const { return rewritten(typed, corrections_); }

std::string Expansion::suggestion(std::string_view typed) {
  constexpr std::uint64_t times_as_common = 10;
  const std::uint64_t rare = 3 + lexicon_.head().facts.points / 1'000'000;
  std::map<std::size_t, std::string> words = corrections_;
  for (const auto& [term, plain] : plain_) {
    const auto own = plain.known.forms.find(plain.word);
    if (words.count(term) > 0 || own == plain.known.forms.end() || own->second > rare ||
        plain.word.size() < 4 || !terms()[term].wanted || !language::is_letters(plain.word))
      continue;
    std::optional<double> least;
    for (const NearWord& near : lexicon_.near_at_hand(plain.word)) {
      if (near.slip.edits > 1 || near.uses < times_as_common * own->second ||
          plain.known.forms.count(near.word) > 0 || lexicon_.is_stop_word(near.word) ||
          (least && doubt(near) >= *least))
        continue;
      least = doubt(near);
      words[term] = near.word;
    }
  }
  return words.size() > corrections_.size() ? rewritten(typed, words) : "";
}

}  // namespace twoseek::query
