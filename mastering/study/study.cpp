// The course of a study: twoseek's images first, which give the queries and the answers, then the others.
#include "mastering/study/study.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "layout/utf8.hpp"
#include "mastering/study/builders.hpp"
#include "mastering/study/memory.hpp"
#include "reader/simulate/sample.hpp"

namespace twoseek::study {
namespace {

struct Rival {
  const char* name;
  const char* description;
  Structure (*build)(const SortedText&, const TreeOptions&);
  Placement placement = Placement::unaligned;
  bool truncates = false;
};

template <Structure (*build)(const SortedText&, std::uint64_t)>
Structure by_size_alone(const SortedText& sorted, const TreeOptions& tree) {
  return build(sorted, tree.page_size);
}

constexpr std::array<Rival, 9> rivals{{
    {"cpt", "Clark and Munro's Compact Pat Tree of 1996, with full offsets and pages back to back",
     build_cpt},
    {"cpt-truncated", "The same with the low bits of each offset dropped", build_cpt, Placement::unaligned,
     true},
    {"cpt-aligned", "The 1996 tree with each page in a physical page of its own", build_cpt,
     Placement::aligned},
    {"cpt-packed", "The 1996 tree with pages packed into physical ones, first fit", build_cpt,
     Placement::packed},
    {"cpt-sa", "Herrera and Navarro's CPT-SA: parentheses, packed pages, and the suffix array apart",
     build_cpt_sa, Placement::packed},
    {"string-btree", "A static String B-tree with a compact Patricia tree in each node",
     by_size_alone<build_string_btree>},
    {"suffix-array", "A plain suffix array with binary search", by_size_alone<build_suffix_array>},
    {"level-order", "The whole Pat tree in level order, walked by rank, with Clark's select directory",
     by_size_alone<build_level_order>},
    {"compact-trie", "Clark's compact trie over the distinct words, above a suffix array for longer phrases",
     by_size_alone<build_compact_trie>},
}};

// A phrase with the last character of another in the place of its own. Few of these occur.
std::string near_miss(std::string_view phrase, std::string_view other) {
  const auto last = [](std::string_view text) { return layout::character_start(text, text.size() - 1); };
  return std::string(phrase.substr(0, last(phrase))).append(other.substr(last(other)));
}

class Course {
 public:
  Course(const mastering::Sources& sources, const StudyOptions& options)
      : sources_(sources), options_(options) {
    for (const Subject& subject : subjects())
      builds_ += options_.wants(subject.name) ? options.page_sizes.size() : 0;
  }

  Study run() && {
    const mastering::MasterOptions& image = options_.image;
    const mastering::Resources& resources = image.resources;
    const auto progress = std::bind_front(&StudyOptions::show, &options_);
    const Text text = fold_text(sources_, {image.text, resources.temp, image.warn, progress});
    const bool any_rival =
        std::ranges::any_of(rivals, [this](const Rival& rival) { return options_.wants(rival.name); });
    if (any_rival) require_memory(usual_memory(text.size(), text.points), resources.memory);
    study_.points = text.points;
    study_.symbol_bits = text.symbol_bits;

    try_images();
    if (!any_rival) return std::move(study_);
    const SortedText sorted(text, resources.memory, progress);
    study_.skips = sorted.skips;
    for (const Rival& rival : rivals) {
      if (options_.wants(rival.name)) try_rival(rival, sorted);
    }
    return std::move(study_);
  }

 private:
  void try_images() {
    for (const std::uint64_t page_size : options_.page_sizes) {
      const Structure structure = build_image(sources_, options_.image_with(page_size));
      if (questions_.empty()) set_questions(Archive(structure.device));
      if (!options_.wants(our_name)) return;
      add_result(our_name, page_size, structure);
    }
  }

  void set_questions(const Archive& archive) {
    questions_ = questions_for(archive, options_);
    study_.label = archive.info().label;
    study_.source_bytes = archive.info().searched_bytes;
    study_.timed_queries = std::ranges::count_if(questions_, &Question::timed);
    study_.checked_queries = questions_.size();
  }

  void try_rival(const Rival& rival, const SortedText& sorted) {
    for (const std::uint64_t page_size : options_.page_sizes) {
      options_.show(title_of(rival.name, page_size), study_.results.size(), builds_);
      const TreeOptions tree{page_size, rival.placement, options_.skip_bits,
                             rival.truncates ? options_.truncated_bits : 0};
      add_result(rival.name, page_size, rival.build(sorted, tree));
    }
  }

  void add_result(const char* name, std::uint64_t page_size, const Structure& structure) {
    study_.results.push_back({name, page_size, structure.sizes, structure.device->size(),
                              run_trial(structure, title_of(name, page_size), questions_, options_.drives)});
  }

  const mastering::Sources& sources_;
  const StudyOptions& options_;
  std::uint64_t builds_ = 0;
  std::vector<Question> questions_;
  Study study_;
};

}  // namespace

bool StudyOptions::wants(std::string_view structure) const {
  return structures.empty() || std::ranges::count(structures, structure) > 0;
}

void StudyOptions::show(std::string_view stage, std::uint64_t done, std::uint64_t total) const {
  if (image.progress) image.progress(stage, done, total);
}

mastering::MasterOptions StudyOptions::image_with(std::uint64_t page_size) const {
  mastering::MasterOptions options = image;
  options.page_size = page_size;
  options.warn = {};
  options.progress = [this, page_size](std::string_view stage, std::uint64_t done, std::uint64_t total) {
    show(fmt::format("{}: {}", title_of(our_name, page_size), stage), done, total);
  };
  return options;
}

std::string title_of(std::string_view structure, std::uint64_t page_size) {
  return fmt::format("{} with pages of {} bytes", structure, page_size);
}

std::vector<Question> questions_for(const Archive& archive, const StudyOptions& options) {
  std::vector<Question> questions;
  const auto ask = [&](const Query& query, bool timed) {
    questions.push_back({query, archive.count(query.typed), timed});
  };
  const auto ask_if_fit = [&](std::string phrase, bool timed) {
    try {
      ask(make_query(archive.info().index, std::move(phrase)), timed);
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::usage) throw;  // folding may leave nothing, or too much
    }
  };
  for (const Query& query : options.queries) ask(query, true);
  if (questions.empty()) {
    for (std::string& phrase : simulate::sample_phrases(archive, options.sample, options.seed)) {
      ask_if_fit(std::move(phrase), true);
    }
  }
  if (questions.empty())
    throw Error(Error::Kind::usage, "the phrases drawn are too long; give some with --queries");
  for (std::size_t i = 0, timed = questions.size(); i < timed; ++i) {
    ask_if_fit(near_miss(questions[i].query.typed, questions[(i + 1) % timed].query.typed), false);
  }
  return questions;
}

std::vector<Subject> subjects() {
  std::vector<Subject> all{{our_name, "This project's image, mastered and read as any other"}};
  for (const Rival& rival : rivals) all.push_back({rival.name, rival.description});
  return all;
}

Study run_study(const mastering::Sources& sources, const StudyOptions& options) {
  return Course(sources, options).run();
}

}  // namespace twoseek::study
