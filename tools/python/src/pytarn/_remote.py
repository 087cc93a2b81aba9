"""Archives behind URLs, through fsspec."""

import io
import re
from typing import Any, BinaryIO, cast

from ._errors import TarnError

# A few tiles to a request. fsspec's usual 5 MiB or more would make each jump dear.
_BLOCK_SIZE = 1 << 20


def is_url(name: str) -> bool:
    """fsspec chains file systems with `::`, as in `simplecache::https://...`."""
    return re.match(r"(\w+::)*[A-Za-z][\w+.-]+://", name) is not None


def open_url(url: str, storage_options: dict[str, Any]) -> BinaryIO:
    try:
        import fsspec
    except ImportError as error:
        raise ImportError("reading a URL needs fsspec: pip install 'pytarn[remote]'") from error
    system, path = fsspec.core.url_to_fs(url, **storage_options)
    file = system.open(path, "rb", block_size=_BLOCK_SIZE)
    return cast(BinaryIO, _RemoteFile(file, url))


class _RemoteFile:
    """Has a name that is fit for messages, and turns each client's own errors into TarnError."""

    def __init__(self, file: Any, url: str) -> None:
        self._file = file
        self.name = _without_secrets(url)

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        return int(self._call(self._file.seek, offset, whence))

    def read(self, length: int) -> bytes:
        return bytes(self._call(self._file.read, length))

    def close(self) -> None:
        self._file.close()

    def _call(self, method: Any, *arguments: int) -> Any:
        try:
            return method(*arguments)
        except Exception as error:
            cause = _without_secrets(str(error))
            raise TarnError(f"{self.name}: a range of bytes cannot be read: {cause}") from error


def _without_secrets(text: str) -> str:
    """A URL's user and its query may each hold one."""
    return re.sub(r"(?<=://)[^/@\s]*@|\?[^\s']*", "", text)
