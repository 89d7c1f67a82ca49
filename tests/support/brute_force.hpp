// The matching rules done the slow and obvious way, sharing no code with the product, and random texts for
// them.
#pragma once

#include <cstdint>
#include <ostream>
#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/files.hpp"
#include "twoseek/archive.hpp"

namespace twoseek::test {

// A word or, for a character index, a character.
struct Token {
  std::string folded;
  std::size_t start = 0;
  std::size_t end = 0;
};

// Knows ASCII, and the few other characters that random_text() uses.
std::vector<Token> tokenize(std::string_view text, IndexKind index);

struct Found {
  std::string path;
  std::uint64_t offset = 0;
  std::uint64_t length = 0;
  std::uint64_t line = 0;

  bool operator==(const Found&) const = default;
};
std::ostream& operator<<(std::ostream& out, const Found& found);

class BruteForce {
 public:
  BruteForce(Files files, IndexKind index);

  const Files& files() const { return files_; }
  const std::vector<Token>& tokens(const std::string& path) const { return tokens_.at(path); }

  std::vector<Found> find(std::string_view phrase) const;

  // Up to `most` tokens of some document. At times one is changed, or the last is cut to a prefix.
  std::string random_phrase(std::mt19937& random, std::size_t most) const;

 private:
  Files files_;
  IndexKind index_;
  std::map<std::string, std::vector<Token>> tokens_;
};

// Words of skewed frequency, with accents, Chinese, all kinds of line end, and passages that repeat.
std::string random_text(std::mt19937& random, std::size_t words);

// Among them are empty and identical documents.
Files random_files(std::mt19937& random, std::size_t documents, std::size_t words);

std::vector<Found> found_by(const Archive& archive, std::string_view phrase, const Filter& filter = {});

}  // namespace twoseek::test
