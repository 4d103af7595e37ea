"""SI 1.2: bound nucleotides as the reaction coordinate of a flip."""

import math

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.interpolate import CubicSpline

from kaiclock.paper import thermodynamics
from kaiclock.paper.claims import CALIBRATION, EXACT, at_least, at_most, exactly, identity, near
from kaiclock.paper.figure import Findings, ReportFigure, Tables, Values
from kaiclock.paper.runner import Runner
from kaiclock.paper.thermodynamics import (
    ACTIVE,
    ENERGY,
    ILLUSTRATIVE,
    INACTIVE,
    LEVEL,
    LEVELS,
    barriers,
)
from kaiclock.plotting import style

_BOUND = "bound nucleotides n"
_BOUND_COLUMN = ("number of nucleotides bound to the hexamer", "")


def _edges(p: int) -> tuple[CubicSpline, CubicSpline]:
    """The free energy of the active and of the inactive state, made smooth in n."""
    active, inactive = ([state.free_energy(p, n) for n in LEVELS] for state in (ACTIVE, INACTIVE))
    return CubicSpline(LEVELS, active), CubicSpline(LEVELS, inactive)


def _crossing(p: int) -> float:
    gap = [ACTIVE.free_energy(p, n) - INACTIVE.free_energy(p, n) for n in LEVELS]
    return float(np.interp(0, gap[::-1], LEVELS[::-1]))


def _surface(_: Runner) -> Findings:
    active, inactive = _edges(3)
    n, c = (axis.ravel() for axis in np.meshgrid(np.linspace(0, 6, 61), np.linspace(0, 1, 41)))
    energy = c * active(n) + (1 - c) * inactive(n) - inactive(0)
    at = _crossing(3)
    share = float(inactive(at, 1) / (inactive(at, 1) - active(at, 1)))
    mixed = active(at, 1) - inactive(at, 1)
    hessian = [[share * active(at, 2) + (1 - share) * inactive(at, 2), mixed], [mixed, 0]]
    is_saddle = 0 < share < 1 and np.linalg.det(np.array(hessian, float)) < 0
    heights = (active(at) - active(6), inactive(at) - inactive(0))
    misses = abs(np.array(heights) - barriers(ACTIVE, INACTIVE, 3))
    values: Values = {
        "states-full-and-empty": [6 - ACTIVE.occupancy(3), INACTIVE.occupancy(3)],
        "saddle-at-three": at if is_saddle else "no saddle",
        "barrier-is-three-nucleotides": float(misses.max()),
    }
    surface = pd.DataFrame({"n": n, "c": c, "free_energy": energy})
    return Findings({"": surface, "saddle": pd.DataFrame({"n": [at], "c": [share]})}, values)


def _draw_surface(figure: Figure, tables: Tables) -> None:
    axes = figure.subplots()
    grid = tables[""].pivot(index="c", columns="n", values="free_energy")
    shades = axes.contourf(grid.columns, grid.index, grid, 16, cmap="viridis")
    axes.contour(shades, colors="white", linewidths=0.3)
    figure.colorbar(shades, label=ENERGY)
    for n, c, well, side in (
        (0.12, 0.04, "inactive, empty", "left"),
        (5.88, 0.96, "active, full", "right"),
    ):
        axes.text(n, c, well, color="white", ha=side, va="center")
    axes.plot(*tables["saddle"].iloc[0], "X", color=style.RED, markersize=12, markeredgecolor="w")
    axes.set_title("Level 3; the cross is the saddle")
    axes.set(xlabel=_BOUND, ylabel="conformation c (0 inactive, 1 active)")


def _nucleotides(_: Runner) -> Findings:
    rows = [
        (p, n, ACTIVE.free_energy(p, n), INACTIVE.free_energy(p, n))
        for p in (0, 3, 6)
        for n in LEVELS
    ]
    heights = np.array([barriers(ACTIVE, INACTIVE, p) for p in LEVELS])
    bare = heights + np.log([[math.comb(6, p)] for p in LEVELS])
    trends = [
        "falls" if (d < 0).all() else "rises" if (d > 0).all() else "turns"
        for d in np.diff(heights.T)
    ]
    values: Values = {
        "crossing-at-p": max(abs(_crossing(p) - p) for p in LEVELS),
        "barriers-linear": float(abs(np.diff(bare, 2, axis=0)).max()),
        "barriers-nearly-linear": [float(np.corrcoef(LEVELS, h)[0, 1] ** 2) for h in heights.T],
        "flips-at-the-ends": f"to inactive {trends[0]}, to active {trends[1]}",
    }
    states = pd.DataFrame(rows, columns=["p", "n", "active", "inactive"])
    flips = pd.DataFrame({"p": LEVELS, "to_inactive": heights[:, 0], "to_active": heights[:, 1]})
    return Findings({"": states, "barriers": flips}, values)


def _draw_nucleotides(figure: Figure, tables: Tables) -> None:
    *levels, last = style.panels(figure, 2, 2)
    for axes, (p, rows) in zip(levels, tables[""].groupby("p"), strict=True):
        for state in ("active", "inactive"):
            axes.plot(rows["n"], rows[state], "o-", label=state)
        style.stated(axes, x=rows["p"].iloc[0], label="the SI's crossing")
        axes.set(xlabel=_BOUND, ylabel=ENERGY, title=f"Level {p}")
    levels[0].legend(loc="center right")
    for column, heights in tables["barriers"].set_index("p").items():
        last.plot(heights, "o-", label=str(column).replace("_", " "))
    last.set(xlabel=LEVEL, ylabel="barrier (kT)", title="Barriers to flipping")
    last.legend(loc="upper center")


BARRIER_SURFACE = ReportFigure(
    "barrier-surface",
    "The barrier between the conformations",
    "The free energy of a half-phosphorylated hexamer, interpolated between its two "
    "conformations. The wells are the empty inactive state and the full active one." + ILLUSTRATIVE,
    _surface,
    _draw_surface,
    models=(),
    place=3,
    section="1.2",
    size=(6.5, 4.2),
    claims=(
        identity(
            "states-full-and-empty",
            "The active state holds about six nucleotides and the inactive about none (distance "
            "from each).",
            at_most(0.5),
            CALIBRATION,
            threshold="The SI says “about”, so the mean must round to its number.",
        ),
        identity(
            "saddle-at-three",
            "At level 3 the surface has a saddle, at three bound nucleotides.",
            near(3, 0.01),
            threshold=EXACT,
        ),
        identity(
            "barrier-is-three-nucleotides",
            "The saddle lies above each well by the cost of adding or removing three nucleotides "
            "(error).",
            at_most(1e-6, "kT"),
            threshold=EXACT,
        ),
    ),
    tables={"": "the surface, on a grid", "saddle": "the saddle point"},
    columns={
        "n": _BOUND_COLUMN,
        "c": ("conformation, from 0 (inactive) to 1 (active)", ""),
        "free_energy": ("free energy above that of the empty inactive state", "kT"),
    },
    alt="A map of free energy with two wells in opposite corners, and a saddle between them at "
    "three bound nucleotides.",
)

NUCLEOTIDE_FREE_ENERGY = ReportFigure(
    "nucleotide-free-energy",
    "Free energy against bound nucleotides",
    "The two conformations are equally stable where their curves cross. The crossing moves "
    "with phosphorylation, and the barriers with it." + ILLUSTRATIVE,
    _nucleotides,
    _draw_nucleotides,
    models=(),
    place=4,
    section="1.2",
    size=(9, 6),
    claims=(
        identity(
            "crossing-at-p",
            "The conformations are equally stable when as many nucleotides as phosphates are bound "
            "(largest miss).",
            at_most(1e-6),
            CALIBRATION,
            threshold=EXACT,
        ),
        identity(
            "barriers-linear",
            "Without the entropy of arrangement, the barriers are linear in the level (largest "
            "curvature).",
            at_most(1e-9, "kT"),
            threshold=EXACT,
        ),
        identity(
            "barriers-nearly-linear",
            "With the entropy of arrangement the barriers stay close to linear in the level, so "
            "the flip rates are near exponential (R² of a line).",
            at_least(0.95),
            threshold="The SI neglects the entropy. A line may leave 5% of the variance "
            "unexplained.",
        ),
        identity(
            "flips-at-the-ends",
            "As the level rises, one barrier falls and the other rises, so flips happen at the "
            "ends.",
            exactly("to inactive falls, to active rises"),
        ),
    ),
    tables={"": "the free energy of each conformation", "barriers": "the barriers to flipping"},
    columns={
        "p": thermodynamics.LEVEL_COLUMN,
        "n": _BOUND_COLUMN,
        "active": ("free energy of the active conformation", "kT"),
        "inactive": ("free energy of the inactive conformation", "kT"),
        "to_inactive": ("barrier from the active to the inactive conformation", "kT"),
        "to_active": ("barrier from the inactive to the active conformation", "kT"),
    },
    alt="Three panels in which the curves of the two conformations cross at 0, 3 and 6 "
    "nucleotides, and a fourth in which one barrier falls as the other rises.",
)
