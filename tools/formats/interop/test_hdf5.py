"""H5MD, MDTraj's HDF5 and NetCDF-4, as their libraries write and read them."""

import gzip
import json

import h5py
import MDAnalysis
import mdtraj
import netCDF4
import numpy as np
import pytest
from dumped import assert_holds, atoms_and_bonds, cell, dumped, number, refusal, run
from numpy.testing import assert_allclose

FRAMES, ATOMS = 11, 28
VALUES = np.random.default_rng(1).uniform(0, 100, (FRAMES, ATOMS, 3)).astype("f4")
SHAPE = [30, 31, 32, 70, 80, 100]


def element(parent, name, value, step=None, unit=None, **storage):
    group = parent.create_group(name)
    data = group.create_dataset("value", data=value, **storage)
    if unit:
        data.attrs["unit"] = unit
    group["step"] = np.arange(len(value)) if step is None else step
    return group


def test_h5md_of_mdanalysis(tmp_path):
    path = tmp_path / "run.h5md"
    universe = MDAnalysis.Universe.empty(ATOMS, trajectory=True, velocities=True, forces=True)
    universe.trajectory.units = {
        "time": "ps",
        "length": "Angstrom",
        "velocity": "Angstrom/ps",
        "force": "kJ/(mol*Angstrom)",
    }
    with MDAnalysis.Writer(str(path), ATOMS, compression="gzip") as writer:
        for index, values in enumerate(VALUES):
            step = universe.trajectory.ts
            step.positions, step.velocities, step.forces = values, values / 3, -values
            step.dimensions = [30 + index, *SHAPE[1:]]
            step.time = 0.5 * index
            step.data |= {"step": 250 * index, "energy": 1.5 * index}
            writer.write(universe)
        # The writer leaves the file open.
        writer.h5md_file.close()

    archive = dumped(path)

    assert archive.warnings == ""
    reader = MDAnalysis.coordinates.H5MD.H5MDReader(str(path), convert_units=False)
    for frame, step in zip(archive.frames, reader, strict=True):
        assert_holds(frame, "positions", step.positions, "angstrom")
        assert_holds(frame, "velocities", step.velocities, "angstrom/ps")
        assert_holds(frame, "forces", step.forces, "kJ/mol/angstrom")
        assert_holds(frame, "energy", step.data["energy"])
        assert_allclose(cell(frame), step.dimensions, rtol=1e-6)
        assert (number(frame["time"]), frame["time_unit"]) == (step.time, "ps")
        assert int(frame["step"]) == step.data["step"]

    piped = run("pack", "-", "-o", "-", piped=gzip.compress(path.read_bytes()))[0]
    assert json.loads(run("dump", "-", piped=piped)[0])["frames"] == archive.frames


@pytest.mark.parametrize("version", ["earliest", ("v110", "v110")])
def test_every_way_to_store_an_array(tmp_path, version):
    chunks = {"chunks": (4, 9, 2)}
    ways = {
        "position": {},
        "big": {"dtype": ">f8", **chunks},
        "rows": {"chunks": (1, ATOMS, 3), "maxshape": (None, ATOMS, 3)},
        "columns": {"chunks": (FRAMES, 1, 3), "compression": "gzip", "shuffle": True},
        "tree": {"chunks": (16, 16, 3), "maxshape": (None, None, 3)},
        "summed": {"fletcher32": True, "shuffle": True, **chunks},
        "lzf": {"compression": "lzf", "shuffle": True, **chunks},
        **{kind: {"dtype": kind, **chunks} for kind in ("i1", "u1", ">i2", "u2", "u4", "i8")},
    }
    path = tmp_path / "run.h5"
    with h5py.File(path, "w", libver=version, userblock_size=1024) as file:
        group = file.create_group("particles/all")
        for name, storage in ways.items():
            kind = np.dtype(storage.get("dtype", "f4"))
            values = VALUES if kind.kind == "f" else (VALUES * 1e9).astype("i8")
            element(group, name, values.astype(kind), unit="nm", **storage)
        expected = {name: group[name]["value"][:] for name in ways}

    for index, frame in zip(range(FRAMES), dumped(path).frames, strict=True):
        for name, values in expected.items():
            assert_holds(frame, "positions" if name == "position" else name, values[index])


def test_elements_meet_by_step_and_rows_by_id(tmp_path):
    path = tmp_path / "run.h5"
    ids = np.array([np.roll(np.arange(ATOMS), shift) for shift in range(3)])
    with h5py.File(tmp_path / "other.h5", "w") as other:
        element(other, "force", VALUES[:3], 20)
    with h5py.File(path, "w") as file:
        group = file.create_group("particles/all")
        position = element(group, "position", VALUES[:3], 20, "Angstrom")
        position["step"].attrs["offset"] = 100
        position["time"] = 0.5
        position["time"].attrs.update(offset=2.0, unit="fs")
        element(group, "velocity", VALUES[3:5], [100, 130], "A fs-1")
        group["id/value"] = ids
        group["id/step"] = h5py.SoftLink("/particles/all/position/step")
        group["force"] = h5py.ExternalLink(str(tmp_path / "other.h5"), "force")
        group["box/edges"] = [5, 6, 7]
        group["box"].attrs["boundary"] = np.array([b"periodic", b"periodic", b"none"])
        element(file, "observables/heat", np.arange(9.0), np.arange(100, 145, 5))
        file["parameters/input"] = "run 40"
        file["parameters/table"] = np.zeros(5000)

    archive = dumped(path)

    first, second, third, last = archive.frames
    assert [int(frame["step"]) for frame in archive.frames] == [100, 120, 130, 140]
    assert (number(last["time"]), last["time_unit"]) == (3, "fs")
    assert_holds(first, "velocities", VALUES[3], "angstrom/fs")
    assert_holds(second, "positions", VALUES[1][np.argsort(ids[1])])
    assert_holds(second, "heat", 4.0)
    assert set(third["channels"]) == {"velocities", "heat"}
    assert_allclose(cell(last), [5, 6, 7, 90, 90, 90])
    assert last["cell"]["periodic"] == [True, True, False]
    info = json.loads(run("info", f"{path}.tarn", "--json")[0])
    assert info["sources"][0]["properties"]["parameters/input"] == "run 40"
    for lost in ("particles/all/force", "parameters/table", "observables/heat"):
        assert lost in archive.warnings
        assert lost in str(info["losses"])


@pytest.mark.parametrize("has_sums", [False, True])
def test_cut_unwritten_and_damaged_frames(tmp_path, has_sums):
    path = tmp_path / "run.h5"
    with h5py.File(path, "w") as file:
        file["particles/all/position/step"] = 1
        values = file.create_dataset(
            "particles/all/position/value",
            (10**9, ATOMS, 3),
            "f4",
            chunks=(1, ATOMS, 3),
            fletcher32=has_sums,
        )
        for index, positions in enumerate(VALUES):
            values[index] = positions
            file.flush()
        start = values.id.get_chunk_info(9).byte_offset
    whole = path.read_bytes()
    assert len(dumped(path, code=3).frames) == FRAMES

    path.write_bytes(whole[: start + 9])
    assert_holds(dumped(path, code=3).frames[-1], "positions", VALUES[8])

    if has_sums:
        path.write_bytes(whole[:start] + b"?" + whole[start + 1 :])
        assert "frame 9" in refusal(path)


@pytest.mark.parametrize(
    ("shape", "chunks", "sentence"),
    [
        ((1, 10**9, 3), (1, 1000, 3), "not 1 to 700000000"),
        ((1, 4 * 10**8, 3), (1, 1000, 3), "limit of 2 GB"),
        ((1, 10**8, 3), (1, 10**6, 3), "does not fit the Java heap"),
        ((1, 10**6, 3), (1, 1, 1), "more chunks"),
        ((10**6, 100, 3), (10**6, 100, 3), "limit of 1 GiB"),
        ((5, 10, 2), None, "three numbers"),
    ],
)
def test_limits(tmp_path, shape, chunks, sentence):
    with h5py.File(tmp_path / "run.h5", "w") as file:
        file.create_dataset("particles/all/position/value", shape, "f4", chunks=chunks)
    assert sentence in refusal(tmp_path / "run.h5")


def test_mdtraj(tmp_path):
    topology = mdtraj.Topology()
    for residue_name, names in [("GLY", "N CA C O"), ("HOH", "O H1 H2")] * 4:
        residue = topology.add_residue(residue_name, topology.add_chain(), 40 + len(names))
        added = [
            topology.add_atom(name, mdtraj.element.get_by_symbol(name[0]), residue)
            for name in names.split()
        ]
        for atom in added[1:]:
            topology.add_bond(added[0], atom)
    path = tmp_path / "run.h5"
    with mdtraj.formats.HDF5TrajectoryFile(str(path), "w") as file:
        file.topology = topology
        shapes = np.tile(SHAPE, (FRAMES, 1))
        times = np.arange(FRAMES) / 4
        file.write(VALUES, times, shapes[:, :3], shapes[:, 3:], VALUES / 3, kineticEnergy=times)

    archive = dumped(path)

    expected = mdtraj.load(str(path))
    for frame, step in zip(archive.frames, expected, strict=True):
        assert_holds(frame, "positions", step.xyz[0], "nm")
        assert_holds(frame, "velocities", step.xyz[0] / 3, "nm/ps")
        assert_holds(frame, "kineticEnergy", step.time[0], "kJ/mol")
        assert (number(frame["time"]), frame["time_unit"]) == (step.time[0], "ps")
        assert_allclose(cell(frame), SHAPE, rtol=1e-6)
        assert frame["cell"]["unit"] == "nm"
    atoms, bonds = atoms_and_bonds(archive)
    assert [(a["name"], a["element"], a["resname"], a["resid"]) for a in atoms] == [
        (a.name, a.element.symbol, a.residue.name, a.residue.resSeq) for a in topology.atoms
    ]
    assert bonds == {(a.index, b.index) for a, b in topology.bonds}


def write_netcdf(path, kind, frames=None, **storage):
    with netCDF4.Dataset(path, "w", format=kind) as file:
        file.setncatts({"Conventions": "AMBER", "ConventionVersion": "1.0", "program": "sander"})
        for name, length in {"frame": frames, "atom": ATOMS, "spatial": 3, "label": 5}.items():
            file.createDimension(name, length)
        file.set_auto_maskandscale(False)

        def add(name, kind, dimensions, values, **attributes):
            variable = file.createVariable(name, kind, dimensions.split(), **storage)
            variable.set_auto_maskandscale(False)
            variable.setncatts(attributes)
            variable[: len(values)] = values

        add("spatial", "S1", "spatial", np.array(list("xyz"), "S1"))
        add("names", "S1", "atom label", np.full((ATOMS, 5), "x", "S1"))
        add("kind", "i2", "frame atom", VALUES[:, :, 0].astype("i2"))
        add("time", "f4", "frame", np.arange(FRAMES) / 4, units="picosecond")
        add("coordinates", "f4", "frame atom spatial", VALUES, units="angstrom")
        add("velocities", "f4", "frame atom spatial", VALUES[:6], scale_factor=np.float32(20.455))
        add("cell_lengths", "f8", "frame spatial", [SHAPE[:3]] * FRAMES, units="angstrom")
        add("cell_angles", "f8", "frame spatial", [SHAPE[3:]] * FRAMES, units="degree")
    return path


def test_netcdf4_reads_as_the_classic_file_does(tmp_path):
    classic = write_netcdf(tmp_path / "classic.nc", "NETCDF3_64BIT_OFFSET")
    expected = dumped(classic).frames
    assert_holds(expected[-1], "positions", VALUES[-1], "angstrom")
    assert "velocities" in expected[5]["channels"]
    assert "velocities" not in expected[6]["channels"]

    for index, (kind, frames, storage) in enumerate(
        [
            ("NETCDF4", None, {"compression": "zlib", "fletcher32": True}),
            ("NETCDF4", None, {"compression": "zstd"}),
            ("NETCDF4_CLASSIC", FRAMES, {}),
        ]
    ):
        archive = dumped(write_netcdf(tmp_path / f"{index}.nc", kind, frames, **storage))
        assert archive.frames == expected
        assert archive.warnings == ""


def test_cpptrajs_whole_numbers_are_positions(tmp_path):
    path = tmp_path / "run.nc"
    points = (VALUES * 1024).astype("i4")
    with netCDF4.Dataset(path, "w") as file:
        for name, length in {"frame": None, "atom": ATOMS, "spatial": 3}.items():
            file.createDimension(name, length)
        variable = file.createVariable("compressedpos", "i4", tuple(file.dimensions))
        variable.icompressfac = 1024.0
        variable[:] = points

    assert_holds(dumped(path).frames[-1], "positions", points[-1] / 1024, "angstrom")
