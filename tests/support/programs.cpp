// Drives the two programs as a user would, and checks how they fail.
#include "tests/support/programs.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <random>
#include <sstream>

namespace twoseek::test {

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Words lines_of(const std::string& text) {
  Words lines;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  return lines;
}

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::uint64_t json_number(const std::string& json, const std::string& key) {
  const std::size_t at = json.find('"' + key + "\":");
  BOOST_TEST_REQUIRE(at != std::string::npos, "no " << key << " in " << json);
  return std::stoull(json.substr(at + key.size() + 3));
}

Words names_in(const std::filesystem::path& folder) {
  Words names;
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    names.push_back(entry.path().filename());
  std::ranges::sort(names);
  return names;
}

std::string output_of(const Words& command, std::string_view input) {
  const Outcome outcome = run(command, input);
  BOOST_TEST_REQUIRE(outcome.code == 0, command[0] << " ended with " << outcome.code << ": " << outcome.err);
  return outcome.out;
}

void check_refusal(const Outcome& outcome, int code, std::string_view part) {
  BOOST_TEST_CONTEXT("expected '" << part << "' in: " << outcome.err) {
    BOOST_TEST(outcome.code == code);
    BOOST_TEST(outcome.out == "");
    BOOST_TEST(lines_of(outcome.err).size() == 1U);
    BOOST_TEST(contains(outcome.err, part));
  }
}

std::string made_up_prose(std::size_t size, unsigned seed) {
  std::mt19937 random(seed);
  std::string text;
  while (text.size() < size) {
    const unsigned range = 2U << random() % 14;
    for (auto word = random() % range + 26; word > 0; word /= 13) text += static_cast<char>('a' + word % 26);
    text += random() % 10 == 0 ? '\n' : ' ';
  }
  return text;
}

std::string noise(std::size_t size, unsigned seed) {
  std::mt19937 random(seed);
  std::string bytes(size, '\0');
  for (char& byte : bytes) byte = static_cast<char>(random());
  return bytes;
}

Workshop::Workshop(const Files& files) {
  std::filesystem::create_directory(source);
  write_files(source, files);
}

Outcome Workshop::master(const Words& options) const {
  return run(Words{master_program, source, "-o", image, "--no-reader"} + options);
}

void Workshop::must_master(const Words& options) const {
  const Outcome outcome = master(options);
  BOOST_TEST_REQUIRE(outcome.code == 0, outcome.err);
}

Outcome Workshop::reader(const std::string& command, const Words& words, std::string_view input) const {
  return run(Words{reader_program, command, image} + words, input);
}

}  // namespace twoseek::test
