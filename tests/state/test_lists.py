"""Every member of the machine's state has its line in src/state/lists/."""

import re
import unittest
from pathlib import Path
from typing import NamedTuple

SOURCE = Path(__file__).resolve().parents[2] / "src"
OUTERMOST = ["lor_machine", "mixer_memory"]


class Member(NamedTuple):
    kind: str
    name: str
    bounds: list[str]


def without_comments(text: str) -> str:
    return re.sub(r"/\*.*?\*/", "", text, flags=re.S)


def read_structs(headers: str) -> dict[str, list[Member]]:
    structs: dict[str, list[Member]] = {}
    for tag, body in re.findall(r"^struct (\w+) \{(.*?)^\};", without_comments(headers), flags=re.S | re.M):
        structs[tag] = []
        for kind, names in re.findall(r"((?:struct |enum |const )*\w+) ([^;]+);", body):
            for name, bounds in re.findall(r"(\w+)((?:\[[^]]*\])*)", names):
                structs[tag].append(Member(kind, name, re.findall(r"\[([^]]*)\]", bounds)))
    end = re.findall(r"MACHINE_STATE_SIZE offsetof\(struct lor_machine, (\w+)\)", headers)[0]
    machine = structs["lor_machine"]
    del machine[[member.name for member in machine].index(end) :]
    structs["cpu"] = [member for member in structs["cpu"] if member.name != "chain"]  # zeros between runs
    return structs


def listed_names(member: Member, headers: str) -> list[str]:
    """Events go by name, since their order may change, and an array of arrays goes row by row."""
    if member.bounds == ["EVENT_COUNT"]:
        return [f"{member.name}[{event}]" for event in re.findall(r"^ +(EVENT_\w+),", headers, flags=re.M)]
    if len(member.bounds) > 1:
        return [f"{member.name}[{row}]" for row in range(int(member.bounds[0]))]
    return [member.name]


def line_for(tag: str, member: Member, name: str) -> str:
    if member.kind.startswith("struct "):
        return f"GROUP({tag}, {name}, {member.kind.split()[1]}),"
    return f"{'TIME' if member.kind == 'int64_t' else 'ANY'}({tag}, {name}),"


def missing_lines(headers: str, lists: str) -> list[str]:
    structs = read_structs(headers)
    listed = set(re.findall(r"\b[A-Z_]+\((\w+), ([\w\[\]]+)", without_comments(lists)))
    missing = []
    tags = list(OUTERMOST)
    for tag in tags:
        for member in structs[tag]:
            inner = member.kind.removeprefix("struct ")
            if inner != member.kind and inner not in tags:
                tags.append(inner)
            missing += [
                f"{tag}_fields needs    {line_for(tag, member, name)}"
                for name in listed_names(member, headers)
                if (tag, name) not in listed
            ]
    return missing


def read_all(pattern: str) -> str:
    return "\n".join(path.read_text() for path in sorted(SOURCE.glob(pattern)))


class Lists(unittest.TestCase):
    def setUp(self) -> None:
        self.headers = read_all("*/*.h")
        self.lists = read_all("state/lists/*.c")

    def test_every_member_is_listed(self) -> None:
        missing = missing_lines(self.headers, self.lists)
        advice = "In src/state/lists/ (use WITHIN or BITS for an index, size, divisor or shift; see fields.h):"
        if missing:
            self.fail("\n".join([advice, *missing]))

    def test_a_new_member_is_noticed_even_where_padding_would_hide_it(self) -> None:
        headers = self.headers.replace("struct copper {", "struct copper {\n    bool tired;")
        self.assertIn("copper_fields needs    ANY(copper, tired),", missing_lines(headers, self.lists))

    def test_a_new_event_is_noticed(self) -> None:
        headers = self.headers.replace("    EVENT_LINE,", "    EVENT_LINE,\n    EVENT_CD,")
        self.assertIn("events_fields needs    TIME(events, due[EVENT_CD]),", missing_lines(headers, self.lists))


if __name__ == "__main__":
    unittest.main()
