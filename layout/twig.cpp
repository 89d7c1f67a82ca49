// The coding of twigs.
#include "layout/twig.hpp"

#include <algorithm>
#include <array>

namespace twoseek::layout {
namespace {

// Contexts.

// Deep in the tree skips are long, and neighbouring leaves lie near each other in the text.
unsigned band(unsigned depth) {
  static constexpr std::array<std::uint8_t, 32> bands{0, 0, 0, 1, 2, 3, 3, 4, 4, 4, 5, 5, 5, 5, 5, 5,
                                                      6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 7};
  return bands[std::min(depth / 8, 31U)];
}

// How the leaf before gave its piece.
enum Way : unsigned { outright, far_step, near_step, repeat };

constexpr unsigned root_context = 32;
constexpr unsigned count_context = 69;  // and the next, inside a list of equal keys

unsigned branch_context(unsigned parent_depth, bool parent_skipped, bool only_branch) {
  return 4 * band(parent_depth) + (parent_skipped ? 2 : 0) + (only_branch ? 1 : 0);
}

unsigned leaf_context(Depth depth, Way before) {
  return 33 + 4 * (depth >= equal_depth ? 8 : band(depth)) + before;
}

// Classes of values.

struct Classed {
  unsigned kind;
  std::uint32_t rest = 0;
  unsigned rest_bits = 0;
};

// Numbers below 16 are classes of their own; each doubling after that has four.
Classed fine_class(std::uint32_t value) {
  if (value < 16) return {value};
  const unsigned bits = bit_length(value) - 3;
  return {4 * bits + 4 + (value >> bits), value & ((1U << bits) - 1), bits};
}

std::uint64_t fine_value(unsigned kind, BitReader& plain) {
  if (kind < 16) return kind;
  require(kind < 128, "a number's class is out of range");
  const unsigned bits = kind / 4 - 2;
  return std::uint64_t{4 + kind % 4} << bits | plain.take(bits);
}

// One class for each doubling.
Classed coarse_class(unsigned first_kind, std::uint32_t value) {
  const unsigned length = bit_length(value);
  const unsigned bits = length > 0 ? length - 1 : 0;
  return {first_kind + length, value & ((1U << bits) - 1), bits};
}

std::uint64_t coarse_value(unsigned length, BitReader& plain) {
  return length == 0 ? 0 : std::uint64_t{1} << (length - 1) | plain.take(length - 1);
}

// A piece's class is its top six bits, or the length of a step, or the length of a distance back.
constexpr unsigned first_step = 64;
constexpr unsigned first_repeat = first_step + 33;

unsigned low_bits(std::uint64_t pieces) { return std::max(bit_length(pieces - 1), 6U) - 6; }

Way way_of(unsigned kind) {
  if (kind >= first_repeat) return repeat;
  return kind < first_step ? outright : kind > first_step + 4 ? far_step : near_step;
}

class Drafter {
 public:
  Drafter(std::span<const Leaf> leaves, std::uint64_t pieces) : leaves_(leaves), low_bits_(low_bits(pieces)) {
    symbols_.reserve(3 * leaves.size());
  }

  TwigDraft draft() && {
    std::vector<Depth> depths{0};
    depths.reserve(leaves_.size());
    for (const Leaf& leaf : leaves_.subspan(1)) {
      if (leaf.depth < equal_depth) depths.push_back(leaf.depth);
    }
    const Shape shape(std::move(depths));
    plain_.put(shape.root().is_part() ? 0 : 1, 1);
    if (!shape.root().is_part()) put_branch(shape, shape.root(), 0, root_context);
    put_leaves();
    return {std::move(symbols_), std::move(plain_).finish()};
  }

 private:
  void put(unsigned context, Classed value, unsigned flags) {
    symbols_.push_back(context * TwigModel::symbols + 4 * value.kind + flags);
    plain_.put(value.rest, value.rest_bits);
  }

  void put_branch(const Shape& shape, Shape::Subtree tree, unsigned least_depth, unsigned context) {
    const Shape::Subtree left = shape.left(tree);
    const Shape::Subtree right = shape.right(tree);
    const unsigned depth = shape.depth(tree);
    put(context, fine_class(depth - least_depth), (left.is_part() ? 0 : 2) + (right.is_part() ? 0 : 1));
    context = branch_context(depth, depth > least_depth, left.is_part() || right.is_part());
    if (!left.is_part()) put_branch(shape, left, depth + 1, context);
    if (!right.is_part()) put_branch(shape, right, depth + 1, context);
  }

  void put_leaves() {
    Way way = outright;
    for (std::size_t i = 0; i < leaves_.size(); ++i) {
      const Leaf& leaf = leaves_[i];
      const Depth depth = i > 0 ? leaf.depth : 0;
      const bool goes_on = i + 1 < leaves_.size() && leaves_[i + 1].depth >= equal_depth;
      const Classed piece = cheapest_piece(i);
      put(leaf_context(depth, way), piece, (goes_on ? 2 : 0) + (leaf.count > 1 ? 1 : 0));
      if (leaf.count > 1)
        put(count_context + (goes_on || depth >= equal_depth ? 1 : 0), fine_class(leaf.count - 2), 0);
      way = way_of(piece.kind);
      latest_[leaf.piece % latest_.size()] = i;
    }
  }

  // The codes are not known yet, so a class is taken to cost a fixed number of bits.
  Classed cheapest_piece(std::size_t i) const {
    const Piece piece = leaves_[i].piece;
    const Classed whole{piece >> low_bits_, piece & ((1U << low_bits_) - 1), low_bits_};
    if (i == 0) return whole;
    const Piece before = leaves_[i - 1].piece;
    const bool listed = leaves_[i].depth >= equal_depth;
    const Classed step =
        coarse_class(first_step, listed ? piece - before : zigzag(std::int64_t{piece} - before));
    const std::size_t seen = latest_[piece % latest_.size()];
    if (leaves_[seen].piece == piece && seen + 1 < i) {
      const Classed again = coarse_class(first_repeat, i - seen - 2);
      if (again.rest_bits <= step.rest_bits && again.rest_bits <= low_bits_ + 1) return again;
    }
    return listed || step.rest_bits <= low_bits_ + 1 ? step : whole;
  }

  std::span<const Leaf> leaves_;
  unsigned low_bits_;
  std::array<std::uint16_t, 1024> latest_{};  // by piece, the last leaf that may have named it
  std::vector<std::uint16_t> symbols_;
  BitWriter plain_;
};

class Decoder {
 public:
  Decoder(const std::vector<PrefixCode>& codes, ByteReader in, std::uint64_t pieces)
      : codes_(codes), plain_(in.string()), coded_(in.rest()), pieces_(pieces), low_bits_(low_bits(pieces)) {}

  std::vector<Leaf> decode(std::uint64_t count) && {
    depths_.reserve(std::min<std::uint64_t>(count, max_twig_leaves));
    leaves_.reserve(depths_.capacity());
    depths_.push_back(0);
    if (plain_.take(1) != 0) read_branch(0, root_context);
    for (const Depth depth : depths_) {
      for (bool goes_on = read_leaf(depth); goes_on;) goes_on = read_leaf(equal_depth);
    }
    for (const Leaf& leaf : leaves_) count -= leaf.count;
    require(count == 0, "a twig's counts do not add up");
    require(!plain_.overran() && !coded_.overran(), "a twig is cut short");
    return std::move(leaves_);
  }

 private:
  void read_branch(unsigned least_depth, unsigned context) {
    const unsigned symbol = codes_[context].read(coded_);
    const std::uint64_t depth = least_depth + fine_value(symbol / 4, plain_);
    require(depth < equal_depth && ++branches_ < max_twig_leaves, "a twig is too deep or too large");
    context = branch_context(depth, depth > least_depth, symbol % 4 != 3);
    if ((symbol & 2) != 0) read_branch(depth + 1, context);
    depths_.push_back(depth);
    if ((symbol & 1) != 0) read_branch(depth + 1, context);
  }

  // Returns whether the next leaf has the same key.
  bool read_leaf(Depth depth) {
    const unsigned symbol = codes_[leaf_context(depth, way_)].read(coded_);
    const bool goes_on = (symbol & 2) != 0;
    const std::uint64_t piece = read_piece(symbol / 4, depth >= equal_depth);
    std::uint64_t count = 1;
    if ((symbol & 1) != 0) {
      count =
          2 + fine_value(codes_[count_context + (goes_on || depth >= equal_depth ? 1 : 0)].read(coded_) / 4,
                         plain_);
    }
    require(piece < pieces_ && count >> 32 == 0 && leaves_.size() < max_twig_leaves,
            "a leaf is out of range");
    leaves_.push_back({static_cast<Piece>(piece), static_cast<std::uint32_t>(count), depth});
    way_ = way_of(symbol / 4);
    return goes_on;
  }

  std::uint64_t read_piece(unsigned kind, bool listed) {
    if (kind < first_step) return std::uint64_t{kind} << low_bits_ | plain_.take(low_bits_);
    if (kind < first_repeat) {
      require(!leaves_.empty(), "a step from no leaf");
      const std::uint64_t step = coarse_value(kind - first_step, plain_);
      return leaves_.back().piece + (listed ? step : unzigzag(step));
    }
    const std::uint64_t distance = 2 + coarse_value(kind - first_repeat, plain_);
    require(distance <= leaves_.size(), "a repeat of no leaf");
    return leaves_[leaves_.size() - distance].piece;
  }

  const std::vector<PrefixCode>& codes_;
  BitReader plain_;
  BitReader coded_;
  std::uint64_t pieces_;
  unsigned low_bits_;
  std::size_t branches_ = 0;
  Way way_ = outright;
  std::vector<Depth> depths_;
  std::vector<Leaf> leaves_;
};

}  // namespace

TwigDraft draft_twig(std::span<const Leaf> leaves, std::uint64_t pieces) {
  return Drafter(leaves, pieces).draft();
}

TwigModel TwigModel::for_counts(std::span<const std::uint64_t> counts) {
  TwigModel model;
  for (std::size_t context = 0; context < contexts; ++context) {
    model.codes_.push_back(PrefixCode::for_counts(counts.subspan(context * symbols, symbols)));
  }
  return model;
}

std::string TwigModel::encode() const {
  std::string out;
  for (const PrefixCode& code : codes_) code.encode(out);
  return out;
}

TwigModel TwigModel::decode(std::string_view bytes) {
  ByteReader in(bytes);
  TwigModel model;
  for (std::size_t context = 0; context < contexts; ++context)
    model.codes_.push_back(PrefixCode::decode(in, symbols));
  return model;
}

std::string TwigModel::encode_twig(const TwigDraft& draft) const {
  BitWriter coded;
  for (const std::uint16_t symbol : draft.symbols) {
    const PrefixCode::Word word = codes_[symbol / symbols].word(symbol % symbols);
    coded.put(word.bits, word.length);
  }
  std::string twig;
  put_string(twig, draft.plain_bits);
  return twig += std::move(coded).finish();
}

std::vector<Leaf> TwigModel::decode_twig(std::string_view twig, std::uint64_t count,
                                         std::uint64_t pieces) const {
  return Decoder(codes_, ByteReader(twig), pieces).decode(count);
}

}  // namespace twoseek::layout
