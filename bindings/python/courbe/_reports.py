"""What the functions return."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal


@dataclass(frozen=True)
class Result:
    data: str = field(repr=False)
    """The new document; or path data, if that was given."""
    encoded: bytes = field(repr=False)
    """The same as a file: in the input's encoding, and gzipped if the input was."""
    deviation: float
    """A proven bound on how far any outline has moved, in user units or font units."""
    tolerance: float
    """The widest that a filter was given, in the same units."""
    warnings: list[str]
    changed: bool
    bytes_in: int
    bytes_out: int
    nodes_in: int
    nodes_out: int
    warning_details: list[dict[str, Any]] = field(default_factory=list, repr=False)
    """The `code`, `line`, `outline` and `text` of each warning."""
    repairs: list["Repair"] = field(default_factory=list, repr=False)
    """What the filter `mend` has done."""


class Report(dict[str, Any]):
    """An object of the command's JSON, whose members can also be read as attributes."""

    if not TYPE_CHECKING:  # A type checker should know only the members that are declared.

        def __getattr__(self, name: str) -> Any:
            try:
                return self[name]
            except KeyError:
                raise AttributeError(name) from None


class Repair(Report):
    repair: str
    outline: str
    master: str | None
    contour: int
    segment: int
    point: list[float]
    message: str
    file: str | None
    line: int | None


class Measures(Report):
    """Those of an outline also have its `name`."""

    name: str
    contours: int
    segments: dict[Literal["line", "quadratic", "cubic", "arc"], int]
    stored_points: int
    length: float
    signed_area: float
    bounds: list[float] | None
    centroid: list[float] | None


class Measurement(Report):
    outlines: list[Measures]
    total: Measures
    warnings: list[str]


class Finding(Report):
    """One in a font source also has its `file` and `line`."""

    check: str
    level: Literal["info", "warning", "error"]
    outline: str
    contour: int | None
    segment: int | None
    point: list[float]
    value: float
    threshold: float
    message: str


class OutlineDifference(Report):
    name: str
    deviation: float | None
    point: list[float] | None
    location: dict[str, float] | None
    nodes_a: int | None
    nodes_b: int | None


class Change(Report):
    kind: str
    name: str | None
    part: str | None
    box: list[float] | None
    location: dict[str, float] | None
    a: str | float | None
    b: str | float | None
    deviation: float | None
    message: str


class Difference(Report):
    passes: bool
    """Whether the two are within the tolerance, neither lacks a glyph, and there are no `changes`."""
    deviation: float | None
    """A proven bound; None if one drawing has nothing to measure the other against."""
    point: list[float] | None
    tolerance: float
    paired: bool
    missing_glyphs: int
    nodes_a: int
    nodes_b: int
    location: dict[str, float] | None
    compared: Literal["outlines", "pictures", "glyphs"]
    unpainted: list[str]
    changes: list[Change]
    outlines: list[OutlineDifference]
    warnings: list[str]


class Filter(Report):
    name: str
    summary: str
    options: list[dict[Literal["name", "default", "summary"], str]]


class SourceResult(Report):
    output: str | None
    changed: bool
    deviation: float
    """A proven bound for every master, in font units."""
    tolerance: float
    warnings: list[str]
    repairs: list[Repair]
