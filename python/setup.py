"""Builds the jars with Maven, and puts them into the package."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
JARS = HERE / "src" / "ell1" / "lib"


def build_jars() -> None:
    """Fill the folder of jars. A source distribution has them already, and no Java sources."""
    if not (HERE.parent / "frontends" / "cli" / "pom.xml").exists():
        if JARS.is_dir():
            return
        raise SystemExit("The Java sources are missing. Build from a whole checkout of ell1.")
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Building ell1 needs a JDK, 17 or later, and mvn on the PATH.")
    with tempfile.TemporaryDirectory() as output:
        quick = ["-q", "-B", "-Dquick", "-Dmaven.test.skip", "-Dbuild.folder=target/python"]
        goal = [f"-Dlauncher.output={output}", "-pl", ":ell1-cli", "-am", "package"]
        command = [maven, *quick, *goal]
        if subprocess.run(command, cwd=HERE.parent, stdin=subprocess.DEVNULL).returncode:
            raise SystemExit("Maven could not build the jars of ell1, and says why above.")
        archive = Path(output, "ell1", "ell1")
        shutil.rmtree(JARS, ignore_errors=True)
        shutil.copytree(archive / "lib", JARS)
        # The notices of the libraries travel with them.
        others = shutil.ignore_patterns("bin", "completion", "docs", "lib", "plugins", "README.md")
        shutil.copytree(archive, JARS, ignore=others, dirs_exist_ok=True)


class BuildWithJars(build_py):
    def run(self) -> None:
        build_jars()
        shutil.rmtree(Path(self.build_lib, "ell1"), ignore_errors=True)
        super().run()


class SourcesWithJars(sdist):
    def run(self) -> None:
        build_jars()
        super().run()


setup(cmdclass={"build_py": BuildWithJars, "sdist": SourcesWithJars})
