"""Formats, specs that mean the same, drop, and a database that is all that a colleague has."""
import os
import re
import resource
import shutil
import sqlite3
import subprocess
import tempfile
import time
from contextlib import closing

import networkx as nx

import pin
from conftest import PROGRAM

VIEWS = ("planned", "results", "summary", "rule_usage", "failures", "notes", "timings")


def views(cnrg, database, names=VIEWS):
    return {name: sorted(cnrg.query(database, f"SELECT * FROM {name}"), key=repr) for name in names}


def count(cnrg, database, table):
    return cnrg.query(database, f"SELECT count(*) FROM {table}")[0][0]


def large_format_1(cnrg, name):
    """The golden database, with so many more rules that it takes a while to migrate."""
    shutil.copy(pin.HERE / "study.db", cnrg.folder / name)
    cnrg.query(name, """
        WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 150000)
        INSERT INTO rules SELECT i / 1000, i, 'rule ' || (i % 5000), i % 5000, 2, 3, i FROM n""")


def test_format_1_is_read_where_no_copy_could_be_written(cnrg):
    large_format_1(cnrg, "old.db")
    read = "SELECT (SELECT count(*) FROM rule_usage), (SELECT count(*) FROM significance), name " \
           "FROM models WHERE model = 'half' AND keeps_nodes"
    done = cnrg("sql", "old.db", read, "--format", "csv",
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)))
    assert done.stdout.split()[-1] == f"{count(cnrg, 'old.db', 'rules')},0,cnrg_guided"


def test_a_kill_in_the_middle_of_a_migration_loses_nothing(cnrg):
    large_format_1(cnrg, "old.db")
    shutil.copy(pin.HERE / "study.db", cnrg.folder / "other.db")
    expected = views(cnrg, "old.db")
    process = cnrg.start("merge", "old.db", "other.db")
    while not (cnrg.folder / "old.db-journal").exists() and process.poll() is None:
        time.sleep(0.001)
    process.kill()
    process.communicate()
    assert cnrg.query("old.db", "PRAGMA user_version") in ([(1,)], [(2,)])
    assert views(cnrg, "old.db") == expected
    cnrg("merge", "old.db", "other.db")
    assert cnrg.query("old.db", "PRAGMA user_version") == [(2,)]
    assert views(cnrg, "old.db") == expected


def test_each_rules_text_is_stored_once_across_runs_and_merges(cnrg):
    for database, repeats in (("a.db", 2), ("a.db", 4), ("b.db", 6)):
        cnrg("run", cnrg.write("s.yaml", f"datasets: lesmis\nrepeats: {repeats}"), "--db", database)
    cnrg("merge", "a.db", "b.db")
    assert views(cnrg, "a.db", ["rule_usage"]) == views(cnrg, "b.db", ["rule_usage"])
    assert count(cnrg, "a.db", "rule_texts") == count(
        cnrg, "a.db", "(SELECT DISTINCT rule FROM rule_usage)") < count(cnrg, "a.db", "rule_usage")


PLAIN = """name: s
datasets: [karate, lesmis]
mu: [3, 4]
repeats: 3
models: [cnrg, chung_lu, {name: cnrg_ordered, generation: [1, 2]}]
metrics: [gcd, lambda]
"""
REWORDED = """# The same, in other words.
name: s
limits: {job_time: 1h}
repeats: 3
seed: 1
metrics: [Lambda, gcd]
mu: 3..4
models: [{generation: [2, 1], name: cnrg-ordered}, chung_lu, cnrg]
grids: [{datasets: lesmis}, {datasets: karate}]
"""


def test_specs_that_mean_the_same_are_one_spec_to_run_and_to_merge(cnrg):
    cnrg("run", cnrg.write("a.yaml", PLAIN), "--db", "s.db")
    cells = count(cnrg, "s.db", "cells")
    assert cnrg("run", cnrg.write("b.yaml", REWORDED), "--db", "s.db").stderr == ""
    assert count(cnrg, "s.db", "cells") == cells
    assert cnrg.query("s.db", "SELECT text FROM specs") == [(REWORDED,)]

    for shard, spec in enumerate(("a.yaml", "b.yaml", "a.yaml"), 1):
        cnrg("run", spec, "--db", f"shards/{shard}.db", "--shard", f"{shard}/3")
    assert cnrg("merge", "merged.db", "shards").stderr == ""
    assert cnrg.rows("merged.db") == cnrg.rows("s.db")
    assert views(cnrg, "merged.db", ["sources", "options"]) == views(
        cnrg, "s.db", ["sources", "options"])


def secret_study(cnrg, name, database):
    edges = nx.powerlaw_cluster_graph(60, 3, 0.5, seed=1).edges
    cnrg.write("patients.txt", "".join(f"person-{u} person-{v}\n" for u, v in edges))
    spec = "datasets: [karate, patients.txt]\nrepeats: 3\nmodels: [cnrg, cnrg_ordered]"
    cnrg("run", cnrg.write(f"{name}.yaml", spec), "--db", database)


def pieces_of(cnrg, database):
    """Stretches of each blob and text, short enough that one of them lies within a page."""
    rows = cnrg.query(database, "SELECT data FROM blobs UNION SELECT CAST(rule AS BLOB) "
                                "FROM rule_usage WHERE nodes = 4")
    return {piece for data, in rows for piece in (data[:24], data[-24:]) if len(piece) == 24}


def assert_as_if_alone(cnrg, database, alone, gone):
    assert "sound" in cnrg("verify", database).stdout
    assert cnrg.rows(database) == cnrg.rows(alone)
    with closing(sqlite3.connect(cnrg.folder / database)) as db:
        tables = [name for name, in db.execute("SELECT name FROM sqlite_schema WHERE type='table'")]
    for table in set(tables) - {"runs", "t_quantiles"}:
        assert count(cnrg, database, table) == count(cnrg, alone, table), table
    content, clean = ((cnrg.folder / name).read_bytes() for name in (database, alone))
    assert len(gone) > 20
    assert not [piece for piece in gone | {b"patients"} if piece in content and piece not in clean]
    assert len(content) <= len(clean)


def test_drop_says_what_would_go_and_then_leaves_no_trace(cnrg):
    cnrg.write("open.yaml", "datasets: karate\nrepeats: 2")
    for database in ("alone.db", "s.db"):
        cnrg("run", "open.yaml", "--db", database)
    secret_study(cnrg, "secret", "s.db")
    gone = pieces_of(cnrg, "s.db") - pieces_of(cnrg, "alone.db")
    before = (cnrg.folder / "s.db").read_bytes()
    assert cnrg.json("status", "s.db", "--experiment", "open")["jobs"] == 10

    assert '"secret"' in cnrg("drop", "s.db", "--experiment", "secrt", "--yes", status=2).stderr
    cnrg("drop", "s.db", "--yes", status=2)
    done = cnrg("drop", "s.db", "--experiment", "secret", status=2)
    # Each of six branches has 2 + 3 + 4 jobs, and the other experiment shares ten.
    assert "Would remove 1 spec and 44 jobs, with 4 grammars and 10 samples" in done.stdout
    assert "go: patients" in done.stdout and "has them: karate" in done.stdout
    assert "--yes" in done.stderr and (cnrg.folder / "s.db").read_bytes() == before

    assert "Removed 1 spec and 44" in cnrg("drop", "s.db", "--experiment", "secret", "--yes").stdout
    assert_as_if_alone(cnrg, "s.db", "alone.db", gone)
    secret_study(cnrg, "secret", "s.db")
    cnrg("verify", "s.db")


def test_drop_unused_keeps_only_what_the_latest_spec_uses(cnrg):
    secret_study(cnrg, "s", "s.db")
    cnrg.write("s.yaml", "datasets: karate\nrepeats: 2\nmetrics: gcd")
    for database in ("alone.db", "s.db"):
        cnrg("run", "s.yaml", "--db", database)
    gone = pieces_of(cnrg, "s.db") - pieces_of(cnrg, "alone.db")
    cnrg("drop", "s.db", "--unused", "--yes")
    assert_as_if_alone(cnrg, "s.db", "alone.db", gone)


def test_drop_empties_a_database_of_format_1(cnrg):
    shutil.copy(pin.HERE / "study.db", cnrg.folder / "old.db")
    assert "karate, lesmis" in cnrg("drop", "old.db", "--experiment", "golden", status=2).stdout
    cnrg("drop", "old.db", "--experiment", "golden", "--yes")
    assert [count(cnrg, "old.db", table) for table in ("blobs", "rule_texts", "runs")] == [0] * 3


def test_a_colleague_with_only_the_database_adds_a_metric(cnrg):
    cnrg.write("own/data/g.csv", "w,a,b\n" + "".join(
        f"9,{u},{v}\n" for u, v in nx.les_miserables_graph().edges))
    spec = "datasets: [karate, {path: data/g.csv, columns: [a, b]}]\nrepeats: 2\nmetrics: [gcd]\n"
    cnrg("run", cnrg.write("own/study.yaml", spec), "--db", "s.db")
    cnrg("run", cnrg.write("own/study.yaml", spec.replace("gcd", "gcd, lambda")), "--db", "all.db")
    shutil.rmtree(cnrg.folder / "own")

    cnrg("export", "s.db", "--spec", "study", "-o", "study.yaml")
    assert (cnrg.folder / "study.yaml").read_text() == spec
    done = cnrg("run", cnrg.write("study.yaml", spec.replace("gcd", "gcd, lambda")), "--db", "s.db")
    assert "4 jobs run" in done.stdout and "the graph stored in s.db" in done.stderr
    assert cnrg.rows("s.db") == cnrg.rows("all.db")
    # Other columns would be another graph.
    other = cnrg.write("study.yaml", spec.replace("[a, b]", "[w, b]"))
    assert "g.csv" in cnrg("run", other, "--db", "s.db", status=2).stderr


def test_a_pattern_matches_the_stored_files_where_there_are_none(cnrg):
    for nodes, name in enumerate(("g/a.txt", "g/deep/b.txt", "g/c.csv", "h/d.txt"), 3):
        cnrg.write(f"own/{name}", "".join(f"{v} {v + 1}\n" for v in range(nodes)))
    spec = "datasets: [g/**/*.txt, h/d.txt, {path: 'g/?.csv'}]\nrepeats: 1\n"
    cnrg("run", cnrg.write("own/study.yaml", spec), "--db", "s.db")
    shutil.rmtree(cnrg.folder / "own")
    cnrg.write("elsewhere/study.yaml", spec + "metrics: [gcd, lambda, cores]")
    assert "4 jobs run" in cnrg("run", "elsewhere/study.yaml", "--db", "s.db").stdout
    assert cnrg.query("s.db", "SELECT dataset, value FROM sources WHERE metric = 'edges'") == [
        ("a", 3), ("b", 4), ("c", 5), ("d", 6)]


def test_an_earlier_spec_comes_back_with_its_own_graph(cnrg):
    for folder, edges in (("p", 5), ("q", 8)):
        cnrg.write(f"{folder}/g.txt", "".join(f"{v} {v + 1}\n" for v in range(edges)))
        warning = cnrg("run", cnrg.write(f"{folder}/study.yaml", "datasets: g.txt\nrepeats: 1"),
                       "--db", "s.db").stderr
    cnrg(*re.search("`cnrg (.*)`", warning)[1].split())
    assert "file is missing" in cnrg("run", "earlier.yaml", "--db", "s.db", "--quiet").stderr
    assert cnrg.query("s.db", "SELECT experiment, value FROM sources WHERE metric = 'edges' "
                              "ORDER BY 1") == [("earlier", 5), ("study", 8)]
    shutil.copy(cnrg.folder / "p/study.yaml", cnrg.folder / "copy.yaml")
    assert "several graphs" in cnrg("run", "copy.yaml", "--db", "s.db", status=2).stderr


def test_drop_waits_until_a_kept_experiment_lists_all_that_it_needs(cnrg):
    cnrg("run", cnrg.write("s.yaml", "datasets: karate\nrepeats: 2"), "--db", "a.db")
    cnrg("run", cnrg.write("t.yaml", "datasets: [karate, lesmis]\nrepeats: 2"), "--db", "b.db",
         "--reuse", "a.db")
    cnrg("merge", "a.db", "b.db")
    drop = ("drop", "a.db", "--experiment", "s", "--yes")
    assert 'only a part of the experiment "t"' in cnrg(*drop, status=2).stderr
    assert "0 jobs run" in cnrg("run", "t.yaml", "--db", "a.db").stdout
    assert "1 spec and 0 jobs" in cnrg(*drop).stdout


def test_a_shard_run_into_a_whole_database_hides_no_rows(cnrg):
    cnrg("run", cnrg.write("s.yaml", "datasets: karate\nrepeats: 4"), "--db", "s.db")
    before = set(cnrg.query("s.db", "SELECT * FROM results"))
    cnrg("run", cnrg.write("s.yaml", "datasets: karate\nrepeats: 6"), "--db", "s.db",
         "--shard", "1/2")
    assert before < set(cnrg.query("s.db", "SELECT * FROM results"))


def test_a_file_that_was_left_in_wal_mode_opens_in_a_read_only_folder():
    with tempfile.TemporaryDirectory(suffix=" 50%?") as folder:
        program, database = (shutil.copy(file, folder) for file in (PROGRAM, pin.HERE / "study.db"))
        with closing(sqlite3.connect(database)) as db:
            db.execute("PRAGMA journal_mode = WAL")
        os.chmod(folder, 0o555)
        # Root may write anywhere.
        done = subprocess.run([program, "verify", database], capture_output=True, text=True,
                              user="nobody" if os.geteuid() == 0 else None)
        os.chmod(folder, 0o755)
    assert "sound" in done.stdout, done.stderr


def test_every_view_opens_in_a_stock_sqlite3(cnrg):
    spec = "datasets: karate\nmodels: {name: cnrg, sweeps: [1, 2]}\nmetrics: transitivity"
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db")
    grid = "experiment|dataset|clusterer|policy|mu|oversize|model|metric"
    for view, columns in (("options", "experiment|model|option|value"),
                          ("models", "experiment|model|name|keeps_nodes"),
                          ("sources", "experiment|dataset|metric|value"),
                          ("significance", f"{grid}|source|n|mean|sd|z|p")):
        shown = subprocess.run(["sqlite3", "-header", "s.db", f"SELECT * FROM {view}"], text=True,
                               cwd=cnrg.folder, capture_output=True, check=True).stdout
        assert shown.splitlines()[0] == columns
