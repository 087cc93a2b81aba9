import io
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytarn
import pytest
from MDAnalysis.lib.formats.libmdaxdr import XTCFile
from numpy.testing import assert_array_equal


@pytest.fixture(scope="module")
def positions(xtc: Path) -> Any:
    with XTCFile(str(xtc)) as file:
        return np.array([frame.x for frame in file])


@pytest.mark.parametrize(
    "key",
    [
        np.s_[:],
        np.s_[3],
        np.s_[-1],
        np.s_[np.int64(2)],
        np.s_[1:100:5],
        np.s_[::-3],
        np.s_[5:5],
        np.s_[[9, 0, -2]],
        np.s_[2:4, 10:20],
        np.s_[2:4, ::-7],
        np.s_[2:4, 5:5],
        np.s_[:, 7],
        np.s_[1, [5, 6, 7, 2, -1, 5]],
        np.s_[1, -1, 2],
        np.s_[::4, 3:9, :2],
        np.s_[..., 2],
        np.s_[3, ...],
    ],
    ids=str,
)
def test_indexes_like_an_array(run: Path, positions: Any, key: Any) -> None:
    assert_array_equal(pytarn.open(run)[key], positions[key], strict=True)


def test_masks_and_iteration(run: Path, positions: Any) -> None:
    archive, mask = pytarn.open(run, cache_bytes=0), positions[0, :, 0] > positions.mean()
    assert_array_equal(archive[:2, mask], positions[:2, mask], strict=True)
    assert_array_equal(list(archive), positions)


@pytest.mark.parametrize("key", [10**6, -(10**6), 2**70, 1.5, (0, 10**6), [True], (0, 0, 0, 0)])
def test_bad_index(run: Path, key: Any) -> None:
    with pytest.raises(IndexError):
        pytarn.open(run)[key]


def test_searches(run: Path) -> None:
    archive = pytarn.open(run)
    frame = archive.frame(9)
    assert archive.find_step(frame.step) == archive.find_time(frame.time) == 9
    assert archive.find_step(frame.step + 1, 10**30) == 10
    assert archive.find_time(frame.time + 1e-6, np.inf) == 10
    with pytest.raises(pytarn.NotFoundError):
        archive.find_step(2**64 + frame.step)


def test_absent_channel_gives_no_values(case: Any) -> None:
    velocities = pytarn.open(case("absent-channel")).channel("velocities")
    assert velocities.frames.tolist() == [0, 3] and velocities.info.unit == "nm/ps"
    assert velocities[velocities.frames].shape == (2, 2, 3)
    with pytest.raises(pytarn.NotFoundError, match="frame 1 has no channel 'velocities'"):
        velocities[:]


def test_changing_atom_count(case: Any) -> None:
    with pytest.raises(ValueError, match="do not fit in one array"):
        pytarn.open(case("changing-atom-count"))[:]


def test_cut_file_warns_and_gives_its_whole_frames(run: Path, positions: Any) -> None:
    data = run.read_bytes()
    with pytest.warns(pytarn.DamagedEndWarning, match="cut off"):
        archive = pytarn.open(io.BytesIO(data[: len(data) * 9 // 10]))
    assert 0 < len(archive) < len(positions) and not archive.finished
    assert_array_equal(archive[:], positions[: len(archive)])


def test_exception_of_a_file_object_comes_through(run: Path) -> None:
    with open(run, "rb") as file:
        archive = pytarn.open(file)
    with pytest.raises(ValueError, match="closed file"):
        archive[0]


def test_missing_file_and_closed_archive(run: Path) -> None:
    with pytest.raises(FileNotFoundError):
        pytarn.open(run.with_name("missing.tarn"))
    with pytarn.open(run) as archive:
        pass
    with pytest.raises(ValueError, match="is closed"):
        archive[0]


def test_pickles_and_threads(run: Path, positions: Any, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(run.parent)
    pickled = pickle.dumps(pytarn.open(run.name))
    monkeypatch.chdir(run.parent.parent)
    ordinals = [i * 7 % len(positions) for i in range(100)]
    with ThreadPoolExecutor(4) as pool:
        frames = list(pool.map(pickle.loads(pickled).__getitem__, ordinals))
    assert_array_equal(frames, positions[ordinals])
