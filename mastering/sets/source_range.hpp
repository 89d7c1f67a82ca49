// Consecutive entries of a collection, as the sources of one disc.
#pragma once

#include "mastering/sources/sources.hpp"

namespace twoseek::mastering {

// Entries from `first` up to, but not including, `end`. The collection must outlive it.
class SourceRange final : public Sources {
 public:
  SourceRange(const Sources& all, std::size_t first, std::size_t end) : all_(all), first_(first), end_(end) {}

  std::size_t size() const override { return end_ - first_; }
  SourceEntry entry(std::size_t number) const override { return all_.entry(first_ + number); }
  std::string label() const override { return all_.label(); }
  std::optional<Spool> load(std::size_t number, const Warn& warn) const override {
    return all_.load(first_ + number, warn);
  }

 private:
  const Sources& all_;
  std::size_t first_;
  std::size_t end_;
};

}  // namespace twoseek::mastering
