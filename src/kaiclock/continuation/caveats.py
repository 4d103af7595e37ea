"""A warning on results that the equations allow but chemistry does not."""

from collections.abc import Iterable

from kaiclock.arrays import Array
from kaiclock.errors import warn
from kaiclock.model.model import Model, symbols
from kaiclock.model.vector_field import Equations


def check_rates(model: Model, equations: Equations, points: Iterable[tuple[Array, Array]]) -> None:
    """Warn if a first-order rate is negative at any of these states, each with its constants."""
    names = symbols(model).roles.signed_rates
    for x, q in points if names else ():
        if (rates := equations.observe(names, x, q)).min() < 0:
            warn(
                f"The rate {names[rates.argmin()]} of {model.name} is negative in part of this "
                "result, which has no physical meaning there."
            )
            return
