"""Builds the Python package and the `cnrg` command with CMake, for pip.

CMAKE_ARGS adds arguments to CMake's, and CMAKE_BUILD_PARALLEL_LEVEL limits the compilers at work.
"""
import importlib.util
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.install_scripts import install_scripts

ROOT = Path(__file__).resolve().parent
BUILD = "build-python"


def cmake(*words: str) -> None:
    if shutil.which("cmake") is None or subprocess.run(["cmake", *words], cwd=ROOT).returncode != 0:
        sys.exit("cnrg needs CMake and some C++ libraries to build; docs/install.md lists them")


class BuildEngine(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        options = ["-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_UNITY_BUILD=ON", "-DCNRG_PYTHON=ON",
                   f"-DPython_EXECUTABLE={sys.executable}",
                   "-DCMAKE_INSTALL_RPATH_USE_LINK_PATH=ON"]  # for libraries of conda or Spack
        if shutil.which("ninja") is not None:
            options.append("-GNinja")
        if importlib.util.find_spec("pybind11") is not None:  # or else CMake finds the system's
            options.append("-Dpybind11_DIR=" + importlib.import_module("pybind11").get_cmake_dir())
        # An earlier build may have been for another Python.
        (ROOT / BUILD / "CMakeCache.txt").unlink(missing_ok=True)
        cmake("-S", ".", "-B", BUILD, *options, *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        # Each compiler takes up to a gigabyte.
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(os.cpu_count() or 1, 8))
        cmake("--build", BUILD, "--parallel", jobs, "--target", "cnrg_python", "cnrg")
        packages = Path(self.get_ext_fullpath(extension.name)).resolve().parents[1]
        cmake("--install", BUILD, "--component", "python", "--prefix", str(packages))


class InstallProgram(install_scripts):  # type: ignore[misc]
    """The program itself, so that no Python stands between it and its signals."""

    def run(self) -> None:
        super().run()
        self.mkpath(self.install_dir)
        self.outfiles.append(shutil.copy(ROOT / BUILD / "cnrg", self.install_dir))


setup(
    version=re.findall(r"project\(cnrg VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    packages=["cnrg"],
    package_dir={"cnrg": "engine/python/cnrg"},
    package_data={"cnrg": ["py.typed", "*.pyi"]},
    ext_modules=[Extension("cnrg._engine", [])],
    cmdclass={"build_ext": BuildEngine, "install_scripts": InstallProgram},
    options={"build": {"build_base": BUILD + "/setuptools"}},
)
