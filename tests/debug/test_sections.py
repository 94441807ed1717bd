"""The sections that sections.s marks, and their cost."""

import json
import unittest

from workbench import DEMO, HERE, Case, lorraine

CLOCKS_IN_A_LINE = 2 * 227


class Sections(Case):
    def report(self, faulty: bool = False) -> list[str]:
        result = lorraine("--headless", "--frames", "5", "--sections", "-", *self.rom(HERE / "sections.s", faulty))
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout.splitlines()

    def test_each_has_a_row_with_its_cost(self) -> None:
        _, draw, clear, nops = (row.replace("%", "").split(maxsplit=10) for row in self.report())
        self.assertEqual([(row[0], row[10]) for row in (draw, clear, nops)],
                         [("4", "draw"), ("4", "clear"), ("4", "100 nops")])
        self.assertAlmostEqual(int(nops[6]), 100 * 4 + 16, delta=4)  # the closing mark is counted
        self.assertEqual(nops[7:10], ["0.0", "0.0", "0.0"])
        self.assertAlmostEqual(float(clear[2]), 50 * 20 * 4 / CLOCKS_IN_A_LINE, delta=0.6)  # two slots a word
        self.assertGreater(float(clear[9]), 90)
        self.assertAlmostEqual(float(draw[2]) - float(clear[2]), 10, delta=0.5)
        self.assertAlmostEqual(float(draw[1]), 100 * float(draw[2]) / 313, delta=0.1)

    def test_an_end_without_a_beginning_is_told_of(self) -> None:
        self.assertRegex(self.report(faulty=True)[-1], "no partner.*: 4")

    def test_a_program_with_no_marks_is_told_how_to_make_them(self) -> None:
        self.assertIn("$F0FF20", lorraine("--headless", "--frames", "1", "--sections", "-", *DEMO).stdout)

    def test_the_trace_has_them_one_inside_the_other(self) -> None:
        trace = lorraine("--headless", "--frames", "4", "--trace", "-", *self.rom(HERE / "sections.s")).stdout
        events = {event["name"]: event for event in json.loads(trace)["traceEvents"]}
        draw, clear = events["draw"], events["clear"]
        self.assertEqual(draw["tid"], clear["tid"])
        self.assertTrue(draw["ts"] < clear["ts"] < clear["ts"] + clear["dur"] < draw["ts"] + draw["dur"])


if __name__ == "__main__":
    unittest.main()
