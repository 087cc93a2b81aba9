"""Packs the trajectories in some folders with default settings, and prints their sizes.

A size is the whole archive as a share of the whole source, beside that of xz at level 6. Every
source must be restored to its SHA-256. Files with one frame, under 100 kB or compressed are left
out.
"""

import argparse
import json
import lzma
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from harness import TARN, run, table

LEAST_BYTES = 100_000
COMPRESSED = {".gz", ".bz2", ".xz", ".zst"}


@dataclass
class Packed:
    source: Path
    format: str
    atoms: int
    frames: int
    share: float
    xz_share: float


def trajectories_in(folder: Path) -> Iterator[Path]:
    # The exit code is 1 if the folder has a file that cannot be read; that file is not planned.
    command = [str(TARN), "pack", str(folder), "--dry-run", "--json"]
    for file in json.loads(subprocess.run(command, stdout=subprocess.PIPE).stdout)["files"]:
        source = Path(file["file"])
        is_large = file["bytes"] >= LEAST_BYTES
        if file["status"] == "planned" and is_large and source.suffix not in COMPRESSED:
            yield source


def measure(source: Path, archive: Path) -> Packed:
    run(TARN, "pack", source, "-o", archive, "--force")
    run(TARN, "verify", "--sources", archive)
    info = json.loads(run(TARN, "info", "--json", archive).output)
    data = source.read_bytes()
    shares = info["bytes"] / len(data), len(lzma.compress(data)) / len(data)
    return Packed(source, info["sources"][0]["format"], info["atoms"], info["frames"], *shares)


def row_of_file(file: Packed) -> list[str]:
    counts = file.atoms, file.frames, round(file.source.stat().st_size / 1000)
    shares = file.share, file.xz_share
    names = [file.source.name, file.format]
    return [*names, *(f"{count:,}" for count in counts), *(f"{share:.1%}" for share in shares)]


def row_of_format(name: str, files: list[Packed]) -> list[str]:
    shares = [file.share for file in files]
    figures = min(shares), max(shares), fmean(shares), fmean(file.xz_share for file in files)
    return [name, str(len(files)), *(f"{figure:.0%}" for figure in figures)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    sources = [path for folder in parser.parse_args().folders for path in trajectories_in(folder)]
    with tempfile.TemporaryDirectory() as scratch:
        measured = [measure(source, Path(scratch, "measured.tarn")) for source in sources]
    files = sorted((file for file in measured if file.frames > 1), key=lambda file: file.format)
    header = ["File", "Format", "Atoms", "Frames", "kB", "Archive", "xz"]
    print(table(header, map(row_of_file, files)), end="\n\n")
    formats = {file.format: [f for f in files if f.format == file.format] for file in files}
    header = ["Format", "Files", "Least", "Most", "Mean", "Mean of xz"]
    print(table(header, (row_of_format(*item) for item in formats.items())))


if __name__ == "__main__":
    main()
