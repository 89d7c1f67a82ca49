// Cutting carried originals into blocks.
#include "mastering/store/carried_writer.hpp"

#include <utility>

namespace twoseek::mastering {
namespace {

// No search reads these blocks, so they are larger: they compress better, and their table is shorter.
constexpr std::size_t carried_block_size = 256 << 10;

}  // namespace

CarriedWriter::CarriedWriter(Workers& workers, BlockFile& file)
    : compressor_(workers, file), tar_([this](std::string_view bytes) { append(bytes); }) {}

std::uint64_t CarriedWriter::add(const SourceEntry& member, const Spool& original) {
  tar_.begin(member);
  const std::uint64_t start = tar_.size();
  original.copy_to([this](std::string_view bytes) { tar_.write(bytes); });
  tar_.end();
  return start;
}

void CarriedWriter::append(std::string_view bytes) {
  while (!bytes.empty()) {
    if (data_.size() == carried_block_size) end_block();
    const std::string_view part = bytes.substr(0, carried_block_size - data_.size());
    data_ += part;
    bytes.remove_prefix(part.size());
  }
}

void CarriedWriter::end_block() {
  starts_.push_back(starts_.back() + data_.size());
  compressor_.add(std::exchange(data_, {}), {});
}

std::vector<std::uint64_t> CarriedWriter::finish() && {
  append(std::string(TarWriter::end_mark_size, '\0'));
  end_block();
  compressor_.finish();
  return std::move(starts_);
}

}  // namespace twoseek::mastering
