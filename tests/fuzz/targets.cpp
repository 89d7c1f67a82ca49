// What each target does with its input.
#include "tests/fuzz/targets.hpp"

#include <map>
#include <sstream>

#include "iso/locator.hpp"
#include "reader/core/damage.hpp"
#include "reader/core/placement.hpp"
#include "reader/drives/profile_json.hpp"
#include "reader/http/url.hpp"
#include "tests/fuzz/container_targets.hpp"
#include "tests/fuzz/exercise.hpp"
#include "tests/fuzz/forgery.hpp"
#include "tests/fuzz/format_targets.hpp"
#include "tests/fuzz/word_targets.hpp"
#include "twoseek/search.hpp"

namespace twoseek::fuzz {
namespace {

using Images = std::vector<std::string>;

// The table for all of Unicode would be most of the head, and would draw most mutations.
layout::FoldTable latin_part(const layout::FoldTable& table) {
  std::vector<layout::FoldTable::Run> runs;
  layout::Replacements folded;
  layout::Replacements decomposed;
  for (char32_t code = 0; code < 0x370; ++code) {
    if (code >= 0x100 && code < 0x300) continue;
    if (runs.empty() || runs.back().kind != table.classify(code))
      runs.push_back({code, table.classify(code)});
    if (!table.replacement(code).empty()) folded.add(code, table.replacement(code));
    if (!table.decomposition(code).empty()) decomposed.add(code, table.decomposition(code));
  }
  return {std::move(runs), std::move(folded), std::move(decomposed)};
}

// An image of which the input replaces some places, one after another.
class Victim {
 public:
  using Choose = Forgery::Places (*)(const Forgery&);

  Victim(const std::string& image, Choose choose)
      : forgery_(forge(image)),
        places_(choose(forgery_)),
        archive_(view_device(forgery_.bytes), heedless()),
        phrases_(phrases_in(archive_)) {}

  std::string seed() const {
    std::string input;
    for (const layout::Extent place : places_) input += forgery_.bytes.substr(place.offset, place.size);
    return input;
  }

  void run(std::string_view input, bool reopen) {
    for (const layout::Extent place : places_) {
      std::string part(input.substr(0, place.size));
      input.remove_prefix(part.size());
      part.resize(place.size);
      forgery_.bytes.replace(place.offset, place.size, part);
    }
    forgery_.reseal();
    archive_.clear_cache();
    try {
      exercise(reopen ? Archive(view_device(forgery_.bytes), heedless()) : archive_, phrases_);
    } catch (const Error&) {
      return;
    }
  }

 private:
  static Forgery forge(const std::string& image) {
    Anatomy parts(image);
    parts.head.fold = latin_part(parts.head.fold);
    return Forgery(std::move(parts), 32);
  }

  Forgery forgery_;
  Forgery::Places places_;
  Archive archive_;
  std::vector<std::string> phrases_;
};

// The input's first byte picks the victim.
Target overwriting(const Images& images, std::initializer_list<Victim::Choose> choices, bool reopen = false) {
  Target target;
  std::vector<std::shared_ptr<Victim>> victims;
  for (const std::string& image : images) {
    for (const Victim::Choose choose : choices) {
      victims.push_back(std::make_shared<Victim>(image, choose));
      target.seeds.push_back(static_cast<char>(victims.size() - 1) + victims.back()->seed());
    }
  }
  target.run = [victims, reopen](std::string_view input) {
    if (!input.empty())
      victims[static_cast<std::uint8_t>(input[0]) % victims.size()]->run(input.substr(1), reopen);
  };
  return target;
}

Target head_target(const Images& images) {
  return overwriting(images, {[](const Forgery& image) { return image.anchor_and_head; }}, true);
}

Target page_target(const Images& images) {
  return overwriting(images, {[](const Forgery& image) { return image.pages; }});
}

Target catalogue_target(const Images& images) {
  return overwriting(images, {[](const Forgery& image) { return image.tables; }});
}

Target block_target(const Images& images) {
  const Victim::Choose with_frames = [](const Forgery& image) -> Forgery::Places {
    const Forgery::Places& block = image.text_blocks.at(1);
    return {{block[1].offset - 9, block[0].end() + 4 - (block[1].offset - 9)}};
  };
  const Victim::Choose all_notes = [](const Forgery& image) {
    Forgery::Places notes;
    for (const Forgery::Places& block : image.text_blocks) notes.push_back(block[0]);
    return notes;
  };
  return overwriting(images,
                     {with_frames, all_notes, [](const Forgery& image) { return image.text_blocks.at(2); }});
}

// The input is an image from its first descriptor on.
Target iso_target(const Images& images) {
  const std::string& image = images.front();
  const std::uint64_t end = Anatomy(image).anchor.index.offset;
  return {{image.substr(0, end).substr(iso::primary_descriptor_offset)}, [](std::string_view input) {
            const std::string bytes = std::string(iso::primary_descriptor_offset, '\0').append(input);
            const iso::Read read = [&](std::uint64_t offset, std::uint64_t size) {
              return offset < bytes.size() ? bytes.substr(offset, size) : "";
            };
            iso::is_volume(read);
            try {
              std::vector<Damage> damage;
              core::find_placement(*view_device(bytes), damage);
            } catch (const Error& error) {
              if (error.kind() == Error::Kind::io) throw;
            }
            try {
              iso::find_root_file(read, layout::spare_file);
              iso::list_files(read);
            } catch (const iso::Malformed&) {
              return;
            }
          }};
}

Target expression_target(const Images& images) {
  std::vector<Archive> archives;
  for (const std::string& image : images) archives.emplace_back(view_device(image));
  const std::vector<std::string> phrases = phrases_in(archives.front());
  const std::string& word = phrases.front();
  return {{word, '"' + phrases[1] + "\" OR t* -" + word, "(the NEAR/5 (of OR " + word + ")) NOT path:*.htm",
           "caf\xC3\xA9 AND NOT (a OR \"b c*\") path:\"a b\"", '"' + phrases.back() + '"'},
          [archives](std::string_view input) {
            for (const Archive& archive : archives) {
              try {
                search(archive, input, {.limit = 2});
                continuations(archive, input, 2);
              } catch (const Error& error) {
                if (error.kind() != Error::Kind::usage) throw;
              }
            }
          }};
}

// A profile that is accepted must be one that the model can work with.
Target profile_target(const Images& /*images*/) {
  Target target;
  for (const std::string& name : drive_names()) target.seeds.push_back(to_json(drive_profile(name)));
  target.run = [](std::string_view input) {
    std::istringstream json{std::string(input)};
    DriveProfile drive;
    try {
      drive = drives::parse_profile(json, "drive.json");
    } catch (const Error&) {
      return;
    }
    to_json(drive);
    read_costs(drive);
    recommended_sizes(drive);
    DriveModel model(drive);
    const ByteRange ranges[] = {{0, 2048}, {4096, 100'000}, {600'000'000, 1}, {100'000'000'000, 1 << 20}};
    for (const ByteRange range : ranges) model.read(range);
    model.idle(0.5);
    const double seconds = model.read(ranges).seconds();
    layout::require(seconds >= 0 && seconds < std::numeric_limits<double>::infinity(), "an impossible time");
  };
  return target;
}

// Whatever is typed, a message shows no query, and a request has no space in its path.
Target url_target(const Images& /*images*/) {
  return {{"me:a/b@example.org:8080/my disc/START.HTM?key=1#q=fox", "[::1]/%C3%A9.iso"},
          [](std::string_view input) {
            const devices::Url url("http://" + std::string(input));
            layout::require(url.redacted().find_first_of("?#") == std::string::npos, "a query is shown");
            const std::string request = url.parent().child(input).for_request();
            layout::require(request.find(' ', request.find('/', 7)) == std::string::npos, "a space is sent");
          }};
}

const std::map<std::string_view, Target (*)(const Images&)>& makers() {
  static const std::map<std::string_view, Target (*)(const Images&)> all = {{"iso", iso_target},
                                                                            {"head", head_target},
                                                                            {"page", page_target},
                                                                            {"block", block_target},
                                                                            {"catalogue", catalogue_target},
                                                                            {"expression", expression_target},
                                                                            {"profile", profile_target},
                                                                            {"loose", loose_target},
                                                                            {"word_list", word_list_target},
                                                                            {"url", url_target},
                                                                            {"rtf", rtf_target},
                                                                            {"mail", mail_target},
                                                                            {"warc", warc_target},
                                                                            {"outlook", outlook_target},
                                                                            {"text", text_target},
                                                                            {"number", number_target},
                                                                            {"office", office_target},
                                                                            {"pdf", pdf_target}};
  return all;
}

}  // namespace

std::vector<std::string> target_names() {
  std::vector<std::string> names;
  for (const auto& maker : makers()) names.emplace_back(maker.first);
  return names;
}

Target make_target(std::string_view name, const Images& images) { return makers().at(name)(images); }

}  // namespace twoseek::fuzz
