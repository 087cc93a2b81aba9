"""Kills `tarn pack FOLDER --remove-sources` at random moments, and fills its disk.

python tools/cli/src/test/kills.py [KILLS]

No file may be lost. The full disk needs root, and is skipped otherwise.
"""

import hashlib
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[4]
TARN = os.environ.get("TARN", str(ROOT / "tools/tarn"))
EXAMPLE = ROOT / "docs/examples/ubiquitin.xtc"
Hashes = dict[str, str]


def tarn(*arguments: object, expected: int = 0) -> None:
    result = subprocess.run([TARN, *map(str, arguments)], capture_output=True, text=True)
    assert result.returncode == expected, f"{arguments}: {result.stdout}{result.stderr}"


def hashes(folder: Path) -> Hashes:
    files = (file for file in folder.rglob("*") if file.is_file() and file.suffix != ".tarn")
    return {
        str(file.relative_to(folder)): hashlib.sha256(file.read_bytes()).hexdigest()
        for file in files
    }


def make_collection(folder: Path, scratch: Path) -> None:
    tarn("pack", EXAMPLE, "-o", scratch / "example.tarn")
    for name in ("a/md.xtc", "a/md.dcd", "b/md.trr", "b/c/md.nc", "b/md.gro", "md.xyz.gz"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        tarn("unpack", scratch / "example.tarn", "-o", folder / name, "--atoms", "1200-1499")


def command(folder: Path, *more: object) -> list[str]:
    return [TARN, *map(str, ("pack", folder, "--remove-sources", "--frames-per-set=3", *more))]


def require_restored(archives: Path, expected: Hashes, scratch: Path) -> None:
    tarn("restore", archives, "-o", scratch / "back")
    assert hashes(scratch / "back") == expected
    shutil.rmtree(scratch / "back")


def wait_for_first_archive(process: subprocess.Popen[bytes], folder: Path) -> None:
    while process.poll() is None and not any(folder.rglob("*.tarn")):
        time.sleep(0.002)


def kill_rounds(original: Path, expected: Hashes, scratch: Path, kills: int) -> None:
    rng, work, span, done = random.Random(1), scratch / "work", 0.0, 0
    while done < kills:
        shutil.copytree(original, work)
        process = subprocess.Popen(command(work), stdout=subprocess.DEVNULL)
        wait_for_first_archive(process, work)
        start = time.monotonic()
        try:
            assert process.wait(rng.uniform(0, span) if span else None) == 0
            span = time.monotonic() - start
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
            done += 1
            tarn(*command(work)[1:])
        assert hashes(work) == {}
        require_restored(work, expected, scratch)
        shutil.rmtree(work)
    print(f"{kills} kills lost no file")


def full_disk(original: Path, expected: Hashes, scratch: Path) -> None:
    work, disk = scratch / "work", scratch / "disk"
    disk.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=4k", "tmpfs", disk]).returncode:
        print("the full disk is skipped")
        return
    try:
        shutil.copytree(original, work)
        for size in ("4k", "24k", "64k", "10m"):
            subprocess.run(["mount", "-o", f"remount,size={size}", disk], check=True)
            tarn(*command(work, "-o", disk)[1:], expected=int(size != "10m"))
        assert hashes(work) == {}
        require_restored(disk, expected, scratch)
        print("a full disk lost no file")
    finally:
        subprocess.run(["umount", disk], check=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        original = scratch / "original"
        make_collection(original, scratch)
        shutil.copytree(original, scratch / "plain")
        subprocess.run(["gunzip", scratch / "plain/md.xyz.gz"], check=True)
        expected = hashes(scratch / "plain")
        kill_rounds(original, expected, scratch, int(sys.argv[1]) if sys.argv[1:] else 100)
        full_disk(original, expected, scratch)


if __name__ == "__main__":
    main()
