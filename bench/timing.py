"""Times whole processes in alternation, so that a machine's changing load falls on all alike."""

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parent.parent
WARM_UP_PAUSE_S = 10
Command = list[str | Path]


def arguments(parser: argparse.ArgumentParser) -> argparse.Namespace:
    """Adds the options that all benchmarks have, parses them, and prepares the folder."""
    parser.add_argument("folder", type=Path, help="where the inputs are kept between runs")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each case (default: 3)")
    parser.add_argument(
        "--leafsink", type=Path, default=ROOT / "leafsink", metavar="PATH", help="another launcher"
    )
    parser.add_argument("--small", action="store_true", help="small inputs, to try the benchmark")
    args = parser.parse_args()
    if args.repeats < 1:
        parser.error("--repeats must be 1 or more")
    if not (args.leafsink.is_file() and os.access(args.leafsink, os.X_OK)):
        parser.error(f"--leafsink {args.leafsink} is not a program")
    args.folder, args.leafsink = args.folder.resolve(), args.leafsink.absolute()
    args.folder.mkdir(parents=True, exist_ok=True)
    os.environ["LEAFSINK_CACHE"] = str(args.folder / "cache")
    return args


def measure(command: Command) -> tuple[float, float]:
    """Returns a whole process's seconds and its peak resident MiB."""
    seconds, _, memory = measure_fully(command)
    return seconds, memory


def measure_fully(command: Command) -> tuple[float, float, float]:
    """Returns a whole process's seconds, its seconds of processor time, and its peak MiB."""
    with tempfile.TemporaryFile() as errors:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        if status:
            errors.seek(0)
            said = errors.read().decode(errors="replace")
            raise SystemExit(f"{said}failed: {' '.join(map(str, command))}")
    return seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def warm_up(command: Command) -> None:
    """Fills the disk cache, and lets the launcher build its class archive in the background."""
    measure(command)
    measure(command)
    time.sleep(WARM_UP_PAUSE_S)


def compare(cases: dict[str, list[Command]], ratios: bool = True, processor: bool = False) -> None:
    """Runs each case's first command, then each case's second, and so on, and prints medians.

    A ratio is the first case's time over another's in the same round. Above 1, the other is faster.
    """
    rounds = [list(map(measure_fully, commands)) for commands in zip(*cases.values(), strict=True)]
    for index, case in enumerate(cases):
        seconds, busy, memory = zip(*(results[index] for results in rounds))
        line = f"{case:36}{summary(list(seconds), 's'):28}{max(memory):6.0f} MiB"
        if processor:
            line += f"{median(busy):7.2f} s of processor"
        if ratios and index:
            paired = [results[0][0] / results[index][0] for results in rounds]
            line += summary(paired, "times as fast")
        print(line, flush=True)


def summary(values: list[float], unit: str) -> str:
    return f"{median(values):7.2f} {unit} ({min(values):.2f} to {max(values):.2f})"
