"""What courbe raises, and how it warns."""

from collections.abc import Mapping
from typing import Any, Literal


class Error(ValueError):
    """Bad input, or a bad value of an option. The message gives the place and the cause."""

    line: int | None = None
    """The line of the input, counted from 1, if the cause has one."""
    code: Literal["bad-input", "bad-option", "past-limit", "file-system"] = "bad-input"
    outline: str | None = None
    """The name of the outline, if the cause lies in one."""


class ReadError(OSError, Error):
    """A file cannot be read. `OSError` comes first, so that it sets `errno` and `filename`."""

    code: Literal["file-system"] = "file-system"


class OutlineWarning(UserWarning):
    """Something was passed over or left alone, by a function whose result has no `warnings`."""


def error_of(details: Mapping[str, Any]) -> Error:
    """From the `code`, `line`, `outline` and `text` of a report."""
    error = Error(details["text"])
    error.code, error.line, error.outline = details["code"], details["line"], details["outline"]
    return error
