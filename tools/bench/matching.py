#!/usr/bin/python3
"""Spoils one master of each glyph, mends the family, and compares a blend with the true one.

Usage: tools/bench/matching.py DESIGNSPACE... [--seed N] [--courbe PROGRAM] [--list]

It needs python3-ufolib2 and python3-numpy. Each glyph gets one to three faults in one master.
The blend is half-way between that master and the nearest other one.
"""

import argparse
import importlib
import math
import random
import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tables import paragraph, row, table

numpy = importlib.import_module("numpy")
ufolib = importlib.import_module("ufoLib2")
designspace = importlib.import_module("fontTools.designspaceLib")

REACH = 5  # in thousandths of the em
REFIT_REACH = 3  # how far the removal of a node may move its master
MOVE_REACH = 3  # the tolerance, and what the polygons that stand for curves are off by
OUTCOMES = ("come back", "left alone",  "matched wrongly")

Segment = list[complex]  # the two points of a line, or the four of a cubic
Contour = list[Segment]


@dataclass
class Shape:
    contours: list[Contour]
    components: list[Any]

    def structure(self) -> object:
        return [[len(s) for s in c] for c in self.contours], [c.baseGlyph for c in self.components]


def shape_of(glyph: Any) -> Shape | None:
    """None unless all its contours are closed, and of lines and cubics."""
    contours = []
    for contour in glyph.contours:
        nodes = [i for i, point in enumerate(contour) if point.type]
        if len(nodes) < 2 or any(point.type in ("move", "qcurve") for point in contour):
            return None
        points = [complex(point.x, point.y) for point in contour] * 2
        contours.append([points[a : b + 1] for a, b in zip(nodes, [*nodes[1:], nodes[0] + len(contour)])])
    return Shape(contours, list(glyph.components))


def store(shape: Shape, glyph: Any) -> None:
    glyph.clearContours()
    glyph.components[:] = shape.components
    pen = glyph.getPointPen()
    for contour in shape.contours:
        pen.beginPath()
        for before, segment in zip([contour[-1], *contour], contour):
            pen.addPoint((segment[0].real, segment[0].imag), "line" if len(before) == 2 else "curve")
            for handle in segment[1:-1]:
                pen.addPoint((handle.real, handle.imag))
        pen.endPath()


def whole(point: complex) -> complex:
    return complex(round(point.real), round(point.imag))


def samples(segments: Contour) -> Any:
    t = numpy.linspace(0, 1, 17)
    return numpy.concatenate(
        [sum(math.comb(len(s) - 1, k) * t**k * (1 - t) ** (len(s) - 1 - k) * p for k, p in enumerate(s)) for s in segments]
    )


def gap(ones: list[Contour], others: list[Contour]) -> float:
    """Hausdorff's distance, from the points of polygons to their sides."""

    def one_way(first: list[Any], second: list[Any]) -> float:
        starts = numpy.concatenate([polygon[:-1] for polygon in second])
        sides = numpy.concatenate([numpy.diff(polygon) for polygon in second])
        offsets = numpy.concatenate(first)[:, None] - starts
        shares = ((offsets * sides.conj()).real / (abs(sides) ** 2 + 1e-12)).clip(0, 1)
        return float(abs(offsets - shares * sides).min(axis=1).max())

    a, b = [samples(c) for c in ones if c not in others], [samples(c) for c in others if c not in ones]
    if not a or not b:
        return math.inf if a or b else 0
    return max(one_way(a, b), one_way(b, a))


def exchange(parts: list[Any], chance: random.Random) -> bool:
    if len(parts) < 2:
        return False
    a, b = chance.sample(range(len(parts)), 2)
    parts[a], parts[b] = parts[b], parts[a]
    return True


def move_start(contour: Contour, chance: random.Random, _: float) -> bool:
    start = chance.randrange(1, len(contour))
    contour[:] = contour[start:] + contour[:start]
    return True


def reverse(contour: Contour, _: random.Random, __: float) -> bool:
    contour[:] = [segment[::-1] for segment in contour[::-1]]
    return True


def add_node(contour: Contour, chance: random.Random, _: float) -> bool:
    i, t = chance.randrange(len(contour)), chance.uniform(0.2, 0.8)
    rows = [contour[i]]
    while len(rows[-1]) > 1:
        rows.append([a + t * (b - a) for a, b in zip(rows[-1], rows[-1][1:])])
    rows[1:] = [[whole(point) for point in points] for points in rows[1:]]
    contour[i : i + 1] = [[points[0] for points in rows], [points[-1] for points in rows[::-1]]]
    return True


def remove_node(contour: Contour, chance: random.Random, unit: float) -> bool:
    """Takes one whose two segments can be one, as a designer's tidying does."""
    for i in chance.sample(range(len(contour) - 1), len(contour) - 1) if len(contour) > 3 else []:
        a, b = contour[i : i + 2]
        joined = [a[0], b[-1]]
        if len(a) == len(b) == 4 and a[2] != a[3] and b[0] != b[1]:
            t = abs(a[3] - a[2]) / (abs(a[3] - a[2]) + abs(b[1] - b[0]))
            joined[1:1] = [whole(a[0] + (a[1] - a[0]) / t), whole(b[3] + (b[2] - b[3]) / (1 - t))]
        if gap([[a, b]], [[joined]]) <= REFIT_REACH * unit:
            contour[i : i + 2] = [joined]
            return True
    return False


def change_kind(contour: Contour, chance: random.Random, unit: float) -> bool:
    """Makes a curve of a line, or a line of a flat curve."""
    for i in chance.sample(range(len(contour)), len(contour)):
        start, end = contour[i][0], contour[i][-1]
        if len(contour[i]) == 2:
            contour[i] = [start, whole((2 * start + end) / 3), whole((start + 2 * end) / 3), end]
            return True
        if gap([[contour[i]]], [[[start, end]]]) <= REFIT_REACH * unit:
            contour[i] = [start, end]
            return True
    return False


def spoil(shape: Shape, chance: random.Random, unit: float) -> list[str]:
    """Returns the names of the faults."""

    def in_a_contour(fault: Callable[[Contour, random.Random, float], bool]) -> Callable[[], bool]:
        return lambda: bool(shape.contours) and fault(chance.choice(shape.contours), chance, unit)

    faults = {
        "order of contours": lambda: exchange(shape.contours, chance),
        "order of components": lambda: exchange(shape.components, chance),
        "start": in_a_contour(move_start),
        "direction": in_a_contour(reverse),
        "node added": in_a_contour(add_node),
        "node removed": in_a_contour(remove_node),
        "line or curve": in_a_contour(change_kind),
    }
    wanted = chance.randint(1, 3)
    made: list[str] = []
    for name in chance.sample(sorted(faults), len(faults)):
        if len(made) < wanted and faults[name]():
            made.append(name)
    return made


def blend(a: Shape, b: Shape) -> list[Contour]:
    """Half-way. A component counts as a small triangle, in a place of its base's own."""
    contours = [[[(p + q) / 2 for p, q in zip(s, t)] for s, t in zip(c, d)] for c, d in zip(a.contours, b.contours)]
    bases = sorted({component.baseGlyph for component in a.components})
    for one, other in zip(a.components, b.components):
        corners = [
            (complex(*one.transformation.transformPoint(p)) + complex(*other.transformation.transformPoint(p))) / 2
            + 1e5 * (1 + bases.index(one.baseGlyph))
            for p in ((0, 0), (200, 0), (0, 100))
        ]
        contours.append([[corners[k - 1], corners[k]] for k in range(3)])
    return contours


class Family:
    def __init__(self, path: Path) -> None:
        self.document = designspace.DesignSpaceDocument.fromfile(path)
        self.fonts = {source.path: ufolib.Font.open(source.path) for source in self.document.sources}
        self.layers = [
            self.fonts[s.path].layers[s.layerName] if s.layerName else self.fonts[s.path] for s in self.document.sources
        ]
        self.unit = next(iter(self.fonts.values())).info.unitsPerEm / 1000

    def shapes(self, name: str) -> dict[int, Shape]:
        """By master; none if one has contours of another kind."""
        shapes = {m: shape_of(layer[name]) for m, layer in enumerate(self.layers) if name in layer}
        return {m: s for m, s in shapes.items() if s} if all(shapes.values()) else {}

    def nearest(self, master: int, others: list[int]) -> int:
        def place(m: int) -> list[float]:
            location = self.document.sources[m].getFullDesignLocation(self.document)
            return list(self.document.normalizeLocation(location).values())

        return min((m for m in others if m != master), key=lambda m: math.dist(place(m), place(master)))

    def save(self, folder: Path) -> Path:
        for number, (path, font) in enumerate(self.fonts.items()):
            font.save(folder / f"{number}.ufo", validate=False)
            for source in self.document.sources:
                if source.path == path:
                    source.path, source.filename = str(folder / f"{number}.ufo"), None
        self.document.write(folder / "a.designspace")
        return folder / "a.designspace"


def are_compatible(shapes: dict[int, Shape]) -> bool:
    structures = [shape.structure() for shape in shapes.values()]
    return len(structures) > 1 and structures.count(structures[0]) == len(structures)


def measure(path: Path, courbe: str, seed: int) -> dict[str, tuple[str, list[str]]]:
    """The outcome and the faults of each glyph."""
    family, chance = Family(path), random.Random(seed)
    skipped = family.document.lib.get("public.skipExportGlyphs", [])
    cases = {}
    for name in sorted({name for layer in family.layers for name in layer.keys()} - set(skipped)):
        if are_compatible(shapes := family.shapes(name)):
            master = chance.choice(sorted(shapes))
            other = family.nearest(master, sorted(shapes))
            truth = blend(shapes[master], shapes[other])
            if faults := spoil(shapes[master], chance, family.unit):
                for m, shape in shapes.items():
                    store(shape, family.layers[m][name])
                cases[name] = (master, other, truth, faults, shapes)
    results = {}
    with tempfile.TemporaryDirectory() as folder:
        saved = family.save(Path(folder))
        subprocess.run([courbe, "run", saved, "-f", "mend", "--in-place"], check=True, capture_output=True)
        mended = Family(saved)
        for name, (master, other, truth, faults, spoiled) in cases.items():
            shapes = mended.shapes(name)
            if any(gap(spoiled[m].contours, shape.contours) > MOVE_REACH * family.unit for m, shape in shapes.items()):
                raise SystemExit(f"mend has moved a master of {name}")
            if not are_compatible(shapes):
                outcome = "left alone"
            elif gap(truth, blend(shapes[master], shapes[other])) <= REACH * family.unit:
                outcome = "come back"
            else:
                outcome = "left alone" if shapes == spoiled else "matched wrongly"
            results[name] = (outcome, faults)
    return results


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("designspaces", type=Path, nargs="+")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--list", action="store_true", help="name the glyphs that do not come back")
    parser.add_argument("--courbe", default=str(Path(__file__).parents[2] / "build" / "courbe"))
    arguments = parser.parse_args()
    table("Family", "Spoiled glyphs", *(outcome.capitalize() for outcome in OUTCOMES))
    missed = []
    for path in arguments.designspaces:
        results = measure(path, arguments.courbe, arguments.seed)
        counts = Counter(outcome for outcome, _ in results.values())
        share = f"{counts[OUTCOMES[0]]} ({counts[OUTCOMES[0]] / len(results):.1%})"
        row(path.stem, len(results), share, *(counts[outcome] for outcome in OUTCOMES[1:]))
        missed += [f"{path.stem} {name}: {o} ({', '.join(f)})" for name, (o, f) in results.items() if o != OUTCOMES[0]]
    if arguments.list:
        paragraph("\n".join(missed))


if __name__ == "__main__":
    main()
