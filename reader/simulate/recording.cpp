// Reads that some other program made, grouped by query, and what they would cost on a drive.
#include "reader/simulate/recording.hpp"

#include <algorithm>
#include <charconv>

#include "twoseek/error.hpp"

namespace twoseek::simulate {
namespace {

constexpr std::uint64_t largest_number = std::uint64_t{1} << 60;

// Takes the first word and the blanks around it off a line.
std::string_view take_word(std::string_view& line) {
  const auto skip_blanks = [&line] {
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
  };
  skip_blanks();
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  line.remove_prefix(word.size());
  skip_blanks();
  return word;
}

std::uint64_t number(std::string_view word) {
  std::uint64_t value = 0;
  const auto [end, problem] = std::from_chars(word.begin(), word.end(), value);
  if (problem == std::errc() && end == word.end() && value <= largest_number) return value;
  throw Error(Error::Kind::usage,
              "expected 'operation NAME', 'query TEXT', or pairs of offset and size in bytes");
}

}  // namespace

void Recording::add_line(std::string_view line) {
  std::string_view rest = line;
  const std::string_view first = take_word(rest);
  if (first.empty() || first.starts_with('#')) return;
  if (first == "operation" && !rest.empty()) return start_operation(rest);
  if (first == "query") return start_query(rest);
  std::vector<ByteRange> ranges;
  while (!line.empty()) {
    const std::uint64_t offset = number(take_word(line));
    ranges.push_back({offset, number(take_word(line))});
  }
  add_batch(std::move(ranges));
}

void Recording::start_operation(std::string_view name) {
  operation_name_ = name;
  in_query_ = false;
}

void Recording::start_query(std::string_view text) {
  current_ = std::ranges::find(operations_, operation_name_, &Operation::name) - operations_.begin();
  if (current_ == operations_.size()) operations_.push_back({operation_name_});
  operations_[current_].queries.push_back({std::string(text)});
  in_query_ = true;
}

void Recording::add_batch(std::vector<ByteRange> ranges) {
  if (!in_query_) start_query("");
  for (const ByteRange range : ranges) extent_ = std::max(extent_, range.end());
  operations_[current_].queries.back().batches.push_back(std::move(ranges));
}

std::vector<Series> Recording::replay(const DriveProfile& drive, bool warm) const {
  std::vector<Series> results;
  for (const Operation& operation : operations_) {
    Series& series = results.emplace_back(Series{drive, operation.name});
    DriveModel model(drive);
    for (const Query& query : operation.queries) {
      warm ? model.idle(pause_seconds) : model.forget();
      DriveCost cost;
      std::vector<TimedRead> reads;
      for (const std::vector<ByteRange>& batch : query.batches) cost += model.read(batch, &reads);
      series.runs.emplace_back(Run{query.text}).add(0, cost, reads);
    }
  }
  return results;
}

}  // namespace twoseek::simulate
