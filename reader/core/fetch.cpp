// Planning and making the reads of a batch.
#include "reader/core/fetch.hpp"

namespace twoseek::core {

Cache::Key cache_key(const Disc& disc, const Unit& unit) {
  return {disc.head().facts.set_number, static_cast<std::uint64_t>(unit.region), unit.extent.offset,
          unit.extent.size, unit.expected};
}

const Cache::Value& lost_unit() {
  static const Cache::Value mark = std::make_shared<char>();
  return mark;
}

Batch::Batch(const Disc& disc, std::span<const Unit> units, std::size_t most_units, std::uint64_t most_bytes)
    : disc_(&disc) {
  std::vector<ByteRange> ranges;
  std::uint64_t bytes = 0;
  for (const Unit& unit : units) {
    if (!slots_.empty() && slots_.size() >= most_units) break;
    Slot slot{unit, disc.cache().find(cache_key(disc, unit))};
    const std::optional<ByteRange> place = disc.place(unit);
    if (place && !slot.cached) {
      // Reading through a gap pays if that is quicker than a seek.
      const bool joins = !ranges.empty() && place->offset >= ranges.back().end() &&
                         place->offset - ranges.back().end() <= std::min(disc.seek_bytes(), most_bytes / 8);
      bytes += joins ? place->end() - ranges.back().end() : place->size;
      if (bytes > most_bytes && !ranges.empty()) break;
      if (!joins) ranges.push_back(*place);
      ranges.back().size = place->end() - ranges.back().offset;
      slot.read = ranges.size() - 1;
      slot.range = {place->offset - ranges.back().offset, place->size};
    }
    slots_.push_back(std::move(slot));
  }
  if (ranges.empty()) return;
  if (auto reads = unless_damaged([&] { return disc.device().read(ranges); })) reads_ = std::move(*reads);
}

std::optional<std::string_view> Batch::checked(std::size_t unit) {
  const Slot& slot = slots_[unit];
  if (!slot.range) return std::nullopt;
  const std::uint64_t seed =
      layout::unit_seed(disc_->anchor().identity, slot.unit.region, slot.unit.extent.offset);
  if (!reads_.empty()) {
    const std::string_view bytes =
        std::string_view(reads_[slot.read]).substr(slot.range->offset, slot.range->size);
    if (const auto good = layout::unseal(bytes, seed)) return good;
  }
  for (const bool spare : {false, true}) {
    const std::optional<ByteRange> place = disc_->place(slot.unit, spare);
    again_ = place ? try_read(disc_->device(), *place).value_or("") : "";
    const auto good = layout::unseal(again_, seed);
    if (!good) continue;
    if (place != disc_->place(slot.unit))
      disc_->warn("part of its catalogue is unreadable, so the second copy was used");
    return good;
  }
  return std::nullopt;
}

}  // namespace twoseek::core
