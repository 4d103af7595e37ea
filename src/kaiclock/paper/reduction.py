"""SI 2.1 and 3.4: the models with KaiA binding equilibrated, against mass action."""

import pandas as pd
from matplotlib.figure import Figure

from kaiclock.model.model import symbols
from kaiclock.oscillations.settling import Outcome
from kaiclock.paper.claims import NO_RHYTHM, Claim, Measured, at_most, identity
from kaiclock.paper.figure import Findings, ReportFigure, Tables, cases
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.sharing.scenarios import SCENARIOS

_PAIRS = {"minimal": "minimal_reduced", "full": "reduced"}
_SPEEDS = (0.1, 1, 10, 100)
_KAIA_BINDING = ("k_Af", "k_Ab", "k_Sf", "k_Sb")


def _period(outcome: Outcome) -> str:
    return f"{outcome.period:.2f} h" if outcome.regime == "oscillating" else NO_RHYTHM


def _compute(runner: Runner) -> Findings:
    courses, gaps, remarks, measured = [], [], [], {}
    for name, partner in _PAIRS.items():
        model, reduced, scenario = runner[name], runner[partner], SCENARIOS[partner][0]
        limit = runner.simulate(reduced, scenario.hours, scenario.points)
        binding = [n for n in symbols(model).constants if n.startswith(_KAIA_BINDING)]
        for speed in _SPEEDS:
            faster = model.with_values({n: model.value(n) * speed for n in binding})
            p = runner.simulate(faster, scenario.hours, scenario.points)["p"]
            gaps.append((name, speed, float(abs(p - limit["p"]).max())))
            if speed == 1:
                both = {"time": limit["time"], "mass_action": p, "reduced": limit["p"]}
                courses.append(pd.DataFrame({"case": name, **both}))
        whole, short = runner.settle(model), runner.settle(reduced)
        remarks.append(f"Period of {name}: {_period(whole)}; of {partner}: {_period(short)}.")
        stem, solver = partner.replace("_", "-"), limit.attrs["solver"]
        difference = 100 * abs(short.period / whole.period - 1)
        measured[f"{stem}-period"] = Measured(difference, short.solver)
        measured[f"{stem}-converges"] = Measured(gaps[-1][2], solver)
        measured[f"{stem}-residual"] = Measured(limit["A_residual"].abs().max(), solver)
    tables = {
        "": pd.concat(courses),
        "convergence": pd.DataFrame(gaps, columns=["case", "speed", "gap"]),
    }
    return Findings(tables, measured, remarks)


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


def _claims(name: str) -> tuple[Claim, ...]:
    partner = _PAIRS[name]
    stem = partner.replace("_", "-")
    return (
        Claim(
            f"{stem}-period",
            f"Equilibrating KaiA in the {name} model keeps its period (difference).",
            at_most(1, "%"),
            threshold="The SI says “the same”; 1% of the period is a quarter of an hour.",
            models=(name, partner),
        ),
        identity(
            f"{stem}-converges",
            f"With fast binding, the {name} model and its reduction are identical (gap in "
            "p at 100 times the rates).",
            at_most(1e-3),
            threshold="The SI says “identical”; 0.001 is thinner than a plotted line.",
            models=(name, partner),
        ),
        identity(
            f"{stem}-residual",
            f"The reduction of the {name} model solves its equation for free KaiA "
            "(residual over A_T).",
            at_most(1e-4),
            ours=True,
            threshold="A tenth of the gap allowed above, so that it cannot cause that gap.",
            models=(partner,),
        ),
    )


FIGURE = ReportFigure(
    "reduced-vs-full",
    "Reduced against mass-action models",
    "Taking KaiA binding to be at equilibrium changes little, and less the faster the binding is.",
    _compute,
    _draw,
    models=("minimal", "minimal_reduced", "full", "reduced"),
    place=13,
    section="3.4, 2.1",
    size=(10, 3.6),
    claims=(*_claims("minimal"), *_claims("full")),
    seconds=3,
    tables={"": "the time courses", "convergence": "the gap at each speed of binding"},
    columns={
        "mass_action": ("phosphorylated fraction p in the mass-action model", ""),
        "reduced": ("phosphorylated fraction p with KaiA equilibrated", ""),
        "speed": ("factor on KaiA's on-rates and off-rates", ""),
        "gap": ("largest difference in p between the two models", ""),
    },
    alt="The time courses of each model and its reduction lie on top of each other, and their gap "
    "falls in proportion to the speed of binding.",
)
