"""Fills the marked sections of the pages that show figures, and leaves the rest as it was written."""
from collections.abc import Callable
from pathlib import Path

import comparison_report
import mount
import ranked_report
import scale_report
import targets
import website
from markdown import provenance
from programs import ROOT, Failure
from results import Missing, Results

README = ROOT / "README.md"
REPORT = ROOT / "docs/benchmarks.md"
PLOT = ROOT / "docs/benchmarks.svg"
TARGETS = ROOT / "tests/bench/README.md"

SECTIONS: list[tuple[Path, str, Callable[[Results], str]]] = [
    (README, "figures", comparison_report.headline),
    (REPORT, "comparison", comparison_report.render),
    (REPORT, "relevance", ranked_report.relevance),
    (REPORT, "misspellings", ranked_report.misspellings),
    (REPORT, "website", website.render),
    (REPORT, "mount", mount.render),
    (REPORT, "scale", scale_report.render),
    (TARGETS, "targets", targets.render),
    (TARGETS, "scale targets", scale_report.targets)]


def fill(page: Path, section: str, text: str) -> None:
    begin, end = f"<!-- generated: {section} -->", f"<!-- end of {section} -->"
    before, _, rest = page.read_text(encoding="utf-8").partition(begin)
    _, found, after = rest.partition(end)
    if not found:
        raise Failure(f"{page} has lost the lines {begin} and {end}; put them back and run ./dev bench page")
    page.write_text(f"{before}{begin}\n\n{text}\n\n{end}{after}", encoding="utf-8")


def write() -> str:
    """Returns what it wrote. A section without results keeps its figures."""
    written = []
    kept = []
    everything = Results()
    for page, section, render in SECTIONS:
        results = Results()
        try:
            text = render(results)
        except Missing:
            text = ""
        if text and results.used:
            fill(page, section, text)
            written.append(text)
            everything.used |= results.used
        elif page == REPORT:
            kept.append(section)
    if not written:
        raise Failure("there are no results yet; run ./dev bench first")
    if comparison_report.measured(everything):
        PLOT.write_text(comparison_report.plot(everything), encoding="utf-8")
    earlier = (f"\n\nThat leaves out the sections on {', '.join(kept)}.\n"
               "They keep the figures of an earlier run, which the git history of this page names.")
    fill(REPORT, "runs", provenance(everything) + (earlier if kept else ""))
    return "\n\n".join(written)
