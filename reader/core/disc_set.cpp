// Opening the discs of a set.
#include "reader/core/disc_set.hpp"

#include <algorithm>

#include "reader/core/catalogue.hpp"
#include "reader/core/describe.hpp"
#include "reader/core/glob.hpp"

namespace twoseek::core {

DiscSet::DiscSet(const std::vector<std::shared_ptr<Device>>& devices, OpenOptions options)
    : options_(std::move(options)), cache_(options_.cache_bytes) {
  if (devices.empty()) throw Error(Error::Kind::usage, "no image was given; give one made by twoseek-master");
  for (const std::shared_ptr<Device>& device : devices)
    discs_.push_back(std::make_unique<Disc>(device, options_, cache_));
  std::sort(discs_.begin(), discs_.end(), [](const auto& a, const auto& b) {
    return a->head().facts.set_number < b->head().facts.set_number;
  });
  for (const auto& disc : discs_) {
    const Info one = describe(disc->anchor(), disc->head());
    if (info_.discs.empty()) {
      info_ = one;
    } else {
      add_disc(info_, one);
    }
    first_ids_.push_back(first_ids_.back() + disc->head().directory.entries());
  }
  if (size() > 1 || options_.whole_set) check_membership();
}

void DiscSet::check_membership() const {
  for (std::size_t i = 1; i < size(); ++i) {
    const layout::Facts& before = disc(i - 1).head().facts;
    const layout::Facts& facts = disc(i).head().facts;
    if (facts.set_identity == before.set_identity && facts.set_size == before.set_size &&
        facts.mode == before.mode && facts.set_number != before.set_number) {
      continue;
    }
    throw Error(Error::Kind::usage,
                disc(i - 1).device().name() + " and " + disc(i).device().name() +
                    " are not two discs of one set; name one image, or keep each set in a folder of its own");
  }
  std::string missing;
  for (unsigned number = 1; number <= info_.set_size; ++number) {
    if (std::binary_search(info_.discs.begin(), info_.discs.end(), number)) continue;
    missing += (missing.empty() ? "" : ", ") + std::to_string(number);
  }
  if (missing.empty()) return;
  const bool one = size() + 1 == info_.set_size;
  report(options_, {(one ? "disc " : "discs ") + missing + " of " + std::to_string(info_.set_size) +
                        (one ? " is" : " are") +
                        " missing, so results are incomplete; put all the set's images in one folder",
                    true});
}

DiscSet::Address DiscSet::address(DocumentId id) const {
  const auto number = static_cast<std::uint64_t>(id);
  if (number >= first_ids_.back()) {
    throw Error(Error::Kind::usage,
                "there is no document " + std::to_string(number) + "; use an id that this archive gave");
  }
  const std::size_t disc =
      std::upper_bound(first_ids_.begin(), first_ids_.end(), number) - first_ids_.begin() - 1;
  return {disc, number - first_ids_[disc]};
}

std::optional<DiscFilter> DiscSet::filter_for(std::size_t disc, const Filter& filter) const {
  if (!filter.document) return DiscFilter{filter.limit, filter.exact, filter.path_glob};
  const Address found = address(*filter.document);
  if (found.disc != disc) return std::nullopt;
  return DiscFilter{filter.limit, filter.exact, filter.path_glob, found.entry, filter.within};
}

bool DiscSet::has_path(std::string_view glob, bool with_text) const {
  const std::string prefix(literal_prefix(archive_path(glob)));
  for (const auto& disc : discs_) {
    for (EntryRun run(*disc, with_text, prefix); run.front() != nullptr; run.pop()) {
      if (path_matches(glob, run.front()->path)) return true;
    }
  }
  return false;
}

}  // namespace twoseek::core
