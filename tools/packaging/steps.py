"""What the builds share."""

import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DIST = ROOT / "target/dist"


def run(*command: object) -> str:
    """Returns the standard output. A failure shows all output and ends the build."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, capture_output=True, text=True)
    except FileNotFoundError:
        sys.exit(f"This build needs {words[0]}, which is not installed.")
    if done.returncode != 0:
        sys.exit(f"{done.stdout}{done.stderr}{' '.join(words)} failed.")
    return done.stdout


def pack_wheel(folder: Path) -> None:
    """Packs an unpacked wheel, in place of any earlier one of that project."""
    (info,) = folder.glob("*.dist-info")
    for earlier in DIST.glob(info.name.split("-")[0] + "-*.whl"):
        earlier.unlink()
    run(sys.executable, "-m", "wheel", "pack", folder, "-d", folder.parent)
    (wheel,) = folder.parent.glob("*.whl")
    DIST.mkdir(parents=True, exist_ok=True)
    print(shutil.move(wheel, DIST))
