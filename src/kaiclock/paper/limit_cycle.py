"""SI 3.5: the limit cycle, followed all the way from one Hopf point to the other.

Its stability is read from the Floquet multipliers (Kuznetsov, Elements of Applied Bifurcation
Theory, Springer). The claims on its period and amplitude rest on direct integration with CVODE.
"""

import numpy as np
from matplotlib.figure import Figure

from kaiclock.continuation.bifurcations import bifurcation
from kaiclock.oscillations.settling import Outcome
from kaiclock.paper.claims import (
    NO_RHYTHM,
    Claim,
    Measured,
    at_most,
    between,
    identity,
    near,
    our_claim,
)
from kaiclock.paper.descriptions import (
    COLUMNS,
    KAIA,
    KAIA_AXIS,
    NO_HOPF_POINT,
    describe_points,
    range_of,
)
from kaiclock.paper.figure import Findings, ReportFigure, Tables
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.plotting.cycles import smooth
from kaiclock.sharing.scenarios import in_units_of_kaic
from kaiclock.simulation.solvers import NEWTON, name_solvers

_BESIDE = 0.005  # of the distance between the Hopf points
_BELOW_ONE = (
    "Stable means below 1; the margin is for the error of the multipliers. At a Hopf point the "
    f"multiplier is 1, so cycles within {_BESIDE:.1%} of the range from one are not counted."
)
_REACHED = 0.002  # of that distance: closer to a Hopf point, a run converges too slowly
_ONSET = (0.005, 0.01)  # of that distance: where the growth of the amplitude is measured
_C4 = "active KaiC at level 4, C4 (µM)"


def _compute(runner: Runner) -> Findings:
    model = in_units_of_kaic(runner["full"], B_T=3)
    total = model.value("C_T")
    diagram = bifurcation(model, "A_T", 0.3 * total, 1.3 * total, observe="C4", search=False)
    hopf = diagram.points[diagram.points["kind"] == "hopf"]
    if len(hopf) != 2:
        found = describe_points(hopf) if len(hopf) else NO_RHYTHM
        remark = "The cycle does not lie between two Hopf points." if len(hopf) else NO_HOPF_POINT
        return Findings({}, {claim.id: found for claim in FIGURE.claims}, [remark], NEWTON)
    followed = runner.cycles(diagram)
    fixed, hopf, cycles = (
        table.assign(**{KAIA: table["A_T"] / total}) for table in (diagram.branches, hopf, followed)
    )
    cycles = cycles.rename(
        columns={"multiplier": "multiplier_1", "second_multiplier": "multiplier_2"}
    )[[KAIA, "period", "C4_min", "C4_max", "multiplier_1", "multiplier_2", "error"]]
    birth, death = hopf[KAIA]
    shares = (cycles[KAIA] - birth) / (death - birth)
    counted = cycles[shares.between(_BESIDE, 1 - _BESIDE)]

    def integrated(kaia: float) -> Outcome:
        return runner.settle(model.with_values(A_T=kaia * total), "C4")

    reached = cycles[shares.between(_REACHED, 1 - _REACHED)]
    runs = [integrated(kaia) for kaia in reached[KAIA]]
    periods = np.array([run.period for run in runs])
    ranges = [0, *map(range_of, runs), 0]  # nothing at either Hopf point
    largest_step = np.max([abs(np.diff(v)).max() / np.ptp(v) for v in (periods, ranges)])
    nearer, further = (integrated(birth + share * (death - birth)) for share in _ONSET)
    exponent = np.log(range_of(further) / range_of(nearer)) / np.log(_ONSET[1] / _ONSET[0])
    multipliers, by_floquet = list(counted["multiplier_1"]), followed.attrs["solver"]
    course = runner.courses("full", "limit-cycle")
    return Findings(
        {"": cycles, "fixed-point": fixed, "hopf": hopf, "course": course},
        {
            "newborn-cycle-is-stable": Measured([multipliers[0], multipliers[-1]], by_floquet),
            "cycle-grows-as-a-root": float(exponent),
            "integration-finds-the-cycle": list(periods / reached["period"]),
            "cycle-varies-smoothly": float(largest_step),
            "no-further-bifurcation": Measured(multipliers, by_floquet),
        },
        [
            f"We followed the cycle through {len(cycles)} values of A_T, and ran to it by direct "
            f"integration at {len(runs)} of them. Its largest Floquet "
            f"multiplier is at most {cycles['multiplier_1'].max():.4f}, next to a Hopf point, and "
            f"the second at most {cycles['multiplier_2'].max():.3f}. "
            f"The trivial multiplier is within {cycles['error'].max():.0e} of 1, which measures "
            "the numerical error. A fold, a period doubling or a torus needs a multiplier of size "
            "1; one that came and went between two of these values would be missed."
        ],
        name_solvers(run.solver for run in (*runs, nearer, further)),
    )


def _draw(figure: Figure, tables: Tables) -> None:
    onset, course, loop, whole, periods, multipliers = style.panels(figure, 2, 3)
    cycles, hopf = tables[""], tables["hopf"]
    ratios = [hopf[KAIA].iloc[0], *cycles[KAIA], hopf[KAIA].iloc[1]]
    for axes in (onset, whole):
        style.draw_branches(axes, tables["fixed-point"], hopf, KAIA, "C4")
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
        multipliers.plot(cycles[KAIA], cycles[column], ".-", label=label)
    multipliers.axhline(1, color="k", linewidth=0.8)
    multipliers.set(xlabel=KAIA_AXIS, ylabel="size of multiplier", title="F  Floquet multipliers")
    multipliers.legend(loc="center")


FIGURE = ReportFigure(
    "limit-cycle",
    "The limit cycle",
    "At B_T/C_T = 3. A to C are the SI's panels; green lines are the extremes of the cycle. The "
    "paper's continuation failed away from the Hopf point, which left open whether the cycle "
    "bifurcates again. D to F answer that.",
    _compute,
    _draw,
    models=("full",),
    place=16,
    section="3.5",
    size=(10.5, 6.4),
    claims=(
        Claim(
            "newborn-cycle-is-stable",
            "The cycle is stable next to each Hopf point (largest Floquet multiplier).",
            between(0, 0.999),
            threshold=_BELOW_ONE,
        ),
        identity(
            "cycle-grows-as-a-root",
            "The cycle grows as at a supercritical Hopf point (exponent of amplitude against "
            "distance).",
            near(0.5, 0.1),
            threshold="The exponent is 1/2 only at the Hopf point. We measure beside it, and allow "
            "a fifth of the way to linear growth.",
        ),
        Claim(
            "integration-finds-the-cycle",
            "Away from the Hopf points, direct integration converges to the continued cycle (ratio "
            "of periods).",
            near(1, 0.001),
            threshold="Three times the error that we allow a simulated period.",
        ),
        Claim(
            "cycle-varies-smoothly",
            "Period and amplitude vary without a jump (largest step between neighbours, over the "
            "range).",
            at_most(0.5),
            threshold="The SI says only “smoothly”. We call a step a jump if it is larger than all "
            "the rest of the range together. That is a weak test; the multipliers of the next "
            "claim are a strong one.",
        ),
        our_claim(
            "no-further-bifurcation",
            "The cycle stays stable all the way, with no further bifurcation (largest multiplier).",
            between(0, 0.999),
            threshold=_BELOW_ONE,
        ),
    ),
    seconds=14,
    tables={
        "": "the cycles found by continuation",
        "course": "the time course of panels B and C",
        "fixed-point": "the steady states",
        "hopf": "the Hopf points",
    },
    columns={
        "C4": ("free active KaiC hexamers at level 4", "µM"),
        "C4_min": ("lowest C4 (free active hexamers at level 4) on the cycle", "µM"),
        "C4_max": ("highest C4 on the cycle", "µM"),
        "multiplier_1": COLUMNS["multiplier"],
        "multiplier_2": COLUMNS["second_multiplier"],
    },
    alt="Six panels: the cycle grows out of a Hopf point, is a closed loop, and spans the range "
    "between two Hopf points with a falling period and multipliers below 1.",
)
