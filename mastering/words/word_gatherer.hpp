// Gathers the words of the documents while they are stored, on a thread beside that work.
#pragma once

#include <cstdint>
#include <future>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "layout/word_table.hpp"
#include "mastering/words/piece_languages.hpp"
#include "mastering/words/term_counter.hpp"
#include "mastering/workers/workers.hpp"

namespace twoseek::mastering {

// All the words of a text, in a scratch file.
struct GatheredWords {
  std::unique_ptr<RecordSorter> words;  // each a GatheredWord, in the tree's order
  layout::WordTable table;              // that does not yet place any list
  std::uint64_t text_bytes = 0;
  std::uint64_t digest = 0;  // of what shaped them, beside the documents
  std::uint64_t distinct = 0;
  std::uint64_t once = 0;  // those that occur only once
};

// It holds at most a quarter of the memory and 12 MiB more, and none once it has finished.
class WordGatherer {
 public:
  // `languages` is as for PieceLanguages. `expected_bytes` of text only keeps the tables small for a small
  // one.
  WordGatherer(const layout::FoldTable& fold, std::string_view languages, const Resources& resources,
               std::uint64_t expected_bytes);

  // Takes the pieces in order. `last` says that the document ends with this one.
  void add_piece(std::string_view text, std::string_view folded, bool last);

  // These take the entries in order, each after its pieces. One that is not to be found is given no path.
  void add_document(std::string_view path, std::string_view title, std::uint64_t points);
  void add_carried(std::string_view path);

  GatheredWords finish(const layout::PrefixCode& alphabet) &&;

 private:
  // A piece with its text and folded bytes, or an entry with its path and title.
  struct Job {
    std::optional<TermKind> name;
    std::uint32_t number = 0;
    bool last = false;
    std::size_t first_size = 0;
    std::size_t second_size = 0;
  };

  struct Batch {
    std::vector<Job> jobs;
    std::string bytes;
  };

  void add(Job job, std::string_view first, std::string_view second);
  void hand_over();
  void work();

  const layout::FoldTable& fold_;
  std::filesystem::path temp_;
  std::uint64_t memory_;
  GatheredWords gathered_;
  std::uint32_t carried_ = 0;
  bool has_web_pages_ = false;
  Batch filling_;

  // These belong to the thread while `working_` is valid.
  Batch handed_;
  PieceLanguages languages_;
  std::optional<RecordSorter> terms_;
  std::optional<PairFilter> pairs_;
  std::optional<TermCounter> counter_;
  std::future<void> working_;
  Workers workers_;  // last, so that it stops first
};

// What each of the sorters of words may hold.
std::uint64_t word_sorter_memory(std::uint64_t memory);

}  // namespace twoseek::mastering
