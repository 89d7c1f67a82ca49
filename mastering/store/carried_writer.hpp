// Writes the second half of the tar stream: the originals that are not searched in place, links and empty
// folders.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mastering/store/block_file.hpp"
#include "mastering/store/tar_writer.hpp"

namespace twoseek::mastering {

class CarriedWriter {
 public:
  CarriedWriter(Workers& workers, BlockFile& file);

  // Returns where the original starts in this half of the stream.
  std::uint64_t add(const SourceEntry& member, const Spool& original);

  // Ends the tar archive. Returns where each block's data starts, then where the last one's ends.
  std::vector<std::uint64_t> finish() &&;

 private:
  void append(std::string_view bytes);
  void end_block();

  BlockCompressor compressor_;
  std::string data_;
  std::vector<std::uint64_t> starts_{0};
  TarWriter tar_;
};

}  // namespace twoseek::mastering
