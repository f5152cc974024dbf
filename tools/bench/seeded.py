"""Seeded drawings and font sources, each of which grows in one way with a count."""

import math
import plistlib
import random
from pathlib import Path
from typing import Callable, Iterable, Iterator

PAGE = 1000
PEN = 'fill="none" stroke="#000"'
Point = tuple[float, float]


def numbers(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.4f} {y:.4f}" for x, y in points)


def grid(count: int) -> Iterator[tuple[Point, float]]:
    """The centre and the width of each of so many cells."""
    across = math.isqrt(count - 1) + 1
    width = PAGE / across
    return (((width * (i % across + 0.5), width * (i // across + 0.5)), width) for i in range(count))


def pebble(centre: Point, radius: float, chance: random.Random, corners: int = 5) -> list[Point]:
    """A smooth loop of cubics: each node, and the two handles that follow it."""
    step = math.tau / corners
    reach = radius * 4 / 3 * math.tan(step / 4)
    points: list[Point] = []
    for i in range(corners):
        out, cos, sin = radius * chance.uniform(0.75, 1), math.cos(i * step), math.sin(i * step)
        points += [(centre[0] + out * cos - side * reach * sin, centre[1] + out * sin + side * reach * cos) for side in (-1, 0, 1)]
    return points[1:] + points[:1]


def pebbles(count: int, share: float = 0.4) -> list[str]:
    chance = random.Random(count)
    loops = (pebble(centre, share * width, chance) for centre, width in grid(count))
    return [f"M{numbers(loop[:1])}C{numbers(loop[1:] + loop[:1])}Z" for loop in loops]


def elements(count: int) -> str:
    return "".join(f'<path fill="#{i % 7}{i % 5}c" d="{data}"/>' for i, data in enumerate(pebbles(count)))


def overlaps(count: int) -> str:
    return "".join(f'<path d="{data}"/>' for data in pebbles(count, 0.7))


def contours(count: int) -> str:
    return f'<path d="{"".join(pebbles(count))}"/>'


def holes(count: int) -> str:
    rim = ((PAGE / 2 + 720 * math.cos(math.tau * i / count), PAGE / 2 + 720 * math.sin(math.tau * i / count)) for i in range(count))
    return f'<path fill-rule="evenodd" d="M{numbers(rim)}Z{"".join(pebbles(count))}"/>'


def points(count: int) -> str:
    """One shore, with bays of many sizes."""

    def at(angle: float) -> Point:
        radius = 340 + sum(55 / 2**k * math.cos(4 * 2**k * angle + k) for k in range(10))
        return PAGE / 2 + radius * math.cos(angle), PAGE / 2 + radius * math.sin(angle)

    return f'<path id="shore" d="M{numbers(at(math.tau * i / count) for i in range(count))}Z"/>'


def hatching(count: int) -> str:
    lines = "".join(f"M{numbers([(600 * i / count, 0), (400 + 600 * i / count, PAGE)])}" for i in range(count))
    return f'<path {PEN} stroke-width="{150 / count:.5f}" d="{lines}"/>'


def strokes(count: int) -> str:
    width = PAGE / math.sqrt(count) / 10
    return "".join(f'<path {PEN} stroke-width="{width:.3f}" d="{data[:-1]}"/>' for data in pebbles(count))


def knife(count: int) -> str:
    return elements(count) + points(count)


def clipped(count: int) -> str:
    return f'<clipPath id="c">{points(count)}</clipPath><g clip-path="url(#c)">{elements(count)}</g>'


def styled(count: int, rule: Callable[[int], str], attribute: Callable[[int], str]) -> str:
    return "".join(f'<style>{rule(i)}</style><path {attribute(i)} d="{data}"/>' for i, data in enumerate(pebbles(count)))


def sheets(count: int) -> str:
    return styled(count, lambda i: ".a{fill:red}.b{fill:tan}", lambda i: f'class="{"ab"[i % 2]}"')


def selectors(count: int) -> str:
    return styled(count, lambda i: f'[data-n="{i}"]{{fill:#{i:06}}}', lambda i: f'data-n="{i}"')


def keyframes(count: int) -> str:
    return styled(count, lambda i: f"@keyframes f{i}{{to{{opacity:0}}}}.e{i}{{animation:f{i} 1s}}", lambda i: f'class="e{i}"')


DRAWINGS = {
    one.__name__: one
    for one in (elements, overlaps, contours, holes, points, hatching, strokes, knife, clipped, sheets, selectors, keyframes)
}


def glif(number: int, weight: float) -> str:
    chance = random.Random(number)
    kinds = [' type="curve" smooth="yes"', "", ""] * 5
    outline = "".join(
        "<contour>"
        + "".join(f'<point x="{x:.0f}" y="{y:.0f}"{kind}/>' for (x, y), kind in zip(pebble(centre, 100 + 60 * weight, chance), kinds))
        + "</contour>"
        for centre in ((200, 200), (450, 520))
    )
    head = f'<glyph name="g{number}" format="2"><advance width="700"/><unicode hex="{0xE000 + number:X}"/>'
    return f"{head}<outline>{outline}</outline></glyph>"


def write_family(folder: Path, glyphs: int, masters: int) -> Path:
    lists: dict[str, dict[str, int] | dict[str, str] | list[list[str]]] = {
        "metainfo": {"formatVersion": 3},
        "fontinfo": {"unitsPerEm": 1000},
        "layercontents": [["public.default", "glyphs"]],
        "glyphs/contents": {f"g{i}": f"g{i}.glif" for i in range(glyphs)},
    }
    sources = ""
    for master in range(masters):
        ufo, weight = folder / f"m{master}.ufo", master / (masters - 1)
        (ufo / "glyphs").mkdir(parents=True)
        for name, content in lists.items():
            (ufo / f"{name}.plist").write_bytes(plistlib.dumps(content))
        for i in range(glyphs):
            (ufo / f"glyphs/g{i}.glif").write_text(glif(i, weight))
        sources += f'<source filename="{ufo.name}"><location><dimension name="w" xvalue="{1000 * weight}"/></location></source>'
    file = folder / "family.designspace"
    axes = '<axes><axis tag="wght" name="w" minimum="0" default="0" maximum="1000"/></axes>'
    file.write_text(f'<designspace format="4.1">{axes}<sources>{sources}</sources></designspace>')
    return file


def write(kind: str, count: int, folder: Path) -> Path:
    """`kind` is one of `DRAWINGS`, or `glyphs`, `masters` or `files`. Gives the path to read."""
    folder.mkdir(parents=True)
    if kind in ("glyphs", "masters"):
        return write_family(folder, *((count, 3) if kind == "glyphs" else (30, count)))
    bodies = [strokes(2 + i % 7) for i in range(count)] if kind == "files" else [DRAWINGS[kind](count)]
    for i, body in enumerate(bodies):
        (folder / f"d{i}.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {PAGE} {PAGE}">{body}</svg>')
    return folder if kind == "files" else folder / "d0.svg"
