#!/usr/bin/env python3
"""line_hunks.py SOURCE EXECUTABLE: assembles as `vasmm68k_mot -Fhunkexe -linedebug` would, with GNU's tools.

Debian has no vasm. This takes as much of its language as the tests' programs use, puts a label before each line
to learn where that went, and writes the hunks with their symbols and lines.
"""

import re
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

HEADER, CODE, DATA, RELOC32, SYMBOL, DEBUG, END, CHIP = 1011, 1001, 1002, 1004, 1008, 1009, 1010, 1 << 30


def cross(tool: str, *arguments: str | Path) -> str:
    return subprocess.check_output([f"m68k-linux-gnu-{tool}", *arguments], text=True)


def longs(*numbers: int) -> bytes:
    return struct.pack(f">{len(numbers)}I", *numbers)


def counted(data: bytes) -> bytes:
    data += bytes(-len(data) % 4)
    return longs(len(data) // 4) + data


def translate(source: str, last_line: int) -> tuple[str, list[str]]:
    """Returns the text for GNU as, and the kind of each section."""
    lines, kinds = [], list[str]()
    for number, line in enumerate(source.splitlines(), 1):
        line = line.partition(";")[0].rstrip()
        if section := re.fullmatch(r"\s+section\s+\w+,(\w+)", line):
            lines.append(f" section hunk{len(kinds)}")
            kinds.append(section[1])
        else:
            lines += [f"line{number}:"] * (bool(kinds) and number <= last_line) + [line]
    return "\n".join(lines) + "\n", kinds


def hunk(part: Path, number: int, kind: str, source: Path) -> tuple[int, bytes]:
    """Returns its entry in the header, and its blocks."""
    name, image = f"hunk{number}", part.with_suffix(".bin")
    cross("objcopy", "-O", "binary", "-j", name, "--set-section-flags", f"{name}=alloc,load,contents", part, image)
    contents, relocations = bytearray(image.read_bytes()), b""
    pattern = r"(\w+) R_68K_32 +hunk(\d+)(?:\+(\w+))?"
    for at, target, addend in re.findall(pattern, cross("objdump", "-r", "-j", name, part)):
        struct.pack_into(">I", contents, int(at, 16), int(addend or "0", 16))
        relocations += longs(1, int(target), int(at, 16))
    table = re.findall(rf"(\w+) l +{name}\t\w+ (\w+)", cross("objdump", "-t", part))
    labels = {label: int(at, 16) for at, label in table}
    starts = {at: int(label[4:]) for label, at in labels.items() if re.fullmatch(r"line\d+", label)}
    symbols = [counted(label.encode()) + longs(at) for label, at in labels.items() if not label.startswith("line")]
    pairs = [longs(line, at) for at, line in starts.items() if at < len(contents)]
    blocks = [longs(CODE if kind == "code" else DATA), counted(bytes(contents)),
              longs(RELOC32), relocations, longs(0), longs(SYMBOL), *symbols, longs(0),
              longs(DEBUG), counted(longs(0) + b"LINE" + counted(bytes(source)) + b"".join(pairs)), longs(END)]
    return (len(contents) + 3) // 4 | CHIP * kind.endswith("_c"), b"".join(blocks)


def assemble(source: Path, executable: Path, named: Path | None = None, last_line: int = sys.maxsize) -> None:
    """`named` is the path that the executable is to give for its source. Lines after the last get no numbers."""
    text, kinds = translate(source.read_text(), last_line)
    with tempfile.TemporaryDirectory() as folder:
        part = Path(folder, "part.o")
        part.with_suffix(".s").write_text(text)
        cross("as", "--mri", "-m68000", part.with_suffix(".s"), "-o", part)
        sizes, blocks = zip(*(hunk(part, n, kind, named or source.resolve()) for n, kind in enumerate(kinds)))
    executable.write_bytes(longs(HEADER, 0, len(kinds), 0, len(kinds) - 1, *sizes) + b"".join(blocks))


if __name__ == "__main__":
    assemble(Path(sys.argv[1]), Path(sys.argv[2]))
