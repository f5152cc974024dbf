"""Prints as JSON what the installed wheel's `optimize` takes for the files of a folder.

Usage: PYTHON tools/bench/time_wheel.py FOLDER RUNS
"""

import importlib
import json
import sys
import time
from pathlib import Path


def main() -> None:
    optimize = importlib.import_module("courbe").optimize
    contents = [file.read_bytes() for file in sorted(Path(sys.argv[1]).glob("*.svg"))]
    times: list[float] = []
    for _ in range(int(sys.argv[2])):
        start = time.process_time()
        size = sum(optimize(content).bytes_out for content in contents)
        times.append(time.process_time() - start)
    json.dump({"seconds": min(times), "bytes": size}, sys.stdout)


if __name__ == "__main__":
    main()
