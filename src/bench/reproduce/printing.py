"""Lays out the tables as text."""

import textwrap
from collections.abc import Iterator, Sequence

from .tables import Figure, Table

WIDTH = 120


def table_lines(table: Table) -> Iterator[str]:
    yield table.title
    yield from wrapped(table.note, "  ")
    if not table.rows:
        return
    differing = [figure for figure in table.figures if not figure.agrees]
    reasons = list(dict.fromkeys(figure.reason for figure in differing if figure.reason))
    columns = [aligned(["", *(label for label, _ in table.rows)])]
    for index, name in enumerate(table.columns):
        columns.append(aligned([name, *cells([figures[index] for _, figures in table.rows], reasons)]))
    for line in zip(*columns, strict=True):
        yield f"  {'   '.join(line)}".rstrip()
    for number, reason in enumerate(reasons, 1):
        yield from wrapped(reason, f"  [{number}] ")
    if any(not figure.reason for figure in differing):
        yield "  [?] not explained"


def wrapped(text: str, first: str) -> list[str]:
    return textwrap.wrap(text, WIDTH, initial_indent=first, subsequent_indent=" " * len(first), break_on_hyphens=False)


def aligned(texts: Sequence[str]) -> list[str]:
    width = max(map(len, texts))
    return [text.ljust(width) for text in texts]


def cells(figures: Sequence[Figure], reasons: Sequence[str]) -> list[str]:
    width = max(len(figure.printed) for figure in figures)
    return [f"{figure.printed:>{width}} | {figure.ours}{mark(figure, reasons)}" for figure in figures]


def mark(figure: Figure, reasons: Sequence[str]) -> str:
    if figure.agrees:
        return ""
    return f" [{reasons.index(figure.reason) + 1}]" if figure.reason else " [?]"


def tally(tables: Sequence[Table]) -> str:
    figures = [figure for table in tables for figure in table.figures if figure.compared]
    if not figures:
        return "no table was run"
    differing = [figure for figure in figures if not figure.agrees]
    explained = sum(bool(figure.reason) for figure in differing)
    return (
        f"{len(figures)} figures, of which {len(figures) - len(differing)} agree, "
        f"{explained} differ for a reason given, and {len(differing) - explained} are not explained"
    )
