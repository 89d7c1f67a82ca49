"""The scale run: mastering in little memory, and corpora that grow a hundredfold."""
import hashlib
import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path

import builds
import corpora
import phrases
from mail_corpus import write_mailbox
from programs import ENGINES, MIB, READER, WORK, Failure, Json, cost, empty_folder, records, remove, run
from results import Run

FOLDER = WORK / "scale"
IMAGE = FOLDER / "scale.iso"
SOURCE = FOLDER / "source"

AMPLE_MIB = 16 << 10
TIGHT_MIB = {"kernel": 256, "gcide": 64}
GROWTH_MIB = 1024  # the default
FILES_MIB = 256
MAIL_MIB = 128

TEXT_KINDS = ("prose", "repeats")
FACTORS = (1, 10, 100)
UNIT_BYTES = 50_000_000
PASSAGE_BYTES = 10_000
TINY_FILES = 1_000_000
MESSAGES = 100_000

# This case also carries enough noise to take the documents file past 4 GiB.
HUGE = "prose-100"
NOISE_BYTES = 2_600_000_000
LAST_WORDS = "0the 0last 0words"
LAST_FILE = "\0the last file\0"

SHARE_MIB = 48
SHARE = 11

# It takes some 70 GB of disk and half an hour, so it runs only when it is named.
LARGEST = "prose-300"
USUAL_CASES = [*TIGHT_MIB, "share", "deep",
               *(f"{kind}-{factor}" for kind in TEXT_KINDS for factor in FACTORS), "files", "mail"]
CASES = [*USUAL_CASES, LARGEST]


def master(source: Path, mib: int, sample: Path) -> Json:
    figures = builds.master(source, IMAGE, "--memory", f"{mib}M")
    queries = phrases.save(phrases.typical(sample), FOLDER / "typical.txt")
    counts = records([READER, "count", IMAGE, "--queries", queries, "--cold", "--json"])
    if not any(each["count"] for each in counts):
        raise Failure(f"no phrase of {sample} was found in its image")
    return figures | {"budget": mib * MIB, "worst_reads": max(each["reads"] for each in counts)}


def budgets(corpus: Path, tight_mib: int) -> list[Json]:
    corpora.read_through(corpus)
    runs = []
    for mib in AMPLE_MIB, tight_mib:
        figures = master(corpus, mib, corpus)
        with IMAGE.open("rb") as image:
            runs.append(figures | {"digest": hashlib.file_digest(image, "sha256").hexdigest()})
    return runs


def share_of(corpus: Path) -> Path:
    """A copy of every eleventh file."""
    for file in corpora.files_in(corpus)[::SHARE]:
        copy = SOURCE / file.relative_to(corpus)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, copy)
    return SOURCE


def share_and_whole(corpus: Path) -> list[Json]:
    corpora.read_through(corpus)
    return [master(source, SHARE_MIB, source) for source in (share_of(corpus), corpus)]


def deep_checks(corpus: Path) -> list[Json]:
    corpora.read_through(corpus)
    return [master(source, GROWTH_MIB, source) | {"deep": cost([READER, "verify", IMAGE, "--deep"])}
            for source in (share_of(corpus), corpus)]


def ends_are_right(text_bytes: int) -> bool:
    """Whether the text's last words are found in their place, and the file after the noise comes back."""
    hits = records([READER, "grep", IMAGE, LAST_WORDS, "--json"])
    return ([hit["offset"] for hit in hits] == [text_bytes + 1]
            and run([READER, "cat", IMAGE, "z.bin"]) == LAST_FILE)


def growth(case: str, shrink: int) -> list[Json]:
    kind, factor = case.split("-")
    size = UNIT_BYTES * int(factor) // shrink
    text = empty_folder(SOURCE / "text") / "text.txt"
    run([ENGINES, kind, text, size, *([PASSAGE_BYTES] if kind == "repeats" else [])])
    if case != HUGE:
        return [master(SOURCE, GROWTH_MIB, text.parent)]
    with text.open("a") as file:
        file.write(f"\n{LAST_WORDS}\n")
    run([ENGINES, "noise", SOURCE / "noise.bin", NOISE_BYTES // shrink])
    (SOURCE / "z.bin").write_text(LAST_FILE)
    return [master(SOURCE, GROWTH_MIB, text.parent) | {"ends_right": ends_are_right(size)}]


def tiny_files(shrink: int) -> list[Json]:
    run([ENGINES, "tiny-files", SOURCE, TINY_FILES // shrink])
    return [master(source, FILES_MIB, SOURCE / "0/000") for source in (SOURCE / "0", SOURCE)]


def mail(shrink: int) -> list[Json]:
    write_mailbox(empty_folder(SOURCE) / "list.mbox", MESSAGES // shrink)
    return [master(SOURCE, MAIL_MIB, SOURCE)]


def in_scratch(masterings: Callable[[], list[Json]], shrink: int) -> Json:
    empty_folder(FOLDER)
    try:
        return {"masterings": masterings(), "shrink": shrink}
    finally:
        remove(FOLDER)


def measure(this_run: Run, case: str, ready: Path | None, shrink: int) -> None:
    if case in TIGHT_MIB:
        work = partial(in_scratch, partial(budgets, corpora.fetch(case, ready), TIGHT_MIB[case]), 1)
    elif case in ("share", "deep"):
        masterings = share_and_whole if case == "share" else deep_checks
        work = partial(in_scratch, partial(masterings, corpora.fetch("kernel", ready)), 1)
    elif case in ("files", "mail"):
        work = partial(in_scratch, partial(tiny_files if case == "files" else mail, shrink), shrink)
    else:
        work = partial(in_scratch, partial(growth, case, shrink), shrink)
    this_run.record(f"scale {case}", work)
