"""Least squares from several seeded starts, and the distinct optima that they reach."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy import optimize, special

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError
from kaiclock.executor import Progress, Workers, run_jobs
from kaiclock.fitting.problem import Match, Problem
from kaiclock.fitting.space import spread
from kaiclock.measurements.cosinor import inflation, margins

_DRAWS_A_START = 8
_STEP = 5e-3  # in the logarithm: far above the error with which a cycle is settled
_SHARE = 0.01  # of a step: so little that the phase moves in a straight line
_MOST_STEPS = 30
_SOLVER_ERROR = 1e-3  # of the data's range: exact data do not make the intervals vanish


@dataclass(frozen=True)
class Optimum:
    """`margins` are half the 95% intervals: of `point`, then of the problem's nuisances."""

    point: Array
    period: float
    phase: float
    scale: float
    offset: float
    residuals: Array
    margins: Array
    fading: bool
    curve: Array
    """The fitted values at the problem's `fine_times`."""

    @property
    def misfit(self) -> float:
        return float(self.residuals @ self.residuals)

    @property
    def rmse(self) -> float:
        return math.sqrt(self.misfit / len(self.residuals))


def search(
    problem: Problem, period: float, starts: int, seed: int, workers: Workers, progress: Progress
) -> list[Optimum]:
    """The best optimum, then those about as good. `period` is the data's, or NaN."""
    tasks = [(problem, problem.space.point(problem.model))]
    if problem.space and starts > 1:
        drawn = problem.space.draws(_DRAWS_A_START * starts, seed)
        kinds = [problem]
        if problem.nuisances == ["phase", "scale", "offset"]:  # a free scale can magnify ringing
            kinds.append(replace(problem, fading=True))
        for kind in kinds:
            screened = run_jobs(partial(_promise, kind, period), drawn, workers, ordered=True)
            scored = sorted(progress(screened, len(drawn), "draws"), key=lambda pair: pair[1])
            ranked = [point for point, score in scored if score < math.inf]
            tasks += [(kind, point) for point in spread(ranked, starts - 1)]
    reached = run_jobs(partial(_descend, period), tasks, workers, batched=False)
    optima = [optimum for _, optimum in progress(reached, len(tasks), "starts") if optimum]
    optima.sort(key=lambda optimum: (optimum.misfit, *optimum.point))
    if not problem.is_too_fast(tasks[0][1]):  # or such a rhythm is what the user expects
        optima = [optimum for optimum in optima if not problem.is_too_fast(optimum.point)] or optima
    if best := next((optimum for optimum in optima if not optimum.fading), None):
        return _rivals(best, optima)
    if problem.start is None:
        raise ComputationError(
            "The model keeps no rhythm at any value tried. For a reaction that begins at time "
            "zero give --start; otherwise change --set or --bounds."
        )
    raise ComputationError("The solver failed at every value tried; change --set or --bounds.")


def _promise(problem: Problem, period: float, point: Array) -> float:
    """A clock with the wrong period fits no better than noise, so the period ranks the draws."""
    course = problem.course(point)
    if course is None:
        return math.inf
    if math.isnan(period):
        return float((problem.match(course).residuals ** 2).sum())
    return abs(math.log(course.period / period))


class _Landscape:
    """Remembers the points that it has been to: each costs a simulation."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._seen: dict[bytes, Match | None] = {}

    def at(self, point: Array) -> Match | None:
        if (key := point.tobytes()) not in self._seen:
            course = self._problem.course(point)
            self._seen[key] = self._problem.match(course) if course else None
        return self._seen[key]

    def slopes(self, point: Array, measure: Callable[[Match], Array]) -> Array:
        """Forward differences, or backward ones where the clock stops ahead."""
        here = self.at(point)
        assert here is not None
        base = measure(here)
        columns = np.zeros((len(base), len(point)))
        for column, direction in zip(columns.T, np.eye(len(point)), strict=True):
            for step in (_STEP, -_STEP):
                if (there := self.at(point + step * direction)) is not None:
                    nearby = self._problem.match(here.course.towards(there.course, _SHARE))
                    column[:] = (measure(nearby) - base) / (_SHARE * step)
                    break
        return columns

    def minimise(
        self, point: Array, measure: Callable[[Match], Array], steps: int, enough: float = 0
    ) -> Array:
        """Where the clock stops, the residuals are NaN, which makes SciPy take a shorter step."""
        here, space = self.at(point), self._problem.space
        assert here is not None
        size = len(measure(here))

        def residuals(shift: Array) -> Array:
            match = self.at(point + shift)
            return np.full(size, np.nan) if match is None else measure(match)

        def slopes(shift: Array) -> Array:
            return self.slopes(point + shift, measure)

        def stop_early(shift: Array) -> None:
            if abs(residuals(shift)).max() < enough:
                raise StopIteration

        found = optimize.least_squares(
            residuals,
            np.zeros(len(point)),
            slopes,
            bounds=(space.low - point - 1e-6, space.high - point + 1e-6),
            x_scale=0.5,
            ftol=2e-4,
            xtol=3e-4,
            gtol=None,
            max_nfev=steps,
            callback=stop_early,
        )
        return np.asarray(point + found.x)


def _detuning(period: float, match: Match) -> Array:
    return np.array([math.log(match.course.period / period)])


def _relative_residuals(size: float, match: Match) -> Array:
    return match.residuals / size


def _descend(period: float, task: tuple[Problem, Array]) -> Optimum | None:
    problem, point = task
    landscape, size = _Landscape(problem), float(np.ptp(problem.values))
    if landscape.at(point) is None:
        return None
    if problem.space:
        if not math.isnan(period):
            point = landscape.minimise(point, partial(_detuning, period), 6, enough=0.03)
        point = landscape.minimise(point, partial(_relative_residuals, size), _MOST_STEPS)
    best = landscape.at(point)
    assert best is not None
    time, at = problem.time, best.course.at
    nuisances = {
        "phase": best.scale * (at(time, best.phase + 1e-4) - at(time, best.phase - 1e-4)) / 2e-4,
        "scale": at(time, best.phase),
        "offset": np.ones(len(time)),
    }
    slopes = landscape.slopes(point, lambda match: best.scale * match.course.at(time, best.phase))
    jacobian = np.column_stack([slopes, *(nuisances[name] for name in problem.nuisances)])
    return Optimum(
        point, best.course.period, best.phase, best.scale, best.offset, best.residuals,
        margins(jacobian, best.residuals, _SOLVER_ERROR * size), problem.fading,
        best.scale * at(problem.fine_times, best.phase) + best.offset,
    )  # fmt: skip


def _rivals(best: Optimum, ranked: list[Optimum]) -> list[Optimum]:
    """Those inside the best one's joint 95% region by misfit, and apart from each other."""
    count, freedom = max(len(best.point), 1), len(best.residuals) - len(best.margins)
    slack = count / freedom * special.fdtri(count, freedom, 0.95) * inflation(best.residuals)
    kept = [best]
    for optimum in ranked:
        is_apart = all(
            optimum.fading != k.fading
            or (abs(optimum.point - k.point) > np.clip(k.margins[:count] / 2, 0.05, 0.5)).any()
            for k in kept
        )
        if is_apart and optimum.misfit <= best.misfit * (1 + slack):
            kept.append(optimum)
    return kept
