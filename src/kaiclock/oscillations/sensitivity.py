"""By how many percent the period and the amplitude change, for one percent of each parameter.

These are the control coefficients of an oscillation, here by finite differences. Those of the
period sum to -1 over all rate constants (Ingalls, Syst. Biol. 1:62, 2004, treats the same
quantities).
"""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from kaiclock.common.errors import InputError, warn
from kaiclock.common.executor import Workers, run_all
from kaiclock.model.kai.limits import CannotBeAsked
from kaiclock.model.kai.totals import check_varied
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import Model, described, label, observed, symbols
from kaiclock.oscillations.attractors import Attractor, attractor
from kaiclock.oscillations.caveats import require_cycle
from kaiclock.simulation.solvers import AUTO, name_solvers

if TYPE_CHECKING:
    import pandas as pd

_STEPS = (1e-2, 2e-3, 4e-4, 8e-5)  # in the logarithm, each tried in turn
_ERROR = 1e-3  # of a derivative, from the measurement of the cycles
_MOST_CURVATURE = 0.1  # the difference of the two one-sided derivatives, for a derivative of 1
_SMALL_DERIVATIVE = 0.1  # a smaller one is allowed the curvature of this one


def sensitivity(
    model: ModelSource,
    *,
    observe: str | None = None,
    solver: str = AUTO,
    jobs: int | None = None,
    scheduler: Any = None,
) -> pd.DataFrame:
    """Compute the log-log derivatives of the period and the amplitude by each parameter.

    Args:
        model: A model, or anything that `load` takes. It must oscillate.
        observe: The id whose amplitude is meant. By default `p`.
        solver: `auto`, or `cvode` for libRoadRunner's CVODE alone.
        jobs: The number of local processes. By default, one a core.
        scheduler: A Dask client, or the address of a scheduler, to run on instead.

    Returns:
        A row for each parameter, the largest effect on the period first: its `id`, and the
        derivatives of `period` and `amplitude`. They are zero for a parameter that is zero, and
        NaN, with a warning, where the rhythm does not change smoothly. `attrs["solver"]` names
        what ran.

    Example:
        >>> table = kaiclock.sensitivity("rust2007", jobs=1)
        >>> table.columns.tolist()
        ['id', 'period', 'amplitude']
    """
    import pandas as pd

    model, workers = load(model), Workers(jobs, scheduler)
    names = list(symbols(model).constants)
    names += [name for name in symbols(model).computed if name in model.changes]
    if not names:
        raise InputError(f"{model.name} has no parameters; give its numbers names.")
    names = [name for name in names if _is_followed(model, name)]
    cycle = require_cycle(model, observed(model, observe), solver)
    rows = run_all(partial(_derivatives, cycle), names, workers, "parameters")
    table = pd.DataFrame(rows, columns=["period", "amplitude", "solver"])
    table.insert(0, "id", names)
    used = name_solvers([cycle.solver, *table.pop("solver")])
    if len(rough := table["id"][table["period"].isna()]):
        warn(f"The rhythm does not change smoothly with {', '.join(rough)}: it has no derivative.")
    table = table.sort_values("period", key=lambda c: -abs(c), kind="stable", ignore_index=True)
    labels = {name: label(model, name) for name in names}
    return described(table, "sensitivity", model, names=labels, solver=used)


def _is_followed(model: Model, name: str) -> bool:
    """False for a total whose species are set, and for a value that something else overrides."""
    try:
        check_varied(model, [name])
    except CannotBeAsked:
        return False
    return True


def _derivatives(cycle: Attractor, name: str) -> tuple[float, float, str]:
    """Those of the period and the amplitude, and the solver that ran.

    By central differences, or one-sided ones at a limit, with smaller steps where the curve bends.
    """
    value = cycle.model.value(name)
    if value == 0 or math.isinf(value):
        return 0.0, 0.0, ""

    def at(shift: float) -> Attractor | None:
        try:
            model = cycle.model.with_values({name: value * math.exp(shift)})
        except InputError:
            return None
        solver, error = cycle.solver_choice, _ERROR * abs(shift)
        found = attractor(model, cycle.quantity, solver=solver, near=cycle, error=error)
        return found if found.cycle and found.cycle.gain is not None else None

    for step in _STEPS:
        tried = {-1: at(-step), 0: cycle, 1: at(step)}
        for side in (-1, 1):
            if tried[side] and not tried[-side]:
                tried[2 * side] = at(2 * side * step)
        points = {place: rhythm for place, rhythm in tried.items() if rhythm}
        if len(points) < 3:
            continue
        logs = np.log([(rhythm.period, rhythm.amplitude) for rhythm in points.values()])
        quadratic, derivatives, _ = np.polyfit(list(points), logs, 2) / step
        allowed = _MOST_CURVATURE * np.sqrt(np.maximum(abs(derivatives), _SMALL_DERIVATIVE))
        if (abs(2 * quadratic) < allowed).all():
            of_period, of_amplitude = derivatives.round(4) + 0.0  # never -0.0
            return of_period, of_amplitude, name_solvers(r.solver for r in points.values())
    return math.nan, math.nan, ""
