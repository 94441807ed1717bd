#!/usr/bin/env python3
"""Times Lorraine on the standard workloads, alone or beside other emulators.

Every frame is drawn and all sound is mixed, except for the column "unseen". Machines differ, so only ratios taken in
one run compare.
"""

import argparse
import dataclasses
import os
import platform
import re
import statistics
import sys
import tempfile
from collections.abc import Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from emulators import Command, Core, Emulator, Group, Result, RunFailed, Workload
from workloads import make_disk, read_title, standard_workloads

ROOT = Path(__file__).resolve().parent.parent
SCALING_FACTOR = 10
LEAST_SCALING_FRAMES = 2000  # in a shorter run the cheap frames of start-up would skew the ratio


@dataclasses.dataclass(frozen=True)
class Row:
    workload: Workload
    ours: Result
    unseen: Result  # Lorraine's, with nothing drawn or mixed
    theirs: list[Result | None]  # None from a peer that has not run it


def remark(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def with_files(workload: Workload, options: argparse.Namespace, scratch: Path) -> Workload:
    if workload.group != Group.OTHER and not workload.disk:
        path, content = read_title(workload.name, options.titles, options.repositories)
        folder = Path(tempfile.mkdtemp(dir=scratch))
        disk = make_disk(path, content, folder, options.build.resolve() / "lorraine")
        workload = dataclasses.replace(workload, disk=disk)
    for needed in workload.disk, workload.rom:
        if isinstance(needed, Path) and not needed.is_file():
            raise RunFailed(f"{needed} is missing")
    return dataclasses.replace(workload, frames=options.frames or workload.frames)


def choose_workloads(options: argparse.Namespace, scratch: Path) -> list[Workload]:
    by_name = {workload.name: workload for workload in standard_workloads(options.build, options.disks)}
    chosen = []
    for name in options.workloads or by_name:
        if name not in by_name and not Path(name).is_file():
            raise RunFailed(f"{name}: not a disk image, nor one of {', '.join(by_name)}")
        workload = by_name.get(name) or Workload(Path(name).stem, disk=Path(name), rom="aros")
        try:
            chosen.append(with_files(workload, options, scratch))
        except RunFailed as error:
            if options.workloads:
                raise RunFailed(f"{name}: {error}") from error
            remark(f"{name}: left out, since {error}")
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


def run_seen_and_unseen(workload: Workload, lorraine: Command, cpu_time: bool) -> tuple[Result, Result]:
    try:
        return (lorraine.run(workload, cpu_time),
                dataclasses.replace(lorraine, flags=["--unseen"]).run(workload, cpu_time))
    except RunFailed as error:
        raise RunFailed(f"{workload.name}: {error}") from error


def run_peers(workload: Workload, peers: list[Emulator], theirs: dict[int, list[Result]], cpu_time: bool) -> None:
    """Adds a result for each that is still in `theirs`, or drops it.

    Cores are far slower than commands, so they get only what no command can run.
    """
    for n in list(theirs):
        if isinstance(peers[n], Core) and any(isinstance(peers[other], Command) for other in theirs):
            del theirs[n]
            continue
        try:
            theirs[n].append(peers[n].run(workload, cpu_time))
        except RunFailed as error:
            remark(f"{workload.name}: {peers[n].name} cannot run it: {error}")
            del theirs[n]


def run_until_done(workload: Workload, lorraine: Command, peers_done: Future[None]) -> tuple[Result, Result]:
    """Each speed is that of all the runs together, and so covers the same stretch of time as the peers' does."""
    pairs = [run_seen_and_unseen(workload, lorraine, cpu_time=True)]
    while not peers_done.done():
        pairs.append(run_seen_and_unseen(workload, lorraine, cpu_time=True))
    peers_done.result()
    seen, unseen = (
        dataclasses.replace(median_result(results), fps=statistics.harmonic_mean(result.fps for result in results))
        for results in zip(*pairs)
    )
    return seen, unseen


def measure(workload: Workload, lorraine: Command, peers: list[Emulator], options: argparse.Namespace) -> Row:
    """The emulators take turns, or share a core, so that a change in the machine's speed falls on all of them."""
    pairs = []
    theirs: dict[int, list[Result]] = {n: [] for n in range(len(peers))}
    for _ in range(options.runs):
        if options.together:
            with ThreadPoolExecutor(1) as pool:
                pairs.append(run_until_done(workload, lorraine, pool.submit(run_peers, workload, peers, theirs, True)))
        else:
            pairs.append(run_seen_and_unseen(workload, lorraine, options.cpu_time))
            run_peers(workload, peers, theirs, options.cpu_time)
    ours, unseen = map(median_result, zip(*pairs))
    return Row(workload, ours, unseen, [median_result(theirs[n]) if n in theirs else None for n in range(len(peers))])


def cell(figure: float | None, decimals: int, unit: str = "") -> str:
    return "-" if figure is None else f"{figure:.{decimals}f}{unit}"


def print_line(name: str, cells: Iterable[str], headings: Sequence[str]) -> None:
    columns = (text.rjust(max(len(heading), 6) + 2) for text, heading in zip(cells, headings))
    print(name.ljust(18) + "".join(columns), flush=True)


def row_cells(row: Row) -> list[str]:
    ours = row.ours
    cells = [cell(ours.fps, 0), cell(row.unseen.fps / ours.fps, 2, "x"), cell(ours.slowest_ms, 2)]
    cells += [cell(ours.resident_mb, 1), cell(ours.snapshot_ms, 3)]
    for peer in row.theirs:
        cells += [cell(peer.fps, 0), cell(ours.fps / peer.fps, 2, "x")] if peer else ["-", "-"]
    return cells


def print_ratios(ratios: dict[str, float], against: str) -> None:
    if ratios:
        least = min(ratios, key=lambda name: ratios[name])
        print(f"  {statistics.geometric_mean(ratios.values()):.2f} times {against} over {len(ratios)};"
              f" least {ratios[least]:.2f}, on {least}")


def print_means(title: str, rows: Sequence[Row], peers: Sequence[Emulator]) -> None:
    if not rows:
        return
    print(f"\n{title}: a geometric mean of {statistics.geometric_mean(row.ours.fps for row in rows):.0f} fps")
    for n, peer in enumerate(peers):
        print_ratios({row.workload.name: row.ours.fps / theirs.fps for row in rows if (theirs := row.theirs[n])},
                     peer.name)
    print_ratios({row.workload.name: row.unseen.fps / row.ours.fps for row in rows}, "as fast unseen")


def print_summary(rows: Sequence[Row], peers: Sequence[Emulator]) -> None:
    for group in Group.TUNED, Group.ASIDE:
        print_means(group.value, [row for row in rows if row.workload.group == group], peers)
    if {Group.TUNED, Group.ASIDE} <= {row.workload.group for row in rows}:
        print_means("Both", [row for row in rows if row.workload.group != Group.OTHER], peers)
    for n, peer in enumerate(peers):
        shares = [
            row.ours.snapshot_ms * theirs.fps / 1000
            for row in rows
            if row.workload.model == "a500" and row.ours.snapshot_ms is not None and (theirs := row.theirs[n])
        ]
        if shares:
            print(f"\nAn A500 snapshot, taken and restored: at most {max(shares):.2f} frames of {peer.name}")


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
    add("--together", action="store_true",
        help="run Lorraine again and again while the peer runs, both on one core and by processor time (Linux)")
    add("--no-scaling", action="store_true", help="leave out the long run that follows the worst case")
    add("--build", type=Path, default=ROOT / "build", metavar="DIR", help="the build folder (default: build)")
    add(
        "--disks",
        type=Path,
        default=os.environ.get("LORRAINE_DISKS", ROOT.parent / "shared/software/disks"),
        metavar="DIR",
        help="where the demos' disks are (default: $LORRAINE_DISKS, or ../shared/software/disks)",
    )
    add("--repositories", type=Path, default=os.environ.get("LORRAINE_REPOSITORIES"), metavar="DIR",
        help="clones of the titles' repositories, each named OWNER+NAME (default: $LORRAINE_REPOSITORIES)")
    add("--titles", type=Path, default=ROOT.parent / "shared/titles/titles.tsv", metavar="FILE",
        help="the list that says where each title is in those (default: ../shared/titles/titles.tsv)")
    return parser.parse_intermixed_args()


def keep_to_one_core() -> None:
    if not hasattr(os, "sched_setaffinity"):
        raise RunFailed("--together needs a system that can keep programs to one core")
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


def benchmark(options: argparse.Namespace, scratch: Path) -> None:
    lorraine = Command("lorraine", [str(options.build.resolve() / "lorraine")])
    peers = choose_peers(options)
    workloads = choose_workloads(options, scratch)
    if options.together:
        keep_to_one_core()
        options.cpu_time = True
    clock = "processor" if options.cpu_time else "elapsed"
    print(f"{processor_name()}; {clock} time{' on one core' * options.together}; median of {options.runs}\n")
    headings = ["fps", "unseen", "slowest ms", "resident MB", "snapshot ms"]
    headings += [heading for peer in peers for heading in (peer.name, "ratio")]
    print_line("", headings, headings)
    rows = []
    for workload in workloads:
        rows.append(measure(workload, lorraine, peers, options))
        print_line(workload.name, row_cells(rows[-1]), headings)
    print_summary(rows, peers)
    for workload in workloads:
        if workload.name == "worst-case" and not options.no_scaling:
            print_scaling(workload, lorraine, options.cpu_time)


def main() -> int:
    try:
        with tempfile.TemporaryDirectory() as scratch:
            benchmark(parse_options(), Path(scratch))
    except RunFailed as error:
        remark(f"bench: {error}")
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
