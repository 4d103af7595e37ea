"""SI 1.3: one hexamer cycles, a population of independent ones does not."""

import numpy as np
from matplotlib.figure import Figure

from kaiclock.batches.time_courses import simulate
from kaiclock.continuation.steady_states import steady_states
from kaiclock.paper.claims import IDENTITY, MOST, SAME, Claim, at_least, at_most, exactly
from kaiclock.paper.figure import Findings, PaperFigure, Sources, Tables, cases
from kaiclock.plotting import style
from kaiclock.rhythms.cycles import cycles
from kaiclock.rhythms.settling import settle
from kaiclock.sharing.scenarios import SEED


def _compute(sources: Sources) -> Findings:
    model, table = sources["allosteric"], sources.courses("allosteric", "single-hexamer")
    mean, one = cases(table).values()
    hours, points = float(mean["time"].iloc[-1]), len(mean)
    many = simulate(model, hours, points, engine="gillespie", hexamers=10_000, seed=SEED)
    without_kaia = simulate(sources["minimal"].with_values(A_T=0), hours, points)
    laps = cycles(one["time"].to_numpy(), one["p"].to_numpy(), 5 / 12, 1 / 6)
    rest = steady_states(model).iloc[0]
    flips = np.array([model.value(f"f{i}") * rest[f"C{i}"] for i in range(7)])
    return Findings(
        {"": table},
        {
            "one-hexamer-cycles": len(laps.starts),
            "ensemble-does-not": settle(model).regime,
            "ode-is-the-mean": float(abs(many["p"].to_numpy() - mean["p"].to_numpy()).max()),
            "flips-when-phosphorylated": float(flips[4:].sum() / flips.sum()),
            "same-as-minimal": float(
                abs(without_kaia["p"].to_numpy() - mean["p"].to_numpy()).max()
            ),
        },
        [
            f"The ensemble peaks at p = {mean['p'].max():.3f} and settles at {rest['p']:.3f}. One "
            f"cycle takes about {laps.periods.mean():.0f} h."
        ],
    )


def _draw(figure: Figure, tables: Tables) -> None:
    axes = figure.subplots()
    mean, one = cases(tables[""]).values()
    axes.step(one["time"], one["p"], where="post", label="one hexamer (Gillespie)")
    axes.plot(mean["time"], mean["p"], "k--", label="ensemble mean (ODE)")
    axes.set(xlabel=style.TIME, ylabel=style.P, ylim=(-0.03, 1.03))
    figure.legend(loc="outside upper center", ncols=2)


FIGURES = [
    PaperFigure(
        "single-hexamer",
        5,
        "1.3",
        "One hexamer and the ensemble",
        "A single hexamer goes round its cycle at random times. Independent hexamers drift apart, "
        "so their mean comes to rest.",
        ("allosteric", "minimal"),
        (
            Claim(
                "one-hexamer-cycles",
                "A single hexamer climbs from level 1 or below to level 4 or above again and again "
                "(times in the run).",
                at_least(3),
                kind=IDENTITY,
                threshold="Three climbs are the fewest that give two cycles to compare.",
            ),
            Claim(
                "ensemble-does-not",
                "A population of independent hexamers has no lasting rhythm.",
                exactly("steady"),
                kind=IDENTITY,
            ),
            Claim(
                "ode-is-the-mean",
                "The rate equations give the mean of many hexamers (largest gap in p to 10,000 of "
                "them).",
                at_most(0.02),
                kind=IDENTITY,
                threshold="The mean of 10,000 hexamers has a standard error of at most 0.005; we "
                "allow four times that.",
            ),
            Claim(
                "flips-when-phosphorylated",
                "Hexamers turn inactive mostly at high levels (share of flips at levels 4 to 6).",
                at_least(0.5),
                threshold=MOST,
            ),
            Claim(
                "same-as-minimal",
                "The allosteric model is identical to the minimal one without KaiA (largest gap in "
                "p).",
                at_most(0.01),
                cause="The minimal model has no spontaneous phosphorylation and flips only at "
                "levels 0 and 6, so without KaiA nothing in it moves.",
                threshold=SAME,
            ),
        ),
        _compute,
        _draw,
        alt="One hexamer steps up and down through its levels at irregular times, "
        "while the mean of many rises once and stays flat.",
    )
]
