"""Folders and archives of files as the system volume."""

import io
import json
import struct
import tarfile
import unittest
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from guests import GuestCase, assembled, boot_disk, checksum, elf, executable, hunks

AROS_FRAMES = 3000
DATA = b"some data\n"
SLAVE = executable(bytes.fromhex("70ff4e75") + b"WHDLOADS" + bytes(52))


def returning(code: int, size: int = 0) -> bytes:
    return executable(struct.pack(">HH", 0x7000 | code, 0x4E75) + bytes(size))


def zipped(files: Mapping[str, bytes]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return output.getvalue()


def lha(files: Mapping[str, bytes]) -> bytes:
    """Stored, with level 0 headers and names in ISO 8859-1."""
    archive = b""
    for name, data in files.items():
        crc, spelt = 0, name.replace("/", "\\").encode("latin-1")
        for byte in data:
            crc ^= byte
            for _ in range(8):
                crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
        header = b"-lh0-" + struct.pack("<IIIBBB", len(data), len(data), 0, 0, 0, len(spelt)) + spelt
        header += struct.pack("<H", crc)
        archive += bytes([len(header), sum(header) & 0xFF]) + header + data
    return archive + b"\0"


def tar_gz(files: Mapping[str, bytes]) -> bytes:
    output = io.BytesIO()
    with tarfile.open(fileobj=output, mode="w:gz") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size, member.type = len(data), tarfile.DIRTYPE if name.endswith("/") else tarfile.REGTYPE
            archive.addfile(member, io.BytesIO(data))
    return output.getvalue()


def kickstart(version: int = 34) -> bytes:
    """It has the header and checksum of one, and only loops."""
    rom = bytearray(struct.pack(">HHIIHH", 0x1111, 0x4EF9, 0xFC0010, 0xFFFF, version, 5).ljust(256 << 10, b"\0"))
    rom[16:18] = b"\x60\xfe"
    rom[-24:-20] = struct.pack(">I", 0xFFFFFFFF - sum(struct.unpack(">65536I", rom)) % 0xFFFFFFFF)
    return bytes(rom)


class Bundles(GuestCase):
    def unpacked(self, files: Mapping[str, bytes]) -> Path:
        for name, data in files.items():
            if name.endswith("/"):
                (self.folder / "files" / name).mkdir(parents=True)
            else:
                self.write(f"files/{name}", data)
        return self.folder / "files"

    def packed(self, files: Mapping[str, bytes]) -> Path:
        return self.write("game.zip", zipped(files))

    def info(self, path: Path) -> Any:
        return json.loads(self.lorraine("info", "--json", path))["items"][0]

    def test_a_program_has_its_files_however_they_come(self) -> None:
        files = {"Game.info": b"x", "Game/run": hunks("tool"), "Game/D\xe4ta/Level": DATA, "Game/D\xe4ta/Saves/": b""}
        archives = [lha(files), zipped(files), tar_gz(files), zipped({"readme": b"x", "in.lha": lha(files)})]
        for path in [self.unpacked(files), *(self.write(f"{i}.bin", data) for i, data in enumerate(archives))]:
            with self.subTest(path.name):
                self.assertEqual(self.boot(path, "--args", "sum d\xc4TA/level"), checksum(DATA))
                self.assertCountEqual(self.boot(path, "--args", "list d\xe4ta").splitlines(), ["Level 10", "Saves/"])

    def test_a_program_starts_in_its_own_folder_with_the_usual_assigns(self) -> None:
        path = self.packed({"bin/run": elf("tool"), "bin/a": b"1", "Libs/b": b"22", "bin/Libs/c": b"333", "S/d": b"4444"})
        cases = {"a": b"1", "PROGDIR:a": b"1", "Work:Game/a": b"1", "LIBS:b": b"22", "LIBS:c": b"333", "/S/d": b"4444"}
        for name, data in cases.items():
            self.assertEqual(self.boot(path, "--args", f"sum {name}"), checksum(data), name)

    def test_it_boots_by_its_startup_sequence_and_the_folder_is_not_written_to(self) -> None:
        script = b"echo >new new\ntool sum new\ntool exit 7\n"
        folder = self.unpacked({"notes": b"x", "Disk/s/Startup-Sequence": script, "Disk/c/tool": hunks("tool")})
        self.assertEqual(self.boot(folder, status=7), checksum(b"new\n"))
        self.assertEqual(list(folder.rglob("new")), [])
        self.assertEqual(self.info(folder)["action"], "boots by its startup-sequence")
        self.assertEqual(self.boot(self.packed({"s/startup-sequence": b"echo hello\n"})), "hello\n")

    def test_only_programs_are_candidates(self) -> None:
        others = ["libs/a", "b.library", "c.device", "Install-Game", "c/Assign", "Topaz/8"]
        path = self.packed({"game": returning(3), "Topaz.font": b"x"} | {name: returning(9, 99) for name in others})
        self.assertEqual(self.info(path)["programs"], ["game"])
        self.boot(path, frames=100, status=3)
        self.boot(self.packed({"b.library": returning(9)}), status=1)
        self.assertIn("no program to start", self.messages)

    def test_of_several_the_likeliest_starts_unless_another_is_chosen(self) -> None:
        path = self.packed({"editor": returning(5, 900), "extra/other": returning(4, 99), "game": returning(3)})
        self.assertEqual(self.info(path)["programs"], ["game", "extra/other", "editor"])
        self.boot(path, status=3)
        files = {"Games.info": b"x", "Game2/game": returning(3), "Game2/other": returning(4), "Game2/other.info": b"x"}
        self.assertEqual(self.info(self.unpacked(files))["programs"], ["game", "other"])
        self.boot(path, "--input", self.write("keys", b"100 key 2 for 3\n130 key esc for 3\n160 key esc for 3\n"), status=4)

    def test_a_state_resumes(self) -> None:
        path = self.packed({"game": hunks("tool"), "editor": returning(5), "data": DATA})
        self.boot(path, "--args", "sum data", "--save-state", "state", frames=100)
        self.assertEqual(self.boot(path, "--load-state", "state"), checksum(DATA))

    def test_the_machine_is_chosen_for_it(self) -> None:
        for_68020 = executable(assembled(".word 0x49c0; moveq #6,d0; rts"))
        self.boot(self.packed({"Game/game": for_68020, "Game/data": DATA}), status=6)
        self.assertIn("A1200", self.messages)

    def test_nothing_outside_is_reached(self) -> None:
        self.write("secret", DATA)
        folder = self.unpacked({"run": hunks("tool")})
        (folder / "link").symlink_to("../secret")
        for name in ("link", "/secret", "../secret"):
            self.assertNotEqual(self.boot(folder, "--args", f"sum {name}", status=10), checksum(DATA))
        path = self.packed({"run": hunks("tool"), "../up": b"1", "/root": b"22", "DH0:drive": b"333"})
        self.assertRegex(self.boot(path, "--args", "list :"), r"^drive 3\nroot 2\nrun \d+\nup 1\n$")

    def test_a_damaged_whdload_slave_is_named_and_not_run(self) -> None:
        files = {"Game/Game.slave": SLAVE, "Game/Disk.1": b"\1" * 901120}
        for path in (self.packed(files), self.unpacked(files), self.write("slave", SLAVE)):
            self.boot(path, status=1)
            self.assertRegex(self.messages, "slave: this WHDLoad slave is damaged")
        self.boot(self.packed({"Game.slave": SLAVE, "game": returning(3)}), status=3)
        self.assertIn("WHDLoad", self.messages)

    def test_a_folder_of_disks_is_a_set(self) -> None:
        self.boot(self.unpacked({"readme": b"words"}), status=1)
        self.assertIn("holds no Amiga program", self.messages)
        disks = {"disk 10.adf": boot_disk(b"a"), "disk 2.zip": zipped({"2.adf": boot_disk(b"b")})}
        folder = self.unpacked(disks | {"manual.zip": zipped({"text": b"words"})})
        items = json.loads(self.lorraine("info", "--json", folder))["items"]
        self.assertEqual([item["label"] for item in items], ["2.adf", "disk 10.adf"])
        self.lorraine("disk", "list", self.unpacked({"game": returning(3)}), status=1)
        self.assertIn("holds files, but no disk", self.messages)

    def test_a_kickstart_gives_way_only_if_it_needs_a_floppy_and_the_files_do_not_fit(self) -> None:
        large = {"game": returning(3), "data": b"\1" * 1500000}
        self.write("data/lorraine/roms/kick.rom", kickstart())
        self.boot(self.packed(large), "--model", "a500", frames=1)
        self.assertIn("ROM: Kickstart", self.messages)
        self.write("data/lorraine/roms/kick.rom", kickstart(33))
        self.boot(self.packed({"game": returning(3), "data": DATA}), frames=50)
        self.assertIn("Kickstart", self.messages)
        self.boot(self.packed(large), status=3)
        self.assertIn("using the built-in ROM", self.messages)

    def test_a_floppy_given_with_it_is_in_a_drive_under_any_rom(self) -> None:
        self.lorraine("disk", "create", "data.adf", "--name", "Data", self.write("level", DATA))
        path = self.packed({"Game/run": hunks("tool")})
        for rom in ("builtin", "aros"):
            output = self.boot(path, "data.adf", "--rom", rom, "--args", "sum Data:level", frames=AROS_FRAMES)
            self.assertEqual(output, checksum(DATA))


if __name__ == "__main__":
    unittest.main()
