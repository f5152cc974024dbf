"""Times the npm package beside SVGO, in one process of Node.js."""

import json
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


def run_process(turn: str, folders: list[Path]) -> list[Pass]:
    passes: list[Pass] = json.loads(subprocess.check_output(["node", ROOT / "bindings/npm/bench.js", PACKAGE, turn, *folders]))
    return passes


def times_as_fast(passes: list[Pass], kind: Kind) -> list[float]:
    return [sum(one["theirs"][kind] for one in sets) / sum(one["ours"][kind] for one in sets) for sets in passes]


def spread(ratios: list[float]) -> str:
    return f"{median(ratios):.2f} ({min(ratios):.1f} to {max(ratios):.1f})"


def native_bytes(courbe: str, folder: Path) -> int:
    report = json.loads(subprocess.check_output([courbe, "simplify", folder, "--minify", "--json", "-q"]))
    return sum(file["bytes_out"] for file in report["files"])


def gzipped_size(file: Path) -> int:
    """By the zlib of Node.js, as in the package's test. GNU gzip and Python pack a little tighter."""
    script = "zlib.gzipSync(fs.readFileSync(process.argv[1])).length.toString()"
    return int(subprocess.check_output(["node", "--print", script, file]))


def compare_package(courbe: str, folders: list[Path]) -> None:
    runs = {turn: [run_process(turn, folders) for _ in range(PROCESSES)] for turn in ("set", "file")}
    table("Turns", "Pass", "Times as fast, in processor seconds", "By the clock")
    for turn, processes in runs.items():
        for index, name in enumerate(("first", "second")):
            passes = [process[index] for process in processes]
            row(f"by {turn}", name, spread(times_as_fast(passes, "processor")), spread(times_as_fast(passes, "clock")))

    table("Set", "Times as fast, first pass", "Second pass", "Bytes over native")
    for i, folder in enumerate(folders):
        ratios = (times_as_fast([[process[index][i]] for process in runs["set"]], "processor") for index in (0, 1))
        size = runs["set"][0][0][i]["bytes"] / native_bytes(courbe, folder)
        row(folder.name, *(f"{median(one):.1f}" for one in ratios), f"{size:.4f}")
    paragraph(f"The module takes {gzipped_size(PACKAGE / 'courbe.wasm') / 1000:.0f} KB gzipped.")
