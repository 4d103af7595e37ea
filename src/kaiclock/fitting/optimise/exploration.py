"""The global stage of a search: screened draws, and from the best of them runs of CMA-ES.

The covariance matrix adaptation evolution strategy is that of Hansen and Ostermeier, Evolutionary
Computation 9:159 (2001), from the `cma` package. It only has to find a basin, whose bottom least
squares then reaches far sooner.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.executor import shown
from kaiclock.fitting.optimise import aliases
from kaiclock.fitting.optimise.fit_jobs import Jobs
from kaiclock.fitting.optimise.phases import with_phases
from kaiclock.fitting.problem.objective import Objective
from kaiclock.fitting.problem.problem import Accuracy, Problem
from kaiclock.fitting.problem.space import Space
from kaiclock.fitting.problem.time_series import Series

Merit = Callable[[Array], float]

_FIRST_SPREAD = 0.3  # of the bounds' width: how far the first generation lies from its centre
_SAME_PERIOD = 0.1  # in the logarithm
_NO_RHYTHM = 1.0  # the penalty for none: that for a period off by a factor of three
_FLAT = 0.5  # a range of merits, in chi-squared, within which a run has found its basin


class Candidate(NamedTuple):
    """`values` of the parameters. The lower its `merit`, the better."""

    merit: float
    values: Array


def screen(merit: Merit, space: Space, count: int, seed: int, jobs: Jobs) -> list[Candidate]:
    """Of so many draws, those at which the model runs, the best first."""
    drawn = list(space.draws(count, seed))
    candidates = map(Candidate, jobs.values(merit, drawn), drawn)
    return sorted((one for one in candidates if one.merit < math.inf), key=lambda one: one.merit)


def spread(ranked: list[Candidate], count: int) -> list[Candidate]:
    """From the better candidates, the best and then those farthest from the ones already taken."""
    pool, taken = ranked[: 2 * count], ranked[: min(count, 1)]

    def gap(candidate: Candidate) -> float:
        return min(float(np.linalg.norm(candidate.values - other.values)) for other in taken)

    while len(taken) < min(count, len(pool)):
        taken.append(max(pool, key=gap))
    return taken


def evolve(
    merit: Merit, space: Space, centres: list[Candidate], seed: int, budget: float, jobs: Jobs
) -> list[Candidate]:
    """The best that a run of CMA-ES finds from each centre. The runs go in step, as jobs."""
    strategies = [_strategy(space, one.values, [seed, run]) for run, one in enumerate(centres)]
    best, generations = list(centres), 4 + 2 * len(space)
    if budget < math.inf:
        generations = int(budget / max(sum(one.popsize for one in strategies), 1))
    going = list(range(len(strategies)))
    for _ in shown(range(generations), generations, "generations"):
        populations = [strategies[run].ask() for run in going]
        found = iter(jobs.values(merit, [values for some in populations for values in some]))
        for run, population in zip(going, populations, strict=True):
            merits = [next(found) for _ in population]
            strategies[run].tell(population, np.nan_to_num(merits, posinf=1e100).tolist())
            if min(merits) < best[run].merit:
                best[run] = Candidate(min(merits), population[int(np.argmin(merits))])
        if not (going := [run for run in going if not strategies[run].stop()]):
            break
    return best


def _strategy(space: Space, centre: Array, seed: list[int]) -> Any:
    import cma  # here, since it takes most of a second

    random = np.random.default_rng(seed)
    widths = space.high - space.low
    options = {
        "bounds": [space.low.tolist(), space.high.tolist()],
        "CMA_stds": widths,
        "randn": lambda *shape: random.standard_normal(shape),
        "seed": math.nan,  # or it would seed NumPy's global generator
        "tolfun": _FLAT,
        "tolflatfitness": 5,
        "verbose": -9,
        "signals_filename": "",
    }
    inside = np.clip(centre, space.low + 1e-3 * widths, space.high - 1e-3 * widths)
    return cma.CMAEvolutionStrategy(inside, _FIRST_SPREAD / math.sqrt(len(space)), options)


def merit_of(problem: Problem, avoids_aliases: bool, values: Array) -> float:
    """The deviance, raised where the model lacks the rhythm that the data of a running clock show.

    There the deviance alone is flat: no rhythm, or one of a wrong period, fits as a level line.
    """
    objective = Objective(replace(problem, accuracy=Accuracy.ROUGH))
    if (found := objective.at(with_phases(objective, values))) is None:
        return math.inf
    rhythmic = [series for series in problem.series if series.name in problem.periods]
    if avoids_aliases and aliases.is_alias(problem, found.point, rhythmic or problem.series[:1]):
        return math.inf
    penalties = [_rhythm_penalty(problem, one, found.point) for one in rhythmic if one.is_running]
    return found.deviance + found.chi_squared * sum(penalties) / max(len(penalties), 1)


def _rhythm_penalty(problem: Problem, series: Series, point: Array) -> float:
    settled = problem.clock(series, point).settled
    if math.isnan(settled.period):
        return _NO_RHYTHM + settled.distance
    miss = abs(math.log(settled.period / problem.periods[series.name]))
    return min(max(miss - _SAME_PERIOD, 0), _NO_RHYTHM)
