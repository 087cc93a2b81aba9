"""Measures what parity costs, beside par2 at the same redundancy.

Usage: python parity.py XTC SCRATCH [--megabytes N...] [--gigabytes N]

The XTC file is repeated until its archive has about each size. Both tools protect that archive on
one thread, and repair the same damage to the same bytes. They take turns, and the best round
counts. Times are those of whole commands; only Tarn waits for the disk. With --gigabytes, an
archive of that size is also protected and repaired in a 256 MB heap, which takes twice its size
in SCRATCH.
"""

import argparse
import filecmp
import hashlib
import random
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median

from harness import INSTALLED, TARN, Finished, repeated, run, table

COMMAND = INSTALLED / "bin/tarn"
ROUNDS = 3
# The difference is smaller than a shared machine's drift.
PACKING_TURNS = 9
PERCENT = 2
FILES = 20
LARGEST_FOLDER = 500e6
PAR2_CREATE = "par2", "create", "-q", "-t1", f"-r{PERCENT}", "-n1"
PARITY = "--parity", f"{PERCENT}%"
SECTOR = 4096
GROUP = 20 << 20
# par2 has 40 blocks of parity at any size, and each damaged place costs at least one.
GROUPS_THAT_PAR2_REPAIRS = 5

Work = Callable[[], Finished]


def in_turns(*works: Work, turns: int = ROUNDS) -> list[list[Finished]]:
    """Returns the rounds of each. Turns let a busy moment of the machine hit all alike."""
    rounds = [[work() for work in works] for _ in range(turns)]
    return [list(each) for each in zip(*rounds, strict=True)]


def best(rounds: list[Finished]) -> str:
    wall, cpu = min(each.seconds for each in rounds), min(each.cpu_seconds for each in rounds)
    return f"{wall:.2f} s ({cpu:.2f} s of CPU)"


def spoil(file: Path, size: int, most_groups: int | None = GROUPS_THAT_PAR2_REPAIRS) -> None:
    """Overwrites a burst of 1% and one sector in each of the first stretches of 20 MiB."""
    chance = random.Random(1)
    with file.open("r+b") as out:
        for start in range(0, size, GROUP)[:most_groups]:
            span = min(GROUP, size - start)
            for length in span // 100, min(SECTOR, span):
                out.seek(start + chance.randrange(span - length + 1))
                out.write(chance.randbytes(length))


def packing(xtc: Path, plain: Path, protected: Path) -> str:
    def pack(archive: Path, *options: str) -> Finished:
        archive.unlink(missing_ok=True)
        return run(COMMAND, "pack", xtc, "-o", archive, *options)

    without, with_parity = in_turns(
        lambda: pack(plain), lambda: pack(protected, *PARITY), turns=PACKING_TURNS
    )
    slower = median(b.seconds / a.seconds for a, b in zip(without, with_parity, strict=True))
    size = plain.stat().st_size
    return (
        f"An archive of {size / 1e6:.1f} MB grows by {protected.stat().st_size / size - 1:.2%}. "
        f"Packing takes {slower:.2f} times as long, as the median of {PACKING_TURNS} turns."
    )


def tarn_works(plain: Path, folder: Path) -> tuple[Work, Work]:
    good, bad, out = (folder / f"{name}.tarn" for name in ("good", "bad", "out"))

    def protect() -> Finished:
        return run(COMMAND, "protect", shutil.copyfile(plain, good), *PARITY)

    def repair() -> Finished:
        spoil(shutil.copyfile(good, bad), plain.stat().st_size)
        out.unlink(missing_ok=True)
        done = run(COMMAND, "recover", bad, "-o", out)
        require_repaired(done, "with parity", out, good)
        return done

    return protect, repair


def par2_works(plain: Path, folder: Path) -> tuple[Work, Work]:
    file = folder / "par2.tarn"

    def create() -> Finished:
        for old in folder.glob(f"{file.name}*"):
            old.unlink()
        return run(*PAR2_CREATE, shutil.copyfile(plain, file))

    def repair() -> Finished:
        spoil(file, plain.stat().st_size)
        done = run("par2", "repair", "-q", "-t1", f"{file}.par2")
        require_repaired(done, "Repair complete", file, plain)
        return done

    return create, repair


def folder_works(plain: Path, folder: Path) -> tuple[Work, Work]:
    """One command starts Java once, however many archives it protects. par2 needs one for each."""

    def fill() -> list[Path]:
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        return [shutil.copyfile(plain, folder / f"{number}.tarn") for number in range(FILES)]

    def tarn() -> Finished:
        fill()
        return run(COMMAND, "protect", folder, *PARITY)

    def par2() -> Finished:
        return run("xargs", "-0", "-n1", *PAR2_CREATE, answer="\0".join(map(str, fill())))

    return tarn, par2


def against_par2(plain: Path, scratch: Path) -> str:
    size = plain.stat().st_size
    with tempfile.TemporaryDirectory(dir=scratch) as name:
        folder = Path(name)
        protect, recover = tarn_works(plain, folder)
        create, repair = par2_works(plain, folder)
        times = list(map(best, in_turns(protect, create, recover, repair)))
        ours = (folder / "good.tarn").stat().st_size - size
        theirs = sum(each.stat().st_size for each in folder.glob("*.par2"))
        rows = [
            ["Added bytes", f"{ours / size:.2%}", f"{theirs / size:.2%}"],
            ["Protect", *times[:2]],
            ["Repair", *times[2:]],
        ]
        if FILES * size <= LARGEST_FOLDER:
            many = in_turns(*folder_works(plain, folder / "many"))
            rows.append([f"Protect a folder of {FILES}", *map(best, many)])
    return table([f"Archive of {size / 1e6:.1f} MB, {PERCENT}%", "Tarn", "par2"], rows)


def require_repaired(done: Finished, claim: str, repaired: Path, original: Path) -> None:
    if claim not in done.output:
        raise RuntimeError(f"nothing was repaired:\n{done.output}")
    filecmp.clear_cache()
    if not filecmp.cmp(repaired, original, shallow=False):
        raise RuntimeError(f"{repaired} differs from {original}")


def sha256(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def in_a_small_heap(plain: Path, gigabytes: float, scratch: Path) -> str:
    large, out = scratch / "large.tarn", scratch / "large-repaired.tarn"
    run(COMMAND, "cat", *[plain] * -int(-gigabytes * 1e9 // plain.stat().st_size), "-o", large)
    size = large.stat().st_size
    protect = run(COMMAND, "protect", large, heap="256m")
    grown, expected = large.stat().st_size, sha256(large)
    spoil(large, grown, most_groups=None)
    repair = run(COMMAND, "recover", large, "-o", out, heap="256m")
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
    parser.add_argument("--megabytes", type=float, nargs="+", default=[11.5, 100])
    parser.add_argument("--gigabytes", type=float, default=0)
    arguments = parser.parse_args()
    run(TARN, "--version")
    with tempfile.TemporaryDirectory(dir=arguments.scratch) as name:
        scratch = Path(name)
        plain = scratch / "plain.tarn"
        run(COMMAND, "pack", arguments.xtc, "-o", plain)
        bytes_of_a_copy = plain.stat().st_size
        for megabytes in arguments.megabytes:
            times = max(1, round(megabytes * 1e6 / bytes_of_a_copy))
            xtc = repeated(arguments.xtc, times, scratch / "long.xtc")
            print(packing(xtc, plain, scratch / "protected.tarn"), end="\n\n")
            print(against_par2(plain, scratch), end="\n\n", flush=True)
        if arguments.gigabytes:
            print(in_a_small_heap(plain, arguments.gigabytes, scratch))


if __name__ == "__main__":
    main()
