"""How much less the data say because neighbouring errors are alike.

A fit absorbs the slow part of its errors, so its residuals understate their correlation. The
restricted likelihood of the linearised fit allows for that. A short record leaves the correlation
in doubt, so the intervals under all correlations are mixed, each by its likelihood.
"""

import math

import numpy as np
from scipy import linalg, optimize, special

from kaiclock.arrays import Array
from kaiclock.fitting.joint.likelihood import Match, Problem
from kaiclock.measurements.cosinor import inflation

_CORRELATIONS = np.linspace(0, 0.95, 20)
_INDEPENDENT = 0.3  # the chance of no correlation at all, before the data are seen
_FELT = 1e-6  # of the largest singular value
_LEVEL = 0.975


def streaks(problem: Problem, best: Match, jacobian: Array) -> float:
    """How many points say as much as one, about the parameter for which that is most."""
    designs = (np.pad(readout.design, ((0, 1), (0, 0))) for readout in best.readouts)
    curves = np.hstack([jacobian, linalg.block_diag(*designs)])
    curves /= np.linalg.norm(curves, axis=0) + 1e-300
    *parts, floors = _by_series(problem, np.column_stack([best.residuals, curves]))
    rows = np.vstack(parts)
    residuals, basis = rows[:, 0], linalg.orth(rows[:, 1:], _FELT)
    if (plain := inflation(np.append(residuals, floors[:, 0]))) == 1:
        return plain  # neighbours are no more alike than not
    # An estimate moves by the inner product of its row here with the errors.
    pulls = np.linalg.pinv(rows[:, 1:], _FELT)[: len(problem.space)]
    pulls = pulls[np.linalg.norm(pulls, axis=1) > _FELT]
    if not len(pulls) or (freedom := len(rows) - basis.shape[1]) < 1:
        return plain
    pulls /= np.linalg.norm(pulls, axis=1, keepdims=True)
    cuts = np.cumsum([len(part) for part in parts])[:-1]
    both = np.split(np.column_stack([basis, residuals]), cuts)
    evidence, variances = [], []
    for alike in _CORRELATIONS:
        shocks = np.vstack([_shocks(part, alike) for part in both])
        pivots = abs(np.asarray(np.linalg.qr(shocks, "r")).diagonal())
        logs = np.log(pivots + 1e-150)
        volume = (len(rows) - len(parts)) / 2 * math.log(1 - alike**2) + logs[:-1].sum()
        evidence.append(-volume - freedom * logs[-1])
        spread = sum(_variance(part, alike) for part in np.split(pulls.T, cuts))
        variances.append(pivots[-1] ** 2 / freedom * spread)
    shares = special.softmax(evidence + np.log(_priors()))
    errors = np.sqrt(np.array(variances) * problem.freedoms.sum() / best.misfit)
    return max(plain, *(_widening(column, shares, freedom) ** 2 for column in errors.T))


def _by_series(problem: Problem, rows: Array) -> list[Array]:
    """The rows of each series with one for each time, and last those of the solver's error."""
    parts, floors, end = [], [], 0
    for group in problem.groups:
        for series in problem.members(group):
            _, firsts, counts = np.unique(series.time, return_index=True, return_counts=True)
            sums = np.add.reduceat(rows[end : (end := end + len(series.time))], firsts)
            parts.append(sums / np.sqrt(counts)[:, None])
        floors.append(rows[end])
        end += 1
    return [*parts, np.array(floors)]


def _priors() -> Array:
    others = len(_CORRELATIONS) - 1
    return np.append(_INDEPENDENT, np.full(others, (1 - _INDEPENDENT) / others))


def _shocks(rows: Array, alike: float) -> Array:
    """What is new in each row, scaled so that autoregressive errors become independent."""
    return np.vstack([rows[:1], (rows[1:] - alike * rows[:-1]) / math.sqrt(1 - alike**2)])


def _variance(pulls: Array, alike: float) -> Array:
    """Of each column's inner product with autoregressive errors of unit variance."""
    remembered = linalg.solve_banded((1, 0), np.outer([1, -alike], np.ones(len(pulls))), pulls)
    return np.asarray((pulls * (2 * remembered - pulls)).sum(axis=0))


def _widening(errors: Array, shares: Array, freedom: int) -> float:
    """The interval of a mixture of t distributions, over that of one whose error is 1."""
    usual, errors = special.stdtrit(freedom, _LEVEL), errors + 1e-12

    def excess(factor: float) -> float:
        return float(shares @ special.stdtr(freedom, factor * usual / errors) - _LEVEL)

    return float(optimize.brentq(excess, 0, 2 * errors.max()))
