"""`python -m pytarn convert IN -o OUT.tarn`"""

import argparse
import os
import sys
import warnings
from typing import Any

from ._compaction import find_command
from ._version import __version__


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m pytarn")
    parser.add_argument("--version", action="version", version=f"pytarn {__version__}")
    summary = "Makes an archive of whatever MDAnalysis reads, such as TNG or GSD."
    convert = parser.add_subparsers(dest="command", required=True).add_parser(
        "convert",
        help=summary,
        description=f"{summary} It holds what MDAnalysis gives, in single precision. "
        "The sources cannot be restored from it.",
    )
    option = convert.add_argument
    option("inputs", nargs="+", metavar="IN", help="trajectories, joined in this order")
    option("-o", "--output", required=True, metavar="OUT.tarn")
    option("--topology", metavar="FILE", help="such as a .tpr; by default the first input's own")
    option("--format", metavar="NAME", help="MDAnalysis's name for it, if the extension misleads")
    option("--topology-format", metavar="NAME")
    option("--precision", metavar="0.001nm", help="rounds the positions to a grid")
    option("--force", action="store_true", help="replaces an archive that exists")
    option("--no-compact", action="store_true", help="does not have the tarn command recompress it")
    return parser


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    print(f"pytarn: warning: {message}", file=sys.stderr)


def _convert(given: argparse.Namespace) -> None:
    try:
        from .mdanalysis._convert import convert
    except ImportError as error:
        raise ImportError(
            f"converting needs MDAnalysis: pip install MDAnalysis ({error})"
        ) from error
    if os.path.lexists(given.output):
        if not given.force:
            raise FileExistsError(f"{given.output} exists; --force replaces it")
        sources = [*given.inputs, *([given.topology] if given.topology else [])]
        if any(os.path.realpath(path) == os.path.realpath(given.output) for path in sources):
            raise ValueError(f"{given.output} is an input, and is not replaced")
    warnings.showwarning = _show_warning
    warnings.filterwarnings("ignore", category=DeprecationWarning)
    warnings.filterwarnings("ignore", "No coordinate reader found")  # For a topology.
    compact = not given.no_compact and find_command() is not None
    frames = convert(
        given.inputs,
        given.output,
        given.topology,
        given.format,
        given.topology_format,
        precision=given.precision,
        overwrite=given.force,
        compact=compact,
    )
    print(f"{given.output}: {frames:,} frames, {os.path.getsize(given.output):,} bytes")
    print("It holds what MDAnalysis reads; the sources cannot be restored from it.")
    if not compact and not given.no_compact:
        print("The tarn command would make it smaller: pip install tarn-cli")


def main() -> int:
    given = _parser().parse_args()
    try:
        _convert(given)
    except Exception as error:  # Each of MDAnalysis's readers fails in its own way.
        print(f"pytarn: {str(error).strip() or repr(error)}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
