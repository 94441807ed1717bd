"""The memory guard. Each rule has programs in guard/, which are built with and without their fault."""

import re
import unittest
from pathlib import Path

from workbench import HERE, WARNING, Argument, Case, cross, lorraine

PROGRAMS = HERE / "guard"
MACHINE = ("--rom", "builtin", "--model", "a1200")  # which starts in a third of the frames


class Guard(Case):
    def build(self, name: str, faulty: bool) -> Path:
        return self.link(PROGRAMS / f"{name}.s", faulty)

    def link(self, source: Path, faulty: bool = False) -> Path:
        part, elf = self.folder / "program.o", self.folder / "program.elf"
        cross("as", "-m68000", f"--defsym=FAULTY={int(faulty)}", "-I", HERE, source, "-o", part)
        cross("ld", "--emit-relocs", "--entry=main", part, "-o", elf)
        return elf

    def lint(self, *flags: Argument) -> tuple[int, str]:
        result = lorraine("--headless", "--frames", "60", "--must-end", "--lint=error", *flags)
        return result.returncode, result.stderr

    def rules(self, *flags: Argument) -> list[str]:
        return [rule for rule, _, _ in WARNING.findall(self.lint(*flags)[1])]

    def test_a_fault_trips_its_rule_once_and_the_cure_silences_it(self) -> None:
        for program in sorted(PROGRAMS.glob("*.s")):
            with self.subTest(program.stem):
                source = program.read_text()
                flags = [*MACHINE, *" ".join(re.findall(r"\| flags: (.*)", source)).split()]
                status, text = self.lint(self.build(program.stem, faulty=True), *flags)
                warnings = WARNING.findall(text)
                self.assertEqual([rule for rule, _, _ in warnings], [program.stem.split(".")[0]], text)
                self.assertEqual(status, 1)
                self.assertIn(re.findall(r"\| says: (.*)", source)[0], text)
                if "culprit" in source:
                    self.assertEqual(warnings[0][1:], ("CPU", " <culprit>"))
                self.assertEqual(self.lint(self.build(program.stem, faulty=False), *flags), (0, ""))

    def test_what_something_else_speaks_of_draws_no_second_warning(self) -> None:
        source = self.folder / "other.s"
        blit_in_fast_ram = "prepare_blit #main\nmove.w #65, BLTSIZE(%a5)\nwait_for_blitter\nfinish"
        for code, rules in ("allocate 0x10000, CHIP, %a2\nfree 0x10000, %a2\nillegal", []), (blit_in_fast_ram, ["pointer-range"]):
            source.write_text(f'.include "program.inc"\n{code}\n')
            self.assertEqual(self.rules(self.link(source), *MACHINE, "--fast", "1M"), rules)

    def test_correct_programs_draw_no_warning(self) -> None:
        for program in sorted(PROGRAMS.glob("correct/*.s")):
            with self.subTest(program.stem):
                self.assertEqual(self.lint(self.link(program), *MACHINE), (0, ""))

    def test_its_rules_are_switched_together(self) -> None:
        program = self.build("bad-free", faulty=True)
        self.assertEqual(self.lint(program, *MACHINE, "--lint-rules", "no-guard"), (0, ""))

    def test_it_follows_other_processors_and_memory_above_16m(self) -> None:
        for flags in "--model a500", "--model a4000 --z3 16M":
            for name in "use-after-free", "stray-write.neighbour":
                with self.subTest(f"{name} {flags}"):
                    machine = ["--rom", "builtin", *flags.split()]
                    self.assertEqual(self.rules(self.build(name, faulty=True), *machine), [name.split(".")[0]])
                    self.assertEqual(self.lint(self.build(name, faulty=False), *machine), (0, ""))

    def test_a_run_is_the_same_with_it_and_without(self) -> None:
        program, states = self.build("blit-overrun", faulty=True), [self.folder / "plain", self.folder / "guarded"]
        lorraine("--headless", *MACHINE, program, "--save-state", states[0])
        self.assertEqual(self.rules(*MACHINE, program, "--save-state", states[1]), ["blit-overrun"])
        self.assertEqual(states[0].read_bytes(), states[1].read_bytes())

    def test_it_goes_back_in_time_with_the_machine(self) -> None:
        program = self.build("use-after-free", faulty=False)
        result = lorraine("debug", "--lint=error", *MACHINE, program, typed="frame 1\nback continue\nframe 10\n")
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_it_can_be_switched_on_in_the_console(self) -> None:
        program = self.build("left-open", faulty=True)
        result = lorraine("debug", *MACHINE, program, typed="lint guard\nbreak lint\ncontinue\n")
        self.assertIn("left-open", result.stdout)

    def test_in_a_resumed_run_it_knows_what_is_free(self) -> None:
        state = self.folder / "state"
        for faulty, rules in (True, ["use-after-free"]), (False, []):
            program = self.build("use-after-free.plane", faulty)
            lorraine("debug", *MACHINE, program, "--save-state", state, typed="frame 1\n")
            self.assertEqual(self.rules("--rom", "builtin", program, "--load-state", state), rules)


if __name__ == "__main__":
    unittest.main()
