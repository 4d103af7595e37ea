"""The global stage of a search: screened draws, and from the best of them runs of CMA-ES.

The covariance matrix adaptation evolution strategy is that of Hansen and Ostermeier, Evolutionary
Computation 9:159 (2001), from the `cma` package. It only has to find a basin, whose bottom least
squares then reaches far sooner.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from kaiclock.arrays import Array
from kaiclock.experiments.forward import distance_from_rhythm
from kaiclock.fitting import aliases
from kaiclock.fitting.conditions import RUNNING
from kaiclock.fitting.jobs import Jobs
from kaiclock.fitting.objective import Objective
from kaiclock.fitting.phases import with_phases
from kaiclock.fitting.problem import Problem

_DRAWS_A_RUN = 8
_DRAWS_SHARE = 0.15  # of a budget
_FIRST_SPREAD = 0.3  # of the bounds' width: how far the first generation lies from its centre
_SAME_PERIOD = 0.1  # in the logarithm
_NO_RHYTHM = 1.0  # the penalty for none: that for a period off by a factor of three
_FLAT = 0.5  # a range of merits, in chi-squared, within which a run has found its basin


def explore(
    problem: Problem, runs: int, seed: int, budget: float, avoids_aliases: bool, jobs: Jobs
) -> list[Array]:
    """The best values of the parameters that each of the `runs` has found."""
    space, merit = problem.space, partial(_merit, problem, avoids_aliases)
    count = int(min(_DRAWS_A_RUN * runs, max(_DRAWS_SHARE * budget, runs)))
    drawn = [space.point(problem.model), *space.draws(count, seed)]
    merits = jobs.values(merit, drawn)
    ranked = [place for place in np.argsort(merits, kind="stable") if merits[place] < math.inf]
    best = [(merits[place], drawn[place]) for place in _spread(drawn, ranked, runs)]
    if len(space) < 2 or problem.is_fading or not best:  # the draws lie dense enough
        return [values for _, values in best]

    strategies = [_strategy(problem, centre, [seed, run]) for run, (_, centre) in enumerate(best)]
    generations = 4 + 2 * len(space)
    if budget < math.inf:
        generations = int((budget - len(drawn)) / sum(one.popsize for one in strategies))
    going = list(range(len(strategies)))
    for _ in jobs.progress(range(generations), generations, "generations"):
        populations = [strategies[run].ask() for run in going]
        found = iter(jobs.values(merit, [values for some in populations for values in some]))
        for run, population in zip(going, populations, strict=True):
            merits = [next(found) for _ in population]
            strategies[run].tell(population, np.nan_to_num(merits, posinf=1e100).tolist())
            if min(merits) < best[run][0]:
                best[run] = min(merits), population[int(np.argmin(merits))]
        if not (going := [run for run in going if not strategies[run].stop()]):
            break
    return [values for _, values in best]


def _spread(points: list[Array], ranked: list[int], count: int) -> list[int]:
    """From the better points, the best and then those farthest from the ones already taken."""
    pool, taken = ranked[: 2 * count], ranked[:1]

    def gap(place: int) -> float:
        return min(float(np.linalg.norm(points[place] - points[other])) for other in taken)

    while len(taken) < min(count, len(pool)):
        taken.append(max(pool, key=gap))
    return taken


def _strategy(problem: Problem, centre: Array, seed: list[int]) -> Any:
    import cma  # here, since it takes most of a second

    space, random = problem.space, np.random.default_rng(seed)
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


def _merit(problem: Problem, avoids_aliases: bool, values: Array) -> float:
    """The deviance, raised where the model lacks the rhythm that the data of a running clock show.

    There the deviance alone is flat: no rhythm, or one of a wrong period, fits as a level line.
    """
    objective = Objective(problem)
    if (found := objective.at(with_phases(objective, values))) is None:
        return math.inf
    rhythmic = [series for series in problem.series if math.isfinite(series.period)]
    if avoids_aliases and aliases.is_alias(problem, found.point, rhythmic or problem.series[:1]):
        return math.inf
    penalties = list(_rhythm_penalties(problem, found.point))
    return found.deviance + found.chi_squared * sum(penalties) / max(len(penalties), 1)


def _rhythm_penalties(problem: Problem, point: Array) -> Iterator[float]:
    shared, options = problem.shared(point), problem.options
    for series in problem.series:
        if series.start != RUNNING or math.isnan(series.period):
            continue
        if math.isnan(period := problem.oscillation(series, shared).period):
            recipe = series.recipe(shared)
            yield _NO_RHYTHM + distance_from_rhythm(recipe, options.columns[0], options.solver)
        else:
            yield min(max(abs(math.log(period / series.period)) - _SAME_PERIOD, 0), _NO_RHYTHM)
