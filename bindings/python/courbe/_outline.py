"""Turns the calls that a fontTools pen gets into path data. It needs no fontTools itself."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, Protocol, runtime_checkable

from ._errors import Error

Point = tuple[float, float]
Transformation = Sequence[float]
"""xx, xy, yx, yy, dx, dy, as in fontTools."""

_IDENTITY = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)

# Components that each use the next one twice would otherwise take exponential time.
_MOST_COMPONENT_DEPTH = 64
_MOST_COMPONENTS = 10_000


@runtime_checkable
class Drawable(Protocol):
    """A glyph of fontTools, ufoLib2, defcon or fontParts, or anything else that draws on a pen."""

    def draw(self, pen: Any, /) -> object: ...


class GlyphSet(Protocol):
    """Where components are looked up."""

    def __getitem__(self, name: str, /) -> Drawable: ...


def midpoint(a: Point, b: Point) -> Point:
    return (a[0] + b[0]) / 2, (a[1] + b[1]) / 2


Command = tuple[str, list[Point]]
"""A letter of path data, and its points."""


def _reversed(contour: list[Command], is_closed: bool) -> list[Command]:
    """The same commands, run the other way. A closed contour keeps its start."""
    start, end = contour[0][1][0], contour[-1][1][-1]
    if is_closed and start != end:
        contour, end = [*contour, ("L", [start])], start
    back = [(letter, [*points[-2::-1], before[-1]]) for (_, before), (letter, points) in pairwise(contour)]
    return [("M", [end]), *reversed(back)]


class PathDataPen:
    """Components are drawn in place.

    One that is mirrored is turned round, as compilers do. In a TrueType font it is not, as nothing
    turns it there.
    """

    def __init__(self, glyph_set: GlyphSet | None) -> None:
        self.commands: list[Command] = []
        self.nodes: set[Point] = set()  # Those that were stated, and not implied.
        self._glyph_set = glyph_set
        self._transformation: Transformation = _IDENTITY
        self._ancestors: list[str] = []
        self._components = 0
        self._contour_start = 0

    @property
    def data(self) -> str:
        return "".join(
            letter + " ".join(f"{x!r} {y!r}" for x, y in points) for letter, points in self.commands
        )

    def _placed(self, point: Point) -> Point:
        xx, xy, yx, yy, dx, dy = self._transformation
        x, y = point
        if not (math.isfinite(x) and math.isfinite(y)):
            raise Error(f"the point {point} is not finite")
        return float(xx * x + yx * y + dx), float(xy * x + yy * y + dy)

    def _add(self, letter: str, *points: Point, is_implied: bool = False) -> None:
        placed = [self._placed(point) for point in points]
        self.commands.append((letter, placed))
        if not is_implied:
            self.nodes.add(placed[-1])

    def moveTo(self, pt: Point) -> None:
        self._add("M", pt)

    def lineTo(self, pt: Point) -> None:
        self._add("L", pt)

    def curveTo(self, *points: Point) -> None:
        if len(points) <= len("LQC"):
            self._add("LQC"[len(points) - 1], *points)
            return
        from fontTools.pens.basePen import decomposeSuperBezierSegment

        for cubic in decomposeSuperBezierSegment(points):
            self._add("C", *cubic)

    def qCurveTo(self, *points: Point | None) -> None:
        given = [point for point in points if point is not None]
        is_end_implied = points[-1] is None  # The contour has only control points.
        if is_end_implied:
            given.append(midpoint(given[-1], given[0]))
            self._add("M", given[-1], is_implied=True)
        for control, following in pairwise(given[:-1]):
            self._add("Q", control, midpoint(control, following), is_implied=True)
        self._add("Q" if len(given) > 1 else "L", *given[-2:], is_implied=is_end_implied)

    def closePath(self) -> None:
        self._end_contour(is_closed=True)

    def endPath(self) -> None:
        self._end_contour(is_closed=False)

    def _end_contour(self, *, is_closed: bool) -> None:
        xx, xy, yx, yy = self._transformation[:4]
        contour = self.commands[self._contour_start :]
        if contour and xx * yy < xy * yx and not hasattr(self._glyph_set, "glyfTable"):
            self.commands[self._contour_start :] = _reversed(contour, is_closed)
        if is_closed:
            self.commands.append(("Z", []))
        self._contour_start = len(self.commands)

    def addComponent(self, glyphName: str, transformation: Transformation) -> None:
        if self._glyph_set is None:
            raise Error(f"the glyph has the component '{glyphName}', so give a glyph_set")
        if glyphName in self._ancestors:
            raise Error(f"the component '{glyphName}' holds itself")
        self._components += 1
        if len(self._ancestors) == _MOST_COMPONENT_DEPTH or self._components > _MOST_COMPONENTS:
            raise Error("the glyph has too many components, or they nest too deeply")
        try:
            base = self._glyph_set[glyphName]
        except KeyError:
            raise Error(f"the glyph set lacks the component '{glyphName}'") from None
        outer = self._transformation
        xx, xy, yx, yy, dx, dy = transformation
        self._transformation = (
            outer[0] * xx + outer[2] * xy,
            outer[1] * xx + outer[3] * xy,
            outer[0] * yx + outer[2] * yy,
            outer[1] * yx + outer[3] * yy,
            *self._placed((dx, dy)),
        )
        self._ancestors.append(glyphName)
        try:
            base.draw(self)
        finally:
            self._ancestors.pop()
            self._transformation = outer
