"""Finds the models of a set, and what is known about them."""

import csv
import shutil
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path

from .cache import cached

LARGE = 1000  # variables + rows above which a model counts as large


@dataclass(frozen=True)
class Model:
    path: Path
    variables: int
    rows: int
    best: float | None  # the best known objective
    options: list[str]  # those that its author passes to a solver

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def size(self) -> str:
        return "large" if self.variables + self.rows > LARGE else "small"


def folder_of(sets: Path, name: str) -> Path:
    """The folder sets/NAME, or else the files of sets/NAME.tar.xz, unpacked on first use."""
    if (sets / name).is_dir():
        return sets / name
    archive = sets / f"{name}.tar.xz"
    if not archive.is_file():
        sys.exit(f"no such set: {sets} holds neither {name}/ nor {archive.name}")
    status = archive.stat()
    return cached(f"{name}-{status.st_size}-{status.st_mtime_ns}", lambda folder: unpack(archive, folder))


def unpack(archive: Path, folder: Path) -> None:
    """Copies the plain files of an archive straight into `folder`, whatever their paths."""
    folder.mkdir()
    try:
        with tarfile.open(archive) as tar:
            for member in tar:
                if member.isfile() and (source := tar.extractfile(member)):
                    with (folder / Path(member.name).name).open("wb") as target:
                        shutil.copyfileobj(source, target)
    except (tarfile.TarError, EOFError):
        sys.exit(f"not a whole archive: {archive}")


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, restval=""))


def dimensions(path: Path) -> tuple[int, int]:
    """The numbers of variables and rows, from the header, which is text in a binary file too."""
    with path.open("rb") as file:
        file.readline()
        try:
            variables, rows = map(int, file.readline().split()[:2])
        except ValueError:
            sys.exit(f"not an .nl file: {path}")
    return variables, rows


def models_in(folder: Path, reference: Path | None) -> list[Model]:
    """The .nl files of a folder, described by its index.csv, or else by `reference`."""
    table = folder / "index.csv" if (folder / "index.csv").exists() else reference
    index = {row["name"]: row for row in read_table(table)} if table else {}
    models = []
    for path in sorted(folder.glob("*.nl")):
        row = index.get(path.stem, {})
        best = float(row["best"]) if row.get("best") else None
        models.append(Model(path, *dimensions(path), best, row.get("options", "").split()))
    return models
