"""What it costs to take a million edges from each library to the engine, and back."""
import importlib
import sys
import time
from collections import deque
from typing import Any, Callable, Iterator

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse
from common import ROOT, print_table

NODES, EDGES = 200_000, 1_000_000


def seconds(work: Callable[[], Any]) -> str:
    times = []
    for _ in range(3):
        start = time.process_time()
        made = work()
        times.append(time.process_time() - start)
        del made
    return f"{min(times):.2f}"


def rows() -> Iterator[list[str]]:
    sys.path.insert(0, str(ROOT / "build" / "python"))
    engine, given = (importlib.import_module("cnrg." + name) for name in ("_engine", "_given"))
    ends = np.random.default_rng(1).integers(NODES, size=(2, EDGES))
    pairs = list(zip(*ends.tolist()))
    frame = pd.DataFrame({"source": ends[0], "target": ends[1]})
    matrix = scipy.sparse.csr_array((np.ones(EDGES, bool), tuple(ends)), (NODES, NODES))

    def row(name: str, graph: Any, *own: Callable[[], Any]) -> list[str]:
        taken = given.Given(graph, name, {})
        words = {"model": "chung_lu", "component": "all"}
        [(drawn, _)], _ = engine.generate(taken.input, words, None, {})
        return [name, seconds(lambda: given.Given(graph, name, {})),
                seconds(lambda: taken.alike(drawn, {})), ", ".join(map(seconds, own))]

    yield row("data frame", frame)
    yield row("data frame, text labels", "n" + frame.astype(str))
    yield row("SciPy", matrix + matrix.T)
    peer = igraph.Graph(pairs)
    yield row("igraph", peer, peer.get_edgelist, lambda: igraph.Graph(pairs))
    graph = nx.Graph(pairs)
    yield row("NetworkX", graph, lambda: deque(graph.edges(data=True), 0), lambda: nx.Graph(pairs))


def report() -> None:
    print_table("Python: CPU seconds for a million edges",
                ["type", "in", "out", "the library's own listing, and building"], rows())
