"""What release 6b0beca wrote still opens, and its keys still mean the same outputs."""
import json
import shutil

import pytest

import pin
from conftest import PROGRAM

VIEWS = ("planned", "results", "summary", "rule_usage", "failures", "notes", "timings")
REVISED = set((pin.HERE / "revised.txt").read_text().split())


@pytest.fixture
def released(cnrg):
    for name in ("study.db", "study.yaml", "lesmis.json"):
        shutil.copy(pin.HERE / name, cnrg.folder)
    shutil.copy(pin.HERE / "study.db", cnrg.folder / "untouched.db")
    return "study.db"


def view(cnrg, database, name):
    return sorted(cnrg.query(database, f"SELECT * FROM {name}"), key=repr)


def rounds_otherwise(cnrg, database):
    """The C library's lgamma differs in its last bit on ARM64, and with it some counts of bits."""
    return not cnrg.query(database, "SELECT * FROM runs WHERE machine LIKE '%x86_64%'")


def to_11_digits(rows):
    return [[f"{x:.11g}" if isinstance(x, float) else x for x in row] for row in rows]


def test_a_digest_changes_only_under_a_new_key(cnrg):
    for spec in pin.SPECS:
        pin.run_study(PROGRAM, cnrg.folder / "new.db", spec)
    found, known = pin.digests(PROGRAM, cnrg.folder / "new.db"), pin.pinned()
    changed = {job for key, (job, output) in found.items() if key in known
               and known[key][1] != output}
    if rounds_otherwise(cnrg, "new.db"):  # a fit's blob has such a count, and its samples stand in
        changed = {job for job in changed if " fit " not in job}
    assert not changed, "these results changed, so raise their algorithms' revision"
    assert not {found[key][0] for key in found.keys() - known.keys()}, "see tests/golden/README.md"
    assert {job for job, _ in found.values()} == {job for job, _ in known.values()}


def test_the_released_database_opens_whole_and_reading_leaves_it_alone(cnrg, released):
    assert "sound" in cnrg("verify", released).stdout
    assert pin.digests(PROGRAM, cnrg.folder / released).items() <= pin.pinned().items()
    for name in VIEWS:
        query = f"SELECT * FROM {name}"
        shown = json.loads(cnrg("sql", released, query, "--format", "json").stdout)
        expected = cnrg.query("untouched.db", query)
        assert len(shown) == len(expected) > 0
        assert {tuple(row.values()) for row in shown} == set(expected)
    status = cnrg.json("status", released)
    assert (status["failed"], status["left"]) == (1, 0)
    assert "cnrg_guided" in cnrg("summary", released).stdout
    cnrg("report", released)
    assert "false ended with status 1" in (cnrg.folder / "study.html").read_text()
    assert (cnrg.folder / released).read_bytes() == (pin.HERE / "study.db").read_bytes()


def test_the_released_database_has_the_same_rows_once_written(cnrg, released):
    cnrg("merge", released, "untouched.db")
    cnrg("merge", "copy.db", "untouched.db")
    for database in (released, "copy.db"):
        assert "sound" in cnrg("verify", database).stdout
        for name in VIEWS:
            assert view(cnrg, database, name) == view(cnrg, "untouched.db", name), name


def test_the_released_study_goes_on_and_reruns_only_what_was_revised(cnrg, released):
    plan = cnrg.json("plan", "study.yaml", "--db", released)
    assert plan["run"] == plan["algorithm_revised"]
    cnrg("run", "study.yaml", "--db", released, "--allow-commands", status=1)

    jobs = "SELECT id, part, parent_id, algorithm FROM jobs"
    new = set(cnrg.query(released, jobs)) - set(cnrg.query("untouched.db", jobs))
    made = {job for job, part, _, _ in new if part == ""}
    assert {algorithm for _, _, parent, algorithm in new if parent not in made} == {
        name.partition(".")[0] for name in REVISED}
    assert len(new) == plan["run"]

    pin.run_study(PROGRAM, cnrg.folder / "new.db")
    shown = to_11_digits if rounds_otherwise(cnrg, "new.db") else list
    for name in ("results", "failures", "notes"):
        assert shown(view(cnrg, released, name)) == shown(view(cnrg, "new.db", name))


def test_the_released_grammar_file_gives_the_released_samples(cnrg, released):
    grammar = json.loads((pin.HERE / "lesmis.json").read_text())
    assert cnrg.json("rules", "lesmis.json") == {
        "rules": len(grammar["rules"]), "uses": len(grammar["derivation"])}
    for model in {"cnrg", "cnrg_exact", "cnrg_ordered", "cnrg_guided"} - REVISED:
        (graph, fit), = cnrg.query(released, """
            SELECT graph_id, grammar_id FROM results
            WHERE dataset = 'lesmis' AND model = ? AND metric = 'nodes'""", model)
        cnrg("export", released, "--grammar", fit, "-o", "stored.json")
        assert json.loads((cnrg.folder / "stored.json").read_text()) == grammar
        cnrg("export", released, "--graph", graph, "-o", "stored.txt")
        cnrg("generate", "lesmis.json", "--model", model, "-o", "drawn.txt")
        assert (cnrg.folder / "drawn.txt").read_text() == (cnrg.folder / "stored.txt").read_text()
