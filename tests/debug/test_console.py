"""`lorraine debug`, driven by scripts."""

import json
import re
import struct
import unittest

from workbench import DEMO, HELLO, HERE, Argument, Case, lorraine

PROGRAM = (HELLO, "--rom", "builtin")


class Stopping(Case):
    def test_breaks_on_code_the_beam_the_copper_and_a_register(self) -> None:
        self.console("""assert pc == main; break move_box if [box_y] == 8; continue; assert pc == move_box
            assert [box_y] == 8; delete all; break beam 100 $51; continue; assert line == 100 && slot == $51
            assert [VHPOSR].b == 100; delete all; break copper list+48; continue
            assert copper == list+50 && line == 44; delete all; break register COLOR00 if value == $216
            continue; assert line == 72 && [COLOR00].w == $216; back slot; assert [COLOR00].w == $106""", *PROGRAM)

    def test_steps_by_instruction_slot_line_and_frame(self) -> None:
        self.console("""until fill; step; assert pc == fill+4; back step; assert pc == fill; finish; assert pc > main
            frame 2; assert line == 0 && slot == 0; line 3; assert line == 3 && slot == 0; slot; assert slot == 1
            slot; assert slot == 2; slot 227; assert line == 4 && slot == 2; back slot 3
            assert line == 3 && slot == 226; back line 2; assert line == 2 && slot == 0; back frame
            assert line == 0 && slot == 0; back line; assert line == 312""", *PROGRAM)

    def test_breaks_watches_and_memory_at_32_bit_addresses(self) -> None:
        text = self.console("""assert pc > $40000000; break move_box; continue; assert pc == move_box; delete all
            watch box_y; continue; assert [box_y] == 4; back continue; poke long $7F000000 $4E714E75
            assert [$7F000000].l == $4E714E75 && [$40000000 + $3F0000].l == 0; dis $7F000000 2; mem $7F000000 4""",
                            *PROGRAM, "--cpu", "68040", "--z3", "1G")
        self.assertRegex(text, r"\$7F000000  4E71 +nop\n +\$7F000002  4E75 +rts")
        self.assertIn("$7F000000  4E71 4E75", text)

    def test_next_passes_over_a_call(self) -> None:
        self.console("until move_box; back step; assert [box_y] == 0; next; assert [box_y] == 4 && pc > main", *PROGRAM)

    def test_a_watch_names_the_writer_in_both_directions(self) -> None:
        text = self.console("frame 4; watch screen+400; continue; delete 1; watch box_y; back continue", *PROGRAM)
        self.assertRegex(text, r"blitter D, started by the CPU at \S+ <fill\+\S+>, wrote \$0000 to \S+ <screen\+\$190>")
        self.assertRegex(text, r"CPU at (\S+) <move_box\+\S+> wrote .*\n.*\n> \1 ")

    def test_a_watch_catches_disk_dma(self) -> None:
        source = self.folder / "disk.s"
        source.write_text('.include "bench.inc"\npoint SCREEN, DSKPT\nput ON + 0x10, DMACON\nput 0x8010, DSKLEN\n'
                          "culprit: put 0x8010, DSKLEN\nrest\n")
        text = self.console("watch $10008; frame 2", *self.rom(source))
        self.assertRegex(text, r"disk DMA, started by the CPU at \S+ <culprit>, wrote \$\w+ to \$010008")

    def test_a_stop_in_one_slot_knows_nothing_of_the_later_slots_of_the_instruction(self) -> None:
        source = self.folder / "divide.s"
        source.write_text('.include "bench.inc"\nlea LIST, %a0\nmove.l #0x6441FFFE, (%a0)+\n'
                          ".irp value, 0xF00, 0x0F0, 0x00F\nmove.l #0x1800000 + \\value, (%a0)+\n.endr\n"
                          "move.l #-2, (%a0)\npoint LIST, COP1LC\nput 0, COPJMP1\nput ON + COPEN, DMACON\n"
                          "1: move.l #0x7FFF0, %d0\ndivs #77, %d0\nbra.s 1b\n")
        text = self.console("break register COLOR00 if value == $0F0; continue; custom COLOR00; slots",
                            *self.rom(source))
        self.assertIn("$00F0 was written by the Copper at $001008", text)
        self.assertNotIn("$000F", text)

    def test_source_lines_are_broken_at_and_stepped_by_in_both_directions(self) -> None:
        text = self.console("""break hello.c:131; continue; statement; assert pc == move_box; statement out
            back statement; assert [box_y] == 0; statement over; assert [box_y] == 4; until fill; calls""", *PROGRAM)
        self.assertRegex(text, r"<fill> +hello\.c:85\n\S+ <main\+\S+> +hello\.c:132\n")

    def test_an_expression_has_signs_if_it_says_so(self) -> None:
        self.console("""poke speed $FFFE; assert [speed].w > 0 && -8 >> 1 > 0
            assert signed [speed].w == -2 && [speed] < 0 && -8 / 2 == -4 && -8 >> 1 == -4""", *PROGRAM)

    def test_a_break_on_the_lint(self) -> None:
        text = self.console("break lint; frame 2", *self.rom(HERE / "lint/copper-off.s", faulty=True))
        self.assertIn("Break 1: lint warning copper-off", text)

    def test_a_step_passes_over_interrupts_both_ways(self) -> None:
        source = self.folder / "loop.s"
        source.write_text('.include "bench.inc"\nmove.l #tick, LEVEL_3\nput 0xC020, INTENA\nmove #0x2000, %sr\n'
                          "loop: addq.l #1, %d0\nbra.s loop\ntick: addq.l #1, %d1\nput 0x20, INTREQ\nrte\n")
        self.console("""line 312; until loop; set d0 0; set d1 0; step 200; assert d0 == 100 && d1 == 1 && pc == loop
            back step 200; assert d0 == 0 && d1 == 0 && pc == loop""", *self.rom(source))


class Changing(Case):
    def test_the_cpu_runs_code_that_is_poked_under_it(self) -> None:
        for cpu in "68000", "68020":
            self.console("poke pc $7005; step; assert d0 == 5; back step; assert [pc].w == $7005 && d0 != 5;"
                         "poke $7000 $7207 $4E71; set pc $7000; step; assert d1 == 7", *PROGRAM, "--cpu", cpu)

    def test_debugging_never_changes_the_run(self) -> None:
        """Not even going back over inputs, on either bus."""
        keys = self.folder / "keys"
        keys.write_text('16 type "ab"\n18 mouse move 20 10\n')
        for model in "a500", "a1200":
            plain, watched = self.folder / "plain", self.folder / "watched"
            flags: list[Argument] = [*DEMO, "--model", model, "--input", keys, "--frames", "26"]
            self.assertEqual(lorraine("--headless", *flags, "--save-state", plain).returncode, 0)
            self.console("profile on; frame 21; step 50; back frame 3; line 9; slot 5; back step 7; custom; cia; bus;"
                         "continue", *flags, "--lint", "--save-state", watched)
            self.assertTrue(plain.read_bytes() == watched.read_bytes(), model)

    def test_a_script_stops_at_its_first_error_and_says_where(self) -> None:
        script = self.folder / "script"
        for line, message in [("assert 1 > 2", "'1 > 2' does not hold"), ("print nobody", "no symbol or register 'nobody'"),
                              ("poke $F80000 1", "no RAM at $F80000"), ("step 1 2", "did not expect '2'"),
                              ("print 12ab", "begins with $"), ("bus", "no whole frame"),
                              ("poke $80000 1", "no RAM at $080000"), ("break beam 313", "never at line 313"),
                              (f"source {script}", "nested too deeply")]:
            script.write_text(f"# a remark\n{line}\nprint 77\n")
            result = lorraine("debug", *DEMO, "--script", script)
            self.assertEqual(result.returncode, 1)
            self.assertIn(f"{script}:2: ", result.stderr)
            self.assertIn(message, result.stderr)
            self.assertNotIn("$4D", result.stdout)

    def test_an_amiga_executables_own_symbols(self) -> None:
        program = self.folder / "hunks"
        header, code = [1011, 0, 2, 0, 1, 1, 2], [1001, 1, 0x70004E75, 1008, 1, 0x656E6400, 2, 0, 1010]
        longs = header + code + [1002, 2, 0, 42, 1008, 1, 0x6C696665, 4, 0, 1010]
        program.write_bytes(struct.pack(f">{len(longs)}I", *longs))
        self.console("assert end == pc + 2 && [life] == 42", program, "--rom", "builtin")


class Showing(Case):
    def test_registers_are_decoded(self) -> None:
        text = self.console("frame 3; custom DMACON; cia a; copper", *PROGRAM)
        self.assertIn("DMACON   $03C0  DMAEN BPLEN COPEN BLTEN", text)
        self.assertIn("DDRA $03", text)
        self.assertRegex(text, r"(?s)MOVE \$1200,BPLCON0 +; BPU=1 COLOR.*WAIT line 44, slot \$06.*WAIT for ever")

    def test_the_bus_shares_are_what_the_program_asks_for(self) -> None:
        shares = dict(re.findall(r"(?m)^(\w+) +(\d+) +\S+%$", self.console("frame 5; bus", *PROGRAM)))
        self.assertEqual((int(shares["Refresh"]), int(shares["Bitplanes"])), (4 * 313, 20 * 256))
        self.assertAlmostEqual(int(shares["Blitter"]), 20 * 256 + 4 * 64, delta=50)  # a blit spans two frames
        self.assertEqual(sum(map(int, shares.values())), 313 * 227)

    def test_the_profile_counts_every_clock_and_finds_the_waits(self) -> None:
        def profile(*flags: Argument) -> tuple[int, int, str]:
            text = self.console("frame 4; profile on; frame 2; profile 1", *flags)
            ((executing, waiting),) = re.findall(r"(\d+) +(\d+) +\S+% +\d+  \(all code\)", text)
            self.assertAlmostEqual(int(re.findall(r"(\d+) CPU clocks", text)[0]), 2 * 2 * 313 * 227, delta=200)
            return int(executing), int(waiting), text

        executing, waiting, text = profile(*PROGRAM)
        self.assertIn("wait_for_line", text)
        self.assertLess(waiting, executing / 20)
        source = self.folder / "starved.s"
        source.write_text('.include "bench.inc"\nput 0x2C81, DIWSTRT\nput 0x2CC1, DIWSTOP\nput 0x3C, DDFSTRT\n'
                          "put 0xD4, DDFSTOP\nput 0xC200, BPLCON0\nput ON + BPLEN, DMACON\n1: tst.w 0\nbra.s 1b\n")
        _, waiting, _ = profile(*self.rom(source))
        self.assertAlmostEqual(waiting / (2 * 2 * 256), 160, delta=12)  # four hires planes take 160 slots a line

    def test_the_trace_and_the_bus_picture_of_a_run(self) -> None:
        trace, picture = self.folder / "trace.json", self.folder / "bus.png"
        result = lorraine("--headless", *DEMO, "--frames", "30", "--trace", trace, "--bus-picture", picture)
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual(struct.unpack(">II", picture.read_bytes()[16:24]), (1521, 840))
        events = json.loads(trace.read_text())["traceEvents"]
        tracks = {event["tid"]: event["args"]["name"] for event in events if event["name"] == "thread_name"}
        names = {(tracks[event["tid"]], event["name"].split(":")[0]) for event in events if "tid" in event}
        self.assertLessEqual({("Beam", "line 312"), ("CPU writes", "BLTSIZE"), ("Copper writes", "COLOR00"),
                              ("Interrupt requests", "VERTB"), ("Interrupt handlers", "level 3")}, names)
        self.assertEqual(sum(tracks.get(event.get("tid")) == "Blitter" and event["ph"] == "X" for event in events),
                         sum(event["name"] == "BLTSIZE" for event in events))

    def test_pictures_are_the_same_after_going_back(self) -> None:
        kinds = "bus", "planes", "sprites", "palette", "screen"
        before, after = (";".join(f"picture {kind} {self.folder}/{kind}{n}.png" for kind in kinds) for n in (1, 2))
        self.console(f"frame 20; line 5; {before}; frame 2; back frame 2; line 5; {after}", *DEMO)
        for kind in kinds:
            self.assertTrue((self.folder / f"{kind}1.png").read_bytes() == (self.folder / f"{kind}2.png").read_bytes(), kind)


if __name__ == "__main__":
    unittest.main()
