"""Makes new graphs like your own, at any size, and judges them beside rival models.

    big = cnrg.generate(graph, model="cnrg_fresh", scale=4)
    cnrg.compare(graph, big, metrics=["gcd", "paths"], scale=4)
    study = cnrg.run({"datasets": {"mine": graph}, "mu": [3, 4]}, db="study.db")

This is the engine of the `cnrg` command: the same names, defaults and seeds give the same results.
"""
from ._engine import InputError
from ._engine import version as _version
from ._graph import Graph
from ._methods import Grammar, compare, generate, learn
from ._notes import Note
from ._study import Study, run
from ._study import open_study as open

__all__ = ["Grammar", "Graph", "InputError", "Note", "Study", "compare", "generate", "learn",
           "open", "run"]
__version__ = _version()
