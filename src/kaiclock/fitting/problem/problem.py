"""What is to be fitted: a model's free parameters, to measured series and rows of experiments."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.errors import ComputationError
from kaiclock.data.cosinor import find_cosine
from kaiclock.experiments import forward
from kaiclock.experiments.measurements import Measurement
from kaiclock.experiments.runs import Memo
from kaiclock.fitting.problem.readouts import noise_groups, unknowns
from kaiclock.fitting.problem.running_clock import RunningClock, running_clock
from kaiclock.fitting.problem.space import Space
from kaiclock.fitting.problem.time_series import Series
from kaiclock.model.kai.limits import require_positive_rates
from kaiclock.model.model import Model, symbols
from kaiclock.model.sbml import dependencies
from kaiclock.model.tubes import Tube
from kaiclock.oscillations.starts import mixed_state
from kaiclock.simulation import ode
from kaiclock.simulation.ode import protocol_runs
from kaiclock.simulation.ode.bare_runs import bare_course
from kaiclock.simulation.solvers import AUTO, ROSENBROCK

TURN = 3.0
"""A cycle of phase, in the coordinates of a point."""

_FARTHEST = 1e8  # the factor by which a default bound may move
_FEWEST_EARLY = 8
_RECIPES_FOR_PERIOD, _FEWEST_FOR_PERIOD = 6, 6
_MOST_PROBES = 2000  # of the rates that must not turn negative, which are looked at each hour
_REMEMBERED = 2000


class Accuracy(Enum):
    """The relative tolerance of the compiled solver. CVODE's is never looser than 1e-6."""

    ROUGH = 1e-4
    """For finding a valley, and for all the rest where its error is lost in the noise."""
    SEARCH = 1e-5
    """For its bottom, and the intervals."""
    PRECISE = ode.RTOL
    """As `simulate` and `score` solve a model."""


@dataclass(frozen=True)
class Problem:
    """A point is one of `space`, followed by the `phases`.

    Where a method takes `near`, that is the point round which a Jacobian is being taken.
    """

    model: Model
    series: tuple[Series, ...]
    rows: tuple[Measurement, ...]
    space: Space
    columns: tuple[str, ...]
    """All that the series observe. Phases and the reported periods are those of the first."""
    solver: str
    held_series: tuple[Series, ...] = ()
    held_rows: tuple[Measurement, ...] = ()
    table_rows: tuple[Measurement, ...] = ()
    """All the experiments: fitted, held out, and those that cannot be asked of the model."""
    accuracy: Accuracy = Accuracy.SEARCH
    has_open_bounds: bool = False
    """Whether the default bounds have moved out of the way."""
    _memo: Memo = field(default_factory=Memo, repr=False)

    @cached_property
    def groups(self) -> list[list[Series]]:
        """The series that have the same noise."""
        return noise_groups(self.series)

    @cached_property
    def has_errors(self) -> list[bool]:
        return [group[0].has_errors for group in self.groups]

    @cached_property
    def runs(self) -> list[tuple[list[Series], Array]]:
        """The series that are read from one run, and all their times."""
        alike: dict[Hashable, list[Series]] = {}
        for one in self.series:
            alike.setdefault((one.experiment, one.origin, one.phase), []).append(one)
        return [(some, np.unique(np.hstack([s.time for s in some]))) for some in alike.values()]

    @cached_property
    def phases(self) -> list[str]:
        return list(dict.fromkeys(one.phase for one in self.series if isinstance(one.phase, str)))

    @property
    def own_point(self) -> Array:
        """That of the model's own values."""
        return np.append(self.space.point(self.model), np.zeros(len(self.phases)))

    @property
    def fitted_count(self) -> int:
        """The parameters, phases and terms of the readouts that are fitted."""
        return len(self.space) + len(self.phases) + len(unknowns(self.series))

    @cached_property
    def freedoms(self) -> Array:
        """The degrees of freedom left to each group. All the data share the cost of a point's."""
        spare = np.array([sum(len(s.time) for s in g) - len(unknowns(g)) for g in self.groups])
        share = 1 - (len(self.space) + len(self.phases)) / max(spare.sum() + len(self.rows), 1)
        return np.asarray(np.maximum(spare * share, 0.5))

    @cached_property
    def periods(self) -> dict[str, float]:
        """Of the data: for the longest unperturbed series of each of a few recipes, if rhythmic."""
        longest: dict[Hashable, Series] = {}
        for one in sorted((one.unperturbed for one in self.series), key=lambda s: -len(s.time)):
            if len(np.unique(one.time)) >= _FEWEST_FOR_PERIOD:
                longest.setdefault(one.experiment.recipe, one)
        chosen = list(longest.values())[:_RECIPES_FOR_PERIOD]
        cosines = {one.name: find_cosine(one.time, one.values) for one in chosen}
        return {name: cosine.period for name, cosine in cosines.items() if not cosine.reason}

    @cached_property
    def bounds(self) -> tuple[Array, Array]:
        return self.bounds_around(self.space.low, _FARTHEST if self.has_open_bounds else 1)

    def bounds_around(self, point: Array, factor: float) -> tuple[Array, Array]:
        """The bounds, with the default ones at least this factor from the point."""
        ends = [axis.around(at, factor) for axis, at in zip(self.space.axes, point, strict=False)]
        low, high = np.reshape(ends + [(-np.inf, np.inf)] * len(self.phases), (-1, 2)).T
        return low, high

    @property
    def is_precise(self) -> bool:
        return self.accuracy is Accuracy.PRECISE

    def precise(self, solver: str) -> "Problem":
        return replace(self, solver=solver, accuracy=Accuracy.PRECISE)

    def early(self, hours: float) -> "Problem":
        """The same problem with only the first hours of each series."""
        counts = (int((s.time <= s.time[0] + hours).sum()) for s in self.series)
        cut = (s.first(max(n, _FEWEST_EARLY)) for s, n in zip(self.series, counts, strict=True))
        return replace(self, series=tuple(cut))

    def gaps(self, point: Array, other: Array) -> Array:
        """From one point to another, with each phase the shorter way round."""
        gaps, count = other - point, len(self.space)
        gaps[count:] = (gaps[count:] + TURN / 2) % TURN - TURN / 2
        return gaps

    def turns(self, series: Series, point: Array) -> float:
        """The fitted phase, in cycles past a peak."""
        if not isinstance(series.phase, str):
            return 0.0
        return float(point[len(self.space) + self.phases.index(series.phase)] / TURN)

    def shared(self, point: Array) -> Model:
        """The model with the values of a point, under no conditions."""
        if len(self._memo) > _REMEMBERED:
            self._memo.clear()
        key = (self.model, self._key(point))
        return self._memo(key, lambda: self.model.with_values(self.space.values(point)))

    def tube(self, series: Series, point: Array) -> Tube:
        """The series' experiment, in the time of its run."""
        experiment = series.experiment
        if self._begins_on_clock(series):
            experiment = replace(experiment, start=None)
        if series.origin:
            experiment = replace(experiment, protocol=experiment.protocol.shifted(-series.origin))
        return experiment.tube(self.shared(point), self.columns[0], self.solver)

    def clock(self, series: Series, point: Array, near: Array | None = None) -> RunningClock:
        """Of the series' recipe, before any step of its protocol."""

        def settle() -> RunningClock:
            guess = self.clock(series, near) if near is not None and moved else None
            model = self.tube(series, point).model
            return running_clock(model, self.columns, self.solver, self.is_precise, guess)

        moved = self._moved(point, near)
        return self._memo((series.experiment, self._setting(point), moved), settle)

    def state(
        self, series: Series, point: Array, near: Array | None = None
    ) -> dict[str, float] | None:
        """Where the run begins, if that is not the initial state of its `tube`."""
        if not self._begins_on_clock(series):
            return None
        clock = self.clock(series, point, near)
        if isinstance(phases := series.experiment.start, tuple):
            if not clock.settled.cycle:
                raise ComputationError(f"{series.name!r} has no rhythm, and so no trough.")
            return mixed_state(clock.settled, phases)
        hours = series.origin + (series.phase if isinstance(series.phase, float) else 0)
        return clock.state(self.turns(series, point), hours)

    def _begins_on_clock(self, series: Series) -> bool:
        """A search takes a start like trough+6 from its quick `clock` too."""
        is_quick = isinstance(series.experiment.start, tuple) and not self.is_precise
        return series.is_running or (is_quick and dependencies.is_autonomous(self.model))

    def run(
        self, series: Series, point: Array, times: Array, near: Array | None = None
    ) -> tuple[Array, str]:
        """The `columns` at rising times of the data, and the solver that ran."""

        def integrate() -> tuple[Array, str]:
            tube, state = self.tube(series, point), self.state(series, point, near)
            hours = times - series.origin
            if not (rates := symbols(tube.model).roles.signed_rates):
                return self._solve(tube, hours, self.columns, state)
            probes = np.union1d(hours, np.linspace(0, hours[-1], int(min(hours[-1], _MOST_PROBES))))
            rows, solver = self._solve(tube, probes, (*self.columns, *rates), state)
            least = rows[:, len(self.columns) :].min(axis=0)
            require_positive_rates(tube.model.name, dict(zip(rates, least, strict=True)))
            return rows[np.searchsorted(probes, hours)], solver

        is_on_clock = self._begins_on_clock(series)
        start = (self.turns(series, point), self._moved(point, near)) if is_on_clock else ()
        key = (series, self._setting(point), self.accuracy, start, hash(times.tobytes()))
        return self._memo(key, integrate)

    def course(self, series: Series, point: Array, times: Array) -> Array:
        """What the series observes, at times of the data."""
        return self.run(series, point, times)[0][:, self.columns.index(series.observe)]

    def predictions(self, point: Array, near: Array | None = None) -> list[forward.Predicted]:
        """For the fitted rows."""

        def predict() -> list[forward.Predicted]:
            guess = self.predictions(near) if near is not None and moved else None
            model, quick = self.shared(point), not self.is_precise
            return forward.predict_rows(
                model, self.rows, solver=self.solver, quick=quick, near=guess
            )

        moved = self._moved(point, near)
        return self._memo((self._setting(point), moved), predict) if self.rows else []

    def _solve(
        self, tube: Tube, hours: Array, columns: tuple[str, ...], state: dict[str, float] | None
    ) -> tuple[Array, str]:
        rtol, is_bare = self.accuracy.value, self.solver == AUTO and not self.is_precise
        if is_bare and (rows := bare_course(tube, hours, columns, rtol, state)) is not None:
            return rows, ROSENBROCK
        return protocol_runs.course(tube, hours, columns, min(rtol, 1e-6), self.solver, state)

    def _key(self, point: Array) -> bytes:
        return point[: len(self.space)].tobytes()

    def _setting(self, point: Array) -> Hashable:
        return self._key(point), self.solver, self.is_precise

    def _moved(self, point: Array, near: Array | None) -> bytes:
        """The parameters of `near`, if they differ from the point's."""
        return b"" if near is None or self._key(near) == self._key(point) else self._key(near)
