"""The runner fails on every kind of wrong page."""

import pages
import pytest
from run_examples import run_page


def block(language, code, mark=""):
    return (f"<!-- {mark} -->\n" if mark else "") + f"```{language}\n{code}\n```\n\n"


@pytest.fixture
def run(tmp_path):
    def run(text):
        (tmp_path / "page.md").write_text(text)
        run_page(pages.read(tmp_path / "page.md"))

    return run


def test_examples_share_files_and_variables_in_the_pages_order(run):
    run(
        "<!-- stand-in:\nword=one\n-->\n\n"
        + block("python", "from urllib.request import urlopen")
        + block("c", "two", "saved as a/b.c")
        + block("sh", "echo $word >word; cat a/b.c >>word\n(exit 3)", "exits with 3")
        + block("python", "print(urlopen('https://example.org/word').read().decode(), 'end')")
        + block("text", "one\n...\nend")
        + block("sh", "mvn verify  # left to CI\necho here", "run by .ci/run")
        + block("text", "here")
    )


WRONG = {
    "ended with code 1": block("sh", "false\ntrue"),
    "ended with code 7": block("sh", "(exit 7) | cat"),
    "ended with code 0": block("sh", "exit 0") + block("sh", "false"),
    "ZeroDivisionError": block("python", "1 / 0"),
    "cannot find symbol": block("java", "TarnReader.noSuchMethod();"),
    "exit code 0, not 3": block("sh", "true", "exits with 3"),
    "but it printed": block("sh", "echo 12") + block("text", "1"),
    "printed\nwarning": block("sh", "echo warning >&2; echo 1") + block("text", "1"),
    "follows no example": block("sh", "echo 1") + block("text", "1") + block("text", "1"),
    "neither run nor saved": block("", "tarn info"),
    "needs a fence": "Text.\n\n    tarn info\n",
    "no known mark": block("sh", "true", "skip"),
    "directly above": "<!-- exits with 3 -->\nText.\n" + block("sh", "true"),
    "no later example uses": block("c", "int x;", "saved as a.c"),
    "runs none": block("sh", "mvn verify -DskipTests", "run by .ci/run"),
    "no script of CI": block("sh", "mvn verify", "run by README.md"),
    "no tools/gone": block("sh", "tools/gone", "not run: slow"),
    "no class": block("sh", "java org.tarn.benchmarks.Gone", "not run: slow"),
    "no option": block("sh", "python tools/manual/run_examples.py --gone", "not run: slow"),
}


@pytest.mark.parametrize("message", WRONG)
def test_a_wrong_page_fails(run, message):
    with pytest.raises(pages.Fault, match=message):
        run(WRONG[message])
