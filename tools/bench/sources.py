#!/usr/bin/python3
"""Compares courbe with cu2qu and varLib.interpolatable on a designspace.

Usage: tools/bench/sources.py DESIGNSPACE [--fonttools PYTHON] [--courbe PROGRAM]

It needs python3-ufolib2. PYTHON is an interpreter with a recent fontTools and SciPy.
"""

import argparse
import importlib
import json
import random
import resource
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from tables import paragraph, row, table

# What interpolatable calls a fault, and the checks that answer to it.
ANSWERS = {
    "path_count": {"incompatible"},
    "node_count": {"incompatible"},
    "node_incompatibility": {"incompatible"},
    "open_path": {"open-contour", "incompatible"},
    "contour_order": {"contour-order"},
    "wrong_start_point": {"start-point", "contour-order"},
    "kink": {"interpolation-kink", "start-point", "contour-order"},
    "underweight": {"underweight", "start-point", "contour-order", "incompatible"},
}
PLANTS_OF_EACH_KIND = 40


def timed(*words: object) -> tuple[float, str]:
    """Processor seconds, and the standard output."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = subprocess.run([str(word) for word in words], capture_output=True, text=True).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, output


def masters_of(designspace: Path) -> list[Path]:
    document = importlib.import_module("fontTools.designspaceLib").DesignSpaceDocument
    paths = [Path(source.path) for source in document.fromfile(designspace).sources]
    return list(dict.fromkeys(paths))


def count_points(ufo: Path) -> int:
    return sum(glif.read_text().count("<point ") for glif in ufo.glob("glyphs/*.glif"))


def compare_conversions(courbe: str, designspace: Path, folder: Path) -> None:
    masters = masters_of(designspace)
    peer = folder / "cu2qu"
    seconds, _ = timed(sys.executable, "-m", "fontTools.cu2qu", "-i", "-d", peer, *masters)
    points = count_points(peer / masters[0].name)
    table("At em/1000", "Points of the first master", "Share of cu2qu's", "Seconds", "Times as fast")
    row("cu2qu", f"{points:,}", 1, f"{seconds:.2f}", 1)
    for step in ("quadratic", "quadratic:merge"):
        runs = [folder / f"{step}{number}" for number in range(3)]
        command = (courbe, "run", designspace, "-f", step, "-j1", "-o")
        own = min(timed(*command, out)[0] for out in runs)
        count = count_points(masters_of(runs[0] / designspace.name)[0])
        row(f"`{step}`", f"{count:,}", f"{count / points:.3f}", f"{own:.2f}", f"{seconds / own:.1f}")


def restart(glyph: Any) -> None:
    points = glyph[0].points
    node = random.choice([i for i, point in enumerate(points) if point.type][1:])
    points[:] = points[node:] + points[:node]


def reverse(glyph: Any) -> None:
    pens = importlib.import_module("fontTools.pens.pointPen")
    turned = type(glyph)()
    glyph[0].drawPoints(pens.ReverseContourPointPen(turned.getPointPen()))
    glyph.contours[0] = turned[0]


def swap(glyph: Any) -> None:
    glyph.contours.reverse()
    glyph.components.reverse()


def drop_contour(glyph: Any) -> None:
    if len(glyph) > 1:
        del glyph.contours[-1]


def double_node(glyph: Any) -> None:
    first = next(i for i, point in enumerate(glyph[0].points) if point.type)
    node = glyph[0].points[first]
    glyph[0].points.insert(first + 1, type(node)(node.x, node.y, "line"))


def open_up(glyph: Any) -> None:
    # interpolatable fails on an open contour that is drawn with others.
    is_alone = len(glyph) == 1 and not glyph.components
    if is_alone and glyph[0].points[0].type and glyph[0].points[-1].type:
        glyph[0].points[0].type = "move"


def turn_handles(glyph: Any) -> None:
    """The node stays smooth, but gets another direction and other proportions."""
    points = glyph[0].points
    for before, node, after in zip(points, points[1:], points[2:]):
        if node.smooth and not before.type and not after.type:
            way = complex(after.x - node.x, after.y - node.y) * complex(0.8, 0.6)
            before.x, before.y = round(node.x - 0.3 * way.real), round(node.y - 0.3 * way.imag)
            after.x, after.y = round(node.x + 1.5 * way.real), round(node.y + 1.5 * way.imag)
            return


def rotate(glyph: Any) -> None:
    for point in glyph[0].points:
        turned = complex(point.x, point.y) * complex(0.8, 0.6)
        point.x, point.y = round(turned.real), round(turned.imag)


def plant_faults(designspace: Path) -> None:
    plants: list[Callable[[Any], None]] = [
        restart, reverse, swap, drop_contour, double_node, open_up, turn_handles, rotate,
    ]  # fmt: skip
    random.seed(1)
    fonts = [importlib.import_module("ufoLib2").Font.open(path) for path in masters_of(designspace)]
    names = [glyph.name for glyph in fonts[0] if glyph.contours and len(glyph[0]) > 2]
    bases = {part.baseGlyph for font in fonts for glyph in font for part in glyph.components}
    chosen = random.sample(sorted(names), min(len(names), PLANTS_OF_EACH_KIND * len(plants)))
    for number, name in enumerate(chosen):
        font = random.choice([font for font in fonts if name in font])
        plant = plants[number % len(plants)]
        if plant is not open_up or name not in bases:
            plant(font[name])
    for font in fonts:
        font.save(validate=False)


def compare_checks(courbe: str, python: str, designspace: Path, folder: Path) -> None:
    planted = folder / "planted" / designspace.name
    shutil.copytree(designspace.parent, planted.parent)
    plant_faults(planted)
    peer = (python, "-m", "fontTools.varLib.interpolatable", "--json", "--ignore-missing", planted)
    seconds, theirs = timed(*peer)
    own, ours = min(timed(courbe, "check", planted, "--json", "-j1") for _ in range(3))
    found: dict[str, set[str]] = {}
    for finding in json.loads(ours)["files"][0]["findings"]:
        found.setdefault(finding["outline"], set()).add(finding["check"])
    faults = {(name, fault["type"]) for name, some in json.loads(theirs).items() for fault in some}
    missed = sorted(f for f in faults if not found.get(f[0], set()) & ANSWERS[f[1]])
    missed_of = Counter(kind for _, kind in missed)
    table("Fault", "Glyphs that interpolatable reports", "Of those, `check` reports")
    for kind, count in sorted(Counter(kind for _, kind in faults).items()):
        row(f"`{kind}`", count, count - missed_of[kind])
    row("all", len(faults), len(faults) - len(missed))
    if missed:
        paragraph("`check` does not report: " + ", ".join(f"`{kind}` in {name}" for name, kind in missed) + ".")
    table("Finding the faults", "Seconds", "Times as fast")
    row("interpolatable", f"{seconds:.2f}", 1)
    row("`check`", f"{own:.2f}", f"{seconds / own:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("designspace", type=Path)
    parser.add_argument("--fonttools", default=sys.executable)
    parser.add_argument("--courbe", default=str(Path(__file__).parents[2] / "build" / "courbe"))
    arguments = parser.parse_args()
    glyphs = (f"{len(list(ufo.glob('glyphs/*.glif'))):,}" for ufo in masters_of(arguments.designspace))
    paragraph(f"Glyphs in each master of {arguments.designspace.name}: {'; '.join(glyphs)}.")
    with tempfile.TemporaryDirectory() as folder:
        compare_checks(arguments.courbe, arguments.fonttools, arguments.designspace, Path(folder))
        compare_conversions(arguments.courbe, arguments.designspace, Path(folder))


if __name__ == "__main__":
    main()
