"""Multi-start least squares, from the model's values, from screened draws and from CMA-ES.

The starts go in rounds, the cheapest first. The search ends early once two starts agree on a fit
that leaves only noise. If the best lies on a default bound, it goes on past that.

A start that ends out of phase with the data tries again: it fits the first 1.5 cycles and then
doubles the window, to avoid local minima in the period. How many starts end at the best shows
whether the search has converged, as in Raue et al., PLoS ONE 8:e74335 (2013).

A search exploits the errors of what it runs on, so its winner is confirmed on CVODE.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.errors import ComputationError
from kaiclock.fitting.fit_options import FitOptions
from kaiclock.fitting.optimise.aliases import is_alias
from kaiclock.fitting.optimise.exploration import Candidate, evolve, merit_of, screen, spread
from kaiclock.fitting.optimise.fit_jobs import JobResult, Jobs
from kaiclock.fitting.optimise.least_squares import minimise
from kaiclock.fitting.optimise.phases import with_phases
from kaiclock.fitting.problem.autocorrelation import variance_inflation
from kaiclock.fitting.problem.likelihood import chance_of_misses, log_likelihood, unexplained_share
from kaiclock.fitting.problem.objective import Evaluation, Objective, rank
from kaiclock.fitting.problem.problem import TURN, Accuracy, Problem
from kaiclock.simulation.solvers import CVODE

_ROUGH_STEPS, _FINAL_STEPS = 20, 40  # and two more for each parameter
_AT_A_BOUND = 0.05
_DRAWS_A_START = 5
_DRAWS_SHARE, _EVOLVING_SHARE, _ROUGH_SHARE = 0.05, 0.5, 0.35  # of a budget
_OPENED_SHARE = 0.2  # and beyond it, for going on past a default bound
_EARLY_CYCLES, _EARLY_STEPS = 1.5, 6
_IN_PHASE, _ONLY_NOISE = 0.4, 0.1  # the share of the data's variance that such a fit leaves
_SLIGHT_INFLATION = 2
_PLAUSIBLE = 0.05
_AT_BEST = 1.0  # in chi-squared
_NEGLIGIBLE = 0.005  # likewise: a solver's error that moves no estimate by 2% of its interval

_AGREEMENT = 1.0  # how far, in chi-squared, CVODE's fitted values may lie from the search's


class NoOptimum(ComputationError):
    """No start has ended in something that may be the answer."""


@dataclass(frozen=True)
class Optima:
    """What a search has found for a `problem`."""

    problem: Problem
    ranked: list[Evaluation]
    """The best first."""
    starts: int
    ends: list[float]
    """For each start that ended in one of `ranked`, by how much its deviance is above the best."""

    @property
    def best(self) -> Evaluation:
        return self.ranked[0]

    @property
    def starts_at_best(self) -> int:
        return sum(end < _AT_BEST for end in self.ends)

    @property
    def bic(self) -> float:
        """The Bayesian information criterion, by which two initial conditions compare."""
        problem = self.problem
        count = len(problem.rows) + sum(len(series.time) for series in problem.series)
        return -2 * log_likelihood(problem, self.best) + problem.fitted_count * math.log(count)


def _leaves_only_noise(problem: Problem, found: Evaluation) -> bool:
    """Given errors must account for the misses; other series must be close, with no pattern."""
    if chance_of_misses(problem, found) < _PLAUSIBLE:
        return False
    if all(problem.has_errors):
        return True
    is_close = unexplained_share(problem, found) < _ONLY_NOISE
    return is_close and variance_inflation(problem, found) < _SLIGHT_INFLATION


def search_each(problems: Sequence[Problem], options: FitOptions, jobs: Jobs) -> list[Optima]:
    """The optima under each initial condition that has any, the least BIC first.

    Once one leaves only noise, the others get a global search only if a local one beats it.
    """
    share = replace(options, evaluations=max(options.evaluations / len(problems), 1))
    found: list[Optima] = []
    for problem in problems:
        good = [one.bic for one in found if _leaves_only_noise(one.problem, one.best)]
        optima = _search(problem, replace(share, starts=1), jobs) if good else None
        if not good or (optima and optima.bic < min(good) and share.starts > 1):
            optima = _search(problem, share, jobs)
        found += filter(None, [optima])
    if not found:
        objective = Objective(problems[0])
        objective.at(problems[0].own_point)
        cause = objective.failure or "a measured quantity is not finite; change --set or --bounds."
        raise NoOptimum(f"The model cannot be run at any value tried. At its own values: {cause}")
    return sorted(found, key=lambda optima: optima.bic)


def _search(problem: Problem, options: FitOptions, jobs: Jobs) -> Optima | None:
    """A rhythm too fast for the samples counts only if the model, as given, has such a one."""
    last = jobs.evaluations + options.evaluations
    avoids_aliases = options.starts > 1 and not is_alias(problem, problem.own_point)
    share = _ROUGH_SHARE if options.starts > 1 else _ROUGH_SHARE + _EVOLVING_SHARE
    descend = partial(_descend, problem, share * options.evaluations / options.starts)
    slow: list[Evaluation] = []
    fast: list[Evaluation] = []
    made, count = 0, len(problem.space)
    inherited = [point[:count] for point in jobs.inherited if len(point) >= count]
    for starts in _rounds(problem, options, avoids_aliases, jobs):
        starts, inherited = [*starts, *inherited], []
        made += len(starts)
        points = (job["point"] for job in jobs.each(descend, starts, "starts"))
        for found in filter(None, map(Objective(problem).at, map(np.array, points))):
            (fast if avoids_aliases and is_alias(problem, found.point) else slow).append(found)
        slow.sort(key=rank)
        agree = len(slow) > 1 and slow[1].deviance - slow[0].deviance < _AT_BEST
        if agree and _leaves_only_noise(problem, slow[0]):
            break
    if not (kept := slow or sorted(fast, key=rank)):
        return None
    rough = replace(problem, accuracy=Accuracy.ROUGH)
    if (there := Objective(rough).at(kept[0].point)) and kept[0].distance(there) < _NEGLIGIBLE:
        problem, kept[0] = rough, there
    kept[0] = polish(problem, kept[0], last - jobs.evaluations, jobs)
    ends = [one.deviance - kept[0].deviance for one in kept]
    opened = replace(problem, has_open_bounds=True)
    is_held = abs(np.array(problem.bounds) - kept[0].point) < _AT_A_BOUND
    if (is_held & (np.array(problem.bounds) != opened.bounds)).any():
        kept[0] = polish(opened, kept[0], _OPENED_SHARE * options.evaluations, jobs)
    return Optima(opened, kept, made, ends)


def _rounds(
    problem: Problem, options: FitOptions, avoids_aliases: bool, jobs: Jobs
) -> Iterator[list[Array]]:
    """Half the starts are the model's values and the best draws. The others come from CMA-ES."""
    space, own = problem.space, problem.space.point(problem.model)
    if not space or options.starts == 1:
        yield [own]
        return
    _ = problem.periods  # found once here, and not in each job
    merit = partial(merit_of, problem, avoids_aliases)
    draws = int(min(_DRAWS_A_START * options.starts, _DRAWS_SHARE * options.evaluations + 1))
    ranked = screen(merit, space, draws, options.seed, jobs)
    evolved = 0 if len(space) < 2 else (options.starts + 1) // 2  # on a line, draws lie dense
    direct = [own, *(one.values for one in spread(ranked, options.starts - evolved - 1))]
    half = max(len(direct) // 2, 2)
    yield from filter(None, (direct[:half], direct[half:]))
    if evolved:
        ranked.append(Candidate(jobs.values(merit, [own])[0], own))
        centres = spread(sorted(ranked, key=lambda one: one.merit), evolved)
        ends = evolve(
            merit, space, centres, options.seed, _EVOLVING_SHARE * options.evaluations, jobs
        )
        yield [one.values for one in ends]


def polish(problem: Problem, optimum: Evaluation, budget: float, jobs: Jobs) -> Evaluation:
    """A rough optimum, taken to the bottom."""
    (record,) = jobs.each(partial(_finish, problem, budget), [optimum.point], "optima")
    return Objective(problem).at(np.array(record["point"])) or optimum


def _steps(usual: int, problem: Problem, budget: float) -> int:
    """A budget takes the place of the usual limit."""
    return usual + 2 * len(problem.space) if budget == math.inf else int(budget)


def _finish(problem: Problem, budget: float, point: Array) -> JobResult:
    objective = Objective(problem, budget=budget)
    if (start := objective.at(point)) is not None:
        steps = _steps(_FINAL_STEPS, problem, budget)
        point = minimise(objective, start, steps).point
    return {"point": point.tolist(), "evaluations": objective.evaluations}


def _descend(problem: Problem, budget: float, values: Array) -> JobResult:
    whole = Objective(replace(problem, accuracy=Accuracy.ROUGH), budget=budget, is_rough=True)
    if (best := whole.at(point := with_phases(whole, values))) is None:
        return {"point": point.tolist(), "evaluations": 1}
    steps = _steps(_ROUGH_STEPS, problem, budget)
    best = minimise(whole, best, steps)
    is_out_of_phase = problem.series and unexplained_share(problem, best) > _IN_PHASE
    if is_out_of_phase and (windowed := _through_windows(whole, values)):
        best = min(best, minimise(whole, windowed, steps), key=rank)
    # The period has moved since the phases were chosen, and one may be left in the wrong valley.
    if problem.phases and (other := whole.at(_rephased(whole, best.point))):
        best = minimise(whole, other, steps) if other.deviance < best.deviance else best
    return {"point": best.point.tolist(), "evaluations": whole.evaluations}


def _through_windows(whole: Objective, values: Array) -> Evaluation | None:
    """Where fits to ever more of the record lead; None if it is too short to cut."""
    point = None
    for window in map(whole.for_problem, _early_windows(whole.problem)):
        point = with_phases(window, values) if point is None else point
        if (start := window.at(point)) is not None:
            point = minimise(window, start, _EARLY_STEPS).point
    return None if point is None else whole.at(point)


def _early_windows(problem: Problem) -> Iterator[Problem]:
    """Over many cycles a wrong period fits no better than noise, so the first cycles go first."""
    longest = max(np.ptp(series.time) for series in problem.series)
    hours = _EARLY_CYCLES * float(np.median([*problem.periods.values()] or longest / 3))
    while hours < 0.6 * longest:
        yield problem.early(hours)
        hours *= 2


def _rephased(objective: Objective, point: Array) -> Array:
    """The point, with each phase that is far from the best of the grid moved there."""
    other = with_phases(objective, point[: len(objective.problem.space)])
    return np.where(abs(objective.problem.gaps(point, other)) > TURN / 8, other, point)


def refined(found: Optima, budget: float, jobs: Jobs) -> Optima | None:
    """None if CVODE confirms the best. Otherwise the search goes on with a solver that agrees."""
    exact = on_cvode(found)
    if found.best.distance(exact) < _AGREEMENT:
        return None
    finer = found.problem.precise(found.problem.solver)
    there = Objective(finer).at(found.best.point)
    if there is None or there.distance(exact) >= _AGREEMENT:
        finer = found.problem.precise(CVODE)
    points = (one.point for one in found.ranked)
    best, *others = sorted(filter(None, map(Objective(finer).at, points)), key=rank)
    return replace(found, problem=finer, ranked=[polish(finer, best, budget, jobs), *others])


def on_cvode(found: Optima) -> Evaluation:
    """The best, at the tolerance of `simulate`. All that a fit reports of it comes from here."""
    objective = Objective(found.problem.precise(CVODE))
    if (exact := objective.at(found.best.point)) is None:
        raise ComputationError(
            "CVODE fails at the best values that the search found, so they cannot be confirmed; "
            f"narrow the --bounds, or give --solver cvode. {objective.failure or ''}".rstrip()
        )
    return exact
