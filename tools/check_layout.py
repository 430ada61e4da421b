"""Checks the top level, and that each folder of engine/ includes only what it may.

    check_layout.py [ROOT]
"""
import re
import subprocess
import sys
from pathlib import Path
from typing import Iterator

TOP_LEVEL = {"CMakeLists.txt", "engine", "configs", "experiments", "results", "tests", "tools",
             "README.md", "docs",
             # Tools look for these here, as they do for the hidden ones.
             "CITATION.cff", "NOTICE",
             "CMakePresets.json", "LICENSE", "setup.cfg", "setup.py", "pyproject.toml"}

# A folder may include these, and all that they may.
STANDS_ON: dict[str, list[str]] = {
    "core": [], "graph": ["core"], "linalg": ["graph"], "cluster": ["linalg"],
    "grammar": ["cluster"], "io": ["graph"], "models": ["grammar"], "metrics": ["grammar"],
    "method": ["io", "models", "metrics"], "experiment": ["method"], "store": ["method"],
    "run": ["experiment", "store"], "slurm": ["run"], "report": ["store"],
    "library": ["method"], "python": ["run", "report"], "cli": ["slurm", "report"]}

PROCESS_WIDE = re.compile(r"\b(sigaction|std::signal|setrlimit)\(")
LINUX_ONLY = re.compile(r'<(linux/\w+|sys/(auxv|vfs|prctl|sysinfo))\.h>|"/?(proc|sys)/'
                        r"|\b(pipe2|prlimit|madvise|sched_[gs]etaffinity)\(")


def reachable(folder: str) -> set[str]:
    return {folder}.union(*(reachable(below) for below in STANDS_ON[folder]))


def faults(root: Path) -> Iterator[str]:
    tracked = subprocess.check_output(["git", "ls-files"], cwd=root, text=True).splitlines()
    for top in sorted({line.split("/")[0] for line in tracked} - TOP_LEVEL):
        if not top.startswith("."):
            yield f"{top} does not belong at the top level"
    for path in sorted(root.glob("engine/*/**/*.[ch]pp")):
        name = path.relative_to(root)
        folder, text = name.parts[1], path.read_text()
        if folder not in STANDS_ON:
            yield f"{name}: add engine/{folder} to tools/check_layout.py and docs/architecture.md"
            continue
        for included in set(re.findall(r'#include "(\w+)/', text)) - reachable(folder):
            yield f"{name} must not include engine/{included}"
        if folder != "cli" and PROCESS_WIDE.search(text):
            yield f"{name}: only engine/cli may set signals and process limits"
        if "<fmt/core.h>" in text or ("fmt::join" in text and "<fmt/ranges.h>" not in text):
            yield f"{name}: fmt 12 has fmt::format in <fmt/format.h>, and join in <fmt/ranges.h>"
        if name.stem != "platform" and LINUX_ONLY.search(text):
            yield f"{name}: what only Linux has belongs in engine/core/platform.cpp"


if __name__ == "__main__":
    found = list(faults(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1]))
    sys.exit("\n".join(found) or 0)
