"""Keeps what is made from the firmware's sources in step with them: embed.py update|check BUILD PROJECT.

The library builds without m68k tools, so the project keeps the images.
"""

import sys
import zlib
from pathlib import Path

from calls import calls_page
from lz import pack

HUNK_HEADER, HUNK_CODE, HUNK_END = 1011, 1001, 1010


def longs(*values: int) -> bytes:
    return b"".join(value.to_bytes(4, "big") for value in values)


def executable(code: bytes) -> bytes:
    """Wraps the code as one hunk."""
    code += bytes(-len(code) % 4)
    size = len(code) // 4
    return longs(HUNK_HEADER, 0, 1, 0, 0, size, HUNK_CODE, size) + code + longs(HUNK_END)


def keep_if_released(image: bytes, project: Path) -> None:
    """An image has been released if there is a sample of a state made under it. Users' states need it too."""
    name = f"{zlib.crc32(image):08X}"
    if any(project.glob(f"tests/state/builtin/{name}.*")):
        (project / f"src/builtin/released/{name}.lz").write_bytes(longs(len(image)) + pack(image))


def main() -> int:
    action, build, project = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    wanted = {
        project / "src/builtin/boot.rom": (build / "rom.bin").read_bytes(),
        project / "src/builtin/bootstrap.rom": (build / "bootstrap.bin").read_bytes(),
        project / "src/builtin/file_board.rom": (build / "file_board.bin").read_bytes(),
        project / "host/program/starter.exe": executable((build / "starter.bin").read_bytes()),
        project / "host/whdload/whdload.exe": executable((build / "whdload.bin").read_bytes()),
        project / "docs/firmware-calls.md": calls_page(project / "firmware").encode(),
    }
    stale = [path for path, data in wanted.items() if not path.exists() or path.read_bytes() != data]
    for path in stale:
        if action != "update":
            print(f"{path.resolve()} is out of date: run `make -C firmware update`", file=sys.stderr)
            continue
        if path.suffix == ".rom" and path.exists():
            keep_if_released(path.read_bytes(), project)
        path.write_bytes(wanted[path])
    return 1 if stale and action != "update" else 0


if __name__ == "__main__":
    sys.exit(main())
