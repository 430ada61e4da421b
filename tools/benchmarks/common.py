"""What the parts of the benchmark share: running our programs, and printing tables."""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Iterable, NamedTuple

ROOT = Path(__file__).resolve().parents[2]
CNRG = ROOT / "build" / "cnrg"
KERNELS = ROOT / "build" / "cnrg_bench"
PAPER_GRAPHS = ["eucore", "polblogs", "openflights", "grqc", "gnutella", "pgp", "wikivote"]


class Outcome(NamedTuple):
    output: str
    seconds: float
    mebibytes: float


def run(*words: object) -> Outcome:
    """Runs a program to its end. A failure ends the benchmark, with the program's message."""
    # GNU time reports the peak memory: a child forked from here would count Python's too.
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", "-o", peak.name, *map(str, words)],
                              capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if done.returncode != 0:
            sys.exit(done.stdout + done.stderr)
        return Outcome(done.stdout, seconds, int(peak.read()) / 1024)


def figures(*words: object, program: Path = KERNELS) -> dict[str, list[float]]:
    """The lines that cnrg_bench prints, by their first word."""
    lines = (line.split() for line in run(program, *words).output.splitlines())
    return {name: [float(number) for number in numbers] for name, *numbers in lines}


def cores() -> int:
    return len(os.sched_getaffinity(0))


def print_table(title: str, header: list[str], rows: Iterable[list[str]]) -> None:
    print(f"### {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()
