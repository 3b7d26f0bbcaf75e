"""Lays out what every form of a release has: lay_out.py JARS_FOLDER NEW_FOLDER.

That is the shell launcher, the jars, the licences, the manual and the samples.
"""

import re
import shutil
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

from package_metadata import PROJECT


def linked_files(pages: list[Path]) -> Iterator[Path]:
    """These keep their paths in a release, so that no link of the manual is dead."""
    for page in pages:
        for link in re.findall(r"\]\(([\w./-]+)[)#]", page.read_text(encoding="utf-8")):
            if (file := (page.parent / link).resolve()).is_file():
                yield file


def lay_out(jars: Path, home: Path) -> None:
    def copy(file: Path, place: Path) -> None:
        (home / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, home / place)

    copy(PROJECT / "src/release/bin/jalsolve.sh", Path("bin/jalsolve"))
    (home / "bin/jalsolve").chmod(0o755)
    scripts = [*PROJECT.glob("src/dist/*"), *PROJECT.glob("src/release/lib/*")]
    for file in [*jars.glob("*.jar"), *jars.glob("jalsolve.classes"), *scripts]:
        copy(file, Path("lib", file.name))

    texts = [PROJECT / name for name in ["LICENSE", "README.md", "THIRD-PARTY-NOTICES.md"]]
    texts += [file for file in PROJECT.glob("docs/**/*") if file.is_file() and "__pycache__" not in file.parts]
    samples = [file for file in PROJECT.glob("nl-samples/*") if file.suffix in (".nl", ".row", ".col")]
    for file in {*texts, *samples, *linked_files([text for text in texts if text.suffix == ".md"])}:
        copy(file, file.relative_to(PROJECT))

    (home / "licenses").mkdir()
    with zipfile.ZipFile(jars / "jna.jar") as jna:
        (home / "licenses/Apache-2.0.txt").write_bytes(jna.read("META-INF/AL2.0"))


if __name__ == "__main__":
    lay_out(Path(sys.argv[1]), Path(sys.argv[2]))
