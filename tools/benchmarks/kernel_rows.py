"""Single kernels on the paper's graphs, beside other libraries. CPU time on one thread."""
import random
import resource
import time
from pathlib import Path
from statistics import mean
from typing import Callable, Iterator, Optional

import igraph
from scipy.sparse.csgraph import laplacian
from scipy.sparse.linalg import eigsh

from common import KERNELS, PAPER_GRAPHS, figures, print_table, run


def best_seconds(work: Callable[[], object], clock: Callable[[], float] = time.process_time,
                 rounds: int = 5) -> float:
    """As cnrg_bench does it: the least of at least `rounds` calls, and of all that fit in 0.3 s."""
    times: list[float] = []
    while len(times) < rounds or sum(times) < 0.3:
        start = clock()
        work()
        times.append(clock() - start)
    return min(times)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def orbit_peer_seconds(graph: igraph.Graph, folder: Path, orca: Optional[Path]) -> float:
    if orca is None:
        return best_seconds(lambda: graph.motifs_randesu(size=4), rounds=1)
    pairs = [(graph.vcount(), graph.ecount()), *graph.get_edgelist()]
    (folder / "orca.in").write_text("".join(f"{u} {v}\n" for u, v in pairs))
    return best_seconds(lambda: run(orca, "node", 4, folder / "orca.in", folder / "orca.out"),
                        children_seconds)


def versus(ours: float, theirs: float) -> str:
    return f"{ours * 1e3:.1f} / {theirs * 1e3:.1f} ms, {theirs / ours:.1f}×"


def measure(name: str, folder: Path, orca: Optional[Path]) -> dict[str, str]:
    ours = {key: values[0] for key, values in figures("kernels", name).items()}
    run(KERNELS, "copy", name, folder / "graph.txt")
    graph = igraph.Graph.Read_Edgelist(str(folder / "graph.txt"), directed=False)
    random.seed(1)
    igraph.set_random_number_generator(None)  # its C generator; Python's would slow it down

    def leiden() -> igraph.VertexClustering:
        return graph.community_leiden(objective_function="modularity", n_iterations=2)

    flat = best_seconds(leiden)
    matrix = laplacian(graph.get_adjacency_sparse().astype(float)).tocsr()
    scipy = best_seconds(lambda: eigsh(matrix, k=10, which="LA", return_eigenvectors=False))
    modularity = mean(leiden().modularity for _ in range(20))
    mdl = max(ours["policy:local_mdl"], ours["policy:global_mdl"])
    orbit_peer = "ORCA" if orca else "igraph's motifs"
    return {
        "flat Leiden / igraph": versus(ours["leiden"], flat),
        "its modularity against igraph's": f"{ours['modularity'] / modularity - 1:+.2%}",
        "whole grammar, in flat igraph calls":
            f"{ours['grammar'] * 1e3:.1f} ms, {ours['grammar'] / flat:.1f}",
        f"orbits / {orbit_peer}": versus(ours["orbits"], orbit_peer_seconds(graph, folder, orca)),
        "ten eigenvalues / SciPy": versus(ours["eigenvalues"], scipy),
        "64 searches / Boost.Graph": versus(ours["searches"], ours["boost_searches"]),
        "clustering / Boost.Graph": versus(ours["clustering"], ours["boost_clustering"]),
        "`cnrg` model, million edges a second":
            f"{20 * graph.ecount() / ours['twenty_samples'] / 1e6:.1f}",
        "slower MDL policy, in `greedy_level_dl`s": f"{mdl / ours['policy:greedy_level_dl']:.1f}",
    }


def reading_rows(folder: Path) -> Iterator[list[str]]:
    draws = random.Random(1)
    pairs = [(draws.randrange(500_000), draws.randrange(500_000)) for _ in range(3_000_000)]
    for kind, line in (("ids below 500,000", "{} {}\n"), ("long ids", "9{}1234567\t9{}1234567\n"),
                       ("text labels", "user{},user{}\n")):
        size = (folder / "rows.txt").write_text("".join(line.format(*pair) for pair in pairs))
        yield [kind, f"{size / figures('read', folder / 'rows.txt')['read'][0] / 1e6:.0f}"]


def report(folder: Path, orca: Optional[Path]) -> None:
    columns = [measure(name, folder, orca) for name in PAPER_GRAPHS]
    print_table("Kernels", ["", *PAPER_GRAPHS],
                ([work, *(column[work] for column in columns)] for work in columns[0]))
    print_table("Reading three million random edges", ["edge list", "MB/s"], reading_rows(folder))
