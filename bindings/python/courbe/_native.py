"""Calls the library through the interface of bindings/c/interface.hpp.

ctypes releases the interpreter's lock for each call, and ties the wheel to no version of Python.
"""

import ctypes
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from ._errors import error_of

Option = tuple[str, str | bytes | float | None]
"""A name and a value. One whose value is None is left out."""

_FOLDER = Path(__file__).resolve().parent / "lib"
_library = ctypes.CDLL(str(_FOLDER / "libcourbe_c.so"))
for _name, _result, _parameters in [
    ("begin", ctypes.c_void_p, []),
    ("argument", ctypes.c_void_p, [ctypes.c_void_p, ctypes.c_size_t]),
    ("perform", ctypes.c_bool, [ctypes.c_void_p]),
    ("part", ctypes.c_void_p, [ctypes.c_void_p, ctypes.c_int]),
    ("part_size", ctypes.c_size_t, [ctypes.c_void_p, ctypes.c_int]),
    ("end", None, [ctypes.c_void_p]),
]:
    _function = getattr(_library, "courbe_" + _name)
    _function.restype = _result
    _function.argtypes = _parameters


class Reply(NamedTuple):
    report: dict[str, Any]
    text: str
    encoded: bytes


def _add(call: int, value: str | bytes | float) -> None:
    word = value if isinstance(value, bytes) else str(value).encode(errors="surrogateescape")
    room = _library.courbe_argument(call, len(word))
    if not room:
        raise MemoryError
    ctypes.memmove(room, word, len(word))


def _part(call: int, index: int) -> bytes:
    return ctypes.string_at(_library.courbe_part(call, index), _library.courbe_part_size(call, index))


def perform(job: str, options: Iterable[Option]) -> Reply:
    """Does one of the jobs of bindings/c/jobs.hpp."""
    call = _library.courbe_begin()
    if not call:
        raise MemoryError
    try:
        _add(call, job)
        for name, value in options:
            if value is not None:
                _add(call, name)
                _add(call, value)
        is_done = _library.courbe_perform(call)
        report = json.loads(_part(call, 0).decode(errors="replace"))
        if not is_done:
            raise error_of(report)
        return Reply(report, _part(call, 1).decode(), _part(call, 2))
    finally:
        _library.courbe_end(call)


def each(name: str, values: str | Iterable[str]) -> list[Option]:
    """An option for each value. A string is one value."""
    return [(name, value) for value in ([values] if isinstance(values, str) else values)]
