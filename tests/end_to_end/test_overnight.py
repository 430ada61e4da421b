"""Kills, signals, failures, full disks, readers and shards: nothing finished is lost."""
import json
import os
import pty
import random
import resource
import signal
import sqlite3
import time

import pytest

SMALL = "datasets: [karate, lesmis]\nmu: 2..4\nrepeats: 4\nsamples: 2\n"
LONG = "datasets: [karate, lesmis]\nmu: 2..10\nrepeats: 40\nsamples: 6\n"


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def done_jobs(cnrg, database):
    if not (cnrg.folder / database).exists():
        return 0
    return cnrg.json("status", database)["done"]


def gated_spec(cnrg, rest=SMALL):
    """A spec whose first jobs cannot end until the file `go` exists."""
    cnrg.write("gate.sh", 'touch waiting; until [ -e go ]; do sleep 0.02; done; cp "$1" "$2"\n')
    gate = '{label: gate, command: [sh, gate.sh, "{input}", "{output}"]}'
    return cnrg.write("s.yaml", f"{rest}grids:\n- {{}}\n- {{repeats: 1, samples: 1, datasets: "
                                f"karate, models: {gate}}}\n")


def start_gated(cnrg, database="s.db", **options):
    process = cnrg.start("run", gated_spec(cnrg), "--db", database, "--allow-commands",
                         "--jobs", 2, **options)
    wait_until(lambda: done_jobs(cnrg, database) == 177)  # all but the gate's graph and scores
    return process


def finish(cnrg, process):
    cnrg.write("go", "")
    errors = process.communicate(timeout=300)[1]
    assert process.returncode == 0, errors
    return errors


def test_25_kills_at_random_moments_end_in_the_same_rows(cnrg):
    spec = cnrg.write("s.yaml", LONG)
    started = time.monotonic()
    cnrg("run", spec, "--db", "calm.db")
    duration = time.monotonic() - started
    expected = cnrg.rows("calm.db")
    moments = random.Random(1)
    kills = partial = 0
    while kills < 25:
        database = f"killed-{kills}.db"
        # Up to five kills, and then to the end. The span covers start-up and closing too.
        for _ in range(5):
            process = cnrg.start("run", spec, "--db", database, "--jobs", moments.randint(1, 3))
            time.sleep(moments.uniform(0, duration) * moments.choice([0.05, 0.6, 1]))
            process.kill()
            process.communicate()
            if process.returncode != -signal.SIGKILL:
                break
            kills += 1
            partial += 0 < done_jobs(cnrg, database) < 13760
        cnrg("run", spec, "--db", database)
        assert cnrg.rows(database) == expected
        assert not cnrg.json("status", database)["running"]
        cnrg("verify", database)
    assert partial > 0


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM, signal.SIGUSR1])
def test_a_signal_stops_a_job_that_would_never_end_and_keeps_the_rest(cnrg, sent):
    process = start_gated(cnrg)
    process.send_signal(sent)
    output, errors = process.communicate(timeout=300)
    assert process.returncode == 128 + sent
    assert "177 jobs run" in output and "3 left" in output and "the same command goes on" in errors
    assert cnrg.query("s.db", "SELECT * FROM failures") == []
    cnrg.write("go", "")
    assert "3 jobs run" in cnrg("run", "s.yaml", "--db", "s.db", "--allow-commands").stdout


def test_status_summary_and_readers_work_during_a_run(cnrg):
    process = start_gated(cnrg)
    status = cnrg.json("status", "s.db")
    assert (status["running"], status["left"], status["jobs"]) == (True, 3, 180)
    assert "3 of 180 jobs are missing" in cnrg("summary", "s.db").stderr
    reader = sqlite3.connect(cnrg.folder / "s.db")
    held = reader.execute("SELECT * FROM results")
    held.fetchone()
    finish(cnrg, process)
    assert cnrg.json("status", "s.db")["left"] == 0
    reader.close()
    assert cnrg("summary", "s.db").stderr == ""


def test_a_second_run_says_who_holds_the_file_and_waits(cnrg):
    first = start_gated(cnrg)
    second = cnrg.start("run", "s.yaml", "--db", "s.db", "--allow-commands")
    assert f"is being written by process {first.pid}" in second.stderr.readline()
    finish(cnrg, first)
    assert "0 jobs run, 180 reused" in second.communicate(timeout=300)[0]


def test_progress_is_a_bar_on_a_terminal_and_plain_lines_in_a_log(cnrg):
    cnrg.env["TERM"] = "xterm"
    ours, theirs = pty.openpty()
    on_terminal = start_gated(cnrg, "a.db", stderr=theirs)
    in_log = start_gated(cnrg, "b.db")
    shown = b""
    while b"177/180 jobs" not in shown:
        shown += os.read(ours, 4096)
    assert b"\r\x1b[K[###" in shown and b"jobs/s" in shown and b" left" in shown
    line = in_log.stderr.readline()
    assert "/180 jobs" in line and line[:-1].isprintable()
    finish(cnrg, in_log)
    while on_terminal.poll() is None:
        os.set_blocking(ours, False)
        try:
            os.read(ours, 4096)
        except BlockingIOError:
            time.sleep(0.02)


def test_a_write_failure_part_way_loses_nothing_committed(cnrg):
    cnrg("run", cnrg.write("s.yaml", SMALL), "--db", "s.db")
    committed = set(cnrg.query("s.db", "SELECT * FROM scores"))
    cnrg("run", cnrg.write("s.yaml", LONG), "--db", "calm.db")
    full_size = (cnrg.folder / "calm.db").stat().st_size
    for limit in (full_size // 12, full_size // 2):
        failed = cnrg("run", "s.yaml", "--db", "s.db", status=1, preexec_fn=lambda: resource.
                      setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
        assert "s.db: " in failed.stderr and "what it stored is kept" in failed.stderr
        assert committed <= set(cnrg.query("s.db", "SELECT * FROM scores"))
        cnrg("verify", "s.db")
    cnrg("run", "s.yaml", "--db", "s.db")
    assert cnrg.rows("s.db") == cnrg.rows("calm.db")


def test_a_failure_stays_local_and_can_be_retried(cnrg):
    cnrg.write("flaky.sh", '[ -e mended ] || { echo out of luck >&2; exit 3; }; cp "$1" "$2"\n')
    spec = cnrg.write("s.yaml", """
    datasets: karate
    models: [cnrg, {label: flaky, command: [sh, flaky.sh, "{input}", "{output}"]}]
    """)
    assert "add --allow-commands" in cnrg("run", spec, status=2).stderr
    run = ("run", spec, "--db", "s.db", "--allow-commands")
    assert "30 jobs run, 0 reused, 5 failed, 10 skipped" in cnrg(*run, status=1).stdout
    assert cnrg.query("s.db", "SELECT DISTINCT model, stage, message FROM failures") == [
        ("flaky", "generate", "sh ended with status 3: out of luck")]
    assert "out of luck" in cnrg("status", "s.db").stdout
    assert "15 of 45 jobs are missing (5 failed)" in cnrg("summary", "s.db").stderr

    cnrg.write("mended", "")
    assert "0 jobs run" in cnrg(*run, status=1).stdout
    assert cnrg.json("plan", spec, "--db", "s.db", "--retry-failed")["failed_before"] == 5
    assert "15 jobs run" in cnrg(*run, "--retry-failed").stdout
    assert cnrg.query("s.db", "SELECT * FROM failures") == []


def test_fail_fast_stops_at_the_first_failure(cnrg):
    spec = 'datasets: karate\nmodels: {label: x, command: ["false", "{output}"]}'
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db", "--allow-commands", "--fail-fast",
         "--jobs", 1, status=1)
    status = cnrg.json("status", "s.db")
    assert status["failed"] == 1 and status["left"] > 0


def write_ring(cnrg, nodes):
    return cnrg.write("ring.txt", "".join(f"{i} {(i + 1) % nodes}\n" for i in range(nodes)))


def test_the_time_limit_ends_a_long_job_and_a_command(cnrg):
    # The whole spectrum of 9,000 nodes takes minutes.
    cnrg.write("s.yaml", f"""
    repeats: 1
    limits: {{job_time: 2s}}
    grids:
    - {{datasets: {write_ring(cnrg, 9000)}, models: erdos_renyi, metrics: lambda_full}}
    - {{datasets: karate, models: {{label: x, command: [sh, -c, sleep 999, "{{output}}"]}}}}
    """)
    cnrg("run", "s.yaml", "--db", "s.db", "--allow-commands", status=1)
    assert cnrg.query("s.db", "SELECT stage, message FROM failures ORDER BY 1") == [
        ("generate", "passed the time limit, limits.job_time, of 2.0 s"),
        ("score", "lambda_full: passed the time limit, limits.job_time, of 2.0 s")]


def test_running_out_of_memory_fails_one_job(cnrg):
    spec = f"datasets: [{write_ring(cnrg, 11500)}, karate]\nrepeats: 1\nmetrics: lambda_full"
    cnrg("run", cnrg.write("s.yaml", spec + "\nmodels: erdos_renyi"), "--db", "s.db", "--jobs", 2,
         status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (400 << 20,) * 2))
    assert cnrg.query("s.db", "SELECT dataset, message FROM failures") == [
        ("ring", "lambda_full: ran out of memory")]
    assert cnrg.json("status", "s.db")["left"] == 0


def test_the_memory_limit_runs_large_jobs_one_at_a_time(cnrg):
    cnrg.write("alone.sh", 'mkdir busy && sleep 0.05 && rmdir busy && cp "$1" "$2"\n')
    cnrg.write("s.yaml", """
    datasets: karate
    limits: {memory: 1KiB}
    models: {label: x, command: [sh, alone.sh, "{input}", "{output}"]}
    """)
    assert "0 failed" in cnrg("run", "s.yaml", "--jobs", 4, "--allow-commands").stdout


def test_the_default_threads_respect_affinity_and_slurm(cnrg):
    spec = cnrg.write("s.yaml", SMALL)
    one = {min(os.sched_getaffinity(0))}
    cnrg("run", spec, "--db", "pinned.db", preexec_fn=lambda: os.sched_setaffinity(0, one))
    cnrg.env["SLURM_CPUS_PER_TASK"] = "1"
    cnrg("run", spec, "--db", "granted.db")
    for database in ("pinned.db", "granted.db"):
        assert cnrg.query(database, "SELECT threads FROM runs") == [(1,)]


@pytest.mark.parametrize("count", [3, 120])
def test_merged_shards_equal_one_run(cnrg, count):
    spec = cnrg.write("s.yaml", SMALL.replace("repeats: 4", "repeats: 50"))
    cnrg("run", spec, "--db", "whole.db")
    for index in range(1, count + 1):
        cnrg("run", spec, "--shard", f"{index}/{count}", "--quiet")
    shards = sorted(cnrg.folder.glob(f"results/s.shard-*-of-{count}.db"))
    cnrg("merge", "merged.db", shards[0])
    assert cnrg.json("status", "merged.db")["in_other_shards"] > 0
    assert "incomplete" in cnrg("summary", "merged.db").stderr
    cnrg("merge", "merged.db", *shards)
    assert cnrg("merge", "merged.db", "results", "merged.db").stdout.startswith("0 jobs")
    assert cnrg.rows("merged.db") == cnrg.rows("whole.db")
    assert "0 jobs run" in cnrg("run", spec, "--db", "merged.db").stdout
    cnrg("verify", "merged.db")


def test_merge_refuses_what_is_foreign_or_disagrees(cnrg):
    for database in ("a.db", "b.db"):
        cnrg("run", cnrg.write("s.yaml", SMALL), "--db", database)
    assert "not a cnrg database" in cnrg("merge", "new.db", "a.db", "s.yaml", status=2).stderr
    assert not (cnrg.folder / "new.db").exists()
    cnrg.query("b.db", "UPDATE scores SET value = value + 1 WHERE metric = 'gcd'")
    assert "nothing of this file was merged" in cnrg("merge", "a.db", "b.db", status=2).stderr


@pytest.mark.parametrize("damage, problem", [
    ("UPDATE blobs SET data = substr(data, 2) WHERE kind = 'graph'", "checksum"),
    ("DELETE FROM blobs WHERE kind = 'grammar'", "has no stored result"),
    ("DELETE FROM blobs WHERE kind = 'source'", "has lost its"),
    ("DELETE FROM jobs WHERE stage = 'score'", "belongs to no job"),
    ("UPDATE rule_uses SET frequency = 99 WHERE id = 2", "differs from its rows"),
])
def test_verify_finds_damage(cnrg, damage, problem):
    cnrg("run", cnrg.write("s.yaml", "datasets: karate"), "--db", "s.db")
    cnrg.query("s.db", damage)
    assert problem in cnrg("verify", "s.db", status=1).stdout


def test_a_damaged_result_is_found_when_needed_and_made_again(cnrg):
    cnrg("run", cnrg.write("s.yaml", "datasets: karate"), "--db", "s.db")
    cnrg.query("s.db", "UPDATE blobs SET data = substr(data, 2) WHERE kind = 'grammar'")
    spec = cnrg.write("s.yaml", "datasets: karate\nsamples: 2")
    cnrg("run", spec, "--db", "s.db", status=1)
    failures = json.loads(cnrg("status", "s.db", "--json").stdout)["failures"]
    assert len(failures) == 5 and "damaged" in failures[0]["message"]
    cnrg("run", spec, "--db", "s.db", "--retry-failed")
    cnrg("run", spec, "--db", "calm.db")
    assert cnrg.rows("s.db") == cnrg.rows("calm.db")
