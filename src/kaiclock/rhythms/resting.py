"""The steady state next to where a run stands, and whether it is stable."""

from dataclasses import dataclass

import numpy as np

from kaiclock.arrays import Array
from kaiclock.continuation.steady_equations import Linearisation, SteadyEquations
from kaiclock.errors import ComputationError, InputError
from kaiclock.model.model import Model
from kaiclock.simulation import ode

_NUDGE = 1e-4
_NUDGED_STEPS = 1200


@dataclass(frozen=True)
class FixedPoint:
    """`distance` is how far the run stands from it, relative to the largest state."""

    observed: float
    distance: float
    linear: Linearisation

    @property
    def leading(self) -> complex:
        return complex(self.linear.eigenvalues[0])


def nearby_rest(model: Model, run: ode.Run) -> tuple[SteadyEquations, Array] | None:
    """The steady state that Newton's method reaches from where the run stands, if any."""
    try:
        steady = SteadyEquations(model)
    except InputError:  # events, or rates that depend on time
        return None
    if not steady.equations.states:
        return None
    x = steady.solve(run.get(steady.equations.states), steady.constants)
    return None if x is None else (steady, x)


def fixed_point(model: Model, run: ode.Run) -> FixedPoint | None:
    """The observed value is NaN if it rests on a state that only accumulates."""
    if (found := nearby_rest(model, run)) is None:
        return None
    steady, x = found
    if not len((linear := steady.linearise(x, steady.constants)).matrix):
        return None
    try:
        steady.require_settling(run.columns[0])
        observed = float(steady.equations.observe(run.columns[:1], x, steady.constants)[0])
    except (ComputationError, InputError):
        observed = np.nan
    size = max(abs(x).max(), abs(steady.initial).max(), 1e-300)
    distance = float(abs(run.get(steady.equations.states) - x).max() / size)
    return FixedPoint(observed, distance, linear)


def leaves_when_nudged(run: ode.Run, peaks: Array) -> bool:
    """For a model that has no Jacobian. `peaks` are of `run.shown`. The state is put back."""
    names = [name for name in run.states if name in run.influences(run.shown[0])]
    places = [run.shown.index(name) for name in names]
    if not names:
        return False
    rest, sizes = run.get(names), peaks[places]
    sizes = np.where(sizes > 0, sizes, sizes.max() or 1)
    try:
        run.put(names, rest + _NUDGE * sizes * np.linspace(0.5, 1, len(names)))
        moved = run.whole_steps(_NUDGED_STEPS, 2 * run.time)[:, 1:][:, places] - rest
        run.put(names, rest)
    except (ComputationError, InputError):
        return False
    return bool((abs(moved[len(moved) * 3 // 4 :]) > 100 * _NUDGE * sizes).any())
