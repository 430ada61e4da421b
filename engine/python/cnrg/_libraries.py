"""To and from NetworkX, igraph, SciPy and pandas. None is imported until it is needed."""
from __future__ import annotations

import importlib
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import chain, compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._engine import InputError
from ._graph import Graph, listed


@dataclass
class Reading:
    """What to take of a graph. What is None is taken if the graph has it."""

    directed: bool | None = None
    bipartite: bool | None = None
    weights: Any = None
    classes: Any = None
    columns: Any = None
    #: Of these two, what comes back has the same names.
    weight_name: str = "weight"
    class_name: str = "class"

    def __post_init__(self) -> None:
        if not isinstance(self.weights, (str, bool, type(None))):
            raise TypeError("weights must be the name of an attribute or column, or True or False")
        if isinstance(self.weights, str):
            self.weight_name = self.weights
        if isinstance(self.classes, str):
            self.class_name = self.classes


@dataclass
class Form:
    """How the user's graph was made, so that a result can be made alike."""

    #: Its class; for NetworkX, whether it is a multigraph.
    type: Any
    reading: Reading
    #: For a matrix, the shape in which the source's own nodes have their places.
    shape: tuple[int, int] | None = None
    ends: tuple[Any, Any] = ("source", "target")


def needed(module: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(f"this needs {module.split('.')[0]}, which is not installed") from error


def _attribute(choice: Any, name: str, owner: str, values: Callable[[str], Any]) -> Any:
    """The values of the attribute that an option asks for, or that is there to be taken."""
    if choice is False or not isinstance(choice, (str, bool, type(None))):
        return None
    found = values(name)
    gaps = list(map(type, found)).count(type(None))
    if gaps == len(found):
        if choice is None:
            return None
        raise InputError(f'no {owner} has the attribute "{name}"')
    if gaps > 0:
        option = {"weight": "weights", "class": "classes"}.get(name, "bipartite")
        remedy = f"; mend that, or say {option}=False" if choice is None else ""
        raise InputError(f'"{name}" is missing from {gaps:,} of {len(found):,} {owner}s{remedy}')
    return found


def _sides(values: Any, name: str) -> NDArray[Any] | None:
    if values is None:
        return None
    if not set(values) <= {0, 1}:
        raise InputError(f'the attribute "{name}" must be 0 or 1; or say bipartite=False')
    return np.array(values, np.int64)


def _has_parallel_edges(graph: Graph) -> bool:
    ends = graph.edges if graph.directed else np.sort(graph.edges, axis=1)
    return len(np.unique(ends[:, 0] * len(graph.nodes) + ends[:, 1])) < len(ends)


def _take_networkx(given: Any, reading: Reading) -> tuple[Graph, Form]:
    def of_nodes(name: str) -> list[Any]:
        return [value for _, value in given.nodes(data=name)]

    # Each loop over the edges is left to itertools, which is quicker than `given.edges` alone.
    place = {node: i for i, node in enumerate(given)}
    adjacency = dict(given.adjacency())
    lists = [adjacency[node] for node in given]
    tails = np.repeat(np.arange(len(lists)), np.fromiter(map(len, lists), np.int64))
    ends = chain.from_iterable(lists)
    if set(map(type, place)) == {int} and 0 <= min(place) and max(place) < 8 * len(place):
        by_number = np.zeros(max(place) + 1, np.int64)  # a dict would miss the cache at each end
        by_number[list(place)] = np.arange(len(place))
        heads = by_number[np.fromiter(ends, np.int64)]
    else:
        heads = np.fromiter(map(place.__getitem__, ends), np.int64)
    kept = (tails <= heads) | given.is_directed()
    edges = np.stack([tails[kept], heads[kept]], axis=1)
    data = list(compress(chain.from_iterable(one.values() for one in lists), kept.tolist()))
    if given.is_multigraph():
        edges = np.repeat(edges, np.fromiter(map(len, data), np.int64), axis=0)
        data = [attributes for bundle in data for attributes in bundle.values()]
    return Graph(
        list(given), edges, given.is_directed(),
        _attribute(reading.weights, reading.weight_name, "edge",
                   lambda name: [attributes.get(name) for attributes in data]),
        _attribute(reading.classes, reading.class_name, "node", of_nodes),
        _sides(_attribute(reading.bipartite, "bipartite", "node", of_nodes), "bipartite"),
    ), Form(given.is_multigraph(), reading)


def _make_networkx(graph: Graph, form: Form | None) -> Any:
    nx = needed("networkx")
    form = form or Form(False, Reading())
    if form.type or _has_parallel_edges(graph):
        made = nx.MultiDiGraph() if graph.directed else nx.MultiGraph()
    else:
        made = nx.DiGraph() if graph.directed else nx.Graph()
    made.graph.update(graph.info)
    nodes = listed(graph.nodes)
    made.add_nodes_from(nodes)
    for name, values in ((form.reading.class_name, graph.classes), ("bipartite", graph.sides)):
        if values is not None:
            nx.set_node_attributes(made, dict(zip(nodes, listed(values))), name)
    ends = [map(nodes.__getitem__, column.tolist()) for column in graph.edges.T]
    if graph.weights is None:
        made.add_edges_from(zip(*ends))
    else:
        made.add_weighted_edges_from(zip(*ends, listed(graph.weights)), form.reading.weight_name)
    return made


def _take_igraph(given: Any, reading: Reading) -> tuple[Graph, Form]:
    def of(items: Any) -> Callable[[str], Any]:
        return lambda name: items[name] if name in items.attributes() else []

    # "type" is a usual name for a class too.
    two_sided = reading.bipartite or set(map(type, of(given.vs)("type"))) == {bool}
    return Graph(
        of(given.vs)("name") or np.arange(given.vcount()),
        np.fromiter(chain.from_iterable(given.get_edgelist()), np.int64).reshape(-1, 2),
        given.is_directed(),
        _attribute(reading.weights, reading.weight_name, "edge", of(given.es)),
        _attribute(reading.classes, reading.class_name, "node", of(given.vs)),
        _sides(_attribute(reading.bipartite, "type", "node", of(given.vs)), "type")
        if two_sided else None,
    ), Form(type(given), reading)


def _make_igraph(graph: Graph, form: Form | None) -> Any:
    form = form or Form(needed("igraph").Graph, Reading())
    made = form.type(n=len(graph.nodes), edges=zip(*graph.edges.T.tolist()),
                     directed=graph.directed, graph_attrs=graph.info)
    nodes = listed(graph.nodes)
    if nodes != list(range(len(nodes))):
        made.vs["name"] = nodes
    if graph.classes is not None:
        made.vs[form.reading.class_name] = listed(graph.classes)
    if graph.sides is not None:
        made.vs["type"] = listed(graph.sides == 1)
    if graph.weights is not None:
        made.es[form.reading.weight_name] = listed(graph.weights)
    return made


def _take_scipy(given: Any, reading: Reading) -> tuple[Graph, Form]:
    if len(given.shape) != 2 or given.dtype.kind == "c" or isinstance(reading.weights, str):
        raise InputError("a matrix must have two dimensions, and its real entries are its weights")
    matrix = given.tocsr(copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    height, width = matrix.shape
    two_sided = bool(reading.bipartite) or height != width
    if two_sided and (reading.directed or reading.bipartite is False):
        raise InputError("a matrix that is not square is of an undirected bipartite graph")
    symmetric = not two_sided and (matrix != matrix.T).nnz == 0
    entries = matrix.tocoo()
    directed = not (two_sided or symmetric) or bool(reading.directed)
    kept = entries.row <= entries.col if symmetric and not directed else slice(None)
    edges = np.stack([entries.row[kept], entries.col[kept] + (height if two_sided else 0)], axis=1)
    weighted = (entries.data != 1).any() if reading.weights is None else reading.weights
    nodes: Any = np.arange(height)
    if two_sided:  # as a Matrix Market file names them
        nodes = [f"L{i + 1}" for i in range(height)] + [f"R{i + 1}" for i in range(width)]
    return Graph(nodes, edges, directed, entries.data[kept] if weighted else None,
                 sides=np.repeat([0, 1], matrix.shape) if two_sided else None,
                 ), Form(type(given), reading, matrix.shape)


def _make_scipy(graph: Graph, form: Form | None) -> Any:
    sparse = needed("scipy.sparse")
    count = len(graph.nodes)
    place, shape = np.arange(count), (count, count)
    two_sided = graph.sides is not None and not graph.directed
    if graph.sides is not None and two_sided:
        right = graph.sides == 1
        place = np.where(right, np.cumsum(right), np.cumsum(~right)) - 1
        shape = (count - int(right.sum()), int(right.sum()))
    if form is not None and form.shape is not None:
        shape = form.shape
        place = np.array([int(node[1:]) - 1 if isinstance(node, str) else node
                          for node in listed(graph.nodes)])
    edges = graph.edges
    values = np.ones(len(edges), np.int64) if graph.weights is None else graph.weights
    if graph.sides is not None and two_sided:
        edges = np.where(graph.sides[edges[:, :1]] == 1, edges[:, ::-1], edges)
    elif not graph.directed:
        edges, values = np.concatenate([edges, edges[:, ::-1]]), np.tile(values, 2)
    made = sparse.csr_array((values, (place[edges[:, 0]], place[edges[:, 1]])), shape)
    return made if form is None else form.type(made)


def _end_columns(frame: Any, chosen: Any) -> tuple[Any, Any]:
    names = list(frame.columns)
    if chosen is not None:
        chosen = chosen.split(",") if isinstance(chosen, str) else list(chosen)
        if len(chosen) == 2 and chosen[0] != chosen[1] and all(name in names for name in chosen):
            return chosen[0], chosen[1]
        raise InputError(f"columns must be two of {names}, not {chosen}")
    places = _engine.end_columns(list(map(str, names)))
    if places is None:
        raise InputError(f"the data frame has the columns {names}; "
                         "say which two are an edge's ends, with columns=[A, B]")
    return names[places[0]], names[places[1]]


def _take_pandas(given: Any, reading: Reading) -> tuple[Graph, Form]:
    pd = needed("pandas")
    ends = _end_columns(given, reading.columns)
    isolated = given.attrs.get("isolated", [])
    columns = [given[ends[0]], given[ends[1]]] + ([pd.Series(isolated)] if len(isolated) else [])
    places, nodes = pd.factorize(pd.concat(columns, ignore_index=True))
    if (places < 0).any():
        row = given.index[np.argmax(places < 0) % len(given)]
        raise InputError(f"the row {row!r} of the data frame lacks an end")
    nodes = np.asarray(nodes, None if nodes.dtype.kind in "iuf" else object)
    edges = places[:2 * len(given)].reshape(2, -1).T

    weights = None
    if not isinstance(reading.weights, str):  # Gephi's is "Weight"
        reading.weight_name = next((name for name in given if name not in ends
                                    and str(name).lower() == "weight"), "weight")
    if reading.weight_name in given and reading.weights is not False:
        weights = given[reading.weight_name].to_numpy()
    elif reading.weights is not None and reading.weights is not False:
        raise InputError(f'the data frame has no column "{reading.weight_name}"')
    sides = None
    if given.attrs.get("bipartite") if reading.bipartite is None else reading.bipartite:
        sides = np.zeros(len(nodes), np.int64)
        sides[edges[:, 1]] = 1
        for place in edges[sides[edges[:, 0]] == 1, 0][:1]:
            raise InputError(f"the node {listed(nodes)[place]!r} is on both sides")
    directed = bool(reading.directed or given.attrs.get("directed"))
    graph = Graph(nodes, edges, directed, weights, sides=sides)
    if reading.classes is None and "classes" in given.attrs:
        graph = with_classes(graph, given.attrs["classes"])
    return graph, Form(None, reading, ends=ends)


def _make_pandas(graph: Graph, form: Form | None) -> Any:
    pd = needed("pandas")
    form = form or Form(None, Reading())
    nodes = pd.Series(listed(graph.nodes)).to_numpy()
    edges = graph.edges
    if graph.sides is not None and not graph.directed:
        edges = np.where(graph.sides[edges[:, :1]] == 1, edges[:, ::-1], edges)
    made = pd.DataFrame({name: nodes[column] for name, column in zip(form.ends, edges.T)})
    if graph.weights is not None:
        made[form.reading.weight_name] = graph.weights
    lonely = np.bincount(edges.ravel(), minlength=len(nodes)) == 0
    made.attrs.update(graph.info, directed=graph.directed, isolated=nodes[lonely].tolist(),
                      bipartite=graph.sides is not None and not graph.directed)
    if graph.classes is not None:
        made.attrs["classes"] = dict(zip(listed(graph.nodes), graph.classes))
    return made


def _take_own(given: Graph, reading: Reading) -> tuple[Graph, Form]:
    return replace(given, weights=None if reading.weights is False else given.weights,
                   classes=None if reading.classes is False else given.classes,
                   sides=None if reading.bipartite is False else given.sides,
                   ), Form(None, reading)


def with_classes(graph: Graph, classes: Any) -> Graph:
    """`classes` maps each node to its class, or lists them in the nodes' order."""
    if hasattr(classes, "to_dict"):
        classes = classes.to_dict()
    if isinstance(classes, Mapping):
        classes = [classes.get(node) for node in listed(graph.nodes)]
    return replace(graph, classes=listed(classes))


@dataclass(frozen=True)
class Library:
    name: str
    #: The module and the function or class in it that tells its graphs.
    module: str
    owns: Callable[[Any, Any], bool]
    take: Callable[[Any, Reading], tuple[Graph, Form]]
    make: Callable[[Graph, Form | None], Any]


OWN = Library("cnrg", "cnrg", lambda _, thing: isinstance(thing, Graph), _take_own,
              lambda graph, _: graph)
LIBRARIES = [
    Library("networkx", "networkx", lambda nx, thing: isinstance(thing, nx.Graph),
            _take_networkx, _make_networkx),
    Library("igraph", "igraph", lambda ig, thing: isinstance(thing, ig.Graph),
            _take_igraph, _make_igraph),
    Library("scipy", "scipy.sparse", lambda sparse, thing: bool(sparse.issparse(thing)),
            _take_scipy, _make_scipy),
    Library("pandas", "pandas", lambda pd, thing: isinstance(thing, pd.DataFrame),
            _take_pandas, _make_pandas),
    OWN]


def library_of(thing: Any) -> Library | None:
    """Nothing can be of a library that has not been imported."""
    return next((library for library in LIBRARIES if sys.modules.get(library.module) is not None
                 and library.owns(sys.modules[library.module], thing)), None)


def library_named(name: str) -> Library:
    names = [library.name for library in LIBRARIES]
    return LIBRARIES[names.index(_engine.choose_name("library", name, names))]
