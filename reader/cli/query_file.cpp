// A file of queries, one a line.
#include "reader/cli/query_file.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>

#include "twoseek/error.hpp"

namespace twoseek::cli {
namespace {

void close_file(std::FILE* file) {
  if (file != stdin) std::fclose(file);
}

}  // namespace

QueryFile::QueryFile(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      file_(path == "-" ? stdin : std::fopen(path.c_str(), "r"), close_file) {
  if (!file_) fail();
}

std::optional<std::string> QueryFile::next() {
  std::string line;
  int byte = 0;
  while ((byte = std::getc(file_.get())) != EOF && byte != '\n') line.push_back(static_cast<char>(byte));
  if (std::ferror(file_.get()) != 0) fail();
  if (byte == EOF && line.empty()) return std::nullopt;
  if (line.ends_with('\r')) line.pop_back();
  ++line_;
  return line;
}

std::string QueryFile::place() const { return fmt::format("{}, line {}", name_, line_); }

void QueryFile::fail() const {
  throw Error(Error::Kind::io,
              fmt::format("cannot read queries from {}: {}; name a file with one query a line", name_,
                          std::strerror(errno)));
}

}  // namespace twoseek::cli
