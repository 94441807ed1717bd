"""The FPU's registers in the console."""

import unittest

from workbench import DEMO, Case, lorraine

WITH_FPU = (*DEMO, "--cpu", "68020", "--fpu", "68882")


class Registers(Case):
    def test_a_number_is_shown_as_it_was_set_and_with_its_bits(self) -> None:
        numbers = ["1.5", "-0.0", "0.1", "0.00025", "123456.0", "-2.5e-300", "1.0e4000", "3.1415926535897932"]
        text = self.console("".join(f"set fp{n} {number};" for n, number in enumerate(numbers)) + "regs", *WITH_FPU)
        for n, number in enumerate(numbers):
            self.assertIn(f"FP{n} {number} ", text)
        self.assertRegex(text, r"FP2 0.1 +\$3FFB.CCCCCCCCCCCCCCCD\n")

    def test_expressions_have_its_whole_part_its_longwords_and_the_control_registers(self) -> None:
        text = self.console(
            "set fp1 = -2.75; assert fp1 == -2; assert fp1.e == $C0000000 && fp1.h == $B0000000 && !fp1.l;"
            "set fp2 fp1 * $10; set fp3.h 0; set fp3.l 0; set fpcr $FFFF0450; assert fpcr == $450;"
            "set fpsr $08000200; regs", *WITH_FPU)
        self.assertRegex(text, r"FP0 nan .*\nFP1 -2.75 .*\nFP2 -32.0 .*\nFP3 inf ")
        self.assertIn("FPCR $00000450 single, to zero DZ\nFPSR $08000200 N INEX2\nFPIAR $00000000\n", text)

    def test_what_is_no_number_or_no_register_is_refused(self) -> None:
        for command in "set fp0 1.5x", "set fp8 1":
            self.assertNotEqual(lorraine("debug", *WITH_FPU, typed=command).returncode, 0, command)
        for command in "set fp0 1", "p fpcr":
            self.assertNotEqual(lorraine("debug", *DEMO, typed=command).returncode, 0, command)
        self.assertNotIn("FP0", self.console("regs", *DEMO))


if __name__ == "__main__":
    unittest.main()
