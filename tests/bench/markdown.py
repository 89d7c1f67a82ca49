"""Numbers, tables and verdicts as the page shows them."""
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from programs import MIB, Json
from results import Missing, Results

Unit = Callable[[float], str]


def number(value: float) -> str:
    """Three significant digits, or all of a whole number."""
    if value == int(value):
        return f"{int(value):,}"
    return f"{value:,.{max(0, 2 - math.floor(math.log10(abs(value))))}f}"


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{number(seconds)} s"
    return f"{number(seconds * 1e3)} ms" if seconds >= 1e-3 else f"{number(seconds * 1e6)} µs"


def kib(size: float) -> str:
    return f"{number(size / 1024)} KiB"


def mib(size: float) -> str:
    return f"{number(size / MIB)} MiB"


def megabytes(size: float) -> str:
    return f"{number(size / 1e6)} MB"


def rate(bytes_a_second: float) -> str:
    return f"{megabytes(bytes_a_second)}/s"


def times(factor: float) -> str:
    return f"{number(factor)}×" if math.isfinite(factor) else "outright"


def table(header: Sequence[str], rows: Iterable[Sequence[str]], figures: range = range(0)) -> str:
    """The columns of figures are set to the right."""
    rule = ["--:" if column in figures else "---" for column in range(len(header))]
    return "\n".join("| " + " | ".join(row) + " |" for row in (header, rule, *rows))


@dataclass(frozen=True)
class Verdict:
    measured: str
    met: bool


def at_most(value: float, limit: float, unit: Unit = number) -> Verdict:
    return Verdict(unit(value), value <= limit)


def at_least(value: float, limit: float, unit: Unit = number) -> Verdict:
    return Verdict(unit(value), value >= limit)


def target_row(target: str, subject: str, judge: Callable[[], Verdict]) -> list[str]:
    try:
        verdict = judge()
    except Missing:
        return [target, subject, "", "not measured"]
    return [target, subject, verdict.measured, "met" if verdict.met else "**missed**"]


def target_table(rows: Sequence[list[str]]) -> str:
    shown = [["", *row[1:]] if at > 0 and rows[at - 1][0] == row[0] else row for at, row in enumerate(rows)]
    return table(["Target", "On", "Measured", "Verdict"], shown)


def describe_run(parts: Sequence[Json]) -> str:
    stamp = parts[0]["run"]
    others = sum(part["others_cpu"] for part in parts) / sum(part["seconds"] for part in parts)
    text = f"{stamp['started'][:-3]} UTC, commit {stamp['revision']}: {stamp['machine']}."
    if others > 0.1:
        text += f" **Other programs kept {others:.1f} cores busy, so real times are too long.**"
    return text


def provenance(results: Results) -> str:
    """The runs that made the figures that have been read."""
    runs: dict[str, list[str]] = defaultdict(list)
    for name, part in sorted(results.used.items()):
        runs[part["run"]["started"]].append(name)
    if len(runs) == 1:
        return f"These figures are from one run, of {describe_run(list(results.used.values()))}"
    lines = [f"These figures are **not from one run**, but from {len(runs)}:", ""]
    largest = max(runs.values(), key=len)
    for names in sorted(runs.values(), key=len):
        which = "All else" if names is largest else ", ".join(f"`{name}`" for name in names)
        lines.append(f"- {which}: {describe_run([results.used[name] for name in names])}")
    return "\n".join(lines)
