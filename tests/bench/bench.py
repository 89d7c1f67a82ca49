"""Measures twoseek beside SQLite FTS5 and Xapian, and writes the figures into docs/benchmarks.md."""
import argparse
import sys
from collections.abc import Collection
from pathlib import Path

import comparison
import corpora
import page
import scale
from builds import ENGINE_NAMES
from programs import ENGINES, MASTER, READER, Failure
from results import Run

USAGE = """./dev bench [CORPUS...] [--only ENGINE] [--reuse ENGINE] [--corpora FOLDER]
       ./dev bench scale [CASE...] [--shrink N] [--corpora FOLDER]
       ./dev bench page"""

EPILOG = f"""CORPUS: {' '.join(corpora.RECIPES)}
ENGINE: {' '.join(ENGINE_NAMES)}
CASE:   {' '.join(scale.CASES)}

By default all are measured. Results stay in build/bench/results, so that a run replaces only its own
parts; the page then says which run each is from. `page` only writes the page again."""


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", usage=USAGE, description=__doc__, epilog=EPILOG,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", help=argparse.SUPPRESS)
    parser.add_argument("--only", action="append", choices=ENGINE_NAMES, metavar="ENGINE",
                        help="measure only this engine; may be repeated")
    parser.add_argument("--reuse", action="append", choices=ENGINE_NAMES, metavar="ENGINE", default=[],
                        help="query this engine's index from an earlier run; may be repeated")
    parser.add_argument("--corpora", type=Path, metavar="FOLDER",
                        help="a folder that has corpora already, each under its name")
    parser.add_argument("--shrink", type=int, default=1, metavar="N",
                        help="make the generated cases N times smaller, for a trial")
    options = parser.parse_intermixed_args()
    if options.corpora and not options.corpora.is_dir():
        parser.error(f"there is no folder {options.corpora}")
    if not 1 <= options.shrink <= 1000:
        parser.error("--shrink takes 1 to 1000")
    return options


def chosen(names: list[str], known: Collection[str]) -> list[str]:
    for name in names:
        if name not in known:
            raise Failure(f"unknown name '{name}'; use {', '.join(known)}")
    return names or list(known)


def bench(options: argparse.Namespace) -> None:
    for program in READER, MASTER, ENGINES:
        if not program.exists():
            raise Failure(f"{program} is not built; ./dev bench installs SQLite and Xapian and builds it")
    run = Run()
    match options.names:
        case ["page"]:
            if not page.write_comparison() + page.write_scale():
                raise Failure("there are no results yet; run ./dev bench first")
        case ["scale", *cases]:
            for case in chosen(cases, scale.CASES):
                scale.measure(run, case, options.corpora, options.shrink)
            print(f"\n{page.write_scale()}")
        case names:
            folders = {name: corpora.fetch(name, options.corpora) for name in chosen(names, corpora.RECIPES)}
            for name, folder in folders.items():
                comparison.measure(run, name, folder, options.only or ENGINE_NAMES, options.reuse)
            print(f"\n{page.write_comparison()}")
    if run.failed:
        raise Failure(f"these parts failed, and the page is without them: {', '.join(run.failed)}")


def main() -> int:
    try:
        bench(parse())
    except (Failure, OSError) as failure:
        print(f"bench: {failure}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
