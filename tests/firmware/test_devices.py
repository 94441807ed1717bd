"""The built-in ROM's devices and resources, and its smaller libraries."""

import unittest

from guests import GuestCase, elf, hunks


class Devices(GuestCase):
    def controls(self, job: str, *flags: str) -> None:
        self.write("input", b'60 mouse move 70 0\n80 joystick up+left+fire for 50\n80 key a for 50\n80 serial "ping,more"\n')
        self.assertEqual(self.run_program(elf("controls"), "--args", job, "--input", "input", *flags, frames=300), "ok\n")

    def test_input_handlers_the_game_port_and_lowlevel(self) -> None:
        for job in ("handler", "gameport", "lowlevel", "time", "stop", "type"):
            with self.subTest(job):
                self.controls(job)

    def test_qualifiers_are_peeked_at(self) -> None:
        self.write("input", b"70 mouse left for 50\n80 key lshift+a for 50\n")
        self.assertEqual(self.run_program(elf("controls"), "--args", "qualifiers", "--input", "input", frames=300), "ok\n")

    def test_the_keyboard_is_laid_out_as_blitz_basic_expects(self) -> None:
        for model in ("a500", "a1200"):
            with self.subTest(model):
                self.controls("blitz", "--model", model)

    def test_the_serial_port(self) -> None:
        self.controls("serial", "--serial", "sent")
        self.assertEqual((self.folder / "sent").read_bytes(), b"pong")

    def test_debugging_text(self) -> None:
        self.controls("debug", "--serial", "sent")
        self.assertEqual((self.folder / "sent").read_bytes(), b"ab")

    def test_a_console_in_a_window(self) -> None:
        self.write("input", b"120 key lshift+a\n+5 key up\n+5 key q for 10\n")
        self.assertEqual(self.run_program(elf("terminal"), "--input", "input", frames=300), "ok\n")

    def test_channels_timers_and_the_clock_are_shared(self) -> None:
        self.assertEqual(self.run_program(elf("sharing"), "--clock"), "ok\n")


class SmallLibraries(GuestCase):
    def test_utility_keymap_and_locale(self) -> None:
        for model in ("a500", "a1200"):
            self.assertEqual(self.run_program(elf("utility"), "--model", model), "ok\n")

    def test_iffparse_and_nonvolatile(self) -> None:
        self.assertEqual(self.run_program(elf("storage")), "ok\n")

    def test_a_nonvolatile_item_outlasts_a_reset(self) -> None:
        disk = self.dos_disk("Game", {"game": hunks("storage"), "s/startup-sequence": b"game count\n"})
        self.assertIn("never\nonce\n", self.boot(disk, frames=1200))


if __name__ == "__main__":
    unittest.main()
