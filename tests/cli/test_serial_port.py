"""--serial-port, with the ROM in echo.s at the Amiga's end."""

import os
import pty
import re
import socket
import subprocess
import termios
import unittest
from collections.abc import Callable
from pathlib import Path

from runs import HERE, Case, assemble

EVERY_BYTE = bytes(range(256))


def doubled(data: bytes) -> bytes:
    return bytes(byte for byte in data for _ in range(2))


def take(read: Callable[[int], bytes], size: int) -> bytes:
    data = b""
    while len(data) < size and (more := read(size - len(data))):
        data += more
    return data


class SerialPort(Case):
    def setUp(self) -> None:
        super().setUp()
        Path("echo.rom").write_bytes(assemble((HERE / "echo.s").read_text()))

    def place(self, process: "subprocess.Popen[bytes]") -> str:
        return str(re.findall(r"the serial port is at (\S+)", self.message(process))[0])

    def connect(self, place: str) -> socket.socket:
        host, port = place.split(":")
        self.assertEqual(host, "127.0.0.1")
        return self.enterContext(socket.create_connection((host, int(port)), timeout=60))

    def test_no_byte_of_a_pipe_is_lost_though_the_guest_is_late_and_slow(self) -> None:
        data = 8 * EVERY_BYTE
        for flags in "", "--serial -", "--serial log":
            output = self.lorraine(f"--rom echo.rom --frames 40 --serial-port stdio {flags}", typed=data)[0]
            self.assertEqual(output, b">" + doubled(data))
        self.assertEqual(Path("log").read_bytes(), output)

    def test_a_terminal_gives_each_key_at_once_and_is_put_back(self) -> None:
        ours, theirs = pty.openpty()
        settings = termios.tcgetattr(theirs)
        process = self.start("--rom echo.rom --serial-port stdio", stdin=theirs)
        assert process.stdout
        self.assertEqual(process.stdout.read(1), b">")
        os.write(ours, b"a\r")
        self.assertEqual(process.stdout.read(4), b"aa\r\r")
        self.stop(process)
        self.assertEqual(termios.tcgetattr(theirs), settings)
        os.close(ours)
        os.close(theirs)

    def test_a_pseudo_terminal_passes_every_byte(self) -> None:
        process = self.start("--rom echo.rom --serial-port pty")
        descriptor = os.open(self.place(process), os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, descriptor)
        os.write(descriptor, EVERY_BYTE)
        self.assertEqual(take(lambda size: os.read(descriptor, size), 513), b">" + doubled(EVERY_BYTE))
        self.stop(process)

    def test_tcp_clients_come_one_after_another_and_the_run_replays(self) -> None:
        process = self.start("--rom echo.rom --serial-port tcp:0 --record-input keys --save-state live")
        place = self.place(process)
        first = self.connect(place)
        first.sendall(b"one")
        first.shutdown(socket.SHUT_WR)
        self.assertEqual(take(first.recv, 7), b">oonnee")
        second = self.connect(place)
        second.sendall(EVERY_BYTE)
        self.assertEqual(take(second.recv, 512), doubled(EVERY_BYTE))
        self.stop(process)

        shown = self.lorraine("debug --rom echo.rom --load-state live --command=where")[0].decode()
        frames = re.findall(r"(?i)frame (\d+)", shown)[0]
        output = self.lorraine(f"--rom echo.rom --frames {frames} --input keys --serial - --save-state replayed")[0]
        self.assertEqual(output, b">" + doubled(b"one" + EVERY_BYTE))
        self.assertEqual(Path("replayed").read_bytes(), Path("live").read_bytes())

    def test_with_the_loopback_plug_the_guest_hears_itself(self) -> None:
        output = self.lorraine("--rom echo.rom --frames 4 --serial-port loopback --serial - --record-input keys")[0]
        self.assertRegex(output, rb"\A>{100,}\Z")
        self.assertEqual(self.lorraine("--rom echo.rom --frames 4 --input keys --serial -")[0], output)

    def test_refusals(self) -> None:
        with socket.create_server(("127.0.0.1", 0)) as taken:
            port = taken.getsockname()[1]
            self.assertIn("in use", self.lorraine(f"--rom echo.rom --serial-port tcp:{port}", status=1)[1])
        for value in "modem", "tcp:", "tcp:65536", "tcp:127.0.0.1:80":
            self.assertIn("expected", self.lorraine(f"--serial-port {value}", status=2)[1])
        self.assertIn("two outputs", self.lorraine("--rom echo.rom --serial-port stdio --wav -", status=1)[1])
        self.assertIn("console", self.lorraine("debug --rom echo.rom --serial-port stdio", status=2)[1])


if __name__ == "__main__":
    unittest.main()
