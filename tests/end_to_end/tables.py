"""Invents tables of edges, of the kinds that people have. Each kind knows its two end columns."""
import random

import networkx as nx

TOY = [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)]


def edges_of(rng, size):
    """About `size` edges on the nodes from 0, as one program or another would list them."""
    if size <= len(TOY):
        return TOY
    n, seed = max(8, size // rng.choice([2, 3, 6])), rng.randrange(2**30)
    graph = rng.choice([lambda: nx.gnm_random_graph(n, size, seed),
                        lambda: nx.barabasi_albert_graph(n, max(2, size // n), seed),
                        lambda: nx.watts_strogatz_graph(n, 4, 0.2, seed)])()
    edges = list(graph.edges)
    if size > 50 and rng.random() < 0.5:
        edges = [tuple(rng.sample(edge, 2)) for edge in rng.sample(edges, len(edges))]
    return edges


def word(number, stem=""):
    return stem + "".join("bcdfghjklm"[int(digit)] + "a" for digit in str(number))


def naming(rng):
    """From a node's number to its label."""
    first = rng.choice([0, 1, 1, 101, 1501])
    return rng.choice([lambda v: v + first] * 3 + [word, lambda v: (v + 3) * 7919 % 100003])


class Table:
    """Draws the columns of one table."""

    def __init__(self, seed, size):
        self.rng = rng = random.Random(seed)
        name = naming(rng)
        self.plain = edges_of(rng, size)
        self.m = len(self.plain)
        self.u, self.v = ([name(edge[end]) for edge in self.plain] for end in (0, 1))

    def each(self, value):
        return [value(row) for row in range(self.m)]

    def small(self, most=5):
        return self.each(lambda _: self.rng.randint(1, most))

    def weight(self):
        rng = self.rng
        return self.each(rng.choice([
            lambda _: rng.randint(1, 5), lambda _: rng.randint(1, 10), lambda _: 1,
            lambda _: round(rng.random(), 3), lambda _: int(rng.paretovariate(1.2)),
            lambda _: rng.randint(1, 100), lambda row: row % 3 + 1, lambda row: row + 1,
            lambda row: sum(self.plain[row]), lambda row: sum(self.plain[row]) % 5 + 1,
            lambda row: row * 3 % 5 + 1, lambda row: self.m - row]))

    def row(self):
        first = self.rng.choice([0, 1, 900])
        return self.each(lambda row: row + first)

    def time(self):
        ticks = sorted(self.rng.randrange(self.m) for _ in range(self.m))
        spell = self.rng.choice([
            lambda t: 31220 + 20 * t, lambda t: 300 * t, lambda t: 1_400_000_000 + 37 * t,
            lambda t: f"2020-{t // 28 % 12 + 1:02}-{t % 28 + 1:02}", lambda t: t + 0.25])
        return [spell(tick) for tick in ticks]

    def layer(self):
        count = self.rng.choice([2, 3]) if self.m > 7 else 2
        return self.each(lambda row: 1 + row * count // self.m)

    def tags(self, stem, count=3):
        return self.each(lambda _: word(self.rng.randrange(count), stem))

    def of_ends(self, value):
        return ([value(edge[end]) for edge in self.plain] for end in (0, 1))

    def sides(self):
        """Users and items, with no pair twice."""
        rng = self.rng
        users, items = (max(4, int(self.m ** rng.uniform(0.6, 0.8))) for _ in range(2))
        cells = rng.sample(range(users * items), self.m)
        if rng.random() < 0.7:
            cells.sort()
        user, item = rng.choice([(1, 1), (1, 1), (0, 0), (1, 101), (101, 1), (1001, 5001)])
        if rng.random() < 0.25:
            return [f"u{c // items}" for c in cells], [f"i{c % items}" for c in cells]
        return [user + c // items for c in cells], [item + c % items for c in cells]

    def rated(self):
        """Each user rates a few items, as someone would make them up with a formula."""
        each, items = self.rng.randint(2, 4), self.rng.choice([5, 7, 12, 30])
        a, b, first = self.rng.randint(1, 4), self.rng.randint(1, 4), self.rng.choice([1, 101])
        users = self.each(lambda row: 1 + row // each)
        chosen = self.each(lambda row: first + (a * users[row] + row % each) % items)
        return [users, chosen, self.each(lambda row: 1 + (users[row] + b * chosen[row]) % 5)]

    def star(self):
        hub = self.rng.choice([0, 1])
        ends = [[hub] * self.m, self.each(lambda row: hub + 1 + row)]
        return ends if self.rng.random() < 0.6 else ends[::-1]

    def tree(self):
        ends = [self.each(lambda row: row + 1), self.each(lambda row: self.rng.randint(0, row))]
        return ends if self.rng.random() < 0.5 else ends[::-1]

    def period(self):
        start = self.each(lambda _: self.rng.randint(1990, 2010))
        return start, [year + self.rng.randint(0, 6) for year in start]

    def repeated(self):
        """The same edges at many times."""
        picks = self.rng.choices(range(self.m), k=self.m)
        return [self.u[i] for i in picks], [self.v[i] for i in picks]

    def routes(self):
        line = self.layer()
        (a, b), (i, j) = self.of_ends(lambda v: word(v).upper()), self.of_ends(lambda v: 3 * v + 11)
        return [[f"Q{k}" for k in line], [410 * k for k in line], a, i, b, j,
                self.each(lambda _: 0), self.tags("J")]


# Each kind gives a header, which may be empty, and the columns.
ORDINARY = {
    "u v weight": lambda t: ("", [t.u, t.v, t.weight()]),
    "u v time": lambda t: ("", [*t.repeated(), t.time()]),
    "u v step": lambda t: ("", [*t.repeated(), sorted(t.small(t.m // 2))]),
    "u v weight time": lambda t: ("", [t.u, t.v, t.weight(), t.time()]),
    "u v weight weight": lambda t: ("", [t.u, t.v, t.small(), t.small()]),
    "u v layer": lambda t: ("", [t.u, t.v, t.layer()]),
    "u v from until": lambda t: ("", [t.u, t.v, *t.period()]),
    "u v kind": lambda t: ("", [t.u, t.v, t.tags("k")]),
    "u v class class": lambda t: ("", [t.u, t.v, *t.of_ends(lambda v: word(v % 4, "c"))]),
    "u v name name": lambda t: ("", [t.u, t.v, *t.of_ends(lambda v: word(v, "n"))]),
    "signed": lambda t: ("", [t.u, t.v, t.each(lambda _: t.rng.choice([1, 1, -1]))]),
    "trust": lambda t: ("", [t.u, t.v, t.each(lambda _: t.rng.randint(-10, 10) or 1), t.time()]),
    "star": lambda t: ("", [*t.star(), t.weight()]),
    "star with times": lambda t: ("", [*t.star(), t.weight(), t.time()]),
    "tree": lambda t: ("", [*t.tree(), t.weight()]),
    "path": lambda t: ("", [t.each(lambda i: i), t.each(lambda i: i + 1), t.weight()]),
    "ring": lambda t: ("", [t.each(lambda i: i), t.each(lambda i: (i + 1) % t.m), t.weight()]),
    "ratings": lambda t: ("", [*t.sides(), t.small()]),
    "ratings with times": lambda t: ("", [*t.sides(), t.small(), t.time()]),
    "ratings by formula": lambda t: ("", t.rated()),
    "plays": lambda t: ("", [*t.sides(), t.weight()]),
    "two ratings": lambda t: ("", [*t.sides(), t.small(), t.small()]),
    "memberships": lambda t: ("", [*t.sides(), *t.period()]),
    "named ratings": lambda t: ("userId movieId rating timestamp",
                                [*t.sides(), t.small(), t.time()]),
    "named stars": lambda t: ("user item stars", [*t.sides(), t.small()]),
    "named": lambda t: ("source target weight", [t.u, t.v, t.weight()]),
    "named sides": lambda t: ("source target kind", [*t.sides(), t.tags("k", 2)]),
    "twins": lambda t: ("protein1 protein2 coexpression", [t.u, t.v, t.weight()]),
    "commented": lambda t: ("# u v w", [t.u, t.v, t.weight()]),
    "remark": lambda t: ("# time ordered edges", [t.u, t.v, t.weight()]),
}

# These give the places of the ends too.
MISPLACED = {
    "row u v": lambda t: ("", [t.row(), t.u, t.v], 1, 2),
    "row u v weight": lambda t: ("", [t.row(), t.u, t.v, t.weight()], 1, 2),
    "record u v": lambda t: ("", [t.each(lambda row: f"EBI-{row}"), t.u, t.v], 1, 2),
    "time u v": lambda t: ("", [t.time(), t.u, t.v], 1, 2),
    "step u v": lambda t: ("", [sorted(t.small(t.m // 2)), t.u, t.v], 1, 2),
    "step u v again": lambda t: ("", [t.each(lambda row: row // 2), *t.repeated()], 1, 2),
    "contacts": lambda t: ("", [t.time(), t.u, t.v, *t.of_ends(lambda v: f"{v % 3}A")], 1, 2),
    "layer u v": lambda t: ("", [t.layer(), t.u, t.v], 1, 2),
    "layer u v weight": lambda t: ("", [t.layer(), t.u, t.v, t.weight()], 1, 2),
    "u layer v layer": lambda t: ("", [t.u, (k := t.layer()), t.v, k, t.each(lambda _: 1)], 0, 2),
    "row time u v": lambda t: ("", [t.row(), t.time(), t.u, t.v], 2, 3),
    "time layer u v": lambda t: ("", [t.time(), t.layer(), t.u, t.v], 2, 3),
    "year u v": lambda t: ("", [[2000 + k for k in t.layer()], t.u, t.v], 1, 2),
    "database u v": lambda t: ("", [t.tags("db", 2), t.u, t.v], 1, 2),
    "u relation v": lambda t: ("", [t.u, t.tags("r", 2), t.v], 0, 2),
    "u time v": lambda t: ("", [t.u, t.time(), t.v], 0, 2),
    "weight u v": lambda t: ("", [t.each(lambda _: round(t.rng.random(), 3)), t.u, t.v], 1, 2),
    "routes": lambda t: ("", t.routes(), 2, 4),
    "provenance": lambda t: ("tf target source", [t.u, t.v, t.tags("db", 2)], 0, 1),
    "provenance first": lambda t: ("source regulator target", [t.tags("db", 2), t.u, t.v], 1, 2),
    "provenance of sides": lambda t: ("drug target source", [*t.sides(), t.tags("db", 2)], 0, 1),
    "twins": lambda t: ("key gene_a gene_b", [t.row(), t.u, t.v], 1, 2),
    "matches": lambda t: ("season round home away", [t.layer(), t.small(), t.u, t.v], 2, 3),
    "commented": lambda t: ("# when i j rssi", [t.layer(), t.u, t.v, t.small()], 1, 2),
    "commented sides": lambda t: ("# timestamp user item", [t.time(), *t.sides()], 1, 2),
    "row names": lambda t: ("V1 V2", [t.each(lambda row: row + 1), t.u, t.v], 1, 2),
    "named row names": lambda t: ("from to weight", [t.row(), t.u, t.v, t.weight()], 1, 2),
}


def invent(kind, seed, size):
    """The table's text, its two end columns from 0, and its edges as pairs of labels."""
    table = Table(seed, size)
    header, columns, *ends = kind(table)
    ends = ends or [0, 1]
    separator = table.rng.choice(" \t,")
    names = header.removeprefix("# ").replace(" ", separator)
    lines = ["# " * header.startswith("#") + names] if header else []
    rows = [[str(cell) for cell in row] for row in zip(*columns)]
    text = "".join(line + "\n" for line in lines + [separator.join(row) for row in rows])
    return text, ends, [(row[ends[0]], row[ends[1]]) for row in rows]
