"""The likelihood of many series, written as one sum of squares, and the way down it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import optimize

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError, InputError
from kaiclock.fitting import aliases
from kaiclock.fitting.joint.courses import Reaction, Series, WarmUp, reaction_of
from kaiclock.fitting.joint.readouts import Readout, read_out, unknowns
from kaiclock.fitting.space import Space
from kaiclock.model.model import Model

TURN = 3.0  # a cycle of phase, in the coordinates of a point

_STEP = 1e-3
_SOLVER_ERROR = 1e-3  # of the data's range: exact data do not make the intervals vanish
_SETTLED = 0.02  # a gain in chi-squared that is not worth another step
_FEWEST_EARLY = 8


@dataclass(frozen=True)
class Problem:
    """A point is one of `space`, followed by the `phases`. `groups` are the noise groups."""

    model: Model
    series: tuple[Series, ...]
    groups: tuple[tuple[int, ...], ...]
    space: Space
    warm_up: WarmUp
    cycle: float
    """The hours that a cycle is expected to take."""

    @cached_property
    def phases(self) -> list[str]:
        return unknowns(self.series, ["phase"])

    @cached_property
    def freedoms(self) -> Array:
        """The degrees of freedom left to each group, which share the cost of a point's."""
        members = map(self.members, self.groups)
        spare = np.array([sum(len(s.time) for s in some) - len(unknowns(some)) for some in members])
        share = 1 - (len(self.space) + len(self.phases)) / max(spare.sum(), 1)
        return np.asarray(np.maximum(spare * share, 0.5))

    @property
    def bounds(self) -> tuple[Array, Array]:
        endless = np.full(len(self.phases), np.inf)
        return np.append(self.space.low, -endless), np.append(self.space.high, endless)

    def members(self, group: tuple[int, ...]) -> list[Series]:
        return [self.series[place] for place in group]

    def early(self, hours: float) -> "Problem":
        """The same problem with only the first hours of each series."""
        counts = (int((s.time <= s.time[0] + hours).sum()) for s in self.series)
        cut = (s.first(max(n, _FEWEST_EARLY)) for s, n in zip(self.series, counts, strict=True))
        return replace(self, series=tuple(cut))

    def shared(self, point: Array) -> Model:
        return self.model.with_values(self.space.values(point[: len(self.space)]))

    def phase_place(self, series: Series) -> int | None:
        label = series.terms.get("phase")
        return len(self.space) + self.phases.index(label) if isinstance(label, str) else None

    def reaction(self, series: Series, point: Array) -> Reaction:
        place = self.phase_place(series)
        turns = 0.0 if place is None else point[place] / TURN
        return reaction_of(series, self.shared(point), self.warm_up, turns)

    def is_too_fast(self, point: Array) -> bool:
        """Whether in most series the model has a rhythm that the samples cannot follow."""

        def outruns(series: Series) -> bool:
            times = aliases.fine_times(series.time) - series.origin
            try:
                course = self.reaction(series, point).run(times, series.observe)
            except (ComputationError, InputError):
                return False
            return aliases.is_too_fast(series.time, course)

        return 2 * sum(map(outruns, self.series)) > len(self.series)


@dataclass(frozen=True)
class Match:
    """The model at a `point`, with the best readout and the noise of each group.

    With unknown noise, the likelihood is greatest where the geometric mean of the groups' variances
    is least. `residuals` are weighted so that their mean square is that mean.
    """

    point: Array
    courses: list[Array]
    readouts: list[Readout]
    noises: Array
    weights: Array
    residuals: Array

    @property
    def misfit(self) -> float:
        return float(self.residuals @ self.residuals)

    @property
    def rmse(self) -> float:
        """In the units of the data."""
        plain = np.concatenate([readout.residuals for readout in self.readouts])
        return math.sqrt(plain @ plain / len(plain))


class Landscape:
    """Remembers its runs: a parameter that one series does not feel costs that series nothing.

    Slopes are central differences, or if it `is_rough` forward ones. Those cost half, but stall in
    the narrow, curved valley along which a clock keeps its period.
    """

    def __init__(self, problem: Problem, *, is_rough: bool = False) -> None:
        self.problem, self._is_rough = problem, is_rough
        self._runs: dict[tuple[Reaction, str, bytes], Array] = {}
        self._slopes: dict[bytes, list[Array]] = {}

    def course(self, series: Series, point: Array) -> Array | None:
        """None if the solver fails, or the values make the protocol impossible."""
        try:
            reaction = self.problem.reaction(series, point)
            if (key := (reaction, series.observe, series.time.tobytes())) not in self._runs:
                self._runs[key] = reaction.run(series.time - series.origin, series.observe)
        except (ComputationError, InputError):
            return None
        return self._runs[key]

    def at(self, point: Array) -> Match | None:
        problem, courses = self.problem, []
        for series in problem.series:
            if (course := self.course(series, point)) is None:
                return None
            courses.append(course)
        readouts, floors = [], []
        for group, freedom in zip(problem.groups, problem.freedoms, strict=True):
            members = problem.members(group)
            readouts.append(read_out(members, [courses[place] for place in group]))
            swing = max(np.ptp(one.values) or abs(one.values).max() or 1 for one in members)
            floors.append(_SOLVER_ERROR * swing * math.sqrt(freedom))
        parts = [np.append(r.residuals, floor) for r, floor in zip(readouts, floors, strict=True)]
        noises = np.sqrt([part @ part for part in parts] / problem.freedoms)
        if not np.isfinite(noises).all():
            return None
        weights = np.exp(np.average(np.log(noises), weights=problem.freedoms)) / noises
        residuals = np.concatenate([w * part for w, part in zip(weights, parts, strict=True)])
        return Match(point, courses, readouts, noises, weights, residuals)

    def slopes(self, match: Match) -> list[Array]:
        """For each group, the derivatives of its fitted values while the readout stays."""
        if (key := match.point.tobytes()) not in self._slopes:
            self._slopes[key] = [
                np.vstack([self._series_slopes(match, readout, place) for place in group])
                for group, readout in zip(self.problem.groups, match.readouts, strict=True)
            ]
        return self._slopes[key]

    def _series_slopes(self, match: Match, readout: Readout, place: int) -> Array:
        series, point = self.problem.series[place], match.point
        columns = np.zeros((len(series.time), len(point)))
        for column, direction in zip(columns.T, np.eye(len(point)), strict=True):
            quotients = []
            for step in (_STEP, -_STEP):
                if (there := self.course(series, point + step * direction)) is not None:
                    quotients.append((there - match.courses[place]) / step)
                    if self._is_rough:
                        break
            if quotients:
                column[:] = np.mean(quotients, axis=0)
        return columns * readout.term(series, "scale")

    def jacobian(self, match: Match) -> Array:
        """Of the residuals, with the readout following (Kaufman's variable projection)."""
        blocks = []
        for slopes, readout, weight in zip(
            self.slopes(match), match.readouts, match.weights, strict=True
        ):
            design = readout.design / (np.linalg.norm(readout.design, axis=0) + 1e-300)
            rest = slopes - design @ np.linalg.lstsq(design, slopes, rcond=1e-10)[0]
            blocks += [-weight * rest, np.zeros((1, len(match.point)))]
        return np.vstack(blocks)

    def minimise(self, match: Match, steps: int, held: int | None = None) -> Match:
        """Downhill from `match`, with the coordinate `held` fixed."""
        moves = np.eye(len(match.point))[:, [i != held for i in range(len(match.point))]]
        size, freedom = math.sqrt(match.misfit), self.problem.freedoms.sum()

        def reached(shift: Array) -> Match:
            there = self.at(match.point + moves @ shift)
            assert there is not None
            return there

        def residuals(shift: Array) -> Array:  # NaN makes SciPy take a shorter step
            there = self.at(match.point + moves @ shift)
            return (
                np.full(len(match.residuals), np.nan) if there is None else there.residuals / size
            )

        def jacobian(shift: Array) -> Array:
            return self.jacobian(reached(shift)) @ moves / size

        def is_settled(there: Match) -> bool:
            slopes = self.jacobian(there) @ moves
            gain = slopes @ np.linalg.lstsq(slopes, there.residuals)[0]
            return bool(freedom * (gain @ gain) < _SETTLED * there.misfit)

        def stop_if_settled(shift: Array) -> None:
            if is_settled(reached(shift)):
                raise StopIteration

        if not moves.size or is_settled(match):
            return match
        low, high = ((ends - match.point)[moves.any(axis=1)] for ends in self.problem.bounds)
        found = optimize.least_squares(
            residuals,
            np.zeros(moves.shape[1]),
            jacobian,
            bounds=(np.minimum(low, -1e-9), np.maximum(high, 1e-9)),
            x_scale=0.3,
            ftol=_SETTLED / freedom,
            xtol=1e-5,
            gtol=None,
            max_nfev=steps,
            callback=stop_if_settled,
        )
        return reached(found.x)
