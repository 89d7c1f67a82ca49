// Reads that some other program made, grouped by query, and what they would cost on a drive.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "reader/simulate/series.hpp"
#include "twoseek/device.hpp"

namespace twoseek::simulate {

class Recording {
 public:
  // A line is "operation NAME", "query TEXT", or an offset and a size; several such pairs on a line are one
  // batch. Blank lines and those that start with '#' are skipped. Throws Error for any other.
  void add_line(std::string_view line);

  // The same without parsing. Queries belong to the operation last named; one that is named again goes on.
  void start_operation(std::string_view name);
  void start_query(std::string_view text);
  void add_batch(std::vector<ByteRange> ranges);

  bool empty() const { return operations_.empty(); }

  // The end of the furthest read.
  std::uint64_t extent() const { return extent_; }

  // One series for each operation, each on a new drive. `warm` keeps the drive's buffer between queries.
  std::vector<Series> replay(const DriveProfile& drive, bool warm = false) const;

 private:
  struct Query {
    std::string text;
    std::vector<std::vector<ByteRange>> batches;
  };
  struct Operation {
    std::string name;
    std::vector<Query> queries;
  };

  std::vector<Operation> operations_;
  std::string operation_name_ = "replay";
  std::size_t current_ = 0;  // the operation of the last query
  bool in_query_ = false;
  std::uint64_t extent_ = 0;
};

}  // namespace twoseek::simulate
