"""The GDB server, with a real GDB and with a client that cuts its packets up."""

import re
import socket
import subprocess
import time
import unittest
from pathlib import Path

from workbench import DEMO, HELLO, LORRAINE, ROOT, Argument, Case


def packet(payload: str) -> bytes:
    return f"${payload}#{sum(payload.encode()) % 256:02x}".encode()


class Served(Case):
    def serve(self, *flags: Argument) -> int:
        """Starts a machine, and returns the port that it has taken."""
        command = [LORRAINE, "--headless", "--quiet", "--gdb", "0", *flags]
        self.server = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        self.addCleanup(self.server.communicate)
        self.addCleanup(self.server.kill)
        assert self.server.stderr
        line = self.server.stderr.readline()
        self.assertRegex(line, r"target remote 127\.0\.0\.1:\d+")
        return int(line.split(":")[-1])


class RealGdb(Served):
    def gdb(self, program: Path, script: str, *flags: Argument) -> str:
        port = self.serve(*(flags or (program, "--rom", "builtin")))
        commands = [f"target remote 127.0.0.1:{port}", *script.split(";")]
        arguments = [word for command in commands for word in ("-ex", command.strip())]
        return subprocess.run(["gdb-multiarch", "-nx", "-batch", program, *arguments], text=True, timeout=300,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False).stdout

    def assert_in_order(self, text: str, *patterns: str) -> None:
        rest = text
        for pattern in patterns:
            found = re.search(pattern, rest)
            if not found:
                self.fail(f"{pattern!r} is missing from\n{text}")
            rest = rest[found.end() :]

    def test_break_print_step_and_reverse_continue_to_a_watchpoint(self) -> None:
        text = self.gdb(HELLO, """break move_box; continue; continue; continue; print box_y; next; print box_y;
            backtrace; delete; break fill; continue; print rows; delete; watch box_y; reverse-continue;
            print box_y; reverse-continue; print box_y; delete; reverse-finish; reverse-continue; kill""")
        self.assert_in_order(
            text, r"main \(\) at .*hello\.c", r"Breakpoint 1, move_box \(\) at .*hello\.c", r"box_y \+= speed",
            r"\$1 = 8\n", r"if \(box_y <= 0", r"\$2 = 12\n", r"#1 .* in main", r"Breakpoint 2, fill", r"\$3 = 256\n",
            r"Old value = 12\nNew value = 8\n", r"box_y \+= speed", r"Old value = 8\nNew value = 4\n",
            r"move_box\(\);", r"No more reverse-execution history")
        self.assertEqual(self.server.wait(60), 0)

    def test_two_segments_changes_monitor_and_a_watch_on_dma(self) -> None:
        text = self.gdb(HELLO, """break move_box; continue; set var speed = 100; continue; print box_y;
            print/x list[5]; monitor custom BPLCON0; monitor nonsense; x/hx 0xdff100; delete;
            watch screen[200][8]; continue; delete; monitor break register BLTSIZE; continue; monitor frame""")
        self.assert_in_order(
            text, r"\$1 = 100\n", r"\$2 = 0x1200", r"BPU=1 COLOR", r"there is no command 'nonsense'",
            r"0xdff100:\s+0x1200", r"blitter D, started by the CPU at \S+ <fill\+", r"New value = 65535",
            r"wrote \$4014 to BLTSIZE", r"SIGINT", r"The machine has moved")

    def test_a_program_in_zorro_iii_ram(self) -> None:
        text = self.gdb(HELLO, "break move_box; continue; print $pc; delete; watch box_y; continue; backtrace; kill",
                        HELLO, "--rom", "builtin", "--cpu", "68060", "--z3", "16M")
        self.assert_in_order(text, r"0x400\w{5} <move_box", r"Old value = 0\nNew value = 4\n", r"#1 .* in main")

    def test_the_fpus_registers(self) -> None:
        source = self.folder / "half.c"
        source.write_text("double half(double x) { return x / 2; }\nint main(void) { return half(5) * 10; }\n")
        program = self.compile(source, "-m68040")
        text = self.gdb(program, "break half; continue; finish; print $fp0; set $fp0 = 4.25; set $fpcontrol = 0x10;"
                        "info float; continue", program, "--rom", "builtin", "--cpu", "68040")
        self.assert_in_order(text, r"returned is \$1 = 2.5\n", r"\$2 = 2.5\n", r"fp0 +4.25 ", r"fpcontrol +0x10 ",
                             "exited with code 052")

    def test_a_program_in_three_hunks(self) -> None:
        """The linker's own script puts the chip section between the data and the zeroed variables."""
        program = self.compile(ROOT / "examples/hello/hello.c")
        text = self.gdb(program, "break move_box; continue; set var speed = 200; continue; print bounces;"
                        "print speed; print/x list[5]; backtrace; delete; watch bounces; continue")
        self.assert_in_order(text, r"\$1 = 1\n", r"\$2 = -200\n", r"\$3 = 0x1200", r"#1 .* in main",
                             "New value = 2")

    def test_a_program_in_one_hunk_that_crashes_and_one_that_ends(self) -> None:
        source = self.folder / "crash.c"
        source.write_text("int odd = 1, code = 7;\nint main(void)\n{\n    if (odd)\n"
                          "        *(volatile short *)odd = 0;\n    return code;\n}\n")
        program = self.compile(source)
        self.assert_in_order(self.gdb(program, "continue; print odd; reverse-continue; set var odd = 0; continue"),
                             "address error", "SIGBUS", r"crash\.c:5", r"\$1 = 1\n", "exited with code 07")
        self.assertEqual(self.server.wait(60), 7)

    def test_stepping_in_a_rom_program_passes_over_interrupts(self) -> None:
        text = self.gdb(Path(DEMO[3]), "break main; continue; backtrace; next; monitor frame 20;"
                        "maintenance flush register-cache; stepi 3000; monitor where", *DEMO)
        self.assert_in_order(text, r"Breakpoint 1, .*main \(\) at .*main\.c", r"frame 2\d")
        self.assertNotIn("interrupt", text.splitlines()[-2])


class Packets(Served):
    def connect(self) -> socket.socket:
        client = socket.create_connection(("127.0.0.1", self.port), timeout=60)
        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.addCleanup(client.close)
        return client

    def setUp(self) -> None:
        super().setUp()
        self.port = self.serve(*DEMO)
        self.client = self.connect()

    def expect(self, wanted: bytes) -> None:
        got = b""
        while len(got) < len(wanted) and (part := self.client.recv(len(wanted) - len(got))):
            got += part
        self.assertEqual(got, wanted)

    def test_split_packets(self) -> None:
        for byte in packet("mfc0000,4"):
            self.client.sendall(bytes([byte]))
            time.sleep(0.02)
        self.expect(b"+" + packet("11114ef9"))

    def test_joined_packets(self) -> None:
        self.client.sendall(b"+" + packet("P3=12345678") + b"+" + packet("p3") + b"+" + packet("mfc0000,1")[:5])
        self.expect(b"+" + packet("OK") + b"+" + packet("12345678"))
        self.client.sendall(packet("mfc0000,1")[5:] + b"-")
        self.expect(b"+" + packet("11") * 2)

    def test_bad_packets_are_refused_and_the_next_is_served(self) -> None:
        self.client.sendall(b"$g#00" + packet("x" * 9000) + packet("Mfc0000,1:00") + packet("p99") + packet("y"))
        self.expect(b"-" + (b"+" + packet("E01")) * 3 + b"+" + packet(""))

    def test_a_break_is_called_one_only_to_a_gdb_that_has_asked_for_that(self) -> None:
        self.client.sendall(packet("Mc00000,2:4e71") + packet("Z0,c00002,2") + packet("cc00000"))
        self.expect((b"+" + packet("OK")) * 2 + b"+" + packet("S05"))
        self.client.sendall(packet("qSupported:multiprocess+;swbreak+"))
        while self.client.recv(1) != b"#":
            pass
        self.client.recv(2, socket.MSG_WAITALL)
        self.client.sendall(packet("cc00000"))
        self.expect(b"+" + packet("T05swbreak:;"))

    def test_an_address_that_the_processor_mirrors_reaches_the_same_memory(self) -> None:
        self.client.sendall(packet("m12fc0000,4") + packet("M80c00010,2:abcd") + packet("mffc00010,2"))
        self.expect(b"+" + packet("11114ef9") + b"+" + packet("OK") + b"+" + packet("abcd"))

    def test_interrupt(self) -> None:
        self.client.sendall(packet("c"))
        self.expect(b"+")
        self.client.sendall(b"\x03")
        self.expect(packet("S02"))

    def test_a_second_gdb_may_follow_the_first(self) -> None:
        self.client.sendall(packet("D"))
        self.expect(b"+" + packet("OK"))
        self.client = self.connect()
        self.client.sendall(packet("?") + packet("k"))
        self.expect(b"+" + packet("S05") + b"+")
        self.assertEqual(self.server.wait(60), 0)

    def test_what_is_not_gdb_is_hung_up_on(self) -> None:
        self.client.sendall(b"POST / HTTP/1.1\r\n\r\n" + packet("k"))
        self.assertEqual(self.client.recv(1), b"")
        self.client = self.connect()
        self.client.sendall(packet("p11"))
        self.expect(b"+" + packet("00fc0008"))

    def test_a_port_in_use_is_a_clear_error(self) -> None:
        result = subprocess.run([LORRAINE, "--headless", "--gdb", str(self.port), *DEMO], capture_output=True,
                                text=True, timeout=60, check=False)
        self.assertEqual(result.returncode, 1)
        self.assertIn(f"--gdb: port {self.port}: Address already in use", result.stderr)


if __name__ == "__main__":
    unittest.main()
