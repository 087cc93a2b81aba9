"""Threads and the quick path change nothing but the speed."""

import os
import pickle
import shutil
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import MDAnalysis as mda
import numpy as np
import pytarn
import pytest
from pytarn import _ahead


@pytest.fixture
def batches(monkeypatch: pytest.MonkeyPatch) -> Iterator[list[range]]:
    """Makes batches as short as a run, and lists those that threads decode."""
    decoded: list[range] = []
    run = _ahead._Batch.run

    def noting(batch: Any) -> None:
        run(batch)
        if batch.decoded:
            decoded.append(batch.ordinals)

    monkeypatch.setattr(_ahead, "_LEAST_BYTES", 1)
    monkeypatch.setattr(_ahead._Batch, "run", noting)
    yield decoded
    assert all(thread.name != "pytarn" for thread in threading.enumerate())


@pytest.fixture(scope="module")
def long(run: Path, tarn: Callable[..., None], tmp_path_factory: pytest.TempPathFactory) -> Path:
    archive = tmp_path_factory.mktemp("long") / "long.tarn"
    tarn("cat", *[run] * 4, "-o", archive)
    return archive


@pytest.fixture(scope="module")
def expected(long: Path) -> Any:
    with pytarn.open(long) as archive:
        return archive[:, np.arange(archive.shape[1])]  # A list of atoms takes the long way.


@pytest.mark.parametrize("threads", [1, 2, 5])
def test_any_order_gives_the_same_frames(
    long: Path, expected: Any, batches: list[range], threads: int
) -> None:
    count = len(expected)
    jumps = np.random.default_rng(1).integers(-count, count, 30).tolist()
    twice = np.repeat(range(count), 2).tolist()
    for order in range(count), range(1, count, 3), twice, [*range(9), *jumps], range(count)[::-1]:
        with pytarn.open(long, threads=threads) as archive:
            for ordinal in order:
                values = archive[ordinal]
                assert np.array_equal(values, expected[ordinal])
                values[...] = 0
            assert np.array_equal(archive[2::2], expected[2::2])
    assert bool(batches) == (threads > 1)


def test_no_frame_is_decoded_twice(long: Path, batches: list[range]) -> None:
    with pytarn.open(long, threads=3) as archive:
        count = len(list(archive))
        assert pickle.loads(pickle.dumps(archive))._threads == 3
    decoded = sorted(ordinal for batch in batches for ordinal in batch)
    assert decoded[0] <= 8 and decoded == list(range(decoded[0], count))


def test_mdanalysis_reads_ahead(
    long: Path, expected: Any, batches: list[range], monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1}, raising=False)
    for options in {"threads": 1}, {}:
        universe = mda.Universe(long, to_guess=(), convert_units=False, **options)
        for ts, positions in zip(universe.trajectory, expected, strict=True):
            assert np.array_equal(ts.positions, positions)
        universe.trajectory.close()
        assert bool(batches) == (not options)


def test_damage_is_met_at_its_own_frame(long: Path, path: Path, batches: list[range]) -> None:
    data = bytearray(long.read_bytes())
    tile = data.index(b"\xf3\x74\x62\x9c\x06", len(data) * 3 // 5)
    data[tile + 40] ^= 1
    path.write_bytes(data)
    outcomes = []
    for threads in 1, 3:
        frames = []
        with pytarn.open(path, threads=threads) as archive:
            with pytest.raises(pytarn.CorruptError, match="tile") as caught:
                frames.extend(values.tobytes() for values in archive)
        outcomes.append((frames, str(caught.value)))
    assert batches and outcomes[0] == outcomes[1]


def test_threads_keep_to_the_file_that_was_opened(
    long: Path, path: Path, run: Path, expected: Any, batches: list[range]
) -> None:
    shutil.copyfile(long, path)
    with pytarn.open(path, threads=2) as archive:
        shutil.copyfile(run, path.with_suffix(".other")).replace(path)
        assert np.array_equal(list(archive), expected) and batches


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_both_sides_of_a_fork_go_on(long: Path, expected: Any, batches: list[range]) -> None:
    with pytarn.open(long, threads=2) as archive:
        for ordinal in range(6):
            archive[ordinal]
        child, same = os.fork(), False
        try:
            same = np.array_equal([archive[i] for i in range(6, len(archive))], expected[6:])
        finally:
            if child == 0:
                os._exit(not same)
        assert same and os.waitpid(child, 0)[1] == 0


@pytest.mark.parametrize("threads", [1, 2])
def test_frames_that_differ_are_not_taken_for_the_last(path: Path, threads: int) -> None:
    shapes = [(6, 3)] * 5 + [(4, 3), (0, 3), (6, 3)]
    frames = [np.full(shape, i, np.float32) for i, shape in enumerate(shapes)]
    with pytarn.Writer(path, varying_atoms=True) as writer:
        for positions in frames:
            writer.write(positions)
    with pytarn.open(path, threads=threads) as archive:
        assert all(map(np.array_equal, archive, frames))
        with pytest.raises(ValueError, match="do not fit in one array"):
            archive[:]
        with pytest.raises(IndexError):
            archive[len(frames)]
    with pytest.raises(ValueError, match="closed"):
        archive[0]


def test_threads_are_at_least_one(run: Path) -> None:
    with pytest.raises(ValueError, match="threads"):
        pytarn.open(run, threads=0)
