// A pattern's hits and counts, through the discs of a set in turn.
#include "twoseek/regex.hpp"

#include "reader/core/disc_set.hpp"
#include "reader/core/hit_maker.hpp"
#include "reader/regex/line_reader.hpp"

namespace twoseek {
namespace {

// Decompressing and matching a simple pattern, in stored bytes.
constexpr double scanned_bytes_per_second = 100e6;

std::uint64_t stored_bytes(const core::Disc& disc, const std::vector<core::Piece>& pieces) {
  std::uint64_t bytes = 0;
  for (const core::Unit& block : core::blocks_of(disc, pieces)) bytes += block.extent.size;
  return bytes;
}

// Goes through the lines that may match. Matchers and hit makers point into it, so it is never moved.
class LineWalk {
 public:
  LineWalk(const Archive& archive, std::string_view pattern, const RegexOptions& options)
      : discs_(core::DiscSet::of(archive)),
        pattern_(pattern, options.ignore_case, discs_->disc(0).head().facts.mode) {
    ScanEstimate scan;
    for (std::size_t number = 0; number < discs_->size() && options.limit > 0; ++number) {
      const core::Disc& disc = discs_->disc(number);
      regex::Narrowed narrowed = regex::narrow_by_literals(disc, pattern_);
      core::Candidates candidates{std::move(narrowed.pieces)};
      core::narrow(disc, {.path_glob = options.path_glob}, candidates);
      narrowed.pieces = std::move(candidates.pieces);
      if (narrowed.keys.empty()) scan.bytes += stored_bytes(disc, narrowed.pieces);
      readers_.emplace_back(disc, std::move(narrowed));
    }
    const auto bytes = static_cast<double>(scan.bytes);
    scan.seconds = bytes / discs_->disc(0).costs().bytes_per_second + bytes / scanned_bytes_per_second;
    if (scan.bytes > 0 && options.on_scan) options.on_scan(scan);
  }

  // Moves to the next lines, which are then matched by next_match().
  bool advance() {
    matcher_.reset();
    while (disc_ < readers_.size() && !(lines_ = readers_[disc_].next())) ++disc_;
    if (!lines_) return false;
    matcher_.emplace(pattern_, discs_->disc(disc_).head().fold, lines_->text);
    return true;
  }

  const regex::Lines& lines() const { return *lines_; }
  DocumentId document() const { return discs_->id(disc_, lines_->entry); }

  std::optional<core::Match> next_match() {
    const std::optional<core::Match> found = matcher_ ? matcher_->next() : std::nullopt;
    if (!found) return std::nullopt;
    return core::Match{lines_->note.offset + found->start, lines_->note.offset + found->end};
  }

 private:
  std::shared_ptr<const core::DiscSet> discs_;
  regex::Pattern pattern_;
  std::vector<regex::LineReader> readers_;
  std::size_t disc_ = 0;
  std::optional<regex::Lines> lines_;
  std::optional<regex::Matcher> matcher_;
};

struct PatternHits {
  bool operator()(Hit& hit) {
    while (wanted > 0) {
      if (const std::optional<core::Match> match = walk->next_match()) {
        if (!maker) maker.emplace(walk->lines().text, walk->lines().note, walk->document());
        --wanted;
        maker->make(*match, hit);
        return true;
      }
      maker.reset();
      if (!walk->advance()) break;
    }
    return false;
  }

  std::shared_ptr<LineWalk> walk;
  std::uint64_t wanted;
  std::optional<core::HitMaker> maker;
};

// A document whose count is lost to damage is left out.
struct PatternCounts {
  std::optional<DocumentCount> operator()() {
    if (!has_lines) has_lines = wanted > 0 && walk->advance();
    while (has_lines) {
      DocumentCount found{walk->document()};
      bool lost = false;
      while (has_lines && walk->document() == found.document) {
        lost = lost || walk->lines().lost;
        for (; !lost && found.count < wanted && walk->next_match(); ++found.count) {
          if (found.count == 0) found.path = walk->lines().note.path;
        }
        has_lines = found.count < wanted && walk->advance();
      }
      if (lost || found.count == 0) continue;
      wanted -= found.count;
      return found;
    }
    return std::nullopt;
  }

  std::shared_ptr<LineWalk> walk;
  std::uint64_t wanted;
  bool has_lines = false;
};

}  // namespace

Sequence<Hit> regex_hits(const Archive& archive, std::string_view pattern, const RegexOptions& options) {
  return Sequence<Hit>(PatternHits{std::make_shared<LineWalk>(archive, pattern, options), options.limit});
}

Sequence<DocumentCount> regex_documents(const Archive& archive, std::string_view pattern,
                                        const RegexOptions& options) {
  return Sequence<DocumentCount>(
      PatternCounts{std::make_shared<LineWalk>(archive, pattern, options), options.limit});
}

}  // namespace twoseek
