"""The built-in ROM with an FPU."""

import unittest

from guests import GuestCase, assembled, elf, executable

WITH_FPU = {
    "--model a1200 --fpu 68881": "10",
    "--cpu 68030 --fpu 68882": "30",
    "--cpu 68040": "70",
    "--cpu 68060": "70",
}


class Fpu(GuestCase):
    def job(self, job: str, flags: str) -> str:
        return self.run_program(elf("fpu"), "--args", job, "--cpu-speed", "14", *flags.split(), frames=200)

    def test_attnflags_name_the_fpu(self) -> None:
        for flags, expected in (WITH_FPU | {"--cpu 68030": "0", "--cpu 68020": "0"}).items():
            self.assertEqual(self.job("a", flags), expected + "\n", flags)

    def test_each_task_starts_with_a_fresh_fpu_and_keeps_its_own(self) -> None:
        for flags in WITH_FPU:
            self.assertEqual(self.job("t", flags), "ok\n", flags)

    def test_a_state_holds_the_fpu(self) -> None:
        """The registers are set long before it is saved, and read long after."""
        wait = "move.l #400000,d0; 1: subq.l #1,d0; bne 1b"
        code = assembled(f"nop; .chip 68040; fmove.w #84,fp5; fmove.l #0x10,fpcr; {wait}; fdiv.w #11,fp5; fmove.l fp5,d0; rts")
        self.run_program(executable(code), "--cpu", "68020", "--fpu", "68881", "--save-state", "fpu.state", frames=12)
        self.assertIn("had not ended", self.messages)
        self.boot(self.folder / "work/test.exe", "--load-state", "fpu.state", frames=100, status=7)

    def test_an_enabled_exception_is_reported_as_a_crash(self) -> None:
        code = assembled("nop; .chip 68040; fmove.l #0x400,fpcr; fmove.w #1,fp0; fdiv.w #0,fp0; fnop; rts")
        self.run_program(executable(code), "--cpu", "68020", "--fpu", "68882", frames=100, status=1)
        self.assertIn("floating-point division by zero", self.messages)

    def test_a_program_that_needs_one_is_told_so(self) -> None:
        code = assembled("nop; .chip 68040; fmove.w #1,fp0; rts")
        for cpu in "68030", "68040":
            self.run_program(executable(code), "--cpu", cpu, "--fpu", "none", frames=100, status=1)
            self.assertRegex(self.messages, r"hunk 0 \+ \$2\).*FPU")


if __name__ == "__main__":
    unittest.main()
