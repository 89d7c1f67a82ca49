// Bytes of any length in bounded memory.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "mastering/scratch/scratch_file.hpp"

namespace twoseek::mastering {

// Holds what is appended in memory while it is small, and in a scratch file after that.
class Spool {
 public:
  static constexpr std::size_t memory_limit = 1 << 20;

  explicit Spool(std::filesystem::path temp) : temp_(std::move(temp)) {}

  // Takes over bytes that are in memory already: no more than `memory_limit`.
  Spool(std::filesystem::path temp, std::string bytes) : temp_(std::move(temp)), recent_(std::move(bytes)) {}

  void append(std::string_view bytes);

  // Gives its memory back.
  void spill();

  // Cut short at the end.
  std::string read(std::uint64_t offset, std::uint64_t size) const;
  void copy_to(const ByteSink& sink) const;

  std::uint64_t size() const { return spilled() + recent_.size(); }
  const std::filesystem::path& temp() const { return temp_; }

 private:
  std::uint64_t spilled() const { return file_ ? file_->size() : 0; }

  std::filesystem::path temp_;
  std::unique_ptr<ScratchFile> file_;
  std::string recent_;  // follows what is in the file
};

}  // namespace twoseek::mastering
