"""Sources that MDAnalysis describes wrongly, or reads only in part."""

import struct
from pathlib import Path

import gsd.hoomd
import MDAnalysis as mda
import pytarn
import pytest
from numpy.testing import assert_array_equal
from pytarn.mdanalysis._convert import convert

pytestmark = pytest.mark.filterwarnings("ignore:.*(guess|mass|dt information|DCDReader).*")

GRO = "title\n1\n    1SOL     OW    1   0.126   1.624   1.679\n   2.0   2.0   2.0\n"
DUMP = """ITEM: TIMESTEP
500
ITEM: NUMBER OF ATOMS
1
ITEM: BOX BOUNDS pp pp pp
0 9
0 9
0 9
ITEM: ATOMS id type x y z
1 1 1 2 3
"""
CONFIG = "title\n2 1 1\n9 0 0\n0 9 0\n0 0 9\nAr 1\n1 2 3\n4 5 6\n7 8 9\n"


def converted(path: Path, name: str, text: str) -> pytarn.Archive:
    path.with_name(name).write_text(text)
    convert([str(path.with_name(name))], str(path))
    return pytarn.open(path)


def test_a_tilted_gsd_cell(path: Path) -> None:
    frame, source = gsd.hoomd.Frame(), str(path.with_suffix(".gsd"))
    frame.particles.N, frame.particles.position = 1, [[1, 2, 3]]
    frame.configuration.box = [10, 12, 16, 0.5, 0.25, -0.125]
    with gsd.hoomd.open(source, "w") as file:
        file.append(frame)
    convert([source], str(path))
    cell = pytarn.open(path).frame(0).cell
    assert cell is not None
    assert_array_equal(cell.vectors, [[10, 0, 0], [6, 12, 0], [4, -2, 16]])
    assert_array_equal(cell.origin, [-10, -5, -8])


def test_later_gro_frames_are_not_dropped(path: Path) -> None:
    with pytest.raises(ValueError, match="only the first frame"):
        converted(path, "two.gro", GRO * 2)
    assert len(converted(path, "one.gro", GRO + "\n")) == 1


def test_a_dump_gets_no_time(path: Path) -> None:
    frame = converted(path, "run.lammpsdump", DUMP).frame(0)
    assert (frame.step, frame.time) == (500, None)


def test_unconverted_forces_get_no_unit(path: Path) -> None:
    channels = converted(path, "CONFIG", CONFIG).frame(0).channels
    assert [channel.unit for channel in channels.values()] == ["angstrom", "angstrom/ps", "unknown"]


def test_a_dcd_gets_no_false_steps(path: Path, xtc: Path) -> None:
    source, universe = str(path.with_suffix(".dcd")), mda.Universe(str(xtc))
    with mda.Writer(source, len(universe.atoms), nsavc=500) as writer:
        writer.write(universe)
    convert([source], str(path))
    assert pytarn.open(path).frame(0).step is None


@pytest.fixture
def example(root: Path) -> Path:
    tng = root / "../shared/samples/tng/example.tng"
    if not tng.exists():
        pytest.skip("there is no ../shared/samples")
    return tng


@pytest.mark.parametrize("end", [-300, -1, 130, 0])
def test_a_tng_that_is_cut(path: Path, example: Path, end: int) -> None:
    path.with_suffix(".tng").write_bytes(example.read_bytes()[:end])
    with pytest.raises(pytarn.TarnError, match="cut or damaged|empty"):
        convert([str(path.with_suffix(".tng"))], str(path))
    assert not path.exists()


def test_a_tng_in_angstrom(path: Path, example: Path) -> None:
    # The first block becomes one of version 3. A shorter name makes room for the exponent.
    data, header = example.read_bytes(), struct.pack(">3q16x5sq", 53, 66, 0, b"INFO", 3)
    path.with_suffix(".tng").write_bytes(
        header + data[61:119] + struct.pack(">q", -10) + data[119:]
    )
    convert([str(path.with_suffix(".tng"))], str(path))
    convert([str(example)], str(path.with_name("nm.tarn")))
    archive = pytarn.open(path)
    assert archive.frame(0).channels["positions"].unit == "angstrom"
    assert_array_equal(archive[:], pytarn.open(path.with_name("nm.tarn"))[:])
