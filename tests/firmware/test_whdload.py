"""Our WHDLoad: the calls that slaves make, and games from archives, folders and hard disks."""

import json
import struct
import unittest
from collections.abc import Mapping
from pathlib import Path

from crunchers import crc16
from guests import GuestCase, boot_disk, longs
from test_bundles import lha, returning, zipped
from volumes import CYLINDER, Partition, Volume, rigid_disk
from whdload import EMUL_TRAP, EXAMINE, NO_DIV_ZERO, NO_ERROR, REQ_68020, REQ_AGA, Job, K, data_for_code, data_for_files, icon, slave

A500, A1200 = ("--model", "a500"), ("--model", "a1200")
GREEN = b"\0\xff\0"
USUAL_REPORT = "0 0 21000 \n"


def within(folder: str, files: Mapping[str, bytes]) -> dict[str, bytes]:
    return {f"{folder}/{name}": data for name, data in files.items()}


class WhdloadCase(GuestCase):
    def archive(self, files: Mapping[str, bytes]) -> Path:
        return self.write("Game.zip", zipped(within("Game", files)))

    def play(self, files: Mapping[str, bytes], options: str = "", *flags: str | Path, status: int = 0, frames: int = 1500) -> str:
        return self.boot(self.archive(files), "--args", options, *flags, status=status, frames=frames)

    def job(self, job: Job, *flags: str | Path, slave_flags: int = 0, status: int = 0, frames: int = 1500) -> str:
        files = {"Game.slave": slave(flags=slave_flags), "a": b"0123456789"}
        return self.play(files, f"Custom1={job.value}", *flags, status=status, frames=frames)

    def hard_disk(self, files: Mapping[str, bytes]) -> Path:
        volume = self.dos_disk("Games", files, "--ffs").read_bytes()
        (self.folder / "Games.adf").unlink()
        return self.write("Game.hdf", rigid_disk([Partition("DH0", volume, priority=0)]))


class Calls(WhdloadCase):
    """Each of these slaves says what it finds wrong, and then "done"."""

    def test_a_slave_finds_the_documented_machine_on_every_processor(self) -> None:
        stick = self.write("stick", b"".join(b"0 joystick %s press\n" % part for part in (b"up", b"right", b"fire")))
        for machine in (A500, (*A500, "--cpu", "68010"), A1200, (*A1200, "--cpu", "68030"), ("--model", "a4000", "--cpu", "68040")):
            with self.subTest(machine):
                options = "Custom1=5 Custom5=-1 Custom=hello ButtonWait"
                self.assertEqual(self.play({"M.slave": slave("machine", flags=EMUL_TRAP)}, options, "--input", stick, *machine), "done\n")

    def test_the_memory_guard_leaves_the_machine_to_the_game(self) -> None:
        flags = "--lint-rules", "none,guard", "--lint=error", "--must-end", *A1200
        files = {"C.slave": slave("code", folder="data"), **within("data", data_for_code())}
        self.assertEqual(self.play(files, "Custom1=5 ButtonWait", *flags), "done\n")

    def test_programs_are_relocated_patched_and_unpacked(self) -> None:
        files = {"C.slave": slave("code", folder="data"), **within("data", data_for_code())}
        self.assertEqual(self.play(files, "Custom1=5 ButtonWait", *A500), "done\n")

    def test_files_behave_alike_on_a_drive_and_on_a_hard_disk(self) -> None:
        files = {"F.slave": slave("files", flags=EXAMINE, folder="data"), **within("data", data_for_files())}
        floppy = self.write("floppy.adf", boot_disk(b""))
        self.assertEqual(self.play(files, "", floppy, *A500), "done\n")
        disk = self.hard_disk(within("Game", files))
        self.assertEqual(self.boot(disk, floppy, *A1200), "done\n")
        self.assertEqual(Volume(disk.read_bytes()[CYLINDER:]).files["Game/data/new"], b"")

    def test_a_hard_disk_is_read_piece_by_piece_where_memory_is_short(self) -> None:
        files = {"F.slave": slave("files", flags=EXAMINE, base=1024 * K, expansion=192 * K, folder="data"), **within("data", data_for_files())}
        floppy = self.write("floppy.adf", boot_disk(b""))
        self.assertEqual(self.boot(self.hard_disk(files), floppy, "--model", "a600", "--fast", "512K"), "done\n")

    def test_every_version_of_the_structure_is_read_as_far_as_it_goes(self) -> None:
        for version in (1, 4, 8, 10, 16, 17):
            self.assertEqual(self.play({"G.slave": slave(version=version)}, "", *A500), USUAL_REPORT)
        self.play({"G.slave": slave(version=21)}, status=1)
        self.assertIn("G.slave: this slave is for a later WHDLoad", self.messages)

    def test_a_cd32_pad_is_told_from_a_joystick(self) -> None:
        for parts, result in (("cd32 left fire green play", "10520002\n"), ("cd32 fire2 forward", "10880000\n"), ("down fire2", "30800004\n")):
            held = self.write("held", "".join(f"0 joystick {part} press\n" for part in parts.split()).encode())
            self.assertEqual(self.job(Job.READ_PAD, "--input", held, *A500), result)

    def test_the_keyboard_is_answered_for_a_game_that_only_looks_at_it(self) -> None:
        keys = self.write("keys", b"80 key a for 2\n100 key b for 2\n")
        self.assertEqual(self.job(Job.WATCH_KEYS, "--input", keys, *A500, frames=130), "20\na0\n35\nb5\n")

    def test_a_field_has_room_for_only_twenty_large_requests(self) -> None:
        for machine in (A500, A1200, ("--model", "a4000", "--cpu", "68040")):
            self.assertEqual(self.job(Job.SUM_MUCH, *machine), "")


class Ends(WhdloadCase):
    def test_the_quit_key_ends_a_game_that_has_stopped_the_processor(self) -> None:
        self.job(Job.HANG, *A500, "--screenshot", "picture.ppm", "--must-end", frames=100, status=1)
        self.assertEqual(set(self.pixels()[100 * 720 + 100 : 100 * 720 + 600]), {GREEN})
        for machine in (A500, A1200, (*A500, "--chip", "1M", "--fast", "0", "--slow", "256K")):
            files, keys = {"G.slave": slave(expansion=0), "G.info": icon("QuitKey=$45")}, self.write("keys", b"80 key esc for 2\n")
            self.play(files, f"Custom1={Job.HANG.value}", *machine, "--input", keys, "--must-end", frames=120)

    def test_a_state_resumes_with_the_key_still_watched(self) -> None:
        self.job(Job.HANG, "--save-state", "state", *A500, frames=80)
        self.job(Job.HANG, "--load-state", "state", "--input", self.write("keys", b"90 key f10 for 2\n"), "--must-end", frames=60)

    def test_an_exception_is_reported_unless_the_flags_pass_it_on(self) -> None:
        for machine in (A500, A1200):
            self.job(Job.CRASH, *machine, status=1)
            self.assertRegex(self.messages, r"Game.zip: crashed: illegal instruction .* \(hunk 0 \+ \$")
            self.job(Job.DIVIDE, *machine, status=1)
            self.job(Job.DIVIDE, *machine, slave_flags=NO_DIV_ZERO)
            self.job(Job.TRAP, *machine, slave_flags=EMUL_TRAP)
        self.job(Job.TRAP, *A1200, status=1)

    def test_a_failure_is_told_in_words_with_whdloads_return_code(self) -> None:
        self.job(Job.MISS_FILE, *A500)
        for job, status, words in (
            (Job.MISS_FILE, 101, "level9 cannot be read: it is not there"),
            (Job.OVERWRITE, 121, "outside its memory"),
            (Job.GIVE_UP, 143, "no more coins"),
            (Job.ESCAPE_FOLDER, 160, "/outside, which leads out"),
        ):
            self.job(job, *A500, slave_flags=NO_ERROR, status=status)
            self.assertRegex(self.messages, f"Game.zip: .*{words}")

    def test_the_system_goes_on_afterwards(self) -> None:
        script = b"WHDLoad Game/G.slave Custom2=1\nC:WHDLoad >NIL: SLAVE=Game/G.slave\nEcho after\n"
        disk = self.write("Disk.zip", zipped({"S/startup-sequence": script, "Game/G.slave": slave(base=2048 * K)}))
        self.assertEqual(self.boot(disk, *A1200), "1 0 21000 \n0 0 21000 \nafter\n")


class Games(WhdloadCase):
    GAME = {"Game.slave": slave(folder="data"), "Game.info": icon("SLAVE=Game.slave", "CUSTOM1=1"), "data/S/startup-sequence": b"Echo no\n"}

    def test_a_saved_game_lasts_and_the_chips_run_on(self) -> None:
        files = within("Game", self.GAME)
        for name, data in files.items():
            self.write(f"folder/{name}", data)
        sources = [self.write("Game.lha", lha(files)), self.folder / "folder", self.hard_disk(files)]
        for source in sources:
            with self.subTest(source.name):
                self.assertEqual([self.boot(source) for _ in range(2)], ["run 1\n", "run 2\n"])
        self.assertEqual(sources[0].read_bytes(), lha(files))
        self.assertEqual(self.boot(self.folder / "folder/Game/Game.slave", "--args", "Custom1=0"), USUAL_REPORT)

    def test_it_plays_under_aros(self) -> None:
        self.assertEqual(self.play(self.GAME, "", "--rom", "aros", frames=3000), "run 1\n")

    def test_the_command_line_overrides_the_icon(self) -> None:
        types = ("Slave=game.slave", "(Custom2=9)", "CUSTOM2=$1f", "BUTTONWAIT", "Custom=two words", "PRELOAD", "NTSC", "IM1=\x7f=\"")
        files = {"Game.slave": slave(), "Game.info": icon(*types)}
        self.assertEqual(self.play(files), "1f ffffffff 11000 two words\n")
        self.assertEqual(self.play(files, 'custom2 3 ButtonWait=0 Custom="x"', "--pal"), "3 0 21000 x\n")
        self.play(files, "Custom1=many", status=1)
        self.assertIn("Custom1 takes a number", self.messages)

    def test_a_script_or_an_icon_on_a_hard_disk_starts_the_game(self) -> None:
        files = {"Game/G.slave": slave(), "Game/G.info": icon("Slave=G.slave", "Custom2=7", tool="C:WHDLoad"), "Game.info": b""}
        disk = self.hard_disk(files | {"S/startup-sequence": b"CD Game\nWHDLoad G.slave Custom2=4 ; play\n"})
        self.assertEqual(self.boot(disk), "4 0 21000 \n")
        self.assertEqual(self.boot(disk, "--args", "Custom2=5"), "5 0 21000 \n")
        disk = self.hard_disk(files | {"S/startup-sequence": b"LoadWB\n"})
        self.assertEqual(self.boot(disk), "7 0 21000 \n")

    def test_of_several_slaves_the_one_with_an_icon_starts_unless_another_is_named(self) -> None:
        files = {"A.slave": slave(flags=REQ_AGA), "Long.slave": slave(), "Long.info": icon("Slave=Long.slave", "Custom2=2")}
        self.assertEqual(self.play(files), "2 0 21000 \n")
        self.assertIn("Long.slave, A.slave", self.messages)
        self.assertEqual(self.play(files, "Slave=a.slave"), USUAL_REPORT)
        self.assertIn("A1200", self.messages)
        self.play(files, "Slave=B.slave", status=1)

    def test_the_slave_chooses_the_machine(self) -> None:
        for needs, machine in (
            (slave(), "A500, PAL, 68000, OCS, 512K chip, 512K slow, 1M fast"),
            (slave(base=1024 * K, expansion=3072 * K), "A500, .* 1M chip, 512K slow, 4M fast"),
            (slave(flags=REQ_68020), "A1200, .* 1M fast"),
            (slave(expansion=12288 * K), "A4000, .* 16M Z"),
            (slave(expansion=-12288 * K), "A500, .* 8M fast"),
        ):
            self.assertEqual(self.play({"G.slave": needs}), USUAL_REPORT)
            self.assertRegex(self.messages, machine)
        self.assertEqual(self.job(Job.USE_68020), "extended\n")
        self.assertIn("A1200", self.messages)

    def test_a_machine_that_was_named_and_will_not_do_is_refused(self) -> None:
        for needs, words in ((slave(flags=REQ_AGA), "needs AGA"), (slave(flags=REQ_68020), "a 68020"), (slave(base=1024 * K), "1024K of chip")):
            self.play({"G.slave": needs}, "", *A500, status=1)
            self.assertIn(words, self.messages)
        self.play({"G.slave": slave()}, "", *A500, "--fast", "0", status=10)
        self.assertIn("512K more, which are not free", self.messages)

    def test_an_installer_is_named_as_one(self) -> None:
        package = {"Install": b"(message)", "Install.info": icon(tool="Installer"), "Game.inf": icon(), "ReadMe": b"", "RawDIC": returning(3)}
        for contents in (package | {"Game.slave": slave(folder="data")}, package | {"Game.slave": slave()}):
            self.play(contents, status=1)
            self.assertIn("only a WHDLoad installer", self.messages)
        self.assertEqual(self.play(package | {"Game.slave": slave(), "Disk.1": boot_disk(b"")}), USUAL_REPORT)

    def test_a_program_is_started_in_place_of_a_slave_that_cannot_be(self) -> None:
        self.play({"Game.slave": slave(folder="data"), "game": returning(3)}, status=3)
        self.assertIn("Game.slave: the folder of data", self.messages)
        self.play({"extras/Game.slave": slave(), "game": returning(3)}, status=3)

    def test_data_that_only_begins_like_a_disk_or_an_archive_is_the_games_business(self) -> None:
        cut_short = lha({"a": bytes(999)})[:200]
        for name, data in (("level", b"DMS!" + bytes(3000)), ("Source.lha", cut_short), ("Disk.1", b"UAE-1ADF" + bytes(3000))):
            self.assertEqual(self.play({name: data, "G.slave": slave()}), USUAL_REPORT)
        self.assertEqual(self.play({"level": cut_short, "S/startup-sequence": b"Echo booted\n"}), "booted\n")
        self.play({"Disks.lha": cut_short, "Viewer": returning(3)}, status=1)
        self.assertIn("Disks.lha: the archive is damaged", self.messages)

    def test_info_lists_the_options(self) -> None:
        config = "BW;C1:X:Lives:2;C2:L:Level:One,Two,Tr\xe9s;C3:B:Pad;C9:B:None"
        facts = json.loads(self.lorraine("info", "--json", self.archive({"G.slave": slave(config=config)})))["items"][0]
        self.assertEqual(facts["whdload_slave"], "G.slave")
        options = [(option["label"], option["argument"]) for option in facts["whdload_options"]]
        self.assertEqual(options[1:], [("Lives", "Custom1=4 (added to its others)"), ("Level", "Custom2=0 to 2"), ("Pad", "Custom3=1")])


class Kickstarts(WhdloadCase):
    ROM = (b"\x11\x11\x4e\xf9" + longs(0xFC0020, 0xFC0020 >> 2, 0x220005)).ljust(256 * K - 24, b"\0") + b"SUM!" + bytes(20)
    CRC = crc16(ROM)
    TABLE = b"SUM!" + struct.pack(">HHHH", 0, 4, 0, 0) + longs(0xFFFFFFFF, 8, 0, 0)

    def named(self, *flags: str | Path, status: int = 0) -> str:
        files = {"G.slave": slave(kickstarts=[("33180.a500", 0x1234), ("34005.a500", self.CRC)])}
        return self.play(files, f"Custom1={Job.SHOW_KICKSTART.value}", *flags, status=status)

    def called(self, status: int = 0) -> str:
        return self.play({"G.slave": slave()}, f"Custom1={Job.LOAD_KICKSTART.value} Custom2={self.CRC}", *A1200, status=status)

    def test_a_missing_one_is_named(self) -> None:
        self.write("data/lorraine/roms/kick34005.A500", self.ROM[:-1] + b"\1")
        self.named(status=1)
        self.assertRegex(self.messages, rf"kick33180.A500 \(Kickstart 1.2.* or kick34005.A500 .*256K, CRC-16 \${self.CRC:04X}.*lorraine/roms")
        self.called(status=159)
        self.assertIn("kick34005.a500", self.messages)

    def test_it_is_found_by_content_and_runs_in_the_roms_place_if_it_has_no_table(self) -> None:
        swapped = bytes(self.ROM[i ^ 1] for i in range(len(self.ROM)))
        self.write("data/lorraine/roms/mine.zip", zipped({"odd name": swapped * 2}))
        self.assertEqual(self.named(), f"{self.CRC:x}\n600d 600d\nmapped\n")
        self.assertEqual(self.called(), "600d 600d\nmapped\n")
        self.write("data/lorraine/roms/any name", self.TABLE)
        self.assertEqual(self.named(), f"{self.CRC:x}\n600d 600d\nrelocated\n")
        self.assertEqual(self.called(), "600d 600d\nrelocated\n")

    def test_a_hard_disk_may_bring_its_own(self) -> None:
        script = b"Execute S:play\n"
        line = f"WHDLoad G.slave Custom1={Job.LOAD_KICKSTART.value} Custom2={self.CRC}\n".encode()
        files = {"G.slave": slave(), "S/startup-sequence": script, "S/play": line}
        files |= within("Devs/Kickstarts", {"kick34005.A500": self.ROM, "kick34005.A500.RTB": self.TABLE})
        self.assertEqual(self.boot(self.hard_disk(files), *A1200), "600d 600d\nrelocated\n")


if __name__ == "__main__":
    unittest.main()
