// Ranked search: parse, select on each disc, rank them all together, then read the results of one page.
#include "twoseek/search.hpp"

#include <algorithm>
#include <memory>

#include "reader/search/expansion.hpp"
#include "reader/search/result_reader.hpp"

namespace twoseek {
namespace {

// An implied phrase that occurs this often says little about a document, and its leaves fill several pages.
constexpr std::uint64_t common_phrase_count = 50'000;

// With fewer documents that have all the words, a loose search tries the spellings that cost more reads.
constexpr std::uint64_t enough_documents = 10;

// The most forms of one term in SearchResults::phrases.
constexpr std::size_t most_marked_forms = 32;

// The most results whose text is fetched together.
constexpr std::size_t most_in_batch = 256;

// Its parts point into one another, so it is never moved.
class Search {
 public:
  Search(const Archive& archive, std::string_view typed, const SearchOptions& options, bool one_at_a_time)
      : set_(core::DiscSet::of(archive)), meter_(options.on_progress), loose_(options.loose) {
    if (loose_) {
      find_loosely(typed, options);
    } else {
      query_.expression = query::parse_expression(set_->disc(0).head(), typed);
      keep_within(options.path_globs);
      select();
    }
    describe_terms();
    if (found_.total == 0 && found_.absent.empty() && !meter_.stopped()) {
      // The caller's own globs were not typed.
      const query::Node& root = query_.expression.root;
      note_absent_paths(options.path_globs.empty() ? root : root.children.front());
    }
    const bool together = !one_at_a_time || set_->disc(0).costs().parallel;
    if (options.offset < found_.total && options.limit > 0) rank(options, together ? most_in_batch : 1);
    found_.stopped = meter_.stopped();
  }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  const SearchResults& found() const { return found_; }
  std::optional<SearchResult> next() { return results_ ? results_->next() : std::nullopt; }

 private:
  const std::vector<query::Term>& terms() const { return query_.expression.terms; }

  void keep_within(const std::vector<std::string>& globs) {
    using query::Node;
    if (globs.empty()) return;
    Node paths{Node::Kind::any};
    for (const std::string& glob : globs) paths.children.push_back({.kind = Node::Kind::path, .glob = glob});
    query_.expression.root = {Node::Kind::all, {query_.expression.root, paths}};
  }

  void find_loosely(std::string_view typed, const SearchOptions& options) {
    query::Lexicon lexicon(*set_, meter_);
    query_ = query::parse_loosely(lexicon.head(), typed,
                                  [&](const std::string& word) { return lexicon.is_stop_word(word); });
    keep_within(options.path_globs);
    query::Expansion expansion(lexicon, query_, options.correct);
    select();
    if (found_.complete < enough_documents && !meter_.stopped() && expansion.widen()) select();
    found_.corrected = expansion.corrected(typed);
    found_.suggestion = expansion.suggestion(typed);
  }

  std::uint64_t estimate(std::size_t term) const {
    std::uint64_t total = 0;
    for (const query::DiscMatches& disc : discs_) total += disc.postings.estimate(term);
    return total;
  }

  void select() {
    discs_.clear();
    discs_.reserve(set_->size());
    for (std::size_t disc = 0; disc < set_->size(); ++disc)
      discs_.push_back({query::Postings(set_->disc(disc), terms(), meter_)});
    for (std::size_t term = 0; term < terms().size(); ++term) {
      if (!terms()[term].implied || terms()[term].typed.size() == 1 || estimate(term) < common_phrase_count)
        continue;
      for (query::DiscMatches& disc : discs_) disc.postings.drop(term);
    }
    found_.total = found_.complete = 0;
    for (query::DiscMatches& disc : discs_) {
      disc.selection =
          (loose_ ? query::select_loosely : query::select_documents)(disc.postings, query_.expression.root);
      found_.total += disc.selection.documents.size();
      found_.complete += disc.selection.complete.size();
    }
  }

  void describe_terms() {
    for (std::size_t number = 0; number < terms().size(); ++number) {
      const query::Term& term = terms()[number];
      if (!term.wanted || term.implied) continue;
      for (std::size_t i = 0; i < std::min(term.forms.size(), most_marked_forms); ++i) {
        if (std::find(found_.phrases.begin(), found_.phrases.end(), term.forms[i]) == found_.phrases.end())
          found_.phrases.push_back(term.forms[i]);
      }
      const bool named =
          loose_ && std::any_of(discs_.begin(), discs_.end(), [&](const query::DiscMatches& disc) {
            return !disc.selection.names.by_term[number].empty();
          });
      if (!named && estimate(number) == 0) found_.absent.push_back(term.typed);
    }
  }

  void note_absent_paths(const query::Node& node) {
    using Kind = query::Node::Kind;
    if (node.kind == Kind::not_op) return;
    if (node.kind == Kind::path && !set_->has_path(node.glob, true) && !set_->has_path(node.glob, false))
      found_.absent.push_back("path:" + node.glob);
    for (const query::Node& child : node.children) note_absent_paths(child);
  }

  void rank(const SearchOptions& options, std::size_t batch) {
    std::vector<double> weights = query::term_weights(discs_, loose_);
    std::vector<query::Scored> best = query::rank(
        discs_, weights, loose_, options.offset + std::min(options.limit, found_.total - options.offset));
    best.erase(best.begin(), best.begin() + options.offset);
    results_.emplace(*set_, discs_, std::move(weights), std::move(best), batch);
  }

  std::shared_ptr<const core::DiscSet> set_;
  query::Meter meter_;
  bool loose_;
  query::LooseQuery query_;
  std::vector<query::DiscMatches> discs_;
  SearchResults found_;
  std::optional<query::ResultReader> results_;
};

}  // namespace

SearchResults search(const Archive& archive, std::string_view expression, const SearchOptions& options) {
  Search work(archive, expression, options, false);
  SearchResults found = work.found();
  while (std::optional<SearchResult> result = work.next()) found.results.push_back(std::move(*result));
  return found;
}

SearchStream stream_search(const Archive& archive, std::string_view expression,
                           const SearchOptions& options) {
  const auto work = std::make_shared<Search>(archive, expression, options, true);
  return {work->found(), Sequence<SearchResult>([work] { return work->next(); })};
}

}  // namespace twoseek
