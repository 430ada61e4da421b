"""tools/bundle's one folder: alone in an empty root, and under a real Slurm."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT

from test_install import BUILD, VERSION, call
from test_overnight import SMALL
from test_slurm import AWKWARD, slurm  # noqa: F401

NOBODY = 65534
# A list of libraries' folders would be split at the colon and the semicolon.
PLACE = f"{AWKWARD} a:b;c"


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    """A folder with nothing in it but the bundle, unpacked and renamed."""
    archive = tmp_path_factory.mktemp("bundle") / "cnrg.tar.gz"
    call(ROOT / "tools/bundle", archive, BUILD)
    folder = tmp_path_factory.mktemp("root")
    folder.chmod(0o755)
    call("tar", "--extract", "--file", archive, "--directory", folder)
    [top] = folder.iterdir()
    assert top.name == f"cnrg-{VERSION}"
    top.rename(folder / PLACE)
    return folder


def test_it_runs_a_study_for_an_unprivileged_user_in_an_empty_root(cnrg, root):
    if os.geteuid() != 0:
        pytest.skip("needs root, to make the chroot")
    home = root / "home"
    (home / "bin").mkdir(parents=True)
    (home / "bin/cnrg").symlink_to(f"../../{PLACE}/bin/cnrg")
    call("tar", "--create", "--bzip2", "--file", home / "mine.tar.bz2", "lesmis.txt",
         cwd=ROOT / "configs/graphs")
    (home / "s.yaml").write_text("datasets: [karate, mine.tar.bz2]\nrepeats: 2\n"
                                 "clusterers: [leiden, spectral]\nmodels: [cnrg, cnrg_fresh]\n")
    os.chown(home, NOBODY, NOBODY)

    def enter():
        os.chroot(root)
        os.chdir("/home")
        os.setgroups([])
        os.setgid(NOBODY)
        os.setuid(NOBODY)

    def inside(*words):
        return call("cnrg", *words, preexec_fn=enter, env={"PATH": "/home/bin"})

    assert "0 failed" in inside("run", "s.yaml", "--db", "s.db")
    assert (home / "s.db").stat().st_uid == NOBODY
    inside("report", "s.db")
    assert "GCD by model" in (home / "s.html").read_text()
    script = inside("submit", "s.yaml", "--cluster", "typical", "--dry-run")
    assert "a:b;c/bin/cnrg' run " in script and "a:b;c/bin/cnrg' merge " in script
    cnrg("run", home / "s.yaml", "--db", "built.db")
    assert cnrg.rows(home / "s.db") == cnrg.rows("built.db")
    assert sorted(os.listdir(root)) == sorted([PLACE, "home"])


def test_its_slurm_jobs_load_nothing_of_the_system(cnrg, root, slurm):  # noqa: F811
    cnrg.write("spy.sh", 'cat /proc/$PPID/maps >maps; env >variables; cp "$1" "$2"\n')
    cnrg.write("s.yaml", SMALL + 'models: [cnrg, {label: spy, command: [sh, spy.sh, "{input}", '
                                 '"{output}"]}]')
    cnrg.write("p.yaml", "throttle: 1")
    words = ("s.yaml", "--allow-commands")
    call(root / PLACE / "bin/cnrg", "submit", *words, "--cluster", "p.yaml", "--shards", 2,
         "--db", "s.db", "--wait", cwd=cnrg.folder, env=cnrg.env)
    loaded = {Path(line[line.index("/"):-1]) for line in (cnrg.folder / "maps").open()
              if ".so" in line}
    assert {path.parent for path in loaded} == {root / PLACE / "lib"}
    assert "libtbbmalloc.so.2" in {path.name for path in loaded}
    # Other programs must not be given our libraries.
    assert f"{PLACE}/lib" not in (cnrg.folder / "variables").read_text()
    cnrg("run", *words, "--db", "one.db")
    assert cnrg.rows("s.db") == cnrg.rows("one.db")


def test_it_carries_a_notice_for_each_library(root):
    docs = root / PLACE / "share/doc/cnrg"
    assert (docs / "NOTICE").read_bytes() == (ROOT / "NOTICE").read_bytes()
    libraries = sorted(os.listdir(root / PLACE / "lib"))
    assert "libc.so.6" in libraries and not [name for name in libraries if "cliquer" in name]
    assert sorted(line.split()[0] for line in (docs / "libraries/sources.txt").open()) == libraries
    for name in libraries:
        assert (docs / f"libraries/{name}.txt").stat().st_size > 0


def test_a_library_whose_licence_is_not_listed_stops_the_bundle(tmp_path):
    (tmp_path / "tools").mkdir()
    script = shutil.copy(ROOT / "tools/bundle", tmp_path / "tools")
    (tmp_path / "NOTICE").write_text((ROOT / "NOTICE").read_text().replace(" libfmt", ""))
    done = subprocess.run([script, tmp_path / "b.tar.gz", BUILD], capture_output=True, text=True)
    assert done.returncode == 1 and "libfmt" in done.stderr and "check its licence" in done.stderr
    assert not (tmp_path / "b.tar.gz").exists()
