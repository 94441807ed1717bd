"""The built-in ROM on the 68030, 68040 and 68060, the A3000 and A4000, and with 32-bit memory."""

import unittest

from guests import GuestCase, assembled, elf, executable

LATER = ("68030", "68040", "68060")


class Accelerated(GuestCase):
    def job(self, job: str, *flags: str) -> str:
        return self.run_program(elf("accelerated"), "--args", job, *flags, frames=100)

    def test_attnflags_name_the_processor_and_its_caches_are_on(self) -> None:
        expected = {"68000": "0 0 0", "68020": "3 1 1", "68030": "7 101 1", "68040": "F 101 1", "68060": "8F 101 1"}
        for cpu, text in expected.items():
            self.assertEqual(self.job("p", "--cpu", cpu).upper(), text + "\n")

    def test_zorro_iii_ram_is_configured_and_comes_first(self) -> None:
        for size, end in (("1M", "4010"), ("16M", "4100"), ("1G", "8000")):
            listed = self.job("m", "--model", "a1200", "--cpu", "68030", "--fast", "2M", "--z3", size)
            board = f"board 40000000 {int(end + '0000', 16) - 0x40000000:x}"
            self.assertEqual(listed, f"40000000-{end}0000 200000-400000 0-200000 {board} dma 1\n")

    def test_the_motherboards_ram_ends_at_128m(self) -> None:
        self.assertEqual(self.job("m", "--model", "a3000").upper(), "7800000-8000000 0-200000 DMA 1\n")
        self.assertEqual(self.job("m", "--model", "a4000", "--fast", "16M"), "7000000-8000000 0-200000 dma 1\n")
        self.assertEqual(self.job("m", "--model", "a4000", "--fast", "0"), "0-200000 dma 1\n")

    def test_new_code_runs_once_the_caches_are_cleared_and_either_clock_keeps_a_date(self) -> None:
        for flags in (("--model", "a3000"), ("--model", "a4000"), ("--cpu", "68060", "--z3", "4M", "--clock")):
            self.assertEqual(self.job("s", *flags), "ok\n")

    def test_a_hunk_may_be_larger_than_16m(self) -> None:
        program = executable(assembled("lea .(pc),a0; add.l #40<<20,a0; move.l (a0),d0; addq.l #7,d0; rts"), size=48 << 20)
        self.run_program(program, "--z3", "64M", frames=100, status=7)

    def test_a_crash_is_reported_at_its_32_bit_address(self) -> None:
        faults = {"illegal": "illegal instruction .* at \\$400", "sub.l a6,a6; jsr -30(a6)": "offset -30 through",
                  "jmp 0x1001.w": "address error .* near \\$400"}
        for cpu in LATER:
            for code, report in faults.items():
                self.run_program(executable(assembled(code)), "--cpu", cpu, "--z3", "4M", frames=100, status=1)
                self.assertRegex(self.messages, report)


if __name__ == "__main__":
    unittest.main()
