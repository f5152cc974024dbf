#!/usr/bin/python3
"""Times each command and filter on a seeded input, and on one ten times as large.

Usage: tools/bench/scaling.py [COURBE] [--packages] [--only TEXT]

Times are processor seconds. With --packages, which needs `tools/dist npm python`, the functions of
npm and Python are timed too, where they do the job.
"""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import seeded
from npm import PACKAGE
from tables import paragraph, row, table

import bindings

MOST_GROWTH = 15
COUNTS = {"points": 10_000, "glyphs": 300, "masters": 10, "files": 200}
USUAL_COUNT = 1000

PLAIN_FILTERS = "cubic quadratic subdivide:extrema merge fit arcs arcs:only unarc flatten transform:rotate=9 reverse round harmonize"

# A job, and the inputs that it is timed on. IN is the input, and OUT a folder for results.
JOBS = {
    "simplify IN --minify -o OUT/": "elements contours holes points hatching sheets selectors keyframes files",
    "simplify IN --standalone -o OUT/": "elements overlaps clipped sheets selectors keyframes",
    "simplify IN --minify --current-color --pretty --keep nodes -o OUT/": "strokes",
    "measure IN": "elements points glyphs masters",
    "check IN": "elements overlaps contours holes points hatching glyphs masters",
    "diff IN IN": "elements contours points glyphs masters",
    "render IN --show nodes,comb -o OUT/a.png": "elements points",
    "run IN -o OUT/a.dxf": "elements holes points hatching clipped",
    "run IN -o OUT/a.ufo": "files",
    **{f"run IN -f {name} -o OUT/": "elements points" for name in PLAIN_FILTERS.split()},
    "run IN -f extend -o OUT/": "strokes",
    "run IN -f connect -o OUT/": "hatching",
    "run IN -f union -o OUT/": "contours holes points glyphs",
    "run IN -f union:across -o OUT/": "overlaps",
    "run IN -f subtract:with=shore -o OUT/": "knife",
    "run IN -f intersect:with=shore -o OUT/": "knife",
    "run IN -f clip -o OUT/": "clipped",
    "run IN -f offset:distance=2 -o OUT/": "elements points",
    "run IN -f unstroke -o OUT/": "strokes hatching",
    "run IN -f weld -o OUT/": "strokes hatching",
    "run IN -f mend -o OUT/": "elements contours holes hatching glyphs masters",
}
JOBS["run IN -f quadratic -o OUT/"] += " glyphs masters"

# Each gets a function's name, a file, and the function's other arguments, and prints its time.
NODE_CALL = """
const [index, name, file, rest] = process.argv.slice(1);
const job = require(index)[name], text = fs.readFileSync(file, 'utf8');
const before = process.cpuUsage();
job(text, ...(name === 'diff' ? [text] : JSON.parse(rest)));
const { user, system } = process.cpuUsage(before);
console.log((user + system) / 1e6);
"""
PYTHON_CALL = """
import courbe, json, sys, time
name, file, rest = sys.argv[1:]
text, before = open(file).read(), time.process_time()
getattr(courbe, name)(text, *([text] if name == "diff" else json.loads(rest)))
print(time.process_time() - before)
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def command_cost(courbe: str, job: str, file: Path, out: Path) -> Cost:
    words = [str(file) if word == "IN" else word.replace("OUT", str(out)) for word in shlex.split(job)]
    costs: list[Cost] = []
    memory = out.with_name("memory")  # A child of this process would count the memory that it inherits.
    while len(costs) < 3 and sum(cost.seconds for cost in costs) < 1:
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir()
        child = subprocess.Popen(["/usr/bin/time", "-qf%M", "-o", memory, courbe, *words, "-j1"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        if os.waitstatus_to_exitcode(status) not in ((0, 1) if words[0] == "check" else (0,)):
            sys.exit(f"courbe {shlex.join(words)} failed")
        costs.append(Cost(usage.ru_utime + usage.ru_stime, int(memory.read_text()) / 1024))
    return min(costs, key=lambda cost: cost.seconds)


def function_for(job: str) -> tuple[str, list[str]] | None:
    """The packages' function that does the job on one drawing, and its further arguments."""
    match shlex.split(job):
        case ["simplify", "IN", "--minify", "-o", _]:
            return "optimize", []
        case ["run", "IN", "-f", name, "-o", _]:
            return "run", [name]
        case [("measure" | "check" | "diff") as name, *_]:
            return name, []
    return None


def package_cells(callers: list[list[str]], job: str, files: list[Path]) -> list[str]:
    function = function_for(job)
    if function is None or files[0].suffix != ".svg":
        return ["" for _ in callers]
    name, rest = function
    times = [[float(subprocess.check_output([*caller, name, file, json.dumps(rest)])) for file in files] for caller in callers]
    return [f"{large:.2f} ({large / small:.0f})" for small, large in times]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("courbe", nargs="?", default="build/courbe")
    parser.add_argument("--packages", action="store_true")
    parser.add_argument("--only", default="", help="only the rows that hold this text")
    arguments = parser.parse_args()
    callers: dict[str, list[str]] = {}
    if arguments.packages:
        callers["npm"] = ["node", "-e", NODE_CALL, str(PACKAGE / "index.cjs")]
        callers["Python"] = [str(bindings.install_wheel()), "-c", PYTHON_CALL]

    table("Job", "Input", "Seconds", "Ten times", "Growth", "MB", "Growth", *(f"{name}, s (growth)" for name in callers))
    cases = [(job, kind) for job, kinds in JOBS.items() for kind in kinds.split() if arguments.only in f"{job} {kind}"]
    within = 0
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        inputs: dict[str, list[Path]] = {}
        for job, kind in cases:
            count = COUNTS.get(kind, USUAL_COUNT)
            if kind not in inputs:
                inputs[kind] = [seeded.write(kind, n, scratch / f"{kind}{n}") for n in (count, 10 * count)]
            small, large = (command_cost(arguments.courbe, job, file, scratch / "out") for file in inputs[kind])
            slower, larger = large.seconds / small.seconds, large.megabytes / small.megabytes
            within += max(slower, larger) <= MOST_GROWTH
            cells = [f"{small.seconds:.3f}", f"{large.seconds:.2f}", f"{slower:.0f}", f"{large.megabytes:.0f}", f"{larger:.1f}"]
            row(f"`{job}`", f"{count:,} {kind}", *cells, *package_cells(list(callers.values()), job, inputs[kind]))
    paragraph(f"{within} of {len(cases)} take at most {MOST_GROWTH} times the time and the memory.")


if __name__ == "__main__":
    main()
