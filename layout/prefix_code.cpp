// Canonical Huffman codes.
#include "layout/prefix_code.hpp"

#include <algorithm>
#include <functional>
#include <queue>

namespace twoseek::layout {
namespace {

// Huffman's lengths when every symbol that occurs is taken to occur at least `floor` times.
std::vector<std::uint8_t> huffman_lengths(std::span<const std::uint64_t> counts, std::uint64_t floor) {
  using Tree = std::pair<std::uint64_t, std::size_t>;  // weight, node
  std::priority_queue<Tree, std::vector<Tree>, std::greater<>> forest;
  for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
    if (counts[symbol] > 0) forest.emplace(std::max(counts[symbol], floor), symbol);
  }
  std::vector<std::size_t> parent(counts.size());  // 0 at a root
  while (forest.size() > 1) {
    std::uint64_t weight = 0;
    for (int child = 0; child < 2; ++child, forest.pop()) {
      weight += forest.top().first;
      parent[forest.top().second] = parent.size();
    }
    forest.emplace(weight, parent.size());
    parent.push_back(0);
  }
  std::vector<std::uint8_t> lengths(counts.size());
  for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
    for (std::size_t node = symbol; parent[node] != 0; node = parent[node]) ++lengths[symbol];
    if (counts[symbol] > 0 && lengths[symbol] == 0) lengths[symbol] = 1;
  }
  return lengths;
}

}  // namespace

PrefixCode PrefixCode::for_counts(std::span<const std::uint64_t> counts) {
  for (std::uint64_t floor = 1;; floor *= 2) {
    const std::vector<std::uint8_t> lengths = huffman_lengths(counts, floor);
    if (*std::max_element(lengths.begin(), lengths.end()) <= max_length) return PrefixCode(lengths);
  }
}

PrefixCode::PrefixCode(const std::vector<std::uint8_t>& lengths) : words_(lengths.size()) {
  unsigned next = 0;
  for (std::uint8_t length = 1; length <= max_length; ++length, next *= 2) {
    for (std::size_t at = 0; at < lengths.size(); ++at) {
      if (lengths[at] != length) continue;
      require(next < 1U << length, "a code has too many words");
      const auto symbol = static_cast<std::uint16_t>(at);
      words_[symbol] = {static_cast<std::uint16_t>(next), length};
      by_length_.push_back(symbol);
      ++words_of_length_[length];
      if (length <= short_length) {
        const unsigned spare = short_length - length;
        std::fill_n(short_words_.begin() + (next << spare), 1U << spare, Entry{symbol, length});
      }
      ++next;
    }
  }
}

void PrefixCode::encode(std::string& out) const {
  std::string lengths;
  for (const Word word : words_) lengths += static_cast<char>(word.length);
  lengths.erase(lengths.find_last_not_of('\0') + 1);
  put_string(out, lengths);
}

PrefixCode PrefixCode::decode(ByteReader& in, std::size_t symbols) {
  const std::string_view stored = in.string();
  require(stored.size() <= symbols, "a code has too many symbols");
  std::vector<std::uint8_t> lengths(stored.begin(), stored.end());
  for (const std::uint8_t length : lengths) require(length <= max_length, "a code word is too long");
  lengths.resize(symbols);
  return PrefixCode(lengths);
}

PrefixCode::Entry PrefixCode::find_long_word(std::uint64_t bits) const {
  std::uint64_t first = 0;
  std::size_t shorter = 0;
  for (std::uint8_t length = 1; length <= max_length; ++length) {
    const std::uint64_t rank = (bits >> (64 - length)) - first;
    if (rank < words_of_length_[length]) return {by_length_[shorter + rank], length};
    shorter += words_of_length_[length];
    first = 2 * (first + words_of_length_[length]);
  }
  throw Malformed("bits that are no code word");
}

}  // namespace twoseek::layout
