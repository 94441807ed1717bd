"""What each program is given, and what it must then show or play."""

from dataclasses import dataclass

from evidence import Box, Figure, Shows, Tone


@dataclass(frozen=True)
class Run:
    """In `flags`, {shared} is the folder of programs and {disk} the copy of the hard disk."""

    flags: str
    inputs: str | None
    sights: tuple[Shows | Figure, ...]
    tones: tuple[Tone, ...] = ()


@dataclass(frozen=True)
class Scenario:
    name: str
    runs: tuple[Run, ...]
    hard_disk: str | None = None
    quick: bool = False


SCREEN = Box(0, 0, 720, 287)


def kit_lines(first: int, last: int, width: int = 620) -> Box:
    """Lines of the Test Kit's text, clear of the mouse pointer."""
    return Box(100, 52 + 10 * first, width, 10 * (last - first + 1))


TEST_KIT = "--rom aros --read-only {shared}/software/disks/AmigaTestKit.adf"

KIT_MEMORY = Run(TEST_KIT, "test-kit-memory", (
    Shows("Round 3.", 2000, 2900, kit_lines(6, 6, width=114), 0xC2B38617),
    Shows("no line of errors", 2900, 2900, kit_lines(8, 14), 0x789E748C),
))

KIT_PORTS = Run(TEST_KIT + " --date 2024-02-29T12:34:00", "test-kit-ports", (
    Shows("the keys pressed, lit, and their codes", 1090, 1099, SCREEN, 0xB1CA750C),
    Shows("the mouse moved, L and R; up, right, B1 and 2", 1170, 1179, SCREEN, 0x21110D49),
    Shows("M; down, left and 3", 1210, 1219, SCREEN, 0x3CA21DA4),
    Shows("ALL TESTS PASSED", 1600, 1799, kit_lines(12, 12), 0xF4023E0D),
    Shows("MSM6242 detected; Thu Feb 29 12:34:40 2024", 1990, 2040, SCREEN, 0x5BFE6225),
), (
    Tone("channel 0", 1295, 1315, "left", 500),
    Tone("channel 1", 1340, 1358, "right", 500),
    Tone("channel 2", 1380, 1398, "right", 500),
    Tone("channel 3", 1420, 1438, "left", 500),
))

KIT_FLOPPY = Run(TEST_KIT, "test-kit-floppy", (
    Shows("Tracks 158 & 159 written okay", 1200, 1399, kit_lines(12, 12), 0xF689B920),
    Shows("All tracks read okay", 4500, 4900, kit_lines(10, 12), 0xE34F0373),
))

KIT_A1200 = Run(TEST_KIT + " --model a1200", None, (
    Shows("68020 - AGA/PAL - 50Hz", 500, 900, kit_lines(11, 11), 0x8F77A0C8),
))

DIAGROM = Run("--rom {shared}/software/roms/diagrom-13.bin", "diagrom", (
    Shows("IRQ levels 1 to 6 OK", 1500, 1999, Box(0, 48, 720, 88), 0x07B634C8),
    Shows("six CIA tests OK", 2700, 3200, Box(592, 72, 40, 48), 0x8757F7FA),
))


def trap_runner(model: str) -> Run:
    flags = f"--rom aros --model {model} --fast 8M --read-only {{shared}}/software/disks/TrapRunner.adf"
    return Run(flags, "trap-runner", (
        Figure("the hero at the start", 4290, Box(70, 168, 40, 26)),
        Figure("the hero after his run", 4345, Box(130, 168, 70, 26)),
        Figure("the hero in the air", 4365, Box(130, 120, 70, 46)),
        Figure("the hero landed", 4430, Box(130, 168, 70, 26)),
    ))


def hard_disk(image: str, model: str, quick: bool = False) -> Scenario:
    flags = f"--rom aros --model {model} {{disk}}"
    shell = Box(44, 52, 600, 24)
    return Scenario(f"hard-disk-{image}-{model}", (
        Run(flags, "hard-disk", (
            Shows("hello from the hard disk", 300, 999, shell, 0x72C0285B),
            Shows("the command, and a new prompt", 1600, 1600, shell, 0x19B679BB),
        )),
        Run(flags, None, (Shows("kept across a restart", 300, 1000, shell, 0xB7FC7CDA),)),
    ), f"formats/hdf/{image}.hdf.gz", quick)


SCENARIOS = (
    Scenario("test-kit-memory", (KIT_MEMORY,)),
    Scenario("test-kit-ports", (KIT_PORTS,), quick=True),
    Scenario("test-kit-floppy", (KIT_FLOPPY,)),
    Scenario("test-kit-a1200", (KIT_A1200,)),
    Scenario("diagrom", (DIAGROM,), quick=True),
    Scenario("trap-runner-a500plus", (trap_runner("a500plus"),)),
    Scenario("trap-runner-a1200", (trap_runner("a1200"),)),
    hard_disk("rdb", "a1200"),
    hard_disk("plain", "a1200"),
    hard_disk("rdb", "a4000"),
    hard_disk("rdb", "a600"),
    hard_disk("plain", "a600", quick=True),
)
