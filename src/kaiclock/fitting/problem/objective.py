"""The likelihood of series and experiments under normal errors, and its Jacobian.

Where the data do not give their errors, the noise is estimated for each group of series. The
Jacobian is by finite differences, with the readouts following as in Kaufman's form of variable
projection (BIT 15:49, 1975).
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.errors import ComputationError, InputError
from kaiclock.experiments import forward
from kaiclock.fitting.problem.problem import Problem
from kaiclock.fitting.problem.readouts import Readout, read_out
from kaiclock.simulation.solvers import ROSENBROCK, name_solvers

_STEP, _SMOOTH_STEP = 1e-3, 1e-4  # of a central and of a forward difference quotient
# The least noise, as a share of the data's range:
_SOLVER_ERROR = 1e-3  # so that exact data do not make the intervals vanish
_UNKNOWN_NOISE = 0.1  # for a group with too few values to tell its own, beside larger data
_FEWEST_FREEDOMS = 2.5


@dataclass(frozen=True)
class Evaluation:
    """The model at a `point`, with the best readout and the noise of each group of series."""

    point: Array
    courses: dict[str, Array]
    readouts: list[Readout]
    noises: Array
    """1 for a group with errors of its own, since its readout is in units of those."""
    predicted: list[forward.Predicted]
    z: Array
    """For each row of the experiments: its z, or a penalty if the model has no value for it."""
    deviance: float
    """Minus twice the logarithm of the likelihood, up to a constant."""
    solver: str

    @cached_property
    def residuals(self) -> Array:
        return self.in_units_of(self.noises)

    @property
    def chi_squared(self) -> float:
        return float(self.residuals @ self.residuals)

    def in_units_of(self, noises: Array) -> Array:
        """The residuals of the groups, each over its noise, and then those of the experiments."""
        pairs = zip(self.readouts, noises, strict=True)
        return np.concatenate([*(readout.residuals / noise for readout, noise in pairs), self.z])

    def jacobian(self, derivatives: list[Array]) -> Array:
        """Of the residuals, as the readouts follow. `Objective` gives the derivatives."""
        blocks = []
        for block, readout, noise in zip(derivatives, self.readouts, self.noises, strict=False):
            design = readout.design / (np.linalg.norm(readout.design, axis=0) + 1e-300)
            absorbed = design @ np.linalg.lstsq(design, block, rcond=1e-10)[0]
            blocks.append((absorbed - block) / noise)
        return np.vstack([*blocks, derivatives[-1]])

    def distance(self, other: "Evaluation") -> float:
        """How far the fitted values of the two lie apart, in chi-squared."""
        return float(((other.in_units_of(self.noises) - self.residuals) ** 2).sum())


def rank(evaluation: Evaluation) -> tuple[float, ...]:
    """Sorts the best first, and ties alike on every machine."""
    return evaluation.deviance, *evaluation.point


class Objective:
    """Counts the sets of parameter values that it runs, against a `budget`.

    Derivatives are forward differences on the compiled solver, whose error varies smoothly with the
    parameters. On CVODE they are central ones, with a longer step.
    """

    def __init__(self, problem: Problem, *, budget: float = math.inf, is_rough: bool = False):
        self.problem, self._budget = problem, budget
        self.is_rough = is_rough
        """Whether a descent need only find the valley, and not its bottom."""
        self._visited: set[bytes] = set()
        self.failure: Exception | None = None
        """Why the latest point without an evaluation had none."""

    @property
    def evaluations(self) -> int:
        return len(self._visited)

    def for_problem(self, problem: Problem) -> "Objective":
        """One for a part of the data, whose evaluations count towards the same budget."""
        other = Objective(problem, budget=self._budget, is_rough=self.is_rough)
        other._visited = self._visited
        return other

    def at(self, point: Array) -> Evaluation | None:
        """None if the solver fails on a series, or the values make an experiment impossible."""
        simulated = self._simulate(point)
        return None if simulated is None else self.evaluate(point, *simulated)

    def evaluate(
        self,
        point: Array,
        courses: dict[str, Array],
        predicted: list[forward.Predicted],
        solver: str,
    ) -> Evaluation | None:
        problem = self.problem
        z = forward.residuals(problem.rows, predicted)
        readouts, noises, deviance = [], np.ones(len(problem.groups)), float(z @ z)
        for place, (group, freedom) in enumerate(
            zip(problem.groups, problem.freedoms, strict=True)
        ):
            readouts.append(read_out(group, [courses[series.name] for series in group]))
            squares = float(readouts[-1].residuals @ readouts[-1].residuals)
            if problem.has_errors[place]:
                deviance += squares
            else:
                noises[place] = math.sqrt(squares / freedom + self._least_noises[place] ** 2)
                deviance += float(2 * freedom * math.log(noises[place]))
        if not math.isfinite(deviance):
            return None
        return Evaluation(point, courses, readouts, noises, predicted, z, deviance, solver)

    @cached_property
    def _least_noises(self) -> Array:
        """A few values can be met exactly by chance, which would give them all the weight."""
        problem = self.problem
        values = (np.hstack([series.values for series in group]) for group in problem.groups)
        ranges = np.array([np.ptp(some) or abs(some).max() or 1 for some in values])
        is_short = problem.freedoms < _FEWEST_FREEDOMS
        is_minor = 2 * problem.freedoms < problem.freedoms.sum() + len(problem.rows)
        return np.asarray(ranges * np.where(is_short & is_minor, _UNKNOWN_NOISE, _SOLVER_ERROR))

    def _simulate(
        self, point: Array, near: Array | None = None
    ) -> tuple[dict[str, Array], list[forward.Predicted], str] | None:
        """The course of each series at its times, the rows' predictions, and what solved them."""
        problem, courses, solvers = self.problem, {}, []
        self._visited.add(point[: len(problem.space)].tobytes())
        try:
            for members, times in problem.runs:
                table, solver = problem.run(members[0], point, times, near)
                solvers.append(solver)
                for series in members:
                    rows = np.searchsorted(times, series.time)
                    courses[series.name] = table[rows, problem.columns.index(series.observe)]
            predicted = problem.predictions(point, near)
        except (ComputationError, InputError) as error:
            self.failure = error
            return None
        # Each row could be asked at the outset, so one that now cannot must not count as met.
        if any(one.status is forward.Status.CANNOT_BE_ASKED for one in predicted):
            return None
        if not all(np.isfinite(course).all() for course in courses.values()):
            return None
        return courses, predicted, name_solvers([*solvers, *(one.solver for one in predicted)])

    def derivatives(self, here: Evaluation) -> list[Array]:
        """Of each group's weighted fitted values while its readout stays, and last of the z."""
        ends = np.cumsum([len(course) for course in here.courses.values()], dtype=int)
        *parts, of_rows = np.split(self._differences(here), ends)
        of_series, blocks = dict(zip(here.courses, parts, strict=True)), []
        for group, readout in zip(self.problem.groups, here.readouts, strict=True):
            factors = np.concatenate([readout.term(s, "scale") * s.weights for s in group])
            blocks.append(np.vstack([of_series[s.name] for s in group]) * factors[:, None])
        return [*blocks, of_rows]

    def _differences(self, here: Evaluation) -> Array:
        """Of the courses and the z. A value that is lacking on one side uses the other alone."""
        base = np.concatenate([*here.courses.values(), here.z])
        columns = np.zeros((len(base), len(here.point)))
        is_smooth = here.solver == ROSENBROCK
        size = _SMOOTH_STEP if is_smooth else _STEP
        for column, direction in zip(columns.T, np.eye(len(here.point)), strict=True):
            sides = np.zeros(len(base))
            for step in (size, -size):
                if (there := self._nearby(here, here.point + step * direction)) is not None:
                    column += np.nan_to_num((there - base) / step)
                    sides += np.isfinite(there)
                    if is_smooth and sides.all():
                        break
            column /= sides.clip(min=1)
        return columns

    def _nearby(self, here: Evaluation, point: Array) -> Array | None:
        """The courses and the z. A row that gains or loses its rhythm jumps, and so is NaN."""
        if (simulated := self._simulate(point, here.point)) is None:
            return None
        courses, predicted, _ = simulated
        jumps = [a.status is not b.status for a, b in zip(predicted, here.predicted, strict=True)]
        z = np.where(jumps, np.nan, forward.residuals(self.problem.rows, predicted))
        return np.concatenate([*courses.values(), z])

    def jacobian_cost(self, here: Evaluation) -> int:
        """In evaluations."""
        return len(self.problem.space) * (1 if here.solver == ROSENBROCK else 2)

    def can_afford(self, evaluations: int) -> bool:
        return self.evaluations + evaluations < self._budget
