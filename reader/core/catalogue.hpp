// Reading a disc's catalogue. Entries are numbered from 0 on each disc, those with text first.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "reader/core/fetch.hpp"

namespace twoseek::core {

// Reads rows of an EntryPage or a SummaryPage for some entries, fetching only their pages, as one batch.
template <class TablePage>
class RowReader {
 public:
  using Row = typename decltype(TablePage::rows)::value_type;

  // `entries` rise.
  RowReader(const Disc& disc, const std::vector<std::uint64_t>& entries);

  // Asked for those entries in rising order; any may be passed over. The row lasts until the next call. Null,
  // after the loss has been reported, if its page is damaged.
  const Row* find(std::uint64_t entry);

 private:
  const Disc* disc_;
  std::vector<std::size_t> pages_;
  Fetcher<TablePage> fetcher_;
  std::size_t taken_ = 0;
  std::shared_ptr<const TablePage> page_;
};

using EntryReader = RowReader<EntryPage>;
using SummaryReader = RowReader<SummaryPage>;

// Throws Error if its page is damaged.
layout::Entry read_entry(const Disc& disc, std::uint64_t entry);

// An entry as the library's users see it.
Document document_for(DocumentId id, const layout::Entry& entry);

// The pages of entries with text, or of those without, that may hold a path that starts with a prefix.
std::vector<std::size_t> pages_under(const layout::Directory& directory, bool with_text,
                                     std::string_view prefix);

// The entries with text, or those without, whose path starts with a prefix, in path order.
class EntryRun {
 public:
  EntryRun(const Disc& disc, bool with_text, std::string prefix);

  // Null at the end. Damaged pages are reported and passed over.
  const layout::Entry* front();
  std::uint64_t number() const;
  void pop() { ++row_; }

 private:
  const Disc* disc_;
  std::string prefix_;
  std::vector<std::size_t> pages_;
  Fetcher<EntryPage> fetcher_;
  std::size_t taken_ = 0;
  std::shared_ptr<const EntryPage> page_;
  std::size_t row_ = 0;
};

// As the archive spells it: without a leading "./" or "/", or a final "/".
std::string_view archive_path(std::string_view typed);

// Filter::path_glob may hold several globs, parted by NUL.
std::vector<std::string_view> split_globs(std::string_view globs);

// Whether any of them matches, as glob_matches() has it.
bool path_matches(std::string_view globs, const std::string& path);

// Those of some rising entries whose path matches.
std::vector<std::uint64_t> keep_matching(const Disc& disc, const std::vector<std::uint64_t>& entries,
                                         std::string_view glob);

}  // namespace twoseek::core
