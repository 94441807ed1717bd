"""What choosing does to a headless run: its outputs, later evidence, the user's ROMs, and the messages."""

import unittest

from titles import (
    A1200, BIG_BLIT, ECS_AGNUS, PLAY, START, STAY, USUAL, WIDE_FETCHES, ChoiceCase, K, disk, kickstart,
    open_library, program, put, send, wait,
)

FOR_AGA = START + WIDE_FETCHES + STAY
LATE_AGA = START + send("a") + wait(150) + WIDE_FETCHES + STAY
BLANK_DISK = bytes(880 * K)
ROMS = "data/lorraine/roms"

# For a boot block: the vectors go to sector 22, through trackdisk.device.
WRITE = """move.l a1,a2; move.w #3,28(a1); move.l #512,36(a1); clr.l 40(a1); move.l #22*512,44(a1); jsr -456(a6)
    move.l a2,a1; move.w #4,28(a1); jsr -456(a6);"""
PRINT = open_library("dos.library") + """move.l d0,a6; jsr -60(a6); move.l d0,d1; lea 1f(pc),a0; move.l a0,d2
    moveq #2,d3; jsr -48(a6); bra 2f; 1: .ascii "hi"; 2:"""


class Auditions(ChoiceCase):
    def test_they_write_no_disk_and_no_other_file(self) -> None:
        title = disk(WRITE + FOR_AGA)
        self.assertEqual(self.choice(title), A1200)
        self.assertEqual({path.name: path.read_bytes() == title for path in self.folder.iterdir()}, {"title": True})
        self.choice(title, frames=200)
        self.assertNotEqual((self.folder / "title").read_bytes(), title)

    def test_they_print_nothing(self) -> None:
        self.assertEqual(self.choice(program(PRINT + send("!") + FOR_AGA), "--serial", "serial", frames=60), A1200)
        self.assertEqual((self.output, (self.folder / "serial").read_text()), ("hi", "!"))

    def test_the_flags_in_the_message_give_the_same_bits(self) -> None:
        outputs = ["--save-state", "state", "--wav", "wav", "--screenshot", "picture.ppm"]
        for title, name in [(disk(FOR_AGA), "NTSC.adf"), (program(START + BIG_BLIT + STAY), "blit")]:
            with self.subTest(name):
                flags = self.choice(title, *outputs, name=name, frames=40)
                chosen = [(self.folder / output).read_bytes() for output in outputs[1::2]]
                self.assertNotEqual(flags, USUAL)
                self.assertEqual(self.choice(title, *outputs, *flags.split(), name=name, frames=40), USUAL)
                self.assertTrue(chosen == [(self.folder / output).read_bytes() for output in outputs[1::2]])

    def test_no_shortcuts_chooses_alike(self) -> None:
        self.expect(disk(FOR_AGA), A1200, "AGA's registers", "--no-shortcuts")
        self.assertEqual(self.choice(disk(LATE_AGA), "--no-shortcuts", frames=220), A1200)

    def test_later_evidence_starts_the_title_again(self) -> None:
        self.assertEqual(self.choice(disk(LATE_AGA), frames=100), USUAL)
        self.assertEqual(self.choice(disk(LATE_AGA), "--serial", "-", frames=260), A1200)
        self.assertIn("starting again on an A1200, because it uses AGA's registers", self.messages)
        self.assertEqual(self.output, "aa")


class Kickstarts(ChoiceCase):
    def test_a_named_one_limits_the_models(self) -> None:
        self.assertEqual(self.choice(BLANK_DISK, "--rom", self.write("1.3", kickstart(34, 5, FOR_AGA))), USUAL)
        self.expect(BLANK_DISK, A1200, "AGA's registers", "--rom", self.write("3.1", kickstart(40, 63, FOR_AGA)))
        self.expect(BLANK_DISK, ECS_AGNUS, "big blits", self.write("1.3", kickstart(34, 5, START + BIG_BLIT + STAY)))

    def test_its_own_name_is_no_evidence(self) -> None:
        self.assertEqual(self.choice(BLANK_DISK, self.write("kick (A1200).rom", kickstart(40, 63, PLAY))), USUAL)

    def test_each_model_gets_the_one_that_is_found_for_it_or_else_the_built_in_rom(self) -> None:
        self.write(f"{ROMS}/old.rom", kickstart(34, 5, FOR_AGA))
        self.expect(disk(FOR_AGA), A1200, "AGA's registers")
        self.assertIn("built-in ROM", self.messages)
        self.write(f"{ROMS}/new.rom", kickstart(39, 106, FOR_AGA))
        self.expect(disk(FOR_AGA), A1200, "AGA's registers")
        self.assertIn("Kickstart 3.0", self.messages)

    def test_the_flags_name_the_built_in_rom_if_the_model_alone_would_bring_another(self) -> None:
        self.write(f"{ROMS}/new.rom", kickstart(39, 106, PLAY))
        self.expect(program(FOR_AGA), f"{A1200} --rom builtin", "AGA's registers")

    def test_a_state_of_the_built_in_rom_opens_once_one_has_been_found(self) -> None:
        title = disk(START + wait(50) + send("b") + STAY)
        self.choice(title, "--save-state", "state", frames=40)
        self.write(f"{ROMS}/old.rom", kickstart(34, 5, PLAY))
        self.choice(title, "--load-state", "state", "--serial", "-", frames=50)
        self.assertEqual(self.output, "b")

    def test_a_kickstart_disk_brings_an_a1000_and_the_next_disk_follows_it(self) -> None:
        # DF0 is selected. Its line for a change of disk goes low, and high again at a step with a disk in.
        await_change = """move.b #0xFF,0xBFD300; move.b #0xF7,0xBFD100; 3: btst #2,0xBFE001; bne 3b
            4: move.b #0xF6,0xBFD100; move.b #0xF7,0xBFD100;""" + wait(0) + "btst #2,0xBFE001; beq 4b;"
        image = kickstart(34, 5, put(intena=0x7FFF) + send("k") + await_change + send("d") + STAY)
        first = self.write("kick.adf", (b"KICK".ljust(512, b"\0") + image).ljust(880 * K, b"\0"))
        self.assertEqual(self.choice(BLANK_DISK, first, "--serial", "-", frames=900), USUAL)
        self.assertRegex(self.messages, "A1000.*Kickstart disk")
        self.assertEqual(self.output, "kd")


class Messages(ChoiceCase):
    def test_a_call_through_a_null_base_names_the_library(self) -> None:
        self.choice(program(open_library("absent.library") + "move.l d0,a6; jsr -30(a6); rts"), frames=100, status=1)
        self.assertRegex(self.messages, "offset -30 through a library base of 0.*absent.library would not open")

    def test_giving_up_names_it_too(self) -> None:
        self.choice(program(open_library("absent.library") + "moveq #20,d0; rts"), frames=100, status=20)
        self.assertIn("ended soon after absent.library would not open", self.messages)

    def test_a_disk_with_nothing_to_boot(self) -> None:
        self.assertEqual(self.choice(BLANK_DISK, frames=200, status=1), USUAL)
        self.assertIn("title: the disk has no boot block", self.messages)


if __name__ == "__main__":
    unittest.main()
