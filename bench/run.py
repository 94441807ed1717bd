#!/usr/bin/env python3
"""Times Lorraine on the standard workloads, alone or in turn with other emulators.

Every frame is drawn and all sound is mixed. Machines differ, so only ratios taken in one run compare.
"""

import argparse
import dataclasses
import os
import platform
import re
import statistics
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from emulators import Command, Core, Emulator, Result, RunFailed, Workload

ROOT = Path(__file__).resolve().parent.parent
SCALING_FACTOR = 10
LEAST_SCALING_FRAMES = 2000  # in a shorter run the cheap frames of start-up would skew the ratio

# A workload, Lorraine's result, and each peer's: None from one that cannot run it.
Row = tuple[Workload, Result, list[Result | None]]


def standard_workloads(build: Path, disks: Path) -> list[Workload]:
    """The geometric mean covers the first four: real software on OCS and ECS machines."""
    return [
        Workload("no-disk"),
        Workload("state-of-the-art", disk=disks / "StateArt.adf"),
        Workload("rink-a-dink", disk=disks / "RinkADink.adf"),
        Workload("desert-dream", "a500plus", 1024, 512, disks / "DesertDream1.adf"),
        Workload("a1200", "a1200", 2048, 0, disks / "StateArt.adf", frames=4000, in_mean=False),
        Workload("worst-case", rom=build / "bench/worst_case.rom", frames=2000, in_mean=False),
        *(
            Workload(name, "a1200", 2048, 0, rom=build / f"bench/{name}.rom", frames=500, in_mean=False, cpu=68060)
            for name in ("mapper", "converter")
        ),
    ]


def remark(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def choose_workloads(options: argparse.Namespace) -> list[Workload]:
    standard = standard_workloads(options.build, options.disks)
    by_name = {workload.name: workload for workload in standard}
    chosen = []
    for name in options.workloads or by_name:
        if name not in by_name and not Path(name).is_file():
            raise RunFailed(f"{name}: not a disk image, nor one of {', '.join(by_name)}")
        workload = by_name.get(name) or Workload(Path(name).stem, disk=Path(name), in_mean=False)
        needed = workload.disk or workload.rom
        if needed and not needed.is_file():
            if options.workloads:
                raise RunFailed(f"{name}: {needed} is missing")
            remark(f"{name}: left out, since {needed} is missing")
        else:
            chosen.append(dataclasses.replace(workload, frames=options.frames or workload.frames))
    return chosen


def choose_peers(options: argparse.Namespace) -> list[Emulator]:
    host = options.build / "bench/libretro_host"
    for needed in [*options.core, host] if options.core else []:
        if not needed.is_file():
            raise RunFailed(f"{needed} is missing")
    cores = [Core(path, host, options.core_option) for path in options.core]
    return [*map(Command.parse, options.peer), *cores]


def median_result(results: Sequence[Result]) -> Result:
    def median(figures: Iterable[float | None]) -> float | None:
        known = [figure for figure in figures if figure is not None]
        return statistics.median(known) if known else None

    return Result(
        statistics.median(result.fps for result in results),
        median(result.slowest_ms for result in results),
        median(result.resident_mb for result in results),
        median(result.snapshot_ms for result in results),
    )


def measure(workload: Workload, lorraine: Emulator, peers: list[Emulator], runs: int, cpu_time: bool) -> Row:
    """The emulators take turns, so that a change in the machine's load or clock falls on all of them."""
    ours = []
    theirs: dict[int, list[Result]] = {n: [] for n in range(len(peers))}
    for _ in range(runs):
        try:
            ours.append(lorraine.run(workload, cpu_time))
        except RunFailed as error:
            raise RunFailed(f"{workload.name}: {error}") from error
        for n in list(theirs):
            try:
                theirs[n].append(peers[n].run(workload, cpu_time))
            except RunFailed as error:
                remark(f"{workload.name}: {peers[n].name} cannot run it: {error}")
                del theirs[n]
    medians = [median_result(theirs[n]) if n in theirs else None for n in range(len(peers))]
    return workload, median_result(ours), medians


def cell(figure: float | None, decimals: int, unit: str = "") -> str:
    return "-" if figure is None else f"{figure:.{decimals}f}{unit}"


def print_line(name: str, cells: Iterable[str], headings: Sequence[str]) -> None:
    columns = (text.rjust(max(len(heading), 6) + 2) for text, heading in zip(cells, headings))
    print(name.ljust(18) + "".join(columns), flush=True)


def row_cells(row: Row) -> list[str]:
    _, ours, theirs = row
    cells = [cell(ours.fps, 0), cell(ours.slowest_ms, 2)]
    cells += [cell(ours.resident_mb, 1), cell(ours.snapshot_ms, 3)]
    for peer in theirs:
        cells += [cell(peer.fps, 0), cell(ours.fps / peer.fps, 2, "x")] if peer else ["-", "-"]
    return cells


def print_summary(rows: Sequence[Row], peers: Sequence[Emulator]) -> None:
    counted = [row for row in rows if row[0].in_mean]
    if counted:
        names = ", ".join(workload.name for workload, _, _ in counted)
        mean = statistics.geometric_mean(ours.fps for _, ours, _ in counted)
        print(f"\nGeometric mean of {names}: {mean:.0f} fps")
    for n, peer in enumerate(peers):
        pairs = [(ours, theirs) for _, ours, results in counted if (theirs := results[n])]
        if pairs:
            ratio = statistics.geometric_mean(ours.fps / theirs.fps for ours, theirs in pairs)
            partly = f", over the {len(pairs)} that it ran" if len(pairs) < len(counted) else ""
            print(f"  {ratio:.2f} times {peer.name}{partly}")
    for n, peer in enumerate(peers):
        shares = [
            ours.snapshot_ms * theirs.fps / 1000
            for workload, ours, results in rows
            if workload.model == "a500" and ours.snapshot_ms is not None and (theirs := results[n])
        ]
        if shares:
            print(f"An A500 snapshot, taken and restored: at most {max(shares):.2f} frames of {peer.name}")


def print_scaling(workload: Workload, lorraine: Emulator, cpu_time: bool) -> None:
    """The worst case suits this check because, unlike a demo, it does the same work after its first second."""
    frames = max(workload.frames, LEAST_SCALING_FRAMES)
    short, long = (
        lorraine.run(dataclasses.replace(workload, frames=count), cpu_time)
        for count in (frames, SCALING_FACTOR * frames)
    )
    print(
        f"\n{SCALING_FACTOR * frames} frames of {workload.name} take"
        f" {SCALING_FACTOR * short.fps / long.fps:.1f} times as long as {frames},"
        f" with {cell(long.resident_mb, 1)} MB resident against {cell(short.resident_mb, 1)}"
    )


def processor_name() -> str:
    try:
        found = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    except OSError:
        found = None
    return found[1] if found else platform.machine()


def positive(text: str) -> int:
    if int(text) <= 0:
        raise ValueError(text)
    return int(text)


def parse_options() -> argparse.Namespace:
    names = ", ".join(workload.name for workload in standard_workloads(ROOT, ROOT))
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("workloads", nargs="*", metavar="WORKLOAD", help=f"{names} (default: all), or an A500 disk")
    add("--peer", action="append", default=[], metavar="COMMAND", help="another emulator's command")
    add("--core", action="append", default=[], type=Path, metavar="FILE", help="a libretro core")
    add("--core-option", action="append", default=[], metavar="KEY=VALUE", help="a setting for the cores")
    add("--runs", type=positive, default=3, metavar="N", help="report the median of this many (default: 3)")
    add("--frames", type=positive, metavar="N", help="frames in each run (default: the workload's own)")
    add("--cpu-time", action="store_true", help="count processor time, which suffers less on a busy machine")
    add("--no-scaling", action="store_true", help="leave out the long run that follows the worst case")
    add("--build", type=Path, default=ROOT / "build", metavar="DIR", help="the build folder (default: build)")
    add(
        "--disks",
        type=Path,
        default=os.environ.get("LORRAINE_DISKS", ROOT.parent / "shared/software/disks"),
        metavar="DIR",
        help="where the demos' disks are (default: $LORRAINE_DISKS, or ../shared/software/disks)",
    )
    return parser.parse_intermixed_args()


def benchmark(options: argparse.Namespace) -> None:
    lorraine = Command("lorraine", [str(options.build.resolve() / "lorraine")])
    peers = choose_peers(options)
    workloads = choose_workloads(options)
    clock = "processor" if options.cpu_time else "elapsed"
    print(f"{processor_name()}; {clock} time; median of {options.runs}\n")
    headings = ["fps", "slowest ms", "resident MB", "snapshot ms"]
    headings += [heading for peer in peers for heading in (peer.name, "ratio")]
    print_line("", headings, headings)
    rows = []
    for workload in workloads:
        rows.append(measure(workload, lorraine, peers, options.runs, options.cpu_time))
        print_line(workload.name, row_cells(rows[-1]), headings)
    print_summary(rows, peers)
    for workload in workloads:
        if workload.name == "worst-case" and not options.no_scaling:
            print_scaling(workload, lorraine, options.cpu_time)


def main() -> int:
    try:
        benchmark(parse_options())
    except RunFailed as error:
        remark(f"bench: {error}")
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
