// An HTML page of text, tables and plots that needs no other file, no network and no script.
#include "reader/plots/report.hpp"

#include "reader/plots/svg.hpp"

namespace twoseek::plots {
namespace {

constexpr std::string_view prologue = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 58rem;
       margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1 { font-size: 1.7rem; line-height: 1.2 }
h2 { font-size: 1.25rem; margin-top: 2.5rem; border-bottom: 1px solid #ccc }
.table { overflow-x: auto; margin: 1rem 0 }
table { border-collapse: collapse; font-size: .85rem; font-variant-numeric: tabular-nums }
th, td { padding: .2rem .55rem; text-align: left; white-space: nowrap; border-bottom: 1px solid #e4e4e4 }
th { border-bottom-color: #888 }
.r { text-align: right }
figure { margin: 1.5rem 0; break-inside: avoid }
figcaption { font-size: .9rem; color: #555; max-width: 760px }
svg { max-width: 100%; height: auto }
@media screen and (prefers-color-scheme: dark) {
  :root { color-scheme: dark }
  body { color: #ddd; background: #1a1a1a }
  h2, td { border-bottom-color: #3c3c3c }
  figcaption { color: #aaa }
  svg { filter: invert(.9) hue-rotate(180deg) }
}
</style>
)";

std::string element(const std::string& tag, std::string_view text, std::string_view attributes = {}) {
  return "<" + tag + std::string(attributes) + ">" + escaped(text) + "</" + tag + ">";
}

}  // namespace

Report::Report(std::string_view title) : markup_(prologue) {
  markup_ += element("title", title) + "\n</head>\n<body>\n" + element("h1", title) + '\n';
}

void Report::heading(std::string_view text) { markup_ += element("h2", text) + '\n'; }

void Report::paragraph(std::string_view text) { markup_ += element("p", text) + '\n'; }

void Report::table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment) {
  markup_ += "<div class=\"table\"><table>\n";
  for (const auto& row : rows) {
    markup_ += "<tr>";
    for (std::size_t column = 0; column < row.size(); ++column) {
      const bool right = column < alignment.size() && alignment[column] == 'r';
      markup_ += element(&row == &rows.front() ? "th" : "td", row[column], right ? " class=\"r\"" : "");
    }
    markup_ += "</tr>\n";
  }
  markup_ += "</table></div>\n";
}

void Report::figure(std::string_view svg, std::string_view caption) {
  markup_.append("<figure>\n").append(svg).append(element("figcaption", caption)).append("\n</figure>\n");
}

}  // namespace twoseek::plots
