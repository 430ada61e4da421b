"""An installed cnrg, away from the checkout: the program, the library and the Debian package."""
import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml
from conftest import PROGRAM, ROOT

BUILD = Path(PROGRAM).parent
VERSION = re.search(r"project\(cnrg VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
BOW_TIE = [(10, 2), (10, 3), (2, 3), (3, -4), (3, 5), (-4, 5), (5, 5), (2, 10)]

# What the example leaves out.
LIBRARY_USER = """
#include <cnrg/cnrg.hpp>
#include <iostream>
using namespace cnrg::v1;
int main() {
  const Graph tie = Graph::from_edges({%s});
  std::cout << version() << ' ' << tie.labels()[tie.edges()[3].second] << '\\n';
  learn(tie, {"louvain", "local_mdl", 2, "root", "all", 7, 3}).save("tie.json");
  const Grammar grammar = Grammar::load("g.json");
  generate(grammar, {"cnrg", {{"size_tolerance", 0.5}}, 9, 2}).write("loose.txt");
  const Graph source = Graph::read("graph.txt");
  GenerateOptions guided{"cnrg_guided", {{"max_overlap", 0.7}}, 1, 1, source};
  const Scores scores = compare(source, generate(grammar, guided),
                                {{"edge_overlap", "deltacon_fast"}, "largest", 5});
  std::cout.precision(17);
  std::cout << *scores.at("edge_overlap") << ' ' << *scores.at("deltacon_fast") << '\\n';
  const Graph arcs = Graph::from_edges({{1, 2}, {3, 2}, {2, 3}},
                                       {true, true, {{1, "x"}, {2, "y"}, {3, "x"}}, {0.5, 2, 4}});
  generate(learn(arcs), {"cnrg_guided"}).write("arcs.graphml");
  const Graph again = Graph::read("arcs.graphml", {true, true, "class", "weight"});
  std::cout << again.is_directed() << again.sides()[1] << again.classes()[1] << again.weights()[0]
            << ' ' << *compare(arcs, again, {{"reciprocity"}}).at("arcs") << '\\n';
  const auto fails = [](auto action) {
    try { action(); } catch (const std::runtime_error& error) { std::cout << error.what(); }
    std::cout << '\\n';
  };
  fails([&] { learn(tie, {"liden"}); });
  fails([&] { learn(tie, {"leiden", "random", 1}); });
  fails([&] { learn(Graph::from_edges({{1, 1}})); });
  fails([&] { generate(grammar, {"cnrg", {{"size_tolerance", -1}}}); });
  fails([&] { Grammar::load("missing.json"); });
  fails([&] { guided.source = tie; generate(grammar, guided); });
  fails([&] { guided.source.reset(); generate(grammar, guided); });
  fails([&] { Graph::from_edges({{1, 2}}, {false, false, {}, {1, 2}}); });
}
""" % ", ".join("{%d, %d}" % edge for edge in BOW_TIE)


def call(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Moved after it is installed, so that no path can have been built in."""
    folder = tmp_path_factory.mktemp("install")
    call("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "prefix")


def test_the_installed_program_takes_a_users_graph_to_a_report(prefix, tmp_path):
    def cnrg(*words):
        return call("cnrg", *words, cwd=tmp_path, env={"PATH": f"{prefix}/bin", "HOME": tmp_path})

    assert cnrg("--version") == f"cnrg {VERSION}\n"
    (tmp_path / "mine.txt").write_text("".join(f"{u} {v}\n" for u, v in BOW_TIE))
    cnrg("init", "mine.txt", "karate")
    assert "0 failed" in cnrg("run", "study.yaml")
    rows = json.loads(cnrg("sql", "results/study.db", "generators", "--format", "json"))
    assert {row["dataset"] for row in rows} == {"mine", "karate"}
    cnrg("report", "results/study.db")
    assert "GCD by model" in (tmp_path / "results/study.html").read_text()
    cnrg("plan", prefix / "share/cnrg/experiments/quickstart.yaml")


def test_only_the_facade_is_installed_and_exported(prefix):
    assert [path.name for path in (prefix / "include").rglob("*.*")] == ["cnrg.hpp"]
    [library] = prefix.rglob("libcnrg.so")
    symbols = call("nm", "--dynamic", "--defined-only", "--demangle", library).splitlines()
    assert symbols and all(line.split(" ", 2)[2].startswith("cnrg::v1::") for line in symbols)


def test_the_example_builds_against_the_library_and_agrees_with_the_commands(prefix, cnrg):
    def same(a, b):
        return (cnrg.folder / a).read_bytes() == (cnrg.folder / b).read_bytes()

    source = shutil.copytree(prefix / "share/cnrg/examples/library", cnrg.folder / "example")
    (source / "user.cpp").write_text(LIBRARY_USER)
    with open(source / "CMakeLists.txt", "a") as lists:
        lists.write("add_executable(user user.cpp)\ntarget_link_libraries(user cnrg::cnrg)\n")
    call("cmake", "-S", source, "-B", source / "build", "-GNinja", f"-DCMAKE_PREFIX_PATH={prefix}")
    call("cmake", "--build", source / "build")
    shutil.copy(ROOT / "configs/graphs/lesmis.txt", cnrg.folder / "graph.txt")

    printed = call(source / "build/learn", "graph.txt", "learned.json", "made.txt", cwd=cnrg.folder)
    expected = cnrg.json("extract", "graph.txt", "--mu", 6, "-o", "g.json")
    cnrg("generate", "g.json", "-o", "sample.txt")
    expected |= cnrg.json("compare", "graph.txt", "sample.txt")
    assert same("learned.json", "g.json") and same("made.txt", "sample.txt")
    assert {name: float(value) for name, value in map(str.split, printed.splitlines())} == (
        pytest.approx({name: x for name, x in expected.items() if "seconds" not in name}, rel=1e-5))

    facts, scores, kept, *errors = call(source / "build/user", cwd=cnrg.folder).splitlines()
    assert facts == f"{VERSION} -4" and kept == "11y0.5 3"
    cnrg("extract", cnrg.write("tie.txt", "".join(f"{u} {v}\n" for u, v in BOW_TIE)), *"""
         --clusterer louvain --policy local_mdl --mu 2 --oversize root --component all --seed 7
         --repeat 3 -o t.json""".split())
    cnrg("generate", "g.json", "--size-tolerance", 0.5, "--seed", 9, "--count", 2, "-o", "l.txt")
    assert same("tie.json", "t.json") and same("loose.txt", "l-2.txt")
    cnrg("generate", "g.json", "--model", "cnrg_guided", "--max-overlap", 0.7,
         "--source", "graph.txt", "-o", "guided.txt")
    expected = cnrg.json("compare", "graph.txt", "guided.txt", "--seed", 5,
                         "--metrics", "edge_overlap,deltacon_fast")
    assert list(map(float, scores.split())) == [expected["edge_overlap"], expected["deltacon_fast"]]
    causes = ['did you mean "leiden"', "mu must be", "no edges", "size_tolerance", "missing.json",
              "is not the graph", "needs `source`", "1 edge but 2 weights"]
    for error, cause in zip(errors, causes, strict=True):
        assert cause in error


def test_the_debian_package_depends_on_every_library_that_it_loads(tmp_path):
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    [package] = tmp_path.glob(f"cnrg_{VERSION}_*.deb")
    depends = set(re.findall(r"(?:^|[,|] )([^ ,\n]+)", call("dpkg-deb", "-f", package, "Depends")))
    call("dpkg-deb", "--extract", package, tmp_path / "root")
    program = tmp_path / "root/usr/bin/cnrg"
    [library] = (tmp_path / "root").rglob("libcnrg.so")
    needed = set(re.findall(r"NEEDED.*\[(.*)\]", call("readelf", "--dynamic", program, library)))
    assert any(name.startswith("libsqlite3") for name in needed)
    files = call("dpkg", "--listfiles", *[name for name in depends if subprocess.run(
        ["dpkg", "--status", name], capture_output=True).returncode == 0])
    needed -= {path.name for path in library.parent.glob("cnrg/*")}
    assert needed <= {Path(path).name for path in files.splitlines()}
    assert not [name for name in depends if re.search("-dev|igraph|gtest|cnrg", name)]
    assert call(program, "--version") == f"cnrg {VERSION}\n"

    notice = (tmp_path / "root/usr/share/doc/cnrg/NOTICE").read_text()
    loaded = call("ldd", "-r", program, library)
    assert "not found" not in loaded and "undefined" not in loaded
    names = set(re.findall(r"(\S+?)(?:-\d\.\d)?\.so\S* => /(?!.*/cnrg/)", loaded))
    assert "libc" in names and "libcliquer" not in names and names <= set(notice.split())


def test_the_citation_names_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == VERSION


@pytest.mark.parametrize("line, offered", [
    ("re", "report"),
    ("help su", "summary submit"),
    ("summary x.db --f", "--format"),
    ("summary x.db --format ''", "table csv json markdown latex"),
    ("summary x.db --format = la", "latex"),
    ("extract g.txt --clusterer l", "leiden louvain"),
    ("compare a b --metrics gcd,lambda_f", "gcd,lambda_full"),
    ("sql x.db sh", "shared.sql shared-rules"),
    ("run stu", ""),  # bash then offers files by itself
])
def test_bash_completes(prefix, tmp_path, line, offered):
    (tmp_path / "shared.sql").touch()
    script = f"""source "$1"; COMP_WORDS=(cnrg {line}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
                 _cnrg; echo "${{COMPREPLY[*]}}" """
    installed = prefix / "share/bash-completion/completions/cnrg"
    assert call("bash", "-c", script, "-", installed, cwd=tmp_path) == offered + "\n"


def test_the_examples_in_the_help_run(cnrg):
    (cnrg.folder / "experiments").symlink_to(ROOT / "experiments")
    for command in "run plan status summary sql report verify info extract generate rules".split():
        example = cnrg(command, "--help").stdout.split("Example:\n")[1].strip()
        if "paper" not in example:
            cnrg(*shlex.split(example)[1:])
    assert (cnrg.folder / "quickstart.html").exists() and (cnrg.folder / "rules.svg").exists()


def test_init_writes_a_spec_that_finds_awkward_files_from_its_own_folder(cnrg):
    names = ["no.txt", "a/1e3.txt", "b/1e3.txt", "it's #1: {x}, \"é\".txt", "lesmis.txt"]
    for name in names:
        cnrg.write(name, "1 2\n2 3\n")
    cnrg("init", *names, "lesmis", "-o", "specs/s.yaml")
    text = (cnrg.folder / "specs/s.yaml").read_text()
    assert yaml.safe_load(text)["datasets"] == [
        {"name": name, "path": "../" + path} for name, path
        in zip(["no", "1e3", "1e3-2", names[3][:-4], "lesmis-2"], names)] + [{"name": "lesmis"}]
    assert re.search(r"^# Choose from:.* louvain,", text, re.M)
    assert cnrg.json("plan", "specs/s.yaml")["jobs"] > 0

    assert "exists" in cnrg("init", "-o", "specs/s.yaml", status=2).stderr
    assert (cnrg.folder / "specs/s.yaml").read_text() == text
    assert "no such file" in cnrg("init", "missing.txt", status=2).stderr
    assert not (cnrg.folder / "study.yaml").exists()
