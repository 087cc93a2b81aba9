"""What a program that fails halfway leaves behind."""

import os
import resource
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytarn
import pytest
from numpy.testing import assert_array_equal

POSITIONS = np.random.default_rng(1).uniform(0, 5, (40, 50, 3)).astype(np.float32)


@pytest.fixture
def before(path: Path) -> bytes:
    with pytarn.create(path) as writer:
        writer.write(POSITIONS)
    return path.read_bytes()


@pytest.mark.parametrize("error", [ValueError(), KeyboardInterrupt(), SystemExit(1)], ids=repr)
def test_an_exception_keeps_both_archives(path: Path, before: bytes, error: BaseException) -> None:
    with pytest.warns(RuntimeWarning, match="1.part"), pytest.raises(type(error)):
        with pytarn.create(path, overwrite=True) as writer:
            writer.write(POSITIONS[:3])
            raise error
    assert path.read_bytes() == before
    with pytarn.open(f"{path}.1.part") as part:
        assert part.finished
        assert_array_equal(part[:], POSITIONS[:3])
    pytarn.create(path, append=True).close()  # It is not locked.


def test_leaving_with_success_replaces(path: Path, before: bytes) -> None:
    with pytest.raises(SystemExit), pytarn.create(path, overwrite=True) as writer:
        writer.write(POSITIONS[:3])
        sys.exit()
    assert len(pytarn.open(path)) == 3 and os.listdir(path.parent) == [path.name]


@pytest.mark.parametrize(
    ("ending", "files"), [("", 1), ("1 / 0", 1), ("w.write(step=1); 1 / 0", 2)]
)
def test_a_program_that_gives_up(path: Path, before: bytes, ending: str, files: int) -> None:
    code = f"import sys, pytarn; w = pytarn.create(sys.argv[1], overwrite=True); {ending}"
    subprocess.run([sys.executable, "-c", code, path])
    assert path.read_bytes() == before and len(os.listdir(path.parent)) == files


def test_a_forked_child_cannot_write(path: Path, before: bytes) -> None:
    code = (
        "import os, sys, pytarn; w = pytarn.create(sys.argv[1], overwrite=True)\n"
        "if os.fork() == 0:\n"
        "    with w: w.write(step=1)\n"
        "os.wait(); w.write(step=2); w.close()"
    )
    run = subprocess.run([sys.executable, "-c", code, path], capture_output=True, text=True)
    assert run.returncode == 0 and "forked process" in run.stderr
    assert [frame.step for frame in pytarn.open(path).frames()] == [2]


def test_several_frames_tell_how_many_were_added(path: Path) -> None:
    writer = pytarn.create(path, frames_per_set=4)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        with pytest.raises(OSError, match="first 4 of these 40 frames"):
            writer.write(POSITIONS)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    writer.write(POSITIONS[len(writer) :])
    writer.close()
    assert_array_equal(pytarn.open(path)[:], POSITIONS)
