// Comparing matches with what was typed.
#include "reader/core/exact.hpp"

#include "layout/utf8.hpp"

namespace twoseek::core {
namespace {

// A document's text around one piece, which grows by whole pieces as it is asked for more.
class Surroundings {
 public:
  explicit Surroundings(const PieceText& text) : first_(text), last_(text), text_(text.text()) {}

  // Cut short at the document's end.
  std::string_view between(std::uint64_t start, std::uint64_t end) {
    while (end > offset() + text_.size() && last_.continues()) {
      last_ = *next_piece(last_);
      text_ += last_.text();
    }
    return std::string_view(text_).substr(std::min<std::uint64_t>(start - offset(), text_.size()),
                                          end - start);
  }

  // Both are empty at the document's ends. No character lies in two pieces.
  std::string_view character_at(std::uint64_t start) {
    if (between(start, start + 1).empty()) return {};
    const std::string_view rest = std::string_view(text_).substr(start - offset());
    return rest.substr(0, layout::first_character(rest).size);
  }

  std::string_view character_before(std::uint64_t end) {
    if (end == 0) return {};
    if (end == offset()) {
      first_ = *previous_piece(first_);
      text_.insert(0, first_.text());
    }
    return between(offset() + layout::character_start(text_, end - offset() - 1), end);
  }

 private:
  std::uint64_t offset() const { return first_.note().offset; }

  PieceText first_;
  PieceText last_;
  std::string text_;
};

// Moves an edge of a match outwards over the characters that were typed there, if the text has them.
bool take_in(Surroundings& text, const layout::FoldTable& table, std::u32string_view typed,
             std::uint64_t& edge, bool forwards) {
  for (bool after_space = false; !typed.empty();) {
    const std::string_view character = forwards ? text.character_at(edge) : text.character_before(edge);
    if (character.empty()) return false;
    edge = forwards ? edge + character.size() : edge - character.size();
    const std::u32string form = layout::exact_form(table, character);
    if (form.empty() || (after_space && form == U" ")) continue;
    if (!(forwards ? typed.starts_with(form) : typed.ends_with(form))) return false;
    typed = typed.substr(forwards ? form.size() : 0, typed.size() - form.size());
    after_space = form == U" ";
  }
  return true;
}

}  // namespace

std::vector<Match> keep_exact(const PieceText& text, const Phrase& phrase,
                              const std::vector<Match>& matches) {
  const layout::FoldTable& table = text.disc().head().fold;
  Surroundings around(text);
  std::vector<Match> kept;
  for (Match match : matches) {
    if (layout::exact_form(table, around.between(match.start, match.end)) == phrase.inside &&
        take_in(around, table, phrase.after, match.end, true) &&
        take_in(around, table, phrase.before, match.start, false)) {
      kept.push_back(match);
    }
  }
  return kept;
}

}  // namespace twoseek::core
