import pickle
import threading
from collections.abc import Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

import MDAnalysis as mda
import numpy as np
import pytarn
import pytest
from numpy.testing import assert_array_equal

pytestmark = pytest.mark.filterwarnings("ignore:.*(guess|mass|dt information).*")

POSITIONS = np.random.default_rng(1).random((40, 20000, 3), np.float32)


class Ranges(BaseHTTPRequestHandler):
    server: Any

    def do_HEAD(self) -> None:
        self.send_response(404 if "missing" in self.path else 200)
        self.send_header("Content-Length", str(len(self.server.data)))
        self.end_headers()

    def do_GET(self) -> None:
        if self.server.fails or "missing" in self.path:
            self.send_error(404 if "missing" in self.path else 503)
            return
        first, last = map(int, self.headers["Range"].removeprefix("bytes=").split("-"))
        body = self.server.data[first : last + 1]
        self.server.sent += len(body)
        self.server.token = self.headers["Authorization"]
        self.send_response(206)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_: Any) -> None:
        pass


@pytest.fixture
def server(path: Path) -> Iterator[Any]:
    with pytarn.create(path, length_unit="angstrom", frames_per_set=2) as writer:
        writer.write(POSITIONS)
    with ThreadingHTTPServer(("127.0.0.1", 0), Ranges) as own:
        url = f"http://127.0.0.1:{own.server_port}/run.tarn"
        vars(own).update(data=path.read_bytes(), sent=0, fails=False, url=url)
        threading.Thread(target=own.serve_forever, args=(0.01,), daemon=True).start()
        yield own
        own.shutdown()


def test_reads_only_what_it_needs(server: Any) -> None:
    options = {"headers": {"Authorization": "Bearer test"}}
    with pytarn.open(server.url, storage_options=options) as archive:
        assert_array_equal(archive[17], POSITIONS[17])
        assert server.sent < len(server.data) / 3
        assert_array_equal(pickle.loads(pickle.dumps(archive))[3], POSITIONS[3])
    assert server.token == "Bearer test"
    with pytest.raises(FileNotFoundError):
        pytarn.open(server.url + ".missing")


@pytest.mark.parametrize("query", ["", "?signature=a.b"])
def test_universe(server: Any, query: str) -> None:
    trajectory = mda.Universe(server.url + query).trajectory
    assert_array_equal(trajectory[30].positions, POSITIONS[30])
    server.fails = True
    with pytest.raises(pytarn.TarnError, match="503") as raised:
        list(trajectory)
    assert "signature" not in str(raised.value)
