"""Fills the marked sections of docs/benchmarks.md, and leaves the rest of it as it was written."""
import comparison_report
import scale_report
import targets
from markdown import provenance
from programs import ROOT, Failure
from results import Results

PAGE = ROOT / "docs/benchmarks.md"
PLOT = ROOT / "docs/benchmarks.svg"


def fill(section: str, text: str) -> None:
    begin, end = f"<!-- generated: {section} -->", f"<!-- end of {section} -->"
    before, _, rest = PAGE.read_text(encoding="utf-8").partition(begin)
    _, found, after = rest.partition(end)
    if not found:
        raise Failure(f"{PAGE} has lost the lines {begin} and {end}; put them back and run ./dev bench page")
    PAGE.write_text(f"{before}{begin}\n\n{text}\n\n{end}{after}", encoding="utf-8")


def write_comparison() -> str:
    """Returns what it wrote. Without results, the page keeps its figures."""
    results = Results()
    verdicts, tables = targets.render(results), comparison_report.render(results)
    if not results.used:
        return ""
    PLOT.write_text(comparison_report.plot(results), encoding="utf-8")
    verdicts = f"{provenance(results)}\n\n{verdicts}"
    fill("targets", verdicts)
    fill("comparison", tables)
    return f"{tables}\n\n{verdicts}"


def write_scale() -> str:
    """As write_comparison()."""
    results = Results()
    text = scale_report.render(results)
    if not results.used:
        return ""
    text = f"{provenance(results)}\n\n{text}"
    fill("scale", text)
    return text
