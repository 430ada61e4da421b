"""The key and a digest of the output of each job of a study.

    pin.py PROGRAM    runs study.yaml and later.yaml, and adds the keys that digests.tsv lacks
"""
import hashlib
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

HERE = Path(__file__).resolve().parent
SPECS = ("study.yaml", "later.yaml")


def digest(content):
    return hashlib.sha256(content).hexdigest()[:16]


def graph_digest(path):
    """Of the edges alone, in any spelling and order. A classed graph is taken whole."""
    if "# node class: " in path.read_text():
        return digest(path.read_bytes())
    rows = [line.split() for line in path.read_text().splitlines() if not line.startswith("#")]
    return digest(repr(sorted(sorted(row) for row in rows)).encode())


def product(program, db, database, stage, job):
    """Grammars and graphs are taken as users get them; the rest has only its blob."""
    file = database.with_name("exported.txt")
    if stage in ("extract", "generate"):
        option = "--grammar" if stage == "extract" else "--graph"
        subprocess.run([program, "export", database, option, str(job), "-o", file], check=True)
        return digest(file.read_bytes()) if stage == "extract" else graph_digest(file)
    return [digest(data) for data, in db.execute("SELECT data FROM blobs WHERE id = ?", (job,))]


def digests(program, database):
    """Maps (key, part) to (what the job is, digest). A score's part names its revision."""
    found = {}
    with closing(sqlite3.connect(database)) as db:
        for job, part, key, stage, algorithm, dataset in db.execute("""
                SELECT DISTINCT id, j.part, lower(hex(key)), j.stage, algorithm, dataset
                FROM planned p JOIN jobs j ON j.id = p.job_id AND j.part = p.part
                WHERE repeat = 1 AND error IS NULL""").fetchall():
            scores = [(metric, value if value is None else f"{value:.11g}")
                      for metric, value in db.execute("""
                          SELECT metric, value FROM scores WHERE job_id = ? AND part = ?
                          ORDER BY metric""", (job, part))]
            made = product(program, db, database, stage, job)
            found[key, part or "-"] = (f"{dataset} {stage} {algorithm}",
                                       digest(repr((made, scores)).encode()))
    return found


def pinned():
    rows = [line.split("\t") for line in (HERE / "digests.tsv").read_text().splitlines()[1:]]
    return {(key, part): (job, output) for job, key, part, output in rows}


def run_study(program, database, spec="study.yaml"):
    failures = 1 if spec == "study.yaml" else 0
    done = subprocess.run([program, "run", spec, "--db", database, "--allow-commands"],
                          cwd=HERE, capture_output=True, text=True)
    assert done.returncode == failures and f" {failures} failed" in done.stdout, done


def main(program):
    with tempfile.TemporaryDirectory() as folder:
        database = Path(folder) / "study.db"
        for spec in SPECS:
            run_study(program, database, spec)
        found = digests(program, database)
    known = pinned()
    lines = [f"{job}\t{key}\t{part}\t{output}\n"
             for (key, part), (job, output) in found.items() if (key, part) not in known]
    with open(HERE / "digests.tsv", "a") as file:
        file.writelines(sorted(lines))
    print(f"{len(lines)} added")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
