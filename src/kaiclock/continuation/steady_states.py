"""Find a model's steady states, stable or not, by multi-start Newton's method.

Stability is that of the linearisation (Kuznetsov, Elements of Applied Bifurcation Theory, 3rd ed.,
2004, chapter 2).
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import compress

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array
from kaiclock.common.errors import ComputationError, InputError, listed, warn
from kaiclock.continuation.columns import apart
from kaiclock.continuation.steady_equations import Linearisation, SteadyEquations
from kaiclock.continuation.unphysical import physical_parts
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import Model, columns_of, described, label
from kaiclock.simulation import ode
from kaiclock.simulation.solvers import CVODE, NEWTON

STARTS = 200
_LONG = 1e6  # hours
_SAME_STATE = 1e-4  # relative
_RESULTS = ("stable", "growth_rate", "frequency")


def steady_states(model: ModelSource, *, observe: str | None = None) -> pd.DataFrame:
    """Find the steady states, and their stability.

    The search is Newton's method from many seeded starts: thorough, but no proof that there is no
    other state.

    Args:
        model: A model, or anything that `load` takes, without time or events.
        observe: The id that comes first. By default `p`.

    Returns:
        A row for each steady state, in rising order of the observed quantity. After that quantity
        come `stable`, `growth_rate` and `frequency` (the real and imaginary parts of the leading
        eigenvalue), then the other quantities and the species. `attrs["solver"]` names what ran.

    Example:
        >>> kaiclock.steady_states("minimal")["stable"].tolist()
        [False]
    """
    model = load(model)
    columns, steady = columns_of(model, observe), SteadyEquations(model, ())
    q = steady.constants
    states = list(find_states(steady, q))
    # A sink that stops filling ends where the run leaves it.
    isolated = len(states) > 1 or any(not steady.sinks or steady.fills_a_sink(x, q) for x in states)
    if isolated:
        steady.require_settling(columns[0])
        values = [_observe(steady, columns, x) for x in states]
        if steady.sinks:
            warn(
                f"{listed(steady.sinks)} only accumulates, and grows for ever while it is made; "
                "it is left blank, and all else is steady."
            )
    else:
        x, reached, moving = run_to_steady_state(model, steady, columns)
        if moving:
            raise ComputationError(
                f"No steady state of {model.name} was found, and a run does not reach one: "
                f"{moving}."
            )
        warn(
            "The steady states are not isolated; shown is the one that the initial state leads to."
        )
        states, values = [x], [reached]
    found, rows = [[pair] for pair in zip(states, values, strict=True)], []
    for ((x, (first, *remaining)),) in physical_parts(
        model, steady.equations, found, lambda pair: [(pair[0], q)]
    ):
        linear = steady.linearise(x, q)
        leading = linear.eigenvalues[0] if len(linear.matrix) else 0j
        stable = isolated and linear.stable
        if isolated and (beside := _sides_of_degenerate_state(steady, x, linear)):
            stable = all(side.stable for side in beside)
            warn(
                f"At {columns[0]} = {first:.6g} an eigenvalue is zero, as at a bifurcation, so "
                "stability is judged from the states on each side."
            )
        rows.append((first, stable, leading.real, abs(leading.imag), *remaining))
    first_name, *others = apart(columns, _RESULTS)
    table = pd.DataFrame(sorted(rows), columns=[first_name, *_RESULTS, *others])
    axes, solver = [label(model, columns[0])], NEWTON if isolated else CVODE
    return described(table, "steady_states", model, axes=axes, solver=solver)


def _observe(steady: SteadyEquations, columns: list[str], x: Array) -> Array:
    """NaN for a quantity that has no steady value, as when it uses time."""
    values = np.full(len(columns), np.nan)
    for place, name in enumerate(columns):
        with suppress(InputError):
            values[place] = steady.equations.observe([name], x, steady.constants)[0]
    return values


def _sides_of_degenerate_state(
    steady: SteadyEquations, x: Array, linear: Linearisation
) -> list[Linearisation]:
    """The dynamics on each side of x, if its slowest eigenvalue is nothing beside theirs."""
    if not len(linear.matrix):
        return []
    along = 1e-4 * linear.lift @ np.linalg.svd(linear.matrix)[2][-1]
    possible = [
        y for y in (x + along, x - along) if (y > -1e-6 * steady.floor)[steady.is_positive].all()
    ]
    beside = [steady.linearise(y, steady.constants) for y in possible]
    slowest = [abs(side.eigenvalues).min() for side in beside]
    return beside if abs(linear.eigenvalues).min() < 0.01 * max(slowest, default=0) else []


def find_states(steady: SteadyEquations, q: Array, starts: int = STARTS) -> Iterator[Array]:
    """The isolated steady states that Newton's method finds.

    In a closed system the indices of all steady states add up to one. If those found do not, one
    is missing, and the search goes on five times as long.
    """
    random = np.random.default_rng(0)
    found: list[Array] = []
    index = 0
    is_closed = len(steady.laws) > 0
    for attempt in range(5 * starts):
        if attempt >= starts and (not found or not is_closed or index == 1):
            break
        x = steady.solve(_guess(steady, q, random, found, attempt), q)
        if (
            x is not None
            and not any(_is_same_state(steady, x, other) for other in found)
            and _is_isolated(steady, x, q)
        ):
            found.append(np.where(abs(x) < 1e-12 * steady.floor, 0, x))
            yield found[-1]
            index += (-1) ** steady.linearise(x, q).unstable


def _is_same_state(steady: SteadyEquations, x: Array, other: Array) -> bool:
    return bool((abs(x - other) <= _SAME_STATE * abs(other) + _resolution(steady)).all())


def _resolution(steady: SteadyEquations) -> Array:
    """How far from a state at zero Newton's method may stop."""
    return 1e-6 * steady.floor + 1e-12 * steady.size


def _guess(
    steady: SteadyEquations, q: Array, random: np.random.Generator, found: list[Array], attempt: int
) -> Array:
    """A start for Newton's method: the initial state first, then random ones of several kinds."""
    initial, size = steady.equations.initial(q), len(steady.floor)
    if attempt == 0:
        return initial
    if len(found) > 1 and attempt % 3 == 0:  # a saddle tends to lie between two other states
        pair = random.choice(len(found), 2, replace=False)
        one, other = (steady.from_state(found[i]) for i in pair)
        return steady.to_state(one + random.uniform() * (other - one))
    top = 0 if steady.equations.is_bounded.any() else random.uniform(0, 4)
    species = steady.size * 10 ** random.uniform(-random.uniform(1, 8), top, size)
    if top and attempt % 5 == 4:  # nothing keeps an open system's states near their usual size
        species *= 10 ** random.uniform(0, 12)
    centre = initial if attempt % 2 else 0
    others = centre + steady.size * random.normal(size=size) * 10 ** random.uniform(-2, 2)
    is_positive = steady.keeps_sign if attempt % 4 < 2 else steady.is_positive
    return np.asarray(np.where(is_positive, species, others))


def _is_isolated(steady: SteadyEquations, x: Array, q: Array) -> bool:
    """Whether Newton's method comes back after a perturbation. On a continuum it does not."""
    again = steady.solve(x * (1 + 1e-3 * np.cos(np.arange(len(x)))), q)
    return again is not None and bool((abs(x - again) <= 1e-6 * abs(x) + _resolution(steady)).all())


def run_to_steady_state(
    model: Model, steady: SteadyEquations, columns: list[str]
) -> tuple[Array, Array, str]:
    """The state and the columns at the end of a long run, and words for what is still moving."""
    names, count = [*steady.equations.states, *steady.sinks], len(steady.size)
    with ode.start(model, names) as run:
        before, after = run.sample(np.array([0, _LONG / 2, _LONG]))[1:, 1 : 1 + len(names)]
        reached = run.get(columns) if columns else np.empty(0)
    slack = 1e-4 * abs(after) + 1e-8 * np.append(steady.size, abs(after[count:]))
    moving = listed(compress(names, abs(after - before) > slack))
    return (
        after[:count],
        reached,
        moving and f"{moving} still grows or oscillates after {_LONG:g} h",
    )
