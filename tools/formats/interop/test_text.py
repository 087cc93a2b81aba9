"""Text samples give what an independent reader gives, and other programs read Tarn's text."""

import bz2
import gzip
import lzma
import shutil
import subprocess
from pathlib import Path
from typing import Any

import chemfiles
import MDAnalysis
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from peers import ROOT, SAMPLES, tarn, through_tarn

TRAJECTORIES = SAMPLES.parent / "trajectories"
XTC = ROOT / "docs/examples/ubiquitin.xtc"
PDB = TRAJECTORIES / "ubiquitin.pdb"
FILES = [
    *sorted(path for kind in ("gro", "lammps", "pdb", "xyz") for path in SAMPLES.glob(f"{kind}/*")),
    TRAJECTORIES / "copper.lammpstrj",
    PDB,
]
BROKEN = SAMPLES / "gro/truncated.gro"
OPENERS: dict[str, Any] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}

pytestmark = pytest.mark.skipif(not SAMPLES.is_dir(), reason="no shared samples")


def frames_of(path: Path) -> list[chemfiles.Frame]:
    with chemfiles.Trajectory(str(path)) as trajectory:
        # chemfiles takes the records after the last model of a PDB file for a frame.
        return [frame for frame in trajectory if len(frame.atoms) > 0]


def plain_copy(sample: Path, folder: Path) -> Path:
    """chemfiles reads only the first stream of a compressed file."""
    if sample.suffix not in OPENERS:
        return sample
    with OPENERS[sample.suffix](sample) as stream:
        (folder / sample.stem).write_bytes(stream.read())
    return folder / sample.stem


def cell_of(frame: chemfiles.Frame) -> Any:
    """Tarn takes a cube of 1 Å as no cell."""
    return np.zeros((3, 3)) if frame.cell.lengths == (1, 1, 1) else frame.cell.matrix


def labels_of(frame: chemfiles.Frame) -> list[object]:
    def text(value: object) -> str:
        # chemfiles keeps the quotes round a string of extended XYZ.
        return f"{value:.12g}" if isinstance(value, float) else str(value).strip('"')

    def properties(item: Any) -> dict[str, str]:
        return {name: text(item[name]) for name in item.list_properties()}

    topology = frame.topology
    residues = [(r.name, r.id, list(r.atoms), properties(r)) for r in topology.residues]
    atoms = [(a.name, a.type or a.name, a.charge, properties(a)) for a in frame.atoms]
    return [atoms, residues, topology.bonds.tolist()]


@pytest.mark.parametrize("sample", [f for f in FILES if f != BROKEN], ids=lambda path: path.name)
def test_sample(sample: Path, tmp_path: Path) -> None:
    plain = plain_copy(sample, tmp_path)
    expected = frames_of(plain)
    # Coordinates are also checked through another format, where a misreading cannot cancel out.
    crossed = "lammpstrj" if plain.suffix == ".xyz" else "xyz"
    same, other = map(frames_of, through_tarn(sample, tmp_path, plain.suffix[1:], crossed))
    assert len(same) == len(other) == len(expected) > 0
    for ours, converted, theirs in zip(same, other, expected, strict=True):
        # chemfiles does not round the last bit correctly.
        assert_allclose(ours.positions, theirs.positions, rtol=1e-14, atol=1e-13)
        assert_allclose(cell_of(ours), cell_of(theirs), atol=1e-12)
        assert ours.has_velocities() == theirs.has_velocities()
        if theirs.has_velocities():
            assert_allclose(ours.velocities, theirs.velocities, rtol=1e-14)
        assert labels_of(ours) == labels_of(theirs)

        if sample.name == "detect_best_pos_repr.lammpstrj":
            # chemfiles prefers unwrapped positions, and Tarn wrapped ones.
            shifts = (converted.positions - theirs.positions) / theirs.cell.lengths
            assert_allclose(shifts, shifts.round(), atol=2e-5)
        else:
            assert_allclose(converted.positions, theirs.positions, rtol=1e-14, atol=1e-13)
        # chemfiles does not take the tilts off a dump's bounds: see test_tilted_dump.
        if cell_of(theirs).any() and (crossed == "xyz" or theirs.cell.angles == (90, 90, 90)):
            assert_allclose(converted.cell.matrix, theirs.cell.matrix, atol=1e-9)


def test_tilted_dump(tmp_path: Path) -> None:
    sample = SAMPLES / "gro/1vln-triclinic.gro"
    (export,) = through_tarn(sample, tmp_path, "lammpsdump")
    ours, theirs = MDAnalysis.Universe(export), MDAnalysis.Universe(sample)
    assert_allclose(ours.dimensions, theirs.dimensions, rtol=1e-6)
    assert_allclose(ours.atoms.positions, theirs.atoms.positions, atol=1e-4)


def test_truncated_sample_is_refused(tmp_path: Path) -> None:
    command = [ROOT / "tools/tarn", "pack", BROKEN, "-o", tmp_path / "archive.tarn"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 1
    assert "truncated.gro: frame 0, line 558: expected atom 556 of 1405" in run.stderr


@pytest.mark.parametrize("psf", sorted(SAMPLES.glob("psf/*")), ids=lambda path: path.name)
def test_psf(psf: Path, tmp_path: Path) -> None:
    expected = MDAnalysis.Universe(psf)
    count = len(expected.atoms)
    (tmp_path / "in.xyz").write_text(f"{count}\n\n" + "X 0 0 0\n" * count)
    tarn("pack", tmp_path / "in.xyz", "--topology", psf, "-o", tmp_path / "a.tarn")
    tarn("unpack", tmp_path / "a.tarn", "-o", tmp_path / "out.pdb")
    ours = MDAnalysis.Universe(tmp_path / "out.pdb")
    for name in ("names", "resnames", "resids", "segids"):
        assert_array_equal(getattr(ours.atoms, name), getattr(expected.atoms, name))
    assert sorted(ours.bonds.indices.tolist()) == sorted(expected.bonds.indices.tolist())


@pytest.fixture(scope="module")
def solvated(tmp_path_factory: pytest.TempPathFactory) -> Path:
    archive = tmp_path_factory.mktemp("solvated") / "archive.tarn"
    tarn("pack", XTC, "--topology", PDB, "-o", archive)
    return archive


@pytest.mark.parametrize(
    ("extension", "atoms", "selection"),
    [
        ("pdb", "protein", "protein"),
        ("gro", "not water", "not resname HOH"),
        ("xyz", "LYS,CL", "resname LYS CL"),
        ("lammpsdump", "water", "resname HOH"),
    ],
)
def test_export(solvated: Path, extension: str, atoms: str, selection: str, tmp_path: Path) -> None:
    export = tmp_path / f"export.{extension}"
    tarn("unpack", solvated, "--atoms", atoms, "-o", export)
    # MDAnalysis leaves an index beside the trajectory.
    source = MDAnalysis.Universe(PDB, shutil.copy(XTC, tmp_path))
    expected = source.select_atoms(selection)
    ours = MDAnalysis.Universe(export)
    if extension in ("pdb", "gro"):
        for name in ("names", "resnames", "resids"):
            assert_array_equal(getattr(ours.atoms, name), getattr(expected, name))
    elif extension == "xyz":
        assert_array_equal(ours.atoms.names, expected.elements)
    assert_allclose(ours.atoms.positions, expected.positions, atol=1e-5)

    with chemfiles.Trajectory(str(export), "r", "LAMMPS" if "dump" in extension else "") as frames:
        for frame, step in zip(frames, source.trajectory, strict=True):
            assert_allclose(frame.positions, expected.positions, atol=1e-5)
            assert_allclose(frame.cell.lengths, step.dimensions[:3], atol=5e-4)
