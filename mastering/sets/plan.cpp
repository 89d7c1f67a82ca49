// Fits a collection to its medium: on one disc, or split over a set.
#include "mastering/sets/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <numeric>

#include "layout/checksum.hpp"
#include "layout/head.hpp"
#include "mastering/sets/size_estimator.hpp"
#include "reader/kit/units.hpp"

namespace twoseek::mastering {
namespace {

using cli::human_size;

// A trial does not know its place in the set, which README.TXT and the head both tell.
constexpr std::uint64_t room_for_place = 4 * 2048;

// Each costs a trial or more, and makes the entries that are still offered smaller.
constexpr unsigned most_top_ups = 8;

using Numbers = std::vector<std::size_t>;

Numbers numbers_of(const Sources& sources) {
  Numbers numbers(sources.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

class Splitter {
 public:
  Splitter(const Sources& sources, MasterOptions options, Medium medium, const PlanOptions& how)
      : sources_(sources), options_(std::move(options)), medium_(std::move(medium)), how_(how) {}

  PlannedDisc next_disc(Numbers offered) {
    Cut fits;
    for (unsigned top_ups = 0;; ++top_ups) {
      const SizeEstimator estimator(sources_, offered, options_, how_.sample_bytes);
      const std::optional<Cut> overflows = advance(estimator, fits);
      if (fits.count == 0) fits = alone(estimator);
      if (!overflows || overflows->count == fits.count || top_ups == most_top_ups) break;
      offered = without_large(estimator, offered, fits, *overflows);
    }
    offered.resize(fits.count);
    offered.shrink_to_fit();
    return {std::move(offered), fits.bytes};
  }

 private:
  // The image of the first so many entries on offer.
  struct Cut {
    std::size_t count = 0;
    std::uint64_t bytes = 0;
    bool sampled = false;
  };

  double percent(std::uint64_t share) const { return static_cast<double>(medium_.capacity * share) / 100; }
  double limit(bool sampled) const {
    return sampled ? percent(how_.fill_percent) : percent(100) - room_for_place;
  }
  double enough(bool sampled) const { return percent(sampled ? how_.fill_percent - 4 : 90); }

  // Closes in from both sides, by interpolation, on a cut that is full enough. Where documents are alike from
  // one disc to the next, the first try is taken. If one entry is in the way, returns the cut just after it.
  std::optional<Cut> advance(const SizeEstimator& estimator, Cut& fits) {
    std::optional<Cut> overflows;
    for (unsigned step = 1;; ++step) {
      const std::size_t most = overflows ? overflows->count - 1 : estimator.sources().size();
      if (fits.count == most) return overflows;
      // Interpolation can creep where the cost changes sharply; halving now and then bounds the steps.
      const std::size_t guess =
          overflows && step % 3 == 0 ? (fits.count + most + 1) / 2 : interpolate(estimator, fits, overflows);
      const Cut tried = weigh(estimator, std::clamp(guess, fits.count + 1, most));
      if (static_cast<double>(tried.bytes) > limit(tried.sampled)) {
        overflows = tried;
        continue;
      }
      fits = tried;
      if (static_cast<double>(tried.bytes) >= enough(tried.sampled)) return std::nullopt;
    }
  }

  // Drops the entry in the way, and those after it that would not fit either if they cost as much a byte.
  Numbers without_large(const SizeEstimator& estimator, const Numbers& offered, const Cut& fits,
                        const Cut& overflows) const {
    const auto weight_of = [&](std::size_t at) { return static_cast<double>(estimator.weight(at, at + 1)); };
    const double room = limit(overflows.sampled) - static_cast<double>(fits.bytes);
    const double cost = static_cast<double>(overflows.bytes) - static_cast<double>(fits.bytes);
    const double too_heavy = room > 0 ? weight_of(fits.count) * room / cost : 0;
    Numbers kept;
    for (std::size_t at = 0; at < offered.size(); ++at) {
      if (at < fits.count || weight_of(at) < too_heavy) kept.push_back(offered[at]);
    }
    return kept;
  }

  Cut weigh(const SizeEstimator& estimator, std::size_t count) {
    const ImageSize size =
        estimator.worth_sampling(count) ? estimator.estimate(count) : estimator.measure(count);
    fixed_ = size.fixed;
    bytes_per_weight_ =
        static_cast<double>(size.bytes - size.fixed + 1) / static_cast<double>(estimator.weight(0, count));
    return {count, size.bytes, !size.exact};
  }

  std::size_t interpolate(const SizeEstimator& estimator, const Cut& fits,
                          const std::optional<Cut>& overflows) const {
    const auto start = static_cast<double>(fits.count == 0 ? fixed_ : fits.bytes);
    double slope = bytes_per_weight_;
    if (overflows) {
      slope = std::max(1.0, static_cast<double>(overflows->bytes) - start) /
              static_cast<double>(estimator.weight(fits.count, overflows->count));
    }
    const auto end_for = [&](double bytes) { return estimator.end_at(fits.count, (bytes - start) / slope); };
    const bool sampled = estimator.worth_sampling(end_for(percent(100)));
    // A little more on this disc is better than another disc for that little.
    if (end_for(limit(sampled)) == estimator.sources().size()) return estimator.sources().size();
    return end_for((enough(sampled) + limit(sampled)) / 2);
  }

  // A first entry that seems too large for a disc gets a full trial, unless the case is clear.
  Cut alone(const SizeEstimator& estimator) const {
    ImageSize size = estimator.worth_sampling(1) ? estimator.estimate(1) : ImageSize();
    if (size.at_least <= medium_.capacity) size = estimator.measure(1);
    if (size.bytes + room_for_place <= medium_.capacity) return {1, size.bytes};
    throw Error(
        Error::Kind::usage,
        fmt::format("a disc with only {} would be {}{} too large for {}; choose larger --media, or split "
                    "or --exclude that document",
                    estimator.sources().entry(0).path, size.exact ? "" : "about ",
                    human_size(size.bytes + room_for_place - medium_.capacity), medium_.name));
  }

  const Sources& sources_;
  MasterOptions options_;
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
  const Numbers all = numbers_of(sources);
  const SizeEstimator estimator(sources, all, with_stage(options, "Estimating the size", none, 0),
                                how.sample_bytes);
  // Few images are larger than their sources, so for a smaller collection a sample is not worth its time.
  const std::uint64_t expansion =
      (options.text.index == IndexKind::chars ? 3 : 1) + (options.plain_files ? 1 : 0);
  if (estimator.weight(0, sources.size()) * expansion < medium.capacity ||
      !estimator.worth_sampling(sources.size()))
    return;

  const ImageSize size = estimator.estimate(sources.size());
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
  for (Numbers waiting = numbers_of(sources); !waiting.empty();) {
    if (plan.discs.size() == layout::max_set_size) {
      throw Error(Error::Kind::usage, fmt::format("a set can have at most {} discs; choose larger --media",
                                                  layout::max_set_size));
    }
    plan.discs.push_back(splitter.next_disc(waiting));
    Numbers rest;
    std::ranges::set_difference(waiting, plan.discs.back().entries, std::back_inserter(rest));
    waiting = std::move(rest);
    placed = sources.size() - waiting.size();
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
  add(options.text.inner, options.text.ocr, options.smallest);
  if (!options.languages.empty()) add("languages", options.languages);
  if (options.home) add("home", *options.home);
  for (const OwnConverter& own : options.text.converters) add(own.typed);
  for (std::size_t number = 0; number < sources.size(); ++number) {
    const SourceEntry entry = sources.entry(number);
    add(entry.path, entry.size, entry.modified, static_cast<int>(entry.kind), entry.executable,
        entry.link_target);
  }
  for (const PlannedDisc& disc : discs) {
    add(disc.entries.size());
    for (const std::size_t number : disc.entries) add(number);
  }
  return identity;
}

Summary master_disc(const Sources& sources, const SetPlan& plan, unsigned number, MasterOptions options) {
  const PlannedDisc& disc = plan.discs.at(number - 1);
  options.set = {plan.identity, number, static_cast<unsigned>(plan.discs.size())};
  try {
    return master(Selection(sources, disc.entries), options);
  } catch (const Error& error) {
    // The advice for a single disc that overflows is of no use here.
    const std::string_view message = error.what();
    if (!message.ends_with("add --span")) throw;
    throw Error(error.kind(),
                fmt::format("disc {}: {}; make the whole set again with a lower --fill or a larger --sample",
                            number, message.substr(0, message.rfind(';'))));
  }
}

}  // namespace twoseek::mastering
