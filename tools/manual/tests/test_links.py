import re
import subprocess

import pytest
from links import leads_somewhere, links_of
from pages import ROOT, manual


def git(*arguments):
    return subprocess.check_output(["git", *arguments], cwd=ROOT, text=True).splitlines()


@pytest.mark.parametrize("name", git("ls-files", "*.md"))
def test_every_link_leads_somewhere(name):
    page = ROOT / name
    assert [link for link in links_of(page) if not leads_somewhere(link, page)] == []


def test_every_page_that_code_names_exists():
    named = set(git("grep", "-IohE", r"\b(docs|spec)/[a-z/-]+\.md(#[a-z0-9-]+)?"))
    assert "docs/commands.md" in named
    assert [link for link in named if not leads_somewhere(link, ROOT / "README.md")] == []


def test_the_index_lists_every_page():
    index = ROOT / "docs/README.md"
    listed = {(index.parent / link.split("#")[0]).resolve() for link in links_of(index)}
    assert set(manual()) - listed - {index, ROOT / "README.md"} == set()


@pytest.mark.parametrize("page", manual(), ids=lambda page: page.name)
def test_a_page_names_no_home_folder_and_no_ticket(page):
    assert re.findall(r"/(?:home|root|work)/\S*|\b[Ii]ssues? #?\d+", page.read_text()) == []


def test_a_wrong_file_or_heading_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# `pack`, twice\n\n# pack twice\n\n| a |\n| --- |\n| [no](gone.md) |\n\n"
        "[yes](#pack-twice) [yes](page.md#pack-twice-1) [no](page.md#pack) ![no](gone.png)\n"
    )
    broken = [link for link in links_of(page) if not leads_somewhere(link, page)]
    assert broken == ["gone.md", "page.md#pack", "gone.png"]
