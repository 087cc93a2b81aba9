"""A process that runs a page's examples of one language, each when it is told to.

So the examples share their variables, and those of different languages run in the page's order.
"""

import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

from pages import ROOT, Example, Fault

DONE = "-- the example has ended --"
MOST_SECONDS = 900

JAVA_PROGRAM = """
import java.io.*;
import java.nio.file.*;
import org.tarn.*;
import org.tarn.data.*;
import org.tarn.formats.*;
import org.tarn.io.*;

class Page {
  public static void main(String[] arguments) throws IOException {
BODY
  }
}
"""


def shell_step(example: Example) -> str:
    code = example.code
    if status := example.marks.get("exits with"):
        *before, last = code.splitlines()
        test = f'[ $status = {status} ] || {{ echo "exit code $status, not {status}"; exit 1; }}'
        code = "\n".join([*before, "status=0", "{", last, "} || status=$?", test])
    return f"read -r _\n{{\n{code}\n}} </dev/null\necho; echo '{DONE}'\n"


def program(language: str, examples: list[Example]) -> tuple[list[str], str, str]:
    """Returns the command that runs them, and the name and text of its file."""
    if language == "sh":
        return ["bash", "-euo", "pipefail"], "page.sh", "".join(map(shell_step, examples))
    if language == "python":
        steps = (f"input()\n{example.code}print('\\n{DONE}')\n" for example in examples)
        return [sys.executable, "-u", "-W", "ignore"], "page.py", "".join(steps)
    steps = (f'System.in.read();\n{e.code}System.out.println("\\n{DONE}");\n' for e in examples)
    java = ["java", "-XX:TieredStopAtLevel=1", "-cp", f"{ROOT}/tools/cli/target/launcher/lib/*"]
    return java, "Page.java", JAVA_PROGRAM.replace("BODY", "".join(steps))


class Session:
    def __init__(
        self, examples: list[Example], folder: Path, scratch: Path, environment: dict[str, str]
    ) -> None:
        command, name, text = program(examples[0].language, examples)
        (scratch / name).write_text(text, encoding="utf-8")
        self.process = subprocess.Popen(
            [*command, str(scratch / name)],
            cwd=folder,
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )
        self.watchdog = threading.Timer(MOST_SECONDS, self.kill)
        self.watchdog.start()

    def run_next(self) -> str:
        """Returns what the example printed, on either stream."""
        assert self.process.stdin and self.process.stdout
        with suppress(BrokenPipeError):
            os.write(self.process.stdin.fileno(), b"\n")
        printed = ""
        for data in self.process.stdout:
            line = data.decode(errors="replace")
            if line.strip() == DONE:
                return printed
            printed += line
        raise Fault(f"it ended with code {self.process.wait()} after this:\n{printed[-4000:]}")

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)

    def close(self) -> None:
        self.watchdog.cancel()
        self.kill()
        self.process.communicate()
