// Text with escapes, cues, colour codes or encoded data in it, and files that only look like text.
#include <fmt/format.h>

#include <random>

#include "tests/extract/extracted.hpp"

namespace twoseek::test {
namespace {

using namespace std::string_literals;

std::string drawn_from(std::string_view alphabet, std::size_t size, unsigned seed) {
  std::mt19937 random(seed);
  std::string text;
  while (text.size() < size) text += alphabet[random() % alphabet.size()];
  return text;
}

std::string base64_of_size(std::size_t size, unsigned seed = 1) {
  return drawn_from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", size, seed);
}

std::string hex_of_size(std::size_t size) { return drawn_from("0123456789abcdef", size, 2); }

std::string random_bytes(std::size_t size) {
  std::string all;
  for (int byte = 0; byte < 256; ++byte) all += static_cast<char>(byte);
  return drawn_from(all, size, 3);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(text)

BOOST_AUTO_TEST_CASE(decoding_keeps_the_lines) {
  check_all({
      {"a.json", "{\"a\":\n\"caf\\u00e9\\nx \\ud83d\\ude00 \\\\n \\ud83d\\q\"}", "JSON",
       "{\"a\":\n\"café x 😀 \\n \ufffd\\q\"}"},
      {"no extension", "[{\"a\": \"b\\tc\"}]", "JSON", "[{\"a\": \"b c\"}]"},
      {"plain.json", "{\"a\": \"café\"}", "JSON", in_place},
      {"a.c", "puts(\"a\\n\");", "text", in_place},
      {"a.ipynb",
       "{\"cell_type\": \"code\",\n\"source\": [\n\"one\\n\",\n\"two\"\n],\n\"image/png\": \"AAEC\"}\n",
       "notebook", "\n\none \ntwo\n\n\n"},
      {"a.srt",
       "1\r\n00:00:01,000 --> 00:00:02,500\r\n<i>the old</i>\r\n\r\n2\r\n00:00:03,000 --> "
       "00:00:04,000\r\n1914\r\n",
       "subtitles", "\r\n\r\nthe old\r\n\r\n\r\n\r\n1914\r\n"},
      {"cues", "WEBVTT\n\nname\n00:01.000 --> 00:02.000 line:0\n<v Ada>R&amp;D < 3\n", "subtitles",
       "WEBVTT\n\n\n\nR&D < 3\n"},
      {"a.ass", "[Script Info]\nDialogue: 0,0:00:01.00,0:00:02.00,Main,,0,0,0,,{\\i1}yes,\\Nsir\n",
       "subtitles", "\nyes, sir\n"},
      {"a.log", "\x1b[1;31mFA\x1b[0mIL\x1b[3Cx\r\x1b[K\n\x1b]0;title\aN\bNO_\bw", "text", "FAIL x\r \nNOw"},
      {"long.log", repeated("\x1b[32mok\x1b[m\r\n", 30'000), "text", repeated("ok\r\n", 30'000)},
  });
}

BOOST_AUTO_TEST_CASE(encoded_data_is_not_words) {
  const std::string lines =
      fmt::format("{}\n{}\n{}\n", base64_of_size(64, 1), base64_of_size(64, 2), base64_of_size(64, 3));
  const std::string uuencoded =
      repeated("M" + drawn_from("!\"#$%&'()*+,-./0123456789:;<=>?@ABCXYZ[]`", 60, 4) + "\n", 3);
  check_all({
      {"a.pem", "BEGIN\n" + lines + "Zm8=\nEND\n", "text", "BEGIN\n\n\n\n\nEND\n"},
      {"word after", lines + "This stays\n", "text", "\n\n\nThis stays\n"},
      {"a.md", "see ![a](data:image/png;base64," + base64_of_size(90'000) + ") here", "text",
       "see ![a](data:image/png;base64,) here"},
      {"hex", "dump\n" + repeated(hex_of_size(72) + "\n", 4) + "0a1b\nend", "text", "dump\n\n\n\n\n\nend"},
      {"a.uue", "begin 644 a\n" + uuencoded + "#86)C\nend\n", "text", "begin 644 a\n\n\n\n\nend\n"},
      {"a.fb2", "<b><p>tale</p><binary>" + lines + "</binary></b>", "XML", "tale\n\n"},
      {"sums", repeated(hex_of_size(128) + "  a.iso\n", 4), "text", in_place},
      {"bare sums", repeated(hex_of_size(64) + "\r\n", 9) + hex_of_size(40) + "\r\n10 files", "text",
       in_place},
      {"two sums", hex_of_size(64) + ' ' + hex_of_size(128) + " 1024\n", "text", in_place},
      {"long names",
       repeated(hex_of_size(128) + " /Parish/Registers/Baptisms/Ferryside/Volume2/Folio17/Recto/Scan1\n", 4),
       "text", in_place},
      {"narrow dump", repeated(hex_of_size(64) + "\n", 4) + "0a1b\nend", "text", "\n\n\n\n\nend"},
      {"genes", repeated(drawn_from("ACGTacgt", 60, 5) + "\n", 20), "text", in_place},
      {"protein", repeated("M" + drawn_from("ACDEFGHIKL", 60, 5) + "\n", 20), "text", in_place},
      {"digits", drawn_from("0123456789", 900, 6), "text", in_place},
      {"path", repeated("/Parish/Registers/Baptisms1850", 9), "text", in_place},
  });
  const std::string script = repeated("echo unpacking\n", 400);
  const std::string text = extracted("setup.sh", script + random_bytes(20'000)).text;
  BOOST_TEST(text.starts_with(script));
  BOOST_TEST(text.find_first_not_of("\r\n\f ", script.size()) == std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_file_is_known_by_its_content) {
  const std::string fits =
      fmt::format("{:<80}{:<80}{:<80}{:<5520}", "SIMPLE  =                    T",
                  "BITPIX  =                    8", "NAXIS   =                    2", "END");
  const std::string psd =
      "8BPS\0\1\0\0\0\0\0\0\0\3\0\0\0\x10\0\0\0\x10\0\x08\0\3"s + repeated("<x>some metadata</x>\n", 300);
  check_all({{"a.dat", fits + random_bytes(2880), "FITS", carried},
             {"b.dat", psd + random_bytes(999), "PSD", carried},
             {"c.doc", "GIF89a\1\0\1\0\0\0\0;"s + random_bytes(99), "GIF", carried},
             {"a.one", std::string(99, '\1'), "OneNote", carried, "cannot read this OneNote file"},
             {"a.bin", std::string(99, '\1'), "binary", carried},
             {"a.txt", "notes" + std::string(99, '\0') + "more", "binary", carried, "named as text"},
             {"smime.p7m", std::string(99, '\1'), "S/MIME", carried, "cannot read this S/MIME file"},
             {"._a.pdf", "\0\5\x16\7\0\2"s + std::string(99, '\0'), "AppleDouble", carried},
             {"a.ps", "%!PS-Adobe-3.0\n(word) show\n", "PostScript", in_place, "ps2pdf"}});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
