"""Single graphs: what `cnrg extract`, `cnrg generate` and `cnrg compare` do."""
from __future__ import annotations

import csv
import io
import os
from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _engine
from ._engine import InputError
from ._given import READING, Given, is_path, take_out, word, words
from ._graph import Path, from_engine, label_of
from ._libraries import library_of
from ._notes import tell

Scores = dict[str, "float | None"]

_RECIPE = tuple(_engine.recipe_keys())
_LEARNING = ("component", "repeat", *_RECIPE)


class Grammar:
    """A vertex replacement grammar, from `learn` or `Grammar.load`."""

    def __init__(self, file: _engine.Grammar, source: Given | None) -> None:
        self._file, self._source = file, source

    @staticmethod
    def load(path: Path) -> Grammar:
        """Reads a file from `save`, `cnrg extract` or `cnrg export`."""
        return Grammar(_engine.load_grammar(os.fspath(path)), None)

    def save(self, path: Path) -> None:
        """Writes the file that `cnrg extract` would."""
        self._file.save(os.fspath(path))

    @property
    def scores(self) -> Scores:
        """`rules`, `dl_bits`, `dl_ratio` and the other measures of its size."""
        return self._file.scores()

    def __repr__(self) -> str:
        return f"<cnrg.Grammar of {self.scores['rules']:,.0f} rules>"


def _partition_text(partition: Any) -> str:
    """The rows of a partition file."""
    if hasattr(partition, "to_dict"):
        partition = partition.to_dict()
    if isinstance(partition, Mapping):
        pairs = list(partition.items())
    else:
        parts = list(partition)
        if not all(isinstance(part, (Set, list, tuple)) for part in parts):
            raise TypeError("a partition is a path, sets of nodes, or a mapping from node to part")
        pairs = [(node, number) for number, part in enumerate(parts) for node in part]
    numbers: dict[Any, int] = {}
    text = io.StringIO()
    csv.writer(text, delimiter="\t", quoting=csv.QUOTE_ALL).writerows(
        [label_of(node), *(numbers.setdefault(part, len(numbers))
                           for part in (path if isinstance(path, tuple) else [path]))]
        for node, path in pairs)
    return text.getvalue()


def _learning(options: dict[str, Any]) -> tuple[dict[str, str], str | None]:
    """Takes out how to learn, with the text of a partition that is no file."""
    learning, text = take_out(options, _LEARNING), None
    if learning.get("partition") is not None and not is_path(learning["partition"]):
        text, learning["partition"] = _partition_text(learning["partition"]), "partition"
    return words(learning), text


def _refuse(options: Mapping[str, Any], known: Iterable[str]) -> None:
    for key in options:
        _engine.choose_name("option", key, list(known))
        raise InputError(f"{key} must be in lower case")


def learn(graph: Any, *, seed: int | None = None, jobs: int | None = None,
          **options: Any) -> Grammar:
    """Learns a grammar, as `cnrg extract` does.

    `graph` is a NetworkX or igraph graph, a SciPy sparse matrix, a data frame of edges, a path or a
    name from the catalog. The options are the command's flags:

    - `mu`, `clusterer`, `resolution`, `policy`, `oversize` and `repeat`;
    - `partition`: a file, a mapping from each node to its part or tuple of parts, or sets of nodes;
    - `component`: "largest", or "all", which keeps isolated nodes too;
    - `directed`, `bipartite`, `weights` and `classes`, which by default follow the graph;
    - `columns`, and for a file `format` and `header`.
    """
    reading = take_out(options, READING)
    learning, partition = _learning(options)
    _refuse(options, READING + _LEARNING)
    given = Given(graph, "the graph", reading)
    file, notes = _engine.learn(given.input, learning | words({"seed": seed, "jobs": jobs}),
                                partition)
    tell(notes)
    return Grammar(file, given)


def generate(graph: Any, model: str = "cnrg", *, count: int | None = None, simple: bool = True,
             seed: int | None = None, source: Any = None, jobs: int | None = None,
             **options: Any) -> Any:
    """Draws a graph like `graph`, or from a `Grammar`, as `cnrg generate` does.

    The result has the type of the graph that was given or learnt from; for a path it is a
    `cnrg.Graph`. With `count`, it is a list of that many, from one fit. Parallel edges are merged
    unless `simple` is false. The options are the model's, such as `scale`, and those of `learn`.
    `source` is the graph that a loaded grammar was learnt from, which `max_overlap` needs.
    """
    reading = take_out(options, READING)
    learning, partition = _learning(options)
    terms = words({"model": word(model), "count": count, "simple": bool(simple), "seed": seed,
                   "jobs": jobs})
    given: Given | None
    if isinstance(graph, Grammar):
        for key in {**learning, **(reading if source is None else {})}:
            raise InputError(f"{key} does not apply: the grammar is already learnt")
        given = graph._source if source is None else Given(source, "the source", reading)
        samples, notes = _engine.generate_from(graph._file, given.input if given else None, terms,
                                               words(options))
    elif source is not None:
        raise InputError("source goes with a grammar, and this is a graph")
    else:
        given = Given(graph, "the graph", reading)
        samples, notes = _engine.generate(given.input, learning | terms, partition, words(options))
    tell(notes)
    made = [given.alike(*sample) if given else from_engine(*sample) for sample in samples]
    return made[0] if count is None else made


def compare(source: Any, other: Any, metrics: str | Iterable[str] | None = None, *,
            scale: float | None = None, same_nodes: bool | None = None, alike: bool = False,
            component: str | None = None, seed: int | None = None, jobs: int | None = None,
            **options: Any) -> Scores:
    """Scores `other` against `source`, as `cnrg compare` does. What is undefined is None.

    `metrics` defaults to lambda and gcd. `other` is taken whole, as a sample is, unless `alike`.
    Its counts are compared with `scale` times the source's. `same_nodes` says whether equal names
    mean the same node. The options are those with which `learn` takes a graph, and apply to both.
    """
    reading = take_out(options, READING)
    _refuse(options, READING)
    names = metrics if metrics is None or isinstance(metrics, str) else word(list(metrics))
    first = Given(source, "the source", reading)
    alike_read = library_of(other) is library_of(source)
    own = {key: value for key, value in reading.items() if value is False or alike_read and (
        alike or not is_path(other) or key not in ("columns", "format", "header"))}
    second = Given(other, "the other graph", own, is_sample=True)
    scores, notes = _engine.compare(first.input, second.input, words(
        {"metrics": names, "scale": scale, "same_nodes": same_nodes, "alike": bool(alike),
         "component": component, "seed": seed, "jobs": jobs}))
    tell(notes)
    return scores
