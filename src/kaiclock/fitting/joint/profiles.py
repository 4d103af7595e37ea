"""Profile likelihood: how far each parameter can go while all the others make up for it."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy import special

from kaiclock.arrays import Array
from kaiclock.executor import Progress, Workers, run_jobs
from kaiclock.fitting.joint.likelihood import Landscape, Match
from kaiclock.fitting.joint.search import MOST_STEPS, Found
from kaiclock.fitting.joint.streaks import streaks

_MOST_TRIALS, _STEPS_A_TRIAL = 24, 16
_LONGEST_STRIDE = 0.6
_CLOSE = 0.06  # of the limit's root; the rest is interpolated
_BETTER = -0.3  # a rise below this shows that the fit had not reached the bottom
_RESTARTS = 3


@dataclass(frozen=True)
class Yardstick:
    """Turns a misfit into a rise in chi-squared. The 95% region ends at `limit`."""

    least: float
    freedom: float
    limit: float

    @classmethod
    def of(cls, found: Found) -> "Yardstick":
        freedoms = found.problem.freedoms
        limit = special.stdtrit(freedoms.mean(), 0.975) ** 2
        return cls(found.optima[0].misfit, freedoms.sum() / found.streaks, float(limit))

    def rise(self, match: Match) -> float:
        return float(self.freedom * (match.misfit / self.least - 1))


@dataclass(frozen=True)
class Side:
    """The walk from the best fit to one `end` of an interval.

    It `is_open` if the misfit never rose to the limit: the end is then the parameter's bound.
    `last` is the farthest point inside, and `better` one that beats the best fit.
    """

    trail: list[tuple[float, float]]
    end: float
    is_open: bool
    last: Array
    better: Match | None = None


def profile(
    found: Found, workers: Workers, progress: Progress
) -> tuple[Found, list[tuple[Side, Side]]]:
    """The two sides for each parameter. A better fit met on the way replaces the best."""
    count = len(found.problem.space)
    tasks = [(place, sign) for place in range(count) for sign in (-1, 1)]
    for restarts_left in reversed(range(_RESTARTS + 1)):
        landscape = Landscape(found.problem)
        jacobian = landscape.jacobian(found.optima[0])
        found = replace(found, streaks=streaks(found.problem, found.optima[0], jacobian))
        walk = partial(_walk, found, jacobian, restarts_left > 0)
        walked = run_jobs(walk, tasks, workers, batched=False)
        sides = dict(progress(walked, len(tasks), "profiles"))
        better = [match for task in tasks if (match := sides[task].better)]
        if not better or not restarts_left:
            break
        best = landscape.minimise(min(better, key=lambda match: match.misfit), MOST_STEPS)
        found = replace(found, optima=[best, *found.optima])
    return found, [(sides[place, -1], sides[place, 1]) for place in range(count)]


def _walk(found: Found, jacobian: Array, may_restart: bool, task: tuple[int, int]) -> Side:
    """The root of the rise is nearly straight, so secants on it soon find the limit."""
    (place, sign), problem, best = task, found.problem, found.optima[0]
    landscape, stick = Landscape(problem), Yardstick.of(found)
    goal, bound = math.sqrt(stick.limit), problem.bounds[sign > 0][place]
    rivals = [match for match in found.optima if stick.rise(match) < stick.limit]
    inside = max(rivals, key=lambda match: sign * match.point[place])
    trail = [(inside.point[place], stick.rise(inside))]
    valley, slope = _valley(jacobian * math.sqrt(stick.freedom / stick.least), place)
    height, better = math.sqrt(max(stick.rise(inside), 0)), None
    stride = (goal - height) / slope
    for _ in range(_MOST_TRIALS):
        here = inside.point[place]
        if (room := sign * (bound - here)) < 1e-6:
            break
        stride = min(stride, _LONGEST_STRIDE, room)
        there = _lowest(landscape, inside, sign * stride * valley, place)
        if there is None:
            stride /= 3
            continue
        trail.append((there.point[place], rise := stick.rise(there)))
        if rise < _BETTER:
            better = there
            if may_restart:
                break
        reached = math.sqrt(max(rise, 0))
        needed = stride * (goal - height) / (reached - height) if reached > height else math.inf
        is_cliff = reached > goal and stride < 0.02 * abs(here - best.point[place])
        is_close = abs(reached - goal) < _CLOSE * goal and needed < min(1.5 * stride, room)
        if is_close or is_cliff:
            end = here + sign * (stride if is_cliff else needed)
            return Side(trail, end, False, inside.point, better)
        if reached > goal:  # perhaps only for the length of the stride, so it is not kept
            stride = max(needed, stride / 5)
        else:
            valley = (there.point - inside.point) / (sign * stride)
            inside, height, stride = there, reached, min(needed - stride, 3 * stride)
    return Side(trail, bound, True, inside.point, better)


def _valley(jacobian: Array, place: int) -> tuple[Array, float]:
    """How all coordinates follow one of them, and how fast the root of the rise then grows."""
    covariance = np.linalg.inv(jacobian.T @ jacobian + 0.1 * np.eye(jacobian.shape[1]))
    return covariance[place] / covariance[place, place], covariance[place, place] ** -0.5


def _lowest(landscape: Landscape, inside: Match, move: Array, place: int) -> Match | None:
    """The best fit with one coordinate moved, from along the valley or from straight across."""
    across = np.where(np.arange(len(move)) == place, move, 0)
    points = (np.clip(inside.point + m, *landscape.problem.bounds) for m in (move, across))
    if not (matches := list(filter(None, map(landscape.at, points)))):
        return None
    return landscape.minimise(min(matches, key=lambda match: match.misfit), _STEPS_A_TRIAL, place)
