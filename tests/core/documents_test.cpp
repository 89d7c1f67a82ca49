// Listing and reading documents, and scanning bytes.
#include <boost/test/unit_test.hpp>

#include "reader/core/find_bytes.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/images.hpp"

namespace twoseek::test {

BOOST_AUTO_TEST_CASE(any_part_of_any_document_reads_back) {
  std::mt19937 random(40);
  Files files = random_files(random, 10, 500);
  for (const std::size_t size : {1, 511, 512, 600'000}) {
    std::string& bytes = files["d1/" + std::to_string(size) + ".bin"];
    while (bytes.size() < size) bytes += static_cast<char>(bytes.size() % 3 == 0 ? 0 : random());
  }
  const Archive archive = master_archive(files, tiny_sizes());
  for (const auto& [path, bytes] : files) {
    const Document document = archive.find(path).value();
    BOOST_TEST(archive.document(document.id).path == path);
    BOOST_TEST(document.size == bytes.size());
    BOOST_CHECK(archive.read(document) == bytes);
    BOOST_TEST(document.text_size == (path.ends_with(".txt") ? bytes.size() : 0));
    for (int i = 0; i < 20; ++i) {
      const ByteRange range{random() % (bytes.size() + 1), random() % (bytes.size() + 5)};
      BOOST_CHECK(archive.read(document, range) == bytes.substr(range.offset, range.size));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_path_filter_takes_a_folder_as_it_is_typed) {
  const Archive archive =
      master_archive({{"[2020] mail/a", "fox"}, {"[2020] mails", "fox"}, {"docs/b", "fox"}});
  const std::vector<std::pair<std::string, std::size_t>> table{
      {"[2020] mail", 1}, {"/docs/", 1}, {".", 3}, {"doc", 0}};
  for (const auto& [glob, documents] : table)
    BOOST_TEST(all_of(archive.documents("fox", {.path_glob = glob})).size() == documents, glob);
}

BOOST_AUTO_TEST_CASE(an_excerpt_knows_its_line) {
  std::string text;
  for (int line = 1; line <= 300; ++line)
    text += "line " + std::to_string(1000 + line) + (line % 2 == 0 ? "\n" : "\r");
  const Archive archive = master_archive({{"a.txt", text}}, tiny_sizes());
  for (const std::uint64_t line : {1, 2, 26, 27, 300}) {
    const Excerpt excerpt = archive.read_text(*archive.find("a.txt"), {10 * (line - 1) + 5, 4});
    BOOST_TEST(excerpt.text == std::to_string(1000 + line));
    BOOST_TEST(excerpt.line == line);
  }
}

BOOST_AUTO_TEST_CASE(listing_merges_pages_of_the_catalogue_in_path_order) {
  Files files;
  for (int i = 0; i < 3000; ++i)
    files["f" + std::to_string(i % 7) + "/" + std::to_string(i)] = i % 2 == 0 ? "word" : "";
  const Archive archive = master_archive(files);
  for (const std::string prefix : {"", "f0/", "f4/2", "f6/", "e", "g"}) {
    std::vector<std::string> expected;
    std::vector<std::string> listed;
    for (const auto& file : files) {
      if (file.first.starts_with(prefix)) expected.push_back(file.first);
    }
    for (const Document& document : archive.list(prefix)) listed.push_back(document.path);
    BOOST_CHECK(listed == expected);
  }
  for (const auto& file : files) BOOST_CHECK(archive.find(file.first).has_value());
  BOOST_CHECK(!archive.find("f1"));
  BOOST_TEST(all_of(archive.documents("word")).size() == 1500);
  BOOST_CHECK_THROW(archive.document(DocumentId{3000}), Error);
}

BOOST_AUTO_TEST_CASE(the_vector_search_equals_the_portable_one) {
  std::mt19937 random(41);
  const auto letters = [&](std::size_t size) {
    std::string text;
    while (text.size() < size) text += random() % 4 == 0 ? 'b' : 'a';
    return text;
  };
  for (int i = 0; i < 2000; ++i) {
    const std::string text = letters(random() % 300);
    const std::string needle = letters(1 + random() % 12);
    const std::size_t most = i % 2 == 0 ? 1000 : random() % 5;
    BOOST_CHECK(core::find_bytes(text, needle, most) == core::find_bytes_portable(text, needle, most));
  }
}

}  // namespace twoseek::test
