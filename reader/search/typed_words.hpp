// Cuts what was typed between two spaces into the terms of a loose search.
#pragma once

#include <string_view>
#include <vector>

#include "reader/search/lexer.hpp"

namespace twoseek::query {

// "north-east" gives two words, "f?rry" a pattern, "C++" a symbol, "12,500" one word and "6.1" an exact
// phrase. A run of a script without spaces gives an exact term for each two neighbouring characters.
std::vector<Lexeme> typed_words(const layout::FoldTable& table, const Lexeme& typed);

// Without the question marks at its end, which may close a question and so need not be wildcards.
inline std::string_view without_question_marks(std::string_view typed) {
  return typed.substr(0, typed.find_last_not_of('?') + 1);
}

}  // namespace twoseek::query
