// Seeded faults. Every answer must be right, or be flagged and hold nothing that is wrong.
// TWOSEEK_FAULTS sets the number of trials.
#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <set>

#include "iso/locator.hpp"
#include "tests/damage/specimen.hpp"
#include "twoseek/search.hpp"
#include "twoseek/verify.hpp"

namespace twoseek::test {
namespace {

// An answer as lines, so that all kinds compare alike.
using Answer = std::vector<std::string>;
using std::to_string;

struct Question {
  std::string name;
  std::function<Answer(const Archive&)> ask;
  Answer right;
  std::size_t limit = unlimited;  // a whole answer is this much of `right`
};

Answer lines_for(const std::vector<Found>& hits) {
  Answer lines;
  for (const Found& hit : hits) {
    lines.push_back(hit.path + ':' + to_string(hit.line) + ':' + to_string(hit.offset) + '+' +
                    to_string(hit.length));
  }
  return lines;
}

void add_phrase_questions(const Specimen& disc, const std::string& phrase, std::vector<Question>& questions) {
  const std::vector<Found> hits = disc.model.find(phrase);
  std::map<std::string, int> counts;
  for (const Found& hit : hits) ++counts[hit.path];
  Answer documents;
  for (const auto& [path, count] : counts) documents.push_back(path + ':' + to_string(count));

  const auto count = [=](const Archive& archive) { return Answer{to_string(archive.count(phrase))}; };
  questions.push_back({"count " + phrase, count, {to_string(hits.size())}});
  for (const std::uint64_t limit : {std::uint64_t{3}, unlimited}) {
    const auto find = [=](const Archive& archive) {
      return lines_for(found_by(archive, phrase, {.limit = limit}));
    };
    questions.push_back({"hits " + phrase, find, lines_for(hits), limit});
  }
  const auto list = [=](const Archive& archive) {
    Answer lines;
    for (const DocumentCount& found : archive.documents(phrase))
      lines.push_back(found.path + ':' + to_string(found.count));
    return lines;
  };
  questions.push_back({"documents " + phrase, list, documents});
}

// The search suite holds these against brute force, so here the sound image gives the right answers.
void add_search_questions(const Archive& sound, const std::string& phrase, std::vector<Question>& questions) {
  const std::string quoted = '"' + phrase + '"';
  for (const std::string& expression : {quoted + " OR zebra", "the -" + quoted, quoted + " NEAR/9 the"}) {
    const auto ask = [=](const Archive& archive) {
      Answer paths;
      for (const SearchResult& result : search(archive, expression, {.limit = 100}).results)
        paths.push_back(result.path);
      return paths;
    };
    questions.push_back({"search " + expression, ask, ask(sound)});
  }
  const auto next = [=](const Archive& archive, std::uint64_t limit) {
    Answer lines;
    for (const Continuation& way : continuations(archive, phrase, limit))
      lines.push_back(way.text + ':' + to_string(way.count));
    return lines;
  };
  questions.push_back(
      {"next " + phrase, [=](const Archive& archive) { return next(archive, 10'000); }, next(sound, 10'000)});
}

void add_document_questions(const Specimen& disc, const Archive& sound, std::vector<Question>& questions) {
  Answer paths;
  for (const Document& document : sound.list()) {
    paths.push_back(document.path);
    const std::string& original = disc.originals.at(document.path);
    const ByteRange part{document.size / 3, 700};
    questions.push_back({"read " + document.path,
                         [=](const Archive& archive) { return Answer{archive.read(document)}; },
                         {original}});
    questions.push_back({"read part of " + document.path,
                         [=](const Archive& archive) { return Answer{archive.read(document, part)}; },
                         {original.substr(part.offset, part.size)}});
  }
  const auto list = [](const Archive& archive) {
    Answer lines;
    for (const Document& document : archive.list()) lines.push_back(document.path);
    return lines;
  };
  questions.push_back({"list", list, paths});
}

struct Examination {
  explicit Examination(IndexKind index) : disc(specimen(index)) {
    const Archive sound(memory_device(disc.image));
    std::mt19937 random(84);
    for (int i = 0; i < 24; ++i) {
      const std::string phrase = disc.model.random_phrase(random, i % 6 == 0 ? 150 : 1 + i % 4);
      add_phrase_questions(disc, phrase, questions);
    }
    for (const char* phrase : {"red", "the fox", "otter red", "quay", "w1*"})
      add_search_questions(sound, phrase, questions);
    add_document_questions(disc, sound, questions);
    const iso::Read read = [&](std::uint64_t offset, std::uint64_t size) {
      return disc.image.substr(offset, size);
    };
    for (const iso::File& file : iso::list_files(read))
      covered.push_back({file.extent.offset, file.extent.size});
    covered.push_back(disc.volume());
  }

  const Specimen& disc;
  std::vector<Question> questions;
  std::vector<layout::Extent> covered;  // what verify() must watch over
};

struct Score {
  int faults = 0;
  int unopened = 0;
  int right = 0;
  int flagged = 0;
};

class Trial {
 public:
  Trial(const Examination& examination, unsigned seed, Score& score)
      : examination_(examination), disc_(examination.disc), random_(seed), score_(score) {
    device_->random.seed(seed);
    for (unsigned left = 1 + random_() % 3; left > 0; --left, ++score_.faults) add_fault();
    device_->bytes.resize(std::min(device_->bytes.size(), cut_));
  }

  void run(bool with_handler) {
    OpenOptions options{
        .costs = ReadCosts{.seek_seconds = random_() % 2 == 0 ? 0 : 0.01, .parallel = random_() % 4 == 0}};
    if (with_handler)
      options.on_damage = [this](const Damage& damage) { flagged_ = flagged_ || damage.incomplete; };
    std::optional<Archive> archive;
    if (!survives([&] { archive.emplace(device_, options); })) {
      ++score_.unopened;
      const bool both_heads = is_harmed(disc_.front(disc_.anchor.index)) && is_harmed(disc_.anchor.spare);
      BOOST_TEST((both_heads || is_flaky() || cut_ < disc_.anchor.documents.end() ||
                  (is_harmed(disc_.volume()) && is_harmed(disc_.front(disc_.anchor.index)))));
      return;
    }
    device_->requests.clear();
    for (int i = 0; i < 12; ++i) {
      ask(*archive, examination_.questions[random_() % examination_.questions.size()]);
      check_retries();
    }
    std::set<std::string> incomplete;
    survives([&] { incomplete = extract(*archive); });
    check_retries();
    if (!is_flaky()) check_verdict(verify(*archive), incomplete, with_handler);
  }

 private:
  void add_fault() {
    const layout::Anchor& anchor = disc_.anchor;
    const layout::Extent areas[] = {disc_.volume(), disc_.front(anchor.index), disc_.pages(),
                                    disc_.pages(),  anchor.documents,          anchor.documents,
                                    anchor.spare,   {0, anchor.spare.end()}};
    const layout::Extent area = areas[random_() % std::size(areas)];
    const std::uint64_t at = area.offset + random_() % area.size;
    const layout::Extent run{at - at % sector, sector * (random_() % 4 == 0 ? 1 + random_() % 8 : 1)};
    std::string& bytes = device_->bytes;
    const unsigned kind = random_() % 16;
    if (kind < 4) {
      bytes[at] ^= static_cast<char>(1 << random_() % 8);
    } else if (kind < 7) {
      bytes.replace(run.offset, run.size, run.size, '\0');
    } else if (kind < 11) {
      device_->unreadable.push_back(run);
    } else if (kind == 11) {
      bytes.replace(run.offset, run.size, disc_.image, run.offset + sector, run.size);
    } else if (kind == 12) {
      const std::uint64_t in_tables = 1 + random_() % disc_.head.directory.tables_size();
      for (const layout::Extent file : {anchor.index, anchor.spare})
        bytes[disc_.front(file).end() - in_tables] ^= 1;
    } else if (kind == 13) {
      cut_ = at;
    } else {
      (kind == 14 ? device_->short_percent : device_->garbled_percent) = 10 + random_() % 50;
    }
  }

  bool is_flaky() const { return device_->short_percent + device_->garbled_percent > 0; }

  bool is_harmed(layout::Extent extent) const {
    return extent.end() > cut_ || device_->is_unreadable({extent.offset, extent.size}) ||
           device_->bytes.compare(extent.offset, extent.size, disc_.image, extent.offset, extent.size) != 0;
  }

  // With nothing left to know it by, an image is not one.
  static bool survives(const std::function<void()>& work) {
    try {
      work();
      return true;
    } catch (const Error& error) {
      BOOST_TEST((error.kind() == Error::Kind::damaged || error.kind() == Error::Kind::not_an_image),
                 error.what());
      return false;
    }
  }

  void ask(const Archive& archive, const Question& question) {
    flagged_ = false;
    Answer answer;
    if (survives([&] { answer = question.ask(archive); }) && !flagged_) {
      ++score_.right;
      const auto whole = std::span(question.right).first(std::min(question.limit, question.right.size()));
      BOOST_TEST(std::ranges::equal(answer, whole), "wrong and not flagged: " << question.name);
      return;
    }
    ++score_.flagged;
    const std::set<std::string> right(question.right.begin(), question.right.end());
    for (const std::string& line : answer)
      BOOST_TEST(right.contains(line), question.name << " gave " << line);
    const bool needs_pages = question.name.starts_with("next") && is_harmed(disc_.pages());
    const bool tables_lost = is_harmed(disc_.front(disc_.anchor.index)) && is_harmed(disc_.anchor.spare);
    BOOST_TEST((is_harmed(disc_.anchor.documents) || tables_lost || needs_pages || is_flaky()),
               "needless loss: " << question.name);
  }

  // Returns the documents that cannot be saved whole.
  std::set<std::string> extract(const Archive& archive) const {
    std::set<std::string> incomplete;
    for (const Document& document : archive.list()) {
      const std::string& original = disc_.originals.at(document.path);
      std::uint64_t saved = 0;
      for (const auto& [offset, bytes] : surviving_parts(archive, document)) {
        BOOST_TEST(original.compare(offset, bytes.size(), bytes) == 0, "wrong bytes of " << document.path);
        saved += bytes.size();
      }
      if (saved != original.size()) incomplete.insert(document.path);
    }
    return incomplete;
  }

  // A unit is tried in its batch, and then twice alone.
  void check_retries() const {
    std::map<std::pair<std::uint64_t, std::uint64_t>, int> tries;
    for (const ByteRange range : std::exchange(device_->requests, {})) {
      if (!device_->is_unreadable(range)) continue;
      BOOST_TEST((++tries[{range.offset, range.size}] <= 3),
                 "bytes at " << range.offset << " were tried too often");
    }
  }

  void check_verdict(const Verdict& verdict, const std::set<std::string>& incomplete, bool all_listed) const {
    bool harmed = false;
    for (const layout::Extent extent : examination_.covered) {
      for (std::uint64_t at = extent.offset; at < extent.end(); at += sector) {
        if (!is_harmed({at, std::min(sector, extent.end() - at)})) continue;
        harmed = true;
        const auto names_it = [&](const Fault& fault) {
          return fault.first_sector <= at / sector && at / sector <= fault.last_sector;
        };
        BOOST_TEST(std::ranges::any_of(verdict.faults, names_it), "verify missed sector " << at / sector);
      }
    }
    BOOST_TEST(verdict.is_sound() == !harmed);
    std::set<std::string> named;
    for (const Casualty& casualty : verdict.casualties) {
      if (casualty.original) named.insert(casualty.path);
    }
    if (all_listed || verdict.unlisted == 0) BOOST_CHECK(named == incomplete);
  }

  const Examination& examination_;
  const Specimen& disc_;
  std::mt19937 random_;
  Score& score_;
  std::shared_ptr<FailingDevice> device_ = std::make_shared<FailingDevice>(disc_.image);
  std::size_t cut_ = unlimited;
  bool flagged_ = false;
};

}  // namespace

BOOST_AUTO_TEST_CASE(seeded_faults_give_no_wrong_answer) {
  const char* wanted = std::getenv("TWOSEEK_FAULTS");
  const unsigned trials = wanted != nullptr ? std::stoul(wanted) : 200;
  const Examination examinations[] = {Examination(IndexKind::words), Examination(IndexKind::chars)};
  Score score;
  for (unsigned seed = 0; seed < trials; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    Trial(examinations[seed % 3 / 2], seed, score).run(seed % 4 != 0);
  }
  BOOST_TEST_MESSAGE(trials << " trials with " << score.faults << " faults: " << score.unopened
                            << " did not open; " << score.right << " answers were right and " << score.flagged
                            << " flagged");
  BOOST_TEST(score.right > score.flagged);
  BOOST_TEST(score.flagged > 0);
}

}  // namespace twoseek::test
