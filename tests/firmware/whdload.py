"""Builds WHDLoad slaves from slaves/, and what they are run with."""

import enum
import functools
import struct
from collections.abc import Sequence

from crunchers import crc16, samples
from guests import BSS, CHIP, CODE, DATA, DEBUG, END, FAST, HEADER, PROJECT, RELOC32, SYMBOL, compiled, executable, longs

SOURCES = PROJECT / "tests/firmware/slaves"
NO_ERROR, EMUL_TRAP, NO_DIV_ZERO, REQ_68020, REQ_AGA, EXAMINE = 2, 4, 8, 16, 32, 1 << 13
K = 1024
Job = enum.IntEnum(
    "Job",
    "REPORT COUNT_RUNS HANG CRASH TRAP DIVIDE MISS_FILE ESCAPE_FOLDER OVERWRITE GIVE_UP LOAD_KICKSTART SHOW_KICKSTART USE_68020 "
    "READ_PAD WATCH_KEYS SUM_MUCH",
    start=0,
)


@functools.cache
def code(name: str) -> bytes:
    support = PROJECT / "firmware/support"
    flags = ["-mpcrel", "-DPOSITION_INDEPENDENT", "-fno-delete-null-pointer-checks", "-Wl,--build-id=none", f"-T{SOURCES}/slave.ld"]
    folders = [f"-I{PROJECT / folder}" for folder in ("", "firmware", "src")]
    return compiled(*flags, *folders, SOURCES / "slave.S", SOURCES / "slave.c", SOURCES / f"{name}.c", support / "runtime.S", support / "text.c")


def slave(
    name: str = "game",
    *,
    version: int = 18,
    flags: int = 0,
    base: int = 512 * K,
    expansion: int = 512 * K,
    folder: str = "",
    config: str = "",
    kickstarts: Sequence[tuple[str, int]] = (),
) -> bytes:
    """Fields that the version lacks are filled with what would be nonsense in them."""
    image, texts = bytearray(code(name)), bytearray()

    def place(data: bytes) -> int:
        texts.extend(data + bytes(2 - len(data) % 2))
        return 64 + len(texts) - len(data) - (2 - len(data) % 2)

    title, kick = place(b"Test Game"), (0, 0, 0)
    if kickstarts:
        pairs = [(crc, place(text.encode())) for text, crc in kickstarts]
        listed = place(b"".join(struct.pack(">HH", *pair) for pair in pairs))
        kick = (listed, 256 * K, 0xFFFF) if len(pairs) > 1 else (pairs[0][1], 256 * K, pairs[0][0])
    struct.pack_into(">HHI", image, 12, version, flags, base)
    struct.pack_into(">HHHi3HHIHH", image, 26, place(folder.encode()), 0, 0x59, expansion, *[title] * 3, *kick, place(config.encode("latin-1")))
    end = next(end for least, end in ((20, 54), (17, 52), (16, 50), (10, 42), (8, 36), (4, 32), (0, 30)) if version >= least)
    image[end : 64 + len(texts)] = b"\x7f" * (64 - end) + texts
    return executable(bytes(image))


def icon(*tool_types: str, tool: str = "WHDLoad") -> bytes:
    def text(line: str) -> bytes:
        return longs(len(line) + 1) + line.encode("latin-1") + b"\0"

    head = struct.pack(">HH18xI22xBxII20x", 0xE310, 1, 1, 4, 1, 1)
    image = struct.pack(">4x3HI6x", 17, 2, 2, 1) + bytes(16)
    return head + image + text(tool) + longs(4 * len(tool_types) + 4) + b"".join(map(text, tool_types))


def data_for_files() -> dict[str, bytes]:
    return {"a": b"0123456789", "empty": b"", "Disk.1": bytes(range(256)) * 512, "Disk.12": b"twelve", "sub/x": b"xx", "sub/y": b"y"}


def data_for_code() -> dict[str, bytes]:
    program = longs(HEADER, 0, 4, 0, 3, 3, 5 | CHIP, 3, 1 | FAST)
    program += longs(CODE, 3, 0x11111111, 4, 0, RELOC32, 1, 1, 4, 1, 2, 8, 0, SYMBOL, 1, 0x41000000, 0, 0, END)
    program += longs(DATA | CHIP, 2, 0x22222222, 0, RELOC32, 1, 3, 4, 0, END, BSS, 3, END)
    program += longs(DATA, 1, 0, RELOC32, 1, 0, 0, 0, DEBUG, 1, 5, END)
    old, new = b"abcdefghi" + bytes(range(70)), b"abeAB" + b"C" * 34 + bytes(range(32, 70))
    steps = b"\x01\x61\x00\x40A\x20B\xc0\x01" + b"C" * 34 + b"\xe0\x02\x80\x05"
    header = struct.pack(">3I3H", len(old), len(new), len(steps), crc16(old), crc16(new), crc16(steps))
    files = {"program": program, "old": old, "delta": b"WDLT" + header + struct.pack(">H", crc16(header)) + steps}
    for name, packed, plain in samples():
        files |= {f"packed/{name}": packed, name: plain}
    return files
