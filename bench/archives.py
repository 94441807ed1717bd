#!/usr/bin/env python3
"""Times how long a large archive takes to reach its program's first instruction.

The program returns at once, so that is the length of the whole run. The archive has 2,000 files. It is made twice for
each format: with 50 MB in it, and so that it is itself 50 MB long.
"""

import argparse
import os
import random
import struct
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from choosing import ROOT, childrens_processor_time, timed

FILES, MEGABYTES = 2000, 50
PROGRAM = struct.pack(">10I", 1011, 0, 1, 0, 0, 1, 1001, 1, 0x70004E75, 1010)
Token = int | tuple[int, int]


def sample(dice: random.Random, size: int, share_of_matches: float) -> tuple[bytes, list[Token]]:
    """Bytes, and how they came about: as literals, and as matches of a length at a distance."""
    data, tokens = bytearray(), list[Token]()
    while len(data) < size:
        if len(data) > 512 and dice.random() < share_of_matches:
            length, distance = dice.randrange(3, 12), dice.randrange(257, 513)
            data += data[-distance:][:length]
            tokens.append((length, distance))
        else:
            data.append(dice.getrandbits(8))
            tokens.append(data[-1])
    return bytes(data), tokens


def lh5(tokens: list[Token]) -> bytes:
    """One block, in which literals have codes of 9 bits, 16 lengths have 5, and there is one class of distance."""
    lengths_code = f"{12:05b}" + "000" * 3 + "11" + "000" + "001" + "000" * 3 + "001"
    bits = [f"{len(tokens):016b}", lengths_code, f"{272:09b}", "1" * 256, "0" * 16, f"{0:04b}{9:04b}"]
    bits += (f"{256 + t:09b}" if isinstance(t, int) else f"{t[0] - 3:05b}{t[1] - 257:08b}" for t in tokens)
    text = "".join(bits)
    return int(text + "0" * (-len(text) % 8), 2).to_bytes((len(text) + 7) // 8, "big")


def crc_16(data: bytes) -> int:
    crc = 0
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return crc


def lha_member(name: str, method: bytes, packed: bytes, size: int, crc: int) -> bytes:
    header = method + struct.pack("<IIIBBB", len(packed), size, 0, 0, 0, len(name)) + name.encode() + struct.pack("<H", crc)
    return bytes([len(header), sum(header) & 0xFF]) + header + packed


def names() -> Iterator[str]:
    return (f"Game/data{i // 100}/file{i}" for i in range(FILES - 1))


def make_lha(path: Path, data: bytes, tokens: list[Token]) -> None:
    packed, crc = lh5(tokens), crc_16(data)
    members = [lha_member(name, b"-lh5-", packed, len(data), crc) for name in names()]
    path.write_bytes(b"".join(members) + lha_member("Game/game", b"-lh0-", PROGRAM, len(PROGRAM), crc_16(PROGRAM)) + b"\0")


def make_zip(path: Path, data: bytes, _: list[Token]) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in names():
            archive.writestr(name, data)
        archive.writestr("Game/game", PROGRAM)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the folder that has lorraine")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--cpu-time", action="store_true", help="count processor time, for a busy computer")
    options = parser.parse_args()
    clock = childrens_processor_time if options.cpu_time else time.perf_counter
    makers: dict[str, Callable[[Path, bytes, list[Token]], None]] = {"zip": make_zip, "lha": make_lha}
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_DATA_HOME"] = folder
        for growth, share_of_matches in (1, 0.3), (1.7, 0.2):
            data, tokens = sample(random.Random(1), int(growth * MEGABYTES * 1e6 / FILES), share_of_matches)
            for ending, make in makers.items():
                path = Path(folder, f"game.{ending}")
                make(path, data, tokens)
                command = [str(options.build / "lorraine"), "--headless", "--rom", "builtin", str(path)]
                seconds = timed(command, options.runs, clock)[0]
                print(f"{ending}: {path.stat().st_size / 1e6:.0f} MB that hold {FILES * len(data) / 1e6:.0f} MB: {seconds:.2f} s")
    return 0


if __name__ == "__main__":
    sys.exit(main())
