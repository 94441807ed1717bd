"""Each rule has programs in lint/, which are built with and without their fault."""

import re
import unittest

from workbench import BUILD, DEMO, HELLO, HERE, ROOT, WARNING, Argument, Case, lorraine

PROGRAMS = sorted((HERE / "lint").glob("*.s"))


class Lint(Case):
    def lint(self, *flags: Argument) -> tuple[int, str]:
        result = lorraine("--headless", "--frames", "4", "--lint=error", *flags)
        return result.returncode, result.stderr

    def test_a_fault_trips_its_rule_once_and_the_cure_silences_it(self) -> None:
        for program in PROGRAMS:
            with self.subTest(program.stem):
                source = program.read_text()
                flags = " ".join(re.findall(r"\| flags: (.*)", source)).split()
                status, text = self.lint(*self.rom(program, faulty=True), *flags)
                warnings = WARNING.findall(text)
                self.assertEqual([rule for rule, _, _ in warnings], [program.stem.split(".")[0]], text)
                self.assertEqual(status, 1)
                if "culprit:" in source:
                    self.assertEqual(warnings[0][1:], ("CPU", " <culprit>"))
                self.assertEqual(self.lint(*self.rom(program), *flags), (0, ""))

    def test_every_rule_has_a_program_and_is_documented(self) -> None:
        rules = set(re.findall(r"(?m)^off  (\S+)", self.console("lint", *DEMO)))
        self.assertEqual(rules, {program.stem.split(".")[0] for program in [*PROGRAMS, *HERE.glob("guard/*.s")]})
        self.assertEqual(rules, set(re.findall(r"(?m)^\| `([a-z][a-z-]+)` \|", (ROOT / "docs/lint.md").read_text())))

    def test_rules_can_be_switched(self) -> None:
        rom = self.rom(HERE / "lint/byte-write.s", faulty=True)
        for rules, status in ("no-byte-write", 0), ("none", 0), ("no-rom", 0), ("none,byte-write", 1):
            self.assertEqual(self.lint(*rom, "--lint-rules", rules)[0], status, rules)
        status, text = self.lint(*rom, "--lint-rules", "no-bite-write")
        self.assertEqual(status, 2)
        self.assertIn("there is no lint rule 'bite-write'", text)

    def test_without_error_a_warning_does_not_fail_the_run(self) -> None:
        status, text = self.lint(*self.rom(HERE / "lint/byte-write.s", faulty=True), "--lint")
        self.assertEqual((status, len(WARNING.findall(text))), (0, 1))

    def test_a_relocated_program_is_blamed_by_name(self) -> None:
        hasty = self.compile("-DHASTY", ROOT / "examples/hello/hello.c")
        self.assertRegex(self.lint(hasty, "--rom", "builtin", "--frames", "20")[1], r"blitter-busy: .* <fill\+\$\w+>")

    def test_our_own_programs_and_rom_are_clean(self) -> None:
        keys = self.folder / "keys"
        keys.write_text('20 type "a"\n18 mouse left for 9\n')
        runs: list[list[Argument]] = [
            ["--rom", BUILD / "examples/demo.rom", "--frames", "40", "--input", keys],
            ["--rom", BUILD / "examples/aga.rom", "--frames", "40", "--model", "a1200"],
            ["--rom", "builtin", BUILD / "examples/demo.adf", "--frames", "150", "--input", keys],
            ["--rom", BUILD / "bench/chunky.rom", "--frames", "10", "--model", "a1200"],
            ["--rom", "builtin", BUILD / "examples/takeover.exe", "--frames", "25"],
            ["--rom", "builtin", HELLO, "--frames", "30", "--input", keys, "--must-end"],
            ["--rom", "builtin", "--frames", "20", "--model", "a1200"],
        ]
        for flags in runs:
            with self.subTest(flags):
                self.assertEqual(self.lint(*flags), (0, ""))


if __name__ == "__main__":
    unittest.main()
