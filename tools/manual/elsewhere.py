"""What is checked of the examples that are not run with their page."""

import re
import shlex
import subprocess

from pages import ROOT, Fault

# CI may add these to a command. They change how much it prints, or spare it an install.
CI_OPTIONS = {"-B", "-ntp", "-q", "--force-reinstall", "--no-deps"}


def words_of(line: str) -> list[str]:
    try:
        return [word for word in shlex.split(line, comments=True) if word not in CI_OPTIONS]
    except ValueError:  # The line is part of a longer command.
        return []


def without_commands_of(script: str, code: str) -> str:
    """Leaves out the lines that a script of CI has too, of which there must be one."""
    if not (re.fullmatch(r"\.ci/(run|checks/[^/]+)", script) and (ROOT / script).is_file()):
        raise Fault(f"{script} is no script of CI")
    theirs = [
        words for line in (ROOT / script).read_text().splitlines() if (words := words_of(line))
    ]
    lines = code.splitlines(keepends=True)
    rest = [line for line in lines if words_of(line) not in theirs]
    if rest == lines:
        raise Fault(f"{script} runs none of these commands")
    return "".join(rest) or ":\n"


def check_without_running(code: str) -> None:
    """The shell must parse it, and the project's scripts, their options and classes must exist."""
    parsed = subprocess.run(["bash", "-n"], input=code, text=True, capture_output=True)
    if parsed.returncode != 0:
        raise Fault(parsed.stderr)
    for name in re.findall(r"\borg\.tarn\.[a-z.]+[A-Z]\w+", code):
        if not any(ROOT.glob(f"tools/*/src/main/java/{name.replace('.', '/')}.java")):
            raise Fault(f"there is no class {name}")
    for words in map(words_of, code.splitlines()):
        for at, word in enumerate(words):
            if word.startswith(("tools/", "conformance-tests/")) and "/target/" not in word:
                check_file(word, words[at + 1 :])


def check_file(name: str, arguments: list[str]) -> None:
    if not any(ROOT.glob(name.rstrip("/"))):
        raise Fault(f"there is no {name}")
    if name.endswith(".py"):
        for option in (word.split("=")[0] for word in arguments if word.startswith("--")):
            if f'"{option}"' not in (ROOT / name).read_text():
                raise Fault(f"{name} has no option {option}")
