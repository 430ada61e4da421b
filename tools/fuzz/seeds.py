"""Fills a fuzz target's corpus with valid inputs, most of them written by build/cnrg.

    seeds.py TARGET FOLDER
"""
import bz2
import gzip
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EDGES = "a b\nb c\nc a\nc d\nd e\ne f\nf d\nf g\n"
SPEC = """\
name: all
seed: 3
datasets: [karate, &mine {name: m, path: m.csv, format: csv, header: no, columns: [1, b]}]
mu: [2..4, 6-7]
oversize: [split, root]
models:
  - {name: cnrg, label: tight, size_tolerance: 1%}
  - {label: own, command: [gen, "{output}"]}
exclude: [{dataset: m, mu: 3, model: tight}]
limits: {job_time: 1h30m, memory: 8GiB}
grids:
  - {datasets: {<<: *mine, name: 'n', component: all}, repeats: 2, samples: 2}
  - metrics: gcd
"""


def cnrg(folder: Path, *words: str) -> None:
    subprocess.run([ROOT / "build" / "cnrg", *words], cwd=folder, check=True, capture_output=True)


def grammar_seeds(folder: Path) -> list[bytes]:
    (folder / "g.txt").write_text(EDGES)
    for mu in "234":
        cnrg(folder, "extract", "g.txt", "--mu", mu, "-o", f"{mu}.json")
    return [file.read_bytes() for file in folder.glob("*.json")]


def blob_seeds(folder: Path) -> list[bytes]:
    (folder / "g.txt").write_text(EDGES)
    (folder / "s.yaml").write_text(
        "{datasets: [g.txt, lesmis], repeats: 1, models: [cnrg, erdos_renyi]}")
    cnrg(folder, "run", "s.yaml", "--db", "s.db")
    rows = sqlite3.connect(folder / "s.db").execute("SELECT * FROM blobs")
    # The target appends the checksum itself.
    return [row[-1][:-8] for row in rows]


def spec_seeds(_: Path) -> list[bytes]:
    shipped = [file.read_bytes() for file in (ROOT / "experiments").glob("*.yaml")]
    shipped = [text.replace(b"/", b"_") for text in shipped]  # the target skips paths
    return [*shipped, SPEC.encode(), SPEC.encode("utf-16"), b'{"datasets": ["karate"], "mu": 3}']


def graph_seeds(folder: Path) -> list[bytes]:
    grammar_seeds(folder)
    for extension in ("txt", "gml", "graphml", "mtx"):
        cnrg(folder, "generate", "4.json", "-o", f"out.{extension}")
    for kind in ("zip", "gztar"):
        shutil.make_archive(str(folder / "out"), kind, folder, "g.txt")
    files = [file.read_bytes() for file in folder.glob("out.*")] + [
        gzip.compress(EDGES.encode()), bz2.compress(EDGES.encode()), EDGES.encode("utf-16"),
        b'Title\nw;Source;Target;\n0,5;"a ""b""";Jos\xe9;\n',
        b"% bip unweighted\n% 2 2 2\n1 1\n2 1\n",
        b"# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n1\t2\n2.0\t3\n",
        b"# t,user_a,user_b\n0,1,2\n0,1,3\n20,2,3\n40,3,4\n",
        b'"V1" "V2"\n"1" 1 2\n"2" 1 3\n', b"0 0 1 2 3\n1 2 2 3 4\n", b"#a,b\nb,c\nc,#d\n",
        b"a,a,0\na,b,1\na,c,0\nb,a,1\nb,b,0\nb,c,1\nc,a,0\nc,b,1\nc,c,0\n",
        b'%%MatrixMarket matrix coordinate real symmetric\n%3 3 2\n2 1 1D0\n3 1 0\n',
        b'*Vertices\n7 "a\\"b"\n0 c\n*Links\n1: 7 0\n*Arcslist\n7 -0\n',
        b'<gexf><graph><nodes><node id="0" label="a"/><node id=" 1"/></nodes>'
        b'<edges><edge source="0" target="1" weight="2"/></edges></graph></gexf>',
        b'{"directed": true, "nodes": [{"id": "a", "x": NaN}, {"id": [1, 2.0]}],'
        b' "links": [{"source": 0, "target": 1}]}',
        b'{"elements": [{"data": {"id": "a", "name": "\\u00e9"}}, {"data": {"id": "b"}},'
        b' {"group": "edges", "data": {"source": "a", "target": "b"}}]}',
        b"3 2 11 1\n1 2 1\n1 1 1 3 1\n1 2 1\n",
        b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
        b'*Vertices 2\n1 "a"\n*Arcs\n1 2 1\n*Edgeslist\n1 2 2\n*Matrix\n0 1\n1 0\n']
    # The first byte chooses the options. SIF has no mark, so it is tried under every format.
    sif = [bytes([byte]) + b"a pp b c\nd\nb pd e\n" for byte in range(1, 16)]
    return [b"\0" + file for file in files] + sif


def main() -> None:
    seeds = {"graph": graph_seeds, "spec": spec_seeds, "grammar": grammar_seeds, "blob": blob_seeds}
    with tempfile.TemporaryDirectory() as folder:
        for number, seed in enumerate(seeds[sys.argv[1]](Path(folder))):
            (Path(sys.argv[2]) / f"seed-{number}").write_bytes(seed)


if __name__ == "__main__":
    main()
