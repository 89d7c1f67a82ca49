// One image for all of this suite, and the programs' JSON lines as values.
#pragma once

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "tests/support/programs.hpp"

namespace twoseek::test {

using Json = nlohmann::json;

// About 3 MB of prose in small pages and blocks, so that plans have room to differ.
inline const Workshop& prose_disc() {
  static const Workshop workshop([] {
    Files files;
    for (unsigned i = 0; i < 30; ++i) files[std::to_string(i) + ".txt"] = made_up_prose(100'000, i);
    return files;
  }());
  if (!std::filesystem::exists(workshop.image)) {
    workshop.must_master({"--page-size", "16K", "--block-size", "16K", "--label", "<i>Prose</i>"});
  }
  return workshop;
}

inline std::vector<Json> json_rows(const std::string& text) {
  std::vector<Json> rows;
  for (const std::string& line : lines_of(text)) rows.push_back(Json::parse(line));
  return rows;
}

inline double sum_of(const std::vector<Json>& rows, const std::string& key) {
  double sum = 0;
  for (const Json& row : rows) sum += row.at(key).get<double>();
  return sum;
}

// What `twoseek simulate` prints for the image.
inline std::string simulated(const Words& words, std::string_view input = {}) {
  return output_of(Words{reader_program, "simulate", prose_disc().image} + words, input);
}

}  // namespace twoseek::test
