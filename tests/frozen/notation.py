"""The types under "Notation" in docs/format.md."""
import zstandard


class Malformed(Exception):
    """The image is not as docs/format.md says."""


def require(holds: object, what: str) -> None:
    if not holds:
        raise Malformed(what)


def to_signed(z: int) -> int:
    return -(z + 1) // 2 if z % 2 else z // 2


def decompress(data: bytes) -> tuple[bytes, bytes]:
    """What the first frame holds, and the bytes after it."""
    stream = zstandard.ZstdDecompressor().decompressobj()
    content = stream.decompress(data)
    require(stream.eof, "a frame is cut short")
    return content, stream.unused_data


class Code:
    """A canonical code. Bits are strings of "0" and "1" throughout."""

    def __init__(self, lengths: bytes) -> None:
        self.words: dict[int, str] = {}
        value, last_length = -1, 0
        for length, symbol in sorted((length, symbol) for symbol, length in enumerate(lengths) if length):
            value = (value + 1) << (length - last_length)
            last_length = length
            self.words[symbol] = f"{value:0{length}b}"
        self.symbols = {word: symbol for symbol, word in self.words.items()}


class Bits:
    def __init__(self, data: bytes) -> None:
        self.bits = "".join(f"{byte:08b}" for byte in data)
        self.at = 0

    def take(self, n: int) -> str:
        self.at += n
        require(self.at <= len(self.bits), "bits run out")
        return self.bits[self.at - n:self.at]

    def number(self, n: int) -> int:
        return int("0" + self.take(n), 2)

    def symbol(self, code: Code) -> int:
        word = ""
        while word not in code.symbols:
            word += self.take(1)
        return code.symbols[word]


class Fields:
    """Reads fields one after another."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.at = 0
        self.last_path = b""

    def more(self) -> bool:
        return self.at < len(self.data)

    def end(self) -> None:
        """Stricter than a reader should be: a field that the page leaves out must fail the tests."""
        require(not self.more(), "bytes follow the last field")

    def take(self, n: int) -> bytes:
        self.at += n
        require(self.at <= len(self.data), "bytes run out")
        return self.data[self.at - n:self.at]

    def rest(self) -> bytes:
        return self.take(len(self.data) - self.at)

    def u32(self) -> int:
        return int.from_bytes(self.take(4), "little")

    def u64(self) -> int:
        return int.from_bytes(self.take(8), "little")

    def var(self) -> int:
        value = shift = 0
        while True:
            byte = self.take(1)[0]
            value |= (byte & 0x7F) << shift
            shift += 7
            if byte < 0x80:
                return value

    def vars(self, n: int) -> list[int]:
        return [self.var() for _ in range(n)]

    def signed(self) -> int:
        return to_signed(self.var())

    def string(self) -> bytes:
        return self.take(self.var())

    def path(self) -> bytes:
        self.last_path = self.last_path[:self.var()] + self.string()
        return self.last_path

    def code(self) -> Code:
        return Code(self.string())

    def packed(self) -> "Fields":
        size = self.var()
        content, after = decompress(self.data[self.at:])
        require(len(content) == size, "a packed has another size than it says")
        self.at = len(self.data) - len(after)
        return Fields(content)
