"""The public functions."""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Literal

from ._errors import OutlineWarning
from ._inputs import Document, Selection, document_options, input_options, selection_options
from ._native import Option, each, perform
from ._outline import Drawable, GlyphSet
from ._reports import Change, Difference, Filter, Finding, Measurement, Measures, OutlineDifference, Repair, Result

Distance = float | str
"""A number of user or font units, or `"auto"`, `"0.05%"`, `"0.2mm"` and the like."""

Filters = str | Iterable[str]
"""Such as `["quadratic"]` or `["arcs:only,tolerance=0.1"]`. `filters()` lists them."""


def _rewrite(job: str, options: list[Option]) -> Result:
    report, data, encoded = perform(job, options)
    repairs = [Repair(one) for one in report["result"].get("repairs", [])]
    members = report["result"] | {"data": data, "encoded": encoded, "repairs": repairs}
    return Result(**{field.name: members[field.name] for field in fields(Result)})


def _document_flags(
    minify: bool, drop_ids: bool, standalone: bool, id_prefix: str, assume_fonts_only: bool
) -> list[Option]:
    return [
        ("minify", minify),
        ("drop-ids", drop_ids),
        ("standalone", standalone),
        ("id-prefix", id_prefix),
        ("assume-fonts-only", assume_fonts_only),
    ]


def optimize(
    text: Document,
    *,
    tolerance: Distance | None = None,
    effort: Literal["fast", "normal", "best"] = "normal",
    again: bool = False,
    minify: bool = True,
    drop_ids: bool = False,
    standalone: bool = False,
    id_prefix: str = "",
    assume_fonts_only: bool = False,
    dpi: float | None = None,
) -> Result:
    """Rewrites each path in as few bytes as the tolerance allows, and cleans the document.

    A string is the text of an SVG file or path data, and never the name of a file.
    """
    source: list[Option] = [("name", ""), ("string", text)] if isinstance(text, str) else document_options(text)
    return _rewrite(
        "simplify",
        [
            *source,
            ("tolerance", tolerance),
            ("effort", effort),
            ("again", again),
            ("dpi", dpi),
            *_document_flags(minify, drop_ids, standalone, id_prefix, assume_fonts_only),
        ],
    )


def run(
    source: Document,
    filters: Filters,
    *,
    tolerance: Distance | None = None,
    digits: int | None = None,
    select: Selection | None = None,
    minify: bool = False,
    drop_ids: bool = False,
    standalone: bool = False,
    id_prefix: str = "",
    assume_fonts_only: bool = False,
    dpi: float | None = None,
) -> Result:
    """Applies filters in order. The glyphs of a font are written as one SVG document."""
    return _rewrite(
        "run",
        [
            *document_options(source),
            *each("filter", filters),
            ("tolerance", tolerance),
            ("digits", digits),
            *selection_options(select),
            ("dpi", dpi),
            *_document_flags(minify, drop_ids, standalone, id_prefix, assume_fonts_only),
        ],
    )


def measure(
    source: Document | Drawable,
    *,
    filters: Filters = (),
    tolerance: Distance | None = None,
    unit: Literal["px", "pt", "pc", "mm", "cm", "in"] | None = None,
    select: Selection | None = None,
    glyph_set: GlyphSet | None = None,
) -> Measurement:
    """Counts, length, area, bounds and centroid, of each outline and of all, after any filters."""
    options = [
        *input_options(source, glyph_set),
        *each("filter", filters),
        ("tolerance", tolerance),
        ("unit", unit),
        *selection_options(select),
    ]
    report = perform("measure", options).report["result"]
    outlines = [Measures(outline) for outline in report["outlines"]]
    return Measurement(report, outlines=outlines, total=Measures(report["total"]))


def check(
    source: Document | Drawable,
    *,
    only: str | Iterable[str] = (),
    skip: str | Iterable[str] = (),
    also: str | Iterable[str] = (),
    thresholds: Mapping[str, Distance] | None = None,
    filters: Filters = (),
    tolerance: Distance | None = None,
    select: Selection | None = None,
    glyph_set: GlyphSet | None = None,
    units_per_em: float | None = None,
    clockwise: bool | None = None,
) -> list[Finding]:
    """The faults of the outlines, the worst first, after any filters.

    The last three arguments are for an object that draws. `clockwise` says which way its outer
    contours should run.
    """
    options = [
        *input_options(source, glyph_set, units_per_em=units_per_em, clockwise=clockwise),
        *each("only", only),
        *each("skip", skip),
        *each("also", also),
        *each("threshold", [f"{name}={value}" for name, value in (thresholds or {}).items()]),
        *each("filter", filters),
        ("tolerance", tolerance),
        *selection_options(select),
    ]
    report = perform("check", options).report["result"]
    for message in report["warnings"]:
        warnings.warn(message, OutlineWarning, stacklevel=2)
    return [Finding(finding) for finding in report["findings"]]


def diff(
    first: Document | Drawable,
    second: Document | Drawable,
    *,
    tolerance: Distance | None = None,
    select: Selection | None = None,
    glyph_set: GlyphSet | None = None,
    outlines_only: bool = False,
) -> Difference:
    """Whether two drawings, fonts or glyphs look the same. SVG documents need librsvg, unless `outlines_only`."""
    options = [
        *input_options(first, glyph_set, name="first"),
        *input_options(second, glyph_set, name="second"),
        ("outlines-only", outlines_only),
        ("tolerance", tolerance),
        *selection_options(select),
    ]
    report = perform("diff", options).report["result"]
    return Difference(
        report,
        outlines=[OutlineDifference(one) for one in report["outlines"]],
        changes=[Change(one) for one in report["changes"]],
    )


def filters() -> list[Filter]:
    """The filters that `run` and `FilterPen` know."""
    return [Filter(one) for one in perform("filters", []).report["result"]]
