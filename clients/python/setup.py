"""Builds the jars of this checkout, and puts them in the package."""
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[2]


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        launcher = ROOT / "bin" / ("rstein.cmd" if os.name == "nt" else "rstein")
        if not launcher.exists():
            raise SystemExit("rstein: build this package within its repository, which has the Java")
        # The launcher builds whatever is stale.
        subprocess.run([str(launcher), "--version"], check=True)
        package = Path(self.build_lib) / "rstein"
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        shutil.copytree(ROOT / "cli" / "target" / "lib", package / "java")


# The jars hold OpenBLAS for the platform that built them.
setup(cmdclass={"build_py": BuildWithJars},
      options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}})
