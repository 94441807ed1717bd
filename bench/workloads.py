"""What the benchmark runs, and where its disks come from."""

import csv
import subprocess
from dataclasses import replace
from pathlib import Path

from emulators import Group, RunFailed, Workload

TUNED, ASIDE, OTHER = Group.TUNED, Group.ASIDE, Group.OTHER


def a1200(name: str, group: Group, disk: Path | None = None) -> Workload:
    return Workload(name, group, "a1200", 2048, 0, disk, frames=2500)


def standard_workloads(build: Path, disks: Path) -> list[Workload]:
    """A busy one that names no disk is the title of that name in titles.tsv."""
    return [
        Workload("state-of-the-art", TUNED, disk=disks / "StateArt.adf"),
        Workload("rink-a-dink", TUNED, disk=disks / "RinkADink.adf"),
        Workload("eon", TUNED, disk=disks / "Eon1.adf"),
        Workload("metademo", TUNED),
        Workload("amos-medres", TUNED),
        Workload("alp-slides", TUNED),
        Workload("zoetrope", TUNED, ntsc=True),
        Workload("desert-dream", TUNED, "a500plus", 1024, 512, disks / "DesertDream1.adf"),
        Workload("eire", TUNED),
        Workload("amos-chaos", TUNED, ntsc=True),
        Workload("sc-badapple", TUNED),
        a1200("a1200", TUNED, disks / "StateArt.adf"),
        a1200("rse-30", TUNED),
        a1200("rse-noplayfields", TUNED),
        a1200("rse-coolcorkscrew", TUNED),
        Workload("ddln", ASIDE),
        Workload("hank", ASIDE),
        Workload("rubbur", ASIDE),
        a1200("rse-superglenz", ASIDE),
        Workload("no-disk", OTHER, rom="aros"),
        Workload("worst-case", OTHER, rom=build / "bench/worst_case.rom", frames=2000),
        *(
            replace(a1200(name, OTHER), rom=build / f"bench/{name}.rom", frames=500, cpu=68060)
            for name in ("mapper", "converter")
        ),
    ]


def read_title(name: str, titles: Path, repositories: Path | None) -> tuple[str, bytes]:
    """The title's file name and content, from a folder of git directories named OWNER+NAME."""
    if not repositories:
        raise RunFailed("--repositories is not given")
    if not titles.is_file():
        raise RunFailed(f"{titles} is missing")
    with titles.open(newline="") as file:
        title = next((row for row in csv.DictReader(file, delimiter="\t") if row["name"] == name), None)
    if not title:
        raise RunFailed(f"{titles} does not list it")
    root = repositories / title["repository"].replace("/", "+")
    git = ["git", "-C", str(root / "repo" if (root / "repo").is_dir() else root)]
    blob = subprocess.run([*git, "cat-file", "blob", f"{title['commit']}:{title['path']}"],
                          capture_output=True, check=False)
    if blob.returncode:
        raise RunFailed(f"{root} does not hold commit {title['commit'][:10]}")
    return title["path"], blob.stdout


def make_disk(path: str, content: bytes, folder: Path, lorraine: Path) -> Path:
    """A program is put on a boot floppy, since that is all that other emulators can start."""
    disk = folder / "title.adf"
    (folder / "s").mkdir(parents=True)
    if path.lower().endswith(".adf"):
        disk.write_bytes(content)
        return disk
    (folder / "title").write_bytes(content)
    (folder / "s/startup-sequence").write_text("title\n")
    made = subprocess.run([lorraine, "disk", "create", disk, "--bootable", folder / "title", folder / "s"],
                          capture_output=True, text=True, check=False)
    if made.returncode:
        raise RunFailed(made.stderr.strip())
    return disk
