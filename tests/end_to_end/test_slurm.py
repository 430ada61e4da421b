"""submit, on a real slurmctld and slurmd that the test starts on loopback."""
import os
import re
import shutil
import socket
import subprocess
import tempfile

import pytest

from test_overnight import SMALL, finish, gated_spec, wait_until

# Each character here is special to a shell, to an #SBATCH line or to Slurm's log names.
AWKWARD = "it's 100%a \"$HOME\" #1 `x`"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return str(probe.getsockname()[1])


@pytest.fixture
def slurm(cnrg):
    if os.geteuid() != 0 or not all(map(shutil.which, ["slurmctld", "slurmd", "munged"])):
        pytest.skip("needs root, slurm-wlm and munge")
    # Not under pytest's folder, whose name is too long for a socket.
    with tempfile.TemporaryDirectory(prefix="slurm-") as folder:
        script = cnrg.root / "tests/end_to_end/local-slurm"
        with subprocess.Popen([script, folder, free_port(), free_port()], text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as cluster:
            assert cluster.stdout.readline() == "ready\n"
            cnrg.env["SLURM_CONF"] = f"{folder}/slurm.conf"
            yield lambda *words: subprocess.check_output(words, env=cnrg.env, text=True)


def test_submit_gives_the_rows_of_one_run_and_then_runs_only_what_is_missing(cnrg, slurm):
    spec = cnrg.write(f"{AWKWARD}/{AWKWARD}.yaml", SMALL)
    database = f"{AWKWARD}/{AWKWARD}.db"
    cnrg.write("p.yaml", "partition: main\ntime: 30m\nmemory: 1GiB\nsetup: [touch set-up-ran]")
    cnrg.env |= {"SBATCH_PARTITION": "none", "SBATCH_ARRAY_INX": "9", "SQUEUE_NAMES": "other"}
    submit = ("submit", spec, "--cluster", "p.yaml", "--db", database, "--wait")
    assert "176 of 176 jobs done" in cnrg(*submit, "--shards", 3).stdout
    cnrg("run", spec, "--db", "one.db")
    assert cnrg.rows(database) == cnrg.rows("one.db")
    assert (cnrg.folder / "set-up-ran").exists()
    assert "jobs run" in (cnrg.folder / f"{database}.shards/shard-2.log").read_text()
    assert "nothing to submit" in cnrg(*submit).stderr

    cnrg.write(spec, SMALL + "metrics: [lambda, gcd, degree_ks]")
    cnrg(*submit, "--shards", 2)
    cnrg("run", spec, "--db", "one.db")
    assert cnrg.rows(database) == cnrg.rows("one.db")
    logs = [(cnrg.folder / f"{database}.shards/shard-{i}.log").read_text() for i in (1, 2)]
    assert sum(int(re.findall(r"(\d+) jobs run", log)[-1]) for log in logs) == 48
    cnrg("verify", database)


def test_a_task_near_its_time_limit_saves_is_requeued_and_resumes(cnrg, slurm):
    spec = gated_spec(cnrg)
    submit = ("submit", spec, "--cluster", "local", "--shards", 2, "--db", "s.db",
              "--allow-commands")
    waiting = cnrg.start(*submit, "--wait")
    array = re.search(r"as job (\d+)", waiting.stdout.readline())[1]
    wait_until((cnrg.folder / "waiting").exists)
    assert "still queued or running" in cnrg(*submit, status=2).stderr
    text = (cnrg.folder / spec).read_text()
    cnrg.write(spec, "edited: while the jobs wait")

    def logs():
        return "".join(log.read_text() for log in cnrg.folder.glob("s.db.shards/shard-*.log"))

    wait_until(lambda: slurm("squeue", "-h", "-r", "-j", array, "-o", "%t").split() == ["R"])
    slurm("scancel", "--batch", "--signal=USR1", array)
    wait_until(lambda: "the same command goes on" in logs() or "REQUEUE" in logs())
    finish(cnrg, waiting)
    assert len(re.findall(r"jobs? run", logs())) == 3
    cnrg("run", cnrg.write(spec, text), "--db", "one.db", "--allow-commands")
    assert cnrg.rows("s.db") == cnrg.rows("one.db")


def test_a_dry_run_prints_sound_scripts_and_writes_nothing(cnrg):
    spec = cnrg.write(f"{AWKWARD}.yaml", SMALL)
    script = cnrg("submit", spec, "--cluster", "typical", "--shards", 3, "--dry-run").stdout
    assert "#SBATCH --array=1-3\n" in script and "#SBATCH --signal=B:USR1@60\n" in script
    subprocess.run(["bash", "-n"], input=script, text=True, check=True)
    assert [path.name for path in cnrg.folder.iterdir()] == [spec]
