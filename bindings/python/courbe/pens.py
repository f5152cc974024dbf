"""courbe's filters as a pen for fontTools."""

import math
import warnings
from types import TracebackType
from typing import TYPE_CHECKING, Any, Self

from ._errors import Error, OutlineWarning
from ._inputs import USUAL_UNITS_PER_EM
from ._jobs import Distance, Filters
from ._native import each, perform
from ._outline import GlyphSet, PathDataPen, Point, Transformation, midpoint

__all__ = ["FilterPen"]

if TYPE_CHECKING:
    _AbstractPen = object
else:
    try:
        from fontTools.pens.basePen import AbstractPen as _AbstractPen
    except ImportError:
        _AbstractPen = object

# These give the same for one contour at a time. Any other filter must see the whole glyph.
_CONTOUR_FILTERS = {
    *("simplify", "subdivide", "merge", "cubic", "quadratic", "fit", "arcs", "unarc", "flatten"),
    *("transform", "reverse", "extend", "round", "harmonize", "blend"),
}

# How far a node may be from half-way between its control points, in font units, and be implied.
_ROUNDING_ERROR = 1e-9


def _is_implied(node: Point, before: Point, after: Point, stated: set[Point]) -> bool:
    return node not in stated and math.dist(node, midpoint(before, after)) < _ROUNDING_ERROR


def _join_quadratics(segments: list[list[Point]], stated: set[Point]) -> list[tuple[str, list[Point]]]:
    """A pen's calls for these segments. Nodes are left out where TrueType implies them."""
    calls: list[tuple[str, list[Point]]] = []
    for points in segments:
        method = ("lineTo", "qCurveTo", "curveTo")[len(points) - 1]
        if method == "qCurveTo" and calls and calls[-1][0] == method:
            spline = calls[-1][1]
            control, node = spline[-2:]
            if _is_implied(node, control, points[0], stated):
                spline[-1:] = points
                continue
        calls.append((method, points))
    return calls


def _has_no_node(calls: list[tuple[str, list[Point]]], start: Point, stated: set[Point]) -> bool:
    """Whether the calls are one spline, whose control points imply its start too."""
    if [method for method, _ in calls] != ["qCurveTo"]:
        return False
    *controls, end = calls[0][1]
    return end == start and _is_implied(start, controls[-1], controls[0], stated)


class FilterPen(_AbstractPen):
    """Applies filters to what is drawn on it, and draws the result on `out_pen`, with no arcs.

    Each contour is passed on when it ends. In a `with` block, all are passed on together at its
    end, which filters such as `union` need.

    `tolerance` is in font units, or is a share of the em such as `"0.1%"`, which is the default.
    With a `glyph_set`, components are drawn in place and filtered; else they are passed on.
    """

    deviation: float
    """A proven bound on how far anything drawn so far has moved."""

    def __init__(
        self,
        out_pen: Any,
        filters: Filters,
        tolerance: Distance | None = None,
        *,
        units_per_em: float = USUAL_UNITS_PER_EM,
        clockwise: bool = False,
        glyph_set: GlyphSet | None = None,
    ) -> None:
        steps = each("filter", filters)
        names = {str(step).partition(":")[0].strip() for _, step in steps}
        self.deviation = 0.0
        self._out_pen = out_pen
        self._options = [*steps, ("tolerance", tolerance), ("em", units_per_em), ("clockwise", clockwise)]
        self._glyph_filters = sorted(names - _CONTOUR_FILTERS)
        self._glyph_set = glyph_set
        self._is_in_block = False
        self._held = PathDataPen(glyph_set)
        perform("pen", [("name", ""), ("path", ""), *self._options])  # Refuses bad options now.

    def __enter__(self) -> Self:
        self._is_in_block = True
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        self._is_in_block = False
        if kind is None:
            self._pass_on()
        else:
            self._held = PathDataPen(self._glyph_set)

    def moveTo(self, pt: Point) -> None:
        self._held.moveTo(pt)

    def lineTo(self, pt: Point) -> None:
        self._held.lineTo(pt)

    def curveTo(self, *points: Point) -> None:
        self._held.curveTo(*points)

    def qCurveTo(self, *points: Point | None) -> None:
        self._held.qCurveTo(*points)

    def closePath(self) -> None:
        self._held.closePath()
        self._end_part()

    def endPath(self) -> None:
        self._end_part()

    def addComponent(self, glyphName: str, transformation: Transformation) -> None:
        if self._glyph_set is None:
            self._out_pen.addComponent(glyphName, transformation)
        else:
            self._held.addComponent(glyphName, transformation)
            self._end_part()

    def _end_part(self) -> None:
        if self._is_in_block:
            return
        if self._glyph_filters:
            raise Error(
                f"{self._glyph_filters[0]} must see the whole glyph, so draw in a block: "
                "with FilterPen(...) as pen: glyph.draw(pen)"
            )
        self._pass_on()

    def _pass_on(self) -> None:
        held, self._held = self._held, PathDataPen(self._glyph_set)
        report = perform("pen", [("name", ""), ("path", held.data), *self._options]).report
        self.deviation = max(self.deviation, report["deviation"])
        for message in report["warnings"]:
            warnings.warn(message, OutlineWarning, stacklevel=2)
        for contour in report["contours"]:
            segments = [[(x, y) for x, y in points] for points in contour["segments"]]
            if contour["closed"] and segments and len(segments[-1]) == 1:
                segments.pop()  # closePath draws that line.
            start = (contour["start"][0], contour["start"][1])
            calls = _join_quadratics(segments, held.nodes)
            if contour["closed"] and _has_no_node(calls, start, held.nodes):
                self._out_pen.qCurveTo(*calls[0][1][:-1], None)
            else:
                self._out_pen.moveTo(start)
                for method, points in calls:
                    getattr(self._out_pen, method)(*points)
            if contour["closed"]:
                self._out_pen.closePath()
            else:
                self._out_pen.endPath()
