// Keys, and the shape that a run of depths implies.
#include "layout/tree.hpp"

namespace twoseek::layout {

std::optional<Key> make_key(const PrefixCode& alphabet, std::string_view folded) {
  BitWriter out;
  for (const char byte : folded.substr(0, key_length)) {
    const PrefixCode::Word word = alphabet.word(static_cast<std::uint8_t>(byte));
    if (word.length == 0) return std::nullopt;
    out.put(word.bits, word.length);
  }
  const std::size_t bits = out.size();
  return Key{std::move(out).finish(), bits};
}

Shape::Shape(std::vector<Depth> depths) : depths_(std::move(depths)), children_(depths_.size()) {
  // The path from the root to the latest branch. Branch 0 stands above the root.
  std::vector<std::uint32_t> spine(depths_.size() + 1);
  std::size_t top = 0;
  for (std::uint32_t branch = 1; branch < depths_.size(); ++branch) {
    while (top > 0 && depths_[spine[top]] > depths_[branch]) children_[branch].left = spine[top--];
    children_[spine[top]].right = branch;
    spine[++top] = branch;
  }
  if (top > 0) root_ = spine[1];
}

Shape::Subtree Shape::descend(const Key& key) const {
  Subtree tree = root();
  while (tree.end - tree.first > 1 && depth(tree) < key.bits)
    tree = key.bit(depth(tree)) ? right(tree) : left(tree);
  return tree;
}

}  // namespace twoseek::layout
