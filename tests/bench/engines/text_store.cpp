// Writing and reading the rivals' text.
#include "tests/bench/engines/text_store.hpp"

#include <zstd.h>

#include <algorithm>

#include "layout/bytes.hpp"
#include "tests/bench/engines/engine.hpp"

namespace twoseek::bench {
namespace {

std::size_t checked(std::size_t result) {
  if (ZSTD_isError(result) != 0) throw std::runtime_error(ZSTD_getErrorName(result));
  return result;
}

std::string compress(std::string_view bytes) {
  static const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
  std::string frame(ZSTD_compressBound(bytes.size()), '\0');
  frame.resize(
      checked(ZSTD_compressCCtx(context.get(), frame.data(), frame.size(), bytes.data(), bytes.size(), 9)));
  return frame;
}

std::string decompress(std::string_view frame) {
  static const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(), ZSTD_freeDCtx);
  std::string bytes(checked(ZSTD_getFrameContentSize(frame.data(), frame.size())), '\0');
  checked(ZSTD_decompressDCtx(context.get(), bytes.data(), bytes.size(), frame.data(), frame.size()));
  return bytes;
}

}  // namespace

void TextStore::build(const fs::path& corpus, const fs::path& folder) {
  std::ofstream blocks = create(folder / blocks_name);
  std::string table;
  for_each_block(corpus, [&](const std::vector<Row>& rows) {
    std::string bytes;
    for (const Row& row : rows) {
      layout::put_string(bytes, row.path);
      layout::put_varint(bytes, row.line);
      layout::put_string(bytes, row.text);
    }
    const std::string frame = compress(bytes);
    blocks << frame;
    layout::put_varint(table, frame.size());
    layout::put_varint(table, rows.size());
  });
  blocks.close();
  save(folder / table_name, table);
}

TextStore::TextStore(const fs::path& folder)
    : blocks_(open_file(folder / blocks_name)), cache_(cache_bytes / block_size) {
  const std::shared_ptr<Device> file = open_file(folder / table_name);
  const std::string table = file->read({0, file->size()});
  for (layout::ByteReader in(table); !in.done();) {
    offsets_.push_back(offsets_.back() + in.varint());
    first_rows_.push_back(first_rows_.back() + in.varint());
  }
}

const Row& TextStore::row(std::uint64_t number) {
  const std::size_t block = std::ranges::upper_bound(first_rows_, number) - first_rows_.begin() - 1;
  Cached& slot = cache_[block % cache_.size()];
  if (slot.rows.empty() || slot.block != block) slot = {block, read_block(block)};
  return slot.rows.at(number - first_rows_[block]);
}

std::vector<Row> TextStore::read_block(std::size_t block) {
  const std::string bytes =
      decompress(blocks_->read({offsets_[block], offsets_.at(block + 1) - offsets_[block]}));
  std::vector<Row> rows;
  for (layout::ByteReader in(bytes); !in.done();) {
    rows.push_back({std::string(in.string()), in.varint(), std::string(in.string())});
  }
  return rows;
}

}  // namespace twoseek::bench
