// Turns the elements and text of any markup into lines of plain text.
#include "mastering/extract/markup/renderer.hpp"

#include <vector>

#include "mastering/extract/title.hpp"
#include "mastering/unpack/ascii.hpp"

namespace twoseek::mastering {
namespace {

class Renderer final : public MarkupHandler {
 public:
  Renderer(const Dialect& dialect, TextWriter& out)
      : dialect_(dialect),
        body_(out),
        notes_(out.temp()),
        open_{dialect.rules().text_anywhere ? holds_text : in_line} {}

  void open(std::string_view name, const Attributes& /*attributes*/) override {
    if (just_closed_ && dialect_.rules().siblings_apart) out().break_word();
    just_closed_ = false;
    const unsigned inherited = open_.back() & ~(breaks_word | breaks_line);
    open_.push_back(inherited | dialect_.role_of(name));
    mark_edge();
  }

  void close() override {
    mark_edge();
    open_.pop_back();
    just_closed_ = true;
    if (!title_.empty() && !within(is_title)) title_done_ = true;
  }

  void text(std::string_view text) override {
    just_closed_ = false;
    if (within(hides) || !within(holds_text)) return;
    if (within(is_title) && !within(has_own_titles) && !title_done_ && title_.size() < 4096) title_ += text;
    if (within(keeps_space)) {
      out().add_verbatim(text);
    } else {
      out().add_words(text);
    }
  }

  // Returns the title.
  std::string finish() {
    body_.break_line();
    notes_.finish().copy_to([&](std::string_view part) { body_.add_verbatim(part); });
    return tidy_title(title_);
  }

 private:
  bool within(Role role) const { return (open_.back() & role) != 0; }
  TextWriter& out() { return within(is_note) ? notes_ : body_; }

  void mark_edge() {
    if (within(hides)) return;
    if (within(breaks_line)) out().break_line();
    if (within(breaks_word)) out().break_word();
  }

  const Dialect& dialect_;
  TextWriter& body_;
  TextWriter notes_;
  std::vector<unsigned> open_;  // each element's roles with those that it inherits
  bool just_closed_ = false;
  std::string title_;
  bool title_done_ = false;
};

}  // namespace

Dialect::Dialect(Rules rules, std::initializer_list<std::pair<unsigned, std::string_view>> roles)
    : rules_(rules) {
  for (auto [role, names] : roles) {
    for (; !names.empty(); names = ascii::after(names, " ")) roles_[names.substr(0, names.find(' '))] |= role;
  }
}

unsigned Dialect::role_of(std::string_view name) const {
  const auto found = roles_.find(name);
  return found == roles_.end() ? rules_.other_elements : found->second;
}

std::string render(const Spool& markup, Syntax syntax, const Dialect& dialect, Budget& budget,
                   TextWriter& out) {
  Renderer renderer(dialect, out);
  parse_markup(markup, syntax, budget, renderer);
  return renderer.finish();
}

}  // namespace twoseek::mastering
