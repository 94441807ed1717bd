"""The built-in ROM's trackdisk.device and scsi.device, and booting from any drive or partition."""

import unittest
from pathlib import Path

from guests import GUEST, GuestCase, assembled, boot_disk, elf, executable, longs
from volumes import CYLINDER, Partition, rigid_disk

A1200 = ("--model", "a1200", "--rom", "builtin")
RESULTS = "0x70000:16:memory"
FIND_DOS = 'lea 9f(pc),a1; jsr -96(a6); move.l d0,a1; move.l 22(a1),a0; bra.s 8f; 9: .asciz "dos.library"; 8:'


def numbered(sectors: int) -> bytes:
    return b"".join(longs(number) * 128 for number in range(sectors))


class Devices(GuestCase):
    def job(self, job: str, *flags: str | Path) -> None:
        self.assertEqual(self.run_program(elf("drives"), "--args", job, *flags), "ok\n")

    def test_trackdisk_on_each_density(self) -> None:
        self.job("d", self.write("double.adf", numbered(1760)), "--read-only")
        self.job("h", self.write("high.adf", numbered(3520)), "--read-only")

    def test_a_change_of_disk_interrupts(self) -> None:
        disks = [self.write(f"{name}.adf", boot_disk(name.encode())) for name in "ab"]
        self.write("input", b"60 disk insert 2\n")
        self.job("c", *disks, "--drives", "1", "--input", "input")

    def test_scsi_device(self) -> None:
        start = rigid_disk([])
        disk = self.write("disk.hdf", start + numbered(4096)[CYLINDER:])
        self.job("s", disk, *A1200)
        self.assertEqual(disk.read_bytes()[50 * 512 : 51 * 512], longs(100) * 128)

    def test_scsi_device_on_the_a4000(self) -> None:
        self.job("s", self.write("disk.hdf", rigid_disk([]) + numbered(4096)[CYLINDER:]), "--model", "a4000")


class Booting(GuestCase):
    def greeter(self, name: str, *flags: str) -> Path:
        return self.dos_disk(name, {"s/startup-sequence": f"echo {name}\nendcli".encode()}, *flags)

    def test_a_high_density_disk_boots(self) -> None:
        self.assertEqual(self.boot(self.greeter("High", "--hd"), "--rom", "builtin", frames=250), "High\n")

    def test_a_later_drive_boots_when_the_first_cannot(self) -> None:
        disks = self.write("data.adf", numbered(1760)), self.greeter("Second")
        self.assertEqual(self.boot(*disks, "--drives", "2", "--rom", "builtin", frames=250), "Second\n")

    def test_a_volume_with_no_boot_block_is_started(self) -> None:
        disk = self.greeter("Bare")
        disk.write_bytes(b"DOS\0".ljust(1024, b"\0") + disk.read_bytes()[1024:])
        self.assertIn("Bare\n", self.boot(disk, "--rom", "builtin", frames=250))

    def test_a_boot_block_is_told_where_it_is_and_how_it_was_read(self) -> None:
        code = "lea 0x70000,a0; move.l 8(a4),(a0)+; sub.l 40(a1),a4; move.l a4,(a0)+; move.l 28(a1),(a0)+; move.l 36(a1),(a0)"
        self.boot(self.write("disk.adf", boot_disk(assembled(code + "; 1: bra.s 1b"))), "--dump-memory", RESULTS, frames=60)
        self.assertEqual(self.memory(), (880, 0, 0x00020100, 1024))

    def test_a_boot_block_may_start_dos_in_any_way(self) -> None:
        volume = self.greeter("Disk").read_bytes()[1024:]
        through_own_routine = "move.l a0,0x100; lea 1f(pc),a0; moveq #0,d0; rts; 1: move.l 0x100,-(sp); rts"
        for way in "jmp (a0)", "moveq #0,d1; jsr -102(a6); illegal", through_own_routine:
            disk = self.write("disk.adf", boot_disk(assembled(FIND_DOS + way), volume))
            self.assertEqual(self.boot(disk, "--rom", "builtin", frames=200), "Disk\n", way)

    def test_partitions_and_floppies_boot_by_priority(self) -> None:
        low, high, data = (self.greeter(name, "--ffs").read_bytes() for name in ("Low", "High", "Data"))
        floppy = self.greeter("Floppy")
        for priority, count, winner in (3, 0, "High"), (3, 1, "Floppy"), (6, 1, "High"):
            parts = [Partition("DH0", data), Partition("DH1", low, -1), Partition("DH1", high, priority)]
            disk = self.write("disk.hdf", rigid_disk(parts))
            self.assertEqual(self.boot(disk, *[floppy] * count, *A1200, frames=200), winner + "\n")
        self.assertEqual(self.tool("list DH1.1:s", disk, "--model", "a600", "--rom", "builtin"), "startup-sequence 16\n")

    def test_a_file_system_is_loaded_from_the_rigid_disk_block(self) -> None:
        handler = executable(assembled((GUEST / "disk_handler.S").read_text()))
        partition = Partition("OWN", b"OWN\1text".ljust(64 * CYLINDER, b"\0"))
        disk = self.write("disk.hdf", rigid_disk([partition], handler, 0x4F574E01))
        self.assertEqual(self.run_program(elf("drives"), "--args", "o", disk, *A1200), "ok\n")


if __name__ == "__main__":
    unittest.main()
