// A file of queries, one a line.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>

namespace twoseek::cli {

// Reads no further than asked, so that another program can feed it a query at a time. Failures throw Error.
class QueryFile {
 public:
  // "-" is standard input.
  explicit QueryFile(const std::string& path);

  // The next line without its end, or nothing after the last.
  std::optional<std::string> next();

  // "queries.txt, line 7"
  std::string place() const;

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  std::unique_ptr<std::FILE, void (*)(std::FILE*)> file_;
  std::uint64_t line_ = 0;
};

}  // namespace twoseek::cli
