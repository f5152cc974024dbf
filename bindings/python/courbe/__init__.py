"""Simplifies, measures and checks the outlines of SVG files and fonts."""

from ._errors import Error, OutlineWarning, ReadError
from ._inputs import Selection
from ._jobs import check, diff, filters, measure, optimize, run
from ._outline import Drawable
from ._reports import Change, Difference, Filter, Finding, Measurement, Measures, OutlineDifference, Repair, Result

# isort: split
from . import pens

__version__: str = "0"  # The build puts in the project's.

__all__ = [
    "Change",
    "Difference",
    "Drawable",
    "Error",
    "Filter",
    "Finding",
    "Measurement",
    "Measures",
    "OutlineDifference",
    "OutlineWarning",
    "ReadError",
    "Repair",
    "Result",
    "Selection",
    "check",
    "diff",
    "filters",
    "measure",
    "optimize",
    "pens",
    "run",
]
