"""The lorraine program as a user meets it, running the ROM in probe.s."""

import array
import os
import pty
import re
import signal
import struct
import subprocess
import tempfile
import unittest
import wave
from pathlib import Path

LORRAINE = os.environ["LORRAINE"]
HERE = Path(__file__).resolve().parent
PPM_HEADER = b"P6\n720 287\n255\n"
PPM_SIZE = len(PPM_HEADER) + 3 * 720 * 287
PROBE = ["--headless", "--rom", "probe.rom"]
folder = tempfile.TemporaryDirectory()


def setUpModule() -> None:
    os.chdir(folder.name)
    os.environ.update(XDG_DATA_HOME=folder.name, XDG_CONFIG_HOME=folder.name)
    subprocess.run(["m68k-linux-gnu-as", "-m68000", HERE / "probe.s", "-o", "probe.o"], check=True)
    subprocess.run(["m68k-linux-gnu-objcopy", "-O", "binary", "probe.o", "probe.rom"], check=True)
    Path("blank.adf").write_bytes(b"DOS".ljust(901120, b"\0"))


def tearDownModule() -> None:
    folder.cleanup()


class Case(unittest.TestCase):
    def lorraine(self, *arguments: str, status: int = 0) -> tuple[bytes, str]:
        done = subprocess.run([LORRAINE, *arguments], capture_output=True, timeout=300, check=False)
        self.assertEqual(done.returncode, status, done.stderr.decode())
        return done.stdout, done.stderr.decode()

    def probe(self, flags: str) -> bytes:
        return self.lorraine(*PROBE, *flags.split())[0]

    def refused(self, flags: str, status: int, pattern: str) -> None:
        """The program says why in one line, and prints no result."""
        output, message = self.lorraine(*PROBE, "--frames", "1", *flags.split(), status=status)
        self.assertEqual(output, b"")
        self.assertRegex(message, rf"\Alorraine: .*{pattern}.*\n\Z")


class Usage(Case):
    def test_version(self) -> None:
        self.assertRegex(self.lorraine("--version")[0], rb"\Alorraine \d+\.\d+\.\d+\n\Z")

    def test_the_manual_has_every_option_in_the_help(self) -> None:
        flags = re.findall(r"^  (--[a-z0-9-]+)", self.lorraine("run", "--help")[0].decode(), re.MULTILINE)
        manual = (HERE.parent.parent / "docs/command-line.md").read_text()
        self.assertIn("--frames-to", flags)
        self.assertEqual([flag for flag in flags if not re.search(rf"`{flag}[` \[]", manual)], [])

    def test_wrong_usage(self) -> None:
        self.refused("--modle a500", 2, "did you mean --model")
        self.refused("--model a5000", 2, "expected one of")
        self.refused("--model a1200 --z3 16M", 2, "--z3: .*68030")
        self.refused("--cpu 68040 --fpu 68882", 2, "--fpu: .*their own")
        self.refused("--cpu-speed 0", 2, "max, or MHz")
        self.refused("--screenshot a.jpg", 2, r"\.png or \.ppm")
        self.refused("--chip 3M", 2, "--chip")
        self.refused("--chip 3M blank.adf", 2, "--chip")
        self.refused("--agnus ocs --chip 1M", 2, "--chip")

    def test_a_bad_file_is_named_with_the_cause(self) -> None:
        Path("short.rom").write_bytes(Path("probe.rom").read_bytes()[:1000])
        self.refused("missing.adf", 1, "missing.adf: No such file")
        self.refused("--rom missing.rom", 1, "missing.rom: No such file")
        self.refused("--rom short.rom", 1, "short.rom: ")
        self.refused("--input missing.txt", 1, "missing.txt: No such file")
        self.refused("--load-state probe.rom", 1, "probe.rom: ")

    def test_a_stray_text_file_is_said_to_be_read_as_a_playlist(self) -> None:
        Path("readme").write_text("Greetings\n")
        self.refused("readme", 1, 'readme, line 1: as a playlist, this text names "Greetings"')

    def test_what_can_have_no_effect_gets_a_warning(self) -> None:
        Path("blank.hdf").write_bytes(bytes(4 << 20))
        self.probe("--frames 1 --save-state a500.state")
        for flags, warning in {
            "--rom-folder nowhere": "nowhere: there is no such folder",
            "--args x blank.adf": "--args has no effect",
            "--load-state a500.state blank.hdf": "no IDE port",
        }.items():
            self.assertIn(warning, self.lorraine(*PROBE, "--quiet", "--frames", "1", *flags.split())[1])

    def test_a_disk_that_is_cut_short_is_said_to_be(self) -> None:
        Path("short.adf").write_bytes(Path("blank.adf").read_bytes()[:5000])
        messages = self.lorraine(*PROBE, "--frames", "1", "short.adf", "blank.adf")[1]
        self.assertEqual(re.findall(r"(\S+): has only (\d+) ", messages), [("short.adf", "5000")])

    def test_a_command_after_an_option_is_explained(self) -> None:
        self.refused("info blank.adf", 2, "the command info must come first")

    def test_a_bad_output_is_found_before_the_run(self) -> None:
        self.refused("--screenshot nowhere/a.png", 1, "nowhere/a.png: No such file")
        self.refused("--wav - --serial stdout", 1, "standard output: named for two outputs")
        self.refused("--wav ./blank.adf blank.adf", 1, "would overwrite")
        self.assertEqual(Path("blank.adf").stat().st_size, 901120)
        self.refused("--wav new.wav --serial ./new.wav", 1, "new.wav: named for two outputs")

    def test_no_output_overwrites_a_disk(self) -> None:
        Path("list.m3u").write_text("blank.adf\n")
        self.refused("--dump-memory 0:4:blank.adf list.m3u", 1, "blank.adf: an input of this run")
        for flag in ("wav", "frames-to", "serial", "parallel", "save-state", "trace", "profile"):
            self.refused(f"--{flag} blank.adf", 1, "blank.adf: this is an ADF disk image, which an output would")
        self.assertEqual(Path("blank.adf").stat().st_size, 901120)

    def test_a_run_may_overwrite_its_earlier_results(self) -> None:
        for _ in range(2):
            self.probe("--frames 2 --frames-to 1 --wav 2 --serial 3 --save-state 4 --dump-memory 0xFC0000:256K:5")

    def test_a_full_disk_is_a_failure(self) -> None:
        for flags in ("--wav /dev/full", "--frames-to /dev/full", "--dump-memory 0:4:/dev/full"):
            message = self.lorraine(*PROBE, "--quiet", "--frames", "1", *flags.split(), status=1)[1]
            self.assertEqual(message, "lorraine: /dev/full: No space left on device\n")


class Hardware(Case):
    def test_it_says_what_it_runs(self) -> None:
        for flags, description in {
            "": "A500, PAL, 68000, OCS, 512K chip, 512K slow; ROM: ",
            "--chip 1M --slow 0": "A500, PAL, 68000, ECS Agnus, OCS Denise, 1M chip;",
            "--fast 8M --model a1200 --ntsc": "A1200, NTSC, 68020, AGA, 2M chip, 8M fast;",
            "--model a600 --agnus ocs --cpu 68010": "A600, PAL, 68010, OCS Agnus, ECS Denise, 512K chip;",
        }.items():
            self.assertIn(description, self.lorraine(*PROBE, "--frames", "1", *flags.split())[1])

    def test_the_later_of_a_date_and_no_clock_counts(self) -> None:
        def state(flags: str) -> bytes:
            self.probe(f"--frames 1 --save-state clock.state {flags}")
            return Path("clock.state").read_bytes()

        self.assertEqual(state("--date 1992-10-21T14:30:00 --no-clock"), state(""))
        self.assertEqual(state("--no-clock --date 1992-10-21T14:30:00"), state("--date 1992-10-21T14:30:00"))

    def test_the_guest_sees_the_chosen_agnus(self) -> None:
        for flags, identity in {"": 0x00, "--ntsc": 0x10, "--agnus ecs": 0x20}.items():
            self.assertEqual(self.probe(f"--frames 1 --dump-memory 0x4009:1:- {flags}")[0] & 0x70, identity)


class Outputs(Case):
    def test_raw_pictures(self) -> None:
        stream = self.probe("--frames 3 --frames-to - --screenshot last.ppm")
        last = Path("last.ppm").read_bytes()
        self.assertEqual((len(stream), stream[-PPM_SIZE:]), (3 * PPM_SIZE, last))
        self.assertTrue(last.startswith(PPM_HEADER))
        self.assertEqual(last[len(PPM_HEADER) + 3 * (100 * 720 + 360) :][:3], b"\xff\x88\x00")

    def test_a_png_has_the_proportions_of_a_monitor(self) -> None:
        for flags in ("--pal", "--ntsc"):
            self.probe(f"--frames 2 --screenshot last.png {flags}")
            signature, width, height = struct.unpack(">8s8xII", Path("last.png").read_bytes()[:24])
            self.assertEqual(signature, b"\x89PNG\r\n\x1a\n")
            self.assertGreaterEqual(width, 720)
            self.assertAlmostEqual(width / height, 4 / 3, delta=0.09)

    def test_sound(self) -> None:
        self.probe("--frames 25 --wav tone.wav --sample-rate 32000")
        with wave.open("tone.wav") as file:
            self.assertEqual(file.getparams()[:3], (2, 2, 32000))
            self.assertAlmostEqual(file.getnframes(), 16025, delta=50)
            samples = array.array("h", file.readframes(file.getnframes()))[-16000:]
        left, right = samples[::2], samples[1::2]
        self.assertAlmostEqual(sum(a < 0 <= b for a, b in zip(left, left[1:])), 250, delta=1)
        self.assertEqual(set(right), {0})

    def test_ports_and_memory(self) -> None:
        output = self.probe("--frames 2 --serial stdout --parallel printer --dump-memory 16384:4:a:b")
        self.assertEqual(output, b"hello\n")
        self.assertEqual(Path("printer").read_bytes(), b"P")
        self.assertEqual(Path("a:b").read_bytes(), b"LORR")
        self.assertEqual(self.probe("--frames 2 --dump-memory 16384:4:stdout"), b"LORR")

    def test_a_signal_ends_an_open_run_with_its_files_whole(self) -> None:
        command = [LORRAINE, *PROBE, "--quiet", "--serial", "-", "--wav", "open.wav", "--screenshot", "open.ppm"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            assert process.stdout
            self.assertEqual(process.stdout.readline(), b"hello\n")
            process.send_signal(signal.SIGTERM)
            self.assertEqual(process.wait(), 0)
        self.assertEqual(Path("open.ppm").stat().st_size, PPM_SIZE)
        with wave.open("open.wav") as file:
            self.assertEqual(44 + 4 * file.getnframes(), Path("open.wav").stat().st_size)

    def test_a_terminal_sees_the_progress_of_a_long_run(self) -> None:
        ours, theirs = pty.openpty()
        with subprocess.Popen([LORRAINE, *PROBE, "--frames", "20000000"], stderr=theirs) as process:
            os.close(theirs)
            seen = b""
            while b" s left" not in seen:
                seen += os.read(ours, 1000)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), 1)
        os.close(ours)
        self.assertRegex(seen, rb"frame \d+ of 20000000, \d+ fps")

    def test_the_benchmark_ends_with_its_rate(self) -> None:
        output = self.lorraine("bench", "--rom", "probe.rom", "--frames", "10", "--cpu-time")[0].decode()
        self.assertRegex(output, r"\Aframes +10 .*\nslowest frame .*\nresident .*\nsnapshot .*\n[1-9]\d* fps\n\Z")


class Input(Case):
    # The keyboard takes over a second to find its footing.
    SCRIPT = '80 type "aB"\n5 mouse move 70 -3\n30 joystick right+fire press\n1.9s mouse left press\n'

    def test_events_reach_the_guest_from_a_file_saved_on_windows(self) -> None:
        Path("events.txt").write_text(self.SCRIPT, encoding="utf-16", newline="\r\n")
        memory = self.probe("--frames 100 --input events.txt --dump-memory 0x4000:64:-")
        self.assertEqual(memory[4:6], bytes([256 - 3, 70]))
        self.assertEqual(memory[7] & 2, 2)
        self.assertEqual(memory[8] & 0xC0, 0)
        self.assertIn(bytes([0x20, 0xA0, 0x60, 0x35, 0xB5, 0xE0]), memory[16:])

    def test_a_list_carries_on_from_a_saved_state(self) -> None:
        Path("events.txt").write_text(self.SCRIPT)
        results = "--input events.txt --dump-memory 0x4000:64:-"
        self.probe("--frames 86 --input events.txt --save-state half.state")
        self.assertEqual(self.probe(f"--frames 14 --load-state half.state {results}"), self.probe(f"--frames 100 {results}"))

    def test_a_state_saved_in_silence_resumes_with_the_same_sound(self) -> None:
        self.probe("--frames 5 --save-state silent.state")
        resumed = self.probe("--frames 5 --load-state silent.state --wav -")[44:]
        self.assertGreater(len(resumed), 19000)
        self.assertTrue(self.probe("--frames 10 --wav -").endswith(resumed))

    def test_a_mistake_stops_the_run_before_it_starts(self) -> None:
        Path("wrong.txt").write_text("1 key a\n900 disk insert 2\n")
        self.refused("--input wrong.txt blank.adf", 1, "wrong.txt:2: ")


if __name__ == "__main__":
    unittest.main()
