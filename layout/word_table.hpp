// The head's section `words`: where the word lists lie, and what ranking needs to know of each document.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "layout/anchor.hpp"
#include "layout/word_list.hpp"

namespace twoseek::layout {

// `WordTable::completions` has this many of the most common words for each prefix.
inline constexpr std::size_t listed_completions = 10;

// Words in the tree's order, cut into lists.
struct WordRun {
  struct Part {
    std::string start;  // no word of this list, with its closing space, comes before these bytes
    Extent extent;      // among the pages
  };

  std::vector<Part> parts;

  // The first and the end of the parts that may have words which start with `folded`.
  std::pair<std::size_t, std::size_t> parts_for(const WordOrder& order, std::string_view folded) const;
};

// The forms of one word whose leaves lie in several pages. They have a list of their own, with their places.
struct Family {
  struct Form {
    std::string word;
    std::uint64_t count = 0;
  };

  std::string stem;
  std::vector<Form> forms;
  Extent extent;
};

struct WordTable {
  std::vector<std::string> languages;   // as Snowball names them, the main one first
  std::vector<std::string> stop_words;  // in byte order
  std::string lengths;                  // for each document with text, the code of its index points
  std::vector<std::uint32_t> minor;     // the documents that rank last, rising

  std::vector<Family> families;
  WordRun words;         // all other words, each list just after the page that has their leaves
  WordRun completions;   // for the prefixes that span several of those lists
  WordRun common_words;  // for near misses: those of `words` that have no digit and occur twice or more
  WordRun rare_words;    // and those that occur once
  // How many of the last two are stored. Without one, `words` must be read instead.
  unsigned vocabularies = 0;

  // All lists, in the order in which they lie.
  std::vector<Extent> extents() const;
};

// A length in one byte, to within an eighth.
std::uint8_t length_code(std::uint64_t points);
std::uint64_t coded_length(std::uint8_t code);

std::string encode_word_table(const WordTable& table);

// `documents` is the number of those with text.
WordTable decode_word_table(std::string_view bytes, std::uint64_t documents);

}  // namespace twoseek::layout
