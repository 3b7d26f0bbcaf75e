"""Packs a release and the Python packages as a wheel: make_wheel.py [--any] RELEASE_FOLDER OUTPUT_FOLDER.

The release goes to libexec/jalsolve in the environment. In a wheel for this system, the command is the shell launcher,
so a solve does not wait for an interpreter. In the wheel for any system it is an entry point, of which pip makes
jalsolve.exe on Windows.
"""

import base64
import csv
import hashlib
import io
import platform
import re
import shutil
import stat
import subprocess
import sys
import sysconfig
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from package_metadata import METADATA, PROJECT, STEM

# Not below lib, which `pip install --target` drops.
HOME = "libexec/jalsolve"

# The libraries that a manylinux wheel may expect of the system, as far as a Java runtime uses them.
SYSTEM_LIBRARY = re.compile(r"(lib(c|m|dl|rt|pthread|z|gcc_s|stdc\+\+)|ld-linux[-\w]*)\.so\.\d")

# The oldest glibc for which pip knows a manylinux tag on every processor.
OLDEST_GLIBC = 17

WHEEL = """\
Wheel-Version: 1.0
Generator: jalsolve
Root-Is-Purelib: false
Tag: {tag}
"""


# Its command runs in Python, unlike that of the other wheel.
METADATA_FOR_ANY = METADATA.replace("\nLicense:", "\nRequires-Python: >=3.9\nLicense:", 1)

ENTRY_POINTS = """\
[console_scripts]
jalsolve = jalsolve_launcher:main
"""


class Entry(NamedTuple):
    name: str
    content: bytes
    executable: bool = False


def platform_tag(files: list[Path]) -> str:
    return macos_tag() if sys.platform == "darwin" else linux_tag(files)


def macos_tag() -> str:
    """Python's own name for the platform may list two processors, or a minor version, which tags omit from 11 on."""
    major, minor = [*map(int, platform.mac_ver()[0].split(".")), 0][:2]
    return f"macosx_{major}_{minor if major < 11 else 0}_{platform.machine()}"


def linux_tag(files: list[Path]) -> str:
    """Names the newest glibc that any binary asks for (PEP 600), or promises nothing if one needs a rarer library."""
    local = re.sub(r"[-.]", "_", sysconfig.get_platform())
    binaries = [file for file in files if file.read_bytes().startswith(b"\x7fELF")]
    if not (local.startswith("linux_") and binaries and shutil.which("objdump")):
        return local
    headers = subprocess.run(["objdump", "-p", *binaries], check=True, capture_output=True, text=True).stdout
    needed = set(re.findall(r"NEEDED +(\S+)", headers)) - {file.name for file in binaries}
    if not all(SYSTEM_LIBRARY.fullmatch(library) for library in needed):
        return local
    # Packed relocations came with glibc 2.36, under a name without the number.
    minors = re.findall(r"\bGLIBC_2\.(\d+)", headers.replace("GLIBC_ABI_DT_RELR", "GLIBC_2.36"))
    return f"manylinux_2_{max([OLDEST_GLIBC, *map(int, minors)])}_{local.removeprefix('linux_')}"


def product_entries(release: Path, files: list[Path]) -> Iterator[Entry]:
    for file in files:
        name = f"{STEM}.data/data/{HOME}/{file.relative_to(release).as_posix()}"
        yield Entry(name, file.read_bytes(), bool(file.stat().st_mode & stat.S_IXUSR))


def shell_command(release: Path) -> Entry:
    line = "\ndist=${self%/*}/.."
    script = (release / "bin/jalsolve").read_text().replace(f"{line}\n", f"{line}/{HOME}\n")
    return Entry(f"{STEM}.data/scripts/jalsolve", script.encode(), executable=True)


def package_entries() -> Iterator[Entry]:
    packages = PROJECT / "src/python"
    for file in sorted([*packages.glob("*/*.py"), *packages.glob("*/py.typed")]):
        yield Entry(file.relative_to(packages).as_posix(), file.read_bytes())


def record(entries: list[Entry], name: str) -> Entry:
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    for entry in entries:
        digest = base64.urlsafe_b64encode(hashlib.sha256(entry.content).digest()).rstrip(b"=").decode()
        rows.writerow([entry.name, f"sha256={digest}", len(entry.content)])
    rows.writerow([name, "", ""])
    return Entry(name, text.getvalue().encode())


def make_wheel(release: Path, output: Path, for_any_system: bool) -> str:
    """Returns the name of the file."""
    files = sorted(file for file in release.rglob("*") if file.is_file())
    tag = f"py3-none-{'any' if for_any_system else platform_tag(files)}"
    info = f"{STEM}.dist-info"
    entries = [
        *package_entries(),
        *product_entries(release, files),
        Entry(f"{info}/entry_points.txt", ENTRY_POINTS.encode()) if for_any_system else shell_command(release),
        *(Entry(f"{info}/{name}", (release / name).read_bytes()) for name in ["LICENSE", "THIRD-PARTY-NOTICES.md"]),
        Entry(f"{info}/METADATA", (METADATA_FOR_ANY if for_any_system else METADATA).encode()),
        Entry(f"{info}/WHEEL", WHEEL.format(tag=tag).encode()),
    ]
    wheel_name = f"{STEM}-{tag}.whl"
    with zipfile.ZipFile(output / wheel_name, "w") as wheel:
        for entry in [*entries, record(entries, f"{info}/RECORD")]:
            header = zipfile.ZipInfo(entry.name, time.localtime()[:6])
            header.external_attr = (stat.S_IFREG | (0o755 if entry.executable else 0o644)) << 16
            wheel.writestr(header, entry.content, zipfile.ZIP_DEFLATED)
    return wheel_name


if __name__ == "__main__":
    make_wheel(Path(sys.argv[-2]), Path(sys.argv[-1]), for_any_system=sys.argv[1] == "--any")
