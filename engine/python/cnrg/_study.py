"""Studies: what `cnrg run` does, and what its database holds."""
from __future__ import annotations

import html
import json
import os
import pathlib
import re
import sys
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _engine
from ._engine import InputError
from ._given import READING, Given, is_path, take_out, word, words
from ._graph import Path, from_engine
from ._libraries import library_named, library_of, needed
from ._notes import tell

if TYPE_CHECKING:
    from pandas import DataFrame

#: Columns that hold whole numbers or nothing, even where no row shows it.
_WHOLE = re.compile(r"(.*_)?id|mu|repeat|sample")
_REAL = re.compile(r"value|mean|sd|ci_low|ci_high|z|p|seconds")


def _column(name: str, values: list[Any]) -> Any:
    """pandas would turn integers with a gap into floats, which print as 123.0."""
    kinds = set(map(type, values))
    gaps = type(None) in kinds
    kinds.discard(type(None))
    if kinds == {int} and not gaps:
        return np.array(values, np.int64)
    if kinds == {int} or not kinds and _WHOLE.fullmatch(name):
        return needed("pandas").array(values, "Int64")
    real = kinds <= {int, float} and (kinds or _REAL.fullmatch(name))
    return np.array(values, np.float64 if real else object)


def _frame(table: _engine.Table) -> DataFrame:
    names, columns = table
    frame = needed("pandas").DataFrame(dict(enumerate(map(_column, names, columns))))
    frame.columns = names
    return frame


class _View:
    def __init__(self, meaning: str) -> None:
        self.__doc__ = f"A data frame with a row for each {meaning}."

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, study: Study | None, owner: type) -> DataFrame:
        if study is None:
            return self
        return _frame(_engine.view(os.fspath(study.path), self._name, study.experiment))


class Study:
    """The results in a database, from `cnrg.run` or `cnrg.open`.

    Each view is read afresh when asked for. In a notebook, a study shows its report.
    """

    results = _View("score")
    summary = _View("cell of the grid and metric: the mean over repeats, and its 95% interval")
    sources = _View("statistic of a source graph")
    significance = _View("test of a source's statistic against a model's samples")
    models = _View("label of the `model` column")
    options = _View("option of a model")
    rule_usage = _View("rule of a grammar")
    failures = _View("failed job")
    notes = _View("reason for an undefined value, or thing that a model could not do")
    timings = _View("finished job")

    def __init__(self, path: Path, experiment: str | None, given: Mapping[str, Given]) -> None:
        #: The database.
        self.path = pathlib.Path(path).absolute()
        #: The experiment that the views, the graphs and the report are of; None for all.
        self.experiment = experiment
        self._given = given

    def sql(self, query: str) -> DataFrame:
        """Runs a read-only query on the whole database."""
        return _frame(_engine.query(os.fspath(self.path), query))

    def graphs(self, *, simple: bool = True, library: str | None = None,
               **where: Any) -> Iterator[Any]:
        """Yields the samples whose grid columns match, as in `graphs(model="cnrg", mu=[3, 4])`.

        None matches what does not apply. A sample has the type that its dataset was given in, or
        else NetworkX's; `library` asks for "networkx", "igraph", "scipy", "pandas" or "cnrg". It
        carries its grid columns and ids as graph attributes. Parallel edges are merged unless
        `simple` is false.
        """
        chosen = None if library is None else library_named(library)
        conditions = [
            key + "=" + ",".join("null" if one is None else word(one) for one in (
                value if hasattr(value, "__iter__") and not isinstance(value, str) else [value]))
            for key, value in where.items()]
        stored = _engine.StoredGraphs(os.fspath(self.path), self.experiment, conditions)

        def load(place: int) -> Any:
            drawn, info = stored.load(place, bool(simple))
            if info["dataset"] in self._given:
                return self._given[info["dataset"]].alike(drawn, info, chosen)
            return (chosen or library_named("networkx")).make(from_engine(drawn, info), None)

        return map(load, range(len(stored)))

    def report(self, path: Path) -> None:
        """Writes the page of findings and figures, as `cnrg report` does."""
        _engine.write_file(os.fspath(path), _engine.report(os.fspath(self.path), self.experiment))

    def _repr_html_(self) -> str:
        # In a frame, the page's style leaves the notebook's alone. A link within a frame that has
        # no address would load the notebook itself, were it not for the base.
        page = _engine.report(os.fspath(self.path), self.experiment).decode(errors="replace")
        page = page.replace("<head>", '<head><base href="about:srcdoc">', 1)
        return (f'<iframe title="cnrg report" srcdoc="{html.escape(page)}" '
                'style="width: 100%; height: 720px; border: 0; background: white"></iframe>')

    def __repr__(self) -> str:
        return f"<cnrg.Study {self.experiment or 'of all experiments'} in {self.path}>"


def open_study(db: Path, experiment: str | None = None) -> Study:
    """Opens a database to read all its experiments, or the one that is named."""
    _engine.check_database(os.fspath(db), experiment)
    return Study(db, experiment, {})


def _entries(datasets: Any) -> list[Any]:
    """`datasets` as a list, where it may also map names to graphs or paths."""
    if isinstance(datasets, (list, tuple)):
        return list(datasets)
    if library_of(datasets) or not isinstance(datasets, Mapping) or (
            any(is_path(datasets.get(key)) for key in ("name", "path"))):
        return [datasets]
    return [{"name": name, **thing} if isinstance(thing, Mapping)
            else name if isinstance(thing, str) and thing == name
            else {"name": name, "path" if is_path(thing) else "graph": thing}
            for name, thing in datasets.items()]


class _SpecWriter:
    """Turns a mapping into a spec's text, and keeps the graphs that are in no file."""

    def __init__(self) -> None:
        self.given: dict[str, Given] = {}
        self._seen: dict[str, dict[str, Any]] = {}

    def block(self, block: Any) -> Any:
        if not isinstance(block, Mapping):
            return block
        block = dict(block)
        if "datasets" in block:
            block["datasets"] = list(map(self._dataset, _entries(block["datasets"])))
        if "grids" in block:
            grids = block["grids"]
            block["grids"] = list(map(self.block, grids if isinstance(grids, (list, tuple))
                                      else [grids]))
        return block

    def _dataset(self, entry: Any) -> Any:
        if library_of(entry) or isinstance(entry, Mapping) and "graph" in entry and (
                "name" not in entry):
            raise InputError('a graph needs a name, as in {"datasets": {"mine": graph}}')
        if not isinstance(entry, Mapping) or "graph" not in entry:
            return entry
        entry = dict(entry)
        name, taken = word(entry["name"]), take_out(entry, ("graph", *READING))
        earlier = self._seen.setdefault(name, taken)
        if earlier is taken:
            options = dict(taken)
            self.given[name] = Given(options.pop("graph"), name, options)
        elif earlier.keys() != taken.keys() or any(earlier[k] is not taken[k] for k in taken):
            raise InputError(f'two different datasets are called "{name}"')
        return {**entry, "name": name, "path": _engine.in_memory}


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, (range, set, frozenset)):
        return list(value) if isinstance(value, range) else sorted(value)
    raise TypeError(f"a spec cannot hold a {type(value).__name__}")


def _show(text: str) -> None:
    print(text, end="", file=sys.stderr, flush=True)


def run(spec: Mapping[str, Any] | Path, db: Path | None = None, *, jobs: int | None = None,
        data: Path | None = None, allow_commands: bool = False, retry_failed: bool = False,
        fail_fast: bool = False, progress: bool = True) -> Study:
    """Runs the jobs of a spec that its database lacks, as `cnrg run` does.

    `spec` is a path, or a mapping with a spec's keys. There `datasets` may map names to graphs, or
    to mappings such as `{"graph": g, "component": "all"}`. `db` defaults to results/NAME.db, and
    a mapping's `name` to the database's. Ctrl-C keeps all finished work, and the same call goes on.
    Jobs that fail give a warning, and are in `Study.failures`.
    """
    writer, text = _SpecWriter(), None
    if isinstance(spec, Mapping):
        block = writer.block(spec)
        if "name" not in map(str.lower, block):
            block = {"name": pathlib.Path(db or "study").stem, **block}
        text = json.dumps(block, indent=1, ensure_ascii=False, default=_plain) + "\n"
    redraws = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    try:
        path, name, failed, notes = _engine.run(
            "<spec>" if isinstance(spec, Mapping) else os.fspath(spec), text,
            {name: given.input for name, given in writer.given.items()},
            words({"db": db, "jobs": jobs, "data": data, "allow_commands": bool(allow_commands),
                   "retry_failed": bool(retry_failed), "fail_fast": bool(fail_fast),
                   "progress": "none" if not progress else "bar" if redraws else "lines"}), _show)
    except InputError as error:  # the lines are of a text that the user never saw
        raise InputError(re.sub(r"(?m)^<spec>(:\d+)?: ", "", str(error))) from None
    if failed > 0:
        notes.append(f"{failed:,} of the jobs failed; `failures` lists them, and retry_failed=True "
                     "tries them again")
    tell(notes)
    return Study(path, name, writer.given)
