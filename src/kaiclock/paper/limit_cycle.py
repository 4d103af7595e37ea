"""SI 3.5: the limit cycle, followed all the way from one Hopf point to the other."""

import numpy as np
from matplotlib.figure import Figure

from kaiclock.continuation.bifurcations import bifurcation
from kaiclock.continuation.orbits import cycles_of
from kaiclock.paper.claims import IDENTITY, Claim, at_most, between, near
from kaiclock.paper.descriptions import KAIA_AXIS
from kaiclock.paper.figure import Findings, PaperFigure, Sources, Tables
from kaiclock.plotting import style
from kaiclock.plotting.cycles import smooth
from kaiclock.rhythms.settling import settle
from kaiclock.sharing.scenarios import in_units_of_kaic

_BESIDE = 0.005  # of the distance between the Hopf points
_BELOW_ONE = (
    "Stable means below 1; the margin is for the error of the multipliers. At a Hopf point the "
    f"multiplier is 1, so cycles within {_BESIDE:.1%} of the range from one are not counted."
)
_KAIA = "A_T/C_T"
_C4 = "active KaiC at level 4, C4 (µM)"


def _compute(sources: Sources) -> Findings:
    model = in_units_of_kaic(sources["full"], B_T=3)
    total = model.value("C_T")
    diagram = bifurcation(model, "A_T", 0.3 * total, 1.3 * total, observe="C4", search=False)
    assert diagram.source is not None
    fixed, points, followed = (
        table.assign(**{_KAIA: table["A_T"] / total})
        for table in (diagram.branches, diagram.points, cycles_of(diagram.source, search=False))
    )
    cycles = followed.rename(
        columns={"multiplier": "multiplier_1", "second_multiplier": "multiplier_2"}
    )[[_KAIA, "period", "C4_min", "C4_max", "multiplier_1", "multiplier_2", "error"]]
    birth, death = points[_KAIA]
    swings = (cycles["C4_max"] - cycles["C4_min"]).to_numpy()
    shares = ((cycles[_KAIA] - birth) / (death - birth)).to_numpy()
    counted = cycles["multiplier_1"][abs(shares - 0.5) < 0.5 - _BESIDE]
    tried = followed.iloc[[abs(shares - share).argmin() for share in np.linspace(0.1, 0.9, 5)]]
    return Findings(
        {
            "": cycles,
            "fixed-point": fixed,
            "hopf": points,
            "course": sources.courses("full", "limit-cycle"),
        },
        {
            "newborn-cycle-is-stable": list(counted.iloc[[0, -1]]),
            "cycle-grows-as-a-root": float(
                np.log(swings[1] / swings[0]) / np.log(shares[1] / shares[0])
            ),
            "integration-finds-the-cycle": [
                settle(model.with_values(A_T=kaia)).period / period
                for kaia, period in zip(tried["A_T"], tried["period"], strict=True)
            ],
            "cycle-varies-smoothly": float(
                max(
                    abs(np.diff(v)).max() / np.ptp(v) for v in (cycles["period"], np.pad(swings, 1))
                )
            ),
            "no-further-bifurcation": list(counted),
        },
        [
            f"We followed the cycle through {len(cycles)} values of A_T. Its largest Floquet "
            f"multiplier is at most {cycles['multiplier_1'].max():.4f}, next to a Hopf point, and "
            f"the second at most {cycles['multiplier_2'].max():.3f}. "
            f"The trivial multiplier is within {cycles['error'].max():.0e} of 1, which measures "
            "the numerical error. A fold, a period doubling or a torus needs a multiplier of size "
            "1; one that came and went between two of these values would be missed."
        ],
    )


def _draw(figure: Figure, tables: Tables) -> None:
    onset, course, loop, whole, periods, multipliers = style.panels(figure, 2, 3)
    cycles, hopf = tables[""], tables["hopf"]
    ratios = [hopf[_KAIA].iloc[0], *cycles[_KAIA], hopf[_KAIA].iloc[1]]
    for axes in (onset, whole):
        style.draw_branches(axes, tables["fixed-point"], hopf, _KAIA, "C4")
        for edge in ("C4_min", "C4_max"):
            extremes = [hopf["C4"].iloc[0], *cycles[edge], hopf["C4"].iloc[1]]
            axes.plot(*smooth(ratios, extremes), color=style.GREEN, linewidth=2.2)
        axes.set(xlabel=KAIA_AXIS, ylabel=_C4)
    onset.set(xlim=(ratios[0] - 0.04, ratios[0] + 0.06), title="A  Near the lower Hopf point")
    whole.set(title="D  From Hopf point to Hopf point")
    run = tables["course"]
    late = run[run["time"] > 72]
    course.plot(run["time"], run["p"])
    course.set(xlabel=style.TIME, ylabel=style.P, title="B  At $A_T/C_T$ = 1")
    loop.plot(late["active"], late["p"])
    loop.set(xlabel="active fraction of KaiC", ylabel=style.P, title="C  The same cycle")
    periods.plot(ratios, [hopf["period"].iloc[0], *cycles["period"], hopf["period"].iloc[1]], ".-")
    periods.set(xlabel=KAIA_AXIS, ylabel="period (h)", title="E  Period")
    for column, label in (("multiplier_1", "largest"), ("multiplier_2", "second")):
        multipliers.plot(cycles[_KAIA], cycles[column], ".-", label=label)
    multipliers.axhline(1, color="k", linewidth=0.8)
    multipliers.set(xlabel=KAIA_AXIS, ylabel="size of multiplier", title="F  Floquet multipliers")
    multipliers.legend(loc="center")


FIGURES = [
    PaperFigure(
        "limit-cycle",
        16,
        "3.5",
        "The limit cycle",
        "At B_T/C_T = 3. A to C are the SI's panels; green lines are the extremes of the cycle. "
        "The paper's continuation failed away from the Hopf point, which left open whether the "
        "cycle bifurcates again. D to F answer that.",
        ("full",),
        (
            Claim(
                "newborn-cycle-is-stable",
                "The cycle is stable next to each Hopf point (largest Floquet multiplier).",
                between(0, 0.999),
                threshold=_BELOW_ONE,
            ),
            Claim(
                "cycle-grows-as-a-root",
                "The cycle grows as at a supercritical Hopf point (exponent of amplitude against "
                "distance).",
                near(0.5, 0.1),
                kind=IDENTITY,
                threshold="The exponent is 1/2 only at the Hopf point. We measure beside it, "
                "and allow a fifth of the way to linear growth.",
            ),
            Claim(
                "integration-finds-the-cycle",
                "Away from the Hopf points, direct integration converges to the continued cycle "
                "(ratio of periods).",
                near(1, 0.001),
                threshold="Three times the error that we allow a simulated period.",
            ),
            Claim(
                "cycle-varies-smoothly",
                "Period and amplitude vary without a jump (largest step between neighbours, over "
                "the range).",
                at_most(0.5),
                threshold="The SI says only “smoothly”. We call a step a jump if it is larger than "
                "all the rest of the range together. That is a weak test; the multipliers "
                "of the next claim are a strong one.",
            ),
            Claim(
                "no-further-bifurcation",
                "The cycle stays stable all the way, with no further bifurcation (largest "
                "multiplier).",
                between(0, 0.999),
                ours=True,
                threshold=_BELOW_ONE,
            ),
        ),
        _compute,
        _draw,
        (10.5, 6.4),
        seconds=5,
        tables=("course", "fixed-point", "hopf"),
        alt="Six panels: the cycle grows out of a Hopf point, is a closed loop, and "
        "spans the range between two Hopf points with a falling period and "
        "multipliers below 1.",
    )
]
