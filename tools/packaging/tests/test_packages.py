"""Tries what tools/packaging/build has left in target/dist."""

import json
import os
import shutil
import ssl
import subprocess
import sys
import threading
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

import netCDF4
import pytest

ROOT = Path(__file__).resolve().parents[3]
DIST = ROOT / "target/dist"
EXAMPLE = ROOT / "docs/examples/ubiquitin.xtc"

READ_EVERYWHERE = """
import sys
import ase.io, MDAnalysis, mdtraj, numpy as np, pytarn

def positions(path):
    return MDAnalysis.Universe(path).trajectory.timeseries(order="fac")

expected = positions(sys.argv[1])
assert np.array_equal(positions("run.tarn"), expected)
assert np.array_equal(mdtraj.load("run.tarn").xyz, mdtraj.load(sys.argv[1], top="run.tarn").xyz)
assert np.allclose([atoms.positions for atoms in ase.io.iread("run.tarn")], expected, 2e-7, 0)
with pytarn.create("copy.tarn", compact=True) as writer:
    writer.write(pytarn.open("run.tarn")[:3])
assert np.array_equal(positions("copy.tarn"), expected[:3])
"""

CARRIES_ITS_LIBRARIES = """
import pytarn
from pytarn._library import lib
assert all(lib.tarn_has_codec(id) & 1 for id in (1, 2, 16))
loaded = {line.split()[-1] for line in open("/proc/self/maps")}
for name in "libzstd", "liblz4", "libbz2":
    assert any(f"pytarn.libs/{name}" in path for path in loaded), name
"""

Run = Callable[..., str]


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return tmp_path_factory.mktemp("packages")


@pytest.fixture(scope="module")
def run(folder: Path) -> Run:
    """Runs a program of a new environment, which is all that the PATH holds."""
    subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
    environment = {key: value for key, value in os.environ.items() if "JAVA" not in key}
    environment["PATH"] = str(folder / "venv/bin")

    def run(*command: object, **variables: str) -> str:
        done = subprocess.run(
            list(map(str, command)),
            cwd=folder,
            env=environment | variables,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        if str(command[0]).endswith("tarn"):  # Java itself has nothing to say.
            assert all(line.startswith("tarn: ") for line in done.stderr.splitlines()), done.stderr
        return done.stdout

    pins = ROOT / ".ci/requirements.txt"
    wheels = DIST.glob("*.whl")
    run(
        "pip",
        "install",
        "--only-binary=:all:",
        "--no-compile",
        "-c",
        pins,
        *wheels,
        "MDAnalysis",
        "mdtraj",
        "ase",
    )
    run("tarn", "pack", EXAMPLE, "-o", "run.tarn")
    return run


def test_the_example_opens_everywhere(run: Run, folder: Path) -> None:
    run("python", "-c", READ_EVERYWHERE, shutil.copy(EXAMPLE, folder))


def test_pytarn_carries_its_libraries(run: Run) -> None:
    run("python", "-c", CARRIES_ITS_LIBRARIES)


def test_the_command_is_the_one_of_the_checkout(run: Run) -> None:
    for arguments in ["--version"], ["codecs", "--json"]:
        assert run("tarn", *arguments) == subprocess.check_output(
            [ROOT / "tools/tarn", *arguments], text=True
        )


@pytest.mark.parametrize("options", ["zstd", "lz4"])
def test_codecs_with_native_libraries(run: Run, folder: Path, options: str) -> None:
    run("tarn", "pack", EXAMPLE, "-o", "native.tarn", "--codec", options, "--force")
    run("tarn", "unpack", "native.tarn", "-o", "back.xtc", "--force")
    assert (folder / "back.xtc").read_bytes() == EXAMPLE.read_bytes()


@pytest.mark.parametrize("name", ["text.xyz.gz", "text.xyz.bz2", "text.xyz.xz", "text.xyz.zst"])
def test_compressed_text(run: Run, name: str) -> None:
    run("tarn", "unpack", "run.tarn", "-o", name, "--frames", "0", "--atoms", "0-9")
    run("tarn", "pack", name, "-o", "text.tarn", "--force")


def test_hdf5(run: Run, folder: Path) -> None:
    with netCDF4.Dataset(folder / "run.nc", "w", format="NETCDF4") as file:
        file.Conventions, file.ConventionVersion = "AMBER", "1.0"
        sizes = {"frame": None, "atom": 2, "spatial": 3}
        for name, size in sizes.items():
            file.createDimension(name, size)
        coordinates = file.createVariable("coordinates", "f4", tuple(sizes), zlib=True)
        coordinates.units, coordinates[0] = "angstrom", [[1, 2, 3], [4, 5, 6]]
    assert "1 frame" in run("tarn", "pack", "run.nc", "-o", "hdf5.tarn")


def test_https(run: Run, folder: Path) -> None:
    class Ranges(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            data = (folder / "run.tarn").read_bytes()
            first, last = self.headers["Range"].removeprefix("bytes=").split("-")
            wanted = range(len(data))[
                slice(int(first), int(last or len(data)) + 1) if first else slice(-int(last), None)
            ]
            self.send_response(206)
            self.send_header("Content-Range", f"bytes {wanted[0]}-{wanted[-1]}/{len(data)}")
            self.send_header("Content-Length", str(len(wanted)))
            self.end_headers()
            self.wfile.write(data[wanted.start : wanted.stop])

    key, certificate, store = (
        folder / name for name in ("key.pem", "certificate.pem", "trust.p12")
    )
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    names = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run(["openssl", *request.split(), *names], check=True)
    trust = ["-file", certificate, "-keystore", store, "-storepass", "secret"]
    subprocess.run(["keytool", "-importcert", "-noprompt", *trust], check=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    with ThreadingHTTPServer(("127.0.0.1", 0), Ranges) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        options = f"-Djavax.net.ssl.trustStore={store} -Djavax.net.ssl.trustStorePassword=secret"
        try:
            report = run(
                "tarn",
                "verify",
                f"https://127.0.0.1:{server.server_port}/run.tarn",
                JAVA_OPTS=options,
            )
        finally:
            server.shutdown()
    assert "OK" in report


def test_the_tarball_starts_from_its_class_data_anywhere(run: Run, folder: Path) -> None:
    place = folder / "mit Lücken"
    place.mkdir()
    subprocess.run(["tar", "-xmzf", *DIST.glob("tarn-*.tar.gz"), "-C", place], check=True)
    (home,) = place.iterdir()
    assert all(file.resolve().is_relative_to(home.resolve()) for file in home.rglob("*"))
    options = "-Xlog:class+load:file=classes.log"
    report: Any = json.loads(
        run(
            home / "bin/tarn", "info", "run.tarn", "--json", JAVA_OPTS=options, JAVA_HOME="/nowhere"
        )
    )
    assert report["frames"] > 0
    lines = (folder / "classes.log").read_text().splitlines()
    loaded = [line for line in lines if " org.tarn." not in line]
    assert any("picocli.CommandLine source: shared" in line for line in loaded)
    assert sum("shared objects file" in line for line in loaded) > 0.8 * len(loaded)

    modules = run(home / "runtime/bin/java", "--list-modules")
    assert "jdk.incubator.vector" in modules and "jdk.compiler" not in modules
    trusted = home / "runtime/lib/security/cacerts"
    listing = subprocess.check_output(
        ["keytool", "-list", "-keystore", trusted, "-storepass", "changeit"]
    )
    assert listing.count(b"trustedCertEntry") > 50
