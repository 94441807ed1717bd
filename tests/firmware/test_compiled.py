"""C that is compiled for each processor and FPU gives the host's results."""

import subprocess
import unittest

from guests import GUEST, PROJECT, GuestCase, assembled, compiled, executable

MATHS = ("-fno-math-errno", "-ffp-contract=off", "-fwrapv")
AMIGA_FLAGS = (f"-I{PROJECT}/firmware", f"-I{PROJECT}", "-fno-tree-loop-distribute-patterns", "-Wl,--emit-relocs")


class Compiled(GuestCase):
    def on_host(self) -> list[str]:
        program = self.folder / "compiled"
        subprocess.run(["cc", "-O1", *MATHS, GUEST / "compiled.c", "-lm", "-o", program], check=True)
        return subprocess.run([program], capture_output=True, text=True, check=True).stdout.splitlines()

    def on_amiga(self, machine: str, *flags: str) -> list[str]:
        sources = [GUEST / "start.S", GUEST / "amiga.c", GUEST / "compiled.c", PROJECT / "firmware/support/runtime.S"]
        program = compiled(*flags, *MATHS, *AMIGA_FLAGS, *sources, "-lgcc")
        return self.run_program(program, *machine.split(), "--fast", "2M").splitlines()

    def test_every_processor_and_fpu_gives_the_hosts_results(self) -> None:
        expected = self.on_host()
        self.assertEqual(len(expected), 5)
        builds = [
            ("--cpu 68000", "-m68000 -O2 -DBEFORE_68020", 3),
            ("--cpu 68010", "-m68010 -Os -DBEFORE_68020", 3),
            ("--cpu 68020", "-m68020 -O2 -msoft-float", 4),
            ("--cpu 68020 --fpu 68881", "-m68020 -O0 -m68881", 5),
            ("--cpu 68030 --fpu 68882", "-m68030 -O2 -m68881", 5),
            ("--cpu 68040", "-m68040 -Os", 5),
            ("--cpu 68060", "-m68060 -O2", 5),
            ("--cpu 68060", "-m68020 -O2 -m68881", 5),  # with the instructions that a 68060 leaves to a library
        ]
        for machine, flags, lines in builds:
            with self.subTest(machine=machine, flags=flags):
                self.assertEqual(self.on_amiga(machine, *flags.split()), expected[:lines])

    def test_the_user_is_told_once_of_a_program_that_turns_translation_on(self) -> None:
        in_supervisor_mode = "move.l 4.w,a6; lea 1f(pc),a5; jsr -30(a6); moveq #0,d0; rts; 1: {}; rte"
        for register, count in (("0x0006", 0), ("0x0003", 1)):  # DTT0 and TC
            code = in_supervisor_mode.format(f"move.l #0xC000,d0; .word 0x4E7B,{register}")
            for rom in "builtin", "aros":  # AROS has turned it on already, which goes untold
                self.run_program(executable(assembled(code)), "--model", "a4000", "--rom", rom)
                self.assertEqual(self.messages.count("addresses are not translated"), count, rom)

    def test_the_user_is_told_of_another_rom_that_does(self) -> None:
        code = assembled(".long 0x1000,0xF80008; move.l #0x8000,d0; .word 0x4E7B,0x0003; 1: bra 1b")
        self.boot("--model", "a4000", "--rom", self.write("rom", code.ljust(256 << 10, b"\0")), frames=3)
        self.assertIn("addresses are not translated", self.messages)


if __name__ == "__main__":
    unittest.main()
