"""Packs a release and the Python package as a wheel: make_wheel.py RELEASE_FOLDER OUTPUT_FOLDER.

The wheel's script is the shell launcher, so a solve does not wait for an interpreter. The release goes to
libexec/jalsolve beside the environment's bin folder.
"""

import base64
import csv
import hashlib
import io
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


class Entry(NamedTuple):
    name: str
    content: bytes
    executable: bool = False


def platform_tag(files: list[Path]) -> str:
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
    data = f"{STEM}.data"
    for file in files:
        name = file.relative_to(release).as_posix()
        if name == "bin/jalsolve":
            line = "\ndist=${self%/*}/.."
            script = file.read_text().replace(f"{line}\n", f"{line}/{HOME}\n")
            yield Entry(f"{data}/scripts/jalsolve", script.encode(), executable=True)
        yield Entry(f"{data}/data/{HOME}/{name}", file.read_bytes(), bool(file.stat().st_mode & stat.S_IXUSR))


def package_entries() -> Iterator[Entry]:
    package = PROJECT / "src/python/jalsolve"
    for file in [*sorted(package.glob("*.py")), package / "py.typed"]:
        yield Entry(f"jalsolve/{file.name}", file.read_bytes())


def record(entries: list[Entry], name: str) -> Entry:
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    for entry in entries:
        digest = base64.urlsafe_b64encode(hashlib.sha256(entry.content).digest()).rstrip(b"=").decode()
        rows.writerow([entry.name, f"sha256={digest}", len(entry.content)])
    rows.writerow([name, "", ""])
    return Entry(name, text.getvalue().encode())


def make_wheel(release: Path, output: Path) -> None:
    files = sorted(file for file in release.rglob("*") if file.is_file())
    tag = f"py3-none-{platform_tag(files)}"
    info = f"{STEM}.dist-info"
    entries = [
        *package_entries(),
        *product_entries(release, files),
        *(Entry(f"{info}/{name}", (release / name).read_bytes()) for name in ["LICENSE", "THIRD-PARTY-NOTICES.md"]),
        Entry(f"{info}/METADATA", METADATA.encode()),
        Entry(f"{info}/WHEEL", WHEEL.format(tag=tag).encode()),
    ]
    with zipfile.ZipFile(output / f"{STEM}-{tag}.whl", "w") as wheel:
        for entry in [*entries, record(entries, f"{info}/RECORD")]:
            header = zipfile.ZipInfo(entry.name, time.localtime()[:6])
            header.external_attr = (stat.S_IFREG | (0o755 if entry.executable else 0o644)) << 16
            wheel.writestr(header, entry.content, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    make_wheel(Path(sys.argv[1]), Path(sys.argv[2]))
