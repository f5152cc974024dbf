#!/usr/bin/python3
"""Compares whole files with those of SVGO's default preset, by the program that made them.

Usage: tools/bench/makers.py [COURBE]
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import drawings
import exports
from simplify import file_bytes, gzipped_bytes
from tables import row, table

import corpus

FLAGS = ("--minify", "--standalone")


def gather(folder: Path) -> dict[str, list[str]]:
    """Fills the folder, and gives the names of each maker's files."""
    folder.mkdir()
    for program in drawings.PROGRAMS:
        drawings.write_files(program, folder)
    for editor in exports.EDITORS:
        exports.copy_files(editor, folder)
    names: dict[str, list[str]] = {}
    for maker in [*drawings.PROGRAMS, *exports.EDITORS]:
        names[maker] = [file.name for file in folder.glob(f"{maker}-*.svg")]
        if not names[maker]:
            sys.exit(f"There are no files from {maker}")
    return names


def comparison(names: list[str], ours: Path, theirs: Path) -> list[str]:
    """The ratios of bytes and of gzipped bytes, and the number of files that are larger."""
    ratios = (
        sum(measure(ours / name) for name in names) / sum(measure(theirs / name) for name in names)
        for measure in (file_bytes, gzipped_bytes)
    )
    larger = sum(file_bytes(ours / name) > file_bytes(theirs / name) for name in names)
    return [*(f"{ratio:.3f}" for ratio in ratios), str(larger)]


def compare(courbe: str, scratch: Path) -> None:
    inputs, peer = scratch / "inputs", scratch / "svgo"
    makers = gather(inputs)
    subprocess.run([corpus.svgo(), "-q", "-f", inputs, "-o", peer], check=True)
    for flag in FLAGS:
        subprocess.run([courbe, "simplify", inputs, "-o", scratch / flag, "-q", flag], check=True)
    table("Maker", "Files", *(head for flag in FLAGS for head in (f"`{flag}`: bytes over SVGO's", "Gzipped", "Larger files")))
    for maker, names in makers.items():
        row(maker, len(names), *(cell for flag in FLAGS for cell in comparison(names, scratch / flag, peer)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("courbe", nargs="?", default=str(Path(__file__).parents[2] / "build/courbe"))
    courbe = parser.parse_args().courbe
    with tempfile.TemporaryDirectory() as scratch:
        compare(courbe, Path(scratch))


if __name__ == "__main__":
    main()
