// Bytes of any length in bounded memory.
#include "mastering/scratch/spool.hpp"

#include <algorithm>

namespace twoseek::mastering {

void Spool::append(std::string_view bytes) {
  if (recent_.size() + bytes.size() <= memory_limit) {
    recent_ += bytes;
    return;
  }
  spill();
  file_->append(bytes);
}

void Spool::spill() {
  if (!file_) file_ = std::make_unique<ScratchFile>(temp_);
  file_->append(recent_);
  std::string().swap(recent_);
}

std::string Spool::read(std::uint64_t offset, std::uint64_t size) const {
  offset = std::min(offset, this->size());
  size = std::min(size, this->size() - offset);
  std::string bytes;
  if (offset < spilled()) bytes = file_->read(offset, std::min(size, spilled() - offset));
  if (bytes.size() < size) bytes.append(recent_, offset + bytes.size() - spilled(), size - bytes.size());
  return bytes;
}

void Spool::copy_to(const ByteSink& sink) const {
  if (file_) file_->copy_to(sink);
  if (!recent_.empty()) sink(recent_);
}

}  // namespace twoseek::mastering
