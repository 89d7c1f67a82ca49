// From untidy documents to the counts that a reader gets, through both programs.
#include <boost/test/unit_test.hpp>

#include "tests/samples/prose.hpp"
#include "tests/samples/samples.hpp"
#include "tests/support/programs.hpp"

namespace twoseek::test {
namespace {

struct Case {
  std::string name;
  Files files;
  std::vector<std::pair<std::string, std::size_t>> counts;
  Words options;
};

void check(const Case& row) {
  BOOST_TEST_CONTEXT(row.name) {
    const Workshop shop(row.files);
    shop.must_master(row.options + Words{"--strict"});
    for (const auto& [phrase, count] : row.counts) {
      BOOST_TEST(shop.reader("count", {phrase}).out == std::to_string(count) + '\n', phrase);
    }
    BOOST_TEST(shop.reader("extract", {shop.folder / "copy"}).code == 0);
    BOOST_TEST((read_files(shop.folder / "copy") == row.files));
  }
}

std::string with_line_ends(std::string_view text, std::string_view end) {
  std::string changed;
  for (const char c : text) changed += c == '\n' ? end : std::string_view(&c, 1);
  return changed;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(searches)

BOOST_AUTO_TEST_CASE(plain_text) {
  const Words chars{"--index", "chars"};
  const std::string waves = repeated("wave after ", 30);
  const std::vector<Case> table{
      {"any substring",
       {{"a", "mississippi"}},
       {{"issi", 2}, {"s", 4}, {"mississippi", 1}, {"ps", 0}},
       chars},
      {"punctuation", {{"a", "F# or F++ or F. Leuchtturm"}}, {{"f#", 1}, {"f++", 1}, {"turm", 1}}, chars},
      {"order",
       {{"a", "North Cape\n"}, {"b", "cape of north\n"}},
       {{"north cape", 1}, {"cape north", 0}, {"nor", 0}, {"nor*", 2}}},
      {"line end", {{"a", "a grey\r\n\t seal\r\n"}}, {{"grey seal", 1}}},
      {"two documents", {{"a", "high tide"}, {"b", "low water"}}, {{"tide low", 0}, {"tide", 1}}},
      {"twins", {{"a", "ho ho ho"}, {"b", "ho ho ho"}, {"c", ""}}, {{"ho ho", 4}, {"ho ho ho ho", 0}}},
      {"long phrase",
       {{"a", waves + "calm"}, {"b", waves + "storm"}},
       {{waves + "calm", 1}, {waves + "fog", 0}, {waves, 2}}},
      {"Chinese", {{"a", "海上灯\n塔的灯光"}}, {{"灯塔", 1}, {"灯", 2}, {"塔灯", 0}}},
      {"kana", {{"a", "ばす"}, {"b", "はす"}, {"c", "は\u3099す"}}, {{"ばす", 2}, {"はす", 1}}},
      {"accents",
       {{"a", "Janáček"}, {"b", "Jana\u0301c\u030cek"}, {"c", "Wałęsa"}},
       {{"janacek", 2}, {"JANÁČEK", 2}, {"walesa", 1}}},
      {"compatibility", {{"a", "ﬂood Fuß Leucht\u00adturm"}}, {{"flood", 1}, {"FUSS", 1}, {"leuchtturm", 1}}},
      {"a bad byte", {{"a", "déjà noté \xfe\xe9 après"}}, {{"deja note", 1}, {"après", 1}}},
  };
  for (const Case& row : table) check(row);
}

BOOST_AUTO_TEST_CASE(formats_and_names) {
  Files names{{"Sea Log.txt", "gull"},
              {"sea log.txt", "gull"},
              {"航海.txt", "gull"},
              {"\xe9\n", "gull"},
              {repeated("d/", 40) + "f", "gull"}};
  for (const char last : {'1', '2'}) names[std::string(254, 'n') + last] = "gull";
  const std::vector<Case> table{
      {"FASTA",
       {{"a.fa", ">x\nGATT\nACAA\n>y\nCCgatt\n"}},
       {{"TTAC", 1}, {"GATT", 2}, {"AACC", 0}, {"AA >y", 0}},
       {"--index", "chars"}},
      {"HTML",
       {{"a.html",
         "<title>Log</title><style>b{margin:0}</style><p>high</p><p>t<b>i</b>de &amp; "
         "mar&eacute;e<script>unseen()</script>"},
        {"b.html", "<meta charset='utf-77'><p>señor gull"}},
       {{"high tide", 1},
        {"marée", 1},
        {"log", 1},
        {"unseen", 0},
        {"margin", 0},
        {"amp", 0},
        {"senor gull", 1}}},
      {"one phrase in each format",
       {{"a.pdf", pdf_of({{"grey light-", "house"}})},
        {"a.docx", docx_of("<w:p><w:t>grey light</w:t><w:t>house</w:t></w:p>")},
        {"a.odt", odt_of("<text:p>grey<text:s/>lighthouse</text:p>")},
        {"a.epub", epub_of("Log", {"grey", "lighthouse"})},
        {"a.xml", "<a><b>grey</b><c>lighthouse</c></a>"},
        {"a.txt.xz", compressed("grey lighthouse", "xz")},
        {"a.bin", std::string(100, '\0') + "grey lighthouse"}},
       {{"grey lighthouse", 6}}},
      {"awkward names", names, {{"gull", names.size()}}, {"--plain-files"}},
  };
  for (const Case& row : table) check(row);
}

BOOST_AUTO_TEST_CASE(every_encoding_and_line_end_gives_the_same_hit) {
  Files files;
  std::vector<std::size_t> copies;
  for (const Prose& sample : prose) {
    const std::size_t before = files.size();
    for (const char* end : {"\n", "\r\n", "\r"}) {
      const std::string text = with_line_ends("1\n\n" + sample.text, end);
      for (const std::string& encoding :
           sample.code_pages + Words{"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"}) {
        files[std::to_string(files.size())] = encoded(text, encoding);
      }
      files[std::to_string(files.size())] = "\ufeff" + text;
    }
    copies.push_back(files.size() - before);
  }
  const Workshop shop(files);
  shop.must_master({"--strict"});
  for (std::size_t i = 0; i < prose.size(); ++i) {
    const Words hits = lines_of(shop.reader("grep", {prose[i].phrase}).out);
    BOOST_TEST(hits.size() == copies[i], prose[i].phrase);
    const std::string line = ":3:" + prose[i].text.substr(0, prose[i].text.find('\n'));
    for (const std::string& hit : hits) BOOST_TEST(hit.ends_with(line), hit);
  }
}

BOOST_AUTO_TEST_CASE(a_hit_in_a_pdf_has_its_page) {
  const Workshop shop({{"a.pdf", pdf_of({{"one"}, {}, {"a gull"}})}});
  shop.must_master();
  BOOST_TEST(json_number(shop.reader("grep", {"gull", "--json"}).out, "page") == 3U);
}

BOOST_AUTO_TEST_CASE(an_unreadable_document_is_carried_unless_strict) {
  const Files files{{"a.txt", "gull"}, {"scan.pdf", pdf_of({{}})}};
  const Workshop shop(files);
  check_refusal(shop.master({"--strict", "--quiet"}), 2, "scan.pdf");
  const Outcome built = shop.master();
  BOOST_TEST(built.code == 0);
  BOOST_TEST(contains(built.err, "scan.pdf: carried but not searched"));
  BOOST_TEST(shop.reader("cat", {"scan.pdf"}).out == files.at("scan.pdf"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
