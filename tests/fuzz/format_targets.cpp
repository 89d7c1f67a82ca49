// Holds the decoders to their promises on any input.
#include "tests/fuzz/format_targets.hpp"

#include <cstdio>
#include <filesystem>
#include <memory>

#include "layout/bytes.hpp"
#include "mastering/extract/blobs.hpp"
#include "mastering/extract/encoding/convert.hpp"
#include "mastering/extract/hyphens.hpp"
#include "mastering/extract/office/binary_workbook.hpp"
#include "mastering/extract/office/office.hpp"
#include "mastering/extract/office/workbook.hpp"
#include "mastering/extract/pdf/annotations.hpp"
#include "mastering/extract/pdf/poppler.hpp"
#include "mastering/extract/plain/decoders.hpp"
#include "mastering/extract/rewriter.hpp"
#include "mastering/unpack/ascii.hpp"

namespace twoseek::fuzz {
namespace {

using mastering::Spool;

Spool spooled(std::string_view bytes) {
  Spool spool(std::filesystem::temp_directory_path());
  spool.append(bytes);
  return spool;
}

std::uint64_t line_ends_in(const Spool& text) {
  std::uint64_t ends = 0;
  mastering::for_each_line(text, [&](const mastering::TextLine& line) { ends += line.ended ? 1 : 0; });
  return ends;
}

void lay_out_words(std::string_view records) {
  std::vector<mastering::PlacedWord> words;
  for (; !records.empty(); records = mastering::ascii::after(records, "</")) {
    mastering::PlacedWord word = mastering::parse_pdf_word(records.substr(0, records.find("</")));
    if (!word.text.empty()) words.push_back(std::move(word));
  }
  const mastering::PageLayout page(std::move(words));
  page.needs_reordering();
  mastering::TextWriter out(std::filesystem::temp_directory_path());
  page.write(out);
}

void gather_annotations(std::string json) {
  const auto close = [](std::FILE* stream) { std::fclose(stream); };
  const std::unique_ptr<std::FILE, decltype(close)> stream(::fmemopen(json.data(), json.size(), "rb"));
  try {
    layout::require(!mastering::parse_pdf_annotations(stream.get()).comments.contains(0), "a page 0");
  } catch (const mastering::Refusal&) {
    return;
  }
}

}  // namespace

Target pdf_target(const std::vector<std::string>& /*images*/) {
  return {
      {R"(<word xMin="10" yMin="10" xMax="40" yMax="22">a&amp;b</word><word xMin="40" yMin="8" xMax="44" )"
       R"(yMax="15">2</word><word xMin="48" yMin="10" xMax="70" yMax="22">שלום</word>)"
       R"(<word xMin="10" yMin="24" xMax="16" yMax="36">c</word><word xMin="17" yMin="24" xMax="23" )"
       R"(yMax="36">d</word>)",
       R"({"pages":[{"object":"1 0 R"}],"qpdf":[{},{"obj:1 0 R":{"value":{"/Annots":["2 0 R"]}},)"
       R"("obj:2 0 R":{"value":{"/Subtype":"/Text","/Contents":"b:41e9"}},)"
       R"("obj:3 0 R":{"value":{"/Title":"u:a","/Parent":"1 0 R","/NeedsRendering":true}}}]})"},
      [](std::string_view printed) {
        printed.starts_with('{') ? gather_annotations(std::string(printed)) : lay_out_words(printed);
      }};
}

Target text_target(const std::vector<std::string>& /*images*/) {
  const std::string data = "Ab1Cd2Ef3Gh4Ij5Kl6Mn7Op8Qr9St0Uv+Wx/Yz1aB2cD3eF4gH5iJ6kL7mN8oP9q\r\n";
  return {{"{\"source\": [\"a\\n\",\r\n\"\\ud83d\\ude00\"], \"b\": 1}",
           "1\r00:01,0 --> 00:02,0\r<i>a&amp;</i>{\\an8}\n", "[Script Info]\nDialogue: ,,,,,,,,,a\\Nb\n",
           "\x1b[31ma\x1b]0;t\a_\bb har-\nbour", data + data + data + "Zm8=\n"},
          [](std::string_view bytes) {
            const Spool text = spooled(bytes);
            for (const auto decode : {mastering::decode_json, mastering::decode_notebook,
                                      mastering::decode_subtitles, mastering::decode_terminal_output,
                                      mastering::without_encoded_data, mastering::without_binary_data}) {
              const std::optional<Spool> decoded = decode(text);
              layout::require(!decoded || line_ends_in(*decoded) == line_ends_in(text),
                              "a decoder moved a line");
            }
            layout::require(mastering::join_hyphens(text).size() <= text.size(),
                            "joining words made a text longer");
          }};
}

Target number_target(const std::vector<std::string>& /*images*/) {
  return {{"[$€-407]#,##0.0#,\"k\"_);[Red](0%);\\-;@", "[<=99]0.0E+00;# ?\?/??",
           "[$-40C]dddd d mmm yyyy h:mm:ss.00 AM/PM;[h]"},
          [](std::string_view code) {
            const mastering::NumberFormat format(code.substr(0, 256));
            for (const double number : {0.0, -0.5, 59.999, 45356.75, -700'000.0, 1e15, 1e-99, -1e99})
              format.show(number, code.size() % 2 == 0);
          }};
}

Target office_target(const std::vector<std::string>& /*images*/) {
  return {
      {"<w><row><c r='B1' t='d'><v>2024-03-05T01:02:03</v></c><c t='inlineStr'><r><vertAlign "
       "val='superscript'/><t>1_x000D_</t></r></c></row><oddHeader>&amp;\"A\"&amp;KFF0000a</oddHeader></w>",
       "<d><body><spreadsheet><table name='a'><table-row number-rows-repeated='2'><table-cell "
       "number-columns-repeated='2'><p>a<annotation><p>b</p></annotation></p></table-cell></table-row></"
       "table></spreadsheet></body></d>",
       "<d><sp><ph/><p><r><rPr baseline='1'/><t>1</t></r><docPr "
       "descr='a'/><footnote><t>b</t></footnote></p></sp></d>",
       std::string("\x9f\1\1x\x13\7\0\1\0\0\0a\0", 13)},
      [](std::string_view bytes) {
        mastering::for_each_shared_string(spooled(bytes), [&](const std::string& cell) {
          layout::require(cell.size() <= 3 * bytes.size(), "a string is longer than its record");
        });
        const Spool markup = mastering::convert_to_utf8(spooled(bytes), "UTF-8");
        mastering::Budget budget(1 << 20, 0);
        mastering::TextWriter out(markup.temp());
        mastering::Extraction result;
        try {
          mastering::render_flat_office(markup, budget, out);
          mastering::render_flat_open_document(markup, budget, out, result);
          mastering::Workbook(markup.temp(), budget).write_sheet(markup, out);
        } catch (const mastering::Refusal&) {
          return;
        }
      }};
}

}  // namespace twoseek::fuzz
