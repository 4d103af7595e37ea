"""SI 2.1 and 2.2: the minimal model's rhythm, and where in (A_T, beta) it exists."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from kaiclock.continuation.bifurcations import bifurcation
from kaiclock.continuation.boundaries import boundaries
from kaiclock.continuation.orbits import with_hopf_ends
from kaiclock.continuation.steady_equations import SteadyEquations
from kaiclock.continuation.steady_states import find_states
from kaiclock.paper.claims import (
    CIRCADIAN,
    DAY,
    MUCH,
    NO_RHYTHM,
    Claim,
    Measured,
    at_least,
    exactly,
    near,
)
from kaiclock.paper.descriptions import NO_HOPF_POINT, describe_points, describe_rhythm, regime_of
from kaiclock.paper.figure import Findings, ReportFigure, Tables, Values
from kaiclock.paper.runner import Runner
from kaiclock.plotting import cycles, style
from kaiclock.simulation.solvers import NEWTON

_MUCH_FASTER = 10
_KAIA = (1e-4, 0.1)
_KAIA_AXIS = "total KaiA (µM of dimer)"


def _oscillation(runner: Runner) -> Findings:
    model, levels = runner["minimal"], range(6)
    outcome = runner.settle(model)
    alike = runner.settle(model.with_values({f"k_Ab{i}": model.value("k_Ab0") for i in levels}))
    ratios = [model.value(f"k_Ab{i}") / model.value("k_pf") for i in levels]
    return Findings(
        {
            "": runner.courses("minimal", "minimal-oscillation"),
            "unbinding": pd.DataFrame({"level": levels, "ratio": ratios}),
        },
        {
            "minimal-oscillates": Measured(outcome.period, outcome.solver),
            "needs-differential-affinity": regime_of(alike),
            "unbinding-is-fast": min(ratios),
        },
        [describe_rhythm(outcome)],
    )


def _draw_oscillation(figure: Figure, tables: Tables) -> None:
    left, middle, right = figure.subplots(1, 3, width_ratios=(3, 3, 2))
    table, unbinding = tables[""], tables["unbinding"]
    left.plot(table["time"], table["p"], label="phosphorylated, p")
    left.plot(table["time"], table["active"], label="active")
    left.set(xlabel=style.TIME, ylabel="fraction of KaiC", ylim=(0, 1.05))
    left.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    middle.semilogy(table["time"][1:], table["A"][1:], color=style.GREEN)
    middle.set(xlabel=style.TIME, ylabel="free KaiA (µM)")
    right.semilogy(unbinding["level"], unbinding["ratio"], "ko")
    style.stated(right, y=_MUCH_FASTER, label="“much faster”")
    right.set(xlabel="phosphorylation level", ylabel="KaiA's off-rate / catalytic rate")
    right.set_xticks(unbinding["level"])
    right.legend(loc="upper left")


def _phases(runner: Runner) -> Findings:
    model = runner["minimal"]
    on, off = model.value("k_Af"), model.value("k_Ab0")
    # beta is K_0 = k_Ab0 / k_Af; changing k_Af moves every K_i in step.
    binding = (on / 1e5, on * 100)
    diagram = bifurcation(model, "A_T", *_KAIA)
    curves = boundaries(model, {"A_T": _KAIA, "k_Af": binding}, [on])
    counts = []
    for kaia in np.geomspace(*_KAIA, 5):
        for rate in np.geomspace(*binding, 5):
            steady = SteadyEquations(model.with_values(A_T=kaia, k_Af=rate))
            counts.append(len(list(find_states(steady, steady.constants, 20))))
    edges = diagram.points["A_T"]
    along_beta = bifurcation(model, "k_Af", binding[0], on).points
    values: Values = {
        "minimal-one-fixed-point": counts,
        "minimal-two-hopf-points": describe_points(diagram.points),
        "minimal-broad-window": float(edges.max() / edges.min()),
        "weak-binding-ends-it": ", ".join(along_beta["kind"]) or NO_RHYTHM,
    }
    if edges.empty:
        return Findings({}, values, [NO_HOPF_POINT], NEWTON)
    tables = {
        "": curves.assign(beta=off / curves["k_Af"]),
        "branches": diagram.branches,
        "points": diagram.points,
        "cycles": with_hopf_ends(runner.cycles(diagram)),
        "default": pd.DataFrame({"A_T": [model.value("A_T")], "beta": [off / on]}),
    }
    remark = (
        f"The rhythm exists for A_T from {edges.min():.3g} to {edges.max():.3g} µM, and up to "
        f"β = {off / along_beta['k_Af'].max():.2g} µM at the default A_T."
    )
    return Findings(tables, values, [remark], NEWTON)


def _draw_phases(figure: Figure, tables: Tables) -> None:
    left, right = style.panels(figure, 1, 2)
    style.draw_branches(left, tables["branches"], tables["points"], "A_T", "p")
    cycles.draw_columns(left, tables["cycles"], ["p_min", "p_max"])
    left.set(xscale="log", xlabel=_KAIA_AXIS, ylabel=style.P, title="At the default β")
    style.legend(left, loc="best")
    curves = tables[""]
    right.fill(curves["A_T"], curves["beta"], color=style.SKY, alpha=0.35, label="limit cycle")
    for _, curve in curves.groupby("curve"):
        right.plot(curve["A_T"], curve["beta"], "--", color=style.GREY)
    right.plot(*tables["default"].iloc[0], "k*", markersize=9, label="default")
    right.set(xscale="log", yscale="log", xlim=_KAIA, title="Hopf curve")
    right.set(xlabel=_KAIA_AXIS, ylabel="dissociation constant of KaiA, β (µM)")
    right.set_ylim(bottom=curves["beta"].min())
    right.legend(loc="upper left")


MINIMAL_OSCILLATION = ReportFigure(
    "minimal-oscillation",
    "The minimal model oscillates",
    "Scarce KaiA serves the least phosphorylated hexamers first, which keeps the population in "
    "step. The draft gives no constants for this model; ours are second-hand.",
    _oscillation,
    _draw_oscillation,
    models=("minimal",),
    place=6,
    section="2.1",
    size=(10, 3.6),
    claims=(
        Claim(
            "minimal-oscillates",
            "Differential affinity alone gives a lasting rhythm of about a day.",
            CIRCADIAN,
            threshold=DAY,
        ),
        Claim(
            "needs-differential-affinity",
            "With the same affinity at every level, the rhythm is gone.",
            exactly("steady"),
        ),
        Claim(
            "unbinding-is-fast",
            "KaiA unbinds much faster than it phosphorylates (smallest ratio of the rates).",
            at_least(_MUCH_FASTER),
            panel="right panel",
            cause="With the second-hand constants the two are alike at level 0. It does no harm, "
            "as rebinding is far faster than both.",
            threshold=MUCH,
            see=("reduced-vs-full",),
        ),
    ),
    tables={"": "the time course", "unbinding": "how fast KaiA unbinds at each level"},
    columns={
        "level": ("number of phosphates on the hexamer", ""),
        "ratio": ("KaiA's off-rate over the rate of catalysed phosphorylation", ""),
    },
    alt="The phosphorylated and the active fraction of KaiC rise and fall about once a day, and "
    "free KaiA varies over several decades. KaiA unbinds ten times faster at each level, and at "
    "the lowest no faster than it phosphorylates.",
)

MINIMAL_PHASE_DIAGRAM = ReportFigure(
    "minimal-phase-diagram",
    "Where the minimal model oscillates",
    "The diagram that the draft refers to and lacks. β is KaiA's dissociation constant at level 0; "
    "the others move with it.",
    _phases,
    _draw_phases,
    models=("minimal",),
    place=7,
    section="2.2",
    claims=(
        Claim(
            "minimal-one-fixed-point",
            "There is always exactly one fixed point (number found at each of 25 points of the "
            "plane).",
            near(1, 0),
        ),
        Claim(
            "minimal-two-hopf-points",
            "As KaiA grows, the rhythm starts and ends at supercritical Hopf points.",
            exactly("supercritical Hopf, supercritical Hopf"),
        ),
        Claim(
            "minimal-broad-window",
            "The range of KaiA between them is fairly broad (upper end over lower).",
            at_least(2),
            threshold="The SI says “fairly broad”; we ask that KaiA can be doubled within the "
            "range.",
        ),
        Claim(
            "weak-binding-ends-it",
            "As β grows, the cycle collapses in a Hopf bifurcation.",
            exactly("hopf"),
        ),
    ),
    seconds=4,
    tables={
        "": "the Hopf curve",
        "branches": "the steady states at the default β",
        "cycles": "the limit cycles at the default β",
        "default": "the model's own values",
        "points": "the Hopf points at the default β",
    },
    columns={
        "k_Af": ("on-rate of KaiA", "1/(µM h)"),
        "beta": ("dissociation constant of KaiA at level 0", "µM"),
    },
    alt="Left, a steady state that is unstable between two Hopf points, inside the envelope of the "
    "cycles. Right, the dome of KaiA and binding strength under which the model oscillates.",
)
