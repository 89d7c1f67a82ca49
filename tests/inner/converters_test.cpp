// Converters and OCR: how they are run, how they fail, and when their work is reused.
#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <thread>

#include "tests/inner/inner.hpp"
#include "tests/support/skip.hpp"

namespace twoseek::test {
namespace {

namespace fs = std::filesystem;

// Scripts in its folder `bin` stand before the real programs.
struct Bench : Workshop {
  using Workshop::Workshop;

  std::string script(const std::string& name, const std::string& text) const {
    std::string path = folder / ("bin/" + name);
    write_file(path, "#!/bin/sh\n" + text + '\n');
    fs::permissions(path, fs::perms::owner_exec, fs::perm_options::add);
    return path;
  }

  // Logs the program's starts whose arguments hold a word.
  void spy_on(const std::string& program, const std::string& word) const {
    script(program, "case \"$*\" in *" + word + "*) echo >>'" + log + "';; esac\nPATH=${PATH#*:} exec " +
                        program + " \"$@\"");
  }

  std::size_t starts() const { return fs::exists(log) ? read_file(log).size() : 0; }

  Outcome make(const std::string& from, const std::string& to, const Words& options = {}) const {
    return run(Words{"env", "PATH=" + folder / "bin" + ':' + path, master_program, from, "-o", to,
                     "--no-reader", "-f"} +
               options);
  }

  std::string log = folder / "log";
  std::string path = std::getenv("PATH");
};

// Pages of grey pictures, 1275 by 200 dots, each of which shows a phrase. An empty one is a page of real
// text.
std::string scan_of(const Words& phrases) {
  std::string pages;
  std::string objects;
  for (std::size_t page = 0; page < phrases.size(); ++page) {
    std::string drawing = "BT /F 12 Tf 72 50 Td (typed on this page) Tj ET";
    std::string dots(std::size_t{1275} * 200, '\xff');
    if (!phrases[page].empty()) {
      const std::string picture =
          output_of({"pdftoppm", "-gray", "-r", "150", "-y", "60", "-W", "1275", "-H", "200", "-"},
                    pdf_of({{phrases[page]}}));
      dots = picture.substr(picture.size() - dots.size());
      drawing = "612 0 0 96 0 0 cm /I Do";
    }
    const auto object = [&](int step) { return std::to_string(3 + 3 * page + step) + " 0 "; };
    const auto stream = [](const std::string& keys, const std::string& bytes) {
      return std::string("obj<<")
          .append(keys)
          .append("/Length ")
          .append(std::to_string(bytes.size()))
          .append(">>stream\n")
          .append(bytes)
          .append("\nendstream endobj\n");
    };
    pages.append(object(0)).append("R ");
    for (const std::string& part :
         {object(0) + "obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 96]/Contents " + object(1) +
              "R/Resources<</XObject<</I " + object(2) +
              "R>>/Font<</F<</Subtype/Type1/BaseFont/Helvetica>>>>>>>>endobj\n",
          object(1) + stream("", drawing),
          object(2) + stream("/Subtype/Image/Width 1275/Height 200/ColorSpace/DeviceGray/BitsPerComponent 8",
                             dots)}) {
      objects += part;
    }
  }
  const TempFolder folder;
  write_file(folder / "a.pdf",
             "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Count " +
                 std::to_string(phrases.size()) + "/Kids[" + pages + "]>>endobj\n" + objects +
                 "trailer<</Root 1 0 R>>\n");
  // This adds the table of objects.
  return run({"qpdf", folder / "a.pdf", "-"}).out;
}

std::vector<std::uint64_t> pages_of(const std::string& image, std::string_view phrase) {
  std::vector<std::uint64_t> pages;
  for (const Hit& hit : Archive::open(image).hits(phrase)) pages.push_back(hit.page);
  return pages;
}

bool comes_true(const std::function<bool()>& check) {
  for (int tries = 0; tries < 3000 && !check(); ++tries)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  return check();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(converters)

BOOST_AUTO_TEST_CASE(a_publishers_command_gets_the_name_as_an_argument) {
  const std::string odd = "-$(echo x) `y`; 'z'.ROT";
  const Bench bench({{odd, "bggre"}, {"a.zip", zip_of({{"b.rot", "onqtre"}})}, {"c.txt", "bggre"}});
  const std::string rot = bench.script("rot", R"(echo "$1" "${2##*/}"; tr a-z n-za-m <"$2")");
  const Outcome made = bench.master({"--convert", "*.rot=" + rot + " 'two words'", "--strict"});
  BOOST_TEST(contains(made.out, "rot (checksum "), made.out + made.err);
  BOOST_TEST(bench.reader("cat", {"--text", "--", odd}).out == "two words " + odd + "\notter");
  BOOST_TEST(bench.reader("grep", {"-l", "badger"}).out == "a.zip/b.rot\n");
  BOOST_TEST(bench.reader("grep", {"-l", "bggre"}).out == "c.txt\n");
  BOOST_TEST(names_in(bench.folder.path()) == (Words{"bin", "disc.iso", "source"}));
  check_refusal(bench.master({"--convert", "*.rot"}), 2, "GLOB=COMMAND");
  check_refusal(bench.master({"--ocr=../eng"}), 2, "languages");
}

BOOST_AUTO_TEST_CASE(a_converter_that_fails_leaves_its_file_carried) {
  const Bench bench({{"a.gone", "1"}, {"a.crash", "2"}, {"a.hang", "3"}, {"a.mute", "4"}, {"a.limits", "5"}});
  const Outcome made = bench.master({"--converter-time", "2", "--convert", "*.gone=no-such-converter",
                                     "--convert", "*.mute=true", "--convert",
                                     "*.crash=" + bench.script("crash", "echo half; kill -SEGV $$"),
                                     "--convert", "*.hang=" + bench.script("hang", "exec >&-; sleep 600"),
                                     "--convert", "*.limits=" + bench.script("limits", "ulimit -v")});
  BOOST_TEST(made.code == 0);
  for (const char* part :
       {"no-such-converter, which is missing", "crash failed on it", "hang took over 2 s", "printed nothing"})
    BOOST_TEST(contains(made.err, part), made.err);
  BOOST_TEST(lines_of(bench.reader("ls", {"--unsearched"}).out).size() == 4U);
  BOOST_TEST(bench.reader("cat", {"a.crash"}).out == "2");
  BOOST_TEST(bench.reader("cat", {"--text", "a.limits"}).out == "1048576\n");
}

BOOST_AUTO_TEST_CASE(a_converter_can_make_no_network_socket) {
  const Bench bench(Files{{"a.net", "1"}});
  bench.must_master(
      {"--convert",
       "*.net=python3 -c 'import socket\ntry: socket.socket()\nexcept PermissionError: print(\"refused\")'"});
  BOOST_TEST(bench.reader("cat", {"--text", "a.net"}).out == "refused\n");
}

BOOST_AUTO_TEST_CASE(a_killed_build_leaves_no_folder) {
  const Bench bench(Files{{"a.kill", "1"}});
  BOOST_TEST(
      bench.master({"--convert", "*=" + bench.script("end", "sleep 1; kill -KILL $PPID; sleep 600")}).code ==
      137);
  BOOST_TEST(comes_true([&] { return names_in(bench.folder.path()) == Words{"bin", "source"}; }));
}

BOOST_AUTO_TEST_CASE(a_missing_program_is_named_by_its_package) {
  Bench bench({{"a.doc", compound_of({{"WordDocument", "x"}})},
               {"b.xls", compound_of({{"Workbook", "x"}})},
               {"c.pst", "!BDN" + noise(600, 1)},
               {"d.pgm", "P5\n40 40\n255\n" + std::string(1600, '\0')}});
  bench.path = bench.folder / "nowhere";
  const Outcome made = bench.make(bench.source, bench.image, {"--ocr"});
  BOOST_TEST(made.code == 0);
  for (const char* package : {"wv", "libreoffice-calc", "pst-utils", "tesseract-ocr"})
    BOOST_TEST(contains(made.err, std::string("install ") + package), made.err);
}

BOOST_AUTO_TEST_CASE(a_changed_command_or_document_is_converted_again) {
  const Bench bench({{"a.x", "otter"}, {"b.x", "badger"}});
  const std::string text = "echo >>'" + bench.log + "'; cat";
  const Words options{"--convert", "*.x=" + bench.script("show", text)};
  bench.must_master(options);
  write_file(bench.folder / "more/b.x", "stoat");
  BOOST_TEST(bench.make(bench.image, bench.folder / "2.iso", options + Words{bench.folder / "more"}).code ==
             0);
  BOOST_TEST(bench.starts() == 3U);
  bench.script("show", text + "; echo ' again'");
  BOOST_TEST(bench.make(bench.image, bench.folder / "3.iso", options).code == 0);
  BOOST_TEST(Archive::open(bench.folder / "3.iso").count("again") == 2U);
}

BOOST_AUTO_TEST_CASE(the_messages_of_a_pst_do_not_depend_on_chance) {
  const Bench bench(Files{{"a.pst", "!BDN" + noise(600, 1)}});
  bench.script("readpst", R"sh([ "$1" = -V ] && exit; b=boundary-LibPST-iamunique-$$_-_-; mkdir "$7/Inbox"
printf 'Content-Type: multipart/mixed; boundary=%s\n\n--%s\n\notter\n--%s--\n' $b $b $b >"$7/Inbox/1.eml"
echo "DTSTAMP:$$" >"$7/1.ics")sh");
  bench.make(bench.source, bench.image);
  bench.make(bench.source, bench.folder / "2.iso");
  BOOST_TEST(bench.reader("grep", {"-l", "otter"}).out == "a.pst/Inbox/1.eml\n");
  BOOST_TEST((read_file(bench.image) == read_file(bench.folder / "2.iso")));
}

BOOST_AUTO_TEST_CASE(the_strings_that_libreoffice_drops_from_an_xlsb_file_are_searched) {
  const auto record = [](const std::string& cell) {
    return std::string{19, static_cast<char>(5 + 2 * cell.size()), 0, static_cast<char>(cell.size()), 0, 0,
                       0} +
           encoded(cell, "UTF-16LE");
  };
  const std::string strings = std::string("\x9f\1\1x") + record("the\notter") + record("the badger");
  const Bench bench(Files{{"a.xlsb", zip_of({{"xl/sharedStrings.bin", strings}})}});
  write_file(bench.folder / "made", odt_of("<text:p>the otter</text:p>"));
  bench.script("soffice",
               "[ $# = 1 ] || cp '" + bench.folder / "made" + R"sh(' "$8/$(basename "$9" .xlsb).ods")sh");
  const Outcome made = bench.make(bench.source, bench.image);
  BOOST_TEST(bench.reader("cat", {"--text", "a.xlsb"}).out == "the otter\nthe badger\n", made.err);
}

BOOST_AUTO_TEST_CASE(only_scanned_pages_are_recognised_and_only_once, *needs_program("tesseract")) {
  const Bench bench(
      Files{{"book.pdf", scan_of({"The otter crossed the river", "", "A badger slept in the barn"})}});
  bench.spy_on("tesseract", "stdout");
  const Outcome made = bench.make(bench.source, bench.image, {"--ocr", "--strict"});
  BOOST_TEST(contains(made.out, "tesseract "), made.out + made.err);
  BOOST_TEST(bench.starts() == 2U);
  BOOST_TEST(pages_of(bench.image, "otter crossed") == std::vector<std::uint64_t>{1});
  BOOST_TEST(pages_of(bench.image, "typed on") == std::vector<std::uint64_t>{2});
  BOOST_TEST(pages_of(bench.image, "badger slept") == std::vector<std::uint64_t>{3});

  bench.make(bench.image, bench.folder / "2.iso", {"--ocr=eng"});
  BOOST_TEST(bench.starts() == 2U);
  BOOST_TEST((read_file(bench.folder / "2.iso") == read_file(bench.image)));
  BOOST_TEST(contains(bench.make(bench.image, bench.folder / "3.iso").err, "add --ocr"));
  BOOST_TEST(contains(bench.make(bench.image, bench.folder / "3.iso", {"--ocr=xx_yy"}).err,
                      "install tesseract-ocr-xx-yy"));
}

BOOST_AUTO_TEST_CASE(djvu_keeps_its_page_numbers, *needs_program("djvused")) {
  const Bench bench(Files{});
  write_file(bench.folder / "p.pbm", "P4\n16 16\n" + std::string(32, '\0'));
  write_file(bench.folder / "words", "(page 0 0 16 16 \"otter\")");
  fs::create_directories(bench.source);
  const std::string book = bench.source + "/a.djvu";
  output_of({"cjb2", bench.folder / "p.pbm", bench.folder / "p.djvu"});
  output_of({"djvm", "-c", book, bench.folder / "p.djvu", bench.folder / "p.djvu"});
  output_of({"djvused", book, "-s", "-e", "select 2; set-txt " + bench.folder / "words"});
  BOOST_TEST(contains(bench.master().err, "page 1 is a scan"));
  BOOST_TEST(pages_of(bench.image, "otter") == std::vector<std::uint64_t>{2});
}

BOOST_AUTO_TEST_CASE(a_help_file_gives_its_pages,
                     *needs_program("halibut") * needs_program("extract_chmLib")) {
  const Bench bench(Files{});
  write_file(bench.folder / "a.but", "\\C{one} Rivers\n\nThe otter swims.\n");
  fs::create_directories(bench.source);
  output_of({"halibut", "--chm=" + bench.source + "/a.chm", bench.folder / "a.but"});
  bench.must_master({"--strict"});
  BOOST_TEST(bench.reader("grep", {"-l", "otter swims"}).out == "a.chm/Chapter1.html\n");
}

BOOST_AUTO_TEST_CASE(old_office_files_share_a_start, *needs_program("soffice") * needs_program("wvWare")) {
  const Bench bench(Files{});
  write_files(bench.folder.path(),
              {{"a.csv", "otter,12\n=NOW()\n"}, {"b.csv", "badger,34\n"}, {"c.txt", "stoat"}});
  const Words office{"soffice", "-env:UserInstallation=file://" + bench.folder / "profile", "--headless",
                     "--convert-to"};
  run(office + Words{"xls", "--outdir", bench.source, bench.folder / "a.csv", bench.folder / "b.csv"});
  run(office + Words{"doc", "--outdir", bench.source, bench.folder / "c.txt"});
  bench.spy_on("soffice", "convert-to");
  const Outcome made = bench.make(bench.source, bench.image, {"--strict"});
  BOOST_TEST((contains(made.out, "soffice ") && contains(made.out, "wvWare ")), made.out + made.err);
  BOOST_TEST(bench.reader("cat", {"--text", "a.xls"}).out.starts_with("a\notter\t12\n\f"));
  BOOST_TEST(bench.reader("grep", {"-l", "badger 34"}).out == "b.xls\n");
  BOOST_TEST(bench.reader("cat", {"--text", "c.doc"}).out == "stoat\n");
  bench.make(bench.image, bench.folder / "2.iso");
  BOOST_TEST(bench.starts() == 1U);
  BOOST_TEST((read_file(bench.folder / "2.iso") == read_file(bench.image)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
