// A compact list of entries, sorted by path.
#include "mastering/sources/listing.hpp"

#include <algorithm>
#include <tuple>

namespace twoseek::mastering {

void Listing::add(const SourceEntry& entry, Provenance provenance) {
  auto* text = static_cast<char*>(names_.allocate(entry.path.size() + entry.link_target.size(), 1));
  std::ranges::copy(entry.link_target, std::ranges::copy(entry.path, text).out);
  items_.push_back({.text = text,
                    .size = entry.kind == Document::Kind::link ? entry.link_target.size() : entry.size,
                    .modified = entry.modified,
                    .key = provenance.key,
                    .path_size = static_cast<std::uint32_t>(entry.path.size()),
                    .source = provenance.source,
                    .arrival = static_cast<std::uint32_t>(items_.size()),
                    .kind = static_cast<std::uint8_t>(entry.kind),
                    .executable = entry.executable,
                    .dropped = false});
}

// The stand-in is the folder's path and a '/', which is below the folder and is no entry's path.
void Listing::add_absent(std::string_view path) {
  const std::string_view folder = path.substr(0, path.rfind('/') + 1);
  if (folder.empty() || (!items_.empty() && items_.back().path() == folder)) return;
  add({.path = std::string(folder), .kind = Document::Kind::empty_folder}, {});
  items_.back().dropped = true;
}

SourceEntry Listing::entry(std::size_t number) const {
  const Item& item = items_[number];
  SourceEntry entry{
      .path = std::string(item.path()), .kind = Document::Kind{item.kind}, .modified = item.modified};
  if (entry.kind == Document::Kind::link) entry.link_target.assign(item.text + item.path_size, item.size);
  if (entry.kind == Document::Kind::file) {
    entry.size = item.size;
    entry.executable = item.executable;
  }
  return entry;
}

void Listing::settle(const Warn& warn) {
  std::ranges::sort(items_, {}, [](const Item& item) { return std::tuple(item.path(), item.arrival); });
  drop_duplicates(warn);
  drop_false_leaves(warn);
  std::erase_if(items_, [](const Item& item) { return item.dropped; });
}

void Listing::drop_duplicates(const Warn& warn) {
  for (std::size_t i = 1; i < items_.size(); ++i) {
    Item& earlier = items_[i - 1];
    const Item& later = items_[i];
    if (earlier.path() != later.path()) continue;
    earlier.dropped = true;
    if (earlier.is_folder()) continue;
    // Replacing a document is what a later source is for, so that goes without saying.
    if (later.is_folder()) {
      warn(std::string(later.path()), "left out: a later folder has its name; rename one to keep both");
    } else if (earlier.source == later.source) {
      warn(std::string(later.path()), "the archive holds it more than once; only the last is kept");
    }
  }
}

// An entry with others below it is a folder that is not empty after all, or a file in a folder's way.
void Listing::drop_false_leaves(const Warn& warn) {
  std::string prefix;
  for (auto item = items_.begin(); item != items_.end(); ++item) {
    const auto next = std::next(item);
    if (item->dropped || next == items_.end() || !next->path().starts_with(item->path())) continue;
    prefix.assign(item->path()).push_back('/');
    const auto first =
        std::ranges::lower_bound(next, items_.end(), std::string_view(prefix), {}, &Item::path);
    const auto last = std::partition_point(
        first, items_.end(), [&](const Item& other) { return other.path().starts_with(prefix); });
    if (first == last) continue;

    const auto is_later = [&](const Item& other) { return !other.dropped && other.arrival > item->arrival; };
    if (item->is_folder()) {
      item->dropped = true;
    } else if (std::any_of(first, last, is_later)) {
      item->dropped = true;
      warn(std::string(item->path()), "left out: a later folder has its name; rename one to keep both");
    } else if (!std::all_of(first, last, [](const Item& below) { return below.dropped; })) {
      std::for_each(first, last, [](Item& below) { below.dropped = true; });
      warn(prefix, "left out with all in it: a later file has its name; rename one to keep both");
    }
  }
}

}  // namespace twoseek::mastering
