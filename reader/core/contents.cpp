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

}  // namespace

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
