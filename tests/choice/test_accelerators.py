"""What leads to an accelerator, and what must not."""

import unittest

from titles import (
    A1200, ACCELERATED, EXTB, FMOVE, PLAY, SCREEN, START, USUAL, ChoiceCase, K, allocate, disk, give_up_unless,
    kickstart, program, put, wait,
)

CPUSHA, PFLUSHA_68030 = ".word 0xF4F8;", ".word 0xF000,0x2400;"
ATTN_FLAGS = "move.l 4,a6; btst #{},297(a6);"


def in_supervisor_mode(source: str) -> str:
    return f"move.l 4,a6; lea 1f(pc),a5; jsr -30(a6); bra 2f; 1: {source} rte; 2:"


def pictures_after(work: str) -> str:
    """Each is the whole screen in another colour."""
    return START + SCREEN + put(bplcon0=0x0200) + f"5: {work} add.w #0x135,d5; move.w d5,0xDFF180; bra 5b"


def counting(passes: int) -> str:
    return f"move.l #{passes},d0; 1: subq.l #1,d0; bne 1b;"


class Evidence(ChoiceCase):
    def test_an_instruction_of_the_fpu(self) -> None:
        self.expect(program(FMOVE + PLAY), ACCELERATED, "an FPU's instructions")

    def test_an_instruction_of_the_68040(self) -> None:
        self.expect(program(in_supervisor_mode(CPUSHA) + PLAY), ACCELERATED, "the 68040's instructions")

    def test_an_instruction_that_only_the_68030_has(self) -> None:
        self.boot(self.write("title", program(in_supervisor_mode(PFLUSHA_68030) + "moveq #0,d0; rts")), frames=200)
        self.assertIn("--model a1200 --cpu 68030 --fpu 68882 --z3 128M pins it", self.messages)

    def test_giving_up_after_a_look_at_attnflags(self) -> None:
        for bit in (2, 3, 4, 7):
            with self.subTest(bit):
                test = ATTN_FLAGS.format(bit) + give_up_unless("ne")
                self.expect(program(test + "moveq #0,d0; rts"), ACCELERATED, "gives up")

    def test_more_memory_than_zorro_ii_holds(self) -> None:
        for size, machine in ((20, ACCELERATED), (300, ACCELERATED.replace("128M", "1G"))):
            with self.subTest(size):
                test = allocate(size * K * K) + give_up_unless("ne")
                self.expect(program(test + "moveq #0,d0; rts"), machine, "out of memory")

    def test_a_processor_in_the_name(self) -> None:
        self.expect(disk(PLAY), ACCELERATED, "its name says 68040", name="Demo (AGA)(68040).adf")

    def test_a_kickstart_is_given_a_68040(self) -> None:
        rom = self.write("kick.rom", kickstart(40, 68, PLAY))
        machine = ACCELERATED.replace("68060", "68040")
        self.expect(self.write("a.hdf", bytes(2048 * K)).read_bytes(), machine, "68030", "--rom", rom, name="68030.hdf")

    def test_a_picture_that_crawls_on_a_68020(self) -> None:
        self.boot(self.write("title", disk(EXTB + pictures_after(counting(400000)))), frames=300)
        self.assertIn(f"because it crawls on a 68020; {ACCELERATED} pins it", self.messages)

    def test_long_work_with_nothing_to_show(self) -> None:
        self.expect(disk(EXTB + counting(100_000_000) + PLAY), ACCELERATED, "long at work")


class NoEvidence(ChoiceCase):
    def test_a_picture_that_is_slow_by_design(self) -> None:
        self.assertEqual(self.choice(disk(EXTB + pictures_after(wait(12))), frames=300), A1200)

    def test_a_picture_that_is_brisk_enough(self) -> None:
        self.assertEqual(self.choice(disk(EXTB + pictures_after(counting(100000))), frames=300), A1200)

    def test_a_picture_that_crawls_on_a_68000(self) -> None:
        self.assertEqual(self.choice(disk(pictures_after(counting(100000))), frames=300), USUAL)

    def test_flushing_memory_before_an_end(self) -> None:
        self.assertEqual(self.choice(program(allocate(0xFFFFFFF) + "moveq #0,d0; rts"), frames=100), USUAL)

    def test_a_named_fpu_or_board(self) -> None:
        for flags in ("--fpu none", "--z3 0"):
            self.assertEqual(self.choice(program(FMOVE + PLAY), *flags.split(), frames=100, status=1), USUAL)
            self.assertIn("it needs an FPU", self.messages)


if __name__ == "__main__":
    unittest.main()
