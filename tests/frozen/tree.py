"""The section "The tree" of docs/format.md."""
from collections.abc import Callable, Iterator
from typing import NamedTuple

from notation import Bits, Code, Fields, to_signed

KEY_BYTES = 129
LISTED = 2048


class Part(NamedTuple):
    """A leaf, a twig or a pointer."""

    depth: int
    points: int
    piece: int | None = None  # A leaf's piece, or a pointer's least.
    twig: bytes | None = None
    page: tuple[int, int] | None = None  # Offset and size.

    def is_leaf(self) -> bool:
        return self.twig is None and self.page is None


def read_items(fields: Fields) -> list[Part]:
    items: list[Part] = []
    end = 0
    while fields.more():
        depth = fields.var() if items else 0
        size, is_pointer = divmod(fields.var(), 2)
        points = fields.var()
        if is_pointer:
            offset = end + fields.signed()
            end = offset + size
            items.append(Part(depth, points, piece=fields.var(), page=(offset, size)))
        else:
            items.append(Part(depth, points, twig=fields.take(size)))
    return items


def band(depth: int) -> int:
    return sum(limit <= depth for limit in (24, 32, 40, 56, 80, 128, 248))


class Twig:
    """Decodes one twig into `leaves`."""

    def __init__(self, data: bytes, model: list[Code], pieces: int) -> None:
        fields = Fields(data)
        self.plain = Bits(fields.string())
        self.coded = Bits(fields.rest())
        self.model = model
        self.shift = max((pieces - 1).bit_length() - 6, 0)
        self.way = 0
        self.depths = [0]
        self.pieces: list[int] = []
        self.leaves: list[Part] = []
        if self.plain.number(1):
            self.branch(0, 32)
        for depth in self.depths:
            while self.leaf(depth):
                depth = LISTED

    def symbol(self, context: int) -> tuple[int, bool, bool]:
        symbol = self.coded.symbol(self.model[context])
        return symbol // 4, bool(symbol & 2), bool(symbol & 1)

    def fine(self, k: int) -> int:
        n = k // 4 - 2
        return k if k < 16 else ((4 + k % 4) << n) + self.plain.number(n)

    def coarse(self, k: int) -> int:
        return 0 if k == 0 else (1 << k - 1) + self.plain.number(k - 1)

    def branch(self, least: int, context: int) -> None:
        kind, high, low = self.symbol(context)
        depth = least + self.fine(kind)
        below = 4 * band(depth) + 2 * (depth > least) + (not (high and low))
        if high:
            self.branch(depth + 1, below)
        self.depths.append(depth)
        if low:
            self.branch(depth + 1, below)

    def leaf(self, depth: int) -> bool:
        """Reads a leaf and gives its high flag."""
        listed = depth == LISTED
        kind, high, low = self.symbol(33 + self.way + 4 * (8 if listed else band(depth)))
        if kind < 64:
            piece = (kind << self.shift) + self.plain.number(self.shift)
            self.way = 0
        elif kind < 97:
            step = self.coarse(kind - 64)
            piece = self.pieces[-1] + (step if listed else to_signed(step))
            self.way = 2 if kind < 69 else 1
        else:
            piece = self.pieces[-2 - self.coarse(kind - 97)]
            self.way = 3
        points = 2 + self.fine(self.symbol(70 if listed or high else 69)[0]) if low else 1
        self.pieces.append(piece)
        self.leaves.append(Part(depth, points, piece))
        return high


class Tree(NamedTuple):
    top: list[Part]
    alphabet: Code
    model: list[Code]
    pieces: int
    read_page: Callable[[int, int], Fields]

    def below(self, part: Part) -> list[Part]:
        if part.page is not None:
            return read_items(self.read_page(*part.page))
        assert part.twig is not None
        return Twig(part.twig, self.model, self.pieces).leaves

    def descend(self, phrase: bytes) -> list[Part]:
        """Steps 1 and 2 of "Counting a phrase": the run that is left."""
        key = phrase[:KEY_BYTES]
        if any(byte not in self.alphabet.words for byte in key):
            return []
        bits = "".join(self.alphabet.words[byte] for byte in key)
        run = self.top
        while len(run) > 1 or run and not run[0].is_leaf():
            if len(run) == 1:
                run = self.below(run[0])
                continue
            depth, root = min((run[i].depth, i) for i in range(1, len(run)))
            if depth >= len(bits):
                break
            run = run[:root] if bits[depth] == "0" else run[root:]
        return run

    def leaves(self, run: list[Part]) -> Iterator[Part]:
        for part in run:
            yield from [part] if part.is_leaf() else self.leaves(self.below(part))
