"""Deterministic runs on libRoadRunner's CVODE."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError
from kaiclock.model.model import Model, in_hours, symbols
from kaiclock.simulation.compiled import borrow, cause

RTOL = 1e-8
ATOL_PER_RTOL = 1e-6

# Free KaiA falls by five orders of magnitude within seconds. A stale Jacobian can then strand
# CVODE, and a tighter tolerance gets it past.
_TIGHTENINGS = (1, 1e-1, 1e-2, 1e-3)
_TIGHTEST = 1e-13


class Run:
    """A model under way. `columns` are the ids that each call reports, after the time."""

    def __init__(self, runner: Any, model: Model, columns: Sequence[str], rtol: float) -> None:
        self._runner, self._rtol = runner, rtol
        self._selections = symbols(model).selections
        self._name = model.name
        self.columns = list(columns)
        self.states = symbols(model).moving
        self.time = 0.0
        runner.timeCourseSelections = ["time", *(self._selections[name] for name in columns)]

    def get(self, names: Sequence[str]) -> Array:
        """The present values of states, computed quantities or parameters."""
        return np.array([self._runner.getValue(self._selections.get(n, n)) for n in names])

    def put(self, names: Sequence[str], values: Array) -> None:
        """Change states or parameters from now on."""
        for name, value in zip(names, values, strict=True):
            self._runner.setValue(self._selections.get(name, name), float(value))

    def sample(self, times: Array) -> Array:
        """Rows at `times`, of which the first is taken to be now."""
        self._runner.integrator.variable_step_size = False
        return self._solve(lambda: self._runner.simulate(times=times.tolist()))

    def steps(self, count: int, until: float) -> Array:
        """A row for now and for each of the solver's next `count` steps, but not past `until`."""
        self._runner.integrator.variable_step_size = True
        self._runner.integrator.max_output_rows = count
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Simulation requested end time point")
            return self._solve(lambda: self._runner.simulate(self.time, until))

    def _solve(self, simulate: Callable[[], Any]) -> Array:
        runner = self._runner
        start, problem = self.get(self.states), ""
        for factor in _TIGHTENINGS:
            rtol = max(self._rtol * factor, _TIGHTEST)
            runner.integrator.relative_tolerance = rtol
            runner.integrator.absolute_tolerance = rtol * ATOL_PER_RTOL
            try:
                rows = np.array(simulate())
            except RuntimeError as error:
                problem = cause(error)
                if runner.model.getNumEvents():
                    break
                self.put(self.states, start)
                continue
            finite = np.isfinite(rows).all(axis=0)
            if finite.all():
                self.time = float(rows[-1, 0])
                return rows
            problem = f"{self.columns[int(finite[1:].argmin())]} is not finite"
            break
        way_out = "Check the values set" + ", or give more --points" * ("TOO_MUCH_WORK" in problem)
        raise ComputationError(f"CVODE failed on {self._name} ({problem}). {way_out}.")


@contextmanager
def start(model: Model, columns: Sequence[str], rtol: float = RTOL) -> Iterator[Run]:
    """The model at time zero. Changes go in without a new compilation where that is safe."""
    model = in_hours(model)
    inside, changes = symbols(model), model.changes
    is_live = changes.keys() <= inside.live
    with borrow(model.base_sbml if is_live else model.to_sbml(), "cvode") as runner:
        runner.integrator.maximum_num_steps = 1_000_000
        run = Run(runner, model, columns, rtol)
        states = [name for name in changes if name in inside.starts]
        if is_live:
            for name in changes.keys() - states:
                runner.setValue(name, changes[name])
            runner.reset()
            run.put(states, np.array([changes[name] for name in states]))
        yield run


def integrate(model: Model, times: Array, columns: Sequence[str], rtol: float = RTOL) -> Array:
    """The columns at `times`, which rise from zero or later. One row a time, without the time."""
    lead = 0 if times[0] == 0 else 1
    with start(model, columns, rtol) as run:
        return run.sample(np.concatenate([np.zeros(lead), times]))[lead:, 1:]
