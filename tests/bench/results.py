"""Raw results: a JSON file for each part of the benchmark, stamped with the run that made it."""
import json
import os
import platform
import re
import sys
import time
from collections.abc import Callable
from pathlib import Path

from programs import ENGINES, ROOT, WORK, Failure, Json, run

FOLDER = WORK / "results"


class Missing(Exception):
    """A part that has not been measured."""


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return (f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
            f"{memory / (1 << 30):.0f} GiB; {platform.freedesktop_os_release()['PRETTY_NAME']}; "
            f"{run([ENGINES, 'versions']).strip()}")


def revision() -> str:
    try:
        changed = run(["git", "status", "--porcelain", "--", ".", ":!docs"], ROOT)
        return run(["git", "rev-parse", "--short", "HEAD"], ROOT).strip() + (", changed" if changed else "")
    except (Failure, FileNotFoundError):
        return "unknown"


def others_cpu() -> float:
    """A clock of other programs' user time. System time would include the writing of our own files."""
    user, nice = map(int, Path("/proc/stat").read_text().split()[1:3])
    return (user + nice) / os.sysconf("SC_CLK_TCK") - os.times().user - os.times().children_user


def file_of(part: str) -> Path:
    return FOLDER / (part.replace(" ", ".") + ".json")


class Run:
    """Measures parts. One that fails loses its old result and does not stop the others."""

    def __init__(self) -> None:
        self.stamp = {"started": time.strftime("%Y-%m-%d %H:%M:%S", time.gmtime()), "revision": revision(),
                      "machine": machine()}
        self.failed: list[str] = []
        FOLDER.mkdir(parents=True, exist_ok=True)

    def record(self, part: str, measure: Callable[[], Json]) -> None:
        print(f"{part}: ", end="", flush=True)
        file_of(part).unlink(missing_ok=True)
        start, others = time.perf_counter(), others_cpu()
        try:
            figures = measure()
        except Failure as failure:
            print("failed", flush=True)
            print(f"bench: {failure}", file=sys.stderr)
            self.failed.append(part)
            return
        seconds = time.perf_counter() - start
        file_of(part).write_text(json.dumps(
            {"run": self.stamp, "seconds": seconds, "others_cpu": others_cpu() - others, "figures": figures}))
        print(f"{seconds:.0f} s", flush=True)


class Results:
    """Reads parts, and remembers which, so that a report can say where its figures come from."""

    def __init__(self) -> None:
        self.used: dict[str, Json] = {}

    def __contains__(self, part: str) -> bool:
        return file_of(part).exists()

    def __getitem__(self, part: str) -> Json:
        if part not in self:
            raise Missing(part)
        if part not in self.used:
            self.used[part] = json.loads(file_of(part).read_text())
        figures: Json = self.used[part]["figures"]
        return figures
