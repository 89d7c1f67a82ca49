"""Where things lie, and running the programs that are measured."""
import json
import os
import shlex
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Command = Sequence[str | int | Path]

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "build/bench"
READER = ROOT / "build/release/bin/twoseek"
MASTER = ROOT / "build/release/bin/twoseek-master"
ENGINES = ROOT / "build/release/tests/bin/bench_engines"

MIB = 1 << 20


class Failure(Exception):
    """A step that went wrong, said in one line."""


def run(command: Command, folder: Path | None = None, keep_output: bool = True) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=folder, stdout=subprocess.PIPE if keep_output else subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True, errors="replace")
    if done.returncode != 0:
        reason = done.stderr.strip().rpartition("\n")[2]
        raise Failure(f"{shlex.join(words)} ended with {done.returncode}: {reason}")
    return done.stdout or ""


def records(command: Command) -> list[Json]:
    return [json.loads(line) for line in run(command).split("\n") if line]


def remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def empty_folder(path: Path) -> Path:
    remove(path)
    path.mkdir(parents=True)
    return path


def cost(command: Command) -> Json:
    """Wall seconds, CPU seconds and peak resident bytes."""
    # A child of this process would start with Python's memory as its peak, so GNU time stands between.
    with tempfile.NamedTemporaryFile("r") as report:
        start = time.perf_counter()
        run(["time", "-o", report.name, "-f", "%U %S %M", *command], keep_output=False)
        seconds = time.perf_counter() - start
        user, system, kib = report.read().split()
    return {"seconds": seconds, "cpu": float(user) + float(system), "peak": int(kib) << 10}


def build_cost(command: Command, output: Path, prepare: Callable[[], object] = lambda: None) -> Json:
    """The quickest of three runs, but none starts after four seconds. The peak is the highest of them."""
    costs: list[Json] = []
    while len(costs) < 3 and sum(each["seconds"] for each in costs) < 4:
        remove(output)
        prepare()
        os.sync()  # or this step pays for the writing of the last
        costs.append(cost(command))
    quickest = min(costs, key=lambda each: float(each["seconds"]))
    return quickest | {"peak": max(each["peak"] for each in costs)}


def in_turn(*costs: Json) -> Json:
    """The cost of steps that run one after another."""
    return {"seconds": sum(each["seconds"] for each in costs), "cpu": sum(each["cpu"] for each in costs),
            "peak": max(each["peak"] for each in costs)}
