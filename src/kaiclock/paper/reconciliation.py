"""Which powers of ten in the three doubtful constants bring back the SI's behaviour."""

import itertools
import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from kaiclock.common.arrays import Array
from kaiclock.continuation.steady_equations import SteadyEquations
from kaiclock.continuation.steady_states import find_states
from kaiclock.model.model import Model, with_parameter_set
from kaiclock.paper.claims import (
    CALIBRATION,
    CIRCADIAN,
    Measured,
    at_least,
    at_most,
    exactly,
    identity,
    our_claim,
)
from kaiclock.paper.descriptions import COLUMNS
from kaiclock.paper.figure import Findings, ReportFigure, Tables
from kaiclock.paper.phase_diagram import (
    BISTABILITY_BEGINS,
    CYCLE_BEGINS,
    FOLDS_END,
    curves_of,
    thresholds,
)
from kaiclock.paper.regimes import HIGH_STATE, LOW_STATE
from kaiclock.paper.runner import Runner
from kaiclock.plotting import style
from kaiclock.sharing.scenarios import BISTABLE, in_units_of_kaic
from kaiclock.simulation.solvers import NEWTON, name_solvers

_DOUBTFUL = ["k_Af", "k_Bf", "k_Sf"]
_POWERS = range(9)
_LITTLE_KAIB, _MOST_KAIB = 1.1 * BISTABLE["B_T"], 2.2
_CUT = 1.0  # a KaiB at which both curves are picked up
_STAGES = {
    "no circadian rhythm": "#EEEEEE",
    "+ rhythm": "#BFE0F2",
    "+ the two stable states": style.SKY,
    "+ bistability's threshold": style.BLUE,
    "+ the cycle's threshold: survives": style.ORANGE,
}
_COLUMNS = {
    "k_Af": ("power of ten on the printed rate of KaiA binding", ""),
    "k_Bf": ("power of ten on the printed rate of KaiB binding", ""),
    "k_Sf": ("power of ten on the printed rate of KaiA sequestration", ""),
    "default": ("whether these are the powers of the model tested", ""),
    "passed": ("calibration claims passed in turn; a set with 4 survives", ""),
    "period": COLUMNS["period"],
    "low": ("p of the lower stable state at A_T/C_T 0.48, B_T/C_T 0.5", ""),
    "high": ("p of the upper stable state there", ""),
    BISTABILITY_BEGINS.id: ("B_T/C_T at which bistability begins", ""),
    CYCLE_BEGINS.id: ("B_T/C_T at which the limit cycle begins", ""),
    FOLDS_END.id: ("B_T/C_T at which the three fixed points end", ""),
    "solver": ("the solver that gave the period, or found a stable state instead", ""),
}


def _has_stable_state(model: Model, guesses: list[Array]) -> bool:
    """Whether Newton's method finds a stable state. `guesses` carries one over from set to set."""
    steady = SteadyEquations(model)
    q = steady.constants
    x = steady.solve(guesses[0], q) if guesses else None
    guesses[:] = list(itertools.islice(find_states(steady, q, 3), 1)) if x is None else [x]
    return bool(guesses) and steady.linearise(guesses[0], q).stable


def _stable_levels(model: Model) -> list[float]:
    steady = SteadyEquations(in_units_of_kaic(model, **BISTABLE))
    q = steady.constants
    stable = [x for x in find_states(steady, q, 12) if steady.linearise(x, q).stable]
    return sorted(float(steady.equations.observe(["p"], x, q)[0]) for x in stable)


def _score(runner: Runner, model: Model, guesses: list[Array]) -> dict[str, Any]:
    """The calibration claims in turn, up to the first that fails.

    CVODE gives the period of each set that has the two stable states, and so could survive.
    """
    if _has_stable_state(model, guesses):
        return {"passed": 0, "period": math.nan, "solver": NEWTON}
    levels = _stable_levels(model)
    has_both_states = (
        len(levels) == 2
        and LOW_STATE.expected.test(levels[0])
        and HIGH_STATE.expected.test(levels[1])
    )
    outcome = runner.settle(model) if has_both_states else runner.survey(model)
    found: dict[str, Any] = {"period": outcome.period, "solver": outcome.solver}
    if not CIRCADIAN.test(outcome.period):
        return {"passed": 0, **found}
    found.update(zip(("low", "high"), levels, strict=False))
    if not has_both_states:
        return {"passed": 1, **found}
    tip = curves_of(model, _LITTLE_KAIB, (BISTABLE["B_T"],), "fold")
    found[BISTABILITY_BEGINS.id] = begins = thresholds(tip)[BISTABILITY_BEGINS.id]
    if not BISTABILITY_BEGINS.expected.test(begins):
        return {"passed": 2, **found}
    found = thresholds(curves_of(model, _MOST_KAIB, (_CUT,), "hopf", "fold")) | found
    return {"passed": 3 + CYCLE_BEGINS.expected.test(found[CYCLE_BEGINS.id]), **found}


def _compute(runner: Runner) -> Findings:
    model = runner["full"]
    printed = with_parameter_set(model, "printed")
    ours = np.array([model.value(name) / printed.value(name) for name in _DOUBTFUL])
    rows, guesses = [], list[Array]()
    for powers in itertools.product(_POWERS, repeat=3):
        named = dict(zip(_DOUBTFUL, powers, strict=True))
        varied = model.with_values({name: printed.value(name) * 10**n for name, n in named.items()})
        is_default = np.allclose(ours, 10.0 ** np.array(powers), rtol=0.01)
        rows.append({**named, "default": is_default, **_score(runner, varied, guesses)})
    table = pd.DataFrame(rows, columns=list(_COLUMNS))
    survivors = table[table["passed"] == len(_STAGES) - 1]
    change = survivors[_DOUBTFUL].sum(axis=1)
    smallest = survivors[change == change.min()]
    chosen = "the default" if list(smallest["default"]) == [True] else "another set, or none"
    solver = name_solvers(survivors["solver"]) or NEWTON
    listed = [
        f"({', '.join(str(row[name]) for name in _DOUBTFUL)}), with folds up to "
        f"{row[FOLDS_END.id]:.2f}"
        for row in survivors.to_dict("records")
    ]
    return Findings(
        {"": table},
        {
            "default-is-smallest": Measured(chosen, solver),
            "few-sets-survive": Measured(100 * len(survivors) / len(table), solver),
            "no-set-ends-folds-sooner": Measured(list(survivors[FOLDS_END.id]), NEWTON),
        },
        [
            f"Of {len(table)} sets, {(table['passed'] > 0).sum()} have a circadian rhythm and "
            f"{len(survivors)} survive. "
            f"As powers of ten on ({', '.join(_DOUBTFUL)}) they are: {'; '.join(listed) or 'none'}."
        ],
    )


def _draw(figure: Figure, tables: Tables) -> None:
    colours = ListedColormap(list(_STAGES.values()))
    grid = figure.subplots(3, 3, sharex=True, sharey=True)
    for axes, (power, rows) in zip(np.ravel(grid), tables[""].groupby("k_Af"), strict=True):
        passed = rows.pivot(index="k_Sf", columns="k_Bf", values="passed")
        axes.pcolormesh(
            passed.columns,
            passed.index,
            passed,
            cmap=colours,
            vmin=-0.5,
            vmax=len(_STAGES) - 0.5,
            edgecolor="white",
            linewidth=0.5,
        )
        axes.set(title=f"KaiA binding × $10^{power}$")
        default, printed = rows[rows["default"]], rows[rows[_DOUBTFUL].sum(axis=1) == 0]
        marks = axes.plot("k_Bf", "k_Sf", "k*", data=default, markersize=9, label="the default")
        marks += axes.plot("k_Bf", "k_Sf", "kx", data=printed, label="as printed")
    figure.supxlabel("power of ten on the rate of KaiB binding", fontsize=10)
    figure.supylabel("power of ten on the rate of KaiA sequestration", fontsize=10)
    patches = [Patch(color=colour, label=label) for label, colour in _STAGES.items()]
    figure.legend(handles=[*patches, *marks], loc="outside upper center", ncols=4)


FIGURE = ReportFigure(
    "reconciliation",
    "Reconciliation",
    "Each cell multiplies three printed constants by powers of ten: KaiA binding (k_Af), KaiB "
    "binding (k_Bf) and KaiA sequestration (k_Sf). It is scored on the calibration claims alone, "
    "in the legend's order, up to the first that fails. A set in which Newton's method finds a "
    "stable state at the table's concentrations counts as having no rhythm. CVODE gives the period "
    "of each set that has the two stable states, and so could survive. The scan ends at a factor "
    "of 10⁸; one survivor lies on that edge, so more may lie beyond.",
    _compute,
    _draw,
    models=("full",),
    place=18,
    size=(9, 7),
    claims=(
        identity(
            "default-is-smallest",
            "Of the surviving sets, the default changes the table least (sum of the powers).",
            exactly("the default"),
            CALIBRATION,
            ours=True,
        ),
        our_claim(
            "few-sets-survive",
            "Calibration leaves few sets, though more than one (share that survive).",
            at_most(2, "%"),
            CALIBRATION,
            threshold="One in fifty. We set it knowing the result, so it only guards against "
            "change.",
        ),
        our_claim(
            "no-set-ends-folds-sooner",
            "No survivor meets the SI's 1.2 for the end of the three fixed points, so none fits "
            "better there (B_T/C_T).",
            at_least(1.3),
            threshold="The upper end of what we accept for the SI's 1.2.",
            if_missing="no survivor",
        ),
    ),
    seconds=32,
    tables={"": "a row for each set; cells after the first claim that fails are empty"},
    columns=_COLUMNS,
    alt="Nine grids of powers of ten. Most cells have no rhythm, the printed table among them; a "
    "patch has one, and a few cells pass every calibration claim.",
)
