// An HTML page of text, tables and plots that needs no other file, no network and no script.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace twoseek::plots {

// Everything is taken as plain text, except a figure's `svg`.
class Report {
 public:
  explicit Report(std::string_view title);

  void heading(std::string_view text);
  void paragraph(std::string_view text);
  // The first row is the header. `alignment` has 'l' or 'r' for each column; those past its end are 'l'.
  void table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment = {});
  void figure(std::string_view svg, std::string_view caption);

  std::string html() const { return markup_ + "</body>\n</html>\n"; }

 private:
  std::string markup_;
};

}  // namespace twoseek::plots
