// Reading documents.
#include "reader/core/contents.hpp"

#include <algorithm>

#include "reader/core/catalogue.hpp"

namespace twoseek::core {
namespace {

ByteRange clip(ByteRange range, std::uint64_t size) {
  const std::uint64_t offset = std::min(range.offset, size);
  return {offset, std::min(range.size, size - offset)};
}

std::shared_ptr<const StreamMap> read_map(const Disc& disc) {
  auto map = fetch<StreamMap>(disc, stream_map_unit(disc.head()));
  if (!map) throw disc.damaged("its map of the documents file is unreadable");
  return map;
}

// The number of the part that holds an offset; past the end, the number of parts.
std::size_t part_at(const std::vector<std::uint64_t>& starts, std::uint64_t offset) {
  return std::upper_bound(starts.begin(), starts.end(), offset) - starts.begin() - 1;
}

Error lost_bytes(const Disc& disc, const layout::Entry& entry, std::uint64_t offset) {
  return disc.damaged(entry.path + " is unreadable from byte " + std::to_string(offset));
}

std::string read_carried(const Disc& disc, const layout::Entry& entry, ByteRange range) {
  const std::shared_ptr<const StreamMap> map = read_map(disc);
  const std::vector<std::uint64_t>& starts = map->carried_data;
  const std::uint64_t start = entry.carried_offset + range.offset;
  if (start + range.size > starts.back()) throw lost_bytes(disc, entry, range.offset);
  std::size_t number = part_at(starts, start);
  std::vector<Unit> units;
  for (std::size_t block = number; starts[block] < start + range.size; ++block)
    units.push_back(carried_unit(disc.head(), *map, block));

  std::string bytes;
  for (Fetcher<Block> blocks(disc, std::move(units)); !blocks.done(); ++number) {
    const std::shared_ptr<const Block> block = blocks.next();
    if (!block || block->data.size() != starts[number + 1] - starts[number])
      throw lost_bytes(disc, entry, range.offset + bytes.size());
    bytes.append(block->data, start + bytes.size() - starts[number], range.size - bytes.size());
  }
  return bytes;
}

// Blocks `first` to `end` - 1 of `blocks` are wanted, each of up to `size` bytes once decoded. If the first
// that is not in the cache follows one that is, the reading is taken to go on.
template <class UnitOf>
void read_ahead(const Disc& disc, std::size_t first, std::size_t end, std::size_t blocks, std::uint64_t size,
                UnitOf unit_of) {
  const auto is_cached = [&](std::size_t block) {
    return disc.cache().find(cache_key(disc, unit_of(block))) != nullptr;
  };
  while (first < end && is_cached(first)) ++first;
  const std::uint64_t ahead = std::min<std::uint64_t>(disc.cache_bytes() / 4, 8 << 20) / size;
  if (first == end || first == 0 || end - first >= ahead || !is_cached(first - 1)) return;
  std::vector<Unit> units;
  for (std::size_t block = first; block < blocks && units.size() < ahead; ++block)
    units.push_back(unit_of(block));
  for (Fetcher<Block> fetcher(disc, std::move(units)); !fetcher.done();) fetcher.next();
}

void read_surviving_text(const Disc& disc, PieceRange held, std::uint64_t size, const PartSink& take) {
  if (held.first == held.end) return;
  const layout::BlockTable& table = disc.blocks();
  read_ahead(disc, table.block_of(held.first), table.block_of(held.end - 1) + 1, table.size(),
             2 * disc.head().facts.block_size + 4096,
             [&](std::size_t block) { return block_unit(disc.head(), block); });
  std::uint64_t next = 0;
  for (PieceReader pieces(disc, piece_run(held.first, held.end)); !pieces.done();) {
    const std::optional<PieceText> piece = pieces.next();
    if (!piece || piece->note().offset < next || piece->note().offset + piece->note().size > size) continue;
    take(piece->note().offset, piece->text());
    next = piece->note().offset + piece->note().size;
  }
}

void read_surviving_carried(const Disc& disc, layout::Extent original, const PartSink& take) {
  const auto map = fetch<StreamMap>(disc, stream_map_unit(disc.head()));
  if (!map || original.end() > map->carried_data.back()) return;
  const std::vector<std::uint64_t>& starts = map->carried_data;
  const auto unit_of = [&](std::size_t block) { return carried_unit(disc.head(), *map, block); };
  std::size_t number = part_at(starts, original.offset);
  const std::size_t end = part_at(starts, original.end() - 1) + 1;
  read_ahead(disc, number, end, starts.size() - 1, starts[1], unit_of);
  std::vector<Unit> units;
  for (std::size_t block = number; block < end; ++block) units.push_back(unit_of(block));
  for (Fetcher<Block> blocks(disc, std::move(units)); !blocks.done(); ++number) {
    const std::shared_ptr<const Block> block = blocks.next();
    if (!block || block->data.size() != starts[number + 1] - starts[number]) continue;
    const std::uint64_t from = std::max(original.offset, starts[number]);
    const std::uint64_t to = std::min(original.end(), starts[number + 1]);
    take(from - original.offset, std::string_view(block->data).substr(from - starts[number], to - from));
  }
}

}  // namespace

void read_surviving(const Disc& disc, std::uint64_t entry, const PartSink& take) {
  const layout::Entry row = read_entry(disc, entry);
  if (row.in_place)
    return read_surviving_text(disc, pieces_holding(disc, entry, {0, unlimited}), row.size, take);
  if (row.size > 0) read_surviving_carried(disc, {row.carried_offset, row.size}, take);
}

PieceRange pieces_holding(const Disc& disc, std::uint64_t entry, ByteRange range) {
  const layout::BlockTable& table = disc.blocks();
  if (entry >= table.documents() || range.size == 0) return {};
  const PieceRange all{table.first_piece_of(entry), table.first_piece_of(entry + 1)};
  if (all.end - all.first == 1 || (range.offset == 0 && range.size == unlimited)) return all;

  const layout::Entry row = read_entry(disc, entry);
  range = clip(range, row.text_size);
  if (range.size == 0) return {};
  if (range.size == row.text_size) return all;
  // A document has one piece in each of its blocks.
  const std::shared_ptr<const StreamMap> map = read_map(disc);
  const auto piece_at = [&](std::uint64_t offset) {
    return std::clamp(table.first_piece(part_at(map->text_data, row.text_offset + offset)), all.first,
                      all.end - 1);
  };
  return {piece_at(range.offset), piece_at(range.end() - 1) + 1};
}

Excerpt read_text(const Disc& disc, std::uint64_t entry, ByteRange range) {
  const layout::Entry row = read_entry(disc, entry);
  range = clip(range, row.text_size);
  Excerpt excerpt{{}, range.offset};
  const PieceRange held = pieces_holding(disc, entry, range);
  for (PieceReader pieces(disc, piece_run(held.first, held.end)); !pieces.done();) {
    const std::optional<PieceText> piece = pieces.next();
    if (!piece) break;
    const std::uint64_t skipped = range.offset + excerpt.text.size() - piece->note().offset;
    if (skipped >= piece->note().size) break;
    if (excerpt.text.empty()) {
      layout::Position position = piece->note().position;
      position.advance(piece->text(), 0, skipped);
      excerpt.line = position.line;
      excerpt.page = position.page;
    }
    excerpt.text +=
        piece->text().substr(skipped, std::min(range.size - excerpt.text.size(), piece->note().size));
  }
  if (excerpt.text.size() < range.size) throw lost_bytes(disc, row, range.offset + excerpt.text.size());
  return excerpt;
}

std::string read_original(const Disc& disc, std::uint64_t entry, ByteRange range) {
  const layout::Entry row = read_entry(disc, entry);
  range = clip(range, row.size);
  if (range.size == 0) return {};
  return row.in_place ? read_text(disc, entry, range).text : read_carried(disc, row, range);
}

}  // namespace twoseek::core
