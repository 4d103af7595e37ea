"""The steady-state equations of a model, in coordinates that suit rates 15 decades apart.

They are solved by a damped Newton method (Deuflhard, Newton Methods for Nonlinear Problems, 2004),
with one state eliminated for each conservation law (Reder, J. Theor. Biol. 135:175, 1988).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from kaiclock.common.arrays import Array, Mask
from kaiclock.common.errors import ComputationError, InputError
from kaiclock.continuation.scales import rough_scales, scales
from kaiclock.model.equations.conservation import solved_for
from kaiclock.model.equations.vector_field import Equations, equations_of
from kaiclock.model.model import Model, system_for

Complex = NDArray[np.complex128]

_MOST_STATES = 1000
_TRACE = 1e-10  # of its size: below this a species is treated linearly
_SMALL = 0.1  # the same for a variable that may change its sign
_STIFF = 1e8  # the ratio of fast rates to slow ones at which rounding blurs the slow eigenvalues
_NEUTRAL = 1e-10  # of an eigenvalue's size: a smaller real part is zero
_CONVERGED = 1e-7  # the largest Newton step in any y
_DIVERGED = 200  # the largest y
_LEAST_DAMPING = 1e-2
_LARGE, _SPARSE = 250, 0.05  # rows of a matrix, and the share of its entries that are filled


@dataclass(frozen=True)
class Linearisation:
    """The dynamics near a point, with the conservation laws removed.

    Its coordinates are relative changes of the independent states. `lift` maps them to changes
    of all states, and `project` maps rates of change back.
    """

    matrix: Array
    lift: Array
    project: Array

    @cached_property
    def eigenvalues(self) -> Complex:
        """From the largest real part down."""
        values = np.linalg.eigvals(self.matrix).astype(complex)
        rates = abs(self.matrix.diagonal())
        slow = float(np.quantile(rates[rates > 0], 0.25)) if rates.any() else np.inf
        if rates.max(initial=0) > _STIFF * slow:
            values = _refine_slow_eigenvalues(self.matrix, values, slow / math.e)
        return values[np.argsort(-values.real, kind="stable")]

    @property
    def unstable(self) -> int:
        return int((self.eigenvalues.real > _NEUTRAL * abs(self.eigenvalues)).sum())

    @property
    def stable(self) -> bool:
        return bool((self.eigenvalues.real < -_NEUTRAL * abs(self.eigenvalues)).all())

    def modes(self, eigenvalue: complex) -> tuple[Complex, Complex]:
        """The right and left eigenvectors, by inverse iteration; their product is 1."""
        identity = np.eye(len(self.matrix))
        inverse = np.linalg.inv(
            self.matrix - (eigenvalue + 1e-9 * abs(eigenvalue) + 1e-300) * identity
        )
        right = left = np.linspace(1, 2, len(identity)).astype(complex)
        for _ in range(3):
            right, left = inverse @ right, left @ inverse
            right, left = right / np.linalg.norm(right), left / np.linalg.norm(left)
        return right, left / (left @ right)


def _refine_slow_eigenvalues(matrix: Array, values: Complex, shift: float) -> Complex:
    """Rounding in the fastest rates blurs the slow eigenvalues. They lead the inverse, so take
    them from there.
    """
    identity = np.eye(len(matrix))
    inverse = solve_scaled(matrix - shift * identity, identity)
    if inverse is None:
        return values
    inverted = np.linalg.eigvals(inverse)
    slow = shift + 1 / inverted[abs(inverted) * np.sqrt(shift * abs(values).max()) > 1]
    return np.concatenate([slow, values[np.argsort(abs(values - shift))][len(slow) :]])


class SteadyEquations:
    """f(x) = 0 together with the conservation laws, in y = asinh(x / floor).

    For a species y is its logarithm, until it is a mere trace. That keeps Newton's method
    positive and gives free KaiA at 1e-7 µM the same relative accuracy as KaiC at 0.5 µM.
    """

    def __init__(self, model: Model, varied: Sequence[str] | None = None) -> None:
        """States that only accumulate are left out, unless a `varied` constant could stop that.

        Given `varied`, all other constants are taken as fixed, which may reveal more laws.
        """
        require_size(model, _MOST_STATES)
        self._whole, self.constants = equations_of(model)
        values = zip(self._whole.constants, self.constants.tolist(), strict=True)
        fixed = {name: value for name, value in values if name not in (varied or ())}
        self.sinks = _sinks(self._whole, tuple(name for name in fixed if fixed[name] == 0))
        self.equations = equations_of(model, self.sinks)[0]
        self.initial = self.equations.initial(self.constants)
        self.laws = self.equations.laws if varied is None else self.equations.laws_given(fixed)
        self._eliminated: dict[tuple[int, ...], Array] = {(): self.laws}
        self._scales = rough_scales if varied is None else scales
        self.resize(self.constants)

    def resize(self, *constants: Array) -> None:
        """Suit the coordinates to all of these sets of constants."""
        each, signs = zip(*(self._scales(self.equations, q) for q in constants), strict=True)
        self.size: Array = np.exp(np.log(each).mean(axis=0))
        self.keeps_sign = np.all(signs, axis=0)
        """The states that the dynamics keep from falling below zero."""
        self.is_positive = self.keeps_sign & self.equations.is_amount
        """Those of them that are species, whose negative values mean nothing."""
        self.floor: Array = np.where(self.is_positive, _TRACE, _SMALL) * np.min(each, axis=0)

    def fills_a_sink(self, x: Array, q: Array) -> bool:
        """Whether a state that was left out goes on changing."""
        state = dict(zip(self.equations.states, x * (abs(x) > 1e-6 * self.floor), strict=True))
        rates = self._whole.rates(np.array([state.get(n, 1.0) for n in self._whole.states]), q)
        return bool(rates[np.isin(self._whole.states, self.sinks)].any())

    def require_settling(self, quantity: str) -> None:
        depends_on = self._whole.expression(quantity).free_symbols
        for name in self.sinks:
            if self._whole.expression(name) in depends_on:
                raise ComputationError(
                    f"{name} only accumulates, and grows for ever while it is made, so {quantity} "
                    "has no steady value or cycle; choose another quantity with --observe."
                )

    def to_state(self, y: Array) -> Array:
        return self.floor * np.sinh(y)

    def from_state(self, x: Array) -> Array:
        return np.arcsinh(x / self.floor)

    def is_physical(self, x: Array) -> bool:
        return bool((x > -1e-9 * self.size)[self.is_positive].all())

    def dies_out(self, x: Array, q: Array) -> Mask:
        """The species that are all but gone, and of which none is made once they are."""
        is_trace = self.is_positive & (x < 1e-6 * self.size)
        return np.asarray(is_trace & (self.equations.rates(x * ~is_trace, q) == 0))

    def eliminate(self, x: Array) -> tuple[list[int], Array]:
        """For each law the state to drop, the largest, and the laws solved for those states."""
        size, laws = abs(x) + self.floor, self.laws
        dropped: tuple[int, ...] = ()
        for row in range(len(laws)):
            dropped += (int((abs(laws[row]) * size).argmax()),)
            if dropped not in self._eliminated:
                self._eliminated[dropped] = solved_for(laws, row, dropped[-1])
            laws = self._eliminated[dropped]
        return list(dropped), laws

    def residual(self, y: Array, q: Array, free: Sequence[str] = ()) -> tuple[Array, Array]:
        """The equations, and their derivatives by y and then by each `free` constant."""
        x = self.to_state(y)
        rates, jacobian = self.equations.linearise(x, q)
        dropped, laws = self.eliminate(x)
        if dropped:
            rates[dropped] = laws @ (x - self.equations.initial(q))
            jacobian[dropped] = laws
        columns = [jacobian * np.hypot(x, self.floor)]
        for name in free:
            by_rates, by_start = self.equations.sensitivity(name, x, q)
            by_rates[dropped] = -laws @ by_start
            columns.append(by_rates[:, None])
        return rates, np.hstack(columns) if free else columns[0]

    @np.errstate(all="ignore")  # a wild guess may overflow, and is then given up
    def solve(self, x: Array, q: Array, iterations: int = 80) -> Array | None:
        """The steady state that Newton's method reaches from x, if any."""
        y, damping, last_change = self.from_state(x), 1.0, np.zeros(len(x))
        for _ in range(iterations):
            residual, jacobian = self.residual(y, q)
            step = solve_scaled(jacobian, -residual)
            if step is None or abs(y).max(initial=0) > _DIVERGED:
                return None
            if abs(step).max(initial=0) < _CONVERGED:
                found = self.to_state(y + step)
                return found if self.is_physical(found) else None
            x = self.to_state(y)
            step *= np.hypot(x, self.floor)
            # A species may fall by at most a factor of 20 a step, and does not change sign.
            is_held = self.is_positive | (self.keeps_sign & (x > 1e-9 * self.size))
            lowest = np.where(is_held, x / 20 - self.is_positive * self.floor / 1e3, -np.inf)
            trust_radius = np.where(self.is_positive, np.inf, self.size + abs(x) / 2)
            moved = np.maximum(x + step.clip(-trust_radius, trust_radius) * damping, lowest)
            change = self.from_state(moved) - y
            y = self.from_state(moved)
            # A full step can oscillate across a kink for ever.
            goes_back = change @ last_change < -0.3 * (last_change @ last_change)
            damping = damping / 2 if goes_back else min(1.3 * damping, 1)
            last_change = change
            if damping < _LEAST_DAMPING:
                return None
        return None

    def linearise(self, x: Array, q: Array) -> Linearisation:
        jacobian = self.equations.linearise(x, q)[1]
        dropped, laws = self.eliminate(x)
        # Fastest first: the QR algorithm finds the slow eigenvalues of such a graded matrix best.
        kept = [i for i in np.argsort(-abs(jacobian.diagonal()), kind="stable") if i not in dropped]
        size, identity = np.hypot(x, self.floor)[kept], np.eye(len(x))
        lift = identity[:, kept]
        lift[dropped] = -laws[:, kept]
        lift, project = lift * size, identity[kept] / size[:, None]
        return Linearisation(project @ jacobian @ lift, lift, project)


def require_size(model: Model, most: int) -> None:
    """The matrices are dense, so the time grows as the cube of the number of states."""
    if (count := len(system_for(model).states)) > most:
        raise InputError(
            f"{model.name} has {count:,} variables, and this analysis takes at most {most:,}; use "
            "`kaiclock scan`."
        )


@lru_cache(maxsize=32)
def _sinks(equations: Equations, zeros: tuple[str, ...]) -> tuple[str, ...]:
    """The states that nothing bounds and no rate depends on, while these constants are zero."""
    if equations.is_bounded.all():
        return ()
    off = {equations.expression(name): 0 for name in zeros if name not in equations.states}
    reads = [flux.xreplace(off).free_symbols for flux in equations.fluxes]
    kept = np.ones(len(equations.states), bool)
    while True:
        acting = np.flatnonzero(equations.stoichiometry[kept].any(axis=0))
        read = set().union(*(reads[flux] for flux in acting))
        needed = equations.is_bounded | [symbol in read for symbol in equations.state_symbols]
        needed |= ~equations.stoichiometry.any(axis=1)
        if (needed == kept).all():
            return tuple(name for name, k in zip(equations.states, kept, strict=True) if not k)
        kept = needed


def solve_scaled(matrix: Array, right: Array) -> Array | None:
    """Solve with each row scaled to one; None if the system is singular or not finite."""
    with np.errstate(all="ignore"):
        size = abs(matrix).max(axis=1, initial=0)
        try:
            solution = solve_linear(matrix / size[:, None], (right.T / size).T)
        except np.linalg.LinAlgError:
            return None
    return solution if np.isfinite(solution).all() else None


def solve_linear(matrices: Array, right: Array) -> Array:
    """As `numpy.linalg.solve`, but by a sparse LU decomposition where that is quicker."""
    if matrices.shape[-1] < _LARGE or np.count_nonzero(matrices != 0) > _SPARSE * matrices.size:
        return np.asarray(np.linalg.solve(matrices, right), float)
    if matrices.ndim > 2:
        return np.array(list(map(solve_linear, matrices, right)))
    from scipy import sparse  # slow to import, and seldom needed

    rows, columns = divmod(np.flatnonzero(matrices != 0), len(matrices))
    matrix = sparse.csc_array((matrices[rows, columns], (rows, columns)), matrices.shape)
    try:
        return np.asarray(sparse.linalg.splu(matrix).solve(right))
    except RuntimeError:
        raise np.linalg.LinAlgError from None
