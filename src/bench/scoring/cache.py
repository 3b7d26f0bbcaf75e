"""Keeps what is made on first use: the compiled judge and the unpacked sets."""

import os
import tempfile
from collections.abc import Callable
from pathlib import Path

FOLDER = Path(os.environ.get("NLBENCH_CACHE") or Path(__file__).resolve().parents[3] / "target/bench").resolve()


def cached(name: str, make: Callable[[Path], None]) -> Path:
    """The file or folder of this name. If it is missing, `make` writes it at the path it is given."""
    path = FOLDER / name
    if not path.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=FOLDER) as scratch:
            partial = Path(scratch) / name
            make(partial)
            try:
                partial.rename(path)
            except OSError:
                if not path.exists():  # otherwise another run made it first
                    raise
    return path
