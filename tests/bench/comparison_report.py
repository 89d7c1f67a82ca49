"""twoseek beside its rivals: a table for each corpus, and the plot."""
import math
from collections.abc import Callable, Iterator
from functools import partial

from corpora import COMPARED
from figures import Entrant
from markdown import Unit, duration, kib, megabytes, mib, number, table, times
from programs import ENGINES, run
from queries import DRIVES
from results import Missing, Results

Figure = Callable[[Entrant], float]

OPERATIONS = {"open": "Opening", "count": "Count", "hits": "Ten hits"}
PLOTTED_DRIVE = "cd-48x"


def measures() -> Iterator[tuple[str, Figure, Unit]]:
    yield "Size with the text", partial(Entrant.built, key="whole"), number
    yield "Size of the index", partial(Entrant.built, key="index"), number
    yield "Build, time", partial(Entrant.built, key="seconds"), duration
    yield "Build, CPU time", partial(Entrant.built, key="cpu"), duration
    yield "Build, peak memory", partial(Entrant.built, key="peak"), mib
    for operation, title in OPERATIONS.items():
        cold = partial(Entrant.cold, operation=operation)
        yield f"{title}, reads", partial(cold, key="reads"), number
        if operation != "open":
            yield f"{title}, most reads", partial(cold, key="worst_reads"), number
        yield f"{title}, bytes", partial(cold, key="bytes"), kib
        for drive in DRIVES:
            yield f"{title} on `{drive}`", partial(cold, drive=drive), duration
        if operation != "open":
            yield f"{title}, warm", partial(Entrant.warm, operation=operation), duration
            yield f"{title}, asked again", partial(Entrant.warm, operation=operation, key="again"), duration


def cell(entrant: Entrant, figure: Figure, unit: Unit) -> str:
    try:
        return unit(figure(entrant))
    except Missing:
        return "–"


def standing(ours: Entrant, figure: Figure) -> str:
    try:
        lead = ours.lead(figure)
    except Missing:
        return "–"
    if lead == 1:
        return "level"
    return f"wins {times(lead)}" if lead > 1 else f"**loses {times(1 / lead if lead else math.inf)}**"


def agreement(ours: Entrant) -> str:
    rivals = ours.rivals()
    try:
        hits = {phrase for rival in rivals for phrase in ours.differing(rival, "hits")}
        counts = {phrase for rival in rivals for phrase in rivals[0].differing(rival, "count")}
    except Missing:
        return "The answers were not compared, as an engine was not measured."
    asked = len(set(ours.queries()["phrases"]))
    text = (f"Of {asked} different phrases, all engines give the same first ten hits for "
            f"{asked - len(hits)}, and the rivals the same count for {asked - len(counts)}.")
    differing = sorted(hits | counts)
    shown = ", ".join(f"`{phrase}`" for phrase in differing[:8]) + (" and more" if differing[8:] else "")
    return f"{text} They differ on {shown}." if differing else text


def corpus_section(ours: Entrant) -> str:
    entrants = [ours, *ours.rivals()]
    header = ["", *(entrant.setting.title for entrant in entrants), "Against the best"]
    rows = [[title, *(cell(entrant, figure, unit) for entrant in entrants), standing(ours, figure)]
            for title, figure, unit in measures()]
    info = ours.part("twoseek build")
    files = f"{info['documents']:,} files" if info["documents"] > 1 else "one file"
    return (f"### {ours.corpus}\n\n{megabytes(info['source_bytes'])} in {files}. {agreement(ours)}\n\n"
            + table(header, rows, range(1, len(header))))


def measured(results: Results) -> list[Entrant]:
    return [Entrant(results, name) for name in COMPARED if f"{name} twoseek build" in results]


def render(results: Results) -> str:
    return "\n\n".join(corpus_section(ours) for ours in measured(results))


def plot(results: Results) -> str:
    """Bars for each engine at its best setting, as SVG."""
    bars = []
    for operation in "count", "hits":
        seconds = partial(Entrant.cold, operation=operation, drive=PLOTTED_DRIVE)
        for ours in measured(results):
            for settings in [ours], ours.rivals("fts5"), ours.rivals("xapian"):
                try:
                    best = min(settings, key=seconds)
                except Missing:
                    continue
                transfer = seconds(best, key="transfer")
                bars.append(f"{OPERATIONS[operation]}, {ours.corpus}: {best.setting.title}"
                            f"\t{(seconds(best) - transfer) * 1e3}\t{transfer * 1e3}")
            bars.append(" ")
    return run([ENGINES, "plot", f"Mean milliseconds for a cold query on {PLOTTED_DRIVE}, as modelled",
                "Seeking and rotation\tTransfer", "\n".join(bars[:-1])])
