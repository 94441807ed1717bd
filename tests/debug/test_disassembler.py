"""The disassembler against GNU binutils, on every opcode."""

import re
import struct
import unittest
from collections.abc import Iterable

from workbench import Case, cross

BASE, NOP = 0x200000, 0x4E71
Line = tuple[int, str]  # the length in bytes, 0 if it is no instruction, and the text
Listing = dict[int, Line]  # by opcode
LATER_INSTRUCTIONS = {
    "68030": "pmove (a0),tc;pmove crp,(a1);pmovefd (a2),tt1;pflusha;pflush d1,#3;ploadr sfc,(a3);ptestw #5,(a4),#7,a2",
    "68040": "move16 (a1)+,(a2)+;move16 (a3),$40000010;cinvl dc,(a0);cpushp ic,(a5);cpusha bc;pflushn (a1);ptestr (a2);"
    "movec d0,itt1;movec mmusr,a3;movec srp,d2",
    "68060": "plpaw (a1);lpstop #$2000;movec pcr,d1;movec d3,buscr",
}


def known_difference(opcode: int) -> str | None:
    """Where objdump is at odds with Motorola's manual, or knows more than the CPU itself."""
    if opcode >> 12 == 0xF:
        return "line F: objdump decodes coprocessors, which these Amigas do not have"
    if opcode & 0xF1F8 == 0x5108:
        return "objdump allows SUBQ.B to an address register"
    if opcode == 0x4AFD:
        return "objdump reads $4AFD as the assembler directive SWBEG"
    return None


def too_lax(opcode: int, command: int) -> bool:
    """Where objdump allows registers that are too small or of the wrong kind, or counts too few words."""
    mode, controls = opcode >> 3 & 7, command >> 10 & 7
    is_control = opcode < 0xF240 and command >> 14 == 2
    if is_control and controls not in (1, 2, 4):
        return mode < 2 or opcode == 0xF23C
    if is_control:
        return mode == 1 and controls != 1
    return opcode in (0xF27A, 0xF27B) or (opcode < 0xF208 and command >> 13 == 2 and controls in (2, 3, 5))


def same_mnemonic(ours: str, theirs: str) -> bool:
    """Whether a move of one control register is called FMOVEM is a matter of taste."""
    names = [re.sub(r"fmovem\.?l", "fmovel", text.split()[0]).replace(".", "") for text in (ours, theirs)]
    return names[0] in (names[1], names[1] + "w")


def for_gas(text: str) -> str:
    text = re.sub(r"#(?=\d+\.)", "#0r", text)
    return re.sub(r"(?<=[ ,])\$(\w+)(?=[,{]|\s*$)", r"($\1).l", text).replace("$", "0x")


class Disassembler(Case):
    def rows(self, cpu: str, rows: list[list[int]]) -> tuple[list[Line], list[Line]]:
        """The first instruction of each row. They are equally long, and end in enough NOPs to bring a listing back
        into step."""
        stride, code = 2 * len(rows[0]), self.folder / "code"
        code.write_bytes(b"".join(struct.pack(f">{len(row)}H", *row) for row in rows))

        script = self.folder / "script"
        script.write_text("".join(f"d {BASE + stride * n} 1\n" for n in range(len(rows))))
        source = self.folder / "fast.s"
        source.write_text('.include "bench.inc"\nmove.b #0, 0xE8004A\nmove.b #0x20, 0xE80048\nrest\n')
        text = self.console(f"frame;load {BASE} {code};source {script}", *self.rom(source), "--cpu", cpu, "--fast", "2M")
        ours = [
            (0 if rest.startswith("dc.w") else len(words) // 5 * 2, rest)
            for words, rest in re.findall(r"(?m)^  \$0*[23]\w{5}  ((?:[0-9A-F]{4} )+) *([^;\n]*)", text)
        ]

        text = cross("objdump", "-Dz", "-b", "binary", "-m", f"m68k:{cpu}", "--insn-width=24", code)
        theirs = [
            (0 if rest.startswith(".short") else len(words) // 5 * 2, rest)
            for address, words, rest in re.findall(r"(?m)^ *(\w+):\t((?:\w{4} )+) *\t(.*)", text)
            if int(address, 16) % stride == 0
        ]
        self.assertEqual((len(ours), len(theirs)), (len(rows), len(rows)))
        return ours, theirs

    def listings(self, cpu: str, opcodes: Iterable[int], tail: list[int]) -> tuple[Listing, Listing]:
        """Each opcode is followed by the tail."""
        opcodes = list(opcodes)
        ours, theirs = self.rows(cpu, [[opcode, *tail] for opcode in opcodes])
        return dict(zip(opcodes, ours)), dict(zip(opcodes, theirs))

    def assembled(self, cpu: str, lines: Iterable[str]) -> bytes:
        """Each line takes 16 bytes."""
        source, part, code = (self.folder / name for name in ("again.s", "again.o", "again"))
        source.write_text("".join(f".balign 16, 0\n{line}\n" for line in lines))
        cross("as", f"-m{cpu}", "--register-prefix-optional", source, "-o", part)
        cross("objcopy", "-O", "binary", part, code)
        return code.read_bytes()

    def compare(self, cpu: str, opcodes: Iterable[int], tail: list[int]) -> Listing:
        ours, theirs = self.listings(cpu, opcodes, tail)
        differing = [opcode for opcode in ours if ours[opcode][0] != theirs[opcode][0]]
        unexplained = [f"{n:04X} {ours[n]} {theirs[n]}" for n in differing if not known_difference(n)]
        self.assertEqual(unexplained[:40], [], f"{len(unexplained)} differ")
        print(f"{cpu}: {len(ours) - len(differing)} of {len(ours)} agree")
        for reason in sorted({str(known_difference(n)) for n in differing}):
            print(f"  {sum(known_difference(n) == reason for n in differing)}: {reason}")
        return ours

    def test_length_and_validity_of_every_opcode(self) -> None:
        for cpu in "68000", "68010", "68020":
            with self.subTest(cpu):
                self.compare(cpu, range(0x10000), [0] * 4 + [NOP] * 3)

    def test_length_with_the_68020s_longest_indexing(self) -> None:
        indexed = [n for n in range(0x1000, 0x4000) if n & 0x38 == 0x30 or n & 0x3F == 0x3B or n & 0x1C0 == 0x180]
        self.compare("68020", indexed, [0x0133] * 10 + [NOP] * 11)

    def test_the_text_assembles_to_the_same_code(self) -> None:
        """Relative addresses are left out, and immediates that the assembler has another encoding for."""
        tail = [0x2044, 0x3046, 0x4048, 0x504A] + [NOP] * 3
        ours, _ = self.listings("68020", range(0xF000), tail)
        lines = {
            opcode: re.sub(r"^(\S+\s+(?:.*,)?)\$(\w+)(?=,|\s*$)", r"\1($\2).l", text).replace("$", "0x")
            for opcode, (length, text) in ours.items()
            if length and not re.search(r"pc|^(b(?!f|tst|set|clr|chg|kpt)|db|callm|movec)|\.b +#\$|^b\w+ .*#", text)
            and not re.match(r"(or|sub|cmp|and|add)\.. +#", text)
        }
        again = self.assembled("68020", lines.values())
        wrong = [
            f"{opcode:04X} {line} {again[16 * n : 16 * n + 10].hex()}"
            for n, (opcode, line) in enumerate(lines.items())
            if not again.startswith(struct.pack(">8H", opcode, *tail)[: ours[opcode][0]], 16 * n)
        ]
        self.assertGreater(len(lines), 35000)
        self.assertEqual(wrong[:: len(wrong) // 30 + 1], [], f"{len(wrong)} differ")

    def test_the_instructions_of_the_68030_68040_and_68060(self) -> None:
        """What the assembler makes of each line is listed as that line."""
        for cpu, text in LATER_INSTRUCTIONS.items():
            lines = text.split(";")
            code = self.assembled(cpu, [*map(for_gas, lines), "nop"])
            rows = [[*struct.unpack_from(">5H", code, 16 * n), *[NOP] * 3] for n in range(len(lines))]
            ours, theirs = self.rows(cpu, rows)
            self.assertEqual([" ".join(line.split()) for _, line in ours], lines)
            self.assertEqual([length for length, _ in ours], [length for length, _ in theirs])

    def test_the_fpus_instructions(self) -> None:
        """Every opcode with commands of each class, and all opmodes, predicates and lists with two opcodes."""
        commands = [size << 10 | kind for size in range(8) for kind in (0x4122, 0x6180)]
        commands += [n << 10 | 0x8000 for n in range(16)] + [0x0012, 0xD030, 0xD810, 0xE00C, 0xF030]
        pairs = [(opcode, command) for opcode in range(0xF200, 0xF400) for command in commands]
        pairs += [(0xF200, 0x0500 | n) for n in range(0x80)] + [(0xF210, 0x4500 | n) for n in range(0x80)]
        pairs += [(0xF241, n) for n in range(0x20)] + [(0xF200, 0x5C00 | n) for n in range(0x40)]
        pairs += [(opcode, kind | n) for opcode, kind in ((0xF220, 0xE000), (0xF218, 0xD000)) for n in range(1, 256)]
        rows = [[*pair, 0x4044, 0, 0x8000, 0, 0, 0, *[NOP] * 4] for pair in pairs]
        ours, theirs = self.rows("68040", rows)

        # The FPU also runs what has reserved bits set, which objdump refuses.
        known = [(row, our, their) for row, our, their in zip(rows, ours, theirs) if their[0] and not too_lax(*row[:2])]
        wrong = [
            f"{row[0]:04X} {row[1]:04X} {our} {their}"
            for row, our, their in known
            if our[0] != their[0] or not same_mnemonic(our[1], their[1])
        ]
        self.assertGreater(len(known), 4000)
        self.assertEqual(wrong[:: len(wrong) // 30 + 1], [], f"{len(wrong)} differ")

        # Left out as above, and what has a more usual encoding.
        absolute = [
            (row, our)
            for row, our, _ in known
            if not re.search(r"pc[,)]|,za|\[|^fd?b|^ftst|\.[bp] +#|\.x +#\$", our[1])
            and row[1] not in (0x8000, 0xA000)
            and not (row[1] == 0x0012 and row[0] < 0xF240)
        ]
        again = self.assembled("68040", (for_gas(text) for _, (_, text) in absolute))
        wrong = [
            f"{row[0]:04X} {row[1]:04X} {text} {again[16 * n : 16 * n + 10].hex()}"
            for n, (row, (length, text)) in enumerate(absolute)
            if not again.startswith(struct.pack(">12H", *row)[:length], 16 * n)
        ]
        self.assertEqual(wrong[:: len(wrong) // 30 + 1], [], f"{len(wrong)} differ")


if __name__ == "__main__":
    unittest.main()
