"""SI 1.3: one hexamer cycles, a population of independent ones does not."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from kaiclock.continuation.steady_states import steady_states
from kaiclock.paper.claims import MOST, SAME, Claim, Measured, at_least, at_most, exactly, identity
from kaiclock.paper.descriptions import regime_of
from kaiclock.paper.figure import Findings, ReportFigure, Tables, cases
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.sharing.scenarios import SCENARIOS, SEED
from kaiclock.simulation.poincare import PoincareSection
from kaiclock.simulation.solvers import NEWTON


def _largest_gap(one: pd.DataFrame, other: pd.DataFrame) -> Measured:
    gaps = abs(one["p"].to_numpy() - other["p"].to_numpy())
    return Measured(float(gaps.max()), one.attrs["solver"])


def _compute(runner: Runner) -> Findings:
    model = runner["allosteric"]
    mean, one = (runner.course("allosteric", scenario) for scenario in SCENARIOS["allosteric"])
    hours, points = float(mean["time"].iloc[-1]), len(mean)
    many = runner.simulate(model, hours, points, engine="gillespie", hexamers=10_000, seed=SEED)
    without_kaia = runner.simulate(runner["minimal"].with_values(A_T=0), hours, points)
    climbs = PoincareSection(one["time"].to_numpy(), one["p"].to_numpy(), 5 / 12, 1 / 6)
    steady = runner.record(steady_states(model)).iloc[0]
    flips = np.array([model.value(f"f{i}") * steady[f"C{i}"] for i in range(7)])
    minimal = without_kaia[["time", "p"]].assign(case="minimal model without KaiA")
    return Findings(
        {"": pd.concat([mean, one, minimal])},
        {
            "one-hexamer-cycles": Measured(len(climbs.rows), one.attrs["solver"]),
            "ensemble-does-not": regime_of(runner.settle(model)),
            "ode-is-the-mean": _largest_gap(many, mean),
            "flips-when-phosphorylated": Measured(flips[4:].sum() / flips.sum(), NEWTON),
            "same-as-minimal": _largest_gap(without_kaia, mean),
        },
        [
            f"The ensemble peaks at p = {mean['p'].max():.3f} and settles at {steady['p']:.3f}. "
            f"One cycle takes about {np.diff(climbs.times).mean():.0f} h."
        ],
    )


def _draw(figure: Figure, tables: Tables) -> None:
    axes = figure.subplots()
    mean, one, minimal = cases(tables[""]).values()
    axes.step(one["time"], one["p"], where="post", label="one hexamer (Gillespie)")
    axes.plot(mean["time"], mean["p"], "k--", label="ensemble mean (ODE)")
    label = "minimal model without KaiA: the same, says the SI"
    axes.plot(minimal["time"], minimal["p"], ":", color=style.RED, linewidth=2.5, label=label)
    axes.set(xlabel=style.TIME, ylabel=style.P, ylim=(-0.03, 1.03))
    figure.legend(loc="outside upper center", ncols=3)


FIGURE = ReportFigure(
    "single-hexamer",
    "One hexamer and the ensemble",
    "A single hexamer goes round its cycle at random times. Independent hexamers drift apart, so "
    "their mean reaches a steady state. The SI says that the dashed and the dotted line coincide.",
    _compute,
    _draw,
    models=("allosteric", "minimal"),
    place=5,
    section="1.3",
    claims=(
        identity(
            "one-hexamer-cycles",
            "A single hexamer climbs from level 1 or below to level 4 or above again and again "
            "(times in the run).",
            at_least(3),
            threshold="Three climbs are the fewest that give two cycles to compare.",
            models=("allosteric",),
        ),
        identity(
            "ensemble-does-not",
            "A population of independent hexamers has no lasting rhythm.",
            exactly("steady"),
            models=("allosteric",),
        ),
        identity(
            "ode-is-the-mean",
            "The rate equations give the mean of many hexamers (largest gap in p to 10,000 of "
            "them).",
            at_most(0.02),
            threshold="The mean of 10,000 hexamers has a standard error of at most 0.005; we allow "
            "four times that.",
            models=("allosteric",),
        ),
        Claim(
            "flips-when-phosphorylated",
            "Hexamers turn inactive mostly at high levels (share of flips at levels 4 to 6).",
            at_least(0.5),
            threshold=MOST,
            models=("allosteric",),
        ),
        Claim(
            "same-as-minimal",
            "The allosteric model is identical to the minimal one without KaiA (largest gap in p).",
            at_most(0.01),
            panel="dashed and dotted lines",
            cause="The minimal model has no spontaneous phosphorylation and flips only at levels 0 "
            "and 6, so without KaiA nothing in it moves.",
            threshold=SAME,
        ),
    ),
    alt="One hexamer steps up and down through its levels at irregular times, while the mean of "
    "many rises once and stays flat. That of the minimal model without KaiA stays at zero.",
    tables={"": "the three time courses"},
)
