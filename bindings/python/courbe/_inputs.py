"""Turns what a caller gives as an input into the options of a job."""

import copy
import os
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol, overload, runtime_checkable

from ._errors import ReadError
from ._native import Option, each, perform
from ._outline import Drawable, GlyphSet, PathDataPen

Document = str | bytes | bytearray | memoryview | os.PathLike[str]
"""A file's name or bytes, the text of an SVG file, or path data."""

USUAL_UNITS_PER_EM = 1000

_MARKUP = re.compile(r"[\s\ufeff]*<")
_PATH_DATA = re.compile(r"\s*[Mm]\s*[-+.\d][^/]*[\d\s.Zz]")


@runtime_checkable
class Font(Protocol):
    """A font of ufoLib2."""

    @property
    def layers(self) -> Any: ...

    def write(self, writer: Any, saveAs: bool | None = ...) -> None: ...


@overload
def on_disk(source: Document | Font) -> AbstractContextManager[Document]: ...
@overload
def on_disk(source: Drawable) -> AbstractContextManager[Drawable]: ...
def on_disk(source: Document | Drawable | Font) -> AbstractContextManager[Document | Drawable]:
    """A font as it is in memory, written to a UFO that lasts for the block. Anything else stays as it is."""
    return _written(source) if isinstance(source, Font) else nullcontext(source)


@contextmanager
def _written(font: Font) -> Iterator[Path]:
    from fontTools.ufoLib import UFOWriter

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "Font.ufo")
        with UFOWriter(path) as writer:
            copy.deepcopy(font).write(writer, saveAs=True)  # Writing changes a font's own state.
        yield path


@dataclass(frozen=True, kw_only=True)
class Selection:
    """Which glyphs of a font file to read. With no `glyphs`, `text` or `unicode`, it is all."""

    glyphs: str | Iterable[str] = ()
    """Names, or patterns such as `*.sc`."""
    text: str | None = None
    unicode: str | None = None
    """Such as `U+41-U+5A,U+E9`."""
    face: int | None = None
    """Of a collection."""
    layer: str | None = None
    """Of a UFO."""
    instance: str | None = None
    """Of a variable font, by name."""
    axes: Mapping[str, float] | None = None
    features: str | None = None
    """Of shaped text, such as `-liga,smcp`."""
    size: float | str | None = None
    """The em on the page, such as `20mm`."""


def selection_options(select: Selection | None) -> list[Option]:
    if select is None:
        return []
    axes = ",".join(f"{tag}={value}" for tag, value in (select.axes or {}).items())
    return [
        *each("glyph", select.glyphs),
        ("text", select.text),
        ("unicode", select.unicode),
        ("face", select.face),
        ("layer", select.layer),
        ("instance", select.instance),
        ("axis", axes or None),
        ("features", select.features),
        ("size", select.size),
    ]


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise ReadError(error.errno, error.strerror, error.filename) from error


def document_options(source: Document, name: str = "") -> list[Option]:
    """`name` is for the errors of an input that is no file."""
    if isinstance(source, bytes | bytearray | memoryview):
        return [("name", name), ("bytes", bytes(source))]
    if isinstance(source, str) and (
        _MARKUP.match(source) or (_PATH_DATA.fullmatch(source) and not os.path.exists(source))
    ):
        return [("name", name), ("string", source)]
    path = Path(source)
    if os.path.isdir(path):
        return [("name", str(path)), ("folder", "")]
    return [("name", str(path)), ("file", read_bytes(path))]


def _runs_clockwise(pen: PathDataPen) -> bool:
    """TrueType's outer contours should, and PostScript's should not. Lines alone may be either."""
    letters = {command[0] for command in pen.commands}
    if letters & {"Q", "C"}:
        return "C" not in letters
    report = perform("measure", [("name", ""), ("path", pen.data)]).report
    return bool(report["result"]["total"]["signed_area"] < 0)


def input_options(
    source: Document | Drawable,
    glyph_set: GlyphSet | None,
    *,
    name: str = "",
    units_per_em: float | None = None,
    clockwise: bool | None = None,
) -> list[Option]:
    """A glyph of fontTools knows its glyph set and its font, which tell what is not given."""
    if not isinstance(source, Drawable):
        return document_options(source, name)
    own_set = getattr(source, "glyphSet", None)
    pen = PathDataPen(own_set if glyph_set is None else glyph_set)
    source.draw(pen)
    font = getattr(own_set, "font", None)
    if units_per_em is None:
        units_per_em = USUAL_UNITS_PER_EM if font is None else font["head"].unitsPerEm
    if clockwise is None:
        clockwise = _runs_clockwise(pen) if font is None else "glyf" in font
    return [("name", name), ("path", pen.data), ("em", units_per_em), ("clockwise", clockwise)]
