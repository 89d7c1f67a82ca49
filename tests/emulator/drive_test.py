#!/usr/bin/env python3
"""Checks what Linux asks of an emulated CD drive when twoseek counts, verifies and meets damage.

It prints the table in docs/discs.md. Times are the seeks and bytes that were traced, at a 4x drive's rates.
"""
import argparse
import json
import re
import shlex
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

import machine
from machine import SECTOR, Disc, Outcome

ROOT = Path(__file__).resolve().parents[2]
SEEK_SECONDS = 0.2
BYTES_PER_SECOND = 600_000
SCRIPT_BYTES = 64_384


def call(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        sys.exit(f"{shlex.join(map(str, command))} failed: {done.stderr}")
    return done.stdout


def seconds(outcome: Outcome) -> float:
    return outcome.seeks * SEEK_SECONDS + outcome.size / BYTES_PER_SECOND


def files_of(image: Path) -> tuple[range, range]:
    """The bytes of INDEX.DAT and of DOCS.TZST, by the anchor."""
    with image.open("rb") as file:
        file.seek(16 * SECTOR + 883 + 24)
        index, index_size, documents, documents_size = struct.unpack("<4Q", file.read(32))
    return range(index, index + index_size), range(documents, documents + documents_size)


def page_files(programs: Path, image: Path, query: str, room: Path) -> list[str]:
    """What the page loads for its first search: the scripts that hold what the command line reads for it."""
    call("strace", "-o", room / "reads", "-P", image, "-e", "trace=pread64", "-s", "0",
         programs / "twoseek", "search", "--loose", image, "--drive", "cd-48x", "--", query)
    index, documents = files_of(image)
    parts = [0]
    for size, offset in re.findall(r"(\d+), (\d+)\) += ", (room / "reads").read_text()):
        start = int(offset) - (index.start if int(offset) in index else documents.start - len(index))
        if int(offset) in index or int(offset) in documents:
            parts += range(start // SCRIPT_BYTES, (start + int(size) - 1) // SCRIPT_BYTES + 1)
    return ["START.HTM", *(f"PAGE/{part // 256}/{part}.JS" for part in dict.fromkeys(parts))]


def make_discs(programs: Path, room: Path) -> tuple[Path, Path, Path]:
    """A disc of the project's own sources, that disc burnt again, and that disc with a second edition."""
    first, again, appended, second = (room / f"{name}.iso" for name in ("1", "again", "appended", "2"))
    (room / "added").mkdir()
    (room / "added/second edition.txt").write_text("zyzzyva")
    for image, sources in (first, [ROOT / "mastering"]), (second, [ROOT / "mastering", room / "added"]):
        call(programs / "twoseek-master", *sources, "-o", image, "--plain-files")
        call("xorriso", "-osirrox", "on", "-indev", image, "-extract", "/", image.with_suffix(""))
        call("chmod", "-R", "u+w", image.with_suffix(""))
    call("xorriso", "-as", "mkisofs", "-R", "-J", "-o", again, first.with_suffix(""))
    appended.write_bytes(first.read_bytes())
    call("xorriso", "-dev", appended, "-joliet", "on", "-find", "/", "-mindepth", "1", "-exec", "rm_r", "--",
         "-map", second.with_suffix(""), "/")
    return first, again, appended


def measure(options: argparse.Namespace, room: Path) -> tuple[dict[str, Outcome], int]:
    """Each step's outcome, and the sector that is bad on the scratched disc."""
    programs = options.build / "bin"
    small, again, appended = make_discs(programs, room)
    image = options.image.resolve() if options.image else small
    documents = files_of(small)[1]
    bad_sector = (documents.start + len(documents) // 2) // SECTOR
    phrase = "-- " + shlex.quote(options.phrase)

    def mount(drive: int, flags: str = "ro") -> str:
        return f"umount /mnt 2>/dev/null; mount -t iso9660 -o {flags} /dev/sr{drive} /mnt"

    # A step whose name starts with # only prepares the next.
    steps = {
        "# mount": mount(0),
        "The first count, run from the mounted disc": f"forget; /mnt/TWOSEEK count /mnt {phrase}",
        "Opening and a count, mounted": f"forget; /TWOSEEK count /mnt {phrase}",
        "Opening and a count, on the device": f"forget; /TWOSEEK count /dev/sr0 {phrase}"}
    if "PAGE" in call("bsdtar", "-tf", image).split():
        scripts = " ".join(page_files(programs, image, options.phrase, room))
        steps["The page and its first search"] = f"forget; cd /mnt; cat {scripts} > /dev/null"
    steps |= {
        "Opening and a count, burnt again": "forget; /TWOSEEK count /dev/sr3 include",
        "Opening and a count, second session": "forget; /TWOSEEK count /dev/sr4 zyzzyva",
        "`verify`, burnt again": "/TWOSEEK verify /dev/sr3",
        "`verify`, second session": "/TWOSEEK verify /dev/sr4",
        "`verify` on the device": "forget; /TWOSEEK verify /dev/sr1",
        "The same with a bad sector": "forget; /TWOSEEK verify /dev/sr2 --json",
        "# mount the small disc": mount(1),
        "`verify`, mounted": "forget; /TWOSEEK verify /mnt",
        "The same again": "/TWOSEEK verify /mnt",
        "# mount the scratched disc": mount(2),
        "`verify`, mounted, with a bad sector": "forget; /TWOSEEK verify /mnt",
        "# mount with short names": mount(1, "ro,norock,nojoliet"),
        "`verify`, mounted with short names": "forget; /TWOSEEK verify /mnt"}
    discs = [Disc(image), Disc(small), Disc(small, bad_sector), Disc(again), Disc(appended)]
    reader = (options.build / "lib/twoseek/TWOSEEK").read_bytes()
    return machine.run(discs, steps, {"TWOSEEK": reader}, ROOT / "build/emulator"), bad_sector


def judge(outcomes: dict[str, Outcome], bad_sector: int) -> dict[str, bool]:
    first = outcomes["The first count, run from the mounted disc"]
    sound, scratched = outcomes["`verify` on the device"], outcomes["The same with a bad sector"]
    mounted, again = outcomes["`verify`, mounted"], outcomes["The same again"]
    mounted_scratched = outcomes["`verify`, mounted, with a bad sector"]
    ordinary = outcomes["Opening and a count, on the device"]
    burnt_again = outcomes["Opening and a count, burnt again"]
    findings = [json.loads(line) for line in scratched.output.splitlines() if line.startswith("{")]
    unreadable = [(each["first"], each["last"]) for each in findings if each.get("cause") == "unreadable"]
    # One step of a sweep is read again a sector at a time, and the kernel retries too.
    allowance = 100
    return {
        **{f"{name}: the exit code": outcome.code == (3 if "bad sector" in name else 0)
           for name, outcome in outcomes.items()},
        "the first count takes at most 10 seeks": 0 < first.seeks <= 10,
        "the first count takes at most 5 s": seconds(first) <= 5,
        "opening and a count are at most 4 seeks": 0 < ordinary.seeks <= 4,
        "they are at most 6 on a disc that was burnt again": 0 < burnt_again.seeks <= 6,
        "a bad sector is named alone": unreadable == [(bad_sector, bad_sector)],
        "direct reads stay large after an error": len(scratched.requests) <= len(sound.requests) + allowance,
        "so do those of a mount": len(mounted_scratched.requests) <= len(mounted.requests) + allowance,
        "a second verify reads the disc again": again.size >= 0.9 * mounted.size > 0}


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev drive", description=__doc__)
    parser.add_argument("image", nargs="?", type=Path, help="an image to search; by default a small one")
    parser.add_argument("phrase", nargs="?", default="the file", help="a phrase that occurs in it")
    parser.add_argument("--build", type=Path, default=ROOT / "build/release", help="whose programs to test")
    parser.add_argument("-v", "--verbose", action="store_true", help="list the requests of each search")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as room:
        outcomes, bad_sector = measure(options, Path(room))

    print("| | Commands | Seeks | KiB | Seconds at 4x |\n|---|--:|--:|--:|--:|")
    for name, outcome in outcomes.items():
        if not name.startswith("#"):
            print(f"| {name} | {len(outcome.requests):,} | {outcome.seeks} | {outcome.size >> 10:,} | "
                  f"{seconds(outcome):.1f} |")
        if options.verbose and ("count" in name or "search" in name):
            print(*(f"{request.start}+{len(request)}" for request in outcome.requests), file=sys.stderr)
    checks = judge(outcomes, bad_sector)
    failed = [claim for claim, holds in checks.items() if not holds]
    for claim in failed:
        name = claim.rpartition(":")[0]
        print(f"FAILED: {claim}" + (f"\n{outcomes[name].output[:500]}" if name else ""))
    print(f"{len(checks) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
