"""Seeded starts on the executor, each led downhill over ever more of the record."""

import itertools
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError
from kaiclock.executor import Progress, Workers, run_jobs
from kaiclock.fitting.beginnings import RUNNING
from kaiclock.fitting.joint.conditions import TERMS
from kaiclock.fitting.joint.courses import cycle_of
from kaiclock.fitting.joint.likelihood import TURN, Landscape, Match, Problem
from kaiclock.fitting.joint.readouts import read_out, unknowns
from kaiclock.fitting.space import spread
from kaiclock.measurements.cosinor import inflation

MOST_STEPS = 40
CLEAR = 6  # a difference in Schwarz's criterion

_DRAWS_A_START = 4
_ROUGH_STEPS = 20
_FINISHED = 3  # the best of the rough optima, which are then taken to the bottom
_EARLY_CYCLES, _EARLY_STEPS = 1.5, 6
_TRIED_PHASES = TURN * np.arange(8) / 8
_SERIES_A_PHASE = 2
_UNEXPLAINED, _SLIGHT_STREAKS = 0.1, 2
_LONGER_WARM_UPS = 3
_UNSETTLED = 0.3  # how far, in chi-squared, a longer warm-up may move the fitted values


@dataclass(frozen=True)
class Found:
    """The optima, best first. `is_settled` if a longer warm-up would not change the best.

    `alias` is the best of the optima that were set aside as too fast for the samples.
    `streaks` is how many points say as much as one, because neighbouring errors are alike.
    """

    problem: Problem
    optima: list[Match]
    alias: Match | None = None
    is_settled: bool = True
    streaks: float = 1

    @property
    def information(self) -> float:
        """Schwarz's criterion, by which two readings of the same data compare."""
        problem, best = self.problem, self.optima[0]
        counts = np.array([len(readout.residuals) for readout in best.readouts])
        fitted = len(problem.space) + len(unknowns(problem.series, TERMS))
        misfit = counts @ np.log(best.noises**2 * problem.freedoms / counts)
        return float(misfit + fitted * math.log(counts.sum()))

    @property
    def has_rhythm(self) -> bool:
        problem, shared = self.problem, self.problem.shared(self.optima[0].point)
        recipes = (series.recipe(shared) for series in problem.series if series.start == RUNNING)
        return any(not math.isnan(cycle_of(recipe, problem.warm_up).period) for recipe in recipes)

    @property
    def leaves_only_noise(self) -> bool:
        best = self.optima[0]
        variance = np.mean([series.values.var() for series in self.problem.series])
        is_close = best.rmse**2 < _UNEXPLAINED * variance
        return bool(is_close and inflation(best.residuals) < _SLIGHT_STREAKS)


def search_readings(
    readings: Sequence[Problem], starts: int, seed: int, workers: Workers, progress: Progress
) -> list[Found]:
    """The readings of the start, best first. Once one leaves only noise, a rival gets one start."""
    searched = [search(readings[0], starts, seed, workers, progress)]
    for problem in readings[1:]:
        if searched[0].leaves_only_noise:
            near = _descend(problem, searched[0].optima[0].point[: len(problem.space)])
            if near and Found(problem, [near]).information > searched[0].information:
                searched.append(Found(problem, [near]))
                continue
        with suppress(ComputationError):
            searched.append(search(problem, starts, seed, workers, progress))
    # Without a rhythm, a free scale can magnify the tail of a decay into as good a fit.
    first, *others = searched
    rivals = [f for f in others if f.information < first.information - CLEAR or f.has_rhythm]
    return sorted([first, *rivals], key=lambda found: found.information)


def search(problem: Problem, starts: int, seed: int, workers: Workers, progress: Progress) -> Found:
    """A rhythm too fast for the samples counts only if the model, as given, has such a one."""
    points = [problem.space.point(problem.model)]
    is_wary = not problem.is_too_fast(np.append(points[0], np.zeros(len(problem.phases))))
    if problem.space and starts > 1:
        drawn = problem.space.draws(_DRAWS_A_START * starts, seed)
        screened = run_jobs(partial(_promise, problem, is_wary), drawn, workers, ordered=True)
        scored = sorted(progress(screened, len(drawn), "draws"), key=lambda pair: pair[1])
        points += spread([point for point, score in scored if score < math.inf], starts - 1)
    reached = run_jobs(partial(_descend, problem), points, workers, batched=False)
    optima = [match for _, match in progress(reached, len(points), "starts") if match]
    if not optima:
        raise ComputationError("The solver failed at every value tried; change --set or --bounds.")
    optima.sort(key=_rank)
    are_fast = [is_wary and problem.is_too_fast(match.point) for match in optima]
    slow = [match for match, is_fast in zip(optima, are_fast, strict=True) if not is_fast]
    alias, kept = next(itertools.compress(optima, are_fast), None), slow or optima
    finished = run_jobs(partial(_finish, problem), kept[:_FINISHED], workers, batched=False)
    kept = [match for _, match in finished] + kept[_FINISHED:]
    return Found(problem, sorted(kept, key=_rank), alias)


def _rank(match: Match) -> tuple[float, ...]:
    return match.misfit, *match.point


def _finish(problem: Problem, match: Match) -> Match:
    return Landscape(problem).minimise(match, MOST_STEPS)


def with_enough_warm_up(found: Found) -> Found:
    """Double the warm-up of running clocks until that no longer moves the best fit."""
    for turn in range(_LONGER_WARM_UPS + 1):
        problem, best = found.problem, found.optima[0]
        longer = replace(problem, warm_up=replace(problem.warm_up, hours=2 * problem.warm_up.hours))
        landscape = Landscape(longer)
        if (there := landscape.at(best.point)) is None:
            break
        moved = zip(there.readouts, best.readouts, best.noises, strict=True)
        if sum((((a.residuals - b.residuals) / sd) ** 2).sum() for a, b, sd in moved) < _UNSETTLED:
            return found
        if turn < _LONGER_WARM_UPS:
            others = filter(None, (landscape.at(match.point) for match in found.optima[1:]))
            optima = [landscape.minimise(there, MOST_STEPS), *others]
            found = Found(longer, sorted(optima, key=lambda match: match.misfit), found.alias)
    return replace(found, is_settled=False)


def _stages(problem: Problem) -> Iterator[Problem]:
    """Over many cycles a wrong period fits no better than noise, so the first cycles go first."""
    hours = _EARLY_CYCLES * problem.cycle
    while hours < 0.6 * max(np.ptp(series.time) for series in problem.series):
        yield problem.early(hours)
        hours *= 2


def _phased(landscape: Landscape, values: Array) -> Array:
    """The point with these values, and each phase at the best of a few tried."""
    problem = landscape.problem

    def misfit(label: str, phase: float) -> float:
        point, total = np.append(values, np.full(len(problem.phases), phase)), 0.0
        members = [series for series in problem.series if series.terms.get("phase") == label]
        members.sort(
            key=lambda one: -min(one.condition.at, default=(math.inf,), key=lambda c: c[0])[0]
        )
        for series in members[:_SERIES_A_PHASE]:
            if (course := landscape.course(series, point)) is None:
                return math.inf
            residuals = read_out([series], [course]).residuals
            total += len(course) * math.log(residuals @ residuals + 1e-300)
        return total

    phases = [min(_TRIED_PHASES, key=partial(misfit, label)) for label in problem.phases]
    return np.append(values, phases)


def _promise(problem: Problem, is_wary: bool, values: Array) -> float:
    landscape = Landscape(next(_stages(problem), problem))
    match = landscape.at(_phased(landscape, values))
    if match is None or (is_wary and landscape.problem.is_too_fast(match.point)):
        return math.inf
    return match.misfit


def _descend(problem: Problem, values: Array) -> Match | None:
    *early, whole = (Landscape(stage, is_rough=True) for stage in (*_stages(problem), problem))
    first = point = _phased([*early, whole][0], values)
    for landscape in early:
        if (match := landscape.at(point)) is None:
            return None
        point = landscape.minimise(match, _EARLY_STEPS).point
    matches = list(filter(None, map(whole.at, (point, first))))
    if not matches:
        return None
    best = whole.minimise(min(matches, key=lambda match: match.misfit), _ROUGH_STEPS)
    # The period has moved since the phases were chosen, and one may be left in the wrong valley.
    other = whole.at(_rephased(whole, best))
    return whole.minimise(other, _ROUGH_STEPS) if other and other.misfit < best.misfit else best


def _rephased(landscape: Landscape, match: Match) -> Array:
    """The point, with each phase that is far from the best of those tried moved there."""
    count = len(landscape.problem.space)
    point = _phased(landscape, match.point[:count])
    gaps = abs((point - match.point + TURN / 2) % TURN - TURN / 2)
    return np.where(gaps > _TRIED_PHASES[1], point, match.point)
