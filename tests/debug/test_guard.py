"""The memory guard. Each rule has programs in guard/, which are built with and without their fault."""

import re
import unittest
from pathlib import Path

from workbench import HERE, WARNING, Argument, Case, cross, lorraine

PROGRAMS = HERE / "guard"
MACHINE = ("--rom", "builtin", "--model", "a500")


class Guard(Case):
    def build(self, name: str, faulty: bool) -> Path:
        part, elf = self.folder / "program.o", self.folder / "program.elf"
        cross("as", "-m68000", f"--defsym=FAULTY={int(faulty)}", "-I", HERE, PROGRAMS / f"{name}.s", "-o", part)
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

    def test_its_rules_are_switched_together(self) -> None:
        program = self.build("bad-free", faulty=True)
        self.assertEqual(self.lint(program, *MACHINE, "--lint-rules", "no-guard"), (0, ""))

    def test_it_follows_later_processors_into_memory_above_16m(self) -> None:
        for flags in "--model a1200", "--model a4000 --z3 16M":
            for name in "use-after-free", "stray-write.neighbour":
                with self.subTest(f"{name} {flags}"):
                    machine = ["--rom", "builtin", *flags.split()]
                    self.assertEqual(self.rules(self.build(name, faulty=True), *machine), [name.split(".")[0]])
                    self.assertEqual(self.lint(self.build(name, faulty=False), *machine), (0, ""))

    def test_a_run_is_the_same_with_it_and_without(self) -> None:
        program, states = self.build("blit-overrun", faulty=True), [self.folder / "plain", self.folder / "guarded"]
        lorraine("--headless", "--rom", "builtin", program, "--save-state", states[0])
        self.assertEqual(self.rules("--rom", "builtin", program, "--save-state", states[1]), ["blit-overrun"])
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
