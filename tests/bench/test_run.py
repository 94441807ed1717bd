"""bench/run.py's arithmetic and errors, shown with stand-ins whose speeds are fixed."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

RUN = Path(__file__).resolve().parents[2] / "bench/run.py"

LORRAINE = """
echo 'slowest frame  1.500 ms (frame 7)'
echo 'resident       9.0 MB'
echo 'snapshot       0.100 ms to take, 0.300 ms to restore, 1.10 MB'
case "$*" in *--unseen*) echo '3000 fps' ;; *"--frames 20000"*) echo '1000 fps' ;; *) echo '2000 fps' ;; esac
"""
PEER = """
case "$*" in
*a1200*) echo 'no AGA' >&2; exit 1 ;;
*StateArt*) echo '250 fps' ;;
*title.adf) echo '500 fps' ;;
*) echo '1000 fps' ;;
esac
"""


class RunTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.stand_in("lorraine", LORRAINE)
        self.peer = self.stand_in("peer", PEER)
        (self.folder / "bench").mkdir()
        (self.folder / "bench/worst_case.rom").touch()
        (self.folder / "StateArt.adf").touch()

    def stand_in(self, name: str, script: str) -> Path:
        path = self.folder / name
        path.write_text(f"#!/bin/sh\necho {name} >> '{self.folder}/order'\n{script}")
        path.chmod(0o755)
        return path

    def bench(self, *flags: str | Path) -> subprocess.CompletedProcess[str]:
        command = [sys.executable, "-B", str(RUN), f"--build={self.folder}", f"--disks={self.folder}"]
        return subprocess.run([*command, *flags], capture_output=True, text=True, check=False)

    def repository_with(self, title: str) -> list[str | Path]:
        """Returns the flags that lead to it."""
        clone = self.folder / "owner+name"
        clone.mkdir()
        (clone / "demo.adf").write_text("125 fps\n")
        for command in "init", "add .", "-c user.name=a -c user.email=a@b commit -m demo":
            subprocess.run(["git", "-C", clone, *command.split()], capture_output=True, check=True)
        titles = self.folder / "titles.tsv"
        titles.write_text(f"name\trepository\tcommit\tpath\n{title}\towner/name\tHEAD\tdemo.adf\n")
        return ["--titles", titles, "--repositories", self.folder]

    def test_ratios_and_their_geometric_mean(self) -> None:
        (self.folder / "Eon1.adf").touch()
        output = self.bench("--peer", self.peer, *self.repository_with("ddln")).stdout
        self.assertRegex(output, r"state-of-the-art +2000 +1\.50x +1\.50 +9\.0 +0\.400 +250 +8\.00x")
        self.assertRegex(output, r"Tuned on: .* 2000 fps\n  4\.00 times peer over 2; least 2\.00, on eon\n"
                                 r"  1\.50 times as fast unseen over 3")
        self.assertRegex(output, r"Held aside: .*\n  4\.00 times peer over 1")
        self.assertRegex(output, r"Both: .*\n  4\.00 times peer over 3")
        self.assertIn("at most 0.40 frames of peer", output)

    def test_the_emulators_take_turns(self) -> None:
        self.bench("no-disk", "--peer", self.peer, "--runs", "2")
        self.assertEqual((self.folder / "order").read_text().split(), ["lorraine", "lorraine", "peer"] * 2)

    def test_together_lorraine_runs_on_the_peers_core_until_the_peer_is_done(self) -> None:
        note_core = f"grep Cpus_allowed_list /proc/self/status >> '{self.folder}/cores'\n"
        self.stand_in("lorraine", note_core + LORRAINE)
        patient = self.stand_in("patient", note_core + f"""
            until [ "$(grep -c lorraine '{self.folder}/order')" -ge 6 ]; do sleep 0.01; done
            case "$*" in *--cpu-time*) echo '400 fps' ;; esac""")
        output = self.bench("no-disk", "--together", "--peer", patient, "--runs", "1").stdout
        self.assertRegex(output, r"no-disk +2000 +1\.50x .* 400 +5\.00x")
        [cores] = set((self.folder / "cores").read_text().splitlines())
        self.assertRegex(cores, r":\s+\d+$")

    def test_a_title_comes_out_of_its_repository(self) -> None:
        reader = self.stand_in("reader", 'case "$*" in *--ntsc*boot.rom*) for disk; do :; done; cat "$disk" ;; esac')
        done = self.bench("zoetrope", *self.repository_with("zoetrope"), "--peer", reader)
        self.assertRegex(done.stdout, r"zoetrope .* 125 +16\.00x")

    def test_a_long_run_that_slows_down_shows(self) -> None:
        self.assertIn("take 20.0 times as long as 2000", self.bench("worst-case").stdout)

    def test_what_is_left_out_is_said(self) -> None:
        done = self.bench("--peer", self.peer)
        self.assertEqual(done.returncode, 0)
        self.assertIn("RinkADink.adf is missing", done.stderr)
        self.assertIn("eire: left out, since --repositories is not given", done.stderr)
        self.assertIn("a1200: peer cannot run it: no AGA", done.stderr)

    def test_a_failure_of_lorraine_fails_the_benchmark(self) -> None:
        self.stand_in("lorraine", "echo 'all is well'")
        done = self.bench("no-disk")
        self.assertEqual(done.returncode, 1)
        self.assertIn("no-disk: its output does not end with a line `N fps`", done.stderr)

    def test_a_missing_peer_is_an_error(self) -> None:
        done = self.bench("--peer", self.folder / "absent")
        self.assertEqual(done.returncode, 1)
        self.assertIn("absent: no such program", done.stderr)


if __name__ == "__main__":
    unittest.main()
