// RTF.
#include "tests/extract/extracted.hpp"

namespace twoseek::test {

BOOST_AUTO_TEST_SUITE(rtf)

BOOST_AUTO_TEST_CASE(only_what_a_reader_sees_is_searched) {
  check_all({
      {"a.doc",
       R"({\rtf1{\fonttbl{\f0 Garamond;}}{\info{\title Log}{\author Ann}}The {\b st}one\par Second})", "RTF",
       "The stone\nSecond\n", "", "Log"},
      {"field.rtf",
       R"({\rtf1{\field{\*\fldinst HYPERLINK x}{\fldrslt link}} a{\deleted gone}\{b\}{\*\odd c}})", "RTF",
       "link a{b}\n"},
      {"table.rtf", R"({\rtf1 a\cell b\cell\row light\-house\emdash c})", "RTF", "a b\nlighthouse—c\n"},
      {"picture.rtf", R"({\rtf1 a{\pict 89504e47\bin3 }}}} b})", "RTF", "a b\n"},
      {"asides.rtf",
       R"({\rtf1{\header top}the{\footnote note} mill{\shp{\*\shpinst{\sp{\sv 1}}{\shptxt box}}{\shprslt box}}})",
       "RTF", "the mill\ntop\nnote\nbox\n"},
  });
}

BOOST_AUTO_TEST_CASE(code_pages_and_unicode_are_decoded) {
  check_all({
      {"default.rtf", R"({\rtf1 caf\'e9})", "RTF", "café\n"},
      {"document.rtf", R"({\rtf1\ansicpg1250 \'bfuk})", "RTF", "żuk\n"},
      {"mac.rtf", R"({\rtf1\mac caf\'8e})", "RTF", "café\n"},
      {"fonts.rtf",
       R"({\rtf1{\fonttbl\f1\fcharset204 A;\f2\fcharset128 B;}{\f1 \'e4\'ee\'ec} {\f2 \'83\\\'83e} \'e9})",
       "RTF", "дом ソテ é\n"},
      {"unicode.rtf", "{\\rtf1 \\u1076?{\\uc2 \\u1086\\'3f\\'3f}\\uc0\\u1084  \\u-10240\\u-8398}", "RTF",
       "дом 𐌲\n"},
      {"pair.rtf", "{\\rtf1{\\upr{?}{\\*\\ud{\\u1076?}}}}", "RTF", "д\n"},
  });
}

BOOST_AUTO_TEST_CASE(faults_are_told) {
  check_all({
      {"cut.rtf", R"({\rtf1 a {\b b {\i c\)", "RTF", "a b c\n", "cut short"},
      {"scan.rtf", R"({\rtf1{\pict 89504e47}\par})", "RTF", carried, "it has no text"},
      {"deep.rtf", R"({\rtf1)" + repeated("{", 5000), "RTF", carried, "nest more than"},
  });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace twoseek::test
