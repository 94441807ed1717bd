"""Small titles that each give one kind of evidence, and a way to ask which machine they get."""

import functools
import re
import struct
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "firmware"))

import guests

USUAL, ECS_AGNUS, CHIP_ONLY = "", "--model a500 --chip 1M", "--model a500 --chip 1M --slow 0"
LARGE_A500, A600, A1200 = "--model a500 --chip 2M --fast 8M", "--model a600 --chip 2M", "--model a1200"
ACCELERATED = "--model a1200 --cpu 68060 --z3 128M"
K, MEMF_CHIP = 1024, 2
REGISTERS = {
    **{"serdat": 0x30, "serper": 0x32, "bltcon0": 0x40, "bltsizv": 0x5C, "bltsizh": 0x5E, "diwstrt": 0x8E},
    **{"diwstop": 0x90, "ddfstrt": 0x92, "ddfstop": 0x94, "dmacon": 0x96, "intena": 0x9A, "aud0len": 0xA4},
    **{"aud0per": 0xA6, "aud0vol": 0xA8, "bplcon0": 0x100, "bplcon3": 0x106, "bplcon4": 0x10C},
    **{"color0": 0x180, "color1": 0x182, "color2": 0x184, "fmode": 0x1FC},
}


def put(**values: int) -> str:
    return "".join(f"move.w #{value},{0xDFF000 + REGISTERS[name]};" for name, value in values.items())


def wait(fields: int) -> str:
    return f"move.w #{fields},d7; 1: btst #0,0xDFF005; beq 1b; 2: btst #0,0xDFF005; bne 2b; dbra d7,1b;"


def allocate(size: int, flags: int = 0) -> str:
    return f"move.l 4,a6; move.l #{size},d0; moveq #{flags},d1; jsr -198(a6); tst.l d0;"


def open_library(name: str, version: int = 0) -> str:
    return f'move.l 4,a6; lea 1f(pc),a1; moveq #{version},d0; jsr -552(a6); bra 2f; 1: .asciz "{name}"; .even; 2:'


def give_up_unless(condition: str) -> str:
    return f"b{condition} 9f; moveq #20,d0; rts; 9:"


def send(letter: str) -> str:
    return put(serper=30, serdat=0x100 + ord(letter)) + wait(1)


TAKE_OVER = put(intena=0x7FFF, dmacon=0x7FFF)
# A tone is the cheapest way for a title to show that it is running.
TONE = "move.l #0x20000,0xDFF0A0;" + put(aud0len=8, aud0per=4000, aud0vol=64, dmacon=0x8201)
SCREEN = put(diwstrt=0x2C81, diwstop=0x4CC1, ddfstrt=0x38, ddfstop=0xD0, bplcon0=0x1200, dmacon=0x8300)
START, STAY = TAKE_OVER + TONE, "bra ."
PLAY = START + STAY
WIDE_FETCHES = SCREEN + put(fmode=3)
BIG_BLIT = put(bltcon0=0, dmacon=0x8240, bltsizv=1, bltsizh=1)
# The assembler is set for a 68000.
EXTB, SCALED_LEA, FMOVE = ".word 0x49C0;", ".word 0x43F0,0x0400;", ".word 0xF200,0x4000;"

code = functools.cache(guests.assembled)


def program(source: str, size: int = 0, in_chip_ram: bool = False) -> bytes:
    image = guests.executable(code(source), size=size)
    return image[:20] + guests.longs(guests.CHIP | size // 4) + image[24:] if in_chip_ram else image


def disk(source: str) -> bytes:
    return guests.boot_disk(code(source))


def kickstart(version: int, revision: int, source: str) -> bytes:
    """A Kickstart's header and checksum, and code of our own that takes the place of a title."""
    image = (struct.pack(">HHIIHH", 0x1111, 0x4EF9, 0xFC0010, 0xFFFF, version, revision) + code(source)).ljust(256 * K, b"\0")
    total = sum(struct.unpack(f">{len(image) // 4}I", image)) % 0xFFFFFFFF
    return image[:-4] + guests.longs(0xFFFFFFFF - total)


class ChoiceCase(guests.GuestCase):
    def choice(self, title: bytes, *flags: str | Path, name: str = "title", frames: int = 1, status: int = 0) -> str:
        """The flags that the message gives, or USUAL if there is no message."""
        self.output = self.boot(*flags, self.write(name, title), frames=frames, status=status)
        found = re.findall(r"because .*; (.*) pins it", self.messages)
        self.assertLessEqual(len(found), 1, self.messages)
        return str(found[0]) if found else USUAL

    def expect(self, title: bytes, machine: str, reason: str, *flags: str | Path, name: str = "title") -> None:
        self.assertEqual(self.choice(title, *flags, name=name), machine, self.messages)
        self.assertRegex(self.messages, f"chose an .*, because .*{reason}")
