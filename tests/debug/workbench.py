"""What the debugger's tests share."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
LORRAINE = os.environ["LORRAINE"]
BUILD = Path(os.environ["LORRAINE_BUILD"])
HELLO = BUILD / "examples/hello.elf"
DEMO = ("--rom", BUILD / "examples/demo.rom", "--symbols", BUILD / "examples/demo.elf")
WARNING = re.compile(r"lint: ([a-z-]+): frame \d+, line \d+, slot \$\w\w: (CPU|Copper) at \$\w{6,8}(.*)\n  \S.*\n  \S")

Argument = str | Path


def cross(tool: str, *arguments: Argument) -> str:
    return subprocess.check_output([f"m68k-linux-gnu-{tool}", *arguments], text=True)


def lorraine(*arguments: Argument, typed: str = "") -> subprocess.CompletedProcess[str]:
    command = [LORRAINE, *arguments, "--quiet", "--read-only"]
    return subprocess.run(command, input=typed, capture_output=True, text=True, timeout=300, check=False)


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def rom(self, source: Path, faulty: bool = False) -> list[Argument]:
        """Builds a program that includes bench.inc, and returns the flags that run it."""
        base = self.folder / "program"
        part, elf, rom = (base.with_suffix(suffix) for suffix in (".o", ".elf", ".rom"))
        cross("as", "-m68000", f"--defsym=FAULTY={int(faulty)}", "-I", HERE, source, "-o", part)
        cross("ld", "-Ttext=0xFC0000", "--section-start=.vectors=0xFFFFF0", "-e", "0", part, "-o", elf)
        cross("objcopy", "-O", "binary", elf, rom)
        return ["--rom", rom, "--symbols", elf]

    def compile(self, *flags: Argument) -> Path:
        elf = self.folder / "program.elf"
        cross("gcc", "-m68000", "-g", "-Og", "-ffreestanding", "-nostdlib", "-static",
              "-Wl,--emit-relocs,--entry=main", *flags, "-o", elf)
        return elf

    def console(self, script: str, *flags: Argument) -> str:
        """Runs commands, all of which must succeed, and returns what they print."""
        result = lorraine("debug", *flags, typed=script.replace(";", "\n"))
        self.assertEqual(result.returncode, 0, result.stdout[-2000:] + result.stderr)
        return result.stdout
