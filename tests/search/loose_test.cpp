// Loose search: what it finds, what it says, and that no typing is refused.
#include <boost/test/unit_test.hpp>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "tests/search/corpora.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/refusal.hpp"
#include "twoseek/search.hpp"

namespace twoseek::test {
namespace {

SearchResults loosely(const Archive& archive, const std::string& typed) {
  return search(archive, typed, {.limit = unlimited, .loose = true});
}

// The first letters of the documents that lack no word, in alphabetical order.
std::string with_all_words(const Archive& archive, const std::string& typed) {
  std::set<char> letters;
  for (const SearchResult& result : loosely(archive, typed).results) {
    if (result.missing.empty()) letters.insert(result.path.front());
  }
  return {letters.begin(), letters.end()};
}

using LooseCases = std::vector<std::pair<std::string, std::string>>;

void check_cases(const Archive& archive, const LooseCases& cases) {
  for (const auto& [typed, letters] : cases) BOOST_TEST(with_all_words(archive, typed) == letters, typed);
}

// With tiny sizes most words have lists of their own, and many are cut by the end of a block.
void check_cases(const Files& files, const LooseCases& cases, const std::string& languages = "") {
  check_cases(master_archive(files, {.languages = languages}), cases);
  mastering::MasterOptions tiny = tiny_sizes();
  tiny.page_size = 128;
  tiny.resident = 32;
  tiny.block_size = languages.empty() ? 256 : 16;
  tiny.languages = languages;
  check_cases(master_archive(files, tiny), cases);
}

std::string first_mark(const Archive& archive, const std::string& typed) {
  const SearchResult result = loosely(archive, typed).results.at(0);
  return result.snippet.substr(result.marks.at(0).offset, result.marks.at(0).size);
}

}  // namespace

BOOST_AUTO_TEST_CASE(documents_with_all_the_words_come_first_and_the_others_say_what_they_lack) {
  const Archive archive = master_archive({{"a", "ferry ferry ferry ferry"},
                                          {"b", "Long ago and far away there was a ferry with a ramp on it."},
                                          {"c", "the ramp"},
                                          {"d", "where is the"}});
  const SearchResults found = loosely(archive, "Where is the Ferry ramp?");
  BOOST_TEST(found.total == 3);
  BOOST_TEST(found.complete == 1);
  BOOST_TEST(found.results.at(0).path == "b");
  BOOST_TEST(found.results.at(1).missing == Words{"ramp"});
  BOOST_TEST(found.results.at(2).missing == Words{"Ferry"});
  BOOST_TEST(loosely(archive, "ferry xylophone").absent == Words{"xylophone"});
  check_cases(archive, {{"where is the", "d"}, {"the -ferry", "cd"}, {"ramp IT", "b"}});
}

BOOST_AUTO_TEST_CASE(a_word_finds_its_other_forms_unless_it_is_quoted) {
  check_cases({{"a", "We encrypted both disks before the printer was installed."},
               {"b", "Two printers and a happy installer."},
               {"c", "Nothing of the kind."}},
              {{"printers", "ab"},
               {"encrypting a disk", "a"},
               {"happiness", "b"},
               {"\"printers\"", "b"},
               {"«printer»", "a"},
               {"„both disks“", "a"},
               {"\"both disk\"", ""},
               {"printer -encrypt", "b"},
               {"disk OR kinds", "ac"},
               {"disk NEAR/2 printers", "a"},
               {"disk NEAR/1 printers", ""},
               {"printer path:b", "b"}},
              "english");
}

BOOST_AUTO_TEST_CASE(each_language_of_an_archive_is_detected) {
  const Files files{
      {"a", "The children were reading the old letters that they had found in the houses by the river."},
      {"b", "Die Kinder spielten den ganzen Tag zwischen den alten Häusern und gingen erst am Abend heim."},
      {"c", "Nous avons vendu les chevaux et les enfants étaient très fatigués après cette longue journée."},
      {"d", "Мы долго читали старые книги и говорили о новой войне с нашими друзьями."},
      {"e", "La instalación de las máquinas nuevas terminó ayer por la tarde, según dijeron los obreros."},
      {"f", "Kirjastossa on paljon vanhoja kirjoja, ja lapset lukevat niitä mielellään joka päivä."},
      {"g", "Οι άνθρωποι περπατούσαν στους δρόμους της παλιάς πόλης μέχρι αργά το βράδυ."}};
  check_cases(files, {{"letter", "a"},
                      {"Haus", "b"},
                      {"cheval", "c"},
                      {"fatiguer", "c"},
                      {"книгами", "d"},
                      {"Война", "d"},
                      {"instalaciones", "e"},
                      {"kirjastosta", "f"},
                      {"δρόμος", "g"},
                      {"wo sind die Kinder", "b"}});
  const auto as_typed = [&](const std::string& languages, const char* typed) {
    return search(master_archive(files, {.languages = languages}), typed, {.loose = true, .correct = false})
        .total;
  };
  BOOST_TEST(as_typed("fr, en", "cheval") == 1);
  BOOST_TEST(as_typed("english", "cheval") == 0);
  BOOST_TEST(as_typed("none", "letter") == 0);
  check_refusal([&] { as_typed("klingon", "letter"); }, Error::Kind::usage,
                "--language does not know 'klingon'");
}

BOOST_AUTO_TEST_CASE(a_word_is_found_however_the_text_spells_it) {
  const Files files{{"a", "Ships lay in the har-\nbour until the north-\r\n  east wind dropped."},
                    {"b", "A harbour in the northeast, with a data base."},
                    {"c", "Frau Kühne paid 12,500 pounds for a database in the north east."},
                    {"d", "Post an Frau Kuehne: 12500 Mark, und 1.250.000 an Herrn Müller."},
                    {"e", "Herr Schroeder sent an e-mail about the fire wall, version 6.1."},
                    {"f", "An email from a poet, 1 of 6."}};
  const LooseCases cases{
      {"harbour", "ab"}, {"north-east", "abc"}, {"northeast", "abc"}, {"north east", "abc"}, {"kühne", "cd"},
      {"Kuehne", "cd"},  {"mueller", "d"},      {"Schröder", "e"},    {"12500", "cd"},       {"12,500", "cd"},
      {"1250000", "d"},  {"database", "bc"},    {"data base", "bc"},  {"firewall", "e"},     {"e-mail", "ef"},
      {"email", "ef"},   {"6.1", "e"},          {"\"harbour\"", "b"}};
  check_cases(files, cases, "english");
  const Archive archive = master_archive(files);
  check_cases(archive, cases);
  BOOST_TEST(first_mark(archive, "harbour path:a") == "har- bour");
  BOOST_TEST(first_mark(archive, "12500 path:c") == "12,500");
}

BOOST_AUTO_TEST_CASE(a_broken_word_is_found_among_many_whole_ones) {
  Files files{{"a", "the har-\nbour cost 12,500"}};
  for (int number = 0; number < 12; ++number) files["b" + std::to_string(number)] = "harbour 12500";
  check_cases(files, {{"harbour", "ab"}, {"12500", "ab"}}, "english");
}

BOOST_AUTO_TEST_CASE(wildcards_stand_anywhere_in_a_word) {
  check_cases(
      {{"a", "First the ferry ramp."}, {"b", "A merry furrier in Londonderry."}, {"c", "Код IMG4021 été"}},
      {{"f?rry", "a"},
       {"*erry", "ab"},
       {"f*r", "b"},
       {"fer*", "a"},
       {"ferr?", "a"},
       {"ferry?", "a"},
       {"?erry ramp", "a"},
       {"*4021", "c"},
       {"к?д", "c"},
       {"É?É", "c"},
       {"z*z", ""}},
      "english");
}

BOOST_AUTO_TEST_CASE(an_absent_word_is_corrected_and_a_rare_one_gets_a_suggestion) {
  std::string common;
  for (int i = 0; i < 30; ++i) common += "We receive the parcel. ";
  const Archive archive = master_archive({{"a", common}, {"b", "We recieve a separate firewall."}});
  const SearchResults corrected = loosely(archive, "Seperate \"a separate\" firewlal?");
  BOOST_TEST(corrected.corrected == "separate \"a separate\" firewall?");
  BOOST_TEST(corrected.complete == 1);
  BOOST_TEST(search(archive, "seperate", {.loose = true, .correct = false}).total == 0);
  BOOST_TEST(loosely(archive, "\"seperate\"").total == 0);
  BOOST_TEST(loosely(archive, "parcel -recive").corrected.empty());
  const SearchResults rare = loosely(archive, "we recieve");
  BOOST_TEST(rare.corrected.empty());
  BOOST_TEST(rare.suggestion == "we receive");
  BOOST_TEST(rare.results.at(0).path == "b");
  BOOST_TEST(loosely(archive, "receive").suggestion.empty());
}

BOOST_AUTO_TEST_CASE(another_ending_of_a_word_is_no_correction) {
  const Archive archive =
      master_archive({{"a", "It occurred when we walked past the lamp above."}}, {.languages = "english"});
  for (const char* typed : {"lamps", "walks", "walking past lamps"}) {
    const SearchResults found = loosely(archive, typed);
    BOOST_TEST(found.complete == 1, typed);
    BOOST_TEST(found.corrected.empty(), typed);
  }
  BOOST_TEST(loosely(archive, "occured lamps").corrected == "occurred lamps");
  BOOST_TEST(loosely(archive, "abov").corrected == "above");
}

BOOST_AUTO_TEST_CASE(a_path_that_matches_nothing_is_named) {
  const Archive archive = master_archive({{"Letters/a", "the mill"}, {"Maps/b", "the river"}});
  BOOST_TEST(loosely(archive, "mill path:letters").absent == Words{"path:letters"});
  BOOST_TEST(search(archive, "mill path:letters", {.path_globs = {"x"}}).absent == Words{"path:letters"});
  BOOST_TEST(loosely(archive, "mill path:Maps -path:letters").absent.empty());
}

BOOST_AUTO_TEST_CASE(names_count_like_titles_and_a_sites_scripts_come_last) {
  const std::string picture("\xff\xd8\xff\xe0\0\x10JFIF\0\1\1\0\0\1\0\1\0\0\xff\xd9", 22);
  const Files files{{"a/Budget 1998.txt", "Roof and gutters, as agreed."},
                    {"b.txt", "The budget, as agreed."},
                    {"c/Wedding/IMG_4021 Aunt Rosa.jpg", picture},
                    {"d.js", "menu menu menu(budget)"},
                    {"e.html", "<p>A long page that mentions the menu just once, in passing."}};
  for (const bool word_lists : {true, false}) {
    const Archive archive = master_archive(files, {.word_lists = word_lists});
    check_cases(archive, {{"budgets", "abd"},
                          {"aunt rosa", "c"},
                          {"wedding", "c"},
                          {"\"aunt rosa\"", "c"},
                          {"\"rosa aunt\"", ""},
                          {"1998 roof", "a"},
                          {"path:c", "c"}});
    BOOST_TEST(loosely(archive, "budget").results.at(0).path == "a/Budget 1998.txt");
    BOOST_TEST(loosely(archive, "menu").results.at(1).path == "d.js");
    const SearchResult photo = loosely(archive, "rosa").results.at(0);
    BOOST_TEST(photo.title == "IMG_4021 Aunt Rosa.jpg");
    BOOST_TEST(photo.line == 0);
    BOOST_TEST(archive.document(photo.document).path == photo.path);
    BOOST_TEST(search(archive, "wedding").total == 0);
  }
}

BOOST_AUTO_TEST_CASE(a_language_with_signs_ranks_above_its_bare_letter) {
  const Archive archive = master_archive(
      {{"a", "C, C and more C"}, {"b", "Plan C is written in C++ for now."}, {"c", "Or in c# then"}});
  const SearchResults found = loosely(archive, "C++");
  BOOST_TEST(found.total == 3);
  BOOST_TEST(found.results.at(0).path == "b");
  BOOST_TEST(found.results.at(1).missing == Words{"C++"});
  BOOST_TEST(first_mark(archive, "c++") == "C++");
  BOOST_TEST(first_mark(archive, "C#") == "c#");
}

BOOST_AUTO_TEST_CASE(a_disc_without_lists_does_what_it_can) {
  const Files files{{"a", "We encrypted the har-\nbour firewall for 12,500 pounds."},
                    {"b", "Frau Kühne, 東京都の地図"}};
  const LooseCases cases{{"encrypting the firewalls", "a"},
                         {"firewlal", "a"},
                         {"harbour", "a"},
                         {"12500", "a"},
                         {"kuehne", "b"},
                         {"f?rewall", "a"},
                         {"*wall", "a"},
                         {") pounds\"", "a"},
                         {"東京都", "b"}};
  check_cases(master_archive(files, {.word_lists = false}), cases);
  const Archive characters = master_archive(files, {.text = {.index = IndexKind::chars}});
  check_cases(characters, {{"encrypting the firewalls", "a"},
                           {"firewlal", "a"},
                           {"12,500", "a"},
                           {"kuehne", "b"},
                           {"f?rewall", "a"},
                           {"*wall", "a"},
                           {") pounds\"", "a"},
                           {"東京都", "b"}});
  BOOST_TEST(loosely(characters, "東京の人口").total == 1);
}

BOOST_AUTO_TEST_CASE(the_discs_of_a_set_share_their_words) {
  std::vector<std::shared_ptr<Device>> discs;
  for (const char* text : {"one printer", "two printers at the harbour"}) {
    const auto number = static_cast<unsigned>(discs.size() + 1);
    discs.push_back(memory_device(master_image({{number == 1 ? "a" : "b", text}}, {.set = {7, number, 2}})));
  }
  check_cases(Archive(discs), {{"printer", "ab"}, {"printers", "ab"}, {"harbuor", "b"}, {"*ers", "b"}});
}

BOOST_AUTO_TEST_CASE(no_typing_is_a_syntax_error) {
  const Files files{{"a", "First install the ferry ramp, or not."}, {"b", "A quiet morning."}};
  const Archive archive = master_archive(files);
  std::string many;
  for (int i = 0; i < 300; ++i) many += "ferry-ramp ";
  check_cases(archive, {{"1) install", ""},
                        {"install)", "a"},
                        {"\"ferry ramp", "a"},
                        {"(ferry OR", "a"},
                        {"OR quiet AND", "b"},
                        {"ferry NEAR/x ramp", "a"},
                        {"ferry NEAR path:a", "a"},
                        {"NOT", "a"},
                        {"path: \"\" () ferry", "a"},
                        {std::string(99, '(') + "ferry" + std::string(99, ')'), "a"},
                        {many, "a"},
                        {"", ""},
                        {"?* ++", ""},
                        {std::string(70'000, 'a'), ""}});
  const Words parts{
      "(",     ")",   "\"",  "«",      " OR ", " NOT ",  " NEAR ", "-",    "path:", "*", "?",      " ", " ",
      "ferry", "the", "c++", "12,500", "é",    "\u0301", "東",     "\xff", "'",     "#", "\u00ad", "ﬁ", "½"};
  const Archive characters = master_archive(files, {.text = {.index = IndexKind::chars}});
  std::mt19937 random(12);
  for (int i = 0; i < 600; ++i) {
    std::string typed;
    for (unsigned left = 1 + random() % 8; left > 0; --left) typed += parts[random() % parts.size()];
    BOOST_TEST_INFO(typed);
    BOOST_CHECK_NO_THROW(loosely(i % 3 == 0 ? characters : archive, typed));
  }
}

BOOST_AUTO_TEST_CASE(the_command_takes_loose_words_and_says_what_it_did) {
  const Workshop shop(
      {{"a.txt", "the firewall was installed"}, {"b.txt", "install it"}, {"c.pdf", "%PDF-1.4\n\x01\x02"}});
  shop.must_master({"--language", "en"});
  const Outcome json = shop.reader("search", {"--loose", "install", "firewlal", "--json"});
  BOOST_TEST(lines_of(json.out).at(0).ends_with(R"("missing":[],"corrected":"install firewall"})"), json.out);
  BOOST_TEST(contains(lines_of(json.out).at(1), R"("missing":["firewall"])"), json.out);
  BOOST_TEST(shop.reader("search", {"--loose", "--as-typed", "firewlal"}).code == 1);
  BOOST_TEST(shop.reader("search", {"--loose", "install", "--path", "b*"}).out ==
             "1. b.txt:1\n   [install] it\n");
  const std::string plain =
      std::string(TWOSEEK_BIN_DIR "/twoseek search ") + shop.image + " firewall printers";
  const Outcome terminal = run({"script", "-qec", plain, "/dev/null"});
  BOOST_TEST(contains(terminal.out, "no document has 'printers'; --loose"), terminal.out);
  BOOST_TEST(contains(terminal.out, "1 file could not be searched"), terminal.out);
  const auto warns_of_exclusion = [&](const std::string& words) {
    const std::string command = TWOSEEK_BIN_DIR "/twoseek search " + shop.image + " '" + words + "'";
    return contains(run({"script", "-qec", command, "/dev/null"}).out, "leave documents out");
  };
  BOOST_TEST(warns_of_exclusion("DO NOT INSTALL IT"));
  BOOST_TEST(warns_of_exclusion("firewall -was"));
  BOOST_TEST(!warns_of_exclusion("firewall re-run"));
}

}  // namespace twoseek::test
