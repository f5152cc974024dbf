"""Packs the wheel from a library that has been built already. tools/dist runs this.

The shared libraries that it needs are copied beside it under new names, so that they never stand in
for the copies that another module of the same process loads.
"""

import argparse
import ast
import base64
import hashlib
import platform
import re
import subprocess
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOP = HERE.parent.parent

# Every Linux system with this version of glibc has these.
SYSTEM_LIBRARIES = re.compile(r"(lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\.so|ld-linux|ld64).*")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def private_name(soname: str) -> str:
    return soname.replace(".so", "-courbe.so", 1)


def copy_libraries(library: Path, folder: Path) -> list[str]:
    """Copies it and all that it needs. Returns where the latter came from."""
    needed = {
        soname: file
        for soname, file in re.findall(r"(\S+) => (/.*) \(0x", output_of("ldd", library))
        if not SYSTEM_LIBRARIES.fullmatch(soname)
    }
    copies = {library.name: str(library)} | {private_name(soname): file for soname, file in needed.items()}
    renames = [word for soname in needed for word in ("--replace-needed", soname, private_name(soname))]
    for name, file in copies.items():
        copy = folder / name
        output_of("strip", "--strip-unneeded", "-o", copy, file)
        # patchelf 0.14 may damage a file if it is given several kinds of edit at once.
        for edit in (["--set-soname", name], renames, ["--set-rpath", "$ORIGIN"]):
            output_of("patchelf", *edit, copy)
    return list(needed.values())


def stub_of(source: str) -> str:
    """The module without the bodies of its functions, and without its own statements."""
    module = ast.parse(source)
    module.body = [node for node in module.body if not isinstance(node, ast.For | ast.Expr)]
    for node in ast.walk(module):
        if isinstance(node, ast.FunctionDef):
            node.body = node.body[:1] if ast.get_docstring(node) else [ast.Expr(ast.Constant(...))]
    return ast.unparse(module) + "\n"


def copy_modules(folder: Path, version: str) -> None:
    for file in (HERE / "courbe").glob("*.py"):
        source = file.read_text(encoding="utf-8")
        source = re.sub(r"(?m)^(__version__: str =).*", rf'\1 "{version}"', source)
        (folder / file.name).write_text(source, encoding="utf-8")
        (folder / file.name).with_suffix(".pyi").write_text(stub_of(source), encoding="utf-8")
    (folder / "py.typed").touch()


def write_metadata(folder: Path, version: str, tag: str) -> None:
    manual = (TOP / "docs/python.md").read_text(encoding="utf-8")
    (folder / "METADATA").write_text(
        "Metadata-Version: 2.1\n"
        "Name: courbe\n"
        f"Version: {version}\n"
        "Summary: Simplifies, measures and checks the outlines of SVG files and fonts\n"
        "Requires-Python: >=3.11\n"
        "Classifier: Typing :: Typed\n"
        "Description-Content-Type: text/markdown\n\n" + re.sub(r"\[([^]]+)]\([\w-]+\.md[^)]*\)", r"\1", manual),
        encoding="utf-8",
    )
    (folder / "WHEEL").write_text(f"Wheel-Version: 1.0\nGenerator: courbe\nRoot-Is-Purelib: false\nTag: {tag}\n")


def pack(stage: Path, record: Path, wheel: Path) -> None:
    lines = []
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(file for file in stage.rglob("*") if file.is_file()):
            digest = base64.urlsafe_b64encode(hashlib.sha256(file.read_bytes()).digest())
            name = file.relative_to(stage)
            lines.append(f"{name},sha256={digest.decode().rstrip('=')},{file.stat().st_size}\n")
            archive.write(file, name)
        record.write_text("".join([*lines, f"{record.relative_to(stage)},,\n"]))
        archive.write(record, record.relative_to(stage))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--version", required=True)
    parser.add_argument("--out", type=Path, required=True, help="the folder for the wheel")
    parser.add_argument("--library", type=Path, required=True)
    parser.add_argument("--notices", nargs="+", default=[], help="further arguments of tools/dev/notices")
    given = parser.parse_args()

    glibc = platform.libc_ver()[1].replace(".", "_")
    tag = f"py3-none-manylinux_{glibc}_{platform.machine()}"
    wheel = given.out / f"courbe-{given.version}-{tag}.whl"
    with tempfile.TemporaryDirectory() as temporary:
        stage = Path(temporary)
        package, metadata = stage / "courbe", stage / f"courbe-{given.version}.dist-info"
        (package / "lib").mkdir(parents=True)
        metadata.mkdir()
        copy_modules(package, given.version)
        copied = copy_libraries(given.library.resolve(), package / "lib")
        notices = output_of(TOP / "tools/dev/notices", *given.notices, *copied)
        (metadata / "NOTICES.txt").write_text(notices, encoding="utf-8")
        write_metadata(metadata, given.version, tag)
        pack(stage, metadata / "RECORD", wheel)
    print(wheel)


if __name__ == "__main__":
    main()
