"""Builds a pytarn wheel that carries its compression libraries, so that it needs no compiler."""

import shutil
import sys
import tempfile
from pathlib import Path

from steps import ROOT, pack_wheel, run

# zlib is part of every system that a manylinux wheel is for.
CARRIED = {"zstd": "libzstd1", "lz4": "liblz4-1", "bzip2": "libbz2-1.0"}


def add_licences(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for name, package in CARRIED.items():
        notice = Path("/usr/share/doc", package, "copyright")
        if notice.exists():
            shutil.copyfile(notice, folder / f"{name}.txt")
        else:
            print(
                f"warning: there is no {notice}; the wheel lacks {name}'s licence", file=sys.stderr
            )


def main() -> None:
    if sys.platform != "linux":
        sys.exit("This wheel is built on Linux. Elsewhere, use: pip install ./tools/python")
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        required = [
            f"--config-settings=cmake.define.TARN_WITH_{x}=ON"
            for x in ("ZSTD", "LZ4", "ZLIB", "BZIP2")
        ]
        options = ["--no-deps", "--no-build-isolation", *required]
        run(
            sys.executable,
            "-m",
            "pip",
            "wheel",
            *options,
            "-w",
            work / "plain",
            ROOT / "tools/python",
        )
        run("auditwheel", "repair", "-w", work / "repaired", *work.glob("plain/*.whl"))
        run(
            sys.executable,
            "-m",
            "wheel",
            "unpack",
            "-d",
            work / "open",
            *work.glob("repaired/*.whl"),
        )
        (info,) = work.glob("open/*/*.dist-info")
        add_licences(info / "licenses")
        pack_wheel(info.parent)


if __name__ == "__main__":
    main()
