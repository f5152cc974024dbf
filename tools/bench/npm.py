"""Times the npm package beside SVGO, in one process of Node.js."""

import json
import os
import subprocess
from pathlib import Path
from statistics import median
from typing import Literal, TypedDict

from tables import paragraph, row, table

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "build/dist/package"
PROCESSES = 7

Kind = Literal["processor", "clock"]


class Timing(TypedDict):
    """What bench.js finds for one set in one pass."""

    ours: dict[Kind, float]
    theirs: dict[Kind, float]
    bytes: int


Pass = list[Timing]


def run_process(engine: str, folders: list[Path]) -> list[Pass]:
    command: list[str | Path] = ["node", ROOT / "bindings/npm/bench.js", PACKAGE, *folders]
    passes: list[Pass] = json.loads(subprocess.check_output(command, env={**os.environ, "COURBE_ENGINE": engine}))
    return passes


def times_as_fast(timings: list[Timing], kind: Kind) -> list[float]:
    return [one["theirs"][kind] / one["ours"][kind] for one in timings]


def spread(ratios: list[float]) -> str:
    return f"{median(ratios):.1f} ({min(ratios):.1f} to {max(ratios):.1f})"


def native_bytes(courbe: str, folder: Path) -> int:
    report = json.loads(subprocess.check_output([courbe, "simplify", folder, "--minify", "--json", "-q"]))
    return sum(file["bytes_out"] for file in report["files"])


def gzipped_size(file: Path) -> int:
    """By the zlib of Node.js, as in the package's test. GNU gzip and Python pack a little tighter."""
    script = "zlib.gzipSync(fs.readFileSync(process.argv[1])).length.toString()"
    return int(subprocess.check_output(["node", "--print", script, file]))


def compare_package(courbe: str, folders: list[Path]) -> None:
    table("Engine", "Set", "Times as fast, first pass", "Second pass", "In processor seconds, first pass", "Bytes over native")
    for engine in ("native", "wasm"):
        processes = [run_process(engine, folders) for _ in range(PROCESSES)]
        for i, folder in enumerate(folders):
            first, second = ([process[index][i] for process in processes] for index in (0, 1))
            size = first[0]["bytes"] / native_bytes(courbe, folder)
            ratios = times_as_fast(first, "clock"), times_as_fast(second, "clock"), times_as_fast(first, "processor")
            row(engine, folder.name, *map(spread, ratios), f"{size:.4f}")
    for module in sorted(PACKAGE.glob("*.wasm")):
        paragraph(f"{module.name} takes {gzipped_size(module) / 1000:.0f} KB gzipped.")
