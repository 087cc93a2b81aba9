"""Has the `tarn` command recompress an archive in place."""

import shutil
import subprocess
import sysconfig

from ._errors import TarnError

_SECONDS_TO_STOP = 10


def find_command() -> str | None:
    """The environment's own `tarn` is found even if the environment is not activated."""
    return shutil.which("tarn", path=sysconfig.get_path("scripts")) or shutil.which("tarn")


def compact(command: str, path: str) -> None:
    with subprocess.Popen(
        [command, "pack", path, "-o", path, "--force"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    ) as process:
        try:
            said = process.communicate()[1].decode(errors="replace").strip()
        except BaseException:
            _stop(process)
            raise
    if process.returncode != 0:
        reason = said or f"the command ended with the status {process.returncode}"
        raise TarnError(f"{path}: the archive is whole, but was not compacted: {reason}")


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """A command that is asked to stop removes its unfinished copy. A killed one cannot."""
    process.terminate()
    try:
        process.wait(_SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        process.kill()
