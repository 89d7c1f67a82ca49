// Fits a collection to its medium: on one disc, or split over a set.
#include "mastering/sets/plan.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "layout/checksum.hpp"
#include "layout/head.hpp"
#include "mastering/sets/gauge.hpp"
#include "mastering/sets/source_range.hpp"
#include "reader/cli/kit/units.hpp"

namespace twoseek::mastering {
namespace {

using cli::human_size;

// A trial does not know its place in the set, which README.TXT and the head both tell.
constexpr std::uint64_t room_for_place = 4 * 2048;

class Splitter {
 public:
  Splitter(const Sources& sources, const MasterOptions& options, const Medium& medium, const PlanOptions& how)
      : sources_(sources), gauge_(sources, options, how.sample_bytes), medium_(medium), how_(how) {}

  // Closes in from both sides, by interpolation, on a range that is full enough. Where documents are alike
  // from one disc to the next, the first try is taken.
  PlannedDisc next_disc(std::size_t first) {
    PlannedDisc fits = {first, first, fixed_};
    std::optional<PlannedDisc> overflows;
    for (unsigned step = 1;; ++step) {
      const std::size_t most = overflows ? overflows->end - 1 : sources_.size();
      if (fits.end == most) return fits.end > first ? fits : alone(first);
      // Interpolation can creep where the cost changes sharply; halving now and then bounds the steps.
      const std::size_t guess =
          overflows && step % 3 == 0 ? (fits.end + most + 1) / 2 : interpolate(fits, overflows);
      const PlannedDisc tried = weigh(first, std::clamp(guess, fits.end + 1, most));
      if (static_cast<double>(tried.bytes) > limit(tried)) {
        overflows = tried;
      } else if (static_cast<double>(tried.bytes) < enough(tried)) {
        fits = tried;
      } else {
        return tried;
      }
    }
  }

 private:
  bool sampled(const PlannedDisc& disc) const { return gauge_.worth_sampling(disc.first, disc.end); }
  double percent(std::uint64_t share) const { return static_cast<double>(medium_.capacity * share) / 100; }

  double limit(const PlannedDisc& disc) const {
    return sampled(disc) ? percent(how_.fill_percent) : percent(100) - room_for_place;
  }
  double enough(const PlannedDisc& disc) const { return percent(sampled(disc) ? how_.fill_percent - 4 : 90); }

  PlannedDisc weigh(std::size_t first, std::size_t end) {
    const ImageSize size =
        gauge_.worth_sampling(first, end) ? gauge_.estimate(first, end) : gauge_.measure(first, end);
    fixed_ = size.fixed;
    bytes_per_weight_ =
        static_cast<double>(size.bytes - size.fixed + 1) / static_cast<double>(gauge_.weight(first, end));
    return {first, end, size.bytes};
  }

  std::size_t interpolate(const PlannedDisc& fits, const std::optional<PlannedDisc>& overflows) const {
    const auto start = static_cast<double>(fits.end == fits.first ? fixed_ : fits.bytes);
    double slope = bytes_per_weight_;
    if (overflows) {
      slope = std::max(1.0, static_cast<double>(overflows->bytes) - start) /
              static_cast<double>(gauge_.weight(fits.end, overflows->end));
    }
    const auto end_for = [&](double bytes) { return gauge_.end_at(fits.end, (bytes - start) / slope); };
    const PlannedDisc fullest = {fits.first, end_for(percent(100))};
    // A little more on this disc is better than another disc for that little.
    if (end_for(limit(fullest)) == sources_.size()) return sources_.size();
    return end_for((enough(fullest) + limit(fullest)) / 2);
  }

  // One document that seems too large for a disc gets a full trial, unless the case is clear.
  PlannedDisc alone(std::size_t number) const {
    ImageSize size = sampled({number, number + 1}) ? gauge_.estimate(number, number + 1) : ImageSize();
    if (size.at_least <= medium_.capacity) size = gauge_.measure(number, number + 1);
    if (size.bytes + room_for_place <= medium_.capacity) return {number, number + 1, size.bytes};
    throw Error(
        Error::Kind::usage,
        fmt::format("a disc with only {} would be {}{} too large for {}; choose larger --media, or split "
                    "or --exclude that document",
                    sources_.entry(number).path, size.exact ? "" : "about ",
                    human_size(size.bytes + room_for_place - medium_.capacity), medium_.name));
  }

  const Sources& sources_;
  Gauge gauge_;
  Medium medium_;
  PlanOptions how_;
  std::uint64_t fixed_ = 0;  // this and the next are from the latest trial
  double bytes_per_weight_ = 0.6;
};

// Shows all trials as one stage, which is as far as the discs that are settled.
MasterOptions with_stage(MasterOptions options, std::string stage, const std::size_t& done,
                         std::size_t total) {
  if (!options.progress) return options;
  options.progress = [show = options.progress, stage = std::move(stage), &done, total](auto...) {
    show(stage, done, total);
  };
  return options;
}

}  // namespace

void refuse_if_far_too_large(const Sources& sources, const MasterOptions& options, const Medium& medium,
                             const PlanOptions& how) {
  const std::size_t none = 0;
  const Gauge gauge(sources, with_stage(options, "Estimating the size", none, 0), how.sample_bytes);
  // Few images are larger than their sources, so for a smaller collection a sample is not worth its time.
  const std::uint64_t expansion =
      (options.text.index == IndexKind::chars ? 3 : 1) + (options.plain_files ? 1 : 0);
  if (gauge.weight(0, sources.size()) * expansion < medium.capacity ||
      !gauge.worth_sampling(0, sources.size()))
    return;

  const ImageSize size = gauge.estimate(0, sources.size());
  if (size.at_least <= medium.capacity) return;
  const std::optional<Medium> larger = smallest_medium(size.bytes);
  throw Error(Error::Kind::usage,
              fmt::format("the image would be about {}, which is {} too large for {}; add --span{}",
                          human_size(size.bytes), human_size(size.bytes - medium.capacity), medium.name,
                          larger ? ", or use --media " + larger->name : ""));
}

SetPlan plan_set(const Sources& sources, const MasterOptions& options, const Medium& medium,
                 const PlanOptions& how) {
  std::size_t placed = 0;
  Splitter splitter(sources, with_stage(options, "Planning the set", placed, sources.size()), medium, how);
  SetPlan plan;
  while (placed < sources.size()) {
    if (plan.discs.size() == layout::max_set_size) {
      throw Error(Error::Kind::usage, fmt::format("a set can have at most {} discs; choose larger --media",
                                                  layout::max_set_size));
    }
    plan.discs.push_back(splitter.next_disc(placed));
    placed = plan.discs.back().end;
  }
  if (plan.discs.empty()) plan.discs.emplace_back();
  plan.identity = set_identity(sources, options, plan.discs);
  return plan;
}

std::uint64_t set_identity(const Sources& sources, const MasterOptions& options,
                           const std::vector<PlannedDisc>& discs) {
  std::uint64_t identity = 0;
  const auto add = [&](const auto&... parts) {
    identity = layout::checksum((fmt::format("{}\n", parts) + ...), identity);
  };
  add(options.label.empty() ? sources.label() : options.label, static_cast<int>(options.text.index),
      options.text.encoding, options.page_size, options.block_size, options.resident, options.plain_files,
      options.reader, options.date.value_or(-1));
  for (std::size_t number = 0; number < sources.size(); ++number) {
    const SourceEntry entry = sources.entry(number);
    add(entry.path, entry.size, std::min(entry.modified, options.date.value_or(entry.modified)),
        entry.link_target);
  }
  for (const PlannedDisc& disc : discs) add(disc.end);
  return identity;
}

Summary master_disc(const Sources& sources, const SetPlan& plan, unsigned number, MasterOptions options) {
  const PlannedDisc& disc = plan.discs.at(number - 1);
  options.set = {plan.identity, number, static_cast<unsigned>(plan.discs.size())};
  try {
    return master(SourceRange(sources, disc.first, disc.end), options);
  } catch (const Error& error) {
    // The advice for a single disc that overflows is of no use here.
    const std::string_view message = error.what();
    if (!message.ends_with("--span")) throw;
    throw Error(error.kind(),
                fmt::format("disc {}: {}; make the whole set again with a lower --fill or a larger --sample",
                            number, message.substr(0, message.rfind(';'))));
  }
}

}  // namespace twoseek::mastering
