"""How time and memory grow with the edges, on synthetic graphs."""
from itertools import pairwise
from pathlib import Path
from typing import Iterator

from common import CNRG, KERNELS, cores, figures, print_table, run

STEPS = [
    *(f"clusterer:{name}" for name in ("random", "leiden", "louvain", "conductance", "spectral")),
    *(f"policy:{name}" for name in ("random", "greedy_dl", "greedy_level", "greedy_level_dl",
                                    "local_mdl", "global_mdl")),
    *(f"model:cnrg{suffix}" for suffix in ("", "_exact", "_ordered", "_guided")),
    "metric:lambda", "metric:deltacon_fast", "metric:gcd",
]


def growth(values: list[float]) -> str:
    return ", ".join(f"{later / max(earlier, 1e-9):.1f}" for earlier, later in pairwise(values))


def social_rows(sizes: list[int]) -> Iterator[list[str]]:
    columns = [figures("scale", "social", edges, cores(), *STEPS) for edges in sizes]
    for step in STEPS:
        seconds = [column[step][0] for column in columns]
        memory = [column[step][1] for column in columns]
        yield [step.replace(":", " "), *(f"{value:.3g}" for value in seconds), growth(seconds),
               f"{memory[-1] / 2**20:,.0f}", growth(memory)]


def shape_rows() -> Iterator[list[str]]:
    steps = STEPS[:-1]  # a clique has too many graphlets for any count to be linear
    for shape in ("star", "clique", "path"):
        small, large = (figures("scale", shape, edges, cores(), *steps) for edges in (10**5, 10**6))
        worst = max(steps, key=lambda step: large[step][0] / small[step][0])
        slowest = max(steps, key=lambda step: large[step][0])
        yield [shape, f"{slowest.replace(':', ' ')}, {large[slowest][0]:.2f} s",
               f"{worst.replace(':', ' ')}, {large[worst][0] / small[worst][0]:.0f}×"]


def largest_rows(folder: Path, most_edges: int) -> Iterator[list[str]]:
    graph, grammar = folder / "large.txt", folder / "large.json"

    def measured(work: str, edges: int, jobs: int, *words: object) -> list[str]:
        outcome = run(CNRG, *words, "--jobs", jobs)
        return [work, f"{edges:,}", str(jobs), f"{outcome.seconds:.1f}",
                f"{outcome.mebibytes:,.0f}"]

    def write_graph(least_edges: int) -> int:
        # Under a tenth of the edges drawn are repeats.
        run(KERNELS, "write", "social", least_edges * 11 // 10, graph)
        with graph.open("rb") as lines:
            return sum(not line.startswith(b"#") for line in lines)

    for least, threads in ((most_edges, {1, cores()}), (10 * most_edges, {cores()})):
        edges = write_graph(least)
        for jobs in sorted(threads):
            yield measured("`extract -o`", edges, jobs, "extract", graph, "-o", grammar)
    edges = write_graph(most_edges // 10)
    run(CNRG, "extract", graph, "-o", grammar)
    for jobs in sorted({1, cores()}):
        yield measured("`generate --model cnrg_guided`", edges, jobs, "generate", grammar,
                       "--model", "cnrg_guided", "-o", graph)


def report_largest(folder: Path, most_edges: int) -> None:
    print_table("From file to file", ["work", "edges", "threads", "s", "MiB"],
                largest_rows(folder, most_edges))


def report_statistics() -> None:
    names = ["paths", "cores", "components", "clustering", "modularity", "reidentified"]
    steps = [f"metric:{name}" for name in names]
    rows = ((shape, figures("scale", shape, 10**6, 1, *steps))
            for shape in ("social", "star", "clique", "path"))
    print_table("Statistics of a million edges, in CPU seconds", ["shape", *names],
                ([shape, *(f"{row[step][2]:.2g}" for step in steps)] for shape, row in rows))


def report_rivals() -> None:
    names = ["erdos_renyi", "chung_lu", "dcsbm", "bter", "kronecker", "hrg", "rewired", "dk2",
             "recon", "slashburn", "vog", "subdue"]
    steps = [f"rival:{name}" for name in names]
    rows = ((edges, figures("scale", "social", edges, 1, *steps)) for edges in (10**5, 10**6))
    print_table("Rivals, in CPU seconds on one thread", ["edges", *names],
                ([f"{edges:,}", *(f"{row[step][2]:.2g}" for step in steps)] for edges, row in rows))


def report(most_edges: int) -> None:
    sizes = [most_edges // 100, most_edges // 10, most_edges]
    print_table("Growth", ["step", *(f"s at {edges:,} edges" for edges in sizes), "time ×",
                           "MiB at the largest", "memory ×"], social_rows(sizes))
    print_table("Odd shapes", ["shape", "slowest step at 1,000,000 edges",
                               "steepest step from 100,000 edges"], shape_rows())
