// Office and OpenDocument: cells as they are shown, and the text that lies outside the main part.
#include <fmt/format.h>

#include "mastering/extract/office/number_format.hpp"
#include "tests/extract/extracted.hpp"

namespace twoseek::test {
namespace {

// Each pair is a type and a target. Their ids are r0, r1 and so on.
std::string links_to(const std::vector<std::pair<std::string, std::string>>& targets) {
  std::string xml = "<Relationships>";
  for (std::size_t i = 0; i < targets.size(); ++i)
    xml += fmt::format("<Relationship Id='r{}' Type='urn:x/{}' Target='{}'/>", i, targets[i].first,
                       targets[i].second);
  return xml + "</Relationships>";
}

std::string paragraph(const std::string& text) { return "<p><r><t>" + text + "</t></r></p>"; }

std::string shape(const std::string& placeholder, const std::string& text) {
  return "<sp><nvPr>" + (placeholder.empty() ? "" : "<ph type='" + placeholder + "'/>") + "</nvPr>" +
         paragraph(text) + "</sp>";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(office)

BOOST_AUTO_TEST_CASE(numbers_are_shown_by_their_format) {
  struct Row {
    const char* code;
    double number;
    const char* shown;
  };
  const std::vector<Row> table{{"General", 0.1 + 0.2, "0.3"},
                               {"General", -123456789012345, "-123456789012345"},
                               {"0.00", 2.675, "2.68"},
                               {"#,##0", 1234567.5, "1,234,568"},
                               {"#.##", 0.5, ".5"},
                               {"00000", 501, "00501"},
                               {"0.0%", 0.256, "25.6%"},
                               {"0.0,,\" M\"", 12'500'000, "12.5 M"},
                               {"0.00E+00", 12345, "1.23E+04"},
                               {"# ?/?", 1.75, "1 3/4"},
                               {"# ?/8", 0.5, "4/8"},
                               {"[$€-407] #,##0.00;[Red](#,##0.00);\"nil\";@", -9, "(9.00)"},
                               {"0;(0);\"nil\"", 0, "nil"},
                               {"0;@", -3, "-3"},
                               {"[<=9999999]###-####;(###) ###-####", 2125550100, "(212) 555-0100"},
                               {";;;", 7, "7"},
                               {"yyyy\\-mm\\-dd", 45356, "2024-03-05"},
                               {"dddd, d mmm yy", 45356, "Tuesday, 5 Mar 24"},
                               {"[$-407]d. mmmm yyyy", 45356, "5. März 2024"},
                               {"d/m/yyyy", 1, "1/1/1900"},
                               {"d/m/yyyy", -365, "30/12/1898"},
                               {"m/d/yy h:mm AM/PM", 45356.75, "3/5/24 6:00 PM"},
                               {"[h]:mm:ss", 1.5, "36:00:00"},
                               {"mm:ss.0", 61.5 / 86400, "01:01.5"},
                               {"yyyy", 1e9, "1000000000"}};
  for (const Row& row : table)
    BOOST_TEST(mastering::NumberFormat(row.code).show(row.number, false) == row.shown, row.code);
  BOOST_TEST(mastering::NumberFormat("yyyy-mm-dd").show(0, true) == "1904-01-01");
  BOOST_TEST(mastering::NumberFormat("0.00" + std::string(200, '%')).show(7, false) == "7");
}

BOOST_AUTO_TEST_CASE(a_workbook_is_read_by_rows) {
  const std::string book = archive_of(
      "zip",
      {{"xl/workbook.xml",
        "<w xmlns:r='urn:r'><sheet name='Tolls' r:id='r1'/><sheet name='Notes' r:id='r0'/></w>"},
       {"xl/_rels/workbook.xml.rels",
        links_to({{"worksheet", "worksheets/sheet1.xml"}, {"worksheet", "/xl/b.xml"}})},
       {"xl/sharedStrings.xml",
        "<s><si><r><t>ca</t></r><r><t>rt</t></r><rPh><t>x</t></rPh></si><si><t>two_x000D_\nlines</t></si></"
        "s>"},
       {"xl/styles.xml",
        "<s><cellStyleXfs><xf numFmtId='9'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='14'/></cellXfs></s>"},
       {"xl/b.xml",
        "<w><row><c r='A1' t='s'><v>0</v></c><c r='C1' s='1'><v>45356</v></c></row><row/>"
        "<row><c t='s'><v>0</v></c><c t='str'><f>A1</f><v>paid</v></c><c "
        "t='b'><v>1</v></c><c><v>7</v></c></row>"
        "<oddHeader>&amp;L&amp;\"Arial\"&amp;12Toll &amp;&amp; fare&amp;RPage &amp;P</oddHeader></w>"},
       {"xl/_rels/b.xml.rels", links_to({{"comments", "c.xml"}, {"drawing", "d.xml"}})},
       {"xl/c.xml", "<c><author>Ada</author><comment><text><t>late</t></text></comment></c>"},
       {"xl/d.xml", shape("", "in pence")},
       {"xl/worksheets/sheet1.xml", "<w><row><c r='B9' t='s'><v>1</v></c></row></w>"}});
  check_all({{"a.xlsx", book, "XLSX",
              "Tolls\ncart\t\t2024-03-05\ncart\tpaid\tTRUE\t7\nToll & fare Page\nlate\nin "
              "pence\n\fNotes\n\ttwo  lines\n\f"}});
  BOOST_TEST(extracted("a.xlsx", book).paged);
}

BOOST_AUTO_TEST_CASE(slides_bring_what_they_show_once) {
  const std::string slides = archive_of(
      "zip",
      {{"ppt/presentation.xml", "<p xmlns:r='urn:r'><sldId id='1' r:id='r1'/><sldId id='2' r:id='r0'/></p>"},
       {"ppt/_rels/presentation.xml.rels",
        links_to({{"slide", "slides/slide1.xml"}, {"slide", "slides/slide2.xml"}})},
       {"ppt/slides/slide1.xml", "<s>" + shape("title", "second") + shape("ftr", "Pilots") + "</s>"},
       {"ppt/slides/slide2.xml",
        "<p><r><t>first</t></r><r><rPr baseline='30000'/><t>2</t></r><fld "
        "type='slidenum'><t>1</t></fld></p>"},
       {"ppt/slides/_rels/slide2.xml.rels", links_to({{"diagramData", "../diagrams/data1.xml"},
                                                      {"diagramDrawing", "../diagrams/drawing1.xml"},
                                                      {"chart", "../charts/c.xml"},
                                                      {"comments", "../comments/c.xml"}})},
       {"ppt/diagrams/data1.xml", paragraph("mate")},
       {"ppt/diagrams/drawing1.xml", paragraph("mate")},
       {"ppt/charts/c.xml", "<c><f>A1</f><pt><v>May</v></pt><pt><v>May</v></pt></c>"},
       {"ppt/comments/c.xml", "<cm><text>why</text></cm>"},
       {"ppt/slideMasters/slideMaster1.xml",
        "<s>" + shape("title", "Click here") + shape("ftr", "Pilots") + shape("", "Trinity") + "</s>"}});
  check_all({{"a.pptx", slides, "PPTX", "first²\nmate\nMay\nwhy\nsecond\nPilots\nTrinity\n"}});
}

BOOST_AUTO_TEST_CASE(word_imports_and_describes) {
  const std::string body =
      "<p><r><t>weir</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>3</t></r><docPr descr='a "
      "heron'/><r><t> broke</t></r></p>";
  const Packed links{"word/_rels/document.xml.rels",
                     links_to({{"aFChunk", "in.html"}, {"chart", "charts/gone.xml"}})};
  const std::string flat =
      "<?xml version='1.0'?><w:wordDocument "
      "xmlns:w='urn:w'><Title>Log</Title><p><t>ot</t><binData>AAEC</binData><footnote><p><t>note</t></p></"
      "footnote><t>ter</t></p></w:wordDocument>";
  check_all(
      {{"a.docx",
        docx_of(body + "<altChunk id='r0'/>" + paragraph("end"), {links, {"word/in.html", "<p>sluice"}}),
        "DOCX", "weir³ broke\na heron\nsluice\nend\n", "in part: its part word/charts/gone.xml is missing"},
       {"empty.docx", docx_of("<p/>"), "DOCX", carried, "it has no text"},
       {"a.xml", flat, "Office XML", "Log\notter\nnote\n", "", "Log"}});
}

BOOST_AUTO_TEST_CASE(open_document_repeats_cells_and_has_masters) {
  const std::string sheet = archive_of(
      "zip", {{"mimetype", "application/vnd.oasis.opendocument.spreadsheet"},
              {"content.xml",
               "<d><body><spreadsheet><table name='Tolls'><table-row number-rows-repeated='2'><table-cell "
               "number-columns-repeated='2'><p>cart</p></table-cell>"
               "<table-cell/><table-cell "
               "value='7'/></table-row><table-row><table-cell><annotation><creator>Ada</creator><p>late</p></"
               "annotation><p>a</p><p>b</p></table-cell></table-row>"
               "<table-row number-rows-repeated='1000000'><table-cell "
               "number-columns-repeated='1024'/></table-row></table></spreadsheet></body></d>"},
              {"styles.xml",
               "<s><master-styles><header display='false'><p>off</p></header><footer><p>Pilots "
               "<date>today</date></p></footer><footer><p>Pilots</p></footer>"
               "<frame class='title'><p>Click here</p></frame></master-styles></s>"},
              {"Object 1/content.xml", "<d><p>rainfall</p></d>"}});
  check_all(
      {{"a.ods", sheet, "ODS", "Tolls\ncart\tcart\t\t7\ncart\tcart\t\t7\na b\nlate\n\frainfall\nPilots\n"},
       {"a.odt",
        odt_of("<style name='up'><text-properties text-position='super 58%'/></style><p>the <frame><title>a "
               "heron</title></frame>weir<span style-name='up'>3</span></p>"),
        "ODT", "the weir³\na heron\n"}});
}

BOOST_AUTO_TEST_CASE(a_chapter_counts_once) {
  const std::string book = archive_of(
      "zip",
      {{"META-INF/container.xml", "<c><rootfile full-path='a.opf'/></c>"},
       {"a.opf",
        "<p><item id='a' href='one.html'/><item id='b' href='./one.html#b'/><item id='n' href='n.html' "
        "media-type='application/xhtml+xml'/><itemref idref='a'/><itemref idref='b'/></p>"},
       {"one.html", "<p>one"},
       {"n.html", "<p>note"}});
  check_all({{"a.epub", book, "EPUB", "one\nnote\n"}});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
