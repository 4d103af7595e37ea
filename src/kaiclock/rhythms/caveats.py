"""What a user should know of a model's run: a rate without meaning, or a recipe with no rhythm."""

from __future__ import annotations

import itertools
from typing import TYPE_CHECKING

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError, warn
from kaiclock.model.model import Model, symbols
from kaiclock.model.roles import Total
from kaiclock.rhythms.settling import Outcome, settle
from kaiclock.simulation import ode
from kaiclock.solvers import AUTO

if TYPE_CHECKING:
    import pandas as pd

_PROBE = np.linspace(0, 240, 961)
_RATIOS = np.geomspace(0.002, 8, 31)  # to KaiC, in monomers
_PATIENCE = 3000.0  # hours: the edges of a range settle ever more slowly


def check_run(model: Model, table: pd.DataFrame) -> None:
    """Warn if a first-order rate is negative somewhere in a time course."""
    for name in symbols(model).roles.signed_rates:
        if name in table:
            _warn_if_negative(model, name, table[name].to_numpy())


def check_model(model: Model) -> None:
    """The same, for a command that shows no time course."""
    if names := symbols(model).roles.signed_rates:
        for name, rates in zip(names, ode.integrate(model, _PROBE, names).T, strict=True):
            _warn_if_negative(model, name, rates)


def _warn_if_negative(model: Model, name: str, rates: Array) -> None:
    if rates.min() < 0:
        warn(
            f"The rate {name} of {model.name} turns negative (down to {rates.min():.2g} /h), so "
            "the result has no physical meaning; the model needs less KaiA."
        )


def no_rhythm(model: Model, quantity: str, outcome: Outcome, *, solver: str = AUTO) -> str:
    """One line on a model that does not oscillate, and on the recipes that would."""
    if outcome.regime == "failed":
        return outcome.reason
    state = (
        f"comes to rest at {quantity} = {outcome.high:.3g}"
        if outcome.regime == "steady"
        else "does not settle on one"
    )
    reason = f" ({outcome.reason})" if outcome.reason else ""
    roles = symbols(model).roles
    if roles.size is None:
        return f"{model.name} has no rhythm: it {state}{reason}. `scan` finds values that have one."
    recipe = ",".join(f"{total.protein}={_monomers(model, total):.3g}" for total in roles.totals)
    start = f"{model.name} has no rhythm at {recipe} (µM of monomer): it {state}{reason}."
    size = next(total for total in roles.totals if total.id == roles.size)
    for total in (total for total in roles.totals if total != size):
        if ranges := _ranges(model, quantity, total, _monomers(model, size) * _RATIOS, solver):
            listing = " and ".join(f"from {low:g} to {high:g}" for low, high in ranges)
            return f"{start} With the rest unchanged, it oscillates for {total.protein} {listing}."
    return f"{start} No other amount of one protein was found to give it one."


def require_rhythm(model: Model, quantity: str, outcome: Outcome, *, solver: str = AUTO) -> None:
    if outcome.regime != "oscillating":
        raise ComputationError(no_rhythm(model, quantity, outcome, solver=solver))
    if outcome.low == outcome.high:
        raise ComputationError(
            f"{model.name} oscillates, but {quantity} stays constant; --observe another id."
        )


def check_recipe(model: Model, *, solver: str = AUTO) -> None:
    if quantity := symbols(model).roles.observed:
        outcome = settle(model, quantity, solver=solver)
        if outcome.regime != "oscillating":
            warn(no_rhythm(model, quantity, outcome, solver=solver))


def _monomers(model: Model, total: Total) -> float:
    return model.value(total.id) * total.monomers


def _ranges(
    model: Model, quantity: str, total: Total, amounts: Array, solver: str
) -> list[tuple[float, float]]:
    """Both ends of each range are amounts at which a run was seen to oscillate."""

    def oscillates(amount: float) -> bool:
        mixed = model.with_values({total.id: amount / total.monomers})
        return settle(mixed, quantity, _PATIENCE, solver=solver).regime == "oscillating"

    def edge(inside: float, outside: float) -> float:
        while abs(outside / inside - 1) > 0.012:
            middle = _rounded((inside + outside) / 2)
            inside, outside = (middle, outside) if oscillates(middle) else (inside, middle)
        return inside

    grid, found = [_rounded(amount) for amount in amounts], []
    for is_inside, group in itertools.groupby(range(len(grid)), lambda i: oscillates(grid[i])):
        if is_inside:
            places = list(group)
            first, last = places[0], places[-1]
            low = edge(grid[first], grid[max(first - 1, 0)])
            found.append((low, edge(grid[last], grid[min(last + 1, len(grid) - 1)])))
    return found


def _rounded(amount: float) -> float:
    return float(f"{amount:.3g}")
