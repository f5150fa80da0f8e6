"""Time whole commands, from start to exit, and compare them with their targets.

    python benchmarks/run.py [--pyalmanac PYTHON] [--repeat N] [NAME ...]

Each time is the least of N runs. Memory is the peak resident size of the largest process.
The exit status is 1 if a target is missed. It needs Linux or macOS.
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple


class Case(NamedTuple):
    arguments: str
    """Given to Python."""
    against: str = ""
    most_ratio: float = 0
    most_mb: float = 0


class Cost(NamedTuple):
    seconds: float
    mb: float


SIGHTBOOK = "-m sightbook.cli "
CASES = {
    "almanac": Case(SIGHTBOOK + "almanac 2027", "pyalmanac", 1 / 10, 500),
    "nautical-tables": Case(SIGHTBOOK + "print nautical-tables", "almanac", 2, 500),
    "marine": Case(SIGHTBOOK + "print marine volume=3", "almanac", 1, 500),
    "marine-set": Case(SIGHTBOOK + "print marine volume=1..6", "marine", 7, 1000),
}


def measure(command: list[str], folder: str, typed: str = "") -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(
        command, cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True
    )
    assert process.stdin
    process.stdin.write(typed)
    process.stdin.close()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{shlex.join(command)} failed")
    mb = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(time.perf_counter() - start, mb)


def verdict(name: str, costs: dict[str, Cost]) -> tuple[str, bool]:
    """The comparison with the targets in words, and whether they are met."""
    case, cost = CASES.get(name, Case("")), costs[name]
    words, met = [], True
    if case.against in costs:
        ratio = cost.seconds / costs[case.against].seconds
        words.append(f"{ratio:.3f} × {case.against} (at most {case.most_ratio:.3f})")
        met = ratio <= case.most_ratio
    if case.most_mb:
        words.append(f"at most {case.most_mb:.0f} MB")
        met = met and cost.mb <= case.most_mb
    return ", ".join(words) + ("" if met else "  MISSED"), met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(CASES)}")
    parser.add_argument("--pyalmanac", metavar="PYTHON", help="a Python that has Pyalmanac")
    parser.add_argument("--repeat", type=int, default=3, metavar="N")
    options = parser.parse_args()
    costs, all_met = {}, True
    with tempfile.TemporaryDirectory() as folder:
        runs = {}
        if options.pyalmanac:
            runs["pyalmanac"] = ([options.pyalmanac, "-m", "pyalmanac"], "1\n2027\nt\n")
        for name in options.names or CASES:
            runs[name] = ([sys.executable, *shlex.split(CASES[name].arguments)], "")
        for name, (command, typed) in runs.items():
            costs[name] = min(measure(command, folder, typed) for _ in range(options.repeat))
            words, met = verdict(name, costs)
            all_met = all_met and met
            print(
                f"{name:16}{costs[name].seconds:7.2f} s{costs[name].mb:6.0f} MB  {words}",
                flush=True,
            )
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
