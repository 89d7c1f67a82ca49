// Reading the catalogue.
#include "reader/core/catalogue.hpp"

#include "reader/core/glob.hpp"

namespace twoseek::core {
namespace {

std::vector<std::size_t> pages_of(const layout::Directory& directory,
                                  const std::vector<std::uint64_t>& entries) {
  std::vector<std::size_t> pages;
  for (const std::uint64_t entry : entries) {
    const std::size_t page = directory.page_of(entry);
    if (pages.empty() || pages.back() != page) pages.push_back(page);
  }
  return pages;
}

template <class TablePage>
std::vector<Unit> units_of(const Disc& disc, const std::vector<std::size_t>& pages) {
  std::vector<Unit> units;
  units.reserve(pages.size());
  for (const std::size_t page : pages) {
    units.push_back(std::is_same_v<TablePage, EntryPage> ? entry_unit(disc.head(), page)
                                                         : summary_unit(disc.head(), page));
  }
  return units;
}

std::string lost_page(const Disc& disc, std::size_t number) {
  const layout::CataloguePage& page = disc.head().directory.pages[number];
  return "the catalogue of " + std::to_string(page.entries) + " documents from " + page.first_path +
         " on is unreadable";
}

}  // namespace

std::vector<std::size_t> pages_under(const layout::Directory& directory, bool with_text,
                                     std::string_view prefix) {
  std::vector<std::size_t> pages;
  for (std::size_t page = 0; page < directory.pages.size(); ++page) {
    if ((directory.pages[page].summaries.size > 0) != with_text) continue;
    const std::string& first = directory.pages[page].first_path;
    if (first <= prefix) pages.clear();
    if (first <= prefix || first.starts_with(prefix)) pages.push_back(page);
  }
  return pages;
}

template <class TablePage>
RowReader<TablePage>::RowReader(const Disc& disc, const std::vector<std::uint64_t>& entries)
    : disc_(&disc),
      pages_(pages_of(disc.head().directory, entries)),
      fetcher_(disc, units_of<TablePage>(disc, pages_)) {}

template <class TablePage>
auto RowReader<TablePage>::find(std::uint64_t entry) -> const Row* {
  const std::vector<layout::CataloguePage>& directory = disc_->head().directory.pages;
  for (; taken_ < pages_.size() && directory[pages_[taken_]].first_entry <= entry; ++taken_) {
    page_ = fetcher_.next();
    if (!page_) disc_->lose(lost_page(*disc_, pages_[taken_]));
  }
  return page_ ? &page_->rows.at(entry - directory[pages_[taken_ - 1]].first_entry) : nullptr;
}

template class RowReader<EntryPage>;
template class RowReader<SummaryPage>;

layout::Entry read_entry(const Disc& disc, std::uint64_t entry) {
  const std::size_t number = disc.head().directory.page_of(entry);
  const auto page = fetch<EntryPage>(disc, entry_unit(disc.head(), number));
  if (!page) throw disc.damaged(lost_page(disc, number));
  return page->rows[entry - disc.head().directory.pages[number].first_entry];
}

EntryRun::EntryRun(const Disc& disc, bool with_text, std::string prefix)
    : disc_(&disc),
      prefix_(std::move(prefix)),
      pages_(pages_under(disc.head().directory, with_text, prefix_)),
      fetcher_(disc, units_of<EntryPage>(disc, pages_), 1) {}

const layout::Entry* EntryRun::front() {
  for (;;) {
    for (; page_ && row_ < page_->rows.size(); ++row_) {
      if (page_->rows[row_].path.starts_with(prefix_)) return &page_->rows[row_];
    }
    if (fetcher_.done()) return nullptr;
    page_ = fetcher_.next();
    row_ = 0;
    ++taken_;
    if (!page_) disc_->lose(lost_page(*disc_, pages_[taken_ - 1]));
  }
}

std::uint64_t EntryRun::number() const {
  return disc_->head().directory.pages[pages_[taken_ - 1]].first_entry + row_;
}

std::string_view archive_path(std::string_view typed) {
  while (typed.starts_with("./") || typed.starts_with('/')) typed.remove_prefix(1);
  while (typed.ends_with('/')) typed.remove_suffix(1);
  return typed == "." ? "" : typed;
}

std::vector<std::string_view> split_globs(std::string_view globs) {
  std::vector<std::string_view> each;
  for (std::size_t start = 0; start <= globs.size(); start += each.back().size() + 1)
    each.push_back(globs.substr(start, globs.find('\0', start) - start));
  return each;
}

bool path_matches(std::string_view globs, const std::string& path) {
  for (;;) {
    const std::size_t end = globs.find('\0');
    const std::string_view glob = archive_path(globs.substr(0, end));
    if (glob.empty() || glob_matches(glob, path)) return true;
    if (end == std::string_view::npos) return false;
    globs.remove_prefix(end + 1);
  }
}

std::vector<std::uint64_t> keep_matching(const Disc& disc, const std::vector<std::uint64_t>& entries,
                                         std::string_view glob) {
  std::vector<std::uint64_t> kept;
  EntryReader reader(disc, entries);
  for (const std::uint64_t number : entries) {
    const layout::Entry* entry = reader.find(number);
    if (entry != nullptr && path_matches(glob, entry->path)) kept.push_back(number);
  }
  return kept;
}

}  // namespace twoseek::core
