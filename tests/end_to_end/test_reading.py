"""Graph files as other programs save them."""
import bz2
import csv
import gzip
import io
import json
import lzma
import resource
import subprocess
import tarfile
import zipfile
from pathlib import Path

import graph_tool
import igraph
import networkx as nx
import pytest
import scipy.io

KARATE = nx.karate_club_graph()
TEXT = "".join(f"{u} {v}\n" for u, v in KARATE.edges).encode()


def size_of(cnrg, *words, **options):
    words = cnrg("info", *words, **options).stdout.split()
    return int(words[1]), int(words[3])


def grammar_of(cnrg, *words):
    cnrg("extract", *words, "-o", "grammar.json")
    return (cnrg.folder / "grammar.json").read_text()


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(members):
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w") as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return data.getvalue()


def test_the_public_samples_give_their_counts(cnrg, formats):
    rows = list(csv.reader((formats / "expected.tsv").read_text().splitlines(), delimiter="\t"))
    assert len(rows) > 1
    for name, *counts in rows[1:]:
        found = size_of(cnrg, formats / name, "--component", "all") + size_of(cnrg, formats / name)
        assert found == tuple(map(int, counts)), name


def as_json(convert):
    return lambda graph, path: Path(path).write_text(json.dumps(convert(graph), indent=1))


@pytest.mark.parametrize("write", [
    nx.write_gexf, as_json(nx.node_link_data), as_json(nx.cytoscape_data),
    nx.write_edgelist, nx.write_weighted_edgelist, nx.write_gml, nx.write_graphml, nx.write_pajek,
    lambda graph, path: scipy.io.mmwrite(open(path, "wb"), nx.to_scipy_sparse_array(graph)),
    lambda graph, path: scipy.io.mmwrite(open(path, "wb"), nx.to_numpy_array(graph)),
    *(lambda graph, path, kind=kind: igraph.Graph(list(graph.edges)).write(path, kind)
      for kind in ("edgelist", "gml", "graphml", "graphmlz", "pajek"))])
def test_what_other_libraries_write_is_known_by_its_content(cnrg, write):
    write(KARATE, str(cnrg.folder / "saved"))
    assert cnrg.json("info", "saved") == cnrg.json("info", "karate")


def test_names_are_read_as_other_libraries_escape_them(cnrg):
    names = ['say "hi"', 'a " b', "back\\", "Zoë", "x]", "a&b"]
    edges = list(zip(names, names[1:]))
    tool = graph_tool.Graph(directed=False)
    tool.vp.label = tool.add_edge_list(edges, hashed=True)
    tool.save(str(cnrg.folder / "tool.gml"))
    tool.save(str(cnrg.folder / "tool.graphml"))
    other = igraph.Graph.TupleList(edges)
    other.write_gml(str(cnrg.folder / "igraph.gml"))
    other.vs["id"] = names
    other.write_pajek(str(cnrg.folder / "igraph.net"))
    nx.write_gml(nx.Graph(edges), cnrg.folder / "nx.gml")
    nx.write_gexf(nx.Graph(edges), cnrg.folder / "nx.gexf")
    as_json(nx.node_link_data)(nx.Graph(edges), cnrg.folder / "nx.json")
    files = [file.name for file in cnrg.folder.iterdir()]
    cnrg.write("s.yaml", json.dumps({"datasets": [{"name": file, "path": file} for file in files],
                                     "repeats": 1, "models": []}))
    cnrg("run", "s.yaml", "--db", "s.db")
    for file in files:
        (key,), = cnrg.query("s.db", "SELECT source_id FROM datasets WHERE name = ?", file)
        cnrg("export", "s.db", "--graph", key, "-o", "out.graphml")
        read = nx.read_graphml(cnrg.folder / "out.graphml")
        assert nx.utils.edges_equal(read.edges, edges), file


def test_a_file_saved_another_way_gives_the_same_grammar(cnrg):
    rows = [(f"Zoë {u}", f"Zoë {v}") for u, v in KARATE.edges]
    expected = grammar_of(cnrg, cnrg.write("a.csv", "".join(f"{u},{v}\n" for u, v in rows)))
    sheet = "Club;;;\r\n;;;\r\nWeight;Target;Source;\r\n" + "".join(
        f'0,5;"{u}";{v};\r\n' for u, v in reversed(rows))
    for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
        assert grammar_of(cnrg, cnrg.write("b.csv", sheet.encode(encoding))) == expected


PACKED = {
    "g.txt.gz": gzip.compress(TEXT),
    "two-members.gz": gzip.compress(TEXT[:99]) + gzip.compress(TEXT[99:]),
    "g.bz2": bz2.compress(TEXT),
    "two-streams.bz2": bz2.compress(TEXT[:99]) + bz2.compress(TEXT[99:]),
    "g.xz": lzma.compress(TEXT),
    "g.zip": zipped({"README.txt": b"a b", "d/g.txt": TEXT, "__MACOSX/d/._g.txt": b"\0"}),
    "g.tgz": gzip.compress(tarred({"g.txt": TEXT})),
    "netzschleuder.zip": zipped({"edges.csv": b"# source, target\n" + TEXT.replace(b" ", b","),
                                 "nodes.csv": b"# index, name\n0,a\n", "gprops.csv": b"a,b\n"}),
    "konect.tar.bz2": bz2.compress(tarred({"k/meta.k": b"a b", "k/out.k": TEXT, "k/x": b"a b"})),
}


@pytest.mark.parametrize("name", PACKED)
def test_a_packed_file_is_read_whole_or_refused(cnrg, name):
    packed = PACKED[name]
    assert size_of(cnrg, cnrg.write(name, packed)) == (34, 78)
    with open(cnrg.folder / name) as stream:
        assert size_of(cnrg, "-", stdin=stream) == (34, 78)
    for size in (len(packed) // 3, len(packed) - 30, len(packed) - 1):
        assert "cut short" in cnrg("info", cnrg.write(name, packed[:size]), status=2).stderr


def test_zstd_may_start_with_a_skippable_frame(cnrg):
    packed = subprocess.check_output(["pzstd", "-c"], input=TEXT)
    assert packed[1:4] == b"\x2a\x4d\x18"
    assert size_of(cnrg, cnrg.write("g.zst", packed)) == (34, 78)


def test_a_list_of_nodes_in_the_archive_adds_the_isolated_ones(cnrg):
    nodes = '# index, name, _pos\n0,a,"array([1, 2])"\n1,b,\n2,c,\n3,d,\n'
    cnrg.write("g.zip", zipped({"edges.csv": "# source, target\n0,1\n1,3\n", "nodes.csv": nodes}))
    assert size_of(cnrg, "g.zip", "--component", "all") == (4, 2)


def test_a_changed_byte_in_a_packed_file_is_noticed(cnrg):
    stored = io.BytesIO()
    with zipfile.ZipFile(stored, "w") as archive:
        archive.writestr("g.txt", TEXT)
    for packed in (gzip.compress(TEXT, compresslevel=0), stored.getvalue()):
        changed = cnrg.write("g", packed.replace(b"32 33", b"32 34"))
        assert "damaged" in cnrg("info", changed, status=2).stderr


def test_an_archive_must_show_which_member_is_the_graph(cnrg):
    for members, message in (({"a.txt": TEXT, "b.txt": TEXT}, '"a.txt" or "b.txt"'),
                             ({"[Content_Types].xml": b""}, "save it as CSV")):
        assert message in cnrg("info", cnrg.write("g.zip", zipped(members)), status=2).stderr


def test_flags_and_spec_keys_override_the_guess(cnrg):
    cnrg.write("g.gml", "1;2;3\n9;a;b\n9;b;c\n9;c;d\n")
    cnrg("info", "g.gml", status=2)
    flags = ["--format", "semicolon", "--header", "true", "--columns", "2,3"]
    assert size_of(cnrg, "g.gml", *flags, "--component", "all") == (4, 3)
    other = [word.replace("--", "--other-") for word in flags]
    assert cnrg.json("compare", "g.gml", "g.gml", *flags, *other)["lambda"] == 0
    cnrg.write("s.yaml", "repeats: 1\nmodels: []\ndatasets:\n"
               "  {path: g.gml, format: semicolon, header: true, columns: [2, 3], component: all}")
    cnrg("run", "s.yaml", "--db", "s.db")
    (key,), = cnrg.query("s.db", "SELECT DISTINCT grammar_id FROM results")
    cnrg("export", "s.db", "--grammar", key, "-o", "run.json")
    expected = grammar_of(cnrg, "g.gml", *flags, "--component", "all")
    assert (cnrg.folder / "run.json").read_text() == expected
    assert "true or false" in cnrg("info", "g.gml", "--header", "ture", status=2).stderr


def test_notes_go_to_standard_error_once(cnrg):
    done = cnrg("info", "-", input="from,to,w\n1,2,5\n2,1,5\n1,2,5\n2,3,5\n")
    assert done.stderr.count("weights") == done.stderr.count("directions") == 1
    assert "2 repeats merged" in done.stderr
    assert "no edges" in cnrg("info", "-", input="0 0\n", status=2).stderr


def little_memory():
    resource.setrlimit(resource.RLIMIT_DATA, (400 << 20, 400 << 20))


def test_huge_claims_need_little_memory(cnrg):
    options = {"preexec_fn": little_memory}
    ids = cnrg.write("ids.txt", "5 70\n70 9000000000000\n")
    assert size_of(cnrg, ids, "--jobs", 1, **options) == (3, 2)
    for command, name, content, message in (
            ("info", "g.graph", f"{10**12} 1\n", "node count must be"),
            ("info", "g.net", f"*Vertices {10**12}\n", "vertex count must be"),
            ("info", "g.gz", gzip.compress(b"1 2\n" * 2**18) * 200, "more than the limit"),
            ("info", "line.gz", gzip.compress(b"1" * 2**20) * 100, "line is longer than the limit"),
            ("plan", "s.yaml", "datasets: karate\nrepeats: 1000000000\n", "s.yaml:2: repeats"),
            ("plan", "deep.yaml", "[" * 2**20, "nested more than 32 deep"),
            ("plan", "long.yaml", "#\n" * 2**20, "the limit of 1 MiB")):
        done = cnrg(command, cnrg.write(name, content), status=2, **options)
        assert message in done.stderr
