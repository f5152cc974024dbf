"""Five sets of public SVG files, fetched by package name into the user's cache."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "courbe-bench"
SETS = ["icons", "art", "clipart", "maps", "traced"]


@dataclass(frozen=True)
class Sample:
    """Every `step`-th SVG file under a folder of a package, of those under `most_kib`."""

    set_name: str
    package: str
    folder: str = ""
    step: int = 1
    most_kib: int = 1 << 20


SAMPLES = [
    Sample("icons", "bootstrap-icons@1.13.2", "package/icons", 10),
    Sample("icons", "simple-icons@16.37.0", "package/icons", 17),
    Sample("art", "openmoji@17.0.0", "package/color/svg", 30),
    Sample("art", "devicon@2.17.0", "package/icons", 15, 99),
    Sample("clipart", "openclipart-svg", "", 40, 199),
    *(Sample("maps", f"@svg-maps/{land}@2.0.0") for land in ("usa", "india", "italy", "spain")),
]


def output_of(command: list[str], folder: Path, given: bytes = b"") -> bytes:
    return subprocess.run(command, cwd=folder, input=given, stdout=subprocess.PIPE, check=True).stdout


def unpacked(package: str) -> Path:
    """A name with a version is npm's, and any other is Debian's."""
    folder = CACHE / "packages" / package.replace("/", "_")
    if not (folder / "complete").exists():
        folder.mkdir(parents=True, exist_ok=True)
        if "@" in package:
            archive = output_of(["npm", "pack", "--silent", package], folder).decode().strip()
            output_of(["tar", "xzf", archive], folder)
        else:
            output_of(["apt-get", "download", "-qq", package], folder)
            output_of(["dpkg", "-x", str(next(folder.glob("*.deb"))), "."], folder)
        (folder / "complete").touch()
    return folder


def svg_files(folder: Path, most_kib: int) -> list[Path]:
    files = folder.rglob("*.svg")
    return sorted((f for f in files if not f.is_symlink() and f.is_file() and f.stat().st_size <= 1024 * most_kib), key=str)


def is_well_formed(file: Path) -> bool:
    return subprocess.run(["xmllint", "--nonet", "--noout", file], capture_output=True).returncode == 0


def copy_sample(sample: Sample, number: int, top: Path) -> None:
    files = svg_files(unpacked(sample.package) / sample.folder, sample.most_kib)
    for index, file in enumerate(files[sample.step - 1 :: sample.step]):
        if is_well_formed(file):
            shutil.copy(file, top / sample.set_name / f"{sample.set_name}-{number}-{index + 1}.svg")


def trace(picture: Path, top: Path) -> None:
    """What potrace makes of a black and white scan of the picture."""
    scan = output_of(["rsvg-convert", "-b", "white", "-a", "-w", "1600", "-h", "1600", str(picture)], top)
    bits = output_of(["convert", "png:-", "-colorspace", "Gray", "-threshold", "55%", "pbm:-"], top, scan)
    output_of(["potrace", "-s", "-o", f"traced/traced-{picture.name}"], top, bits)


def sets() -> Path:
    """A folder with a folder for each set, and `all` with every file."""
    done = CACHE / "sets"
    if not done.exists():
        top = CACHE / "unfinished"
        shutil.rmtree(top, ignore_errors=True)
        for name in SETS:
            (top / name).mkdir(parents=True)
        for number, sample in enumerate(SAMPLES):
            copy_sample(sample, number, top)
        for picture in sorted((top / "clipart").iterdir())[3::4]:
            trace(picture, top)
        for name in SETS:
            shutil.copytree(top / name, top / "all", dirs_exist_ok=True)
        top.rename(done)
    return done


def npm_package(name: str, version: str) -> Path:
    """Installs it with all that it needs."""
    folder = CACHE / name.replace("/", "_")
    package = folder / "node_modules" / name
    if not package.exists():
        folder.mkdir(parents=True, exist_ok=True)
        output_of(["npm", "install", "--silent", "--ignore-scripts", "--prefix", ".", f"{name}@{version}"], folder)
    return package


def svgo() -> str:
    return str(npm_package("svgo", "4.1.0").parent / ".bin/svgo")
