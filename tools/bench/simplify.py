#!/usr/bin/python3
"""Compares `courbe simplify` with SVGO and minify, and shows how it grows with its input.

Usage: tools/bench/simplify.py COURBE [size] [speed] [growth]

Every time is that of a whole process, and the least of several runs into an empty folder.
"""

import gzip
import itertools
import json
import math
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator

from tables import row, table

import corpus

OXVG = """
const [parcel, out, ...folders] = process.argv.slice(1);
for (const folder of folders) {
  for (const name of fs.readdirSync(folder)) {
    const code = fs.readFileSync(path.join(folder, name));
    fs.writeFileSync(path.join(out, name), require(parcel).optimizeSvg({ code, xml: true, config: {} }).code);
  }
}
"""
EFFORTS = ["fast", "normal", "best"]
TOLERANCES = ["0.05%", "auto"]
PATH_DATA = re.compile(rb"<(?:\w+:)?(?:path|polygon|polyline)\b[^>]*?\s(?:d|points)\s*=\s*([\"'])(.*?)\1", re.S)


def path_bytes(file: Path) -> int:
    return sum(len(data) for _, data in PATH_DATA.findall(file.read_bytes()))


def gzipped_bytes(file: Path) -> int:
    return len(gzip.compress(file.read_bytes()))


def file_bytes(file: Path) -> int:
    return file.stat().st_size


def tuned_path_bytes(courbe: str, inputs: Path, scratch: Path) -> dict[str, int]:
    """For each file, the least that SVGO's path pass gives at any precision within the tolerance."""
    for digits in range(6):
        config = scratch / "svgo.mjs"
        plugin = {"name": "convertPathData", "params": {"floatPrecision": digits}}
        config.write_text(f"export default {json.dumps({'plugins': [plugin]})}")
        subprocess.run([corpus.svgo(), "-q", "--config", config, "-f", inputs, "-o", scratch / str(digits)], check=True)

    def least(file: Path) -> int:
        for result in sorted((scratch / str(digits) / file.name for digits in range(6)), key=path_bytes):
            command: list[str | Path] = [courbe, "diff", "-j1", "--outlines-only", file, result]
            if subprocess.run(command, capture_output=True).returncode == 0:
                return min(path_bytes(result), path_bytes(file))
        return path_bytes(file)

    files = list(inputs.iterdir())
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return dict(zip((file.name for file in files), pool.map(least, files)))


def size(courbe: str, scratch: Path) -> None:
    sets = corpus.sets()
    tuned = tuned_path_bytes(courbe, sets / "all", scratch)
    subprocess.run([corpus.svgo(), "-q", "-f", sets / "all", "-o", scratch / "svgo"], check=True)
    names = [[file.name for file in (sets / name).iterdir()] for name in corpus.SETS]

    def ratios(title: str, ours: Callable[[str], int], theirs: Callable[[str], int]) -> None:
        row(title, *(f"{sum(map(ours, some)) / sum(map(theirs, some)):.3f}" for some in names))

    table("", *corpus.SETS)
    row("Files", *map(len, names))
    for effort, tolerance in itertools.product(EFFORTS, TOLERANCES):
        command = [courbe, "simplify", str(sets / "all"), "-o", str(scratch / effort), "-q", "--json", "--effort", effort, "-t", tolerance]
        files = {Path(file["input"]).name: file for file in json.loads(subprocess.check_output(command))["files"]}
        ratios(f"Path bytes over tuned SVGO's, `{effort}`, `{tolerance}`", lambda name: path_bytes(scratch / effort / name), lambda name: tuned[name])
        if (effort, tolerance) == ("normal", "auto"):
            ratios("Nodes, out over in", lambda name: int(files[name]["nodes_out"]), lambda name: int(files[name]["nodes_in"]))
    for flag in ("--minify", "--standalone"):
        subprocess.run([courbe, "simplify", sets / "all", "-o", scratch / "minified", "-q", flag], check=True)
        for title, measure in (("File", file_bytes), ("Gzipped", gzipped_bytes)):
            ratios(f"{title} bytes over SVGO's, `{flag}`", lambda name: measure(scratch / "minified" / name), lambda name: measure(scratch / "svgo" / name))


@dataclass
class Cost:
    seconds: float
    megabytes: float
    processor: float


def cost(command: list[str], output: Path, runs: int) -> Cost:
    best = Cost(math.inf, math.inf, math.inf)
    for _ in range(runs):
        shutil.rmtree(output, ignore_errors=True)
        output.mkdir()
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, child.returncode, usage = os.wait4(child.pid, 0)
        seconds, processor = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
        best = Cost(min(best.seconds, seconds), min(best.megabytes, usage.ru_maxrss / 1024), min(best.processor, processor))
        if child.returncode != 0 if "--check" in command else not any(output.rglob("*.svg")):
            sys.exit(f"{' '.join(command)} has failed")
    return best


def speed(courbe: str, scratch: Path) -> None:
    folder, out = str(corpus.sets() / "all"), scratch / "out"
    icon = str(min((corpus.sets() / "icons").iterdir()))
    ours = [courbe, "simplify", "--minify", "-o", f"{out}/"]
    subprocess.run([courbe, "simplify", "--minify", "-q", folder, "-o", scratch / "done"], check=True)
    table("Program", "Seconds", "Times as fast as SVGO", "Processor seconds")
    commands = {"SVGO, all files": [corpus.svgo(), "-q", "-f", folder, "-o", str(out)]}
    commands |= {f"courbe `{effort}`": [*ours, folder, "--effort", effort] for effort in EFFORTS}
    commands["courbe `normal`, `--standalone`"] = [*ours, folder, "--standalone"]
    commands["courbe `--check`, of its results"] = [courbe, "simplify", "--minify", "--check", str(scratch / "done")]
    commands["minify, which does no geometry"] = ["minify", "-r", "-o", f"{out}/", folder]
    # The programs take turns, so that a spell of other load on the machine slows all alike.
    rounds = [[cost(command, out, 1) for command in commands.values()] for _ in range(7)]
    times = [(min(one.seconds for one in costs), min(one.processor for one in costs)) for costs in zip(*rounds)]
    for title, (seconds, processor) in zip(commands, times):
        row(title, f"{seconds:.2f}", f"{times[0][0] / seconds:.1f}", f"{processor:.2f}")
    one = cost([corpus.svgo(), "-q", icon, "-o", f"{out}/icon.svg"], out, 5).seconds
    row("SVGO, one icon", f"{one:.3f}", 1, "")
    seconds = cost([*ours, icon], out, 30).seconds
    row("courbe, one icon", f"{seconds:.3f}", f"{one / seconds:.0f}", "")
    beside_oxvg(courbe, scratch)


def beside_oxvg(courbe: str, scratch: Path) -> None:
    """On icons and art alone, as oxvg takes most of a minute for the other sets."""
    folders, out = [str(corpus.sets() / name) for name in ("icons", "art")], scratch / "out"
    commands = {
        "oxvg": ["node", "-e", OXVG, str(corpus.npm_package("@parcel/rust", "2.16.4")), str(out), *folders],
        "courbe": [courbe, "simplify", "--minify", "-o", f"{out}/", *folders],
    }
    table("Icons and art", "Processor seconds")
    for title, command in commands.items():
        row(title, f"{cost(command, out, 5).processor:.2f}")


def coast(points: int, step: float, chance: random.Random) -> Iterator[str]:
    """A path that wanders on a page 1000 wide."""
    x, y, heading = chance.uniform(100, 900), chance.uniform(100, 900), 0.0
    yield '<path d="M'
    for _ in range(points):
        heading = heading + chance.gauss(0, 0.5) if 0 < x < 1000 and 0 < y < 1000 else math.atan2(500 - y, 500 - x)
        x, y = x + step * math.cos(heading), y + step * math.sin(heading)
        yield f"{x:.3f} {y:.3f} "
    yield 'z"/>\n'


def growth(courbe: str, scratch: Path) -> None:
    table("Input", "MB", "Seconds", "MB of memory")
    for paths, points, step in ((1, 10**5, 1.0), (1, 10**6, 1.0), (10**3, 100, 1.0), (10**4, 100, 1.0), (1250, 5000, 0.2)):
        chance, file = random.Random(1), scratch / "map.svg"
        with file.open("w") as text:
            text.write('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">\n')
            for _ in range(paths):
                text.writelines(coast(points, step, chance))
            text.write("</svg>\n")
        used = cost([courbe, "simplify", "--minify", str(file), "-o", f"{scratch}/out/"], scratch / "out", 1 if paths * points > 10**6 else 3)
        row(f"{paths:,} × {points:,} points", f"{file_bytes(file) / 1e6:.1f}", f"{used.seconds:.2f}", f"{used.megabytes:.0f}")


def main() -> None:
    parts = {"size": size, "speed": speed, "growth": growth}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= parts.keys():
        sys.exit(__doc__)
    for name in sys.argv[2:] or parts:
        with tempfile.TemporaryDirectory() as scratch:
            parts[name](os.path.abspath(sys.argv[1]), Path(scratch))


if __name__ == "__main__":
    main()
