import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import pytarn
import pytest
from numpy.testing import assert_allclose, assert_array_equal

POSITIONS = np.random.default_rng(1).uniform(0, 5, (40, 50, 3)).astype(np.float32)


def chain_of(*names: str) -> dict[str, Any]:
    residue = {"name": "R", "atoms": [{"name": name} for name in names]}
    return {
        "molecules": [{"chains": [{"residues": [residue]}]}],
        "groups": [{"molecule": 0, "copies": 25}],
    }


def test_keeps_every_bit(path: Path, tarn: Any) -> None:
    odd = np.array([[np.nan, -0.0, np.inf]] * 50)
    cell = pytarn.Cell(np.diag([5.0, 6, 7]) + 0.1, np.ones(3), (True, False, True), "nm")
    channels = {
        "velocities": odd,
        "id": np.arange(50, dtype=np.uint64) + 2**62,
        "flag": np.arange(50) % 2 == 0,
        "swapped": np.arange(100, dtype=">f4").reshape(2, 50).T,
        "a label": ["Å", ""] * 25,
    }
    with pytarn.create(path, keys={"T": "300 K"}, topology=chain_of("A", "B")) as writer:
        writer.declare("energy", unit="kJ/mol")
        writer.write(
            POSITIONS[0], cell=cell, step=-(2**63), time=0.1, energy=-1.5, channels=channels
        )
        writer.write(POSITIONS[1:], cell=[4, 5, 6], step=np.arange(39), energy=np.arange(39.0))
        writer.attach("input.txt", b"text")
        writer.attach(__file__)
    tarn("verify", path)
    with pytarn.open(path) as archive:
        assert archive.shape == (40, 50, 3) and archive.channel("energy").shape == (40, 1)
        assert_array_equal(archive[:], POSITIONS, strict=True)
        assert archive.channel("velocities")[0].tobytes() == odd.tobytes()
        for name, values in channels.items():
            assert_array_equal(np.squeeze(archive.channel(name)[0]), values)
        first, last = archive.frame(0), archive.frame(39)
        assert (first.step, first.time, last.step, last.time) == (-(2**63), 0.1, 38, None)
        np.testing.assert_equal(tuple(first.cell), tuple(cell))
        assert_array_equal(last.cell.vectors, np.diag([4, 5, 6]))
        assert [first.channels[name].unit for name in ("energy", "velocities")] == [
            "kJ/mol",
            "nm/ps",
        ]
        assert archive.metadata["user"] == {"T": "300 K"} and "losses" not in archive.metadata
        assert archive.metadata["producer"] == f"pytarn {pytarn.__version__}"
        assert archive.topology == chain_of("A", "B")
        assert archive.read_attachment("test_writer.py") == Path(__file__).read_bytes()


@pytest.mark.parametrize("precision", [0.001, "0.01A", "1pm", {"positions": "0.001 nm"}], ids=str)
def test_rounding_is_one_loss_with_a_true_bound(path: Path, precision: Any) -> None:
    positions = POSITIONS.copy()
    positions[25, 0, 0], positions[30] = np.nan, positions[30] * 300
    for part in positions[:20], positions[20:]:
        with pytarn.create(path, precision=precision, append=True) as writer:
            writer.write(part)
    archive = pytarn.open(path)
    (loss,) = archive.metadata["losses"]
    assert loss["method"] == "rounded to a grid of 0.001 nm" and loss["promise"] == "bound"
    assert 0.0005 < np.nanmax(abs(archive[:].astype(float) - positions)) <= loss["amount"] < 0.001
    assert archive.frame(0).channels["positions"].resolution == 1000
    assert_array_equal(archive[25], positions[25])


def test_positions_of_an_xtc_stay_on_their_grid(path: Path, run: Path) -> None:
    positions = pytarn.open(run)[:]
    with pytarn.create(path) as writer:
        writer.write(positions)
    archive = pytarn.open(path)
    assert_array_equal(archive[:], positions)
    assert "losses" not in archive.metadata and path.stat().st_size < 0.32 * positions.nbytes


@pytest.mark.parametrize(
    "options",
    [
        {"precision": 1000},
        {"precision": 0},
        {"precision": "0.1ps"},
        {"append": True, "overwrite": True},
        {"codec": "molecular"},
        {"frames_per_set": 2**32 + 1},
        {"topology": {"groups": [{"molecule": 0, "copies": 1}]}},
        {"topology": chain_of(1)},
        {"keys": {"T": 300}},
    ],
    ids=str,
)
def test_wrong_options_leave_no_file(path: Path, options: Any) -> None:
    with pytest.raises(ValueError):
        pytarn.create(path, **options)
    assert not path.exists()


@pytest.mark.parametrize(
    "frame",
    [
        {"positions": POSITIONS[0, :10]},
        {"positions": POSITIONS[0, :, :2]},
        {"positions": POSITIONS[0].astype(float)},
        {"positions": np.ma.masked_less(POSITIONS[0], 1)},
        {"positions": POSITIONS[:3], "step": [1, 2]},
        {"velocities": POSITIONS[0, :10]},
        {"step": 2**63},
        {"step": 1.5},
        {"cell": [1, 2]},
        {"cell": [1, 1, 1, 10, 10, 170]},
        {"a": np.uint64(2**63)},
        {"a": [2**70]},
        {"a": [1, "b"]},
        {"a": "b\0"},
        {"a": 1j},
    ],
    ids=lambda frame: " ".join(frame),
)
def test_what_cannot_be_stored_exactly_is_refused(path: Path, frame: Any) -> None:
    with pytarn.create(path) as writer:
        writer.write(POSITIONS[0])
        with pytest.raises((ValueError, TypeError, OverflowError)):
            writer.write(**{"positions": POSITIONS[1], **frame})
        writer.write(POSITIONS[2])
    assert_array_equal(pytarn.open(path)[:], POSITIONS[[0, 2]])


def test_an_existing_file_is_safe(path: Path, xtc: Path) -> None:
    with pytarn.create(path, topology=chain_of("A", "B")) as writer:
        writer.write(POSITIONS)
        writer.flush()
        pytarn.open(path).close()
        with pytest.raises(OSError, match="another writer"):
            pytarn.create(path, append=True)
    path.chmod(0o640)
    before = path.read_bytes()
    with pytest.raises(FileExistsError, match="overwrite=True"):
        pytarn.create(path)
    with pytest.raises(ValueError, match="another topology"):
        pytarn.create(path, append=True, topology=chain_of("A", "C"))
    with pytest.raises(ValueError, match="angstrom"):
        pytarn.create(path, append=True, length_unit="angstrom").write(POSITIONS[0])
    with pytest.raises(ZeroDivisionError), pytarn.create(path, overwrite=True) as writer:
        writer.write(time=1 / 0)
    with pytest.raises(pytarn.NotTarnError):
        pytarn.create(xtc, overwrite=True)
    assert path.read_bytes() == before and os.listdir(path.parent) == [path.name]

    with pytarn.open(path) as old, pytarn.create(path, overwrite=True) as writer:
        writer.write(old[::2])
    assert_array_equal(pytarn.open(path)[:], POSITIONS[::2])
    assert path.stat().st_mode & 0o777 == 0o640


def test_a_full_disk_loses_nothing(path: Path) -> None:
    writer = pytarn.create(path)
    writer.write(POSITIONS[:20])
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (3000, limits[1]))
    try:
        with pytest.raises(OSError, match="cannot be written"):
            writer.close()
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    writer.close()
    assert_array_equal(pytarn.open(path)[:], POSITIONS[:20])


@pytest.mark.parametrize(
    ("ending", "frames"), [("", 3), (f"os.kill(os.getpid(), {signal.SIGKILL})", 2)]
)
def test_a_program_that_does_not_close(path: Path, ending: str, frames: int) -> None:
    code = (
        "import os, sys, pytarn; w = pytarn.create(sys.argv[1]); w.write(step=0); w.write(step=1)\n"
        "w.flush(); w.write(step=2)\n"
        f"if os.fork() == 0: sys.exit()\nos.wait(); {ending}"
    )
    subprocess.run([sys.executable, "-c", code, path])
    archive = pytarn.open(path)
    assert (len(archive), archive.finished, archive.damaged_end) == (frames, not ending, None)


def test_compacting(path: Path, run: Path, tarn_on_path: None) -> None:
    positions = pytarn.open(run)[:] + np.float32(0.0001)
    plain = path.with_name("plain.tarn")
    for name, compact in (plain, False), (path, True):
        with pytarn.create(name, precision=0.001, keys={"a": "b"}, compact=compact) as writer:
            writer.write(positions)
    assert path.stat().st_size < 0.85 * plain.stat().st_size
    archive = pytarn.open(path)
    assert_array_equal(archive[:], pytarn.open(plain)[:])
    assert archive.metadata["user"] == {"a": "b"} and len(archive.metadata["losses"]) == 1


def test_an_interrupted_compaction_leaves_only_the_archive(
    path: Path, run: Path, tarn_on_path: None, monkeypatch: Any
) -> None:
    def interrupt_at_the_draft(process: Any) -> None:
        while not list(path.parent.glob(".tarn-*.part")):
            assert process.poll() is None
            time.sleep(0.002)
        raise KeyboardInterrupt

    writer = pytarn.create(path, precision=0.001, compact=True)
    writer.write(positions := pytarn.open(run)[:])
    monkeypatch.setattr("subprocess.Popen.communicate", interrupt_at_the_draft)
    with pytest.raises(KeyboardInterrupt):
        writer.close()
    assert list(path.parent.iterdir()) == [path]
    assert_array_equal(pytarn.open(path)[:], positions)


def test_compacting_without_the_command_fails_at_once(path: Path, monkeypatch: Any) -> None:
    monkeypatch.setattr("shutil.which", lambda *_, **__: None)
    with pytest.raises(FileNotFoundError, match="tarn-cli"):
        pytarn.create(path, compact=True)


def test_appends_to_an_archive_of_the_command(path: Path, xtc: Path, tarn: Any) -> None:
    tarn("pack", xtc, "-o", path, "--parity", "2%")
    before, old = path.read_bytes(), pytarn.open(path)
    with pytarn.create(path, append=True, keys={"a": "b"}) as writer:
        writer.write(old[:] + np.float32(1e-4), step=np.arange(len(old)) + 10**6)
    assert path.read_bytes().startswith(before)
    tarn("verify", path)
    new = pytarn.open(path)
    assert new.metadata == old.metadata | {"user": {"a": "b"}}
    assert_allclose(new[len(old) :], old[:], atol=2e-4)
