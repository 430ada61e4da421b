"""Whole commands, by the wall clock."""
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Iterator

from common import CNRG, PAPER_GRAPHS, ROOT, Outcome, cores, print_table, run


def fresh_run(folder: Path, spec: str, *flags: object, program: Path = CNRG) -> Outcome:
    (folder / "spec.yaml").write_text(spec)
    (folder / "spec.db").unlink(missing_ok=True)
    return run(program, "run", folder / "spec.yaml", "--db", folder / "spec.db", *flags)


def side_by_side(folder: Path, spec: str) -> float:
    def one_run(name: str) -> float:
        (folder / name).mkdir(exist_ok=True)
        return fresh_run(folder / name, spec, "--jobs", 1).seconds

    with ThreadPoolExecutor(2) as pool:
        return max(pool.map(one_run, ["a", "b"]))


def jobs_done(database: Path) -> int:
    return int(json.loads(run(CNRG, "status", database, "--json").output)["done"])


def karate_grid(repeats: int) -> str:
    return ("datasets: karate\nclusterers: [leiden, louvain]\npolicies: [random, greedy_level_dl]\n"
            f"mu: 2..10\nrepeats: {repeats}\n")


def engine_rows(folder: Path) -> Iterator[list[str]]:
    spec = f"datasets: [{', '.join(PAPER_GRAPHS)}]\nmu: 2..10\nrepeats: 10\n"
    rounds = [(fresh_run(folder, spec, "--jobs", 1).seconds,
               fresh_run(folder, spec, "--jobs", 2).seconds,
               side_by_side(folder, spec)) for _ in range(3)]
    one, two, apart = (min(times[i] for times in rounds) for i in range(3))
    yield ["a grid on one thread / on two", f"{one:.1f} / {two:.1f} s, {one / two:.2f}×"]
    yield ["what the machine allows: two one-thread runs at once",
           f"{apart:.1f} s, {2 * one / apart:.2f}×"]

    for repeats in (300, 3000):
        outcome = fresh_run(folder, karate_grid(repeats))
        jobs = jobs_done(folder / "spec.db")
        yield [f"a karate grid of {jobs:,} jobs",
               f"{jobs / outcome.seconds:,.0f} jobs a second, {outcome.mebibytes:.0f} MiB"]

    (folder / "spec.yaml").write_text(karate_grid(7000))
    outcome = run(CNRG, "plan", folder / "spec.yaml", "--db", folder / "none.db", "--json")
    yield [f"`plan` of {json.loads(outcome.output)['run']:,} jobs", f"{outcome.seconds:.2f} s"]


def grid_rows(folder: Path) -> Iterator[list[str]]:
    database = folder / "grid.db"
    command = (CNRG, "run", ROOT / "experiments" / "paper-grid.yaml", "--db", database)
    outcome = run(*command)
    yield [f"all {jobs_done(database):,} jobs, on {cores()} cores",
           f"{outcome.seconds:.0f} s, {outcome.mebibytes:.0f} MiB"]
    yield ["its database", f"{database.stat().st_size / 2**20:,.0f} MiB"]
    yield ["`summary`", f"{run(CNRG, 'summary', database).seconds:.2f} s"]
    yield ["`run` with nothing to do", f"{run(*command).seconds:.2f} s"]
    yield ["`report`", f"{run(CNRG, 'report', database, '-o', folder / 'r.html').seconds:.2f} s"]


def report_engine(folder: Path) -> None:
    print_table("Engine", ["work", "measured"], engine_rows(folder))


def report_grid(folder: Path) -> None:
    print_table("The paper's grid", ["work", "measured"], grid_rows(folder))
