"""Serves a page's folder on loopback, with range requests, in place of example.org."""

import asyncio
import re
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from aiohttp import web

EXAMPLE_ORIGIN = re.compile(r"https?://[\w.]*example\.org(:\d+)?")


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    """Gives the server's origin."""
    application = web.Application()
    application.router.add_static("/", folder)
    runner = web.AppRunner(application)
    listener = socket.create_server(("127.0.0.1", 0))
    loop = asyncio.new_event_loop()
    loop.run_until_complete(runner.setup())
    loop.run_until_complete(web.SockSite(runner, listener).start())
    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    try:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"
    finally:
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.run_until_complete(runner.cleanup())
        loop.close()
