import os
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
def tarn(root: Path) -> Callable[..., None]:
    """Runs the command, which has to succeed."""

    def run(*arguments: object) -> None:
        subprocess.run([root / "tools/tarn", *map(str, arguments)], check=True)

    return run


@pytest.fixture
def tarn_on_path(root: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", str(root / "tools"), prepend=os.pathsep)


@pytest.fixture
def path(tmp_path: Path) -> Path:
    return tmp_path / "written.tarn"


@pytest.fixture(scope="session")
def pack(tarn: Callable[..., None]) -> Callable[..., Path]:
    def run(source: Path, *options: object) -> Path:
        archive = source.with_suffix(".tarn")
        tarn("pack", source, "-o", archive, *options)
        return archive

    return run


@pytest.fixture(scope="session")
def xtc(root: Path, tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("example")
    return Path(shutil.copyfile(root / "docs/examples/ubiquitin.xtc", folder / "run.xtc"))


@pytest.fixture(scope="session")
def run(xtc: Path, pack: Callable[..., Path]) -> Path:
    return pack(xtc, "--codec", "molecular", "--frames-per-set", 8)
