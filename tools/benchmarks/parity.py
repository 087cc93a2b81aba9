"""Measures what parity costs, beside par2 at the same redundancy.

Usage: python parity.py XTC SCRATCH [--gigabytes N]

The XTC file is repeated to 15 MB and to 160 MB. With --gigabytes, an archive of that size is also
protected and repaired in a 256 MB heap, which takes twice its size in SCRATCH. Times are the CPU
seconds of whole commands.
"""

import argparse
import filecmp
import hashlib
import random
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import TARN, Finished, repeated, run, table

ROUNDS = 3
SMALL, LARGE = 15e6, 160e6
FILES = 20
PAR2_CREATE = "par2", "create", "-q", "-t1", "-r2", "-n1"
SECTOR = 4096
GROUP = 20 << 20


def least_seconds(*works: Callable[[], Finished]) -> list[float]:
    """Takes turns, so that a busy moment of the machine hits all alike."""
    rounds = [[work().cpu_seconds for work in works] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def spoil(file: Path, size: int) -> None:
    """Overwrites 1% of each 20 MiB in one burst, and one sector besides."""
    chance = random.Random(1)
    with file.open("r+b") as out:
        for start in range(0, size, GROUP):
            span = min(GROUP, size - start)
            for length in span // 100, min(SECTOR, span):
                out.seek(start + chance.randrange(span - length + 1))
                out.write(chance.randbytes(length))


def packing(xtc: Path, plain: Path, protected: Path) -> str:
    def pack(archive: Path, *options: str) -> Finished:
        archive.unlink(missing_ok=True)
        return run(TARN, "pack", xtc, "-o", archive, "--threads", 1, *options)

    without, with_parity = least_seconds(
        lambda: pack(plain), lambda: pack(protected, "--parity", "2%")
    )
    size = plain.stat().st_size
    return (
        f"An archive of {size / 1e6:.1f} MB grows by {protected.stat().st_size / size - 1:.2%}. "
        f"Packing takes {without:.2f} s, and {with_parity:.2f} s with parity: "
        f"{with_parity / without:.3f} times as long."
    )


def tarn_row(plain: Path, scratch: Path) -> list[str]:
    good, bad, out = (scratch / f"{name}.tarn" for name in ("good", "bad", "out"))
    size = plain.stat().st_size

    def protect() -> Finished:
        shutil.copyfile(plain, good)
        return run(TARN, "protect", good, "--parity", "2%")

    def repair() -> Finished:
        spoil(shutil.copyfile(good, bad), size)
        out.unlink(missing_ok=True)
        done = run(TARN, "recover", bad, "-o", out)
        require_equal(out, good)
        return done

    seconds = least_seconds(protect, repair)
    return ["Tarn", f"{good.stat().st_size / size - 1:.2%}", *(f"{s:.2f}" for s in seconds)]


def par2_row(plain: Path, scratch: Path) -> list[str]:
    folder = Path(tempfile.mkdtemp(dir=scratch))
    file = folder / "run.tarn"
    size = plain.stat().st_size

    def create() -> Finished:
        for old in folder.iterdir():
            old.unlink()
        shutil.copyfile(plain, file)
        return run(*PAR2_CREATE, file)

    def repair() -> Finished:
        spoil(file, size)
        done = run("par2", "repair", "-q", "-t1", f"{file}.par2")
        require_equal(file, plain)
        return done

    seconds = least_seconds(create, repair)
    added = sum(each.stat().st_size for each in folder.glob("*.par2"))
    return ["par2", f"{added / size:.2%}", *(f"{s:.2f}" for s in seconds)]


def in_a_folder(plain: Path, scratch: Path) -> str:
    """One command starts Java once, however many archives it protects."""
    folder = Path(tempfile.mkdtemp(dir=scratch))
    files = [shutil.copyfile(plain, folder / f"{number}.tarn") for number in range(FILES)]
    par2 = sum(run(*PAR2_CREATE, file).cpu_seconds for file in files)
    tarn = run(TARN, "protect", folder).cpu_seconds
    return f"A folder of {FILES} such archives takes Tarn {tarn:.2f} s, and par2 {par2:.2f} s."


def require_equal(repaired: Path, original: Path) -> None:
    filecmp.clear_cache()
    if not filecmp.cmp(repaired, original, shallow=False):
        raise RuntimeError(f"{repaired} differs from {original}")


def sha256(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def in_a_small_heap(plain: Path, gigabytes: float, scratch: Path) -> str:
    large, out = scratch / "large.tarn", scratch / "large-repaired.tarn"
    run(TARN, "cat", *[plain] * -int(-gigabytes * 1e9 // plain.stat().st_size), "-o", large)
    size = large.stat().st_size
    protect = run(TARN, "protect", large, heap="256m")
    grown, expected = large.stat().st_size, sha256(large)
    spoil(large, grown)
    repair = run(TARN, "recover", large, "-o", out, heap="256m")
    if sha256(out) != expected:
        raise RuntimeError("the large archive was not repaired")
    return (
        f"An archive of {size / 1e9:.2f} GB, in a 256 MB heap, grows by {grown / size - 1:.2%}. "
        f"It is protected in {protect.cpu_seconds:.1f} s and repaired in "
        f"{repair.cpu_seconds:.1f} s, in processes of at most "
        f"{max(protect.peak_megabytes, repair.peak_megabytes):.0f} MB."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("xtc", type=Path)
    parser.add_argument("scratch", type=Path)
    parser.add_argument("--gigabytes", type=float, default=0)
    arguments = parser.parse_args()
    run(TARN, "--version")
    with tempfile.TemporaryDirectory(dir=arguments.scratch) as name:
        scratch = Path(name)
        plain = scratch / "plain.tarn"
        for target in SMALL, LARGE:
            times = -int(-target // arguments.xtc.stat().st_size)
            xtc = repeated(arguments.xtc, times, scratch / "long.xtc")
            print(packing(xtc, plain, scratch / "protected.tarn"), end="\n\n")
            rows = [tarn_row(plain, scratch), par2_row(plain, scratch)]
            print(table(["", "Added", "Compute (s)", "Repair (s)"], rows), end="\n\n", flush=True)
            if target == SMALL:
                print(in_a_folder(plain, scratch), end="\n\n")
        if arguments.gigabytes:
            print(in_a_small_heap(plain, arguments.gigabytes, scratch))


if __name__ == "__main__":
    main()
