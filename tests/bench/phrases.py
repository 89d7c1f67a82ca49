"""Phrases drawn from a corpus, the same each time."""
import itertools
import random
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from corpora import files_in

COMMON_WORD = "the"
LONGEST = 126  # folded, with the spaces round it, this is within a key
WINDOW = 400


def passages(folder: Path, dice: random.Random) -> Iterator[list[str]]:
    """Runs of words from ASCII stretches of the text, in which each byte is as likely."""
    files = files_in(folder)
    ends = list(itertools.accumulate(path.stat().st_size for path in files))
    while True:
        path = dice.choices(files, cum_weights=ends)[0]
        with path.open("rb") as file:
            file.seek(dice.randrange(path.stat().st_size))
            window = file.read(WINDOW)
        # The first and last words may be cut.
        words = re.findall("[a-z0-9]+", window.decode("latin-1").lower())[1:-1]
        if window.isascii() and b"\0" not in window and len(" ".join(words)) >= 40:
            yield words


def typical(folder: Path) -> list[str]:
    """200 phrases of 1 to 5 words. A fifth are reversed, which makes most of those absent."""
    dice = random.Random(1)
    phrases: list[str] = []
    source = passages(folder, dice)
    while len(phrases) < 200:
        length = len(phrases) % 5 + 1
        words = next(source)[:length]
        if len(words) == length and len(" ".join(words)) <= LONGEST:
            phrases.append(" ".join(reversed(words) if len(phrases) // 5 % 5 == 0 else words))
    return phrases


def varied(folder: Path) -> list[str]:
    """1,000 phrases from one letter to a whole key: as they stand, cut off with a `*`, or misspelt."""
    dice = random.Random(2)
    phrases = [COMMON_WORD]
    for words in itertools.islice(passages(folder, dice), 999):
        cut = " ".join(words)[:round(LONGEST ** dice.random())].strip()
        whole = cut.rpartition(" ")[0] or words[0][:LONGEST]
        phrases.append(dice.choice([whole, whole, cut + "*", cut[:-1] + "q"]))
    return phrases


def save(phrases: Iterable[str], file: Path) -> Path:
    file.write_text("".join(phrase + "\n" for phrase in phrases))
    return file
