"""The hooks through which pip and other installers build jalsolve (PEP 517)."""

from __future__ import annotations

import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

from lay_out import lay_out
from make_wheel import make_wheel
from package_metadata import METADATA, PROJECT, STEM

# All that the build of a wheel reads.
SOURCES = [
    *["LICENSE", "README.md", "THIRD-PARTY-NOTICES.md", "jalsolve", "pom.xml", "pyproject.toml"],
    *[".mvn", "docs", "native", "nl-samples", "src/build", "src/dist", "src/main", "src/python", "src/release"],
]


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    info = Path(metadata_directory, f"{STEM}.dist-info")
    info.mkdir()
    (info / "METADATA").write_bytes(METADATA.encode())
    return info.name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    if os.name == "nt":
        return _build_without_a_shell(Path(wheel_directory))
    command = ["sh", str(PROJECT / "src/release/release.sh"), "-o", wheel_directory, "--partial", "wheel"]
    done = subprocess.run(command, env=os.environ | {"PYTHON": sys.executable}, stdout=subprocess.PIPE)
    if done.returncode != 0:
        # The script has said why.
        sys.exit(1)
    return os.path.basename(os.fsdecode(done.stdout).rstrip("\n"))


def _build_without_a_shell(output: Path) -> str:
    """Makes the wheel for any system, without the parts that are written in C."""
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit("jalsolve: the build needs a JDK (17 or later) and Maven (https://maven.apache.org) on the PATH.")
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        goals = ["compile", "jar:jar", "dependency:copy-dependencies"]
        if subprocess.call([maven, "--batch-mode", "--quiet", f"-Djalsolve.output={work}", *goals], cwd=PROJECT) != 0:
            sys.exit("jalsolve: the build failed. It needs a JDK, 17 or later, on the PATH or in JAVA_HOME.")
        (work / "jalsolve.jar").rename(work / "lib/jalsolve.jar")
        lay_out(work / "lib", work / "release")
        return make_wheel(work / "release", output, for_any_system=True)


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    sys.exit("jalsolve: there is no editable install. Leave out -e, or run ./jalsolve, which follows the sources.")


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz", format=tarfile.PAX_FORMAT) as sdist:
        for source in SOURCES:
            sdist.add(PROJECT / source, f"{STEM}/{source}", filter=_as_source)
        content = METADATA.encode()
        header = tarfile.TarInfo(f"{STEM}/PKG-INFO")
        header.size, header.mtime = len(content), int(time.time())
        sdist.addfile(header, io.BytesIO(content))
    return name


def _as_source(header: tarfile.TarInfo) -> tarfile.TarInfo | None:
    """Leaves out what runs have left behind, and the name of the owner."""
    if header.name.endswith(("/__pycache__", ".sol")):
        return None
    header.uid = header.gid = 0
    header.uname = header.gname = ""
    return header
