"""Simplifies, measures, checks and draws the outlines of SVG files and fonts."""

from ._command import Picture, render, rewrite_source
from ._errors import Error, OutlineWarning, ReadError
from ._inputs import Font, Selection
from ._jobs import check, diff, filters, measure, optimize, run
from ._native import perform as _perform
from ._outline import Drawable
from ._reports import (
    Change,
    Difference,
    Filter,
    Finding,
    Measurement,
    Measures,
    OutlineDifference,
    Repair,
    Result,
    SourceResult,
)

# isort: split
from . import pens

__version__: str = _perform("version", []).text

__all__ = [
    "Change",
    "Difference",
    "Drawable",
    "Error",
    "Filter",
    "Finding",
    "Font",
    "Measurement",
    "Measures",
    "OutlineDifference",
    "OutlineWarning",
    "Picture",
    "ReadError",
    "Repair",
    "Result",
    "Selection",
    "SourceResult",
    "check",
    "diff",
    "filters",
    "measure",
    "optimize",
    "pens",
    "render",
    "rewrite_source",
    "run",
]
