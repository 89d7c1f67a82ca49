// Bytes that can be read in any order, wherever they are kept.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

#include "mastering/scratch/spool.hpp"
#include "twoseek/device.hpp"

namespace twoseek::mastering {

struct RandomAccess {
  std::uint64_t size = 0;
  std::function<std::string(std::uint64_t offset, std::uint64_t size)> read;  // cut short at the end
};

RandomAccess random_access(const Spool& bytes);

Spool copy_range(const RandomAccess& from, ByteRange range, const std::filesystem::path& temp);

}  // namespace twoseek::mastering
