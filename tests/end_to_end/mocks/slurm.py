"""sbatch and squeue for a site of two clusters, as their manuals describe them. No job ever runs.

    slurm.py sbatch|squeue [WORD...]    with the queue in the JSON file $MOCK_QUEUE
"""
import json
import os
import shlex
import sys
from pathlib import Path

QUEUE = Path(os.environ["MOCK_QUEUE"])
SBATCH = {"SBATCH_ACCOUNT": "account", "SBATCH_ARRAY_INX": "array", "SBATCH_QOS": "qos",
          "SBATCH_CLUSTERS": "clusters", "SLURM_CLUSTERS": "clusters", "SBATCH_OUTPUT": "output",
          "SBATCH_PARTITION": "partition", "SBATCH_TIMELIMIT": "time", "SBATCH_SIGNAL": "signal",
          "SBATCH_MEM_PER_CPU": "mem-per-cpu", "SBATCH_MEM_PER_NODE": "mem",
          "SBATCH_NO_REQUEUE": "no-requeue", "SBATCH_CONSTRAINT": "constraint"}
SQUEUE = {"SLURM_CLUSTERS": "clusters", "SQUEUE_PARTITION": "partition", "SQUEUE_NAMES": "job-name"}
LETTERS = {"-M": "--clusters", "-C": "--constraint"}


def options(words):
    words = [f"{LETTERS[word[:2]]}={word[2:]}" if word[:2] in LETTERS else word for word in words]
    return dict(word[2:].partition("=")[::2] for word in words if word.startswith("--"))


def variables(names):
    return {option: os.environ[name] for name, option in names.items() if name in os.environ}


def sbatch(words, jobs):
    lines = [line for line in Path(words[-1]).read_text().split("\n") if line.startswith("#SBATCH")]
    job = options(shlex.split(" ".join(lines))) | variables(SBATCH) | options(words)
    # Of several clusters, the one with the shorter queue.
    job["on"] = min(job.get("clusters", "home").split(","),
                    key=lambda name: sum(other["on"] == name for other in jobs))
    job["id"] = str(100 + len(jobs))
    QUEUE.write_text(json.dumps(jobs + [job]))
    print(f"{job['id']};{job['on']}" if "clusters" in job else job["id"])


def squeue(words, jobs):
    asked = variables(SQUEUE) | options(words)
    if "clusters" in asked:
        print("CLUSTER:", asked["clusters"])
    for job in jobs:
        if job["on"] == asked.get("clusters", "home") and all(
                job.get(key) == asked[key] for key in asked.keys() & {"partition", "job-name"}):
            print(job["id"])
    with open(f"{QUEUE}.asked", "a") as log:
        log.write(".")


{"sbatch": sbatch, "squeue": squeue}[sys.argv[1]](sys.argv[2:], json.loads(QUEUE.read_text()))
