"""An editor's side of the Debug Adapter Protocol, as much as the tests need."""

import json
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from workbench import LORRAINE

Json = dict[str, Any]


def line_of(source: Path, remark: str) -> int:
    endings = (f"; {remark}", f"/* {remark} */")
    return next(n for n, line in enumerate(source.read_text().splitlines(), 1) if line.endswith(endings))


def framed(text: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%s" % (len(text), text)


class Refusal(Exception):
    pass


class Editor:
    def __init__(self, *flags: str, environment: Mapping[str, str] | None = None) -> None:
        command = [LORRAINE, "dap", "--read-only", "--rom", "builtin", *flags]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        self.sent = 0
        self.unread: list[Json] = []

    def close(self) -> int:
        self.process.communicate(timeout=60)
        return self.process.returncode

    def write(self, data: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def take(self, key: str, value: object) -> Json:
        """The earliest message of this sort that has not been taken."""
        assert self.process.stdout
        while not (found := [message for message in self.unread if message.get(key) == value]):
            header = self.process.stdout.readline() + self.process.stdout.readline()
            assert header.startswith(b"Content-Length: "), f"{header!r} came after {self.unread[-5:]}"
            self.unread.append(json.loads(self.process.stdout.read(int(header.split()[1]))))
            awaited_in_vain = key == "event" and value != "exited" and self.unread[-1].get("event") == "exited"
            assert not awaited_in_vain, f"the run has ended: {self.unread[-5:]}"
        self.unread.remove(found[0])
        return found[0]

    def ask(self, command: str, **arguments: object) -> Json:
        self.sent += 1
        request = {"seq": self.sent, "type": "request", "command": command, "arguments": arguments}
        self.write(framed(json.dumps(request).encode()))
        response = self.take("request_seq", self.sent)
        if not response["success"]:
            raise Refusal(response["message"])
        return dict(response.get("body", {}))

    def event(self, name: str) -> Json:
        return dict(self.take("event", name)["body"])

    def outputs(self) -> list[Json]:
        return [message["body"] for message in self.unread if message.get("event") == "output"]

    def launch(self, program: Path, **arguments: object) -> None:
        self.ask("initialize", adapterID="lorraine")
        self.ask("launch", program=str(program), **arguments)

    def break_at(self, source: Path, *remarks: str, **more: str) -> list[Json]:
        breakpoints: list[Json] = [{"line": line_of(source, remark), **more} for remark in remarks]
        return list(self.ask("setBreakpoints", source={"path": str(source)}, breakpoints=breakpoints)["breakpoints"])

    def frames(self) -> list[Json]:
        return list(self.ask("stackTrace", threadId=1)["stackFrames"])

    def go(self, command: str, **arguments: object) -> tuple[str, int]:
        """Returns the reason for the next stop, and its line."""
        self.ask(command, threadId=1, **arguments)
        return self.event("stopped")["reason"], self.frames()[0]["line"]

    def scope(self, name: str, frame: int = 1) -> int:
        scopes = self.ask("scopes", frameId=frame)["scopes"]
        return next(int(scope["variablesReference"]) for scope in scopes if scope["name"] == name)

    def variables(self, reference: int, **arguments: object) -> dict[str, str]:
        listed = self.ask("variables", variablesReference=reference, **arguments)["variables"]
        return {variable["name"]: variable["value"] for variable in listed}

    def evaluate(self, expression: str, **arguments: object) -> str:
        return str(self.ask("evaluate", expression=expression, **arguments)["result"])
