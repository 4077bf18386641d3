"""Builds the jars of this checkout, and puts them in the package.

They hold OpenBLAS for this machine, or for the platform that RSTEIN_PLATFORM names.
"""
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[2]
PLATFORM = os.environ.get("RSTEIN_PLATFORM")
WHEEL_TAGS = {
    "linux-x86_64": "linux_x86_64",
    "linux-arm64": "linux_aarch64",
    "macosx-x86_64": "macosx_10_9_x86_64",
    "macosx-arm64": "macosx_11_0_arm64",
    "windows-x86_64": "win_amd64",
}


def replace_native_jars(folder: Path, platform: str) -> None:
    """The manifest's class path names the jars of every platform."""
    for jar in list(folder.glob("*.jar")):
        found = re.fullmatch(rf"(openblas|javacpp)-(.+)-({'|'.join(WHEEL_TAGS)})\.jar", jar.name)
        if found and found[3] != platform:
            jar.unlink()
            subprocess.run([shutil.which("mvn") or "mvn", "-q", "-B", "-N", "dependency:copy",
                            f"-Dartifact=org.bytedeco:{found[1]}:{found[2]}:jar:{platform}",
                            f"-DoutputDirectory={folder.resolve()}"], cwd=ROOT, check=True)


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
        if PLATFORM:
            replace_native_jars(package / "java", PLATFORM)


if PLATFORM and PLATFORM not in WHEEL_TAGS:
    raise SystemExit(f"rstein: RSTEIN_PLATFORM must be one of {', '.join(WHEEL_TAGS)}")
setup(cmdclass={"build_py": BuildWithJars},
      options={"bdist_wheel": {
          "plat_name": WHEEL_TAGS[PLATFORM] if PLATFORM else sysconfig.get_platform()}})
