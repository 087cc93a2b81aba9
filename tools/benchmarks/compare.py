"""Measures Tarn's codecs and its peers on a folder of trajectories, and prints Markdown tables."""

import argparse
import json
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean

from harness import TARN, Figures, as_xtc, build, java, run, shape_of, table
from rivals import PEERS

SUFFIXES = {".xtc", ".trr", ".dcd", ".nc"}
STANDARD = ["molecular", "grid-pack", "zstd"]
BASELINE = "XTC, MDAnalysis"
# Milliseconds for each measure. The compiler needs seconds for the many loops that fit models.
WARM_UP = {"molecular": 2000}

Results = dict[str, dict[str, Figures]]


def measure_codec(codec: str, xtc: Path, scratch: Path) -> Figures:
    archive = scratch / "archive.tarn"
    options = ["--codec", codec, "--max-error", "0.0005nm", "--threads", "1", "--force"]
    packed = run(TARN, "pack", xtc, "-o", archive, *options, heap="256m")
    figures = java("ArchiveSpeed", xtc, 1, archive, codec, 1, milliseconds=WARM_UP.get(codec, 500))
    return figures | {"memory": packed.peak_megabytes}


def measure_peer(name: str, xtc: Path, scratch: Path) -> Figures:
    done = run(sys.executable, Path(__file__).with_name("rivals.py"), name, xtc, scratch)
    figures: Figures = json.loads(done.output)
    return {"memory": done.peak_megabytes} | figures


def measure(source: Path, codecs: list[str]) -> dict[str, Figures]:
    """Returns bits per atom, million atoms per second, milliseconds and megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        xtc = as_xtc(source, scratch)
        frames, atoms = shape_of(xtc)
        raw = {f"Tarn {codec}": measure_codec(codec, xtc, scratch) for codec in codecs}
        raw |= {name: measure_peer(name, xtc, scratch) for name in PEERS}
    return {
        name: {
            "bits": 8 * figures["bytes"] / (frames * atoms),
            "pack": frames * atoms / figures["pack"] / 1e6,
            "decode": frames * atoms / figures["decode"] / 1e6,
            "seek": 1e3 * figures["seek"],
            "memory": figures["memory"],
        }
        for name, figures in raw.items()
    }


def summarise(results: Results) -> dict[str, Figures]:
    first = next(iter(results.values()))
    return {
        name: {key: geometric_mean(row[name][key] for row in results.values()) for key in figures}
        for name, figures in first.items()
    }


def report(results: Results) -> str:
    summary = summarise(results)
    overall = table(
        ["Geometric mean", "Bits per atom", "Pack, M atoms/s", "Decode, M atoms/s"]
        + ["Seek, ms", "Peak memory, MB"],
        (
            [name, f"{f['bits']:.1f}", f"{f['pack']:.1f}", f"{f['decode']:.1f}"]
            + [f"{f['seek']:.2f}", f"{f['memory']:.0f}"]
            for name, f in summary.items()
        ),
    )
    sizes = table(
        ["Bits per atom", *summary],
        ([name, *(f"{f['bits']:.2f}" for f in row.values())] for name, row in results.items()),
    )
    speeds = table(
        [f"Decoding, times {BASELINE}", *summary],
        (
            [name, *(f"{f['decode'] / row[BASELINE]['decode']:.2f}" for f in row.values())]
            for name, row in results.items()
        ),
    )
    return "\n\n".join([overall, sizes, speeds])


def plot(summary: dict[str, Figures], target: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    for name, figures in summary.items():
        point = figures["decode"], figures["bits"]
        axes.scatter(*point, color="#0b6e99" if name.startswith("Tarn") else "#777777")
        # The two XTC readers share a size, so their labels go below and take two lines.
        below = name.startswith("XTC")
        label, lift = (name.replace(", ", ",\n"), -26) if below else (name, 7)
        axes.annotate(label, point, (0, lift), textcoords="offset points", ha="center", fontsize=9)
    axes.set(xscale="log", xlabel="Decoding, million atoms per second", ylabel="Bits per atom")
    axes.margins(x=0.12, y=0.12)
    axes.set_ylim(bottom=0)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(target, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds XTC, TRR, DCD or NetCDF files")
    parser.add_argument("--codecs", nargs="+", default=STANDARD, help="names, or 'all'")
    parser.add_argument("--plot", type=Path, help="draw size against decoding speed to this file")
    options = parser.parse_args()
    sources = sorted(path for path in options.folder.glob("*") if path.suffix in SUFFIXES)
    if not sources:
        parser.error(f"{options.folder} holds no trajectory")
    build()
    codecs = options.codecs
    if codecs == ["all"]:
        codecs = [codec["name"] for codec in json.loads(run(TARN, "codecs", "--json").output)]
    results = {}
    for source in sources:
        print(f"measuring {source.name}", file=sys.stderr)
        results[source.stem] = measure(source, codecs)
    print(report(results))
    if options.plot:
        plot(summarise(results), options.plot)


if __name__ == "__main__":
    main()
