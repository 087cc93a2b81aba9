"""Packs every trajectory of a folder with every codec: pack_benchmarks.py SOURCES OUTPUT."""

import struct
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from os import cpu_count
from pathlib import Path

TARN = Path(__file__).resolve().parents[2] / "tarn"
SUFFIXES = {".xtc", ".trr", ".dcd", ".lammpstrj"}
GRID_CODECS = {"grid-pack", "molecular"}
TILE = 6


def tarn(*arguments: object) -> str:
    result = subprocess.run([TARN, *map(str, arguments)], capture_output=True, text=True)
    if result.returncode != 0:
        sys.exit(result.stderr)
    return result.stdout


def codecs_of_tiles(archive: Path) -> set[int]:
    data, offset, codecs = archive.read_bytes(), 8, set()
    while offset < len(data):
        kind, codec, length = struct.unpack_from("<4xBxH8xI", data, offset)
        if kind == TILE:
            codecs.add(codec)
        offset += 32 + length
    return codecs


def pack(source: Path, codec_id: int, codec: str, output: Path) -> None:
    archive = output / f"{source.name}-{codec}.tarn"
    options = ["--codec", codec, "--threads", "1"]
    if source.suffix == ".lammpstrj":
        options += ["--units", "metal"]
    if codec in GRID_CODECS and source.suffix != ".xtc":
        options += ["--precision", "0.001nm"]
    if codec == "float-predict" and source.suffix == ".xtc":
        # The codec takes no grid, so it gets the same values as floats.
        floats = archive.with_suffix(".trr")
        tarn("unpack", archive.with_name(f"{source.name}-raw.tarn"), "-o", floats)
        source = floats
    tarn("pack", source, "-o", archive, *options)
    if codec_id not in codecs_of_tiles(archive):
        sys.exit(f"{archive} has no tile of its codec")


def pack_all(source: Path, codecs: list[tuple[int, str]], output: Path) -> None:
    for codec_id, codec in codecs:
        pack(source, codec_id, codec, output)


def main(folder: Path, output: Path) -> None:
    rows = [line.split() for line in tarn("codecs").splitlines() if line[:1].isdigit()]
    codecs = [(int(row[0]), row[1]) for row in rows]
    sources = [path for path in folder.iterdir() if path.suffix in SUFFIXES]
    sources.sort(key=lambda path: -path.stat().st_size)
    with ThreadPoolExecutor(cpu_count()) as pool:
        list(pool.map(lambda source: pack_all(source, codecs, output), sources))
    print(f"Packed {len(sources)} sets with {len(codecs)} codecs")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
