// The rivals' text: zstd blocks that hold their rows' names, and a table that is read on opening. As with
// twoseek, showing a hit takes one read.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "tests/bench/engines/rows.hpp"
#include "twoseek/device.hpp"

namespace twoseek::bench {

class TextStore {
 public:
  static constexpr const char* table_name = "text.table";
  static constexpr const char* blocks_name = "text.blocks";

  // On one thread, at level 9.
  static void build(const fs::path& corpus, const fs::path& folder);

  explicit TextStore(const fs::path& folder);

  // Valid until the next call.
  const Row& row(std::uint64_t number);

 private:
  struct Cached {
    std::size_t block = 0;
    std::vector<Row> rows;  // none in an unused slot
  };

  std::vector<Row> read_block(std::size_t block);

  std::shared_ptr<Device> blocks_;
  std::vector<std::uint64_t> offsets_{0};
  std::vector<std::uint64_t> first_rows_{1};
  std::vector<Cached> cache_;
};

}  // namespace twoseek::bench
