"""Finds the links between Markdown pages that lead nowhere."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote, urlsplit

from pages import tokens_of


@cache
def anchors_of(page: Path) -> set[str]:
    """Names the headings as GitHub does."""
    anchors = set()
    seen: Counter[str] = Counter()
    for opening, heading in pairwise(tokens_of(page)):
        if opening.type == "heading_open":
            text = "".join(part.content for part in heading.children or [])
            name = re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-")
            anchors.add(f"{name}-{seen[name]}" if seen[name] else name)
            seen[name] += 1
    return anchors


def links_of(page: Path) -> Iterator[str]:
    for block in tokens_of(page):
        for token in block.children or []:
            if target := token.attrGet("href") or token.attrGet("src"):
                yield str(target)


def leads_somewhere(link: str, start: Path) -> bool:
    url = urlsplit(link)
    if url.scheme:
        return True
    target = start.parent / unquote(url.path) if url.path else start
    return target.exists() and (not url.fragment or unquote(url.fragment) in anchors_of(target))
