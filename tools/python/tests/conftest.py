import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def root() -> Path:
    return Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def case(root: Path) -> Callable[[str], Path]:
    """Finds an archive of the corpus by its name without the number."""
    return lambda name: next((root / "conformance-tests/corpus").glob(f"????-{name}.tarn"))


@pytest.fixture(scope="session")
def pack(root: Path) -> Callable[..., Path]:
    def run(source: Path, *options: object) -> Path:
        archive = source.with_suffix(".tarn")
        command = [root / "tools/tarn", "pack", source, "-o", archive, *map(str, options)]
        subprocess.run(command, check=True)
        return archive

    return run


@pytest.fixture(scope="session")
def xtc(root: Path, tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("example")
    return Path(shutil.copyfile(root / "docs/examples/ubiquitin.xtc", folder / "run.xtc"))


@pytest.fixture(scope="session")
def run(xtc: Path, pack: Callable[..., Path]) -> Path:
    return pack(xtc, "--codec", "molecular", "--frames-per-set", 8)
