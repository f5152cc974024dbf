"""The pens, against fontTools."""

import math
import unittest
from itertools import pairwise

from fontTools.pens.areaPen import AreaPen
from fontTools.pens.basePen import AbstractPen, BasePen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

import courbe
from courbe.pens import FilterPen

DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"


class Drawn:
    """Has nothing but `draw`."""

    def __init__(self, *calls):
        self.calls = calls

    def draw(self, pen):
        for method, *arguments in self.calls:
            getattr(pen, method)(*arguments)


def polygon(*points):
    return [("moveTo", points[0]), *(("lineTo", point) for point in points[1:]), ("closePath",)]


SQUARE = Drawn(*polygon((0, 0), (100, 0), (100, 100), (0, 100)))
DROP = Drawn(
    ("moveTo", (0, 0)),
    ("curveTo", (300, -50), (700, 400), (300, 600)),
    ("curveTo", (100, 700), (-300, 200), (0, 0)),
    ("closePath",),
)
DISC = Drawn(*polygon(*((300 * math.cos(i * math.pi / 90), 300 * math.sin(i * math.pi / 90)) for i in range(180))))


class Polyline(BasePen):
    """For one contour."""

    def __init__(self, drawable):
        super().__init__(None)
        self.points = []
        drawable.draw(self)

    def _moveTo(self, pt):
        self.points.append(complex(*pt))

    _lineTo = _moveTo

    def _closePath(self):
        self.points.append(self.points[0])

    def _curveToOne(self, *points):
        a, b, c, d = self.points[-1], *(complex(*point) for point in points)
        for t in (i / 100 for i in range(1, 101)):
            self.points.append((1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d)

    def farthest_from(self, other):
        def gap(p, a, b):
            return abs(p - a - (b - a) * min(1, max(0, ((p - a) / (b - a)).real)))

        return max(min(gap(p, a, b) for a, b in pairwise(other.points) if a != b) for p in self.points)


def filtered(drawable, *arguments, **options):
    out = RecordingPen()
    pen = FilterPen(out, *arguments, **options)
    drawable.draw(pen)
    return Drawn(*((method, *points) for method, points in out.value)), pen.deviation


def methods(drawn):
    return {call[0] for call in drawn.calls} - {"moveTo", "closePath"}


class Filtering(unittest.TestCase):
    def assert_near(self, before, after, bound):
        a, b = Polyline(before), Polyline(after)
        sampling_error = 0.04
        self.assertLess(max(a.farthest_from(b), b.farthest_from(a)), bound + sampling_error)

    def test_quadratics_are_within_the_tolerance_and_have_implied_nodes(self):
        for tolerance, units in [(None, 1), (0.2, 0.2), ("0.5%", 5)]:
            result, deviation = filtered(DROP, ["quadratic"], tolerance=tolerance)
            self.assertEqual([call[0] for call in result.calls], ["moveTo", "qCurveTo", "qCurveTo", "closePath"])
            self.assertTrue(units / 10 < deviation <= units)
            self.assert_near(DROP, result, deviation)

    def test_arcs_become_cubics_within_the_same_tolerance(self):
        for drawn, name in [(DISC, "simplify"), (DROP, "arcs:only"), (DISC, "simplify:tolerance=0.5")]:
            result, deviation = filtered(drawn, [name], 0.5)
            self.assertIn("curveTo", methods(result))
            self.assertLess(len(result.calls), 40)
            self.assertLessEqual(deviation, 0.5)
            self.assert_near(drawn, result, deviation)

    def test_with_no_filter_the_calls_stay(self):
        spline = Drawn(
            ("moveTo", (0, 0)), ("qCurveTo", (0, 2), (2, 2), (2, 0)), ("qCurveTo", (2, -2), (0.1, -2)), ("endPath",)
        )
        for drawn in [SQUARE, DROP, spline]:
            self.assertEqual(filtered(drawn, [])[0].calls, drawn.calls)

    def test_it_builds_truetype_glyphs_from_postscript_ones(self):
        out = TTGlyphPen(None)
        pen = FilterPen(out, ["quadratic", "reverse"])
        self.assertIsInstance(pen, AbstractPen)
        DROP.draw(pen)
        before, after = AreaPen(), AreaPen()
        DROP.draw(before)
        out.glyph().draw(after, None)
        self.assertAlmostEqual(after.value / before.value, -1, delta=0.01)

    def test_components_are_passed_on_or_drawn_in_place(self):
        glyph = Drawn(("addComponent", "square", (2, 0, 0, 1, 5, 0)))
        self.assertEqual(filtered(glyph, "cubic")[0].calls, glyph.calls)
        flat, _ = filtered(glyph, "cubic", glyph_set={"square": SQUARE})
        self.assertEqual(list(flat.calls), polygon((5, 0), (205, 0), (205, 100), (5, 100)))

    def test_a_filter_of_whole_glyphs_needs_a_block(self):
        lines = Drawn(
            *(call for x in (0, 200) for call in [("moveTo", (x, 0)), ("lineTo", (x + 100, 0)), ("endPath",)])
        )
        self.assertRaisesRegex(ValueError, "with FilterPen", filtered, lines, ["connect"])
        out = RecordingPen()
        with FilterPen(out, ["connect"]) as pen:
            lines.draw(pen)
            self.assertEqual(out.value, [])
        self.assertEqual([method for method, _ in out.value].count("moveTo"), 1)

    def test_overlaps_are_removed_in_a_block(self):
        out = AreaPen()
        with FilterPen(out, ["union"]) as pen:
            SQUARE.draw(pen)
            Drawn(*polygon((50, 50), (150, 50), (150, 150), (50, 150))).draw(pen)
        self.assertAlmostEqual(out.value, 17_500)

    def test_bad_options_are_refused_at_once(self):
        self.assertRaisesRegex(ValueError, "quadratic", FilterPen, None, ["quadratik"])
        self.assertRaisesRegex(ValueError, "tolerance", FilterPen, None, ["cubic"], tolerance=0)


class Drawables(unittest.TestCase):
    def assert_measured_rightly(self, glyph, glyphs=None, sign=1, **options):
        area, bounds = AreaPen(glyphs), BoundsPen(glyphs)
        glyph.draw(area)
        glyph.draw(bounds)
        total = courbe.measure(glyph, **options).total
        self.assertAlmostEqual(total.signed_area, sign * area.value, places=5)
        for ours, theirs in zip(total.bounds or (), bounds.bounds or (), strict=True):
            self.assertAlmostEqual(ours, theirs, places=6)

    def test_real_glyphs_measure_as_in_fonttools(self):
        glyphs = TTFont(DEJAVU).getGlyphSet()
        for name in ["space", "a", "Aring", "at", "onehalf", "uni1EA4"]:
            self.assert_measured_rightly(glyphs[name], glyphs)

    def test_every_call_of_the_protocol(self):
        self.assert_measured_rightly(Drawn(("qCurveTo", (0, 0), (9, 1), (8, 7), (1, 9), None), ("closePath",)))
        self.assert_measured_rightly(
            Drawn(("moveTo", (0, 0)), ("curveTo", (1, 5), (4, 7), (8, 6), (9, 0)), ("closePath",))
        )
        glyphs = {"a": DROP, "b": Drawn(("addComponent", "a", (0, 1, -2, 0.5, 10, 20)))}
        mirrored = Drawn(("addComponent", "b", (1, 0.3, 0.2, -1, 7, 8)))  # AreaPen does not turn it round.
        self.assert_measured_rightly(mirrored, glyphs, sign=-1, glyph_set=glyphs)

    def test_a_glyph_has_the_faults_that_its_font_file_has(self):
        font = TTFont(DEJAVU)
        glyphs = font.getGlyphSet()
        only = ["flat-curve", "near-axis", "tiny-contour", "direction"]
        count = 0
        for name in font.getGlyphOrder()[4:98]:
            found = courbe.check(DEJAVU, only=only, select=courbe.Selection(glyphs=name))
            drawn = courbe.check(glyphs[name], only=only)
            self.assertEqual([(f.check, f.point) for f in drawn], [(f.check, f.point) for f in found], name)
            count += len(found)
        self.assertGreater(count, 0)

    def test_the_direction_follows_the_kind_of_curve_unless_it_is_given(self):
        self.assertEqual(courbe.check(DROP, only="direction"), [])
        self.assertEqual(len(courbe.check(DROP, only="direction", clockwise=True)), 1)
        self.assertEqual(len(courbe.check(filtered(DROP, "quadratic")[0], only="direction")), 1)
        for square in [SQUARE, filtered(SQUARE, "reverse")[0]]:
            self.assertEqual(courbe.check(square), [])

    def test_glyphs_can_be_compared(self):
        moved, _ = filtered(SQUARE, "transform:translate=3,4")
        self.assertAlmostEqual(courbe.diff(SQUARE, moved).deviation, 5, delta=0.25)

    def test_a_mirrored_component_keeps_its_direction(self):
        ring = Drawn(("qCurveTo", (0, 0), (90, 0), (90, 90), (0, 90), None), ("closePath",))
        for base in [SQUARE, DROP, ring]:
            glyphs = {"base": base, "mirrored": Drawn(("addComponent", "base", (-1, 0, 0, 1, 50, 0)))}
            twice = Drawn(("addComponent", "mirrored", (1, 0, 0, -1, 0, 0)))
            pen = AreaPen()
            base.draw(pen)
            for glyph in [glyphs["mirrored"], twice]:
                self.assertAlmostEqual(courbe.measure(glyph, glyph_set=glyphs).total.signed_area, pen.value)

    def test_a_contour_with_no_node_gains_none(self):
        ring = Drawn(("qCurveTo", (0, 0), (401, 0), (401, 401), (0, 401), None), ("closePath",))
        out = RecordingPen()
        ring.draw(FilterPen(out, "quadratic"))
        self.assertEqual([(method, *points) for method, points in out.value], list(ring.calls))

    def test_bad_glyphs_are_refused(self):
        part = Drawn(("addComponent", "a", (1, 0, 0, 1, 0, 0)))
        doubling = {str(i): Drawn(*[("addComponent", str(i + 1), (1, 0, 0, 1, 0, 0))] * 2) for i in range(40)}
        for glyph, glyph_set, cause in [
            (part, None, "glyph_set"),
            (part, {}, "lacks"),
            (part, {"a": part}, "holds itself"),
            (doubling["0"], doubling | {"40": Drawn()}, "too many"),
            (Drawn(("moveTo", (math.nan, 0))), None, "finite"),
        ]:
            self.assertRaisesRegex(ValueError, cause, courbe.measure, glyph, glyph_set=glyph_set)
