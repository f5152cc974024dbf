#!/usr/bin/python3
"""Times the npm package beside SVGO, and the Python wheel beside the native command.

Usage: tools/dist npm python && tools/bench/bindings.py [COURBE]
"""

import argparse
import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from fonts import timed
from npm import compare_package
from tables import row, table

import corpus

ROOT = Path(__file__).resolve().parents[2]
RUNS = 3


@dataclass(frozen=True)
class Result:
    files: int
    wheel_seconds: float
    native_seconds: float
    wheel_bytes: int
    native_bytes: int


def install_wheel() -> Path:
    """Puts the newest wheel of dist/ in an empty virtual environment, and gives its interpreter."""
    wheels = list((ROOT / "dist").glob("courbe-*.whl"))
    if not wheels:
        sys.exit("There is no wheel in dist/. Run tools/dist python.")
    newest = max(wheels, key=lambda wheel: wheel.stat().st_mtime)
    folder = corpus.CACHE / "wheel"
    python = folder / "bin/python"
    subprocess.run([sys.executable, "-m", "venv", "--clear", folder], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "--no-index", newest], check=True)
    return python


def measure(courbe: str, python: Path, folder: Path) -> Result:
    wheel = json.loads(subprocess.check_output([python, Path(__file__).with_name("time_wheel.py"), folder, str(RUNS)]))
    native = timed([courbe, "simplify", str(folder), "--minify", "--json", "-q", "-j1"], RUNS)
    files = native.result["files"]
    return Result(len(files), wheel["seconds"], native.processor, wheel["bytes"], sum(file["bytes_out"] for file in files))


def print_sums(name: str, results: list[Result]) -> None:
    wheel, native = sum(one.wheel_seconds for one in results), sum(one.native_seconds for one in results)
    size = sum(one.wheel_bytes for one in results) / sum(one.native_bytes for one in results)
    row(name, sum(one.files for one in results), f"{wheel:.2f}", f"{native:.2f}", f"{wheel / native:.2f}", f"{size:.4f}")


def compare_wheel(courbe: str, folders: list[Path]) -> None:
    python = install_wheel()
    # The library starts a thread for each core that it may use, and children inherit this limit.
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    table("Set", "Files", "Wheel, s", "Native, s", "Time over native", "Bytes over native")
    results: list[Result] = []
    for folder in folders:
        results.append(measure(courbe, python, folder))
        print_sums(folder.name, results[-1:])
    print_sums("all", results)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("courbe", nargs="?", default=str(ROOT / "build/courbe"))
    courbe = parser.parse_args().courbe
    folders = [corpus.sets() / name for name in sorted(corpus.SETS)]
    compare_package(courbe, folders)
    compare_wheel(courbe, folders)


if __name__ == "__main__":
    main()
