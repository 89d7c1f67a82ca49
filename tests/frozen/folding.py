"""The section "Folding" of docs/format.md."""
import bisect
from collections.abc import Iterator
from dataclasses import dataclass, field

from notation import Fields, require

SYMBOL, SPACE, PLAIN, LETTER, IE, SOLO, MARK, ACCENT, DIAERESIS, POINT, IGNORED, REPLACED = range(12)


def read_map(fields: Fields) -> dict[int, list[int]]:
    entries = {}
    key, latest = 0, [0] * 32
    for _ in range(fields.var()):
        key += fields.var()
        length = fields.var()
        for i in range(length):
            latest[i] += fields.signed()
        entries[key] = latest[:length]
    return entries


def characters(text: bytes) -> Iterator[tuple[int, int, int]]:
    """Each character with its start and end. A bad byte comes out as a space."""
    start = 0
    for character in text.decode(errors="surrogateescape"):
        bad = "\udc80" <= character <= "\udcff"
        end = start + (1 if bad else len(character.encode()))
        yield 0x20 if bad else ord(character), start, end
        start = end


def expand(point: int, entries: dict[int, list[int]]) -> list[int]:
    if 0xAC00 <= point <= 0xD7A3:
        i = point - 0xAC00
        return [0x1100 + i // 588, 0x1161 + i % 588 // 28] + ([0x11A7 + i % 28] if i % 28 else [])
    return entries.get(point, [point])


def reaches(starts: list[int], ends: list[int], size: int) -> list[int]:
    """For each n from 0, how far n folded bytes reach in a text of that size."""
    return [max(end, start) for end, start in zip([0] + ends, starts + [size])]


class Rules:
    """The `fold` section and the mode."""

    def __init__(self, fields: Fields, words: bool) -> None:
        self.words = words
        self.start_state = 0 if words else 1
        self.run_ends, self.classes = [0], [SPACE]
        while self.run_ends[-1] < 0x110000:
            self.run_ends.append(self.run_ends[-1] + fields.var())
            self.classes.append(fields.var())
        require(max(self.classes) <= REPLACED, "an unknown class")
        self.replacements = read_map(fields)
        self.decompositions = read_map(fields)
        fields.end()

    def class_of(self, point: int) -> int:
        if point >= 0x80:
            return self.classes[bisect.bisect_right(self.run_ends, point)]
        if chr(point).isalnum():
            return PLAIN
        return SPACE if (point <= 0x20 or point == 0x7F) and point != 0x1E else SYMBOL

    def is_open(self, state: int) -> bool:
        return state > (0 if self.words else 2)

    def fold(self, text: bytes, state: int, close: bool) -> "Folded":
        folded = Folded(self, state)
        for point, start, end in characters(text):
            for part in expand(point, self.replacements) if self.class_of(point) == REPLACED else [point]:
                folded.act(part, start, end)
        if close:
            folded.close(len(text), len(text))
        return folded

    def phrase(self, phrase: str) -> bytes:
        if self.words and phrase.endswith("*"):
            return bytes(self.fold(phrase[:-1].encode(), self.start_state, True).data[:-1])
        return bytes(self.fold(phrase.encode(), self.start_state, True).data)

    def exact_form(self, text: bytes) -> list[int]:
        form: list[int] = []
        for point, _, _ in characters(text):
            if self.class_of(point) == SPACE:
                form += [] if form[-1:] == [0x20] else [0x20]
            elif self.class_of(point) != IGNORED:
                form += expand(point, self.decompositions)
        return form


@dataclass
class Folded:
    """Folded bytes as they are put out, and for each where its character starts and ends."""

    rules: Rules
    state: int
    data: bytearray = field(default_factory=bytearray)
    starts: list[int] = field(default_factory=list)
    ends: list[int] = field(default_factory=list)
    points: list[int] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.point_next = not self.rules.is_open(self.state)

    def put(self, data: bytes, start: int, end: int) -> None:
        for byte in data:
            if self.point_next and byte != 0x01:
                self.points.append(len(self.data))
            self.point_next = byte == 0x20 if self.rules.words else byte < 0x80
            self.data.append(byte)
            self.starts.append(start)
            self.ends.append(end)

    def close(self, start: int, end: int) -> None:
        if self.rules.is_open(self.state):
            self.put(b" " if self.rules.words else b"\x01", start, end)
            self.state = self.rules.start_state

    def act(self, point: int, start: int, end: int) -> None:
        kind, is_ascii = self.rules.class_of(point), point < 0x80
        written = chr(point).encode().lower()
        if kind == SYMBOL:
            self.close(start, end)
            if not self.rules.words:
                self.put(written, start, end)
                self.state = 1 if is_ascii else 4
        elif kind == SPACE:
            self.close(start, end)
            if self.state != 0:
                self.put(b" ", start, end)
                self.state = 0
        elif kind in (PLAIN, LETTER, IE, SOLO):
            if not self.rules.words or kind == SOLO or self.state == 6:
                self.close(start, end)
            self.put(written, start, end)
            self.state = 2 if is_ascii else {PLAIN: 3, LETTER: 4, IE: 5, SOLO: 6}[kind]
        elif (kind == MARK or kind == ACCENT and self.state not in (0, 2, 3)
              or kind == DIAERESIS and self.state not in (0, 2, 3, 5)):
            self.put(written, start, end)
            if not self.rules.is_open(self.state):
                self.state = 4
