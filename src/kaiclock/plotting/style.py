"""The look that all figures share, and the paper's conventions for bifurcation diagrams."""

import io
import itertools
import textwrap
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from cycler import cycler
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.gridspec import GridSpec, GridSpecBase

from kaiclock.storage import files

# Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
BLUE, ORANGE, GREEN, RED, PINK, SKY = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
)
COLOURS = (BLUE, ORANGE, GREEN, RED, PINK, SKY)
GREY = "#858585"
SIZE = (7.5, 4.0)
TIME = "time (h)"
P = "phosphorylated fraction p"

_STYLE: dict[Any, Any] = {
    "font.size": 10,
    "axes.titlesize": 10.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=COLOURS),
    "legend.frameon": False,
    "legend.fontsize": 9,
    "lines.linewidth": 1.6,
    "savefig.dpi": 180,
    "svg.hashsalt": "kaiclock",  # or the ids are random, and each run gives another file
}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_LONGEST_TITLE = 70  # letters
_LOCK = threading.Lock()  # the style is global to matplotlib

Drawing = Callable[[Figure], None]


def picture(draw: Drawing, size: tuple[float, float] = SIZE, kind: str = "png") -> bytes:
    buffer = io.BytesIO()
    with _LOCK, look():
        figure = Figure(figsize=size, layout="constrained")
        draw(figure)
        figure.savefig(buffer, format=kind, metadata=_UNDATED.get(kind))
    return buffer.getvalue()


def save(path: Path, draw: Drawing, size: tuple[float, float] = SIZE) -> None:
    files.write(path, picture(draw, size, path.suffix[1:].lower()))


def panels(figure: Figure, rows: int, columns: int) -> list[Axes]:
    return [figure.add_subplot(rows, columns, place + 1) for place in range(rows * columns)]


def split(axes: Axes, rows: int, columns: int = 1, **options: Any) -> list[Axes]:
    """Panels in the place of one set of axes, which becomes the first of them.

    Axes that have been split in this way before give the same panels again.
    """
    place, mark = axes.get_subplotspec(), f"panels-{rows}-{columns}"
    if place is not None and axes.get_gid() == mark:
        siblings = [a for a in axes.figure.axes if a.get_gridspec() is place.get_gridspec()]
        if len(siblings) == rows * columns:
            return siblings
    axes.set_gid(mark)
    if place is None:  # placed by hand, so no layout engine makes room for the labels
        options = {"wspace": 0.4, "hspace": 0.3} | options
        grid: GridSpecBase = GridSpec(rows, columns, None, *axes.get_position().extents, **options)
    else:
        grid = place.subgridspec(rows, columns, **options)
    axes.set_subplotspec(grid[0])
    return [axes, *(axes.figure.add_subplot(grid[i]) for i in range(1, rows * columns))]


def look() -> AbstractContextManager[None]:
    """The shared style, for what is drawn within."""
    return matplotlib.rc_context(_STYLE)


def literal(text: str) -> str:
    """Users' text, safe from being read as mathematics."""
    return text.replace("$", r"\$")


def label_of(table: pd.DataFrame, default: str = "") -> str:
    """The name that the user gave `plot` for this table's curve."""
    return str(table.attrs.get("label", default))


def add_title(axes: Axes, text: str) -> None:
    """Set the title, or add to that of the results drawn before."""
    before, text = axes.get_title("left"), literal(text)
    if not before:
        axes.set_title(text)
    elif text not in before.split("; "):
        axes.set_title(textwrap.shorten(f"{before}; {text}", _LONGEST_TITLE, placeholder=" ..."))


def entries(*panels: Axes) -> dict[str, Artist]:
    """What a legend of these panels shows, with each label once."""
    pairs = (zip(*axes.get_legend_handles_labels(), strict=True) for axes in panels)
    return {label: handle for handle, label in itertools.chain.from_iterable(pairs)}


def legend(axes: Axes, **options: Any) -> None:
    """A legend with each label once, by default below the axes; none if nothing has a label."""
    if once := entries(axes):
        below = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.14), "ncols": 4}
        axes.legend(once.values(), once, **(options or below))


def stated(axes: Axes, *, x: float | None = None, y: float | None = None, label: str = "") -> None:
    """A value that the SI states, drawn on top of ours."""
    if x is not None:
        axes.axvline(x, color=RED, linestyle=":", linewidth=1.3, label=label)
    if y is not None:
        axes.axhline(y, color=RED, linestyle=":", linewidth=1.3, label=label)


def draw_branches(axes: Axes, branches: pd.DataFrame, points: pd.DataFrame, x: str, y: str) -> None:
    """Stable states solid black, unstable dashed grey, folds as squares, Hopf points as circles."""
    axes.plot([], [], "k-", label="stable")
    axes.plot([], [], "--", color=GREY, label="unstable")
    for _, branch in branches.groupby("branch"):
        line, stable = branch[[x, y]].to_numpy(), branch["stable"].to_numpy(bool)
        edges = [0, *(np.flatnonzero(np.diff(stable)) + 1), len(branch)]
        for first, last in itertools.pairwise(edges):
            style, colour = ("-", "k") if stable[first] else ("--", GREY)
            axes.plot(*line[first : last + 1].T, style, color=colour)
    for kind, marker, colour, label in (("fold", "s", ORANGE, "fold"), ("hopf", "o", BLUE, "Hopf")):
        if len(chosen := points[points["kind"] == kind]):
            axes.plot(chosen[x], chosen[y], marker, color=colour, label=label, zorder=3)
