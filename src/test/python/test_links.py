"""Every relative link in the manual leads to a file, and to a heading if it names one."""

import re
from collections import Counter
from pathlib import Path
from urllib.parse import unquote

PROJECT = Path(__file__).parents[3]


def prose(page):
    return re.sub(r"(?ms)^ *```.*?^ *```", "", page.read_text(encoding="utf-8"))


def anchors(page):
    """As GitHub names them."""
    titles = re.findall(r"(?m)^#+ +(.*?) *$", re.sub(r"\]\([^)]*\)", "]", prose(page)))
    counts = Counter(re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles)
    return {f"{name}-{k}" if k else name for name, count in counts.items() for k in range(count)}


def resolves(link, page, root):
    path, _, anchor = unquote(link).partition("#")
    target = (page.parent / path if path else page).resolve()
    if not (target.exists() and target.is_relative_to(root.resolve())):
        return False
    return not anchor or target.suffix != ".md" or anchor in anchors(target)


def dead_links(root):
    """Those of a checkout or a release, which must have a README."""
    dead = []
    for page in sorted({root / "README.md", *root.glob("*.md"), *root.glob("docs/**/*.md")}):
        text = re.sub(r"`[^`\n]*`", "", prose(page))
        links = re.findall(r"\]\(([^)\s]+)", text) + re.findall(r"(?m)^\[[^]^]+\]: +(\S+)", text)
        relative = [link for link in links if not re.match(r"[a-z]+:", link)]
        dead += [f"{page.relative_to(root)}: {link}" for link in relative if not resolves(link, page, root)]
    return dead


def test_no_link_of_the_checkout_is_dead():
    assert dead_links(PROJECT) == []


def test_dead_links_are_noticed(tmp_path):
    (tmp_path / "docs").mkdir()
    (tmp_path / "docs/a.md").write_text("# The `x` flag\n```\n# code\n```\n[up](../README.md) [out](../..) [no](#no)")
    (tmp_path / "README.md").write_text("[a](docs/a.md#the-x-flag) [b](docs/a.md#code) [c](c.md) `[d](d.md)`")
    assert dead_links(tmp_path) == [
        "README.md: docs/a.md#code",
        "README.md: c.md",
        "docs/a.md: ../..",
        "docs/a.md: #no",
    ]
