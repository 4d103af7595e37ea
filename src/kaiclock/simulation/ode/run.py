"""Deterministic runs: on libRoadRunner's CVODE, or where speed matters on a compiled solver."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager

import numpy as np
from numpy.typing import NDArray

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError, InputError, warn
from kaiclock.model.model import Model, in_hours, symbols
from kaiclock.model.vector_field import equations_of
from kaiclock.simulation.compiled import borrow, cause
from kaiclock.simulation.ode.cvode import Cvode, has_reached
from kaiclock.simulation.ode.drives import Drive
from kaiclock.simulation.ode.dynamics import angles_of, dynamics_of, may_switch, with_safe_powers
from kaiclock.simulation.ode.field_code import Unsuited
from kaiclock.simulation.ode.responses import Watch, responses_of
from kaiclock.simulation.ode.rosenbrock import Rosenbrock, Stalled
from kaiclock.solvers import AUTO, CVODE, ROSENBROCK, name_solvers

RTOL = 1e-8
ATOL_PER_RTOL = 1e-6  # of a variable's own scale

_ROUNDING = 1e-15  # of the largest variable
_DWARFED = 1e-4  # a model that stays this far below its supposed scales is run again at its own,
_BLURRED = 1e-3  # as is one with a variable whose atol is this much of all that it reaches,
_BLURRED_COLUMN = 1e-6  # or this much, if the variable is reported
_OVERDRAWN = 1e-3  # of its peak: an amount further below zero than this is no rounding error


class Run:
    """A model under way. `columns` are the ids that each call reports, after the time."""

    def __init__(
        self, model: Model, columns: Sequence[str], rtol: float, solver: str, stack: ExitStack
    ) -> None:
        self._model, self._rtol, self._stack = model, rtol, stack
        self.columns, self.states, self.time = list(columns), symbols(model).moving, 0.0
        self._guarded: frozenset[str] = frozenset()
        self._changed: dict[str, float] = {}
        compiled = self._compiled() if solver == AUTO else None
        self._solver: Cvode | Rosenbrock = compiled or self._cvode()
        self._used = {ROSENBROCK if compiled else CVODE}
        self._peaks: dict[str, float] = {}
        self._were_positive: set[str] = set()
        self._watch = Watch(responses_of(model.base_sbml))

    def _compiled(self) -> Rosenbrock | None:
        text = self._model.base_sbml
        if may_switch(text) or angles_of(text):
            return None
        try:
            return Rosenbrock(*equations_of(self._model), self.columns)
        except (InputError, Unsuited):
            return None

    def _cvode(self) -> Cvode:
        """At time zero. Changes go in without a new compilation where that is safe."""
        model = self._model
        inside, changes = symbols(model), model.changes
        is_live = changes.keys() <= inside.live
        text, self._guarded = with_safe_powers(model.base_sbml)
        if not is_live:
            text = with_safe_powers(model.to_sbml())[0]
        runner = self._stack.enter_context(borrow(text, "cvode"))
        solver = Cvode(runner, model.base_sbml, inside.selections, self.columns)
        if is_live and changes:  # a needless reset would fire the events of time zero again
            states = [name for name in changes if name in inside.starts]
            for name in changes.keys() - states:
                runner.setValue(name, changes[name])
            runner.reset()
            solver.restore(0, states, np.array([changes[name] for name in states]))
        return solver

    @property
    def shown(self) -> list[str]:
        """The columns, then the other ids that rates or events change."""
        return self._solver.shown

    @property
    def solver(self) -> str:
        """The name of what has run so far."""
        return name_solvers(self._used)

    def has_reached(self, hours: float) -> bool:
        return has_reached(self.time, hours)

    def influences(self, name: str) -> set[str]:
        """The ids among `shown` that act on one, at whatever remove."""
        return self._solver.influences(name)

    def drive(self) -> Drive:
        return self._solver.drive(self.time) if isinstance(self._solver, Cvode) else Drive()

    def get(self, names: Sequence[str]) -> Array:
        """The present values of states, computed quantities or parameters."""
        return self._solver.get(names)

    def put(self, names: Sequence[str], values: Array) -> None:
        """Change states or parameters from now on."""
        if isinstance(self._solver, Rosenbrock) and not all(map(self._solver.can_put, names)):
            self._fall_back()
        self._changed.update(zip(names, values, strict=True))
        self._were_positive.difference_update(names)
        try:
            self._solver.put(names, values)
        except RuntimeError as error:
            raise self._failure(cause(error)) from None

    def sample(self, times: Array) -> Array:
        """Rows at `times`, of which the first is taken to be now."""
        self.time = float(times[0])
        rows = self._solve(lambda: self._watch.sample(self._solver, times))
        return rows[:, : 1 + len(self.columns)]

    def steps(self, count: int, until: float) -> Array:
        """A row for now and for each of the solver's next `count` steps, but not past `until`."""
        return self.whole_steps(count, until)[:, : 1 + len(self.columns)]

    def whole_steps(self, count: int, until: float) -> Array:
        """The same, with a column for each of `shown`."""
        return self._solve(lambda: self._watch.steps(self._solver, self.time, count, until))

    def _fall_back(self) -> None:
        """Let CVODE go on from here, with the same columns in the same order."""
        shown, names = self.shown, self._solver.variables
        state = self._changed | dict(zip(names, self.get(names), strict=True))
        self._solver = solver = self._cvode()
        self._used.add(CVODE)
        solver.show(shown)
        solver.restore(self.time, list(state), np.array(list(state.values())))

    def _solve(self, simulate: Callable[[], Array]) -> Array:
        """Tolerances follow each variable's scale, so that a run is the same in any unit."""
        names = self._solver.variables
        start = self.get(names)
        known = np.maximum(abs(start), [self._peaks.get(name, 0) for name in names])
        supposed = _scales(known)
        rows = self._attempt(simulate, start, supposed)
        largest = dict(zip(self.shown, abs(rows).max(axis=0)[1:], strict=True))
        reached = np.maximum(known, [largest[name] for name in names])
        allowed = np.where([name in self.columns for name in names], _BLURRED_COLUMN, _BLURRED)
        is_sharp = self._atol(supposed) <= allowed * reached
        is_too_coarse = _is_too_coarse(supposed, reached, is_sharp)
        if is_too_coarse and self._solver.can_go_back:
            self._go_back(names, start)
            rows = self._attempt(simulate, start, _scales(reached))
        # A trace of a larger pool needs no tolerance of its own.
        is_trace = (reached < supposed) & is_sharp & (not is_too_coarse)
        self._peaks = dict(zip(names, np.where(is_trace, supposed, reached).tolist(), strict=True))
        self._check(rows)
        self._were_positive.update(itertools.compress(names, start > 0))
        self._check_signs(rows)
        self.time = float(rows[-1, 0])
        return rows

    def _go_back(self, names: list[str], start: Array) -> None:
        try:
            self._solver.go_back(self.time, names, start)
        except RuntimeError as error:
            raise self._failure(cause(error)) from None

    def _atol(self, scales: Array) -> Array:
        return self._rtol * ATOL_PER_RTOL * scales

    def _attempt(self, simulate: Callable[[], Array], start: Array, scales: Array) -> Array:
        state = dict(zip(self._solver.variables, start, strict=True))
        atol = dict(zip(state, self._atol(scales), strict=True))
        if isinstance(self._solver, Rosenbrock):
            self._solver.set_tolerances(self._rtol, self._atol(scales))
            try:
                return simulate()
            except Stalled:
                self._go_back(list(state), start)
                self._fall_back()
        solver, problems = self._solver, []
        assert isinstance(solver, Cvode)
        tolerances = np.array([atol.get(name, self._rtol) for name in solver.variables])
        for setting in solver.settings():
            solver.set_tolerances(self._rtol, tolerances, setting)
            try:
                return simulate()
            except RuntimeError as error:
                problems.append(solver.explain(error, dict(zip(state, scales, strict=True))))
            if not solver.can_go_back:
                break
            self._go_back(list(state), start)
        raise self._failure(problems[0])

    def _check(self, rows: Array) -> None:
        if not (finite := np.asarray(np.isfinite(rows[:, 1:]).all(axis=0))).all():
            broken = [name for name, is_fine in zip(self.shown, finite, strict=True) if not is_fine]
            moving = [name for name in broken if name in self._solver.variables]
            if moving or (broken[0] == self.columns[0] and self._solver.variables):
                raise self._failure(f"{(moving or broken)[0]} is not finite")
            warn(f"In {self._model.name}, {', '.join(broken)} is infinite or undefined at times.")

    def _check_signs(self, rows: Array) -> None:
        text = self._model.base_sbml
        lows = dict(zip(self.shown, rows[:, 1:].min(axis=0).tolist(), strict=True))
        for name in (name for name, peak in self._peaks.items() if lows[name] < -_OVERDRAWN * peak):
            if name in self._guarded:
                warn(f"{name} falls below zero, where a fractional power of it is taken as zero.")
            elif name in self._were_positive and name in dynamics_of(text).keep_their_sign:
                raise ComputationError(
                    f"In {self._model.name}, {name} fell so low that rounding took it through "
                    "zero, which its equation does not allow. Give it a small inflow, or write "
                    "the equation for its logarithm."
                )

    def _failure(self, problem: str) -> ComputationError:
        way_out = "Check the values set" + ", or give more --points" * ("TOO_MUCH_WORK" in problem)
        return ComputationError(f"CVODE failed on {self._model.name} ({problem}). {way_out}.")


def _is_too_coarse(supposed: Array, reached: Array, is_sharp: NDArray[np.bool_]) -> bool:
    is_real = reached > _ROUNDING * reached.max(initial=0)
    is_dwarfed = is_real.any() and (reached < _DWARFED * supposed)[is_real].all()
    return bool(is_dwarfed or not is_sharp[is_real].all())


def _scales(sizes: Array) -> Array:
    """A variable that has been nothing so far is supposed to be like the least of the others."""
    is_real = np.isfinite(sizes) & (sizes > _ROUNDING * sizes.max(initial=0))
    return np.where(is_real, sizes, sizes[is_real].min() if is_real.any() else 1.0)


@contextmanager
def start(
    model: Model, columns: Sequence[str], rtol: float = RTOL, *, solver: str = CVODE
) -> Iterator[Run]:
    """The model at time zero.

    With AUTO, continuous equations without time or events go to the compiled solver, and to CVODE
    only if that stalls. It pays for many runs of one model at an `rtol` of 1e-7 or looser.
    """
    with ExitStack() as stack:
        yield Run(in_hours(model), columns, rtol, solver, stack)


def integrate(
    model: Model, times: Array, columns: Sequence[str], rtol: float = RTOL, *, solver: str = CVODE
) -> Array:
    """The columns at `times`, which rise from zero or later. One row a time, without the time."""
    lead = 0 if times[0] == 0 else 1
    with start(model, columns, rtol, solver=solver) as run:
        return run.sample(np.concatenate([np.zeros(lead), times]))[lead:, 1:]
