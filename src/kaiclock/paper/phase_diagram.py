"""SI 3.5: the regimes of the full model in the plane of KaiA and KaiB."""

import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.path import Path

from kaiclock.continuation.bifurcations import bifurcation
from kaiclock.continuation.boundaries import boundaries
from kaiclock.model.model import Model
from kaiclock.paper.claims import CALIBRATION, Claim, at_least, at_most, exactly, near
from kaiclock.paper.figure import Findings, PaperFigure, Sources, Tables, cases
from kaiclock.plotting import scan as plots
from kaiclock.plotting import style
from kaiclock.rhythms.settling import Outcome, settle
from kaiclock.sharing.scenarios import in_units_of_kaic

KAIA, KAIB = "A_T/C_T", "B_T/C_T"
_LAST_DIGIT = "The SI rounds its thresholds, so each may be off by one unit of its last digit."
_STATED = (0.05, 0.6, 1.2)
_MOST_KAIB = 20

BISTABILITY_BEGINS = Claim(
    "bistability-begins",
    "Bistability begins at B_T/C_T of 0.05.",
    near(0.05, 0.01),
    CALIBRATION,
    threshold=_LAST_DIGIT,
)
CYCLE_BEGINS = Claim(
    "cycle-begins",
    "The limit cycle begins at B_T/C_T of 0.6.",
    near(0.6, 0.1),
    CALIBRATION,
    threshold=_LAST_DIGIT,
)
FOLDS_END = Claim(
    "folds-end",
    "The region with three fixed points ends at B_T/C_T of 1.2.",
    near(1.2, 0.1),
    cause="Not known. It was not used to choose the three reconciled constants, and no other "
    "powers of ten that pass calibration meet it (see reconciliation). The authors' values may "
    "differ from ours by more than powers of ten.",
    threshold=_LAST_DIGIT,
)
_LEVEL_ZERO = (
    "Abundant KaiB binds unphosphorylated inactive KaiC too (the table's factor of 0.01) and keeps "
    "it from turning active. The claims that set that factor to zero show this."
)


def curves_of(model: Model, most_kaib: float, cuts: tuple[float, ...]) -> pd.DataFrame:
    total = model.value("C_T")
    ranges = {"A_T": (0.05 * total, 2 * total), "B_T": (0.005 * total, most_kaib * total)}
    table = boundaries(model, ranges, [cut * total for cut in cuts])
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
    points = bifurcation(in_units_of_kaic(model, B_T=kaib), "A_T", 0.05 * total, 2 * total).points
    hopf = points["A_T"][points["kind"] == "hopf"]
    return float(np.ptp(hopf)) / total if len(hopf) else 0.0


def _area(outline: pd.DataFrame) -> float:
    x, y = outline[KAIA].to_numpy(), outline[KAIB].clip(upper=3).to_numpy()
    return float(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2)


def _compute(sources: Sources) -> Findings:
    model = sources["full"]
    curves = curves_of(model, _MOST_KAIB, (0.5, 3))
    outlines = cases(curves, "kind")
    inside = Path(outlines["hopf"][[KAIA, KAIB]].to_numpy())
    rows = []
    for b in np.geomspace(0.6, 18, 14):
        for a in np.linspace(0.4, 1.2, 17):
            outcome = (
                settle(in_units_of_kaic(model, A_T=a, B_T=b))
                if inside.contains_point((a, b))
                else Outcome("steady")
            )
            swing = outcome.high - outcome.low if outcome.regime == "oscillating" else math.nan
            rows.append((a, b, outcome.period, swing))
    unbound = model.with_values(w_Bf0=0)
    widths = {b: _window(model, b) for b in (3, 5, 10, 30)}

    def concentrated(base: Model, factor: float) -> str:
        return settle(
            base.with_values({n: factor * base.value(n) for n in ("A_T", "B_T", "C_T")})
        ).regime

    return Findings(
        {"": curves, "rhythm": pd.DataFrame(rows, columns=[KAIA, KAIB, "period", "swing"])},
        {
            **thresholds(curves),
            "bistable-region-is-small": _area(outlines["fold"]) / _area(outlines["hopf"]),
            "window-narrows-slightly": widths[5] / widths[3],
            "window-stays-open": [widths[10] / widths[3], widths[30] / widths[3]],
            "window-without-level-zero": [
                _window(unbound, b) / _window(unbound, 3) for b in (10, 30)
            ],
            "ratios-matter-most": ", ".join(concentrated(model, f) for f in (0.2, 5)),
            "ratios-without-level-zero": ", ".join(concentrated(unbound, f) for f in (0.2, 5)),
        },
        [
            "Width of the oscillating window in A_T/C_T: "
            + ", ".join(f"{w:.2f} at B_T/C_T = {b}" for b, w in widths.items())
            + "."
        ],
    )


def _draw_regions(axes: Axes, curves: pd.DataFrame) -> None:
    looks = {
        "hopf": ("--", style.GREY, style.SKY, "limit cycle"),
        "fold": ("-", "k", style.ORANGE, "three fixed points"),
    }
    for kind, rows in cases(curves, "kind").items():
        line, colour, shade, label = looks[kind]
        axes.fill(rows[KAIA], rows[KAIB], color=shade, alpha=0.4, linewidth=0, label=label)
        for _, curve in rows.groupby("curve"):
            axes.plot(curve[KAIA], curve[KAIB], line, color=colour)
    for threshold in _STATED:
        style.stated(
            axes, y=threshold, label="the SI's thresholds" if threshold == _STATED[0] else ""
        )


def _draw(figure: Figure, tables: Tables) -> None:
    close, wide, periods, swings = grid = style.panels(figure, 2, 2)
    for axes in (close, wide):
        _draw_regions(axes, tables[""])
    close.set(xlim=(0.2, 1.3), ylim=(0, 3), title="Regimes")
    wide.set(
        xlim=(0.2, 1.3), yscale="log", ylim=(0.03, _MOST_KAIB), title="The same, over a wider range"
    )
    figure.legend(*close.get_legend_handles_labels(), loc="outside upper center", ncols=3)
    for axes, column, label in (
        (periods, "period", "period (h)"),
        (swings, "swing", "p, peak to trough"),
    ):
        plots.heat_map(axes, tables["rhythm"].rename(columns={column: "shown"}), KAIA, KAIB, label)
        hopf = tables[""].query("kind == 'hopf'")
        axes.plot(hopf[KAIA], hopf[KAIB], "--", color=style.GREY)
    for axes in grid:
        axes.set(xlabel="A_T / C_T", ylabel="B_T / C_T")


FIGURES = [
    PaperFigure(
        "phase-diagram",
        15,
        "3.5",
        "Phase diagram",
        "Folds (solid) and Hopf points (dashed), traced as curves. Below: the rhythm reached from "
        "the usual start, simulated inside the dashed curve.",
        ("full",),
        (
            BISTABILITY_BEGINS,
            CYCLE_BEGINS,
            FOLDS_END,
            Claim(
                "bistable-region-is-small",
                "The region with three fixed points is much smaller than that with a rhythm (ratio "
                "of areas up to B_T/C_T of 3).",
                at_most(0.25),
                threshold="The SI says “much smaller”; we ask for half the extent in each of two "
                "directions.",
            ),
            Claim(
                "window-narrows-slightly",
                "The window of KaiA narrows slightly as KaiB grows (width at B_T/C_T of 5 over "
                "that at 3).",
                near(0.9, 0.1),
                threshold="The SI says “slightly”; the window must narrow, by at most a fifth.",
            ),
            Claim(
                "window-stays-open",
                "The window of KaiA stays open, with no sign of an upper limit on KaiB (widths at "
                "10 and 30 over that at 3).",
                at_least(0.5),
                cause=_LEVEL_ZERO,
                threshold="The SI says “slightly”; a window that loses over half its width is "
                "closing.",
            ),
            Claim(
                "window-without-level-zero",
                "The window stays open if KaiB cannot bind level 0 (the same ratios).",
                at_least(0.5),
                ours=True,
                threshold="Half the width, as in the claim before.",
            ),
            Claim(
                "ratios-matter-most",
                "Ratios matter more than absolute concentrations (all three proteins at a fifth, "
                "and at five times).",
                exactly("oscillating, oscillating"),
                cause=_LEVEL_ZERO,
            ),
            Claim(
                "ratios-without-level-zero",
                "Ratios matter more than absolute concentrations if KaiB cannot bind level 0.",
                exactly("oscillating, oscillating"),
                ours=True,
            ),
        ),
        _compute,
        _draw,
        (9, 7.4),
        seconds=22,
        tables=("rhythm",),
        alt="The plane of KaiA and KaiB. A thin wedge with three fixed points "
        "overlaps the lower edge of a large region with a limit cycle. Maps show "
        "the period falling with KaiA, and the amplitude peaking mid-way.",
    )
]
