"""SI 2.1 and 3.4: the models with KaiA binding equilibrated, against mass action."""

import pandas as pd
from matplotlib.figure import Figure

from kaiclock.batches.time_courses import simulate
from kaiclock.model.model import symbols
from kaiclock.paper.claims import IDENTITY, Claim, Measured, at_most
from kaiclock.paper.figure import Findings, PaperFigure, Sources, Tables, cases
from kaiclock.plotting import style
from kaiclock.rhythms.settling import settle
from kaiclock.sharing.scenarios import SCENARIOS

_PAIRS = {"minimal": "minimal_reduced", "full": "reduced"}
_SPEEDS = (0.1, 1, 10, 100)


def _compute(sources: Sources) -> Findings:
    courses, gaps, remarks = [], [], []
    measured: dict[str, Measured] = {}
    for name, partner in _PAIRS.items():
        model, reduced, scenario = sources[name], sources[partner], SCENARIOS[partner][0]
        limit = simulate(reduced, scenario.hours, scenario.points)
        binding = [
            n for n in symbols(model).constants if n.startswith(("k_Af", "k_Ab", "k_Sf", "k_Sb"))
        ]
        for speed in _SPEEDS:
            faster = model.with_values({n: model.value(n) * speed for n in binding})
            p = simulate(faster, scenario.hours, scenario.points)["p"]
            gaps.append((name, speed, float(abs(p - limit["p"]).max())))
            if speed == 1:
                courses.append(
                    pd.DataFrame(
                        {
                            "case": name,
                            "time": limit["time"],
                            "mass_action": p,
                            "reduced": limit["p"],
                        }
                    )
                )
        periods = settle(model).period, settle(reduced).period
        remarks.append(f"Period of {name}: {periods[0]:.2f} h; of {partner}: {periods[1]:.2f} h.")
        measured[f"{partner.replace('_', '-')}-period"] = 100 * abs(periods[1] / periods[0] - 1)
        measured[f"{partner.replace('_', '-')}-converges"] = gaps[-1][2]
        measured[f"{partner.replace('_', '-')}-residual"] = float(limit["A_residual"].abs().max())
    tables = {
        "": pd.concat(courses),
        "convergence": pd.DataFrame(gaps, columns=["case", "speed", "gap"]),
    }
    return Findings(tables, measured, [" ".join(remarks)])


def _draw(figure: Figure, tables: Tables) -> None:
    *pairs, last = style.panels(figure, 1, 3)
    for axes, (name, rows) in zip(pairs, cases(tables[""]).items(), strict=True):
        axes.plot(
            rows["time"], rows["mass_action"], color=style.SKY, linewidth=3, label="mass action"
        )
        axes.plot(rows["time"], rows["reduced"], "k--", linewidth=1, label="KaiA equilibrated")
        axes.set(xlabel=style.TIME, ylabel=style.P, title=name.capitalize(), ylim=(0, 1))
        axes.legend(loc="lower right")
    for name, rows in cases(tables["convergence"]).items():
        last.loglog(rows["speed"], rows["gap"], "o-", label=name)
    last.set(
        xlabel="factor on KaiA's on and off rates", ylabel="largest gap in p", title="Convergence"
    )
    last.legend()


FIGURES = [
    PaperFigure(
        "reduced-vs-full",
        13,
        "3.4, 2.1",
        "Reduced against mass-action models",
        "Taking KaiA binding to be at equilibrium changes little, and less the faster the binding "
        "is.",
        ("minimal", "minimal_reduced", "full", "reduced"),
        tuple(
            claim
            for stem, name in (("minimal-reduced", "minimal"), ("reduced", "full"))
            for claim in (
                Claim(
                    f"{stem}-period",
                    f"Equilibrating KaiA in the {name} model keeps its period (difference).",
                    at_most(1, "%"),
                    threshold="The SI says “the same”; 1% of the period is a quarter of an hour.",
                ),
                Claim(
                    f"{stem}-converges",
                    f"With fast binding, the {name} model and its reduction are identical (gap in "
                    "p at 100 times the rates).",
                    at_most(1e-3),
                    kind=IDENTITY,
                    threshold="The SI says “identical”; 0.001 is thinner than a plotted line.",
                ),
                Claim(
                    f"{stem}-residual",
                    f"The reduction of the {name} model solves its equation for free KaiA "
                    "(residual over A_T).",
                    at_most(1e-4),
                    ours=True,
                    kind=IDENTITY,
                    threshold="A tenth of the gap allowed above, so that it cannot cause that gap.",
                ),
            )
        ),
        _compute,
        _draw,
        (10, 3.6),
        seconds=3,
        tables=("convergence",),
        alt="The time courses of each model and its reduction lie on top of each "
        "other, and their gap falls in proportion to the speed of binding.",
    )
]
