"""The jobs that write files or pictures, which the wheel's own command does."""

import importlib.metadata
import json
import os
import subprocess
import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal

from ._errors import Error, error_of
from ._inputs import Document, Font, Selection, document_options, on_disk, selection_options
from ._native import Option, each
from ._reports import Repair, SourceResult


@dataclass(frozen=True)
class Picture:
    """A notebook shows it."""

    data: bytes = field(repr=False)
    format: Literal["svg", "png", "pdf"]

    def save(self, file: str | os.PathLike[str]) -> None:
        Path(file).write_bytes(self.data)

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None


@cache
def _program() -> str:
    files = importlib.metadata.files("courbe") or []
    return str(next(file for file in files if file.name == "courbe").locate())


def _call(command: str, source: Document, options: Iterable[Option]) -> str:
    """Returns what it prints. Raises its error, unless it has printed a report."""
    (_, name), (kind, content) = document_options(source)
    given = content.encode() if isinstance(content, str) else content if isinstance(content, bytes) else b""
    if kind in ("file", "folder"):
        where = ["--", str(name)]
    else:
        where = [f"--path={content!s}"] if kind == "string" and b"<" not in given else ["-"]
    flags = [f"--{flag}" if value is True else f"--{flag}={value!s}" for flag, value in options if value is not None]
    done = subprocess.run(
        [_program(), command, "--quiet", *flags, *where],
        input=given if where == ["-"] else b"",
        capture_output=True,
        check=False,
    )
    if done.returncode != 0 and not done.stdout:
        raise Error(done.stderr.decode(errors="replace").strip().removeprefix("courbe: error: "))
    return done.stdout.decode(errors="replace")


def rewrite_source(
    source: str | os.PathLike[str] | Font,
    filters: str | Iterable[str],
    *,
    output: str | os.PathLike[str] | None = None,
    in_place: bool = False,
    tolerance: float | str | None = None,
    select: Selection | None = None,
) -> SourceResult:
    """Filters all masters of a font source, and writes it to `output` or in place. With neither, it only reports."""
    if in_place and isinstance(source, Font):
        raise Error("a Font is not changed in place: give an output, and open that")
    options: list[Option] = [
        ("json", True),
        ("no-config", True),
        *each("filter", filters),
        ("output", None if output is None else os.fspath(output)),
        ("in-place", in_place or None),
        ("tolerance", tolerance),
        *selection_options(select),
    ]
    with on_disk(source) as document:
        report: dict[str, Any] = json.loads(_call("run", document, options))["files"][0]
    if "error_details" in report:
        raise error_of(report["error_details"])
    return SourceResult(report, repairs=[Repair(one) for one in report.get("repairs", [])])


def render(
    source: Document | Font,
    *,
    show: str | Iterable[str] = (),
    filters: str | Iterable[str] = (),
    select: Selection | None = None,
    width: int | None = None,
    theme: Literal["light", "dark"] = "light",
    format: Literal["svg", "png", "pdf"] = "svg",
    flags: Mapping[str, str | float | Literal[True]] | None = None,
) -> Picture:
    """A diagnostic picture. `flags` are any others of `courbe render`, such as `{"zoom": "0,0,200,100"}`."""
    with tempfile.TemporaryDirectory() as folder, on_disk(source) as document:
        file = Path(folder, f"picture.{format}")
        options: list[Option] = [
            ("output", str(file)),
            *each("show", show),
            *each("filter", filters),
            *selection_options(select),
            ("width", width),
            ("theme", theme),
            *(flags or {}).items(),
        ]
        _call("render", document, options)
        return Picture(file.read_bytes(), format)
