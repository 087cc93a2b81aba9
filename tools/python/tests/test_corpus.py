"""The binding hands over what the corpus expects."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import pytarn
import pytest

CORPUS = Path(__file__).resolve().parents[3] / "conformance-tests/corpus"
VALID = sorted(CORPUS.glob("0[01]*.tarn"))


def printed(values: Any) -> Any:
    values = np.ravel(values)
    if values.dtype.kind != "f":
        return values.tolist()
    return [f"{bits:0{2 * values.itemsize}x}" for bits in values.view(f"u{values.itemsize}")]


def check_frame(archive: pytarn.Archive, frame: pytarn.Frame, expected: dict[str, Any]) -> None:
    assert (frame.atom_count, frame.step) == (expected["atoms"], expected.get("step"))
    assert frame.time_unit == expected.get("time_unit")
    assert (None if frame.time is None else printed(frame.time)[0]) == expected.get("time")
    assert expected.get("cell") == (
        frame.cell
        and {
            "unit": frame.cell.unit,
            "periodic": list(frame.cell.periodic),
            "vectors": printed(frame.cell.vectors),
            "origin": printed(frame.cell.origin),
        }
    )
    assert frame.channels.keys() == expected["channels"].keys()
    for name, channel in expected["channels"].items():
        assert frame.channels[name][:5] == tuple(channel[k] for k in pytarn.ChannelInfo._fields[:5])
        values = archive.channel(name)[frame.ordinal]
        assert values.size == channel["count"]
        assert values.ndim == (2 if channel["varies_by_atom"] else 1)
        if "values" in channel:
            assert printed(values) == channel["values"]


@pytest.mark.parametrize("path", VALID, ids=lambda path: path.stem)
def test_valid_archive(path: Path) -> None:
    expected = json.loads(path.with_suffix(".json").read_bytes())
    with pytarn.open(path) as archive:
        for frame, expected_frame in zip(archive.frames(), expected["frames"], strict=True):
            check_frame(archive, frame, expected_frame)
        assert (archive.finished, archive.damaged_end) == (expected["closed"], None)
        assert (archive.topology is None) == (expected["topology"] is None)
        assert archive.metadata.get("producer") == expected["metadata"].get("producer")
        sizes = {item["name"]: item["size"] for item in expected["attachments"]}
        assert archive.attachments == sizes
        assert {name: len(archive.read_attachment(name)) for name in sizes} == sizes


@pytest.mark.parametrize(
    "name", ["model-with-a-later-copy", "topology-with-a-copy", "metadata-with-a-copy"]
)
def test_second_copy_serves_with_one_warning(name: str) -> None:
    (path,) = CORPUS.glob(f"08??-{name}.tarn")
    with pytest.warns(pytarn.SecondCopyWarning, match=f"{name}.*second copy") as caught:
        archive = pytarn.open(path)
        for _ in range(2):
            assert len(list(archive)) == len(archive)
            _ = archive.metadata, archive.topology
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("name", "error"),
    [
        ("another-format", pytarn.NotTarnError),
        ("version-2", pytarn.TooNewError),
        ("cut-in-signature", pytarn.TruncatedError),
        ("flipped-bit-in-a-value", pytarn.CorruptError),
        ("unknown-codec-in-one-set", pytarn.UnknownCodecError),
    ],
)
def test_fault_names_the_file(case: Any, name: str, error: type[Exception]) -> None:
    with pytest.raises(error, match=name):
        list(pytarn.open(case(name)))


@pytest.mark.parametrize("name", ["metadata-that-is-cut", "metadata-that-is-a-list"])
def test_metadata_that_is_no_object(case: Any, name: str) -> None:
    with pytest.raises(pytarn.CorruptError, match="metadata is not"):
        _ = pytarn.open(case(name)).metadata
