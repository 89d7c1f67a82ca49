// Batching the text for the thread that counts it.
#include "mastering/words/word_gatherer.hpp"

#include <algorithm>
#include <utility>

#include "mastering/words/word_merger.hpp"
#include "reader/language/file_names.hpp"

namespace twoseek::mastering {
namespace {

constexpr std::size_t word_batch_bytes = 512 << 10;

}  // namespace

std::uint64_t word_sorter_memory(std::uint64_t memory) {
  return std::clamp<std::uint64_t>(memory / 12, 512 << 10, 32 << 20);
}

WordGatherer::WordGatherer(const layout::FoldTable& fold, std::string_view languages,
                           const Resources& resources, std::uint64_t expected_bytes)
    : fold_(fold),
      temp_(resources.temp),
      memory_(word_sorter_memory(resources.memory)),
      languages_(languages),
      workers_(std::min(resources.threads, 2U)) {
  counter_.emplace(fold, std::min(resources.memory / 6, expected_bytes) + (512 << 10),
                   terms_.emplace(temp_, memory_), pairs_.emplace());
}

void WordGatherer::add_piece(std::string_view text, std::string_view folded, bool last) {
  gathered_.text_bytes += text.size();
  add({.last = last}, text, folded);
}

void WordGatherer::add_document(std::string_view path, std::string_view title, std::uint64_t points) {
  layout::WordTable& table = gathered_.table;
  const auto number = static_cast<std::uint32_t>(table.lengths.size());
  table.lengths += static_cast<char>(layout::length_code(points));
  has_web_pages_ = has_web_pages_ || language::is_web_page(path);
  if (language::is_script_or_style(path)) table.minor.push_back(number);
  add({TermKind::name, number}, path, title);
}

void WordGatherer::add_carried(std::string_view path) { add({TermKind::carried_name, carried_++}, path, {}); }

void WordGatherer::add(Job job, std::string_view first, std::string_view second) {
  job.first_size = first.size();
  job.second_size = second.size();
  filling_.jobs.push_back(job);
  filling_.bytes.append(first).append(second);
  if (filling_.bytes.size() >= word_batch_bytes) hand_over();
}

void WordGatherer::hand_over() {
  filling_.bytes.append(TermCounter::slack, ' ');
  if (working_.valid()) working_.get();
  std::swap(filling_, handed_);
  filling_.jobs.clear();
  filling_.bytes.clear();
  auto task = std::make_shared<std::packaged_task<void()>>([this] { work(); });
  working_ = task->get_future();
  workers_.run([task] { (*task)(); });
}

void WordGatherer::work() {
  std::string_view bytes = handed_.bytes;
  for (const Job& job : handed_.jobs) {
    const std::string_view first = bytes.substr(0, job.first_size);
    const std::string_view second = bytes.substr(job.first_size, job.second_size);
    bytes.remove_prefix(first.size() + second.size());
    if (job.name) {
      counter_->add_names(*job.name, job.number, first, second);
    } else {
      languages_.add(first);
      counter_->add_piece(first, second, job.last);
    }
  }
}

GatheredWords WordGatherer::finish(const layout::PrefixCode& alphabet) && {
  hand_over();
  working_.get();
  counter_->finish();
  counter_.reset();
  filling_ = handed_ = {};
  languages_.settle();

  layout::WordTable& table = gathered_.table;
  const layout::WordOrder order(alphabet);
  RecordSorter& words = *(gathered_.words = std::make_unique<RecordSorter>(temp_, memory_));
  table.stop_words =
      merge_words(*terms_, {fold_, languages_, *pairs_, static_cast<std::uint32_t>(table.lengths.size())},
                  [&](const GatheredWord& word) {
                    words.add(order.word_key(word.record.word), word.encode());
                    ++gathered_.distinct;
                    gathered_.once += word.record.count <= 1 ? 1 : 0;
                  });
  words.spill();
  terms_.reset();
  pairs_.reset();
  for (const language::Language* used : languages_.used()) table.languages.emplace_back(used->name);
  if (!has_web_pages_) table.minor.clear();
  gathered_.digest = languages_.digest();
  return std::move(gathered_);
}

}  // namespace twoseek::mastering
