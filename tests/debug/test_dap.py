"""`lorraine dap`, as an editor uses it."""

import base64
import os
import shutil
import unittest
from pathlib import Path

from editor import Editor, Refusal, framed, line_of
from line_hunks import assemble
from workbench import HERE, ROOT, Case

ASSEMBLY = HERE / "dap/two_hunks.s"
KINDS = HERE / "dap/kinds.c"


class Session(Case):
    source = ASSEMBLY

    def setUp(self) -> None:
        super().setUp()
        self.editor = self.start("--headless")

    def start(self, *flags: str, **variables: str) -> Editor:
        editor = Editor(*flags, environment={**os.environ, **variables})
        self.addCleanup(editor.process.kill)
        self.addCleanup(lambda: self.assertEqual(editor.close(), 0))
        return editor

    def assembled(self) -> Path:
        assemble(ASSEMBLY, self.folder / "program")
        return self.folder / "program"

    def assert_stops(self, command: str, reason: str, remark: str) -> None:
        self.assertEqual(self.editor.go(command), (reason, line_of(self.source, remark)))

    def run_to(self, program: Path, remark: str, **more: str) -> None:
        self.editor.launch(program)
        self.assertTrue(self.editor.break_at(self.source, remark, **more)[0]["verified"])
        self.assert_stops("configurationDone", "breakpoint", remark)
        self.editor.break_at(self.source)

    def watch(self, name: str, **arguments: object) -> None:
        data = self.editor.ask("dataBreakpointInfo", name=name, **arguments)["dataId"]
        self.editor.ask("setDataBreakpoints", breakpoints=[{"dataId": data}])


class Assembly(Session):
    def test_steps_go_into_over_and_out_of_a_call_and_back_over_it(self) -> None:
        self.run_to(self.assembled(), "call")
        self.assert_stops("stepIn", "step", "green")
        self.assertEqual([(frame["name"], frame["line"]) for frame in self.editor.frames()[:2]],
                         [("paint", line_of(ASSEMBLY, "green")), ("again", line_of(ASSEMBLY, "call"))])
        self.assert_stops("stepOut", "step", "after")
        self.assertRegex(self.editor.variables(self.editor.scope("Custom chips"))["COLOR00"], r"^\$00F0 ")
        self.assert_stops("stepBack", "step", "call")
        self.assertRegex(self.editor.evaluate("COLOR00"), r"^\$0F00 ")
        self.assert_stops("next", "step", "after")
        self.editor.break_at(ASSEMBLY, "count")
        self.assert_stops("reverseContinue", "breakpoint", "count")
        self.assert_stops("reverseContinue", "entry", "first")

    def test_breakpoints_may_come_before_the_launch_and_be_on_the_first_instruction(self) -> None:
        self.editor.ask("initialize", adapterID="lorraine")
        self.assertFalse(self.editor.break_at(ASSEMBLY, "first")[0]["verified"])
        self.editor.ask("configurationDone")
        self.editor.ask("launch", program=str(self.assembled()))
        self.assertTrue(self.editor.event("breakpoint")["breakpoint"]["verified"])
        self.assertEqual(self.editor.event("stopped")["reason"], "breakpoint")

    def test_a_breakpoint_moves_down_to_code_and_one_with_none_below_it_says_so(self) -> None:
        self.editor.launch(self.assembled())
        moved, lost = self.editor.ask("setBreakpoints", source={"path": str(ASSEMBLY)}, lines=[1, 999])["breakpoints"]
        self.assertEqual(moved["line"], line_of(ASSEMBLY, "first"))
        self.assertIn("has no code from line 999 on", lost["message"])

    def test_a_breakpoint_in_a_copper_list_stops_the_copper(self) -> None:
        self.run_to(self.assembled(), "copper")
        self.assertRegex(self.editor.evaluate("COLOR00"), r"^\$0123 ")

    def test_a_condition_that_fails_does_not_disturb_a_step_and_a_log_point_only_speaks(self) -> None:
        self.run_to(self.assembled(), "call")
        self.editor.break_at(ASSEMBLY, "count", condition="[count].w == 1")
        self.assert_stops("next", "step", "after")
        self.assert_stops("continue", "breakpoint", "count")
        self.editor.break_at(ASSEMBLY, "return", logMessage="painted {count}!")
        self.editor.ask("continue")
        self.assertEqual(self.editor.event("exited")["exitCode"], 7)
        self.assertEqual([output["output"] for output in self.editor.outputs() if "painted" in output["output"]],
                         ["painted $0002  2!\n", "painted $0003  3!\n"])

    def test_data_breakpoints_name_the_writer_even_if_it_is_the_copper(self) -> None:
        self.run_to(self.assembled(), "first")
        self.watch("count", variablesReference=self.editor.scope("Data"))
        self.assert_stops("continue", "data breakpoint", "return")
        self.editor.ask("setDataBreakpoints", breakpoints=[])
        self.editor.ask("setFunctionBreakpoints", breakpoints=[{"name": "wait"}])
        self.editor.go("continue")
        self.editor.ask("setFunctionBreakpoints", breakpoints=[])
        self.watch("COLOR00")
        self.editor.ask("continue")
        cause = self.editor.event("stopped")["description"]
        self.assertRegex(cause, r"Copper at \S+ <list\S*> wrote \$0\d+ to COLOR00")

    def test_a_warning_comes_with_its_line_and_a_fault_stops_before_its_instruction(self) -> None:
        self.run_to(self.assembled(), "first")
        self.editor.ask("setVariable", variablesReference=self.editor.scope("Data"), name="crash", value="1")
        self.assert_stops("continue", "exception", "crash")
        self.assertIn("illegal instruction", self.editor.ask("exceptionInfo", threadId=1)["description"])
        warning = next(output for output in self.editor.outputs() if "byte-write" in output["output"])
        self.assertEqual((warning["source"]["path"], warning["line"]), (str(ASSEMBLY), line_of(ASSEMBLY, "byte")))

    def test_registers_and_memory_are_read_and_changed(self) -> None:
        self.run_to(self.assembled(), "red")
        registers = self.editor.scope("Registers")
        self.assertEqual(self.editor.variables(registers)["D7"], "$00000002")
        self.editor.ask("setVariable", variablesReference=registers, name="D7", value="$10 + 1")
        self.assertEqual(self.editor.evaluate("d7 + 1"), "$12  18")
        table = self.editor.ask("evaluate", expression="table")["memoryReference"]
        self.editor.ask("writeMemory", memoryReference=table, offset=1, data=base64.b64encode(b"\xfb\xff").decode())
        read = self.editor.ask("readMemory", memoryReference=table, count=5)["data"]
        self.assertEqual(base64.b64decode(read), b"\0\xfb\xff\2\0")

    def test_disassembly_reaches_back_from_an_instruction_and_gives_lines(self) -> None:
        self.run_to(self.assembled(), "call")
        pc = self.editor.frames()[0]["instructionPointerReference"]
        listed = self.editor.ask("disassemble", memoryReference=pc, instructionOffset=-50, instructionCount=52)
        moveq, red, call, after = listed["instructions"][48:]
        self.assertEqual((moveq["instructionBytes"], red["symbol"], call["address"]), ("7E02", "again", pc))
        self.assertRegex(call["instruction"], "^jsr .*; paint$")
        self.assertEqual(after["line"], line_of(ASSEMBLY, "after"))
        self.editor.ask("setInstructionBreakpoints", breakpoints=[{"instructionReference": after["address"]}])
        self.assert_stops("continue", "instruction breakpoint", "after")

    def test_the_console_is_at_hand_and_the_editor_follows_it(self) -> None:
        self.run_to(self.assembled(), "call")
        self.assertIn("was written by the CPU", self.editor.evaluate("custom COLOR00", context="repl"))
        self.editor.evaluate("step 2", context="repl")
        self.editor.event("stopped")
        self.assertEqual(self.editor.frames()[0]["line"], line_of(ASSEMBLY, "count"))

    def test_code_that_is_linked_in_with_no_lines_is_not_taken_for_the_line_before_it(self) -> None:
        source = self.folder / "linked.s"
        source.write_text(" section one,code\n bsr.s library\n rts\nlibrary: nop\n rts\n")
        assemble(source, self.folder / "linked", last_line=3)
        self.editor.launch(self.folder / "linked")
        self.editor.ask("setFunctionBreakpoints", breakpoints=[{"name": "library"}])
        self.assertEqual(self.editor.go("configurationDone"), ("function breakpoint", 0))
        self.assertEqual(self.editor.go("stepOut"), ("step", 3))

    def test_sources_that_have_moved_are_found_beside_the_program(self) -> None:
        self.source = Path(shutil.copy(ASSEMBLY, self.folder / "caf\u00e9 2.s"))
        assemble(ASSEMBLY, self.folder / "program", named=Path("Work:projects/caf\u00e9 2.s"))
        self.run_to(self.folder / "program", "green")

    def test_a_program_that_never_ends_is_paused_and_what_it_prints_is_passed_on(self) -> None:
        source = self.folder / "echo.s"
        source.write_text(" section one,code\n move.l a0,d2\n move.l d0,d3\n move.l 4,a6\n lea dos(pc),a1\n"
                          " jsr -408(a6)\n move.l d0,a6\n jsr -60(a6)\n move.l d0,d1\n jsr -48(a6)\n"
                          "idle: bra.s idle\ndos: dc.b 'dos.library',0\n")
        assemble(source, self.folder / "echo")
        self.editor.launch(self.folder / "echo", args=["one", "two words"])
        self.editor.ask("configurationDone")
        self.editor.take("body", {"category": "stdout", "output": 'one "two words"\n'})
        self.assertEqual(self.editor.go("pause"), ("pause", 11))
        self.editor.ask("terminate")
        self.editor.event("exited")

    def test_a_run_in_the_window_stops_and_ends_alike(self) -> None:
        home = str(self.folder)
        self.editor = self.start(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy",
                                 XDG_CONFIG_HOME=home, XDG_DATA_HOME=home)
        with self.assertRaisesRegex(Refusal, "missing: No such file"):
            self.editor.launch(self.folder / "missing")
        self.editor.ask("launch", program=str(self.assembled()), stopOnEntry=True)
        self.assert_stops("configurationDone", "entry", "first")
        self.editor.ask("continue")
        self.assertEqual(self.editor.event("exited")["exitCode"], 7)


class C(Session):
    source = KINDS

    def test_locals_are_shown_in_each_frame_with_and_without_optimisation(self) -> None:
        for flags in ("-O0", "-gdwarf-2"), ("-Og",):
            with self.subTest(flags):
                self.editor = self.start("--headless")
                self.run_to(self.compile(KINDS, *flags), "colour", condition="amount < 0 || amount == 2")
                self.assertEqual(self.editor.variables(self.editor.scope("Locals")), {"amount": "-1", "twice": "-2"})
                self.assertEqual(self.editor.variables(self.editor.scope("Locals", frame=2))["n"], "-1")
                self.assertEqual(self.editor.evaluate("last.delta * first.next->flags"), "-15")
                self.assert_stops("stepBack", "step", "twice")

    def test_an_inlined_function_is_named_and_its_variables_hide_those_round_it(self) -> None:
        self.run_to(self.compile(KINDS, "-O0"), "inlined")
        self.assertEqual(self.editor.frames()[0]["name"], "negated, inlined in main")
        self.assertEqual(self.editor.variables(self.editor.scope("Locals")), {"result": "5"})

    def test_a_program_in_32_bit_memory_has_its_lines_and_variables_and_the_fpu_its_registers(self) -> None:
        self.editor = self.start("--headless", "--model=a3000")
        self.run_to(self.compile(KINDS), "call")
        self.assertGreater(int(self.editor.frames()[0]["instructionPointerReference"], 16), 0xFFFFFF)
        self.assertEqual(self.editor.evaluate("first.next->x"), "-2")
        self.assertIn("FP0", self.editor.variables(self.editor.scope("Registers")))
        self.watch("total")
        self.assertEqual(self.editor.go("continue")[0], "data breakpoint")

    def test_values_of_every_kind(self) -> None:
        self.run_to(self.compile(KINDS), "end")
        shown = self.editor.variables(self.editor.scope("Globals"))
        self.assertEqual([shown[name] for name in ("ink", "big", "half", "total")],
                         ["GREEN", "-5000000000", "0.5", "4"])
        self.assertEqual(shown["last"],
                         "{x = -2, flags = 5, delta = -3, whole = 65538, halves = {...}, next = $00000000}")
        self.assertRegex(shown["title"], r' "Amiga\\n"$')
        row = self.editor.ask("evaluate", expression="grid[total - 3]")
        self.assertEqual((row["result"], row["type"]), ("{4, 5, 6}", "short int[3]"))
        self.assertEqual(self.editor.variables(row["variablesReference"], start=1, count=1), {"[1]": "5"})
        pointer = self.editor.ask("evaluate", expression="first.next")
        self.assertEqual(self.editor.variables(pointer["variablesReference"])["halves"], "{1, 2}")
        self.assertEqual(self.editor.evaluate("&last == first.next && *title == 65"), "$1  1")
        with self.assertRaisesRegex(Refusal, "there is no member 'y'"):
            self.editor.evaluate("first.y")

    def test_a_variable_is_watched_and_changed(self) -> None:
        self.run_to(self.compile(KINDS), "call")
        self.watch("total")
        self.assertEqual(self.editor.go("continue")[0], "data breakpoint")
        scope = self.editor.scope("Globals")
        self.editor.ask("setVariable", variablesReference=scope, name="total", value="total + 50")
        self.editor.ask("setDataBreakpoints", breakpoints=[])
        self.editor.ask("continue")
        self.assertEqual(self.editor.event("exited")["exitCode"], 54)

    def test_a_function_that_the_linker_has_thrown_away_leaves_no_lines_over_the_others(self) -> None:
        script = ROOT / "examples/hello/amiga.ld"
        self.editor.launch(self.compile(KINDS, "-ffunction-sections", "-Wl,--gc-sections", "-T", script))
        self.assertGreater(self.editor.break_at(KINDS, "unused")[0]["line"], line_of(KINDS, "unused") + 2)
        self.editor.break_at(KINDS, "call")
        self.assert_stops("configurationDone", "breakpoint", "call")


class BadInput(Session):
    def test_what_is_no_request_gets_an_error_and_the_next_is_served(self) -> None:
        for nonsense in (framed(b"{"), framed(b"[]"), framed(b'"\xff"'), framed(b""), framed(b"[" * 100000),
                         framed(b'{"type":"request","command":5}'), b"Content-Length: -1\r\n\r\n",
                         b"Content-Length: 99999999999999999999\r\n\r\n", b"\0hello\r\n\r\n",
                         b"Content-Length: 2\r\n\r\n{too long}"):
            self.editor.write(nonsense)
            self.assertFalse(self.editor.take("request_seq", 0)["success"])
        self.assertTrue(self.editor.ask("initialize")["supportsStepBack"])

    def test_requests_out_of_turn_and_bad_launches_are_refused_with_the_reason(self) -> None:
        with self.assertRaisesRegex(Refusal, "'initialize' must come first"):
            self.editor.ask("launch", program="a")
        self.editor.ask("initialize")
        cases: list[tuple[str, dict[str, object], str]] = [
            ("next", {}, "no program is running"),
            ("fly", {}, "'fly' is not supported"),
            ("launch", {}, "'program' must be a string"),
            ("launch", {"program": "a", "flags": [1]}, "'flags' must be a list of strings"),
            ("launch", {"program": "a", "flags": ["--model a500"]}, "more than one word"),
            ("launch", {"program": str(KINDS)}, "kinds.c: this is source code"),
            ("launch", {"program": "a", "flags": ["--modle=a500"]}, "did you mean --model"),
            ("launch", {"program": "a", "flags": ["--serial-port=stdio"]}, "the editor has standard input"),
            ("launch", {"program": "a", "cwd": str(self.folder / "gone")}, "gone: No such file"),
            ("launch", {"program": str(self.folder / "gone")}, "gone: No such file"),
        ]
        for command, arguments, reason in cases:
            with self.assertRaisesRegex(Refusal, reason):
                self.editor.ask(command, **arguments)

    def test_bad_arguments_at_a_stop_are_refused_with_the_reason(self) -> None:
        self.run_to(self.assembled(), "call")
        cases: list[tuple[str, dict[str, object], str]] = [
            ("variables", {"variablesReference": 99}, "no variables numbered 99"),
            ("scopes", {"frameId": 50}, "no frame 50"),
            ("scopes", {"frameId": "top"}, "'frameId' must be a whole number"),
            ("readMemory", {"memoryReference": "here", "count": 1}, "'here' is not an address"),
            ("readMemory", {"memoryReference": "0", "count": -1}, "'count' must be"),
            ("writeMemory", {"memoryReference": "0xF80000", "data": "AA=="}, "no RAM"),
            ("writeMemory", {"memoryReference": "0x100", "data": "*"}, "base 64"),
            ("disassemble", {"memoryReference": "0", "instructionCount": 1 << 40}, "'instructionCount' must be"),
            ("evaluate", {"expression": "(" * 500}, "nested too deeply"),
            ("setBreakpoints", {"source": 3}, "must have a 'path'"),
        ]
        for command, arguments, reason in cases:
            with self.assertRaisesRegex(Refusal, reason):
                self.editor.ask(command, **arguments)
        self.assert_stops("next", "step", "after")


if __name__ == "__main__":
    unittest.main()
