"""Writes data in the packed forms that WHDLoad undoes. It is made up as runs of literals and matches, so that each form's
every kind of code is used, and nothing has to be searched for."""

import random
import struct
from collections.abc import Callable, Iterator, Sequence

Run = tuple[bytes, int, int]  # literals, and then a match's distance and length; the last run has no match
Fields = Sequence[tuple[str, int, int]]  # for each range of values: its code, its least, and the bits that follow


def crc16(data: bytes) -> int:
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return crc


class Stream:
    """A byte or word of bits takes its place among the whole bytes when its first bit is written."""

    def __init__(self, low_first: bool = False, width: int = 8) -> None:
        self.data, self.low_first, self.width = bytearray(), low_first, width
        self.slot, self.used = 0, width

    def code(self, bits: str) -> None:
        for bit in bits:
            if self.used == self.width:
                self.slot, self.used = len(self.data), 0
                self.data += bytes(self.width // 8)
            self.data[self.slot + self.used // 8] |= int(bit) << (self.used % 8 if self.low_first else 7 - self.used)
            self.used += 1

    def number(self, value: int, width: int) -> None:
        self.code(f"{value:0{width}b}"[:: -1 if self.low_first else 1] if width else "")

    def field(self, value: int, fields: Fields) -> None:
        code, least, width = next(field for field in fields if 0 <= value - field[1] < 1 << field[2])
        self.code(code)
        self.number(value - least, width)


def made_up(seed: int) -> list[Run]:
    """No match overlaps itself or is further than any form reaches, and one of two bytes is near."""
    dice, size = random.Random(seed), 0
    runs: list[Run] = []
    for _ in range(120):
        literals = dice.randbytes(dice.choice([0, 1, 2, 5, 9, 17, 20]) if runs else 20)
        size += len(literals)
        length = dice.choice([2, 3, 4, 5, 6, 8, 9, 12, 18] + [40] * (size > 40))
        runs.append((literals, dice.randint(length, min(size, 250 if length == 2 else dice.choice([45, 300, 4000]))), length))
        size += length
    return [*runs, (b"the end", 0, 0)]


def plain(runs: Sequence[Run]) -> bytes:
    data = bytearray()
    for literals, distance, length in runs:
        data += literals
        data += data[len(data) - distance :][:length]
    return bytes(data)


def propack(method: int, stream: Stream, data: bytes) -> bytes:
    sizes = struct.pack(">IIHH", len(data), len(stream.data), crc16(data), crc16(stream.data))
    return b"RNC" + bytes([method]) + sizes + b"\xff\1" + stream.data


def propack_1(runs: Sequence[Run]) -> bytes:
    stream = Stream(low_first=True, width=16)
    fields = [(f"{width:04b}", (1 << width) // 2, max(width - 1, 0)) for width in range(16)]
    stream.number(0, 2)
    for _ in range(3):
        stream.number(16, 5)
        stream.number(0x4444444444444444, 64)
    stream.number(len(runs), 16)
    for literals, distance, length in runs:
        stream.field(len(literals), fields)
        stream.data += literals
        if length:
            stream.field(distance - 1, fields)
            stream.field(length - 2, fields)
    return propack(1, stream, plain(runs))


def propack_2(runs: Sequence[Run]) -> bytes:
    lengths = {2: "110", 3: "1110", 4: "1000", 5: "1010", 6: "10010", 8: "10110"}
    highs = ["0", "110", "1000", "1001", "10101", "10111", "11101", "11111"]
    highs += [f"1{high >> 2 & 1}1{high >> 1 & 1}0{high & 1}" for high in range(8, 16)]
    stream = Stream()
    stream.code("00")
    for literals, distance, length in runs:
        if len(literals) == 20:
            stream.code("101110010")
            stream.data += literals
        for byte in literals * (len(literals) != 20):
            stream.code("0")
            stream.data.append(byte)
        stream.code(lengths.get(length, "1111"))
        if length not in lengths:
            stream.data.append(max(length - 8, 0))
        stream.code("" if length == 2 else highs[max(distance - 1, 0) >> 8])
        stream.data += bytes([(distance - 1) & 0xFF] * bool(length))
    return propack(2, stream, plain(runs))


def first_propack(runs: Sequence[Run]) -> bytes:
    counts = [("0", 0, 0), ("10", 1, 0), ("110", 2, 1), ("111100", 5, 0), ("1111110", 8, 2), ("111111111", 15, 10)]
    stream = Stream()
    stream.data.append(0x80)
    for literals, distance, length in runs:
        stream.field(len(literals), [*counts, ("111110", 7, 0)])
        stream.data += literals
        if length:
            stream.field(length, [("0", 2, 0), ("10", 3, 0), ("110", 4, 1), ("1110", 6, 2), ("1111", 10, 10)])
            far = [("0", 0, 6), ("1", 64, 9)] if length == 2 else [("10", 0, 5), ("0", 32, 8), ("11", 288, 12)]
            stream.field(distance - length + 1, far)
    return b"RNC\1" + struct.pack(">II", len(plain(runs)), len(stream.data)) + stream.data[::-1]


def imploder(runs: Sequence[Run]) -> bytes:
    stream = Stream()
    for (literals, distance, length), (following, _, _) in zip(runs, runs[1:]):
        stream.data += literals
        stream.field(length, [("0", 2, 0), ("10", 3, 0), ("110", 4, 0), ("1110", 5, 0), ("11110", 6, 3), ("11111", length, 0)])
        stream.data += bytes([length] * (length > 13))
        middle, least, wide = [(2, 6, 4), (3, 10, 5), (3, 10, 7), (4, 18, 14)][min(length - 2, 3)]
        stream.field(len(following), [("0", 0, 1), ("10", 2, middle), ("11", least, wide)])
        stream.field(distance - 1, [("0", 0, 5), ("10", 32, 8), ("11", 288, 12)])
    body = (stream.data + runs[-1][0])[::-1]
    parity, body = 0 if len(body) % 2 else 0xFF, body + bytes(len(body) % 2)
    trailer = struct.pack(">IBB8H12BI", len(runs[0][0]), parity, 0x80, *[32] * 4, *[288] * 4, *[5] * 4, *[8] * 4, *[12] * 4, 0)
    return b"IMP!" + struct.pack(">II", len(plain(runs)), len(body)) + body[12:] + body[8:12] + body[4:8] + body[:4] + trailer


def crunch_mania(mark: bytes, stream: Stream, size: int) -> bytes:
    body = stream.data + bytes(2 + len(stream.data) % 2)
    return mark + struct.pack(">HII", 0x100, size, len(body) + 4) + body[::-1] + bytes(4)


def crunch_mania_1(runs: Sequence[Run]) -> bytes:
    stream = Stream(low_first=True)
    lengths = [("00", 2, 1), ("010", 4, 2), ("0110", 8, 4), ("0111", 24, 8)]
    for literals, distance, length in runs:
        if len(literals) >= 15:
            stream.field(23, lengths)
            stream.field(len(literals), [("1", 15, 5)])
        for byte in literals:
            stream.field(byte, [("" if len(literals) >= 15 else "1", 0, 8)])
        if length:
            stream.field(length + (length >= 23), lengths)
            stream.field(distance, [("10", 0, 5), ("0", 32, 9), ("11", 544, 14)])
    return crunch_mania(b"CrM!", stream, len(plain(runs)))


def crunch_mania_2(runs: Sequence[Run]) -> bytes:
    """It has no match of two bytes, so those become literals."""
    stream, data, items = Stream(low_first=True), plain(runs), []
    at = 0
    for literals, distance, length in runs:
        spelt = len(literals) + length * (length == 2)
        items += [(0x100 + byte, 0) for byte in data[at : at + spelt]] + [(length - 3, distance)] * (length > 2)
        at += len(literals) + length
    symbols = sorted({symbol for symbol, _ in items})
    for longest, width, table in ((9, 9, symbols), (4, 4, list(range(13)))):
        stream.number(longest, 4)
        for depth in range(1, longest + 1):
            stream.number(len(table) * (depth == longest), depth)
        for symbol in table:
            stream.number(symbol, width)
    stream.number(len(items) - 1, 16)
    for symbol, distance in items:
        stream.code(f"{symbols.index(symbol):09b}")
        if distance:
            stream.field(distance - 1, [(f"{width:04b}", 1 << width, width) for width in range(1, 13)])
    stream.code("0")
    return crunch_mania(b"CrM2", stream, len(data))


def turbo_packer(runs: Sequence[Run]) -> bytes:
    """Its matches are of 3 to 18 bytes, and the rest become literals."""
    stream, data, at = Stream(), plain(runs), 0
    for literals, distance, length in runs:
        fits = 3 <= length <= 18
        for byte in data[at : at + len(literals) + length * (not fits)]:
            stream.code("0")
            stream.data.append(byte)
        if fits:
            stream.code("1")
            stream.data += bytes([distance >> 8 << 4 | length - 3, distance & 0xFF])
        at += len(literals) + length
    return b"TPWM" + struct.pack(">I", len(data)) + stream.data


def samples() -> Iterator[tuple[str, bytes, bytes]]:
    """For each form a name, the packed data and the plain."""
    forwards: list[Callable[[Sequence[Run]], bytes]] = [propack_1, propack_2, turbo_packer]
    for seed, pack in enumerate([*forwards, first_propack, imploder, crunch_mania_1, crunch_mania_2]):
        runs = made_up(seed)
        packed, data = pack(runs), plain(runs)[:: 1 if pack in forwards else -1]
        yield pack.__name__, packed, data
        if pack is imploder:
            yield "other_mark", b"ATN!" + packed[4:], data
        if pack is crunch_mania_2:
            yield "sampled", b"Crm2" + packed[4:], bytes(sum(data[: i + 1]) & 0xFF for i in range(len(data)))
