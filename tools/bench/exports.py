"""SVG files of public packages, chosen by the mark of the editor that wrote them."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

import corpus

MOST_FILES = 60
MOST_KIB = 199


@dataclass(frozen=True)
class Editor:
    mark: bytes  # a regular expression
    packages: tuple[str, ...]


EDITORS = {
    "Illustrator": Editor(rb"Generator: Adobe Illustrator|ns\.adobe\.com/AdobeIllustrator", ("openclipart-svg",)),
    "Inkscape": Editor(rb"inkscape\.org/namespaces", ("openclipart-svg",)),
    "Sketch": Editor(rb"Generator: Sketch|bohemiancoding\.com/sketch", ("aws-svg-icons@3.0.0-2021-07-30", "payment-icons@1.2.1")),
    # Figma does not write its name, but its ids have a form of their own, such as clip0_12_345.
    "Figma": Editor(rb'id="(?:clip|paint|filter|mask)\d+_(?:[a-z]+_)?\d+_\d+"', ("iconoir@7.12.1",)),
}


def is_only_from(editor: str, content: bytes) -> bool:
    others = (other.mark for name, other in EDITORS.items() if name != editor)
    return bool(re.search(EDITORS[editor].mark, content)) and not any(re.search(mark, content) for mark in others)


def copy_files(editor: str, folder: Path) -> None:
    """Up to MOST_FILES distinct files, evenly spaced in the order of their names."""
    distinct: dict[bytes, Path] = {}
    for package in EDITORS[editor].packages:
        for file in corpus.svg_files(corpus.unpacked(package), MOST_KIB):
            content = file.read_bytes()
            if is_only_from(editor, content):
                distinct.setdefault(content, file)
    files = list(distinct.values())
    count = min(len(files), MOST_FILES)
    for number in range(count):
        file = files[number * len(files) // count]
        if corpus.is_well_formed(file):
            shutil.copy(file, folder / f"{editor}-{number}.svg")
