#!/usr/bin/python3
"""Measures the filters on regions, beside FontForge, and Skia if skia-pathops is installed.

Usage: tools/bench/regions.py [COURBE] [--every N] [--only glyphs|icons|growth]

Times are processor seconds on one thread. courbe's is that of the whole process, with reading and
writing; a peer's is that of its one call. With --every, only each N-th glyph or icon is taken.
"""

import argparse
import importlib
import importlib.util
import io
import json
import math
import resource
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, Iterator
from xml.etree import ElementTree

from tables import paragraph, row, table

import corpus

np: Any = importlib.import_module("numpy")

FONT = "/usr/share/fonts/truetype/inter-vf/Inter-italic.var.ttf"
WEIGHTS = (400, 650, 900)
TOLERANCE = 0.5  # in font units
ICONS = "lucide-static@1.94.0"
SCAN_LINES = 48  # across each glyph
STEPS = 24  # into which a curve is flattened, which leaves about a tenth of the tolerance

Point = tuple[float, float]
Segment = list[Point]  # its start, any control points, and its end
Glyph = list[list[Segment]]


def font_tools(module: str) -> Any:
    return importlib.import_module("fontTools." + module)


def recorded(draw: Callable[[Any], object], glyph_set: Any = None) -> Glyph:
    """What is drawn, as closed contours of single segments."""
    glyph: Glyph = []

    def add(pen: Any, *points: Point) -> None:
        glyph[-1].append([pen._getCurrentPoint(), *points])

    def close(pen: Any) -> None:
        if glyph[-1] and glyph[-1][0][0] != glyph[-1][-1][-1]:
            add(pen, glyph[-1][0][0])

    methods: dict[str, Any] = dict.fromkeys(["_lineTo", "_qCurveToOne", "_curveToOne"], add)
    ends: dict[str, Any] = {"_moveTo": lambda *_: glyph.append([]), "_closePath": close, "_endPath": close}
    draw(type("Pen", (font_tools("pens.basePen").BasePen,), {**methods, **ends})(glyph_set))
    return [contour for contour in glyph if contour]


def replay(glyph: Glyph, pen: Any) -> None:
    for contour in glyph:
        pen.moveTo(contour[0][0])
        for segment in contour:
            (pen.lineTo, pen.qCurveTo, pen.curveTo)[len(segment) - 2](*segment[1:])
        pen.closePath()


def read_glyphs(every: int) -> list[Glyph]:
    font = font_tools("ttLib").TTFont(FONT)
    sets = [font.getGlyphSet(location={"wght": weight}) for weight in WEIGHTS]
    drawn = (recorded(one[name].draw, one) for one in sets for name in font.getGlyphOrder()[::every])
    return [glyph for glyph in drawn if glyph]


def over_shifted_copy(glyph: Glyph) -> Glyph:
    return glyph + [[[(x + 0.001, y + 0.002) for x, y in segment] for segment in contour] for contour in glyph]


def over_subdivided_copy(glyph: Glyph) -> Glyph:
    def halves(segment: Segment) -> Iterator[Segment]:
        rows = [segment]
        while len(rows[-1]) > 1:
            rows.append([((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in zip(rows[-1], rows[-1][1:])])
        for half in ([points[0] for points in rows], [points[-1] for points in reversed(rows)]):
            yield [(round(x, 2), round(y, 2)) for x, y in half]

    return glyph + [[half for segment in contour for half in halves(segment)] for contour in glyph]


def path_data(glyph: Glyph) -> str:
    def numbers(points: list[Point]) -> str:
        return " ".join(f"{x:.10g} {y:.10g}" for x, y in points)

    return "".join(
        f"M{numbers(contour[0][:1])}" + "".join("LQC"[len(s) - 2] + numbers(s[1:]) for s in contour) + "Z"
        for contour in glyph
    )


# The judge, which shares nothing with courbe: it compares what scan lines meet.


def edges_of(glyph: Glyph) -> Any:
    """Rows of x0, y0, x1, y1."""
    edges = [np.zeros((0, 4))]
    for degree in (1, 2, 3):
        controls = np.array([s for contour in glyph for s in contour if len(s) == degree + 1], float)
        if len(controls):
            t = np.linspace(0, 1, 2 if degree == 1 else STEPS + 1)[:, None]
            k = np.arange(degree + 1)
            points = ([math.comb(degree, i) for i in k] * t**k * (1 - t) ** (degree - k)) @ controls
            edges.append(np.concatenate([points[:, :-1], points[:, 1:]], axis=2).reshape(-1, 4))
    return np.concatenate(edges)


def cuts_of(edges: Any, heights: Any) -> tuple[Any, Any, Any]:
    """The scan line, the x and the sign of each crossing."""
    edge, line = np.nonzero((edges[:, 1:2] <= heights) != (edges[:, 3:4] <= heights))
    x0, y0, x1, y1 = edges[edge].T
    return line, x0 + (heights[line] - y0) / (y1 - y0) * (x1 - x0), np.sign(y1 - y0)


def is_wrong(source: Glyph, result: Glyph) -> bool:
    """Whether, under either fill rule, a point that is not near an edge is filled wrongly."""
    edges = edges_of(source)
    heights = np.linspace(edges[:, 1].min(), edges[:, 1].max(), SCAN_LINES + 2)[1:-1] + 0.0137
    before, after = cuts_of(edges, heights), cuts_of(edges_of(result), heights)
    line, x = (np.concatenate([before[i], after[i]]) for i in (0, 1))
    order = np.lexsort((x, line))
    line, x = line[order], x[order]
    wanted = np.cumsum(np.concatenate([before[2], 0 * after[2]])[order]) != 0
    got = np.cumsum(np.concatenate([0 * before[2], after[2]])[order])
    differs = (wanted != (got != 0)) | (wanted != (got % 2 != 0))
    start, along = edges[:, :2], edges[:, 2:] - edges[:, :2]
    for i in np.nonzero(differs[:-1] & (np.diff(x) > TOLERANCE))[0]:
        for share in (0.25, 0.5, 0.75):
            to = np.array([x[i] + share * (x[i + 1] - x[i]), heights[line[i]]]) - start
            t = np.clip((to * along).sum(1) / np.maximum((along * along).sum(1), 1e-30), 0, 1)
            if np.hypot(*(to - t[:, None] * along).T).min() > TOLERANCE:
                return True
    return False


# The contestants. Each gives a result for each glyph, the number that it gave up on, and its time.

Outcome = tuple[list[Glyph], int, float]


def run_courbe(courbe: str, *arguments: str | Path) -> tuple[list[Any], float]:
    """The entries of its report, and its time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [courbe, "run", *map(str, arguments), "--jobs", "1", "--json", "--quiet"]
    report = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return report["files"], after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def document(content: str, width: float = 1000, height: float = 1000) -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">{content}</svg>'


def with_courbe(courbe: str, glyphs: list[Glyph], work: Path) -> Outcome:
    source, target = work / "glyphs.svg", work / "united.svg"
    source.write_text(document("".join(f'<path id="g{i}" d="{path_data(g)}"/>' for i, g in enumerate(glyphs))))
    entries, seconds = run_courbe(courbe, source, "-f", "union", "-t", str(TOLERANCE), "-o", target)
    data = {path.get("id"): path.get("d") for path in ElementTree.parse(target).getroot()}
    parse = font_tools("svgLib.path").parse_path
    results = [recorded(lambda pen: parse(data.get(f"g{i}", ""), pen)) for i in range(len(glyphs))]
    return results, len(entries[0]["warnings"]), seconds


def with_fontforge(glyphs: list[Glyph]) -> Outcome:
    font = importlib.import_module("fontforge").font()
    font.is_quadratic = True
    slot = font.createChar(-1, "slot")
    results, seconds = [], 0.0
    for glyph in glyphs:
        replay(glyph, slot.glyphPen())
        start = time.process_time()
        slot.removeOverlap()
        seconds += time.process_time() - start
        results.append(recorded(slot.draw))
    return results, 0, seconds


def with_skia(glyphs: list[Glyph]) -> Outcome:
    pathops = importlib.import_module("pathops")
    results, refused, seconds = [], 0, 0.0
    for glyph in glyphs:
        path = pathops.Path()
        replay(glyph, path.getPen())
        start = time.process_time()
        try:
            path.simplify()
        except pathops.PathOpsError:
            refused += 1
        seconds += time.process_time() - start
        results.append(recorded(path.draw))
    return results, refused, seconds


def bench_glyphs(courbe: str, every: int, work: Path) -> None:
    plain = read_glyphs(every)
    tools: dict[str, Callable[[list[Glyph]], Outcome]] = {
        "courbe": lambda glyphs: with_courbe(courbe, glyphs, work),
        "FontForge": with_fontforge,
    }
    if importlib.util.find_spec("pathops"):
        tools["Skia"] = with_skia
    sample = plain[::10]  # FontForge takes minutes for copies of all.
    sets = {
        "As it is": plain,
        "Over a shifted copy": [over_shifted_copy(glyph) for glyph in sample],
        "Over a subdivided copy": [over_subdivided_copy(glyph) for glyph in sample],
    }
    paragraph(f"`union` of {len(plain):,} glyphs with {sum(len(c) for glyph in plain for c in glyph):,} segments:")
    table("Each glyph", "Program", "Gave up", "Wrong", "Segments", "Seconds")
    for name, glyphs in sets.items():
        for tool, run in tools.items():
            results, refused, seconds = run(glyphs)
            wrong = sum(map(is_wrong, glyphs, results))
            segments = sum(len(contour) for glyph in results for contour in glyph)
            row(name, tool, refused, wrong, f"{segments:,}", f"{seconds:.2f}")


def count_differing(before: list[Path], after: list[Path]) -> int:
    """Icons with a block of 2 by 2 pixels that are each off by over half, as librsvg draws them."""
    side, batch, count = 240, 100, 0

    def drawn(files: list[Path]) -> Any:
        icons = (f'<g transform="translate(0 {24 * i})">{file.read_text()}</g>' for i, file in enumerate(files))
        sheet = document("".join(icons), 24, 24 * len(files)).encode()
        picture = corpus.output_of(["rsvg-convert", "-b", "white", "-w", str(side)], Path(), sheet)
        image = importlib.import_module("PIL.Image").open(io.BytesIO(picture))
        return np.asarray(image.convert("L"), np.int16).reshape(-1, side, side)

    for first in range(0, len(before), batch):
        off = abs(drawn(before[first : first + batch]) - drawn(after[first : first + batch])) > 127
        count += int((off[:, 1:, 1:] & off[:, 1:, :-1] & off[:, :-1, 1:] & off[:, :-1, :-1]).any((1, 2)).sum())
    return count


def bench_icons(courbe: str, every: int, work: Path) -> None:
    files = sorted((corpus.unpacked(ICONS) / "package/icons").glob("*.svg"))[::every]
    entries, seconds = run_courbe(courbe, *files, "-f", "unstroke", "-f", "union:across", "-o", work / "icons")
    differing = count_differing(files, [work / "icons" / file.name for file in files])
    # Some icons have several names. Each file's content starts after the root's start tag.
    drawings = [file.read_text().partition("<svg")[2].partition(">")[2] for file in files]
    distinct = dict(zip(drawings, entries))
    distinct_segments = sum(e["nodes_out"] for e in distinct.values())
    warned, segments = sum(bool(e["warnings"]) for e in entries), sum(e["nodes_out"] for e in entries)
    paragraph("`unstroke` and `union:across`:")
    table("Icons", "With a warning", "Differ", "Segments", "Seconds", "Distinct drawings", "Their segments")
    row(f"{len(files):,}", warned, differing, f"{segments:,}", f"{seconds:.2f}", f"{len(distinct):,}", f"{distinct_segments:,}")


def bench_growth(courbe: str, work: Path) -> None:
    paragraph("Microseconds for each circle:")
    table("Circles", "`union`", "`offset`", "`unstroke`")
    for side in (25, 50, 100, 200):
        circles = (f"M{3 * i} {5 * k}a2 2 0 1 0 4 0a2 2 0 1 0-4 0" for i in range(side) for k in range(side))
        source = work / "circles.svg"
        source.write_text(document(f'<path stroke="#000" stroke-width=".5" d="{"".join(circles)}"/>'))
        filters = ("union", "offset:distance=0.2", "unstroke")
        times = (run_courbe(courbe, source, "-f", one, "-t", "0.02")[1] for one in filters)
        row(f"{side * side:,}", *(f"{1e6 * seconds / side**2:.0f}" for seconds in times))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("courbe", nargs="?", default="build/courbe")
    parser.add_argument("--every", type=int, default=1)
    parser.add_argument("--only", choices=["glyphs", "icons", "growth"])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if options.only in (None, "glyphs"):
            bench_glyphs(options.courbe, options.every, Path(folder))
        if options.only in (None, "icons"):
            bench_icons(options.courbe, options.every, Path(folder))
        if options.only in (None, "growth"):
            bench_growth(options.courbe, Path(folder))


if __name__ == "__main__":
    main()
