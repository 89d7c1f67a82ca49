// Runs the extractors on a string, and checks tables of what they should give.
#pragma once

#include <boost/test/unit_test.hpp>
#include <filesystem>
#include <string>
#include <vector>

#include "mastering/extract/extract.hpp"
#include "tests/samples/samples.hpp"

namespace twoseek::test {

// These stand for the text of a document that has no derived one.
inline const std::string in_place = "(searched in place)";
inline const std::string carried = "(not searched)";

struct Extracted {
  std::string format;
  std::string text;
  std::string title;
  std::string warnings;  // one a line
  bool paged = false;
};

inline Extracted extracted(std::string_view name, std::string_view bytes,
                           const mastering::ExtractOptions& options = {}) {
  mastering::Spool original(std::filesystem::temp_directory_path());
  original.append(bytes);
  const mastering::Extraction result = mastering::extract(name, original, options);
  BOOST_TEST((result.searchable || !result.text));
  std::string warnings;
  for (const std::string& warning : result.warnings) warnings += warning + '\n';
  return {result.format,
          result.text         ? result.text->read(0, unlimited)
          : result.searchable ? in_place
                              : carried,
          result.title, warnings, result.paged};
}

struct Expected {
  std::string name;
  std::string bytes;
  std::string format;
  std::string text;
  std::string warning;  // part of it; empty if there must be none
  std::string title;
};

inline void check_all(const std::vector<Expected>& table, const mastering::ExtractOptions& options = {}) {
  for (const Expected& expected : table) {
    BOOST_TEST_CONTEXT(expected.name) {
      const Extracted got = extracted(expected.name, expected.bytes, options);
      BOOST_TEST(got.format == expected.format);
      BOOST_TEST((got.text == expected.text), "text: " << got.text.substr(0, 300));
      BOOST_TEST(got.title == expected.title);
      BOOST_TEST(got.warnings.empty() == expected.warning.empty(), "warnings: " << got.warnings);
      BOOST_TEST(got.warnings.find(expected.warning) != std::string::npos, "warnings: " << got.warnings);
    }
  }
}

}  // namespace twoseek::test
