"""What sites have and one machine has not, by mocks: more clusters, and files without locks."""
import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from test_overnight import wait_until, write_ring

MOCKS = Path(__file__).with_name("mocks")
SPEC = "datasets: karate\nrepeats: 4\n"
SUBMIT = ("submit", "s.yaml", "--cluster", "p.yaml", "--db", "s.db")


@pytest.fixture
def queue(cnrg):
    """The only Slurm on the path is the mock. Gives its jobs."""
    for name in ("sbatch", "squeue"):
        script = f'#!/bin/sh\nexec "{sys.executable}" -S "{MOCKS}/slurm.py" {name} "$@"\n'
        (cnrg.folder / cnrg.write(f"bin/{name}", script)).chmod(0o755)
    file = cnrg.folder / cnrg.write("queue", "[]")
    cnrg.env |= {"PATH": str(cnrg.folder / "bin"), "MOCK_QUEUE": str(file)}
    cnrg.write("s.yaml", SPEC)
    return lambda: json.loads(file.read_text())


@pytest.mark.parametrize("profile, variables, cancel", [
    ("options: --clusters=other", {}, "scancel --clusters=other 100 101"),
    ("options: -Mother,home", {"SLURM_CLUSTERS": "home"}, "scancel --clusters=other 100 101"),
    ("", {"SBATCH_CLUSTERS": "other"}, "scancel --clusters=other 100 101"),
    ("partition: a", {"SQUEUE_PARTITION": "b", "SQUEUE_NAMES": "x"}, "scancel 100 101"),
])
def test_jobs_are_watched_where_they_went(cnrg, queue, profile, variables, cancel):
    cnrg.write("p.yaml", profile)
    cnrg.env |= variables
    asked = cnrg.folder / cnrg.write("queue.asked", "")
    waiting = cnrg.start(*SUBMIT, "--wait")
    try:
        wait_until(lambda: waiting.poll() is not None or len(asked.read_text()) > 1)
        assert waiting.poll() is None
        cnrg.env["SLURM_CLUSTERS"] = "third"
        assert f"`{cancel}`" in cnrg(*SUBMIT, status=2).stderr
        array, merge = queue()
        assert (merge["on"], merge["dependency"]) == (array["on"], "afterany:100")
        (cnrg.folder / cnrg.write("empty", "[]")).rename(cnrg.folder / "queue")
        assert "some shards did not finish" in waiting.communicate(timeout=300)[1]
    finally:
        waiting.kill()


def test_the_released_list_of_jobs_is_still_read(cnrg, queue):
    cnrg.write("p.yaml", "")
    cnrg.write("s.db.shards/jobs.txt", "7 8\n")
    cnrg.write("queue", '[{"id": "8", "on": "home"}]')
    assert "`scancel 8`" in cnrg(*SUBMIT, status=2).stderr


def test_the_profile_outranks_the_environment_which_fills_in_the_rest(cnrg, queue):
    cnrg.write("p.yaml", "partition: ours\ntime: 1h\nmemory: 1GiB\noptions: [--qos=ours -Cours]")
    cnrg.env |= {f"SBATCH_{name}": "theirs" for name in """ACCOUNT ARRAY_INX CONSTRAINT MEM_PER_CPU
                 MEM_PER_NODE NO_REQUEUE OUTPUT PARTITION QOS SIGNAL TIMELIMIT""".split()}
    cnrg(*SUBMIT)
    assert len(queue()) == 2
    for job in queue():
        assert [option for option, value in job.items() if value == "theirs"] == ["account"]
        assert (job["partition"], job["qos"], job["mem"]) == ("ours", "ours", "1024M")


def test_the_throttle_goes_on_the_array_alone(cnrg, queue):
    cnrg.write("p.yaml", "shards: 4\nthrottle: 2")
    cnrg(*SUBMIT)
    assert [job.get("array") for job in queue()] == ["1-4%2", None]


def test_an_option_that_clashes_is_refused_before_anything_is_done(cnrg, queue):
    cnrg.write("p.yaml", "cpus: 2\noptions:\n- --qos=long\n- --array=1-4%2")
    message = cnrg(*SUBMIT, status=2).stderr
    assert "p.yaml:4: --array=1-4%2 clashes" in message and "`throttle`" in message
    assert queue() == [] and not list(cnrg.folder.glob("s.db*"))


@pytest.mark.parametrize("granted, mebibytes", [
    ({"MEM_PER_NODE": 300}, 300),
    ({"MEM_PER_CPU": 100, "CPUS_PER_TASK": 2, "CPUS_ON_NODE": 8}, 200),
    ({"MEM_PER_CPU": 100, "CPUS_ON_NODE": 4}, 400),
    ({"MEM_PER_CPU": 500, "MEM_PER_NODE": 0}, 500),  # 0 asks for the whole node
])
def test_the_memory_budget_is_four_fifths_of_what_slurm_granted(cnrg, granted, mebibytes):
    cnrg.env |= {f"SLURM_{name}": str(value) for name, value in granted.items()}
    cnrg.write("s.yaml", f"datasets: {write_ring(cnrg, 10000)}\nrepeats: 1\nmetrics: []\n"
                         "models: {name: chung_lu, scale: 1000}")
    cnrg("run", "s.yaml", "--db", "s.db", status=1)
    [(message,)] = cnrg.query("s.db", "SELECT message FROM failures")
    assert f" {mebibytes * 4 // 5} MiB" in message


@pytest.fixture(scope="module")
def shim(tmp_path_factory):
    library = tmp_path_factory.mktemp("shim") / "no_locks.so"
    subprocess.run(["g++", "-shared", "-fPIC", "-o", library, MOCKS / "no_locks.cpp"], check=True)
    return library


@pytest.fixture(params=["ENOLCK", "ENOSYS", "EOPNOTSUPP"])
def fault(cnrg, shim, request):
    """There are no locks in the folder `lockless`. Gives the system's words for that."""
    number = getattr(errno, request.param)
    cnrg.env |= {"LD_PRELOAD": str(shim), "LOCK_ERROR": str(number)}
    cnrg("run", cnrg.write("s.yaml", SPEC), "--db", "home.db")
    (cnrg.folder / "lockless").mkdir()
    shutil.copy(cnrg.folder / "home.db", cnrg.folder / "lockless/done.db")
    return f"no working locks ({os.strerror(number)})"


def test_without_locks_nothing_is_written_and_the_way_out_is_named(cnrg, queue, fault):
    for words in [("run", "s.yaml", "--db", "lockless/new.db"),
                  ("run", "s.yaml", "--db", "lockless/done.db"),
                  ("submit", "s.yaml", "--cluster", "local", "--db", "lockless/new.db"),
                  ("merge", "lockless/new.db", "home.db"),
                  ("drop", "lockless/done.db", "--experiment", "s", "--yes")]:
        message = cnrg(*words, status=2).stderr
        assert fault in message and "put the database on another" in message
    assert queue() == [] and os.listdir(cnrg.folder / "lockless") == ["done.db"]
    assert (cnrg.folder / "lockless/done.db").read_bytes() == (cnrg.folder / "home.db").read_bytes()


def test_without_locks_a_database_is_read_only_if_it_is_at_rest(cnrg, fault):
    for command in ("status", "summary"):
        assert cnrg(command, "lockless/done.db").stdout == cnrg(command, "home.db").stdout
    cnrg("merge", "back.db", "lockless/done.db")
    assert cnrg.rows("back.db") == cnrg.rows("home.db")
    for sign in (".lock", "-journal", "-wal"):
        file = cnrg.folder / cnrg.write("lockless/done.db" + sign, "x")
        assert fault in cnrg("status", "lockless/done.db", status=2).stderr
        file.unlink()
