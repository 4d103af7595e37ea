"""SI 3.5: the regimes of the full model in the plane of KaiA and KaiB."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kaiclock.continuation.bifurcations import bifurcation
from kaiclock.continuation.boundaries import boundaries
from kaiclock.model.model import Model
from kaiclock.paper import rhythm_map
from kaiclock.paper.claims import CALIBRATION, Claim, at_least, at_most, exactly, near
from kaiclock.paper.descriptions import KAIA, KAIA_AXIS, KAIB, KAIB_AXIS, SWING_AXIS
from kaiclock.paper.figure import Findings, PaperFigure, Sources, Tables, cases
from kaiclock.plotting import style
from kaiclock.rhythms.settling import settle
from kaiclock.sharing.scenarios import in_units_of_kaic

_LAST_DIGIT = "The SI rounds its thresholds, so each may be off by one unit of its last digit."
_STATED = (0.05, 0.6, 1.2)
_MOST_KAIB = 20
_KAIB_TICKS = (0.5, 1, 2, 5, 10, 20)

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
    x, y = outline[KAIA].to_numpy(), outline[KAIB].clip(upper=3).to_numpy()
    return float(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2)


def _compute(sources: Sources) -> Findings:
    model = sources["full"]
    curves = curves_of(model, _MOST_KAIB, (0.5, 3), "hopf", "fold")
    outlines = cases(curves, "kind")
    region = rhythm_map.HopfRegion(outlines["hopf"])
    unreached = rhythm_map.unreached(model, region, outlines["fold"][KAIB].max())
    probed = unreached["from_lower_state"][unreached["start"] < unreached["end"]]
    unbound = model.with_values(w_Bf0=0)
    widths = {b: _window(model, b) for b in (3, 5, 10, 30)}

    def concentrated(base: Model, factor: float) -> str:
        return settle(
            base.with_values({n: factor * base.value(n) for n in ("A_T", "B_T", "C_T")})
        ).regime

    return Findings(
        {"": curves, "rhythm": rhythm_map.rhythms(model, region), "unreached": unreached},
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
            + ".",
            f"At {len(probed)} points of the hatched patch we also started next to the lower "
            f"steady state, and reached the cycle at {(probed == 'oscillating').sum()}.",
        ],
    )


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


def _draw(figure: Figure, tables: Tables) -> None:
    exists, reached, periods, swings = grid = style.panels(figure, 2, 2)
    hopf, patch = tables[""].query("kind == 'hopf'"), tables["unreached"]
    _draw_existing(exists, tables[""])
    reached.fill(hopf[KAIA], hopf[KAIB], color=style.GREEN, alpha=0.35, lw=0, label="the rhythm")
    for axes, column, label in ((periods, "period", "period (h)"), (swings, "swing", SWING_AXIS)):
        mesh = rhythm_map.interpolated(rhythm_map.HopfRegion(hopf), tables["rhythm"], column)
        shades = axes.contourf(*mesh, 14, cmap="viridis")
        figure.colorbar(shades, label=label, location="bottom", aspect=30, pad=0.02)
        axes.set(yscale="log", ylim=(0.5, _MOST_KAIB))
        axes.set_yticks(_KAIB_TICKS, [f"{tick:g}" for tick in _KAIB_TICKS])
        axes.minorticks_off()
    for axes in (reached, periods, swings):
        axes.fill_betweenx(
            patch[KAIB], patch["start"], patch["end"], facecolor="white", edgecolor="0.3",
            hatch="\\" * 6, linewidth=0.6, label="rest, though a cycle exists",
        )  # fmt: skip
    titles = ("A  What exists", "B  What the usual start reaches", "C  Its period", "D  Its swing")
    for axes, title in zip(grid, titles, strict=True):
        for _, curve in hopf.groupby("curve"):
            axes.plot(curve[KAIA], curve[KAIB], "--", color=style.GREY, linewidth=1.2)
        axes.set(xlabel=KAIA_AXIS, ylabel=KAIB_AXIS, xlim=(0.25, 1.3), title=title)
    for axes in (exists, reached):
        axes.set_ylim(0, 2.5)
        axes.legend(loc="lower right", bbox_to_anchor=(1.02, 0.02), labelspacing=0.25)


FIGURES = [
    PaperFigure(
        "phase-diagram",
        15,
        "3.5",
        "Phase diagram",
        "A: what the equations allow, with folds (solid) and Hopf points (dashed) traced as "
        "curves. B: what a run reaches from the usual start, with all KaiC unphosphorylated. In "
        "the hatched patch a cycle exists, but that run comes to rest in the upper steady state. "
        "C, D: the rhythm that it reaches, interpolated between runs. Runs are made inside the "
        "Hopf curve only.",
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
        (9, 8),
        seconds=12,
        tables=("rhythm", "unreached"),
        alt="The plane of KaiA and KaiB. A thin wedge with three fixed points "
        "overlaps the lower edge of a large region with a limit cycle; in part of the "
        "overlap the usual start does not reach the cycle. Maps show "
        "the period falling with KaiA, and the amplitude peaking mid-way.",
    )
]
