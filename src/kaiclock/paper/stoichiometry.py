"""SI 3.3: more than two KaiB and KaiA dimers to an inactive hexamer."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from kaiclock.continuation.bifurcations import bifurcation
from kaiclock.model.kai.derived_models import with_stoichiometry
from kaiclock.paper.claims import Claim, Measured, at_least
from kaiclock.paper.descriptions import KAIA, KAIA_AXIS, NO_HOPF_POINT, RANGE_AXIS, range_of
from kaiclock.paper.figure import Findings, ReportFigure, Tables
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.plotting.cycles import smooth
from kaiclock.simulation.solvers import NEWTON, name_solvers

_PLACES = (1 - np.cos(np.linspace(0, np.pi, 15)[1:-1])) / 2  # crowded towards the Hopf points


def _compute(runner: Runner) -> Findings:
    full = runner["full"]
    total = full.value("C_T")
    rows, windows, largest = [], {}, {}
    for m in (2, 3, 4):
        model = with_stoichiometry(full, m)
        points = bifurcation(model, "A_T", 0.1 * total, 3 * total, search=False).points
        hopf = points[points["kind"] == "hopf"]
        low, high = windows[m] = hopf["A_T"].min() / total, hopf["A_T"].max() / total
        if hopf.empty:
            continue
        rows += [(m, row["A_T"] / total, row["period"], 0.0) for _, row in hopf.iterrows()]
        ratios = low + (high - low) * _PLACES
        mixes = [model.with_values(A_T=ratio * total) for ratio in ratios]
        outcomes = [runner.survey(mix) for mix in mixes]
        rows += [(m, x, run.period, range_of(run)) for x, run in zip(ratios, outcomes, strict=True)]
        largest[m] = runner.settle(mixes[np.nanargmax([range_of(run) for run in outcomes])])
    table = pd.DataFrame(sorted(rows), columns=["m", KAIA, "period", "swing"])
    ranges = [range_of(largest[m]) if m in largest else np.nan for m in (3, 4)]
    solver = name_solvers(outcome.solver for outcome in largest.values()) or NEWTON
    moves = [100 * abs(np.divide(windows[m], windows[2]) - 1).max() for m in (3, 4)]
    measured = {
        "larger-m-oscillates": Measured(ranges, solver),
        "larger-m-shifts-boundaries": Measured(moves, NEWTON),
    }
    if table.empty:
        return Findings({}, measured, [NO_HOPF_POINT])
    listed = "; ".join(
        f"{low:.2f} and {high:.2f} for m = {m}" if low <= high else f"none for m = {m}"
        for m, (low, high) in windows.items()
    )
    return Findings({"": table}, measured, [f"Hopf points in A_T/C_T: {listed}."])


def _draw(figure: Figure, tables: Tables) -> None:
    labels = {"swing": RANGE_AXIS, "period": "period (h)"}
    for axes, (column, label) in zip(style.panels(figure, 1, 2), labels.items(), strict=True):
        for m, rows in tables[""].groupby("m"):
            axes.plot(*smooth(rows[KAIA], rows[column]), label=f"m = {m} dimers")
        axes.set(xlabel=KAIA_AXIS, ylabel=label)
    axes.legend()


FIGURE = ReportFigure(
    "stoichiometry",
    "Other stoichiometries",
    "The full model with m dimers of KaiB, and m of KaiA, on each inactive hexamer. The SI gives "
    "no constants for m above 2. We keep the off-rates, and set each on-rate prefactor so that "
    "half of the sites fill at the same free concentration as with m = 2.",
    _compute,
    _draw,
    models=("full",),
    place=12,
    section="3.3",
    claims=(
        Claim(
            "larger-m-oscillates",
            "The model oscillates for m = 3 and 4 too (largest range of p).",
            at_least(0.1),
            threshold="A range of a tenth of all sites would show on a gel.",
        ),
        Claim(
            "larger-m-shifts-boundaries",
            "The boundaries of the rhythm shift with m (largest move of a Hopf point).",
            at_least(5, "%"),
            threshold="The SI says only that they shift; 5% would show in a drawn phase diagram.",
        ),
    ),
    seconds=5,
    tables={"": "the rhythm against KaiA, from one Hopf point to the other"},
    columns={"m": ("dimers of KaiB, and of KaiA, on an inactive hexamer", "")},
    alt="Amplitude and period against KaiA for two, three and four dimers. More dimers give a "
    "smaller rhythm over a wider range.",
)
