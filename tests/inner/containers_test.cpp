// Documents inside documents: their paths, order, bytes and limits.
#include <boost/test/unit_test.hpp>

#include "tests/inner/inner.hpp"
#include "twoseek/verify.hpp"

namespace twoseek::test {
namespace {

const std::string separator = "From clerk Mon Jun  1 10:00:00 2009\n";

// The siblings of a.zip sort between it and its members. Some containers are too large to travel in one
// batch.
Files tangle() {
  Files many;
  for (int number = 0; number < 40; ++number)
    many["n" + std::to_string(number)] = "otter " + std::to_string(number);
  many["n1.zip"] = zip_of({{"deep.txt", "otter in the depths"}});
  many["n1.zip!"] = "otter between";
  return {
      {"a.zip",
       zip_of({{"x", "otter x"}, {"x.txt", "<html><p>otter page</html>"}, {"in.zip", zip_of(many)}})},
      {"a.zip.txt", "otter beside"},
      {"a.zip.zip", zip_of({{"y", "otter y"}, {std::string(250, 'l') + ".html", "<p>otter long"}})},
      {"a.zip.d/z", "otter z"},
      {"a.zip0", "otter after"},
      {"b", "caf\xe9 otter, in a legacy encoding"},
      {"b.txt", separator + mail_with("One", "m.tar", archive_of("gnutar", {{"t.bin", noise(3000, 1)}}))}};
}

std::string warnings_for(const Files& files, std::string& image, mastering::MasterOptions options = {}) {
  std::string warnings;
  options.warn = [&](const std::string& path, const std::string& problem) {
    warnings.append(path).append(": ").append(problem).append("\n");
  };
  image = master_image(files, options);
  return warnings;
}

std::string warc_record(const std::string& type, const std::string& address, const std::string& block) {
  return "WARC/1.0\r\nWARC-Type: " + type + "\r\nWARC-Target-URI: " + address +
         "\r\nContent-Length: " + std::to_string(block.size()) + "\r\n\r\n" + block + "\r\n\r\n";
}

std::string counted(const std::string& bytes) {
  std::string size(4, '\0');
  for (unsigned i = 0; i < 4; ++i) size[i] = static_cast<char>(bytes.size() >> (8 * i));
  return size + bytes;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(containers)

BOOST_AUTO_TEST_CASE(members_of_every_kind_of_archive_are_documents) {
  const std::vector<Packed> members{{"dir/a.txt", "the otter"}, {"b.bin", noise(100'000, 1)}, {"empty", ""}};
  const Files files{
      {"zip", archive_of("zip", members)},     {"tar", archive_of("pax", members)},
      {"7z", archive_of("7zip", members)},     {"cpio", archive_of("newc", members)},
      {"iso", archive_of("iso9660", members)}, {"tgz", compressed(archive_of("gnutar", members), "gzip")}};
  const Archive archive = master_archive(files);
  Files expected;
  for (const auto& [name, bytes] : files) {
    for (const Packed& member : members) expected[name + '/' + member.name] = member.contents;
    BOOST_TEST((archive.read(archive.find(name).value()) == bytes));
    BOOST_TEST(archive.find(name + "/dir/a.txt").value().container == name);
  }
  BOOST_TEST((inner_documents(archive) == expected));
  BOOST_TEST(archive.count("the otter") == files.size());
  BOOST_TEST(all_of(archive.list()).size() == files.size());
  BOOST_TEST(archive.info().documents == files.size());
  BOOST_TEST(archive.info().inner_documents == expected.size());
  BOOST_TEST(all_of(archive.hits("otter", {.path_glob = "tar"})).size() == 1U);
}

BOOST_AUTO_TEST_CASE(paths_stay_in_byte_order_whatever_the_threads) {
  mastering::MasterOptions options = tiny_sizes();
  options.resources.threads = 1;
  const std::string image = master_image(tangle(), options);
  options.resources.threads = 4;
  BOOST_TEST((master_image(tangle(), options) == image));

  const Archive archive(memory_device(image));
  const Words paths = holders(archive, "otter");
  BOOST_TEST(paths.size() == 50U);
  BOOST_TEST(std::ranges::is_sorted(paths));
  for (const std::string& path : paths) BOOST_TEST(archive.find(path).has_value(), path);
  BOOST_TEST(archive.find("a.zip/in.zip/n1.zip/deep.txt").value().container == "a.zip/in.zip/n1.zip");
  BOOST_TEST((archive.read(archive.find("b.txt/0001/m.tar/t.bin").value()) == noise(3000, 1)));
  BOOST_TEST(verify(archive, {.deep = true}).is_sound());
}

BOOST_AUTO_TEST_CASE(the_tree_is_that_of_the_sources_to_every_tool) {
  const Files files = tangle();
  const Workshop shop(files);
  shop.must_master({"--plain-files"});
  BOOST_TEST(lines_of(shop.reader("ls").out).size() == files.size());
  BOOST_TEST(contains(shop.reader("ls", {"--inner"}).out, "\na.zip/in.zip/n7\n"));
  BOOST_TEST(shop.reader("cat", {"a.zip/in.zip/n7"}).out == "otter 7");
  BOOST_TEST(shop.reader("extract", {shop.folder / "all"}).code == 0);
  BOOST_TEST((read_files(shop.folder / "all") == files));
  BOOST_TEST(shop.reader("extract", {shop.folder / "one", "a.zip/x"}).code == 0);
  BOOST_TEST((read_files(shop.folder / "one") == Files{{"a.zip/x", "otter x"}}));

  output_of({"bsdtar", "-xf", shop.image, "-C", shop.folder.path(), "FILES", "DOCS.TZST"});
  BOOST_TEST((read_files(shop.folder / "FILES") == files));
  std::filesystem::create_directory(shop.folder / "tar");
  output_of({"tar", "--zstd", "-xkf", shop.folder / "DOCS.TZST", "-C", shop.folder / "tar"});
  std::filesystem::remove_all(shop.folder / "tar/.twoseek-text");
  BOOST_TEST((read_files(shop.folder / "tar") == files));

  output_of({master_program, shop.image, "--plain-files", "--no-reader", "-o", shop.folder / "next.iso"});
  BOOST_TEST((read_file(shop.folder / "next.iso") == read_file(shop.image)));
}

BOOST_AUTO_TEST_CASE(a_member_that_lies_there_as_it_is_gets_no_copy) {
  const Archive archive = master_archive({{"a.tar", archive_of("gnutar", {{"noise", noise(600'000, 1)}})}});
  BOOST_TEST(archive.info().text_bytes < 610'000U);
  BOOST_TEST((archive.read(archive.find("a.tar/noise").value(), {400'000, 10}) ==
              noise(600'000, 1).substr(400'000, 10)));
}

BOOST_AUTO_TEST_CASE(names_are_made_safe_and_distinct) {
  const std::string tar = archive_of(
      "pax",
      {{"a.txt", "1"}, {"a.txt", "2"}, {"a (2).txt", "3"}, {"../../up", "4"}, {"d", "5"}, {"/d/e", "6"}});
  BOOST_TEST((inner_documents(master_archive({{"t", tar}})) == Files{{"t/a.txt", "1"},
                                                                     {"t/a (3).txt", "2"},
                                                                     {"t/a (2).txt", "3"},
                                                                     {"t/up", "4"},
                                                                     {"t/d (2)", "5"},
                                                                     {"t/d/e", "6"}}));
}

BOOST_AUTO_TEST_CASE(nesting_is_limited_over_all_kinds_of_layer) {
  std::string nest = "otter";
  for (int round = 0; round < 5; ++round)
    nest = compressed(mail_with("Fwd", "n", zip_of({{"n", nest}})), "gzip");
  BOOST_TEST(master_archive({{"n", zip_of({{"n", nest}})}}).count("otter") == 1U);
  std::string image;
  BOOST_TEST(contains(warnings_for({{"n", compressed(zip_of({{"n", nest}}), "gzip")}}, image),
                      "nested more than 16 deep"));
  BOOST_TEST(Archive(memory_device(image)).count("otter") == 0U);
}

BOOST_AUTO_TEST_CASE(expansion_is_limited_over_all_members_together) {
  const std::string part = zip_of({{"zeros", std::string(40 << 20, '\0')}});
  std::string image;
  const std::string warnings =
      warnings_for({{"b", zip_of({{"1.zip", part}, {"2.zip", part}, {"last.txt", "otter"}})}}, image);
  BOOST_TEST(warnings.starts_with("b/2.zip: carried but not searched: with its container it expands past"),
             warnings);
  const Archive archive(memory_device(image));
  BOOST_TEST(archive.find("b/1.zip/zeros").has_value());
  BOOST_TEST(!archive.find("b/2.zip/zeros").has_value());
  BOOST_TEST(archive.count("otter") == 1U);
}

BOOST_AUTO_TEST_CASE(a_cut_archive_is_searched_as_far_as_it_goes) {
  const std::string tar = archive_of("gnutar", {{"a", "otter"}, {"b", noise(50'000, 1)}});
  std::string image;
  BOOST_TEST(
      contains(warnings_for({{"t.tar", tar.substr(0, 20'000)}}, image), "t.tar: searched only in part"));
  BOOST_TEST((inner_documents(Archive(memory_device(image))) == Files{{"t.tar/a", "otter"}}));
  const std::string zip = zip_of({{"a", "otter"}, {"b", noise(50'000, 1)}});
  BOOST_TEST(
      contains(warnings_for({{"z.zip", zip.substr(0, 20'000)}}, image), "z.zip: searched only in part"));
  BOOST_TEST((inner_documents(Archive(memory_device(image))) == Files{{"z.zip/a", "otter"}}));
  BOOST_TEST(warnings_for({{"empty.zip", zip_of({})}}, image) == "");
}

BOOST_AUTO_TEST_CASE(what_is_turned_off_or_excluded_is_told) {
  const Workshop shop({{"a.zip", zip_of({{"keep", "otter"}, {"x.log", "badger"}})},
                       {"m.mbox", separator + mail_with("Stoat", "n.txt", "weasel")}});
  BOOST_TEST(
      contains(shop.master({"--exclude", "*.log"}).err, "a.zip: searched only in part: --exclude hides 1"));
  BOOST_TEST(shop.reader("ls", {"--inner", "a.zip"}).out == "a.zip\na.zip/keep\n");
  BOOST_TEST(shop.master({"--no-inner", "--force"}).code == 0);
  BOOST_TEST(shop.reader("ls", {"--inner"}).out == "a.zip\nm.mbox\n");
  BOOST_TEST(lines_of(shop.reader("ls", {"--unsearched"}).out).size() == 2U);
  BOOST_TEST(shop.reader("grep", {"-l", "stoat"}).out == "m.mbox\n");
}

BOOST_AUTO_TEST_CASE(a_web_archive_gives_its_pages) {
  const std::string warc =
      warc_record("request", "http://example.org/", "GET / HTTP/1.1\r\n\r\n") +
      warc_record(
          "response", "http://example.org/",
          "HTTP/1.1 200 OK\r\nContent-Type: text/html; charset=koi8-r\r\nTransfer-Encoding: chunked\r\n\r\n"
          "5\r\n<p>ot\r\n7\r\nter \xc4\xcf\xcd\r\n0\r\n\r\n") +
      warc_record("response", "<http://example.org/a?b>",
                  "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n" + compressed("badger", "gzip"));
  const std::string arc =
      "filedesc://x.arc 0.0.0.0 20050614070144 text/plain 4\n1 1\n\n"
      "http://example.net 192.0.2.1 20050614070151 text/plain 22\nHTTP/1.0 200 OK\n\nstoat\n";
  const Archive archive = master_archive({{"c.warc.gz", compressed(warc, "gzip")}, {"x.arc", arc}});
  BOOST_TEST(holders(archive, "otter дом") == Words{"c.warc.gz/example.org/index"});
  BOOST_TEST(holders(archive, "badger") == Words{"c.warc.gz/example.org/a?b"});
  BOOST_TEST(holders(archive, "stoat") == Words{"x.arc/example.net/index"});
  BOOST_TEST(archive.info().inner_documents == 3U);
}

BOOST_AUTO_TEST_CASE(a_capture_loses_nothing_where_its_chunks_are_false_or_cut) {
  const std::string head = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";
  const std::string joined = "A stoat\nran along the river";
  const Archive archive = master_archive(
      {{"c.warc", warc_record("response", "http://example.org/joined", head + joined) +
                      warc_record("response", "http://example.org/cut", head + "4\r\nthe \r\nff\r\notter")}});
  BOOST_TEST(inner_documents(archive).at("c.warc/example.org/joined") == joined);
  BOOST_TEST(holders(archive, "otter") == Words{"c.warc/example.org/cut"});
}

BOOST_AUTO_TEST_CASE(an_embedded_drawing_that_cannot_be_read_is_told) {
  const std::string docx =
      docx_of("<w:p><w:r><w:t>badger</w:t></w:r></w:p>",
              {{"word/embeddings/oleObject1.bin", compound_of({{"VisioDocument", "x"}})}});
  std::string image;
  BOOST_TEST(
      contains(warnings_for({{"a.docx", docx}}, image), "a.docx/oleObject1.vsd: carried but not searched"));
}

BOOST_AUTO_TEST_CASE(files_embedded_in_office_documents_are_documents) {
  using namespace std::string_literals;
  const std::string package = "\2\0note\0C:\\My\\note.txt\0\0\0\3\0"s + counted("tmp\0"s) + counted("otter");
  std::string hex;
  for (const char byte :
       "\1\5\0\0\2\0\0\0"s + counted("Package\0"s) + counted("") + counted("") + counted(package))
    hex += {"0123456789abcdef"[(byte >> 4) & 15], "0123456789abcdef"[byte & 15]};
  const std::string paragraph = "<w:p><w:r><w:t>badger</w:t></w:r></w:p>";
  const Archive archive =
      master_archive({{"a.docx", docx_of(paragraph, {{"word/embeddings/oleObject1.bin",
                                                      compound_of({{"\1Ole10Native", counted(package)}})},
                                                     {"word/embeddings/Sheet.docx", docx_of(paragraph)},
                                                     {"word/media/image1.png", noise(100, 1)}})},
                      {"b.rtf", R"({\rtf1 Text{\object{\*\objdata )" + hex + "}}}"}});
  BOOST_TEST(holders(archive, "otter") == (Words{"a.docx/note.txt", "b.rtf/note.txt"}));
  BOOST_TEST(holders(archive, "badger") == (Words{"a.docx", "a.docx/Sheet.docx"}));
  BOOST_TEST(archive.info().inner_documents == 3U);
}

BOOST_AUTO_TEST_CASE(the_attachments_of_a_pdf_are_documents) {
  const TempFolder folder;
  write_files(folder.path(), {{"a.pdf", pdf_of({{"cover"}})}, {"note.txt", "otter"}});
  output_of({"pdfattach", folder / "a.pdf", folder / "note.txt", folder / "b.pdf"});
  BOOST_TEST((inner_documents(master_archive({{"b.pdf", read_file(folder / "b.pdf")}})) ==
              Files{{"b.pdf/note.txt", "otter"}}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
