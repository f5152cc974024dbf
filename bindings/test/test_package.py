"""tools/dev/test-dist runs this in a virtual environment that has installed the wheel."""

import ctypes
import errno
import gzip
import importlib.metadata
import inspect
import json
import math
import multiprocessing
import os
import subprocess
import sys
import tempfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import ufoLib2
from fontTools.designspaceLib import DesignSpaceDocument

import courbe

FIXTURES = Path(os.environ["COURBE_FIXTURES"])
DAHLIA = FIXTURES / "dahlia.svg"
FONT = FIXTURES / "fonts/static.ttf"


def native(*words):
    return subprocess.run([os.environ["COURBE_NATIVE"], *words], capture_output=True).stdout


def report(*words):
    return json.loads(native(*words, "--json"))


def python(*words):
    return subprocess.run([sys.executable, *words], capture_output=True, text=True)


class Wheel(unittest.TestCase):
    def test_it_loads_only_its_own_libraries(self):
        script = f"""
from pathlib import Path
def loaded(): return {{line.split()[-1] for line in open("/proc/self/maps") if ".so" in line}}
before = loaded()
import courbe
courbe.optimize(Path("{DAHLIA}")), courbe.check("{FONT}")
print(*(Path(name).name for name in loaded() - before if "courbe/lib" not in name and "cpython" not in name))
"""
        done = python("-c", script)
        self.assertEqual(done.stderr, "")
        for name in done.stdout.split():
            self.assertRegex(name, r"^lib(m|dl|pthread|rt|ffi|bz2|lzma|z)\.so")

    def test_its_libraries_do_not_stand_in_for_the_systems(self):
        courbe.optimize(DAHLIA)
        self.assertTrue(hasattr(ctypes.CDLL("libxml2.so.2"), "xmlXPathEval"))

    def test_it_has_a_version_and_notices(self):
        self.assertEqual(native("--version").decode().split()[1], courbe.__version__)
        notices = importlib.metadata.distribution("courbe").read_text("NOTICES.txt")
        for name in ["libxml2", "freetype", "harfbuzz", "onetbb", "libhwy-dev", "Apache-2.0"]:
            self.assertIn(f"\n{name}", notices)

    def test_its_types_accept_a_right_call_and_refuse_a_wrong_one(self):
        with tempfile.TemporaryDirectory() as folder:
            script = Path(folder, "use.py")
            script.write_text(
                "import courbe\nfrom courbe.pens import FilterPen\n"
                "size: int = len(courbe.optimize('', tolerance='1%').data)\n"
                "x: float = courbe.check(b'')[0].point[0] + FilterPen(None, ['cubic']).deviation\n"
                "courbe.optimize('', effort='most')\n"
                "courbe.measure(b'').total.lenght\n"
            )
            out = python("-m", "mypy", "--strict", "--cache-dir", folder, script).stdout
        self.assertEqual([line.split(":")[1] for line in out.splitlines() if ": error" in line], ["5", "6"], out)


class Command(unittest.TestCase):
    def test_the_wheel_has_it_for_an_old_glibc(self):
        program = Path(sys.executable).with_name("courbe")
        self.assertEqual(subprocess.check_output([program, "measure", FONT]), native("measure", FONT))
        self.assertIn("manylinux_2_28", importlib.metadata.distribution("courbe").read_text("WHEEL"))

    def test_a_font_is_checked_as_it_is_in_memory_and_written_mended(self):
        font = ufoLib2.Font()
        pen = font.newGlyph("I").getPen()
        pen.moveTo((0, 0))
        for point in [(0, 700), (100, 700), (100, 0)]:
            pen.lineTo(point)
        pen.closePath()
        findings = courbe.check(font)
        self.assertEqual([finding.check for finding in findings], ["direction"])
        self.assertEqual(courbe.check(font, baseline=findings), [])
        self.assertIsNone(font.path)
        with tempfile.TemporaryDirectory() as folder:
            mended, known = Path(folder, "A.ufo"), Path(folder, "known.json")
            result = courbe.rewrite_source(font, ["mend"], output=mended)
            self.assertEqual([repair.repair for repair in result.repairs], ["direction"])
            self.assertEqual(courbe.measure(ufoLib2.Font.open(mended)).total.signed_area, 70000)
            self.assertIsNone(courbe.rewrite_source(mended, "reverse").output)
            self.assertEqual(courbe.check(mended), [])
            self.assertTrue(courbe.rewrite_source(mended, "reverse", in_place=True).changed)
            known.write_bytes(native("check", mended, "--json"))
            self.assertEqual([len(courbe.check(mended, baseline=one)) for one in (None, known)], [1, 0])
            with self.assertRaisesRegex(courbe.Error, "mend"):
                courbe.rewrite_source(mended, "mennd")

    def test_a_notebook_is_given_a_picture(self):
        picture = courbe.render(FONT, select=courbe.Selection(text="o"), show=["+comb"])
        self.assertIn("<svg", picture._repr_svg_())
        for source in ["M0 0C1 2 4 3 6 0", DAHLIA.read_text(), FONT.read_bytes()]:
            data = courbe.render(source, format="png", width=300)._repr_png_()
            self.assertEqual((data[1:4], int.from_bytes(data[16:20])), (b"PNG", 300))
        with self.assertRaisesRegex(courbe.Error, "comb"):
            courbe.render(FONT, show="combe")


class Jobs(unittest.TestCase):
    def test_each_option_of_the_library_is_a_keyword(self):
        tables = courbe._native.perform("options", []).report
        for function, job in [(courbe.optimize, "simplify"), (courbe.run, "run")]:
            names = {option["name"].replace("-", "_") for option in tables[job]} - {"filter"}
            self.assertEqual(names - set(inspect.signature(function).parameters), set())

    def test_edits_do_what_their_flags_do(self):
        result = courbe.optimize(DAHLIA, remove_attribute=["svg/width"], set={"class": "{name}"}, pretty=True)
        flags = ["--minify", "--remove-attribute", "svg/width", "--set", "class={name}", "--pretty"]
        self.assertEqual(result.encoded, native("simplify", DAHLIA, *flags))
        self.assertIn('class="dahlia"', result.data)
        self.assertLessEqual(courbe.optimize(DAHLIA, max_size="4.5kB").bytes_out, 4500)

    def test_optimize_gives_what_the_command_does(self):
        text = DAHLIA.read_text()
        for options, flags in [
            ({}, ["--minify"]),
            ({"minify": False, "tolerance": 0.5}, ["-t", "0.5"]),
            ({"tolerance": "0.01in", "dpi": 50}, ["--minify", "-t", "0.01in", "--dpi", "50"]),
            ({"drop_ids": True, "effort": "fast"}, ["--minify", "--drop-ids", "--effort", "fast"]),
        ]:
            result = courbe.optimize(text, **options)
            self.assertEqual(result.data.encode(), native("simplify", DAHLIA, *flags))
            self.assertTrue(0 < result.deviation <= result.tolerance)
            self.assertTrue(courbe.diff(text, result.data, tolerance=result.tolerance).passes)
            self.assertFalse(courbe.diff(text, result.data, tolerance=result.tolerance / 10).passes)
        red, blue = (f'<svg viewBox="0 0 9 9"><circle r="5" fill="{fill}"/></svg>' for fill in ("red", "blue"))
        self.assertEqual([change.kind for change in courbe.diff(red, blue).changes], ["paint", "picture"])
        self.assertTrue(courbe.diff(red, blue, outlines_only=True).passes)
        self.assertEqual(courbe.optimize("M1 1L4 1L8 1L8 8").data, "m1,1h7v7")

    def test_every_awkward_drawing_is_read_as_by_the_command(self):
        for file in (FIXTURES / "cases").iterdir():
            result = courbe.run(file, ["simplify"])
            encoded = gzip.decompress(result.encoded) if file.suffix == ".svgz" else result.encoded
            self.assertEqual(encoded, native("run", file, "-f", "simplify"), file)

    def test_names_bytes_and_text_are_alike(self):
        expected = report("measure", DAHLIA)["files"][0]["total"]
        for source in [DAHLIA, str(DAHLIA), DAHLIA.read_bytes(), bytearray(DAHLIA.read_bytes()), DAHLIA.read_text()]:
            self.assertEqual(courbe.measure(source).total, expected)
        self.assertAlmostEqual(courbe.measure("M0 0C0 4 4 4 4 0").total.length, 8)
        latin = '<?xml version="1.0" encoding="ISO-8859-1"?><svg><title>é</title></svg>'
        for source in [latin, latin.encode("latin-1")]:
            self.assertRegex(courbe.optimize(source, minify=False).data, "UTF-8.*<title>é<")

    def test_fonts_of_each_format(self):
        for name in ["static.ttf", "static.otf", "static.woff", "static.pfa", "variable.ttf"]:
            file = FIXTURES / "fonts" / name
            self.assertEqual(courbe.check(file.read_bytes()), report("check", file)["files"][0]["findings"])
            self.assertEqual(courbe.measure(file).outlines, report("measure", file)["files"][0]["outlines"])
        select = courbe.Selection(text="o")
        result = courbe.run(FONT, "cubic", select=select)
        self.assertEqual(result.data.encode(), native("run", FONT, "--text", "o", "-f", "cubic"))
        variable = FIXTURES / "fonts/variable.ttf"
        bold = courbe.measure(variable, select=courbe.Selection(axes={"wght": 700})).total
        self.assertEqual(bold, report("measure", variable, "--axis", "wght=700")["files"][0]["total"])
        self.assertNotEqual(bold, courbe.measure(variable).total)
        postscript = FIXTURES / "fonts/static.otf"
        self.assertEqual(courbe.diff(postscript, FIXTURES / "fonts/static.woff").deviation, 0)
        self.assertFalse(courbe.diff(postscript, FONT).passes)

    def test_a_ufo_and_a_designspace_are_read_by_name(self):
        with tempfile.TemporaryDirectory() as folder:
            space = DesignSpaceDocument()
            space.addAxisDescriptor(name="width", tag="wdth", minimum=100, default=100, maximum=200)
            for width, points in [(100, [(0, 0), (100, 0), (100, 50)]), (200, [(0, 0), (200, 0), (200, 50), (0, 50)])]:
                font = ufoLib2.Font()
                pen = font.newGlyph("a").getPen()
                pen.moveTo(points[0])
                for point in points[1:]:
                    pen.lineTo(point)
                pen.closePath()
                font.save(Path(folder, f"{width}.ufo"))
                space.addSourceDescriptor(filename=f"{width}.ufo", location={"width": width})
            space.write(Path(folder, "a.designspace"))
            self.assertEqual(courbe.measure(Path(folder, "200.ufo")).total.signed_area, 10_000)
            self.assertIn("incompatible", [finding.check for finding in courbe.check(Path(folder, "a.designspace"))])
            self.assertRaises(ValueError, courbe.check, folder)

    def test_check_gives_a_list_of_findings(self):
        (finding,) = courbe.check("M0 0L10 10V0L0 10Z", only="self-intersection")
        self.assertEqual((finding.check, finding["point"]), ("self-intersection", [5, 5]))
        short = courbe.check("M0 0H100V4H50V100Z", only=["short-segment"], thresholds={"short-segment": 5})
        self.assertEqual([finding.value for finding in short], [4])
        with self.assertWarns(courbe.OutlineWarning):
            courbe.check(FIXTURES / "fonts/damaged.ttf")

    def test_run_lists_the_repairs_of_mend(self):
        self.assertEqual(courbe.run("M0 0H9V9Z", "reverse").repairs, [])
        (repair,) = courbe.run("M0 0H9H9V9Z", "mend").repairs
        self.assertEqual((repair.repair, repair.segment, repair.point), ("zero-length", 1, [9, 0]))

    def test_it_lists_the_filters_of_the_command(self):
        for one in courbe.filters():
            self.assertIn(f"{one.name}: {one.summary}\n", native("filters", one.name).decode())
        self.assertIn("quadratic", [one.name for one in courbe.filters()])

    def test_a_missing_file_is_an_os_error(self):
        with self.assertRaises(OSError) as caught:
            courbe.check("absent.otf")
        self.assertEqual((caught.exception.errno, caught.exception.filename), (errno.ENOENT, "absent.otf"))
        self.assertRegex(str(caught.exception), r"No such file or directory: 'absent\.otf'$")

    def test_errors_are_value_errors(self):
        for call, cause in [
            (lambda: courbe.optimize("<svg>\n<g>\n</svg>"), "^line 3"),
            (lambda: courbe.optimize(""), "empty"),
            (lambda: courbe.optimize("<svg/>", tolerance=math.nan), "tolerance"),
            (lambda: courbe.run(DAHLIA, ["quadratik"]), "quadratic"),
            (lambda: courbe.check(FONT.read_bytes()[:200]), "."),
            (lambda: courbe.check(FIXTURES / "README.md"), r"README\.md: "),
            (lambda: courbe.measure("absent.ttf"), r"absent\.ttf"),
            (lambda: courbe.diff(DAHLIA, b"<svg"), "^second: line 1"),
        ]:
            self.assertRaisesRegex(ValueError, cause, call)
        with self.assertRaises(courbe.Error) as caught:
            courbe.optimize("<svg>\n<g>\n</svg>")
        self.assertEqual(caught.exception.line, 3)


class Threads(unittest.TestCase):
    def test_other_threads_run_during_a_call(self):
        """With so long an interval, a thread that holds the lock is never made to give it up."""
        points = " ".join(f"{i / 50} {30 * math.sin(i / 30) * math.sin(i / 7)}" for i in range(500_000))
        results = []
        worker = threading.Thread(target=lambda: results.append(courbe.optimize("M" + points, effort="best")))
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        worker.start()
        turns = 0
        while not results and worker.is_alive():
            worker.join(0.001)
            turns += 1
        self.assertGreater(turns, 30)  # The short calls around the work allow about one each.

    def test_calls_at_once_and_after_a_fork_agree(self):
        expected = [courbe.optimize(DAHLIA)] * 8
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(courbe.optimize, [DAHLIA] * 8)), expected)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            self.assertEqual(pool.map_async(courbe.optimize, [DAHLIA] * 8).get(60), expected)
