// Rewriting the lexemes of a loose search until they parse.
#include "reader/search/loose_query.hpp"

#include <algorithm>

#include "layout/utf8.hpp"
#include "reader/core/phrase.hpp"
#include "reader/language/spelling.hpp"
#include "reader/search/typed_words.hpp"

namespace twoseek::query {
namespace {

using Lexemes = std::vector<Lexeme>;
using LexemeKind = Lexeme::Kind;

bool is_operand(const Lexeme& lexeme) {
  return lexeme.kind == LexemeKind::term || lexeme.kind == LexemeKind::path;
}
bool is_binary(const Lexeme& lexeme) {
  return lexeme.kind == LexemeKind::or_op || lexeme.kind == LexemeKind::near;
}

// Drops parentheses that lack a partner or hold nothing, and operators that lack an operand.
Lexemes mended(const Lexemes& lexemes) {
  Lexemes kept;
  std::vector<std::size_t> open;
  const auto drop_last_operators = [&] {
    while (!kept.empty() && (is_binary(kept.back()) || kept.back().kind == LexemeKind::not_op))
      kept.pop_back();
  };
  for (const Lexeme& lexeme : lexemes) {
    if (lexeme.kind == LexemeKind::close) {
      if (open.empty()) continue;
      drop_last_operators();
      if (open.back() + 1 == kept.size()) {
        kept.pop_back();
      } else {
        kept.push_back(lexeme);
      }
      open.pop_back();
    } else if (is_binary(lexeme)) {
      if (!kept.empty() && (is_operand(kept.back()) || kept.back().kind == LexemeKind::close))
        kept.push_back(lexeme);
    } else if (lexeme.kind != LexemeKind::and_op && lexeme.kind != LexemeKind::end) {
      if (lexeme.kind == LexemeKind::open) open.push_back(kept.size());
      kept.push_back(lexeme);
    }
  }
  for (; !open.empty(); open.pop_back()) kept.erase(kept.begin() + open.back());
  drop_last_operators();
  return kept;
}

// What the parser still refuses, too deep a nesting or a NEAR beside a path, is tried without what causes it.
Expression parse_somehow(const layout::Head& head, std::string_view typed, Lexemes lexemes) {
  for (const LexemeKind doubtful :
       {LexemeKind::near, LexemeKind::open, LexemeKind::not_op, LexemeKind::end}) {
    lexemes = mended(lexemes);
    lexemes.push_back({LexemeKind::end, typed.size()});
    try {
      return parse_lexemes(head, typed, lexemes);
    } catch (const Error&) {
      std::erase_if(lexemes, [&](const Lexeme& lexeme) { return lexeme.kind == doubtful; });
    }
  }
  return {{Node::Kind::any}};
}

// A lexeme that is cut into words, or left whole.
struct Cut {
  Lexeme whole;
  Lexemes words;
  bool free = false;  // no operator or quote binds it
};

class Rewriter {
 public:
  Rewriter(const layout::Head& head, std::string_view typed, const IsStopWord& is_stop_word)
      : head_(head), typed_(typed), is_stop_word_(is_stop_word) {}

  LooseQuery run() && {
    cut_lexemes();
    Lexemes lexemes = kept_lexemes(true);
    if (!wants_a_term(lexemes)) lexemes = kept_lexemes(false);
    query_.expression = parse_somehow(head_, typed_, std::move(lexemes));
    add_implied_terms();
    add_compounds();
    return std::move(query_);
  }

 private:
  static bool wants_a_term(const Lexemes& lexemes) {
    for (std::size_t i = 0; i < lexemes.size(); ++i) {
      if (lexemes[i].kind == LexemeKind::term && (i == 0 || lexemes[i - 1].kind != LexemeKind::not_op))
        return true;
    }
    return false;
  }

  void cut_lexemes() {
    Lexemes lexemes = lex(head_, typed_, true);
    // Operators with nothing to work on are the words that they spell.
    const bool only_operators = std::none_of(lexemes.begin(), lexemes.end(), is_operand);
    for (Lexeme& lexeme : lexemes) {
      if (only_operators && !lexeme.text.empty() && layout::is_ascii_word(lexeme.text[0]))
        lexeme.kind = LexemeKind::term;
    }
    lexemes = mended(lexemes);
    for (std::size_t i = 0; i < lexemes.size(); ++i) {
      Cut cut{lexemes[i], {lexemes[i]}};
      if (cut.whole.kind == LexemeKind::term && !cut.whole.quoted) {
        cut.free = (i == 0 || (!is_binary(lexemes[i - 1]) && lexemes[i - 1].kind != LexemeKind::not_op)) &&
                   (i + 1 == lexemes.size() || !is_binary(lexemes[i + 1]));
        Lexemes words = typed_words(head_.fold, cut.whole);
        if (words.size() == 1 || (cut.free && !words.empty())) cut.words = std::move(words);
      }
      cuts_.push_back(std::move(cut));
    }
  }

  // "WHO" and "IT" are names, unless all is typed in capitals. A question mark is no wildcard here.
  bool says_nothing(const Lexeme& word) const {
    const std::string_view text = without_question_marks(word.text);
    const std::vector<std::string> folded = language::folded_words(head_.fold, text);
    if (folded.empty()) return true;
    const auto is_small = [](char byte) { return byte >= 'a' && byte <= 'z'; };
    const bool is_name =
        text.size() > 1 &&
        std::all_of(text.begin(), text.end(), [](char byte) { return byte >= 'A' && byte <= 'Z'; }) &&
        std::any_of(typed_.begin(), typed_.end(), is_small);
    return folded.size() == 1 && !is_name && text.find_first_of("*?+#") == std::string_view::npos &&
           is_stop_word_(folded.front());
  }

  Lexemes kept_lexemes(bool drop_stop_words) const {
    Lexemes kept;
    std::size_t operands = 0;
    for (const Cut& cut : cuts_) {
      for (const Lexeme& word : cut.words) {
        if (drop_stop_words && cut.free && says_nothing(word)) continue;
        if (!is_operand(word) || ++operands <= max_terms) kept.push_back(word);
      }
    }
    return kept;
  }

  // The wanted term that was made of this lexeme.
  std::optional<std::size_t> term_at(const Lexeme& word) const {
    const std::vector<Term>& terms = query_.expression.terms;
    for (std::size_t term = 0; term < terms.size(); ++term) {
      for (const ByteRange place : terms[term].places) {
        if (place.offset == word.at && terms[term].wanted) return term;
      }
    }
    return std::nullopt;
  }

  // Words that punctuation joins score more as a phrase, and a bare "C" is better than nothing for "C++".
  void add_implied_terms() {
    std::vector<Term> implied;
    for (const Cut& cut : cuts_) {
      const auto searched = std::count_if(cut.words.begin(), cut.words.end(),
                                          [&](const Lexeme& word) { return term_at(word).has_value(); });
      if (!cut.free || searched == 0) continue;
      const std::size_t end = cut.words.back().at + cut.words.back().text.size();
      std::string phrase(
          without_question_marks(typed_.substr(cut.words.front().at, end - cut.words.front().at)));
      const bool elided = phrase.find('\'') != std::string::npos || phrase.find("’") != std::string::npos;
      if (cut.words.size() == 1 && cut.words.front().term == TermKind::symbol) {
        phrase.resize(1);
      } else if (cut.words.size() == 1 || (searched == 1 && elided) ||
                 phrase.find_first_of("*?") != std::string::npos) {
        continue;
      }
      if (head_.facts.mode == layout::Mode::words || phrase.size() > 1)
        implied.push_back({.typed = phrase, .wanted = true, .implied = true, .forms = {phrase}});
    }
    for (Term& term : implied) query_.expression.terms.push_back(std::move(term));
  }

  void add_compound(const Lexemes& words, bool hyphenated) {
    Compound compound{.hyphenated = hyphenated};
    for (const Lexeme& word : words) {
      const std::string_view text = without_question_marks(word.text);
      const std::string folded = language::folded_word(head_.fold, text);
      const std::optional<std::size_t> term = term_at(word);
      if (word.term == TermKind::exact || word.term == TermKind::symbol || folded.empty() ||
          text.find('*') != std::string_view::npos || (!term && !hyphenated))
        return;
      compound.joined += folded;
      if (term) compound.terms.push_back(*term);
    }
    if (!compound.terms.empty() && words.size() <= 3) query_.compounds.push_back(std::move(compound));
  }

  void add_compounds() {
    const Cut* before = nullptr;
    for (const Cut& cut : cuts_) {
      if (cut.free && cut.words.size() > 1) add_compound(cut.words, true);
      if (cut.free && before != nullptr) add_compound({before->words.back(), cut.words.front()}, false);
      before = cut.free ? &cut : nullptr;
    }
  }

  const layout::Head& head_;
  std::string_view typed_;
  const IsStopWord& is_stop_word_;
  std::vector<Cut> cuts_;
  LooseQuery query_;
};

}  // namespace

LooseQuery parse_loosely(const layout::Head& head, std::string_view typed, const IsStopWord& is_stop_word) {
  typed = typed.substr(0, layout::character_start(typed, core::max_phrase_size));
  return Rewriter(head, typed, is_stop_word).run();
}

}  // namespace twoseek::query
