// Images whose checksums are right but whose contents are new, wrong or hostile.
#include <boost/test/unit_test.hpp>

#include "layout/manifest.hpp"
#include "layout/word_table.hpp"
#include "mastering/words/list_packer.hpp"
#include "reader/core/disc_files.hpp"
#include "tests/damage/specimen.hpp"
#include "tests/fuzz/exercise.hpp"
#include "tests/fuzz/forgery.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/refusal.hpp"
#include "twoseek/verify.hpp"

namespace twoseek::test {
namespace {

using fuzz::Anatomy;

Archive forged(const Anatomy& parts, OpenOptions options = {}) {
  return Archive(memory_device(fuzz::Forgery(parts).bytes), std::move(options));
}

std::string mismatch_in(const Anatomy& parts, std::uint64_t memory = 1 << 20) {
  const Archive archive = forged(parts);
  BOOST_TEST(verify(archive).is_sound());
  const Verdict verdict = verify(archive, {.deep = true, .memory = memory});
  BOOST_TEST(verdict.is_sound() == verdict.mismatches.empty());
  return verdict.mismatches.empty() ? "" : verdict.mismatches[0].what;
}

// Changes a word in the text, and leaves the index as it is.
Anatomy reworded(Anatomy parts, std::string_view from, std::string_view to) {
  for (Anatomy::Block& block : parts.text) {
    const std::size_t at = block.data.find(from);
    if (at == std::string::npos) continue;
    block.data.replace(at, from.size(), to);
    return parts;
  }
  throw std::logic_error("no such word");
}

void edit_notes(Anatomy::Block& block, const std::function<void(layout::BlockNotes&)>& edit) {
  layout::BlockNotes notes = layout::decode_notes(block.notes);
  edit(notes);
  block.notes = layout::encode_notes(notes);
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_unknown_section_of_the_head_is_ignored) {
  Anatomy parts(specimen().image);
  parts.edit_head = [](std::string& head) {
    std::string section;
    layout::put_string(section, "stemming");
    layout::put_string(section, "\xFF\xFF anything");
    head = section + head;
  };
  BOOST_CHECK(found_by(forged(parts), "red fox") == specimen().model.find("red fox"));
  BOOST_TEST(mismatch_in(parts) == "");
}

BOOST_AUTO_TEST_CASE(a_newer_format_or_a_required_feature_is_refused) {
  for (const auto field : {&layout::Anchor::format, &layout::Anchor::required_features}) {
    Anatomy parts(specimen().image);
    ++(parts.anchor.*field);
    std::string image = fuzz::Forgery(parts).bytes;
    const std::string front = image.substr(17 * sector);
    const auto refused = [](const std::shared_ptr<Device>& device) {
      check_refusal([&] { const Archive archive(device); }, Error::Kind::too_new, "made by a newer twoseek");
    };
    refused(memory_device(image));
    refused(memory_device(image.replace(16 * sector, sector, sector, '\0')));
    refused(core::join_disc_files("folder", [&](std::string_view name) {
      return name == "INDEX.DAT" ? memory_device(front) : nullptr;
    }));
  }
}

BOOST_AUTO_TEST_CASE(a_right_index_passes_in_any_amount_of_memory) {
  for (const IndexKind index : {IndexKind::words, IndexKind::chars}) {
    const Archive archive(memory_device(specimen(index).image));
    for (const std::uint64_t memory : {1 << 16, 1 << 24}) {
      const Verdict verdict = verify(archive, {.deep = true, .memory = memory});
      BOOST_TEST(verdict.is_sound());
      BOOST_TEST(verdict.points == archive.info().index_points);
    }
    // Equal keys in lists that span twigs and pages, and keys that span blocks.
    mastering::MasterOptions options = tiny_sizes(index);
    options.block_size = 16;
    std::string text;
    while (text.size() < 3000) text += "ab ";
    BOOST_TEST(verify(master_archive({{"a", text}}, options), {.deep = true, .memory = 0}).is_sound());
  }
  BOOST_TEST(verify(master_archive({{"empty", ""}, {"no words", "?"}}), {.deep = true}).is_sound());
}

BOOST_AUTO_TEST_CASE(a_wrong_index_fails_though_its_checksums_hold) {
  const Anatomy parts(master_image({{"a.txt", "north shorten west"}, {"b.txt", "south shortest east"}}));
  BOOST_TEST(mismatch_in(parts) == "");
  BOOST_TEST(contains(mismatch_in(reworded(parts, "north", "south")), "the index is wrong about a.txt"));
  BOOST_TEST(contains(mismatch_in(reworded(parts, "north", "no th")), "miscounts the index points of a.txt"));
  BOOST_TEST(contains(mismatch_in(reworded(parts, "north", "zorth")), "no code for"));
  // Every key still finds its leaf, but two keys differ in bits that the search skips.
  BOOST_TEST(contains(mismatch_in(reworded(parts, "shorten", "shroten")), "the index is wrong about"));
}

BOOST_AUTO_TEST_CASE(a_misplaced_inner_document_fails_though_its_checksums_hold) {
  const Anatomy sound(master_image({{"a.mbox", "From a 10:00\nTo: b\n\nnorth\n"}}));
  BOOST_TEST(mismatch_in(sound) == "");
  const auto edited = [&](const std::function<void(layout::Entry&)>& edit) {
    Anatomy parts = sound;
    std::vector<layout::Entry> entries = layout::decode_entries(parts.entries.at(0), 1);
    edit(entries[0]);
    parts.entries[0] = layout::encode_entries(entries);
    return parts;
  };
  BOOST_TEST(contains(mismatch_in(edited([](layout::Entry& entry) { ++entry.carried_offset; })),
                      "outside its container"));
  BOOST_TEST(contains(mismatch_in(edited([](layout::Entry& entry) { entry.container_size = 0; })),
                      "miscounts the inner"));
}

BOOST_AUTO_TEST_CASE(wrong_notes_fail_though_their_checksums_hold) {
  const Anatomy sound(specimen().image);
  const auto continuing = std::ranges::find_if(
      sound.text, [](const Anatomy::Block& block) { return layout::decode_notes(block.notes).continues; });
  const std::function<void(layout::BlockNotes&)> edits[] = {
      [](layout::BlockNotes& notes) { notes.pieces[0].path += 'x'; },
      [](layout::BlockNotes& notes) { ++notes.pieces[0].position.line; },
      [](layout::BlockNotes& notes) { ++notes.pieces[0].offset; },
      [](layout::BlockNotes& notes) { notes.sequel.folded.back() ^= 1; },
      [](layout::BlockNotes& notes) { notes.continues = false; }};
  for (const auto& edit : edits) {
    Anatomy parts = sound;
    edit_notes(parts.text.at(continuing - sound.text.begin()), edit);
    BOOST_TEST(contains(mismatch_in(parts), "notes are wrong"));
  }
}

// A flip may only hit padding, or make one spelling of the same twig into another.
BOOST_AUTO_TEST_CASE(a_flipped_bit_in_a_resealed_page_fails_or_changes_no_answer) {
  fuzz::Forgery image{Anatomy(specimen().image)};
  const Archive archive(fuzz::view_device(image.bytes), fuzz::heedless());
  std::mt19937 random(82);
  int caught = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const std::string before = image.bytes;
    image.bytes[image.pages[0].offset + random() % image.pages[0].size] ^= 1 << random() % 8;
    image.reseal();
    archive.clear_cache();
    if (!verify(archive, {.deep = true, .memory = 1 << 15}).is_sound()) {
      ++caught;
    } else {
      for (int i = 0; i < 30; ++i) {
        const std::string phrase = specimen().model.random_phrase(random, 3);
        BOOST_CHECK(found_by(archive, phrase) == specimen().model.find(phrase));
      }
    }
    image.bytes = before;
  }
  BOOST_TEST(caught >= 30);
}

BOOST_AUTO_TEST_CASE(a_word_table_that_lies_is_found_out) {
  const std::vector<std::function<void(layout::WordTable&)>> lies{
      [](layout::WordTable& table) { ++table.lengths.at(0); },
      [](layout::WordTable& table) { ++table.families.at(0).forms.at(0).count; },
      [](layout::WordTable& table) { table.words.parts.at(1).start = table.words.parts.at(2).start; },
      [](layout::WordTable& table) { table.families.at(0).stem += 'x'; },
      [](layout::WordTable& table) { table.vocabularies = 0; }};
  for (const auto& lie : lies) {
    Anatomy parts(specimen().image);
    layout::WordTable table = layout::decode_word_table(parts.head.words, parts.head.blocks.documents());
    lie(table);
    parts.head.words = layout::encode_word_table(table);
    BOOST_TEST(verify(forged(parts, {}), {.deep = true}).mismatches.size() == 1);
  }
}

BOOST_AUTO_TEST_CASE(forms_that_a_search_would_not_find_together_are_found_out) {
  Anatomy parts(specimen().image);
  layout::WordTable table = layout::decode_word_table(parts.head.words, parts.head.blocks.documents());
  layout::Family& last = table.families.back();
  const std::string_view stored = std::string_view(parts.pages).substr(last.extent.offset, last.extent.size);
  const layout::WordList list(core::unpack(stored.substr(0, stored.size() - layout::checksum_size)),
                              parts.head.blocks.pieces(), parts.head.directory.entries());
  last.stem = table.families.front().stem;
  std::vector<layout::WordRecord> forms;
  for (std::size_t row = 0; row < list.size(); ++row) {
    forms.push_back({std::string(list.word(row)), list.count(row), last.stem});
    forms.back().of(layout::TallyKind::places) = list.tallies(row, layout::TallyKind::places);
  }
  parts.pages.resize(last.extent.offset);
  parts.pages +=
      layout::seal(mastering::pack_word_list(forms),
                   layout::unit_seed(parts.anchor.identity, layout::Region::pages, last.extent.offset));
  last.extent.size = parts.pages.size() - last.extent.offset;
  table.completions = table.common_words = table.rare_words = {};
  table.vocabularies = 0;
  parts.head.words = layout::encode_word_table(table);
  BOOST_TEST(mismatch_in(parts) == "the forms of a word are in two lists");
}

BOOST_AUTO_TEST_CASE(a_page_that_points_to_itself_is_damage) {
  Anatomy parts(specimen().image);
  layout::PageEncoder page;
  page.add({.count = parts.head.facts.points, .page_offset = 0, .page_size = 5 + layout::checksum_size});
  parts.head.top = std::move(page).finish();
  BOOST_REQUIRE_EQUAL(parts.head.top.size(), 5);
  parts.pages.replace(0, 5, parts.head.top);
  int warnings = 0;
  const Archive archive = forged(parts, {.on_damage = [&](const Damage&) { ++warnings; }});
  BOOST_TEST(archive.count("fox*") == specimen().model.find("fox*").size());
  BOOST_TEST(warnings == 1);
  BOOST_TEST(!verify(archive, {.deep = true}).is_sound());
}

BOOST_AUTO_TEST_CASE(a_wrong_count_of_unsearched_documents_is_damage) {
  Anatomy parts(specimen().image);
  BOOST_TEST(verify(forged(parts, {}), {.deep = true}).is_sound());
  ++parts.head.facts.unsearched;
  BOOST_TEST(!verify(forged(parts, {}), {.deep = true}).is_sound());
}

BOOST_AUTO_TEST_CASE(sizes_that_the_bytes_cannot_hold_are_refused_before_they_are_allocated) {
  const auto refusal = [](const std::function<void()>& decode) -> std::string {
    try {
      decode();
    } catch (const layout::Malformed& malformed) {
      return malformed.what();
    }
    return "";
  };
  std::string packed;
  layout::put_varint(packed, layout::max_unit_size);
  BOOST_TEST(refusal([&] { core::unpack(packed + "a short frame"); }) == "a frame is too short for its size");

  layout::Head head = specimen().head;
  head.blocks.add(100, 1 << 30, false);
  BOOST_TEST(refusal([&] { layout::decode_head(layout::encode_head(head), specimen().image.size()); }) ==
             "there is no room for the blocks");

  for (const char* path : {"../secret", "/etc/passwd", "FILES/..", ""}) {
    const std::string manifest = layout::encode_manifest({.files = {{path, 1, {0}}}});
    BOOST_TEST(refusal([&] { layout::decode_manifest(manifest); }) == "the manifest has an impossible file");
  }
}

BOOST_AUTO_TEST_CASE(the_fuzz_targets_bear_their_seeds_and_some_mutations) {
  std::mt19937 random(83);
  const Files files = {
      {"a.txt", made_up_prose(1500, 1)}, {"b.html", "<p>the caf\xC3\xA9"}, {"c", {"\0\1", 2}}};
  const std::vector<std::string> images = {master_image(files, tiny_sizes()),
                                           master_image(files, tiny_sizes(IndexKind::chars))};
  for (const std::string& name : fuzz::target_names()) {
    BOOST_TEST_INFO_SCOPE(name);
    const fuzz::Target target = fuzz::make_target(name, images);
    for (const std::string& seed : target.seeds) BOOST_CHECK_NO_THROW(target.run(seed));
    for (int trial = 0; trial < 20; ++trial) {
      std::string input = target.seeds[random() % target.seeds.size()];
      input[random() % input.size()] = static_cast<char>(random());
      BOOST_CHECK_NO_THROW(target.run(input));
    }
  }
}

}  // namespace twoseek::test
