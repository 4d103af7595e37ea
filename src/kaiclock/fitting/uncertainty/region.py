"""The 95% confidence region of the likelihood-ratio test, and its linear approximation.

The threshold is that for one quantity at a time, so the range of a parameter or of a prediction
over the region is its 95% interval: Kreutz, Raue and Timmer, BMC Systems Biology 6:120 (2012).
Where the noise is estimated, the threshold is the square of Student's t. Its degrees of freedom are
the harmonic mean over the groups of series, each weighted by what it tells of the direction in
question. That is a cautious form of Satterthwaite's rule (Biometrics Bulletin 2:110, 1946).

That test does not hold where a fitted scale may be zero: the parameters then have no effect, and
the search picks whichever follow the noise (Davies, Biometrika 74:33, 1987). So unless the fit is
clearly better than a constant for each series, the threshold is raised to take those in.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from scipy import special

from kaiclock.common.arrays import Array
from kaiclock.fitting.optimise.fit_jobs import JobResult, Jobs
from kaiclock.fitting.optimise.least_squares import TOLERANCE
from kaiclock.fitting.optimise.multistart import Optima
from kaiclock.fitting.problem.autocorrelation import variance_inflation
from kaiclock.fitting.problem.objective import Evaluation, Objective
from kaiclock.fitting.problem.problem import Problem
from kaiclock.fitting.problem.readouts import unknowns

ON_THE_EDGE = 1.15
"""Of the threshold: as near the region's edge as a walk towards it gets."""

_REACH = 100  # the factor from the best fit within which an end is sought, unless a bound is given
_RIDGE = 0.05  # over the squared width of its bounds: keeps a free direction finite, but past them
_AT_A_BOUND = 0.05
_SURELY_LINEAR = 0.02  # an axis this short is not tested
_MOST_EVALUATIONS = 12  # for one end of an axis
_BY_CHANCE = 0.005  # the significance level of the likelihood-ratio test against constants


@dataclass(frozen=True)
class Region:
    """Round the best of the optima."""

    found: Optima
    derivatives: list[Array]
    """As `Objective.derivatives` gives them."""
    inflation: float
    """Of the variance, by autocorrelated errors."""

    @classmethod
    def around(cls, found: Optima) -> "Region":
        """The Jacobian also gives the best fit a last, short step, which needs no new one."""
        objective, best = Objective(found.problem), found.best
        region = cls(found, objective.derivatives(best), variance_inflation(found.problem, best))
        step, _ = region.correction(best, 0 * best.point)
        there = objective.at(np.clip(best.point + step, *found.problem.bounds))
        if there is None or not 0 < best.deviance - there.deviance < 2 * TOLERANCE:
            return region
        return replace(region, found=replace(found, ranked=[there, *found.ranked[1:]]))

    @property
    def problem(self) -> Problem:
        return self.found.problem

    @property
    def best(self) -> Evaluation:
        return self.found.best

    @cached_property
    def jacobian(self) -> Array:
        return self.best.jacobian(self.derivatives)

    @cached_property
    def reach(self) -> tuple[Array, Array]:
        """A parameter that is not ruled out at one of these has an open interval."""
        low, high = np.clip(
            self.problem.bounds_around(self.best.point, _REACH), *self.problem.bounds
        )
        return low, high

    def threshold(self, direction: Array) -> float:
        """The Δχ² at the region's edge, in a direction from the best fit."""
        problem, sizes = self.problem, [len(one.residuals) for one in self.best.readouts]
        parts = np.split(self.jacobian @ direction, np.cumsum(sizes, dtype=int))
        weights = np.array([part @ part for part in parts]) + 1e-300
        inverses = np.where(problem.has_errors, 0, 1 / problem.freedoms)
        inverse = weights[:-1] @ inverses / weights.sum()
        return max(
            float(special.stdtrit(1 / max(inverse, 1e-9), 0.975) ** 2), self._least_threshold
        )

    @cached_property
    def _least_threshold(self) -> float:
        """Well above the Δχ² of constant series, if those may be the truth."""
        problem, best = self.problem, self.best
        if problem.rows or not all(isinstance(s.terms["scale"], str) for s in problem.series):
            return 0
        zeros = {name: 0 * course for name, course in best.courses.items()}
        level = Objective(problem).evaluate(best.point, zeros, [], best.solver)
        assert level is not None
        freedom = len(best.point) + len(unknowns(problem.series, ["scale"]))
        gain = (level.deviance - best.deviance) / self.inflation
        return 2 * self.excess(level) if special.chdtrc(freedom, gain) > _BY_CHANCE else 0

    def excess(self, there: Evaluation) -> float:
        """The Δχ² from the best. If all noise is estimated, the F statistic: exact for a line."""
        excess, problem = there.deviance - self.best.deviance, self.problem
        if not problem.rows and not any(problem.has_errors):
            freedom = problem.freedoms.sum()
            excess = freedom * math.expm1(min(excess / freedom, 100))
        return float(excess / self.inflation)

    def depth(self, there: Evaluation | None) -> float:
        """Its Δχ² over the threshold: below 1 inside the region."""
        if there is None:
            return math.inf
        return self.excess(there) / self.threshold(self.problem.gaps(self.best.point, there.point))

    @cached_property
    def covariance(self) -> Array:
        """Of the coordinates of a point, linearised."""
        space = self.problem.space
        widths = np.append(space.high - space.low, np.ones(len(self.problem.phases)))
        values, vectors = np.linalg.eigh(self.jacobian.T @ self.jacobian / self.inflation)
        information = (vectors * values.clip(min=0)) @ vectors.T + np.diag(_RIDGE / widths**2)
        inverse = np.linalg.inv(information)
        return np.asarray((inverse + inverse.T) / 2)

    def correction(self, there: Evaluation, held: Array) -> tuple[Array, float]:
        """A Gauss-Newton step from there with the best fit's Jacobian, and the Δχ² that it gains.

        It goes across `held`, which is one standard deviation along the valley that is followed.
        """
        residuals = there.in_units_of(self.best.noises)
        gradient = residuals @ self.jacobian / self.inflation
        step = (np.outer(held, held) - self.covariance) @ gradient
        after = residuals + self.jacobian @ step
        return step, float(residuals @ residuals - after @ after) / self.inflation

    def held_back(self, place: int) -> bool:
        """Whether a parameter lies on a bound, past which χ² would fall by more than 1.

        One that drifts to its bound along a flat direction, as towards a limit at zero, does not.
        So the Gauss-Newton step that tells this is at most one unit of the coordinate long.
        """
        (low, high), point = self.problem.bounds, self.best.point
        is_inside = np.minimum(point - low, high - point) > _AT_A_BOUND
        if is_inside[place]:
            return False
        outward = 1 if high[place] - point[place] < point[place] - low[place] else -1
        both = np.column_stack([self.best.residuals, outward * self.jacobian[:, place]])
        others = self.jacobian[:, is_inside]
        rest, slope = (both - others @ np.linalg.lstsq(others, both)[0]).T
        length = np.clip(-(rest @ slope) / (slope @ slope + 1e-300), 0, 1)
        return bool(rest @ rest - ((rest + length * slope) ** 2).sum() > self.inflation)


def principal_axes(region: Region, budget: float, jobs: Jobs) -> list[tuple[Array, Array]]:
    """The two ends of each principal axis of the parameters' region. The phases follow them."""
    count = len(region.problem.space)
    variances, directions = np.linalg.eigh(region.covariance[:count, :count])
    halves = region.covariance[:, :count] @ directions / np.sqrt(variances.clip(min=1e-30))
    ends = [sign * half for half in halves.T for sign in (-1, 1)]
    allowed = int(np.clip(budget / max(len(ends), 1), 1, _MOST_EVALUATIONS))
    records = jobs.each(partial(_axis_end, region, allowed), ends, "axes")
    points = [np.array(record["end"]) for record in records]
    return list(zip(points[::2], points[1::2], strict=True))


def _axis_end(region: Region, allowed: int, half: Array) -> JobResult:
    """`half` is one standard deviation along the axis.

    An end outside the true region is bent back into the valley. Once that stops helping, the axis
    is shortened.
    """
    objective, best, (low, high) = Objective(region.problem), region.best.point, region.reach
    step = math.sqrt(region.threshold(half)) * half
    room = np.where(step > 0, high - best, best - low)
    is_cut = (room > _AT_A_BOUND) & (abs(step) > room)
    step = step * (room[is_cut] / abs(step[is_cut])).min(initial=1)
    point, before = np.clip(best + step, low, high), math.inf
    for left in reversed(range(allowed if abs(step).max() > _SURELY_LINEAR else 0)):
        if (depth := region.depth(there := objective.at(point))) < ON_THE_EDGE:
            break
        if there is not None and depth < before / 2 and left > 1:
            point, before = point + region.correction(there, half)[0], depth
        else:
            step = step * max(min(depth, before) ** -0.5, 0.3)
            point, before = best + step, math.inf
        point = np.clip(point, low, high)
    return {"end": point.tolist(), "evaluations": objective.evaluations}
