"""A user's graph on its way to the engine, and results on their way back to its type."""
from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from . import _engine
from ._engine import InputError
from ._graph import Graph, from_engine, label_of, listed, picked, reordered, to_engine
from ._libraries import OWN, Form, Library, Reading, library_of, with_classes

#: The keys of a spec's dataset that say how to take a graph.
READING = ("directed", "bipartite", "weights", "classes", "columns", "format", "header")


def is_path(thing: Any) -> bool:
    return isinstance(thing, (str, os.PathLike))


def word(value: Any) -> str:
    """An option's value as a command would be given it."""
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, (list, tuple)):
        return ",".join(map(word, value))
    return label_of(os.fspath(value) if is_path(value) else value)


def words(options: Mapping[str, Any]) -> dict[str, str]:
    return {key: word(value) for key, value in options.items() if value is not None}


def take_out(options: dict[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: options.pop(key) for key in keys if key in options}


def _taken(thing: Any, library: Library, options: dict[str, Any],
           is_sample: bool) -> tuple[Graph, Form]:
    for key in ("format", "header") + (() if library.name == "pandas" else ("columns",)):
        if key in options:
            raise InputError(f"{key} does not apply to a graph of {library.name}")
    reading = Reading(**options)
    if is_sample:  # it has what its model kept, under the source's names
        reading.weights = False if reading.weights is False else None
        reading.classes = False if reading.classes is False else None
        if reading.bipartite and library.name != "scipy":
            reading.bipartite = None
    graph, form = library.take(thing, reading)
    if reading.directed and not graph.directed and not is_sample:
        raise InputError("directed does not apply: the graph's edges have no direction")
    if not isinstance(reading.classes, (str, bool, type(None))):
        graph = with_classes(graph, reading.classes)
    elif reading.classes and graph.classes is None:
        raise InputError("give classes as a mapping from each node to its class")
    return replace(graph, directed=graph.directed and reading.directed is not False), form


class Given:
    """`options` has keys of `READING`, and `name` stands for the graph in messages."""

    def __init__(self, thing: Any, name: str, options: dict[str, Any],
                 is_sample: bool = False) -> None:
        self._graph: Graph | None = None
        self._form: Form | None = None
        self._library = library_of(thing) or OWN
        if is_path(thing):
            self.input = _engine.dataset(os.fspath(thing), words(
                {key: value for key, value in options.items()
                 if value is not False or key == "header"}))
        elif library_of(thing) is None:
            raise TypeError(f"{name} must be a NetworkX or igraph graph, a SciPy sparse matrix, a "
                            f"data frame of edges or a path, not {type(thing).__name__}")
        else:
            self._graph, self._form = _taken(thing, self._library, options, is_sample)
            self.input = to_engine(self._graph, name)

    def alike(self, drawn: _engine.Drawn, info: dict[str, Any],
              library: Library | None = None) -> Any:
        """A sample in this graph's type, or else the library's, with its own nodes and classes."""
        made, source, form = from_engine(drawn, info), self._graph, self._form
        if source is not None and form is not None:
            made = _with_things_of(source, made, drawn[1])
            if not drawn[1] or (made.sides is None) != (source.sides is None):
                form = replace(form, shape=None)
        if library is None or library is self._library:
            return self._library.make(made, form)
        return library.make(made, None)


def _with_things_of(source: Graph, made: Graph, labels: list[str]) -> Graph:
    """The engine knows nodes and classes only by their labels, and in their order."""
    if labels:
        place_of = {label_of(node): place for place, node in enumerate(listed(source.nodes))}
        places = np.array([place_of[label] for label in labels])
        made = reordered(replace(made, nodes=picked(source.nodes, places)), np.argsort(places))
    if made.classes is not None and source.classes is not None:
        own = {label_of(value): value for value in listed(source.classes)}
        made = replace(made, classes=[own[label_of(value)] for value in made.classes])
    if (made.weights is not None and np.asarray(source.weights).dtype.kind in "iub"
            and (made.weights % 1 == 0).all() and (abs(made.weights) < 2.0**63).all()):
        made = replace(made, weights=made.weights.astype(np.int64))
    return made
