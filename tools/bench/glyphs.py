#!/usr/bin/python3
"""Compares `check` of a Glyphs file with glyphsLib's conversion of it to UFOs in memory.

Usage: tools/bench/glyphs.py SOURCE [--courbe PROGRAM]

It needs python3-glyphslib. A SOURCE that is a designspace is first made into a Glyphs file.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from sources import timed
from tables import row, table

RUNS = 3
CONVERT = "import glyphsLib, sys; glyphsLib.to_designspace(glyphsLib.GSFont(sys.argv[1]), minimal=True); print('done')"


def least_seconds(*words: object) -> float:
    seconds, output = min(timed(*words) for _ in range(RUNS))
    if not output:
        sys.exit(f"{words[0]} has failed")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path)
    parser.add_argument("--courbe", default=str(Path(__file__).parents[2] / "build" / "courbe"))
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        file = arguments.source
        if file.suffix == ".designspace":
            file = Path(folder, file.stem + ".glyphs")
            convert = [sys.executable, "-m", "glyphsLib", "ufo2glyphs", arguments.source, "--output-path", file]
            subprocess.run(convert, check=True, capture_output=True)
        peer = least_seconds(sys.executable, "-c", CONVERT, file)
        own = least_seconds(arguments.courbe, "check", file)
    table(file.name, "Seconds", "Times as fast")
    row("glyphsLib converts it", f"{peer:.2f}", 1)
    row("`check`", f"{own:.3f}", f"{peer / own:.1f}")


if __name__ == "__main__":
    main()
