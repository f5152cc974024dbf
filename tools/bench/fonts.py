#!/usr/bin/python3
"""Compares courbe with fontTools and FontForge on six Debian fonts, side by side.

Usage: tools/dev/prepare bench && tools/bench/fonts.py [COURBE] [--runs N] [--disagreements]
                                                  [--fonttools PYTHON]

Every time is that of a whole process, from its start to its exit, and the least of several runs.
Both peers use one thread, so courbe's processor time is given beside its wall time.
"""

import argparse
import importlib
import json
import os
import resource
import subprocess
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator

from tables import paragraph, row, table

FONTS = {
    "DejaVu": "truetype/dejavu/DejaVuSans.ttf",
    "Liberation": "truetype/liberation2/LiberationSerif-Regular.ttf",
    "Inter": "truetype/inter-vf/Inter-roman.var.ttf",
    "Garamond": "opentype/ebgaramond/EBGaramond12-Regular.otf",
    "Nimbus": "type1/urw-base35/NimbusRoman-Regular.t1",
}
LARGE_FONT = "opentype/noto/NotoSansCJK-Regular.ttc"
FONT_FOLDER = Path("/usr/share/fonts")

# Bits of FontForge's validation state.
SELF_INTERSECTS = 0x4
WRONG_DIRECTION = 0x8

Record = dict[str, Any]


# The peers. Each runs in a process of its own, and imports only what it needs.


def font_tools(module: str) -> Any:
    return importlib.import_module("fontTools." + module)


def open_glyphs(file: str) -> tuple[Any, float]:
    """The glyph set and the em."""
    if file.endswith(".t1"):
        font = font_tools("t1Lib").T1Font(file)
        return font.getGlyphSet(), 1 / font["FontMatrix"][0]
    font = font_tools("ttLib").TTFont(file, fontNumber=0)
    return font.getGlyphSet(), font["head"].unitsPerEm


def recordings(glyphs: Any) -> Iterator[Any]:
    for name in glyphs.keys():
        pen = font_tools("pens.recordingPen").DecomposingRecordingPen(glyphs)
        glyphs[name].draw(pen)
        yield pen


def peer_measure(file: str) -> Record:
    kinds = [
        font_tools("pens.areaPen").AreaPen,
        font_tools("pens.perimeterPen").PerimeterPen,
        font_tools("pens.boundsPen").BoundsPen,
    ]
    area = 0.0
    for recording in recordings(open_glyphs(file)[0]):
        pens = [kind(None) for kind in kinds]
        for pen in pens:
            recording.replay(pen)
        area += pens[0].value
    return {"area": area}


def with_start_points(commands: Iterable[tuple[str, Any]]) -> Iterator[tuple[str, Any]]:
    """Gives a contour that has no on-curve point one, which qu2cu needs."""
    for verb, points in commands:
        if verb == "qCurveTo" and points[-1] is None:
            start = tuple((a + b) / 2 for a, b in zip(points[0], points[-2]))
            yield "moveTo", (start,)
            points = (*points[:-1], start)
        yield verb, points


def peer_convert(file: str, make_pen: Callable[[Any, float], Any]) -> Record:
    glyphs, em = open_glyphs(file)
    pens = font_tools("pens.recordingPen")
    curves = stored = 0
    for recording in recordings(glyphs):
        result = pens.RecordingPen()
        pens.replayRecording(with_start_points(recording.value), make_pen(result, em / 1000))
        start = end = None
        for verb, points in result.value:
            stored += len(points)
            if verb in ("curveTo", "qCurveTo"):
                curves += 1 if verb == "curveTo" else len(points) - 1
            if verb == "closePath" and end == start:
                stored -= 1
            start = points[0] if verb == "moveTo" else start
            end = points[-1] if points else end
    return {"curves": curves, "stored": stored}


def peer_cu2qu(file: str) -> Record:
    return peer_convert(file, font_tools("pens.cu2quPen").Cu2QuPen)


def peer_qu2cu(file: str) -> Record:
    try:
        kind = font_tools("pens.qu2cuPen").Qu2CuPen
    except ImportError:  # Debian 12 has fontTools 4.38, which lacks it.
        return {}
    return peer_convert(file, lambda out, error: kind(out, error, all_cubic=True))


def peer_validate(file: str) -> Record:
    font = importlib.import_module("fontforge").open(file)
    return {glyph.glyphname: glyph.validate(True) for glyph in font.glyphs()}


PEERS: dict[str, Callable[[str], Record]] = {
    "measure": peer_measure,
    "cu2qu": peer_cu2qu,
    "qu2cu": peer_qu2cu,
    "validate": peer_validate,
}


# The comparison.


@dataclass
class Timed:
    result: Record
    wall: float
    processor: float


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(command: list[str], runs: int) -> Timed:
    walls, processors = [], []
    for _ in range(runs):
        wall, processor = time.perf_counter(), processor_time()
        done = subprocess.run(command, capture_output=True, check=False)
        walls.append(time.perf_counter() - wall)
        processors.append(processor_time() - processor)
        if done.returncode > 1 or not done.stdout:
            sys.exit(f"{' '.join(command)} failed:\n{done.stderr.decode(errors='replace')}")
    return Timed(json.loads(done.stdout), min(walls), min(processors))


@dataclass
class Bench:
    executable: str
    runs: int
    fonttools_python: str

    def courbe(self, *words: str) -> Timed:
        run = timed([self.executable, *words, "--json"], 3 * self.runs)
        return Timed(run.result["files"][0], run.wall, run.processor)

    def peer(self, job: str, file: str) -> Timed:
        python = sys.executable if job == "validate" else self.fonttools_python
        return timed([python, __file__, "--peer", job, file], self.runs)


def speeds(ours: Timed, theirs: Timed) -> list[str]:
    return [
        f"{1000 * theirs.wall:.0f}",
        f"{1000 * ours.wall:.0f}",
        f"{theirs.wall / ours.wall:.1f}",
        f"{theirs.processor / ours.processor:.1f}",
    ]


SPEED_HEADS = ("peer, ms", "courbe, ms", "times as fast", "by processor time")


def compare_measures(bench: Bench, files: dict[str, str]) -> None:
    paragraph("measure, against fontTools")
    table("font", "signed area", "relative difference", *SPEED_HEADS)
    once = replace(bench, runs=1)
    for name, file in {**files, "Noto": str(FONT_FOLDER / LARGE_FONT)}.items():
        turns = bench if name in files else once
        ours, theirs = turns.courbe("measure", file), turns.peer("measure", file)
        area = ours.result["total"]["signed_area"]
        difference = abs(area / theirs.result["area"] - 1)
        row(name, f"{area:.1f}", f"{difference:.0e}", *speeds(ours, theirs))


def compare_conversions(bench: Bench, files: dict[str, str]) -> None:
    heads = ("font", "to", "curves", "peer's", "ratio", "stored points", "peer's", "deviation")
    paragraph("conversion at em/1000, against cu2qu and qu2cu")
    table(*heads)
    once = replace(bench, runs=1)
    for name, file in files.items():
        kind, job = ("cubic", "qu2cu") if file.endswith(".ttf") else ("quadratic", "cu2qu")
        total = once.courbe("measure", file, "-f", kind).result["total"]
        theirs = once.peer(job, file).result
        curves = total["segments"][kind]
        ratio = f"{curves / theirs['curves']:.3f}" if theirs else f"no {job} here"
        stored = (total["stored_points"], theirs.get("stored", "-"))
        deviation = f"{total['deviation']:.3f}"
        row(name, kind, curves, theirs.get("curves", "-"), ratio, *stored, deviation)


def flagged(findings: list[Record], checks: set[str], users: dict[str, set[str]]) -> set[str]:
    """The glyphs with one of these findings, and those that use them as components."""
    names = {finding["outline"] for finding in findings if finding["check"] in checks}
    waiting = list(names)
    while waiting:
        more = users.get(waiting.pop(), set()) - names
        names |= more
        waiting += more
    return names


def users_of_components(file: str) -> dict[str, set[str]]:
    users: dict[str, set[str]] = {}
    if file.endswith(".ttf"):
        glyphs = font_tools("ttLib").TTFont(file)["glyf"]
        for name in glyphs.keys():
            for base in glyphs[name].getComponentNames(glyphs):
                users.setdefault(base, set()).add(name)
    return users


def compare_checks(bench: Bench, files: dict[str, str], lists_glyphs: bool) -> None:
    crossings = {"self-intersection", "overlap", "coincident-segments", "duplicate-contour"}
    heads = ("font", "crossings: both / FontForge only / courbe only", "direction: the same")
    paragraph("check, against FontForge's validation")
    table(*heads, *SPEED_HEADS)
    notes = []
    for name, file in files.items():
        ours, theirs = bench.courbe("check", file), bench.peer("validate", file)
        users = users_of_components(file)
        cells = []
        for kind, checks, bit in (
            ("crossings", crossings, SELF_INTERSECTS),
            ("direction", {"direction"}, WRONG_DIRECTION),
        ):
            mine = flagged(ours.result["findings"], checks, users)
            other = {glyph for glyph, state in theirs.result.items() if state & bit}
            cells.append(f"{len(mine & other)} / {len(other - mine)} / {len(mine - other)}")
            for who, only in (("FontForge", other - mine), ("courbe", mine - other)):
                if only:
                    notes.append(f"{name}, {kind}, {who} only: {' '.join(sorted(only))}")
        row(name, *cells, *speeds(ours, theirs))
    if lists_glyphs:
        print("", *notes, sep="\n")


def check_large_font(bench: Bench) -> None:
    """Call it first: a child's peak memory starts from that of this process."""
    file = str(FONT_FOLDER / LARGE_FONT)
    start = time.perf_counter()
    command = [bench.executable, "check", file, "--json", "--quiet"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        usage = os.wait4(process.pid, 0)[2]
    wall = time.perf_counter() - start
    paragraph(f"check of all of Noto Sans CJK: {wall:.1f} s, {usage.ru_maxrss / 1024:.0f} MB at most")


def main() -> None:
    if sys.argv[1:2] == ["--peer"]:
        json.dump(PEERS[sys.argv[2]](sys.argv[3]), sys.stdout)
        return
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("courbe", nargs="?", default=Path(__file__).parents[2] / "build/courbe")
    parser.add_argument("--runs", type=int, default=3, help="of each peer; courbe gets three times")
    parser.add_argument("--disagreements", action="store_true", help="list the glyphs")
    parser.add_argument(
        "--fonttools", default=sys.executable, metavar="PYTHON", help="one with another fontTools"
    )
    arguments = parser.parse_args()
    bench = Bench(str(arguments.courbe), arguments.runs, arguments.fonttools)
    files = {name: str(FONT_FOLDER / file) for name, file in FONTS.items()}
    check_large_font(bench)
    compare_measures(bench, files)
    compare_conversions(bench, files)
    compare_checks(bench, files, arguments.disagreements)


if __name__ == "__main__":
    main()
