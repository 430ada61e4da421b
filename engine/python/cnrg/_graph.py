"""The package's own graph, through which every other type passes."""
from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._engine import InputError
from ._notes import tell

Path = Union[str, "os.PathLike[str]"]


def label_of(thing: Any) -> str:
    """What a file would call a node or a class. As there, 1.0 is 1."""
    if type(thing) is int or isinstance(thing, str):
        return str(thing)
    whole = isinstance(thing, Real) and not isinstance(thing, bool) and thing % 1 == 0
    return str(int(thing) if whole else thing)


def is_missing(thing: Any) -> bool:
    return thing is None or str(thing) in ("nan", "<NA>", "NaT") and not isinstance(thing, str)


def picked(items: Any, places: NDArray[Any]) -> Any:
    if items is None or isinstance(items, np.ndarray):
        return None if items is None else items[places]
    return [items[place] for place in places.tolist()]


def listed(items: Any) -> list[Any]:
    """With Python's numbers in place of NumPy's."""
    return list(items.tolist() if isinstance(items, np.ndarray) else items)


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A graph as plain arrays. It is what comes back for a path, and it is taken everywhere."""

    #: Each node's name.
    nodes: Sequence[Any] | NDArray[Any]
    #: A row for each edge, with the places of its two ends in `nodes`.
    edges: NDArray[np.integer[Any]]
    directed: bool = False
    #: One for each edge.
    weights: NDArray[Any] | None = None
    #: One for each node.
    classes: Sequence[Any] | None = None
    #: In a bipartite graph, 0 or 1 for each node.
    sides: NDArray[Any] | None = None
    #: What is known of a sample, such as its place in a study's grid.
    info: dict[str, Any] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<cnrg.Graph of {len(self.nodes):,} nodes and {len(self.edges):,} edges>"

    def to(self, library: str) -> Any:
        """The same graph for "networkx", "igraph", "scipy" or "pandas"."""
        from ._libraries import library_named
        return library_named(library).make(self, None)

    def write(self, path: Path) -> None:
        """Writes the format that the extension names, as the commands do."""
        tell(_engine.write_graph(to_engine(self, "the graph"), os.fspath(path)))


def reordered(graph: Graph, order: NDArray[Any]) -> Graph:
    """The same graph, whose node i is the old node `order[i]`."""
    place = np.empty(len(order), np.int64)
    place[order] = np.arange(len(order))
    return replace(graph, nodes=picked(graph.nodes, order), edges=place[graph.edges],
                   classes=picked(graph.classes, order), sides=picked(graph.sides, order))


def _whole_numbers(nodes: Any) -> NDArray[np.int64] | None:
    if isinstance(nodes, np.ndarray):
        plain = nodes.dtype.kind in "iu" and np.can_cast(nodes.dtype, np.int64)
    else:
        plain = set(map(type, nodes)) <= {int, np.int32, np.int64}
    try:
        return np.asarray(nodes, np.int64) if plain else None
    except OverflowError:
        return None


def _checked_edges(graph: Graph, name: str) -> NDArray[Any]:
    edges = np.asarray(graph.edges) if len(graph.edges) else np.empty((0, 2), np.int64)
    if edges.shape[1:] != (2,) or edges.dtype.kind not in "iu" or len(edges) and not (
            0 <= edges.min() and edges.max() < len(graph.nodes)):
        raise InputError(f"{name}: each row of `edges` must be two places in `nodes`")
    return edges


def _class_labels(graph: Graph) -> list[str]:
    return [] if graph.classes is None else [
        "" if is_missing(value) else label_of(value) for value in listed(graph.classes)]


def _weights(graph: Graph, name: str) -> NDArray[np.float64]:
    try:
        return np.ascontiguousarray([] if graph.weights is None else graph.weights, np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name}: a weight is not a number: {error}") from None


def to_engine(graph: Graph, name: str) -> _engine.Input:
    """`name` is for messages."""
    graph = replace(graph, edges=_checked_edges(graph, name))
    for part, whole in (("weights", "edges"), ("classes", "nodes"), ("sides", "nodes")):
        if getattr(graph, part) is not None and (
                len(getattr(graph, part)) != len(getattr(graph, whole))):
            raise InputError(f"{name}: there must be as many {part} as {whole}")
    labels: Any = _whole_numbers(graph.nodes)
    if labels is None:
        labels = list(map(label_of, listed(graph.nodes)))
    else:  # NumPy sorts numbers far sooner than the engine sorts their texts
        graph, labels = reordered(graph, np.argsort(labels, kind="stable")), np.sort(labels)
    return _engine.table(
        name, labels, np.ascontiguousarray(graph.edges, np.uint32).ravel(), graph.directed,
        _weights(graph, name), _class_labels(graph),
        np.ascontiguousarray([] if graph.sides is None else graph.sides, bool).view(np.uint8))


def _as_numbers(labels: list[str]) -> Sequence[Any]:
    """Labels that are all plain whole numbers come back as numbers."""
    try:
        numbers = list(map(int, labels))
    except ValueError:
        return labels
    if list(map(str, numbers)) == labels:
        return numbers
    return labels


def from_engine(drawn: _engine.Drawn, info: dict[str, Any]) -> Graph:
    count, labels, ends, directed, weights, class_names, classes, sides = drawn
    return Graph(
        nodes=_as_numbers(labels) if labels else range(count),
        edges=np.frombuffer(ends, np.uint32).reshape(-1, 2).astype(np.int64),
        directed=directed,
        weights=None if weights is None else np.frombuffer(weights, np.float64).copy(),
        classes=picked(_as_numbers(class_names), np.frombuffer(classes, np.uint32))
        if class_names else None,
        sides=None if sides is None else np.frombuffer(sides, np.uint8).astype(np.int64),
        info=info)
