"""Has Graphviz, matplotlib, cairo and pdftocairo write SVG files, from seeded random input."""

import importlib
import itertools
import math
import random
from pathlib import Path
from typing import Any, Callable

import corpus

FILES_OF_EACH = 12
WORDS = "curve node handle contour glyph stroke fill path layer master weight width corner arc line point".split()


def words(count: int, chance: random.Random) -> str:
    return " ".join(chance.choices(WORDS, k=count))


def graph(nodes: int, chance: random.Random) -> str:
    """A tree with some more edges, in the DOT language."""
    shapes = ["shape=ellipse", "shape=box", "shape=diamond", 'shape=box style="rounded,filled" fillcolor=lightblue']
    lines = [f'n{i} [label="{words(2, chance)}" {chance.choice(shapes)}]' for i in range(nodes)]
    lines += [f"n{chance.randrange(i)} -> n{i}" for i in range(1, nodes)]
    for _ in range(nodes // 3):
        start, end = chance.sample(range(nodes), 2)
        lines.append(f'n{start} -> n{end} [style=dashed label="{words(1, chance)}"]')
    return "digraph {\n" + "\n".join(lines) + "\n}"


def write_graph(number: int, file: Path) -> None:
    layout = ("dot", "dot", "neato", "circo")[number % 4]
    source = graph(5 + 4 * number, random.Random(number)).encode()
    file.write_bytes(corpus.output_of(["dot", f"-K{layout}", f"-T{file.suffix[1:]}"], file.parent, source))


def plot_lines(axes: Any, size: int, chance: random.Random) -> None:
    for _ in range(3):
        axes.plot(list(itertools.accumulate(chance.gauss(0, 1) for _ in range(100 * size))), label=words(1, chance))
    axes.legend()


def plot_scatter(axes: Any, size: int, chance: random.Random) -> None:
    xs = [chance.gauss(0, 1) for _ in range(100 * size)]
    axes.scatter(xs, [x + chance.gauss(0, 0.5) for x in xs], alpha=0.6)
    axes.grid()


def plot_histogram(axes: Any, size: int, chance: random.Random) -> None:
    axes.hist([chance.gauss(0, 1) for _ in range(1000)], bins=15 * size, edgecolor="black")


def plot_contours(axes: Any, size: int, chance: random.Random) -> None:
    side, phase = 20 * size, chance.uniform(0, math.tau)
    steps = [6 * i / side for i in range(side)]
    axes.contourf([[math.sin(x + phase) * math.cos(y) + x / 6 for x in steps] for y in steps])


def write_plot(number: int, file: Path) -> None:
    matplotlib = importlib.import_module("matplotlib")
    matplotlib.rcdefaults()
    matplotlib.rcParams["svg.hashsalt"] = "courbe"  # Without it the ids differ from run to run.
    chance = random.Random(number)
    figure = importlib.import_module("matplotlib.figure").Figure()
    axes = figure.subplots()
    (plot_lines, plot_scatter, plot_histogram, plot_contours)[number % 4](axes, 1 + number // 4, chance)
    axes.set(title=words(3, chance), xlabel=words(1, chance), ylabel=words(1, chance))
    figure.savefig(file, metadata={"Date" if file.suffix == ".svg" else "CreationDate": None})


def write_page(number: int, file: Path) -> None:
    """A pie chart, a curve with a gradient under it, and lines of text."""
    cairo = importlib.import_module("cairo")
    chance = random.Random(number)
    surface = (cairo.SVGSurface if file.suffix == ".svg" else cairo.PDFSurface)(str(file), 595, 842)
    context = cairo.Context(surface)

    angles = sorted(chance.uniform(0, math.tau) for _ in range(3 + number))
    for start, end in zip(angles, [*angles[1:], angles[0]]):
        context.move_to(150, 150)
        context.arc(150, 150, 90, start, end)
        context.close_path()
        context.set_source_rgb(chance.random(), chance.random(), chance.random())
        context.fill_preserve()
        context.set_source_rgb(1, 1, 1)
        context.stroke()

    context.move_to(290, 240)
    for left in range(290, 530, 30):
        before, after = context.get_current_point()[1], chance.uniform(60, 220)
        context.curve_to(left + 15, before, left + 15, after, left + 30, after)
    context.line_to(530, 240)
    gradient = cairo.LinearGradient(0, 60, 0, 240)
    gradient.add_color_stop_rgb(0, 0.1, 0.3, 0.7)
    gradient.add_color_stop_rgb(1, 0.8, 0.9, 1)
    context.set_source(gradient)
    context.fill()

    context.set_source_rgb(0, 0, 0)
    context.select_font_face(("DejaVu Sans", "Liberation Serif")[number % 2])
    context.set_font_size(12)
    for line in range(1 + 2 * number):
        context.move_to(60, 300 + 18 * line)
        context.show_text(words(9, chance).capitalize())
    surface.finish()


def write_converted_pdf(number: int, file: Path) -> None:
    """A graph, a plot or a page, written as PDF and then converted."""
    pdf = file.with_suffix(".pdf")
    (write_graph, write_plot, write_page)[number % 3](number, pdf)
    corpus.output_of(["pdftocairo", "-svg", pdf.name, file.name], file.parent)
    pdf.unlink()


PROGRAMS: dict[str, Callable[[int, Path], None]] = {
    "Graphviz": write_graph,
    "matplotlib": write_plot,
    "cairo": write_page,
    "pdftocairo": write_converted_pdf,
}


def write_files(program: str, folder: Path) -> None:
    for number in range(FILES_OF_EACH):
        PROGRAMS[program](number, folder / f"{program}-{number}.svg")
