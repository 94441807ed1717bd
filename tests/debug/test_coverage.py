"""--coverage."""

import re
import unittest
from pathlib import Path

from editor import line_of
from line_hunks import assemble
from workbench import HERE, Case, lorraine


class Coverage(Case):
    def cover(self, program: Path, source: Path, *remarks: str) -> list[int | None]:
        """How often each of the lines has run, or None for one that is not counted."""
        report = self.folder / "lcov.info"
        lorraine("--headless", "--rom", "builtin", program, "--coverage", report)
        self.text = report.read_text()
        self.assertRegex(self.text, rf"^TN:\nSF:{re.escape(str(source))}\n(.*\n)*end_of_record\n$")
        runs = {int(line): int(count) for line, count in re.findall(r"DA:(\d+),(\d+)\n", self.text)}
        self.assertIn(f"LF:{len(runs)}\nLH:{sum(count > 0 for count in runs.values())}\n", self.text)
        return [runs.get(line_of(source, remark)) for remark in remarks]

    def test_instructions_are_counted_in_every_hunk_and_data_is_left_out(self) -> None:
        source, program = HERE / "dap/two_hunks.s", self.folder / "program"
        assemble(source, program)
        runs = self.cover(program, source, "first", "red", "green", "crash", "table", "copper")
        self.assertEqual(runs, [1, 3, 3, 0, None, None])
        self.assertIn("FNDA:3,paint\n", self.text)

    def test_statements_and_functions_of_c_are_counted(self) -> None:
        source = HERE / "dap/kinds.c"
        runs = self.cover(self.compile(source, "-O0"), source, "call", "sum", "never", "unused", "end")
        self.assertEqual(runs, [4, 4, 0, 0, 1])
        self.assertIn("FNDA:0,unused\nFNDA:4,add\nFNDA:1,main\nFNF:3\nFNH:2\n", self.text)

    def test_a_program_with_no_lines_is_refused_before_it_runs(self) -> None:
        result = lorraine("--headless", self.compile(HERE / "dap/kinds.c", "-g0"), "--coverage", self.folder / "out")
        self.assertEqual(result.returncode, 1)
        self.assertIn("--coverage: the program has no line numbers", result.stderr)
        self.assertFalse((self.folder / "out").exists())


if __name__ == "__main__":
    unittest.main()
