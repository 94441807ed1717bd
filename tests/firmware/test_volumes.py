"""The file board: its packets, its drives under each ROM, and what they keep."""

import os
import struct
import unittest
import zipfile
import zlib
from pathlib import Path

from guests import GuestCase, checksum, elf, hunks
from test_bundles import DATA, kickstart, lha, returning, zipped

AROS = ("--rom", "aros", "--model", "a1200", "--fast", "2M")

# Where the file system of AROS is at odds with the AmigaDOS Manual, and programs rely on the manual. The drive's results
# are then those of the built-in ROM's own FFS.
MANUAL_COUNTS = [
    "seek past the end",
    "share an update",
    "update nothing",
    "open a lock",
    "a colon",
    "change a mode",
    "list a file",
    "in its new case",
    "its volume",
    "flush",
]
LONG_NAME = "by a long name"


def results(transcript: str) -> list[dict[str, str]]:
    drives = [part.splitlines()[1:] for part in transcript.split("== ")[1:]]
    return [dict(line.split(": ", 1) for line in lines) for lines in drives]


def lha_with_attributes(name: str, data: bytes, bits: int, comment: str) -> bytes:
    """Of 1 March 1993, 14:30:58."""
    member = bytearray(lha({f"{name}\0{comment}": data})[:-1])
    member[15:20] = struct.pack("<IB", 13 << 25 | 3 << 21 | 1 << 16 | 14 << 11 | 30 << 5 | 29, bits)
    member[1] = sum(member[2 : 2 + member[0]]) & 0xFF
    return bytes(member)


class Volumes(GuestCase):
    def game(self) -> Path:
        self.write("Game/Data/level", DATA)
        return self.write("Game/run", hunks("tool")).parent

    def send_packets(self, *flags: str) -> list[dict[str, str]]:
        self.lorraine("disk", "create", "ffs.adf", "--ffs", "--force")
        for name in ("apart", "shared"):
            (self.folder / flags[1] / name).mkdir(parents=True)
        drives = ("ffs.adf", f"{flags[1]}/apart", "--share", f"{flags[1]}/shared")
        return results(self.run_program(elf("packets"), *drives, *flags, "--args", "DF0: HOST2: HOST1:", frames=9000))

    def test_every_packet_gives_what_it_does_on_ffs(self) -> None:
        ffs, apart, shared = self.send_packets(*AROS)
        our_ffs, *under_our_rom = self.send_packets("--rom", "builtin", "--model", "a500")
        self.assertGreater(len(ffs), 120)
        self.assertEqual([shared, *under_our_rom], [apart] * 3)
        self.assertIn("thirty letters", apart[LONG_NAME])
        self.assertEqual(apart, ffs | {fact: our_ffs[fact] for fact in MANUAL_COUNTS} | {LONG_NAME: apart[LONG_NAME]})

    def test_writes_come_back_and_the_original_is_untouched(self) -> None:
        archive = self.write("game.lha", lha({"Game/run": hunks("tool"), "Game/Data/level": DATA}))
        for path in (self.game(), archive):
            self.boot(path, "--args", "create Data/level", "--read-only")
            self.assertEqual(self.boot(path, "--args", "sum data/level"), checksum(DATA))
            self.boot(path, "--args", "create Data/level")
            self.assertIn("changes are kept in", self.messages)
            self.assertEqual(self.boot(path, "--args", "sum data/level"), checksum(b"Dat"))
        self.assertEqual((self.folder / "Game/Data/level").read_bytes(), DATA)
        moved = self.write("moved/game.lha", archive.read_bytes())
        self.assertEqual(self.boot(moved, "--args", "sum data/level", *AROS), checksum(b"Dat"))

    def test_what_a_state_displaces_can_be_exported(self) -> None:
        game = self.game()
        self.boot(game, "--args", "create first", "--save-state", "state", frames=1)
        self.boot(game, "--args", "create later")
        self.boot(game, "--args", "create other", "--load-state", "state")
        self.assertRegex(self.lorraine("disk", "history", game), r"^ +1 .* took it back\n$")
        self.lorraine("disk", "export", "--earlier", "1", game, "before")
        self.lorraine("disk", "export", game, "now")
        self.assertEqual(sorted(self.folder.glob("*/[lo]??er")), [self.folder / "before/later", self.folder / "now/other"])
        self.assertEqual((self.folder / "before/later").read_bytes(), b"lat")
        self.assertEqual((self.folder / "now/Data/level").read_bytes(), DATA)

    def test_a_state_needs_its_own_archive(self) -> None:
        self.boot(self.write("a.zip", zipped({"game": returning(0)})), "--save-state", "state", frames=5)
        self.boot(self.write("b.lha", lha({"game": returning(0)})), "--load-state", "state")
        self.boot(self.write("c.zip", zipped({"game": returning(1)})), "--load-state", "state", status=1)
        self.assertIn("c.zip has other files", self.messages)

    def test_a_shared_folder_is_written_through_and_can_be_the_title(self) -> None:
        game = self.game()
        self.boot("--share", game, "--args", "create Data/one")
        self.boot(game / "run", "--share", game, "--args", "create two")
        self.tool("create Work:three", "--share", f"{game}:Work", "--model", "a1000", "--rom", "builtin")
        self.tool("create Work:four", "--share", f"{game}:Work:", "--read-only")
        self.assertCountEqual([path.name for path in game.rglob("*")], ["run", "Data", "level", "one", "two", "three"])
        self.assertEqual(list(self.folder.glob("data/lorraine/disks/*")), [])
        self.tool("", "--share", "nowhere:Work", status=1)
        self.assertIn("nowhere: there is no such folder", self.messages)

    def test_attributes_come_from_archives_and_uaem_files(self) -> None:
        script = {"S/startup-sequence": b"list note\n"}
        uaem = {"note": DATA, "note.uaem": b"-s--rw-d 1993-03-01 14:30:58.00 caf\xc3\xa9\n"}
        for name, data in (script | uaem).items():
            self.write(f"files/{name}", data)
        with zipfile.ZipFile(self.folder / "amiga.zip", "w") as archive:
            member = zipfile.ZipInfo("note", (1993, 3, 1, 14, 30, 58))
            member.create_system, member.external_attr, member.comment = 1, 0x4D << 16, b"caf\xe9"
            archive.writestr(member, DATA)
            archive.writestr("S/startup-sequence", script["S/startup-sequence"])
        self.write("amiga.lha", lha_with_attributes("note", DATA, 0x42, "caf\xe9") + lha(script))
        self.write("uaem.zip", zipped(script | uaem))
        for name in ("files", "amiga.zip", "amiga.lha", "uaem.zip"):
            self.lorraine("disk", "export", name, f"{name}.out")
            self.assertCountEqual(os.listdir(self.folder / f"{name}.out"), ["S", "note", "note.uaem"], name)
            self.assertEqual((self.folder / f"{name}.out/note.uaem").read_bytes(), uaem["note.uaem"], name)

    def test_under_aros_the_user_picks_and_the_program_has_its_folder(self) -> None:
        files = {"game": returning(3), "more/tool": hunks("tool"), "more/Libs/a": DATA, "big": bytes(2_000_000)}
        path = self.write("game.zip", zipped(files))
        keys = self.write("keys", b"".join(b"%d key 2 for 3\n" % frame for frame in range(200, 900, 50)))
        self.assertEqual(self.boot(path, *AROS, "--input", keys, "--args", "sum LIBS:a"), checksum(DATA))
        self.assertEqual(self.boot(path, "--rom", "aros", "--start", "tool", "--args", "sum DF0:libs/a"), checksum(DATA))
        self.boot(path, "--start", "big", status=1)
        self.assertIn("big: there is no such program", self.messages)

    def test_aros_boots_a_startup_sequence(self) -> None:
        self.write("Disk/S/Startup-Sequence", b"tool create DH0:proof\n")
        self.boot("--share", self.write("Disk/C/tool", hunks("tool")).parents[1], *AROS, frames=500)
        self.assertEqual((self.folder / "Disk/proof").read_bytes(), b"DH0")

    def test_a_kickstart_before_1_3_has_no_drives(self) -> None:
        self.boot("--rom", self.write("kick", kickstart(33)), "--share", self.game(), frames=1)
        self.assertIn("only from Kickstart 1.3 on", self.messages)

    def test_a_large_archive_is_unpacked_as_it_is_read(self) -> None:
        big = bytes(range(251)) * 1200
        sound = zipped({"run": hunks("tool"), "film": b"\1\2" * 2_500_000, "big": big})
        self.assertEqual(self.boot(self.write("game.zip", sound), "--model", "a1200", "--args", "sum big"), checksum(big))
        damaged = sound.replace(struct.pack("<I", zlib.crc32(big)), bytes(4))
        self.boot(self.write("game.zip", damaged), "--args", "sum run")
        self.boot("game.zip", "--model", "a1200", "--args", "sum big", status=10)
        self.assertRegex(self.messages, "game.zip: the archive is damaged.*cut short")


if __name__ == "__main__":
    unittest.main()
