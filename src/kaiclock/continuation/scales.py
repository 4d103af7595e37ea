"""How large each state of a model is, and its sign, in a way that follows any change of units.

By dominant balance, as in scaling a model by hand (Segel, SIAM Review 14:547, 1972).
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import symengine as se

from kaiclock.common.arrays import Array, Mask
from kaiclock.model.equations.vector_field import Equations, Expression

_TRIES = 16
_FAINT = np.log(1e-4)  # of the least term that depends on a state
_HINT = 1e-3  # the weight of an initial value, which only settles what the equations leave open


def scales(equations: Equations, q: Array) -> tuple[Array, Mask]:
    """The size of each state, and whether it stays positive."""
    size = _sizes(equations, q)
    return size, _stay_positive(equations, q, size)


def rough_scales(equations: Equations, q: Array) -> tuple[Array, Mask]:
    """The same at the next lower powers of two, which the many points of a scan can share."""
    fractions, powers = np.frexp(q)
    rounded = np.where(_exponents(equations), q, np.ldexp(np.sign(fractions) / 2, powers))
    return _shared_scales(equations, rounded.tobytes())


@lru_cache(maxsize=1024)
def _shared_scales(equations: Equations, q: bytes) -> tuple[Array, Mask]:
    return scales(equations, np.frombuffer(q))


@lru_cache(maxsize=16)
def _exponents(equations: Equations) -> list[bool]:
    """Which constants are in the exponent of a power."""
    powers = set().union(*(flux.atoms(se.Pow) for flux in equations.fluxes))
    used = set().union(*(power.args[1].free_symbols for power in powers if power.args[0] != se.E))
    return [symbol in used for symbol in equations.constant_symbols]


def _sizes(equations: Equations, q: Array) -> Array:
    """A conserved species is as large as its total. Any other state has the size at which the
    terms of its equations best balance, as when a model is made dimensionless by hand.
    """
    start = abs(np.nan_to_num(equations.initial(q)))
    totals = _conserved_bounds(equations, start)
    if totals.all():
        return np.asarray(totals)
    first = np.log(np.where(start > 0, start, start.max() or 1))
    balance = _Balance(equations, q, totals, first)
    for state in np.flatnonzero(totals == 0):
        factors = equations.stoichiometry[state]
        rate = [float(factors[i]) * equations.fluxes[i] for i in np.flatnonzero(factors)]
        balance.equate([balance.magnitude(term) for flux in rate for term in _terms(flux)])
    hints = np.c_[np.eye(len(start)), -first]
    rows = np.vstack([*balance.rows, hints])
    trust = np.append(np.ones(len(balance.rows)), np.where(start > 0, _HINT, _HINT**2))
    weights = trust
    for _ in range(8):  # least absolute deviations, so that one negligible term has little say
        normal = rows.T @ (rows * weights[:, None])
        logs = np.linalg.solve(normal[:-1, :-1], -normal[:-1, -1])
        weights = trust / np.maximum(abs(rows @ np.append(logs, 1)), 1)
    return np.where(totals > 0, totals, np.exp(logs.clip(-200, 200)))


def _stay_positive(equations: Equations, q: Array, size: Array) -> Mask:
    """The states that start at zero or above, and that no rate tried would take below it."""
    positive = equations.is_bounded | ~(equations.initial(q) < 0)
    random = np.random.default_rng(0)

    def falls(state: np.intp) -> bool:
        signs = np.where(positive, 1, random.choice((-1, 1), (_TRIES, len(size))))
        tried = signs * size * 10 ** random.uniform(-3, 3, signs.shape)
        tried[:, state] = 0
        effects = equations.stoichiometry[state]
        terms = np.array([effects * equations.flux_values(x, q) for x in tried])[:, effects != 0]
        return bool((terms.sum(axis=1) < -1e-9 * abs(terms).sum(axis=1)).any())

    with np.errstate(all="ignore"):
        while falling := [i for i in np.flatnonzero(positive & ~equations.is_bounded) if falls(i)]:
            positive[falling] = False
    return np.asarray(positive)


def _conserved_bounds(equations: Equations, start: Array) -> Array:
    """The most that conservation allows of each state; zero where it sets no limit."""
    laws = np.vstack([equations.laws, equations.positive_law])
    laws = laws[(laws >= 0).all(axis=1) & (laws @ start > 0)]
    with np.errstate(divide="ignore"):
        most = ((laws @ start)[:, None] / laws).min(axis=0, initial=np.inf)
    return np.where(np.isfinite(most) & equations.is_bounded, most, 0)


def _terms(expression: Expression) -> Sequence[Expression]:
    return expression.args if expression.is_Add else [expression]


class _Balance:
    """The logarithm of a term's magnitude is linear in those of the sizes: a row of their powers
    and a constant. None stands for a term that is zero.
    """

    def __init__(self, equations: Equations, q: Array, known: Array, first: Array) -> None:
        """`first` has the logarithm of a first guess at each size."""
        self.rows: list[Array] = []
        self._first = np.append(first, 1)
        self._basis = np.eye(len(known) + 1)
        self._seen = dict(zip(equations.constant_symbols, map(self._number, q), strict=True))
        self._values = dict(zip(equations.constant_symbols, q.tolist(), strict=True))
        for place, symbol in enumerate(equations.state_symbols):
            self._seen[symbol] = self._number(known[place]) if known[place] else self._basis[place]

    def equate(self, parts: Sequence[Array | None]) -> Array | None:
        """Note that these are alike in size, and give their mean.

        A faint constant, such as an inflow that only prevents extinction, stays out of the mean.
        """
        present = [part for part in parts if part is not None]
        if not present:
            return None
        least = min((part @ self._first for part in present if part[:-1].any()), default=-np.inf)
        mean: Array = np.mean([p for p in present if p @ self._first > least + _FAINT], axis=0)
        self.rows += [part - mean for part in present if (part - mean)[:-1].any()]
        return mean

    def magnitude(self, term: Expression) -> Array | None:
        if term not in self._seen:
            self._seen[term] = self._log_magnitude(term)
        return self._seen[term]

    def _number(self, value: complex) -> Array | None:
        return np.log(abs(value)) * self._basis[-1] if 0 < abs(value) < np.inf else None

    def _log_magnitude(self, term: Expression) -> Array | None:
        if term.is_Number:
            return self._number(float(term)) if term.is_real else None
        parts, one = [self.magnitude(part) for part in term.args], self._number(1)
        present = [part for part in parts if part is not None]
        if term.is_Mul:
            return np.sum(present, axis=0) if len(present) == len(parts) else None
        if term.is_Add or term.is_Relational:
            return self.equate(parts)
        if isinstance(term, se.Piecewise):
            return self.equate(parts[::2])
        if term.is_Pow and (power := term.args[1].xreplace(self._values)).is_Number:
            return None if parts[0] is None else float(power) * parts[0]
        self.equate([*parts[-1:], one])  # what goes into exp, log or sin has no unit
        return one
