"""The package as a user gets it: from a git URL, into a new environment."""
import os
import re
import shutil
import sys
from pathlib import Path

from conftest import PROGRAM, ROOT
from test_install import VERSION, call

STUDY = """
import cnrg, networkx as nx
study = cnrg.run({"datasets": {"mine": nx.karate_club_graph()}, "mu": [3, 40]}, db="study.db")
print(cnrg.__file__, cnrg.__version__, len(list(study.graphs(model="cnrg"))))
"""


def as_the_build_was_made(folder):
    """With the same compiler and flags, ccache has every object that pip's build asks for."""
    cache = (Path(PROGRAM).parent / "CMakeCache.txt").read_text()
    kept = re.findall(r"^(CMAKE_(?:CXX_COMPILER|CXX_COMPILER_LAUNCHER|CXX_FLAGS|EXE_LINKER_FLAGS|"
                      r"COMPILE_WARNING_AS_ERROR)):\w+=(.+)", cache, re.M)
    return {"CMAKE_ARGS": " ".join(f"'-D{name}={value}'" for name, value in kept),
            "TMPDIR": str(folder), "CCACHE_BASEDIR": str(folder)}


def test_pip_installs_the_package_and_the_command_from_a_git_url(tmp_path):
    # The files as they are now, whether or not they are committed.
    repository, scratch, venv = tmp_path / "repository", tmp_path / "scratch", tmp_path / "venv"
    for name in call("git", "ls-files", "-coz", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, repository / name)
    for words in "init", "add .", "-c user.name=test -c user.email=test@localhost commit -m all":
        call("git", *words.split(), cwd=repository)

    # It sees the system's pip, setuptools and NumPy, so that nothing is downloaded.
    call(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", venv)
    scratch.mkdir()
    call(venv / "bin/python", "-m", "pip", "install", "--no-index", "--no-build-isolation",
         "--no-cache-dir", f"git+{repository.as_uri()}",
         env={**os.environ, **as_the_build_was_made(scratch)})
    shutil.rmtree(repository)
    shutil.rmtree(scratch)

    def user(*words):
        return call(*words, cwd=tmp_path, env={"PATH": f"{venv}/bin", "HOME": tmp_path})

    file, version, samples = user("python", "-c", STUDY).split()
    assert Path(file).is_relative_to(venv) and (version, samples) == (VERSION, "10")
    assert "gcd" in user("cnrg", "summary", "study.db")

    [module], [about] = venv.rglob("_engine*.so"), venv.rglob("cnrg-*.dist-info")
    assert re.findall(r"Requires-Dist: (\w+)", (about / "METADATA").read_text()) == ["numpy"]
    assert {"LICENSE", "NOTICE"} <= {path.name for path in about.rglob("*")}
    assert not re.search("cliquer|not found", call("ldd", module, venv / "bin/cnrg"))
    assert (module.parent / "py.typed").exists() and (module.parent / "_engine.pyi").exists()
