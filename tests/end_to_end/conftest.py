"""Runs the built program as a user would, each test in a folder of its own."""
import json
import os
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("CNRG_PROGRAM", str(ROOT / "build" / "cnrg"))


class Cnrg:
    def __init__(self, folder):
        self.folder = folder
        self.root = ROOT
        self.env = dict(os.environ, XDG_CACHE_HOME=str(folder / "cache"))

    def __call__(self, *words, status=0, **options):
        """Runs a command to its end, and checks its exit status."""
        done = subprocess.run([PROGRAM, *map(str, words)], cwd=self.folder, env=self.env,
                              capture_output=True, text=True, timeout=900, **options)
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def start(self, *words, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.Popen([PROGRAM, *map(str, words)], cwd=self.folder, env=self.env,
                                text=True, **options)

    def json(self, *words):
        return json.loads(self(*words, "--json").stdout)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return name

    def query(self, database, sql, *values):
        """Through Python's own SQLite, with nothing of ours."""
        with closing(sqlite3.connect(self.folder / database, timeout=60)) as db, db:
            return db.execute(sql, values).fetchall()

    def rows(self, database):
        """All that must not depend on threads, order, shards or interruptions."""
        tables = ("results", "summary", "rule_usage", "failures", "blobs")
        return {name: sorted(self.query(database, f"SELECT * FROM {name}"), key=repr)
                for name in tables}


@pytest.fixture
def cnrg(tmp_path):
    return Cnrg(tmp_path)


def folder_from(variable):
    if not os.path.isdir(os.environ.get(variable, "")):
        pytest.skip(f"{variable} does not name a folder")
    return Path(os.environ[variable]).resolve()


@pytest.fixture
def data():
    """The catalog's graphs, and facts.json."""
    return folder_from("CNRG_DATA")


@pytest.fixture
def networks():
    """Directed, bipartite, classed and weighted graphs."""
    return folder_from("CNRG_NETWORKS")


@pytest.fixture
def formats():
    """Sample files of other graph formats, and expected.tsv."""
    return folder_from("CNRG_FORMATS")
