"""Finds the examples of a Markdown page. docs/developing.md describes the marks that they take."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token

ROOT = Path(__file__).resolve().parents[2]
RUNNABLE = ("sh", "python", "java")

COMMENT = re.compile(r"<!--\s*(.*?)\s*-->\s*", re.DOTALL)
MARK = re.compile(r"(exits with|saved as|run by|page run by|not run:|stand-in:)\s+(.+)", re.DOTALL)


class Fault(Exception):
    """Something on a page is wrong."""


@dataclass
class Example:
    line: int
    language: str
    code: str
    marks: dict[str, str] = field(default_factory=dict)
    output: str | None = None


@dataclass
class Page:
    path: Path
    examples: list[Example] = field(default_factory=list)
    run_by: str | None = None


def manual() -> list[Path]:
    return [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def tokens_of(path: Path) -> list[Token]:
    return MarkdownIt().enable("table").parse(path.read_text(encoding="utf-8"))


def read(path: Path) -> Page:
    """Raises Fault for a block of code that nothing would check."""
    page = Page(path)
    marks: dict[str, str] = {}
    for token in tokens_of(path):
        line = token.map[0] + 1 if token.map else 0
        if token.type == "fence":
            add(page, Example(line, token.info.strip(), token.content, marks))
            marks = {}
        elif token.type == "code_block" or (token.type == "html_block" and "<pre" in token.content):
            raise Fault(f"line {line}: code needs a fence that names its language")
        elif token.type == "html_block" and (comment := COMMENT.fullmatch(token.content)):
            mark = MARK.fullmatch(comment[1])
            if not mark:
                raise Fault(f"line {line}: '{comment[1]}' is no known mark")
            if mark[1] == "stand-in:":
                page.examples.append(Example(line, "sh", mark[2] + "\n"))
            elif mark[1] == "page run by":
                page.run_by = mark[2]
            else:
                marks[mark[1]] = mark[2]
        elif marks:
            raise Fault(f"line {line}: the mark before this belongs directly above a fence")
    return page


def add(page: Page, block: Example) -> None:
    if block.language in RUNNABLE or "saved as" in block.marks:
        page.examples.append(block)
        return
    if block.language != "text":
        raise Fault(
            f"line {block.line}: a block in '{block.language}' can be neither run nor saved"
        )
    last = page.examples[-1] if page.examples else None
    if last is None or last.output is not None or last.marks.keys() & {"saved as", "not run:"}:
        raise Fault(f"line {block.line}: this output follows no example that is run")
    last.output = block.code


def shows(shown: str, printed: str) -> bool:
    """Three dots stand for any text. The widths of columns do not count."""

    def plain(text: str) -> str:
        return "\n".join(" ".join(line.split()) for line in text.strip().splitlines())

    pattern = ".*".join(map(re.escape, plain(shown).split("...")))
    return re.fullmatch(pattern, plain(printed), re.DOTALL) is not None
