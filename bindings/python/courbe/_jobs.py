"""The public functions."""

import json
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any, Literal

from ._errors import OutlineWarning
from ._inputs import (
    Document,
    Font,
    Selection,
    document_options,
    input_options,
    on_disk,
    read_bytes,
    selection_options,
)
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


def _flags(keywords: Mapping[str, Any]) -> list[Option]:
    """Keywords have the names of the command's flags. One that is empty or false is left out."""
    options: list[Option] = []
    for keyword, value in keywords.items():
        name = keyword.replace("_", "-")
        if isinstance(value, Mapping):
            options += [(name, f"{key}={item}") for key, item in value.items()]
        elif isinstance(value, Iterable) and not isinstance(value, str):
            options += each(name, value)
        elif value is not False and value != "":
            options.append((name, value))
    return options


def optimize(
    text: Document,
    *,
    tolerance: Distance | None = None,
    effort: Literal["fast", "normal", "best"] = "normal",
    again: bool = False,
    max_size: int | str | None = None,
    minify: bool = True,
    drop_ids: bool = False,
    standalone: bool = False,
    id_prefix: str = "",
    assume_fonts_only: bool = False,
    dpi: float | None = None,
    remove_attribute: str | Iterable[str] = (),
    remove_element: str | Iterable[str] = (),
    set: Mapping[str, str | float] | None = None,
    current_color: bool = False,
    pretty: bool = False,
    keep: Iterable[Literal["nodes", "shapes"]] = (),
    trust_scripts: bool = False,
    shown_at: float | None = None,
) -> Result:
    """Rewrites each path in as few bytes as the tolerance allows, and cleans the document.

    A string is the text of an SVG file or path data, and never the name of a file.
    """
    flags = _flags({keyword: value for keyword, value in locals().items() if keyword != "text"})
    source: list[Option] = [("name", ""), ("string", text)] if isinstance(text, str) else document_options(text)
    return _rewrite("simplify", [*source, *flags])


def run(
    source: Document | Font,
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
    remove_attribute: str | Iterable[str] = (),
    remove_element: str | Iterable[str] = (),
    set: Mapping[str, str | float] | None = None,
    current_color: bool = False,
    pretty: bool = False,
    keep: Iterable[Literal["nodes", "shapes"]] = (),
    trust_scripts: bool = False,
    shown_at: float | None = None,
) -> Result:
    """Applies filters in order. The glyphs of a font are written as one SVG document."""
    flags = _flags({key: value for key, value in locals().items() if key not in ("source", "filters", "select")})
    with on_disk(source) as document:
        given = [*document_options(document), *each("filter", filters), *selection_options(select)]
        return _rewrite("run", [*given, *flags])


def measure(
    source: Document | Drawable | Font,
    *,
    filters: Filters = (),
    tolerance: Distance | None = None,
    unit: Literal["px", "pt", "pc", "mm", "cm", "in"] | None = None,
    select: Selection | None = None,
    glyph_set: GlyphSet | None = None,
) -> Measurement:
    """Counts, length, area, bounds and centroid, of each outline and of all, after any filters."""
    options: list[Option] = [
        *each("filter", filters),
        ("tolerance", tolerance),
        ("unit", unit),
        *selection_options(select),
    ]
    with on_disk(source) as given:
        report = perform("measure", [*input_options(given, glyph_set), *options]).report["result"]
    outlines = [Measures(outline) for outline in report["outlines"]]
    return Measurement(report, outlines=outlines, total=Measures(report["total"]))


def _baseline_text(baseline: str | os.PathLike[str] | Iterable[Finding] | None) -> str | bytes | None:
    if baseline is None:
        return None
    if isinstance(baseline, str | os.PathLike):
        return read_bytes(Path(baseline))
    return json.dumps({"version": 1, "files": [{"input": "", "findings": list(baseline)}]})


def check(
    source: Document | Drawable | Font,
    *,
    only: str | Iterable[str] = (),
    skip: str | Iterable[str] = (),
    also: str | Iterable[str] = (),
    thresholds: Mapping[str, Distance] | None = None,
    baseline: str | os.PathLike[str] | Iterable[Finding] | None = None,
    filters: Filters = (),
    tolerance: Distance | None = None,
    select: Selection | None = None,
    glyph_set: GlyphSet | None = None,
    units_per_em: float | None = None,
    clockwise: bool | None = None,
) -> list[Finding]:
    """The faults of the outlines, the worst first, after any filters.

    `baseline` names the JSON of an earlier `courbe check --json`, or is an earlier result of this
    function. Its findings are left out.

    The last three arguments are for an object that draws. `clockwise` says which way its outer
    contours should run.
    """
    options: list[Option] = [
        ("baseline", _baseline_text(baseline)),
        *each("only", only),
        *each("skip", skip),
        *each("also", also),
        *each("threshold", [f"{name}={value}" for name, value in (thresholds or {}).items()]),
        *each("filter", filters),
        ("tolerance", tolerance),
        *selection_options(select),
    ]
    with on_disk(source) as given:
        inputs = input_options(given, glyph_set, units_per_em=units_per_em, clockwise=clockwise)
        report = perform("check", [*inputs, *options]).report["result"]
    for message in report["warnings"]:
        warnings.warn(message, OutlineWarning, stacklevel=2)
    return [Finding(finding) for finding in report["findings"]]


def diff(
    first: Document | Drawable | Font,
    second: Document | Drawable | Font,
    *,
    tolerance: Distance | None = None,
    select: Selection | None = None,
    glyph_set: GlyphSet | None = None,
    outlines_only: bool = False,
) -> Difference:
    """Whether two drawings, fonts or glyphs look the same. SVG documents need librsvg, unless `outlines_only`."""
    options: list[Option] = [
        ("outlines-only", outlines_only),
        ("tolerance", tolerance),
        *selection_options(select),
    ]
    with on_disk(first) as a, on_disk(second) as b:
        inputs = [*input_options(a, glyph_set, name="first"), *input_options(b, glyph_set, name="second")]
        report = perform("diff", [*inputs, *options]).report["result"]
    return Difference(
        report,
        outlines=[OutlineDifference(one) for one in report["outlines"]],
        changes=[Change(one) for one in report["changes"]],
    )


def filters() -> list[Filter]:
    """The filters that `run` and `FilterPen` know."""
    return [Filter(one) for one in perform("filters", []).report["result"]]
