"""SI 3.5: the regimes of the full model in the plane of KaiA and KaiB."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kaiclock.continuation.bifurcations import bifurcation
from kaiclock.continuation.boundaries import boundaries
from kaiclock.model.model import Model
from kaiclock.oscillations.settling import Outcome
from kaiclock.paper import rhythm_map
from kaiclock.paper.claims import Claim, at_least, at_most, calibration, exactly, near, our_claim
from kaiclock.paper.descriptions import (
    KAIA,
    KAIA_AXIS,
    KAIB,
    KAIB_AXIS,
    NO_HOPF_POINT,
    RANGE_AXIS,
    range_of,
    regime_of,
)
from kaiclock.paper.figure import Findings, ReportFigure, Tables, Values, cases
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.sharing.scenarios import in_units_of_kaic
from kaiclock.simulation.solvers import NEWTON

_LAST_DIGIT = "The SI rounds its thresholds, so each may be off by one unit of its last digit."
_STATED = (0.05, 0.6, 1.2)
_MOST_KAIB = 20
_STILL_OPEN = 0.5
_KAIB_TICKS = (0.5, 1, 2, 5, 10, 20)
_WINDOWS = (3, 5, 10, 20, 30)  # B_T/C_T
_FACTORS = (0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 2.5, 3, 4, 5)
_AS_GIVEN, _UNBOUND = "the SI's model", "KaiB cannot bind level 0"

BISTABILITY_BEGINS = calibration(
    "bistability-begins",
    "Bistability begins at B_T/C_T of 0.05.",
    near(0.05, 0.01),
    threshold=_LAST_DIGIT,
    if_missing="no fold",
)
CYCLE_BEGINS = calibration(
    "cycle-begins",
    "The limit cycle begins at B_T/C_T of 0.6.",
    near(0.6, 0.1),
    threshold=_LAST_DIGIT,
)
FOLDS_END = Claim(
    "folds-end",
    "The region with three fixed points ends at B_T/C_T of 1.2.",
    near(1.2, 0.1),
    panel="panel A",
    cause="Not known. It was not used to choose the three reconciled constants, and no other "
    "powers of ten that pass calibration meet it. The authors' values may "
    "differ from ours by more than powers of ten.",
    threshold=_LAST_DIGIT,
    see=("reconciliation",),
    if_missing="no fold",
)
_LEVEL_ZERO = (
    "Abundant KaiB binds unphosphorylated inactive KaiC too (the table's factor of 0.01) and keeps "
    "it from turning active. With that factor at zero, the claim holds."
)


def curves_of(model: Model, most_kaib: float, cuts: tuple[float, ...], *kinds: str) -> pd.DataFrame:
    total = model.value("C_T")
    ranges = {"A_T": (0.05 * total, 2 * total), "B_T": (0.005 * total, most_kaib * total)}
    table = boundaries(model, ranges, [cut * total for cut in cuts], kinds=kinds, search=False)
    return table[["curve", "kind"]].assign(
        **{KAIA: table["A_T"] / total, KAIB: table["B_T"] / total}
    )


def thresholds(curves: pd.DataFrame) -> dict[str, float]:
    folds, hopf = (curves[KAIB][curves["kind"] == kind] for kind in ("fold", "hopf"))
    return {
        BISTABILITY_BEGINS.id: folds.min(),
        CYCLE_BEGINS.id: hopf.min(),
        FOLDS_END.id: folds.max(),
    }


def _window(model: Model, kaib: float) -> float:
    """The width in A_T/C_T between the outermost Hopf points."""
    total = model.value("C_T")
    cut = in_units_of_kaic(model, B_T=kaib)
    points = bifurcation(cut, "A_T", 0.05 * total, 2 * total, search=False).points
    hopf = points["A_T"][points["kind"] == "hopf"]
    return float(np.ptp(hopf)) / total if len(hopf) else 0.0


def _area(outline: pd.DataFrame) -> float:
    """By the shoelace formula, up to B_T/C_T of 3."""
    x, y = outline[KAIA].to_numpy(), outline[KAIB].clip(upper=3).to_numpy()
    return float(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2)


def _windows(variants: dict[str, Model]) -> pd.DataFrame:
    """The width of the window at each amount of KaiB, and that over the width at the first."""
    rows = []
    for case, model in variants.items():
        widths = [_window(model, kaib) for kaib in _WINDOWS]
        for kaib, width in zip(_WINDOWS, widths, strict=True):
            rows.append((case, kaib, width, width / (widths[0] or math.nan)))
    return pd.DataFrame(rows, columns=["case", KAIB, "width", "relative_width"])


def _concentrated(runner: Runner, model: Model) -> list[Outcome]:
    """The run at each factor on all three proteins. The first and the last decide the claims."""
    totals = {name: model.value(name) for name in ("A_T", "B_T", "C_T")}
    first, *others, last = (
        model.with_values({name: factor * total for name, total in totals.items()})
        for factor in _FACTORS
    )
    return [runner.settle(first), *map(runner.survey, others), runner.settle(last)]


def _compute(runner: Runner) -> Findings:
    model = runner["full"]
    curves = curves_of(model, _MOST_KAIB, (0.5, 3), "hopf", "fold")
    hopf, folds = (curves[curves["kind"] == kind] for kind in ("hopf", "fold"))
    variants = {_AS_GIVEN: model, _UNBOUND: model.with_values(w_Bf0=0)}
    windows = _windows(variants)
    widths = windows.pivot(index=KAIB, columns="case", values="relative_width")
    scaled = {case: _concentrated(runner, variant) for case, variant in variants.items()}
    values: Values = {
        **thresholds(curves),
        "bistable-region-is-small": _area(folds) / (_area(hopf) or math.nan),
        "window-narrows-slightly": widths[_AS_GIVEN][5],
        "window-stays-open": list(widths[_AS_GIVEN][[10, 30]]),
        "window-without-level-zero": list(widths[_UNBOUND][[10, 30]]),
        "ratios-matter-most": regime_of(scaled[_AS_GIVEN][0], scaled[_AS_GIVEN][-1]),
        "ratios-without-level-zero": regime_of(scaled[_UNBOUND][0], scaled[_UNBOUND][-1]),
    }
    if hopf.empty:
        return Findings({}, values, [NO_HOPF_POINT], NEWTON)

    region = rhythm_map.HopfRegion(hopf)
    unreached = rhythm_map.unreached(runner, model, region, folds[KAIB].max())
    probed = unreached["from_lower_state"][unreached["start"] < unreached["end"]]
    rows = [
        (case, factor, outcome.regime, outcome.period, range_of(outcome))
        for case, outcomes in scaled.items()
        for factor, outcome in zip(_FACTORS, outcomes, strict=True)
    ]
    tables = {
        "": curves,
        "rhythm": rhythm_map.rhythms(runner, model, region),
        "unreached": unreached,
        "window": windows,
        "scaled": pd.DataFrame(rows, columns=["case", "factor", "regime", "period", "swing"]),
    }
    listed = ", ".join(
        f"{width:.2f} at B_T/C_T = {kaib:g}"
        for kaib, width in cases(windows)[_AS_GIVEN][[KAIB, "width"]].to_numpy()
    )
    remarks = [
        f"Width of the oscillating window in A_T/C_T: {listed}.",
        f"At {len(probed)} points of the hatched patch we also started next to the lower "
        f"steady state, and reached the cycle at {(probed == 'oscillating').sum()}.",
    ]
    return Findings(tables, values, remarks, NEWTON)


def _draw_existing(axes: Axes, curves: pd.DataFrame) -> None:
    looks = {
        "hopf": (style.SKY, "a limit cycle exists"),
        "fold": (style.ORANGE, "three fixed points"),
    }
    for kind, (shade, label) in looks.items():
        rows = curves[curves["kind"] == kind]
        axes.fill(rows[KAIA], rows[KAIB], color=shade, alpha=0.4, linewidth=0, label=label)
    for _, curve in curves.query("kind == 'fold'").groupby("curve"):
        axes.plot(curve[KAIA], curve[KAIB], "k", linewidth=1.2)
    for threshold in _STATED:
        label = "the SI's thresholds" if threshold == _STATED[0] else ""
        style.stated(axes, y=threshold, label=label)


def _draw_variants(axes: Axes, table: pd.DataFrame, x: str, y: str, ticks: Sequence[float]) -> None:
    for (case, rows), line in zip(cases(table).items(), ("o-", "s--"), strict=True):
        axes.semilogx(rows[x], rows[y], line, markersize=4, label=case)
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.minorticks_off()


def _draw(figure: Figure, tables: Tables) -> None:
    *maps, window, scaled = figure.subplots(3, 2, height_ratios=(4, 4, 3)).flat
    _draw_maps(figure, maps, tables)
    _draw_variants(window, tables["window"], KAIB, "relative_width", _WINDOWS)
    style.stated(window, y=_STILL_OPEN, label="half: the window is closing")
    window.set(xlabel=KAIB_AXIS, ylabel="width, over that at 3", ylim=(0, 1.1))
    window.set_title("E  The window of KaiA")
    _draw_variants(scaled, tables["scaled"], "factor", "swing", (0.2, 0.5, 1, 2, 5))
    scaled.set(xlabel="factor on all three proteins", ylabel="range of p (0: no rhythm)")
    scaled.set_title("F  The same ratios, diluted or concentrated")
    for axes in (window, scaled):
        axes.legend(loc="lower left")


def _draw_maps(figure: Figure, grid: list[Axes], tables: Tables) -> None:
    exists, reached, periods, ranges = grid
    hopf, patch = tables[""].query("kind == 'hopf'"), tables["unreached"]
    _draw_existing(exists, tables[""])
    reached.fill(hopf[KAIA], hopf[KAIB], color=style.GREEN, alpha=0.35, lw=0, label="the rhythm")
    for axes, column, label in ((periods, "period", "period (h)"), (ranges, "swing", RANGE_AXIS)):
        mesh = rhythm_map.interpolated(rhythm_map.HopfRegion(hopf), tables["rhythm"], column)
        shades = axes.contourf(*mesh, 14, cmap="viridis")
        figure.colorbar(shades, label=label, location="bottom", aspect=30, pad=0.02)
        axes.set(yscale="log", ylim=(0.5, _MOST_KAIB))
        axes.set_yticks(_KAIB_TICKS, [f"{tick:g}" for tick in _KAIB_TICKS])
        axes.minorticks_off()
    for axes in (reached, periods, ranges):
        axes.fill_betweenx(
            patch[KAIB],
            patch["start"],
            patch["end"],
            facecolor="white",
            edgecolor="0.3",
            hatch="\\" * 6,
            linewidth=0.6,
            label="steady, though a cycle exists",
        )
    titles = ("A  What exists", "B  What the usual start reaches", "C  Its period", "D  Its range")
    for axes, title in zip(grid, titles, strict=True):
        for _, curve in hopf.groupby("curve"):
            axes.plot(curve[KAIA], curve[KAIB], "--", color=style.GREY, linewidth=1.2)
        axes.set(xlabel=KAIA_AXIS, ylabel=KAIB_AXIS, xlim=(0.25, 1.3), title=title)
    for axes in (exists, reached):
        axes.set_ylim(0, 2.5)
        axes.legend(loc="lower right", bbox_to_anchor=(1.02, 0.02), labelspacing=0.25)


FIGURE = ReportFigure(
    "phase-diagram",
    "Phase diagram",
    "A: what the equations allow, with folds (solid) and Hopf points (dashed) traced as curves. B: "
    "what a run reaches from the usual start, with all KaiC unphosphorylated. In the hatched patch "
    "a cycle exists, but that run ends in the upper steady state. C, D: the rhythm that it "
    "reaches, interpolated between runs. Runs are made inside the Hopf curve only. E: the SI sees "
    "no upper limit on KaiB, but the window of KaiA closes. F: the SI says that ratios matter "
    "most, but the rhythm ends if all proteins are concentrated.",
    _compute,
    _draw,
    models=("full",),
    place=15,
    section="3.5",
    size=(9, 10.6),
    claims=(
        BISTABILITY_BEGINS,
        CYCLE_BEGINS,
        FOLDS_END,
        Claim(
            "bistable-region-is-small",
            "The region with three fixed points is much smaller than that with a rhythm (ratio of "
            "areas up to B_T/C_T of 3).",
            at_most(0.25),
            threshold="The SI says “much smaller”; we ask for half the extent in each of two "
            "directions.",
        ),
        Claim(
            "window-narrows-slightly",
            "The window of KaiA narrows slightly as KaiB grows (width at B_T/C_T of 5 over that at "
            "3).",
            near(0.9, 0.1),
            threshold="The SI says “slightly”; the window must narrow, by at most a fifth.",
        ),
        Claim(
            "window-stays-open",
            "The window of KaiA stays open, with no sign of an upper limit on KaiB (widths at 10 "
            "and 30 over that at 3).",
            at_least(_STILL_OPEN),
            panel="panel E",
            cause=_LEVEL_ZERO,
            threshold="The SI says “slightly”; a window that loses over half its width is closing.",
            see=("window-without-level-zero",),
        ),
        our_claim(
            "window-without-level-zero",
            "The window stays open if KaiB cannot bind level 0 (the same ratios).",
            at_least(_STILL_OPEN),
            threshold="Half the width, as in the claim before.",
        ),
        Claim(
            "ratios-matter-most",
            "Ratios matter more than absolute concentrations (all three proteins at a fifth, and "
            "at five times).",
            exactly("oscillating, oscillating"),
            panel="panel F",
            cause=_LEVEL_ZERO,
            see=("ratios-without-level-zero",),
        ),
        our_claim(
            "ratios-without-level-zero",
            "Ratios matter more than absolute concentrations if KaiB cannot bind level 0.",
            exactly("oscillating, oscillating"),
        ),
    ),
    seconds=16,
    tables={
        "": "the curves of folds and Hopf points",
        "rhythm": "the runs behind panels C and D",
        "unreached": "the hatched patch, a row for each amount of KaiB",
        "window": "panel E",
        "scaled": "panel F",
    },
    columns={
        "turn": ("place in the mesh of runs, from the left side (0) to the right (1)", ""),
        "height": ("place in the mesh of runs, from the tip (0) to the top (1)", ""),
        "start": ("A_T/C_T from which the usual start ends in a steady state", ""),
        "end": ("A_T/C_T of the Hopf point at which the patch ends", ""),
        "from_lower_state": ("where a run ends that starts next to the lower state", ""),
        "width": ("distance in A_T/C_T between the two Hopf points", ""),
        "relative_width": ("that width, over the width at B_T/C_T = 3", ""),
        "factor": ("factor on all three proteins", ""),
    },
    alt="The plane of KaiA and KaiB. A thin wedge with three fixed points overlaps the lower edge "
    "of a large region with a limit cycle; in part of the overlap the usual start does not reach "
    "the cycle. Maps show the period falling with KaiA, and the amplitude peaking mid-way. Two "
    "plots show the rhythm ending with much KaiB, and with concentrated proteins.",
)
