"""The runs of one model for the rows of a table, and each way to read a number from them."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from kaiclock.common.errors import ComputationError, InputError, one_line
from kaiclock.model import tubes
from kaiclock.model.kai import totals
from kaiclock.model.kai.limits import CannotBeAsked, Unphysical
from kaiclock.model.kai.roles import PROTEINS
from kaiclock.model.model import Model, observed, symbols, system_for
from kaiclock.model.protocols import DILUTE
from kaiclock.model.sbml import dependencies
from kaiclock.model.tubes import Tube
from kaiclock.model.values import can_set
from kaiclock.oscillations import phase_response
from kaiclock.oscillations.attractors import FAR, Attractor, attractor
from kaiclock.oscillations.locking import Locking, lock
from kaiclock.oscillations.starts import on_cycle
from kaiclock.oscillations.verdict import Regime
from kaiclock.simulation import ode
from kaiclock.simulation.ode import protocol_runs
from kaiclock.simulation.solvers import name_solvers

if TYPE_CHECKING:
    from kaiclock.experiments.measurements import Measurement

DAY = 24.0
"""The hours of a day and its night, in a row of the quantity `peak`."""

_QUICK_RTOL = 1e-6
_QUICK_CYCLES = 50  # how long a search waits for a run to settle

_T = TypeVar("_T")


class Status(StrEnum):
    """Why a model has no value for a row. Each is the first words of the row's `reason`."""

    OK = "ok"
    NO_RHYTHM = "no rhythm"
    UNSETTLED = "no rhythm that settles"
    NOT_LOCKED = "not locked"
    FAILED = "failed"
    UNPHYSICAL = "cannot be asked here"
    CANNOT_BE_ASKED = "cannot be asked"


@dataclass(frozen=True)
class Predicted:
    """A model's answer to one row. `value` is NaN if it has none, and `reason` then says why.

    `distance` is how far the model is from having a value, or for `rhythm` from the other value:
    zero at the edge, and about 1 far from it. A peak or a shift is known modulo `circle` hours.
    """

    value: float = math.nan
    status: Status = Status.OK
    reason: str = ""
    distance: float = 0.0
    solver: str = ""
    circle: float = math.nan
    rhythms: Mapping[Hashable, Any] = field(default_factory=dict, compare=False, repr=False)
    """In a search, all the cycles and locks that were found, for nearby values to start from."""

    @property
    def can_be_asked(self) -> bool:
        return self.status not in (Status.CANNOT_BE_ASKED, Status.UNPHYSICAL)


def without_value(
    status: Status, cause: object = "", distance: float = 0.0, solver: str = ""
) -> Predicted:
    reason = f"{status}: {one_line(cause)}" if cause else str(status)
    return Predicted(math.nan, status, reason, distance, solver)


class _NoValueError(ComputationError):
    """Ends the reading of a row at the first run that has no answer."""

    def __init__(self, predicted: Predicted) -> None:
        self.predicted = predicted


class Memo(dict[Hashable, Any]):
    """What a function gives or raises, by all that it depends on. It is asked only once."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Memo, ()  # a worker gets it empty

    def __call__(self, key: Hashable, compute: Callable[[], _T]) -> _T:
        if (found := self.get(key, self)) is self:
            try:
                found = compute()
            except (ComputationError, InputError) as error:
                found = error
            self[key] = found
        if isinstance(found, Exception):
            raise found.with_traceback(None)
        return cast("_T", found)


class Runs:
    """Each run is made when a row first needs it, and rows with the same tube share it."""

    def __init__(
        self,
        model: Model,
        rows: Sequence[Measurement],
        solver: str,
        quick: bool,
        near: Mapping[Hashable, Any],
    ) -> None:
        self._model, self._solver, self._quick, self._near = model, solver, quick, near
        self._once = Memo()
        self.rhythms: dict[Hashable, Any] = {}
        periods = [
            r.value for r in rows if r.quantity == "period" and not r.reference and r.value > 0
        ]
        self._patience = _QUICK_CYCLES * max(periods, default=DAY) if quick else None
        self._times: dict[Hashable, set[float]] = {}
        read: dict[str, None] = {}
        for row in (part for whole in rows for part in whole.parts):
            if row.time is not None and row.quantity in symbols(model).selections:
                self._times.setdefault(self._key(row), set()).add(row.time)
                read[row.quantity] = None
        self._columns = list(read)  # the same in each run, so that one compilation serves all

    def predict(self, row: Measurement) -> Predicted:
        try:
            return row.kind.compute(self, row)
        except _NoValueError as ended:
            return ended.predicted
        except Unphysical as error:
            return without_value(Status.UNPHYSICAL, error, FAR)
        except CannotBeAsked as error:
            return without_value(Status.CANNOT_BE_ASKED, error)
        except (ComputationError, InputError) as error:  # a search may try a value out of range
            return without_value(Status.FAILED, error, FAR)

    def period(self, row: Measurement) -> Predicted:
        found = self._rhythm(row, self._after_steps(row))
        return Predicted(found.period, solver=found.solver)

    def amplitude(self, row: Measurement) -> Predicted:
        found = self._rhythm(row, self._after_steps(row))
        return Predicted(found.amplitude, solver=found.solver)

    def has_rhythm(self, row: Measurement) -> Predicted:
        found = self._attractor(row, self._after_steps(row))
        if found.cycle:
            return Predicted(1.0, distance=found.distance, solver=found.solver)
        lacking = _without_rhythm(found)
        return replace(lacking, value=0.0) if lacking.status is Status.NO_RHYTHM else lacking

    def peak(self, row: Measurement) -> Predicted:
        done, model = row.experiment, self._after_steps(row)
        night = self._once(
            (model, done.night), lambda: tubes.switch(model, done.night, "night", self._model)
        )
        by_day = self._attractor(row, night.model)
        if not by_day.cycle:  # farther than any clock that runs but does not lock
            return replace(_without_rhythm(by_day), distance=by_day.distance + 1)
        self._require_physical(night.during)
        hours, near = done.day_length or 0.0, self._near.get(key := (done, by_day.quantity))
        found = self.rhythms[key] = self._once(
            key, lambda: lock(by_day, night, hours, DAY, quick=self._quick, near=near)
        )
        if found.locking is Locking.LOCKED:
            return Predicted(found.peak, solver=found.solver, circle=DAY)
        return without_value(Status.NOT_LOCKED, found.reason, found.distance, found.solver)

    def shift(self, row: Measurement) -> Predicted:
        tube, after, mixed = self._tube(row), self._after_steps(row), self._mixed(row)
        before = cycle = self._rhythm(row, mixed)
        if not phase_response.has_same_constants(after, mixed):
            cycle = self._rhythm(row, after)
        last = tube.protocol.steps[-1].time
        untouched = protocol_runs.model_at(Tube(tube.model), last, self._solver)
        old, new = phase_response.phase_of(untouched, before), phase_response.phase_of(after, cycle)
        solver = name_solvers([before.solver, old.solver, new.solver])
        for found in (old, new):
            if math.isnan(found.shift):
                stops = found.outcome is phase_response.PulseOutcome.STOPPED
                status = Status.NO_RHYTHM if stops else Status.UNSETTLED
                return without_value(status, f"the outcome is {found.outcome}", 0, solver)
        turns = math.remainder(new.shift / cycle.period - old.shift / before.period, 1)
        return Predicted(turns * before.period, solver=solver, circle=before.period)

    def value_at_time(self, row: Measurement) -> Predicted:
        _require_id(self._model, row.quantity)
        tube, times = self._tube(row), self._times[key := self._key(row)]
        rows, solver, failure = self._once(("course", key), lambda: self._course(tube, times))
        if row.time not in rows:
            raise failure
        value = float(rows[row.time][self._columns.index(row.quantity)])
        if not math.isfinite(value):
            raise ComputationError(f"{row.quantity} is not finite at {row.time:g} h")
        return Predicted(value * monomers_in(tube.model, row.quantity), solver=solver)

    def _course(self, tube: Tube, wanted: set[float]) -> tuple[dict[float, Any], str, Exception]:
        """The rows by time, as far as the run gets; the solver; and what ended the run early."""
        times, failure = np.array(sorted(wanted)), ComputationError()
        rtol = _QUICK_RTOL if self._quick else ode.RTOL
        while len(times):
            try:
                rows, solver = protocol_runs.course(tube, times, self._columns, rtol, self._solver)
            except ComputationError as error:
                failure, times = error, times[:-1][times[:-1] < getattr(error, "time", 0)]
                continue
            protocol_runs.require_physical(tube, times[-1], self._solver)
            return dict(zip(times.tolist(), rows, strict=True)), solver, failure
        return {}, "", failure

    def _key(self, row: Measurement) -> Hashable:
        """Rows with the same key have the same tube."""
        done = row.experiment
        trough_of = self._observed_or_default(row) if isinstance(done.start, tuple) else None
        return done.recipe, done.start, done.protocol, trough_of

    def _observed_or_default(self, row: Measurement) -> str | None:
        """The id whose rhythm counts: the row's `observe`, else `p`, else the id that it reads."""
        read = None if row.time is None else row.quantity
        return row.observe or symbols(self._model).roles.observed or read

    def _observed(self, row: Measurement) -> str:
        if name := self._observed_or_default(row):
            _require_id(self._model, name)
        return observed(self._model, name)

    def _mixed(self, row: Measurement) -> Model:
        done = row.experiment  # all that `mixed` reads, which leaves out the length of the day
        key = (done.recipe, done.start, done.protocol, done.night, row.time is None)
        return self._once(key, lambda: mixed(self._model, row))

    def _tube(self, row: Measurement) -> Tube:
        model, done = self._mixed(row), row.experiment

        def make() -> Tube:
            start = model
            if isinstance(done.start, tuple):
                start = on_cycle(self._rhythm(row, model), done.start)
            return tubes.bind(start, done.protocol, self._model)

        return self._once(self._key(row), make)

    def _after_steps(self, row: Measurement) -> Model:
        """A model that starts as the tube stands after its last step."""
        if not (tube := self._tube(row)).protocol:
            return tube.model
        last = tube.protocol.steps[-1].time

        def make() -> Model:
            protocol_runs.require_physical(tube, last, self._solver)
            return protocol_runs.model_at(tube, last, self._solver)

        return self._once(("after", self._key(row)), make)

    def _require_physical(self, model: Model) -> None:
        if symbols(model).roles.signed_rates:
            self._once(model, lambda: protocol_runs.require_physical(model, solver=self._solver))

    def _attractor(self, row: Measurement, model: Model) -> Attractor:
        """What a model, which belongs to the row's tube, settles on."""
        self._require_physical(model)
        name, solver, patience = self._observed(row), self._solver, self._patience
        key = (self._key(row), name, model.changes.keys().isdisjoint(symbols(model).moving))
        near = self._near.get(key)
        found = self.rhythms[key] = self._once(
            (model, name),
            lambda: attractor(model, name, solver=solver, patience=patience, near=near),
        )
        return found

    def _rhythm(self, row: Measurement, model: Model) -> Attractor:
        """The same, but without a rhythm the reading of the row ends here."""
        if not (found := self._attractor(row, model)).cycle:
            raise _NoValueError(_without_rhythm(found))
        return found


def _without_rhythm(found: Attractor) -> Predicted:
    by_regime = {Regime.STEADY: Status.NO_RHYTHM, Regime.FAILED: Status.FAILED}
    status = by_regime.get(found.regime, Status.UNSETTLED)
    return without_value(status, found.reason, found.distance, found.solver)


def mixed(model: Model, row: Measurement) -> Model:
    """The model with a row's recipe; `CannotBeAsked` if it lacks anything that the row names."""
    done = row.experiment
    for name, _ in done.settings:
        if not can_set(model, name) and name.casefold() != DILUTE:
            raise CannotBeAsked(f"it has no {name} to set")
    is_timed = done.night or isinstance(done.start, tuple) or (done.protocol and row.time is None)
    if is_timed and dependencies.uses_time(model):
        raise CannotBeAsked("it is driven by time, and so has days of its own")
    recipe = done.mixed(model)
    totals.require_agreement(recipe)
    return recipe


def _require_id(model: Model, name: str) -> None:
    if name not in symbols(model).selections:
        raise CannotBeAsked(f"it has no {name}")


def monomers_in(model: Model, name: str) -> int:
    """In a table, `KaiC` is monomer, even where a model's id of that name counts hexamers."""
    if (total := PROTEINS.get(name)) is None or total not in symbols(model).roles.totals:
        return 1
    held = system_for(model).initial_values([name], model.changes)[name]
    is_complexes = name not in symbols(model).settable and math.isclose(
        held, model.value(total.id), rel_tol=1e-3
    )
    return total.monomers if is_complexes else 1
