"""Packs a file, and gives what the archive holds, as `tarn dump` prints it."""

import json
import os
import struct
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from MDAnalysis.lib.mdamath import triclinic_box
from peers import ROOT

COMMAND = [str(ROOT / "tools/tarn")]
TYPES = {"f32": "<f4", "f64": "<f8", "i32": "<i4", "i64": "<i8"}


@dataclass
class Dumped:
    frames: list[dict[str, Any]]
    whole: dict[str, Any]
    warnings: str


def run(*arguments: str | Path, code: int = 0, piped: bytes | None = None) -> tuple[bytes, str]:
    """Runs Tarn in a 256 MB heap. It may print nothing on standard error but its own sentences."""
    done = subprocess.run(
        [*COMMAND, *arguments],
        capture_output=True,
        input=piped,
        env=os.environ | {"JAVA_OPTS": "-Xmx256m -XX:TieredStopAtLevel=1"},
        timeout=600,
    )
    errors = done.stderr.decode()
    assert done.returncode == code, errors
    assert all(line.startswith(("tarn: ", "standard output: ")) for line in errors.splitlines()), (
        errors
    )
    assert "internal error" not in errors
    return done.stdout, errors


def dumped(source: Path, *options: str | Path, code: int = 0) -> Dumped:
    archive = source.with_name(source.name + ".tarn")
    _, warnings = run("pack", source, "-o", archive, "--force", *options, code=code)
    whole = json.loads(run("dump", archive)[0])
    return Dumped(whole["frames"], whole, warnings)


def refusal(source: Path) -> str:
    return run("pack", source, "-o", source.with_name("refused.tarn"), code=1)[1]


def number(bits: str) -> float:
    return float(struct.unpack(">d", bytes.fromhex(bits))[0])


def cell(frame: dict[str, Any]) -> Any:
    """Returns the lengths and angles."""
    return triclinic_box(*np.reshape([number(bits) for bits in frame["cell"]["vectors"]], (3, 3)))


def _crc32c(data: bytes) -> str:
    crc = 0xFFFFFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0x82F63B78 if crc & 1 else 0)
    return f"{crc ^ 0xFFFFFFFF:08x}"


def assert_holds(frame: dict[str, Any], name: str, expected: Any, unit: str | None = None) -> None:
    """Compares a channel bit for bit."""
    channel = frame["channels"][name]
    values = np.asarray(expected).astype(TYPES[channel["type"]])
    assert np.array_equal(values, expected), f"{name} is too narrow"
    assert channel["count"] == values.size
    if "crc32c" in channel:
        assert channel["crc32c"] == _crc32c(values.tobytes()), name
    elif values.dtype.kind == "f":
        assert bytes.fromhex("".join(channel["values"])) == values.byteswap().tobytes(), name
    else:
        assert [int(value) for value in channel["values"]] == list(values.flat), name
    assert unit in (None, channel["unit"])


def atoms_and_bonds(archive: Dumped) -> tuple[list[dict[str, Any]], set[tuple[int, ...]]]:
    """Lists the topology atom by atom."""
    topology = archive.whole["topology"]
    atoms: list[dict[str, Any]] = []
    bonds: set[tuple[int, ...]] = set()
    for group in topology["groups"]:
        molecule = topology["molecules"][group["molecule"]]
        for copy in range(group["copies"]):
            bonds |= {(len(atoms) + a, len(atoms) + b) for a, b in molecule["bonds"]}
            shift = group["first_residue"] + copy * group["residue_stride"]
            atoms += [
                atom | {"resname": residue["name"], "resid": residue["number"] + shift}
                for chain in molecule["chains"]
                for residue in chain["residues"]
                for atom in residue["atoms"]
            ]
    return atoms, bonds
