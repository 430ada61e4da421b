"""The same work by an earlier commit and by this checkout, one after the other."""
import sqlite3
from contextlib import closing
from pathlib import Path
from statistics import geometric_mean
from typing import Callable, Iterator, NamedTuple

from common import CNRG, KERNELS, ROOT, cores, figures, print_table, run
from engine_rows import fresh_run, jobs_done, karate_grid

MIDDLE_GRAPHS = "[eucore, polblogs, openflights, grqc, pgp, gnutella]"


class Build(NamedTuple):
    cnrg: Path
    kernels: Path


Figures = dict[str, float]


def build_commit(commit: str) -> Build:
    """In a folder that is kept for the next run."""
    name = run("git", "-C", ROOT, "rev-parse", "--verify", f"{commit}^{{commit}}").output.strip()
    # A name with a dot keeps pytest and setuptools out of it.
    source = ROOT / "build" / ".baselines" / name
    if not source.exists():
        source.parent.mkdir(exist_ok=True)
        archive = source.with_suffix(".tar")
        run("git", "-C", ROOT, "archive", f"--prefix={name}/", "-o", archive, name)
        run("tar", "-xf", archive, "-C", source.parent)
        archive.unlink()
    run("cmake", "-S", source, "--preset", "release", "-G", "Ninja")
    run("cmake", "--build", source / "build", "--parallel", cores(), "--target", "cnrg",
        "cnrg_bench")
    return Build(source / "build" / "cnrg", source / "build" / "cnrg_bench")


def over_datasets(folder: Path, query: str, *values: str) -> float:
    """The geometric mean of the datasets' means, in the last spec's database."""
    with closing(sqlite3.connect(folder / "spec.db")) as database:
        rows = database.execute(f"{query} GROUP BY dataset", values)
        return geometric_mean(value for value, in rows)


def seconds_of(folder: Path, algorithm: str) -> float:
    return over_datasets(folder, "SELECT avg(seconds) FROM timings WHERE algorithm = ?", algorithm)


def score_of(folder: Path, metric: str) -> float:
    return over_datasets(folder, "SELECT avg(value) FROM results WHERE metric = ?", metric)


def annealing(build: Build, folder: Path) -> Figures:
    fresh_run(folder, f"datasets: {MIDDLE_GRAPHS}\nmodels: cnrg_guided\nrepeats: 10\n"
              "metrics: gcd\n", "--jobs", 1, program=build.cnrg)
    return {"a sample of `cnrg_guided`, one thread, s": seconds_of(folder, "cnrg_guided"),
            "its `gcd`": score_of(folder, "gcd")}


def spectral(build: Build, folder: Path) -> Figures:
    fresh_run(folder, "datasets: enron\nclusterers: spectral\nrepeats: 1\nsamples: 10\n"
              "metrics: gcd\n", "--jobs", 1, program=build.cnrg)
    return {"`spectral` on enron, one thread, s": seconds_of(folder, "spectral"),
            "its `dl_ratio`": score_of(folder, "dl_ratio"),
            "its `gcd` (`cnrg`)": score_of(folder, "gcd")}


def kernels(build: Build, _: Path) -> Figures:
    grammar, = figures("kernels", "grqc", "grammar", program=build.kernels)["grammar"]
    twenty, = figures("kernels", "pgp", "twenty_samples", program=build.kernels)["twenty_samples"]
    return {"a grammar of grqc, one thread, ms": grammar * 1e3,
            "a sample of `cnrg` on pgp, one thread, ms": twenty / 20 * 1e3}


def extraction(build: Build, folder: Path) -> Figures:
    found = {}
    for millions in (1, 3, 10):
        graph = folder / f"{millions}.txt"
        if not graph.exists():
            run(KERNELS, "write", "social", millions * 10**6, graph)
        found[f"`extract -o` of {millions * 10**6:,} edges, s"] = run(
            build.cnrg, "extract", graph, "-o", folder / "grammar.json").seconds
    return found


def small_jobs(build: Build, folder: Path) -> Figures:
    found = {}
    for repeats in (300, 3000):
        seconds = fresh_run(folder, karate_grid(repeats), program=build.cnrg).seconds
        found[f"a karate grid of {jobs_done(folder / 'spec.db'):,} jobs, s"] = seconds
    return found


def paper_grid(build: Build, folder: Path) -> Figures:
    spec = (ROOT / "experiments" / "paper-grid.yaml").read_text()
    return {"`paper-grid.yaml`, s": fresh_run(folder, spec, program=build.cnrg).seconds}


# Each with its number of turns.
WORK: dict[Callable[[Build, Path], Figures], int] = {
    annealing: 3, spectral: 1, kernels: 7, extraction: 3, small_jobs: 3, paper_grid: 2}


def rows(folder: Path, baseline: Build) -> Iterator[list[str]]:
    """The builds take turns, and each keeps its best time. Scores are the same in every turn."""
    for work, count in WORK.items():
        turns = [(work(baseline, folder), work(Build(CNRG, KERNELS), folder)) for _ in range(count)]
        for name in turns[0][0]:
            then, now = (min(turn[side][name] for turn in turns) for side in (0, 1))
            yield [name, f"{then:.3g}", f"{now:.3g}", f"{then / now:.2f}"]


def report(folder: Path, commit: str) -> None:
    baseline = build_commit(commit)
    print_table(f"Beside {commit}", ["work", "then", "now", "ratio"], rows(folder, baseline))
