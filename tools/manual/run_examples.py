"""Runs the examples of the README and the manual, and compares what they print with the pages."""

import argparse
import os
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path

import pages
from elsewhere import check_without_running, without_commands_of
from pages import ROOT, Example, Fault, Page
from sessions import Session
from web_stand_in import EXAMPLE_ORIGIN, serving

# Every command on this page is a benchmark that takes minutes or hours, on data from elsewhere.
MEASUREMENTS = ROOT / "docs/performance.md"


def prepare(folder: Path, scratch: Path) -> dict[str, str]:
    """Makes the folder look like the project's root, and returns the examples' environment."""
    for name in "conformance-tests", "docs", "tools":
        (folder / name).symlink_to(ROOT / name)
    (scratch / "bin").mkdir()
    (scratch / "bin/tarn").symlink_to(ROOT / "tools/tarn")
    return os.environ | {
        "PATH": os.pathsep.join([str(scratch / "bin"), os.environ["PATH"]]),
        "CHECKOUT": str(ROOT),
        # The commands are too short for Java's second compiler to pay.
        "JAVA_OPTS": "-XX:TieredStopAtLevel=1",
    }


def is_run(page: Page, example: Example) -> bool:
    return page.path != MEASUREMENTS and not example.marks.keys() & {"not run:", "saved as"}


def run_in(language: str, page: Page) -> list[Example]:
    return [e for e in page.examples if e.language == language and is_run(page, e)]


def save(example: Example, later: list[Example], folder: Path) -> None:
    name = example.marks["saved as"]
    commands = "".join(other.code for other in later if "saved as" not in other.marks)
    if name not in commands and "mvn " not in commands:
        raise Fault(f"no later example uses {name}")
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(example.code, encoding="utf-8")


def run_page(page: Page, folder: Path | None = None) -> None:
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        folder = folder or Path(stack.enter_context(tempfile.TemporaryDirectory()))
        environment = prepare(folder, scratch)
        origin = stack.enter_context(serving(folder))
        sessions: dict[str, Session] = {}
        try:
            for example in page.examples:
                example.code = EXAMPLE_ORIGIN.sub(origin, example.code)
                if script := example.marks.get("run by"):
                    example.code = without_commands_of(script, example.code)
            for at, example in enumerate(page.examples):
                if "saved as" in example.marks:
                    save(example, page.examples[at:], folder)
                elif not is_run(page, example):
                    check_without_running(example.code)
                else:
                    if example.language not in sessions:
                        session = Session(
                            run_in(example.language, page), folder, scratch, environment
                        )
                        sessions[example.language] = stack.enter_context(closing(session))
                    printed = sessions[example.language].run_next()
                    if example.output is not None and not pages.shows(example.output, printed):
                        raise Fault(f"the page shows\n{example.output}but it printed\n{printed}")
        except Fault as fault:
            raise Fault(f"line {example.line}: {fault}") from None


def passes(path: Path, is_named: bool, folder: Path | None) -> bool:
    name, start = os.path.relpath(path, ROOT), time.monotonic()
    try:
        page = pages.read(path)
        if page.run_by and not is_named:
            if f"run_examples.py {name}" not in (ROOT / page.run_by).read_text():
                raise Fault(f"{page.run_by} does not run this page")
            print(f"{name}: left to {page.run_by}", flush=True)
            return True
        run_page(page, folder)
    except Fault as fault:
        print(f"{name}: FAILED, {fault}", flush=True)
        return False
    unrun = sum(not is_run(page, e) and "saved as" not in e.marks for e in page.examples)
    seconds = time.monotonic() - start
    print(f"{name}: {len(page.examples) - unrun} run, {unrun} not run, {seconds:.0f} s", flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", type=Path, help="all of them by default")
    parser.add_argument("--folder", type=Path, help="run one page in this folder, and keep it")
    options = parser.parse_args()
    if options.folder and len(options.pages) != 1:
        parser.error("--folder takes one page")
    paths = [path.resolve() for path in options.pages] or pages.manual()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda p: passes(p, bool(options.pages), options.folder), paths))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
