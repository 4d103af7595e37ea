"""How a reaction stands at time zero: running, in the model's initial state, or at a level."""

import math

from kaiclock.arrays import Array
from kaiclock.errors import InputError
from kaiclock.model.model import Model, symbols

RUNNING, OWN = "running", "model"

Start = float | str
"""`RUNNING`, `OWN`, or the phosphorylated fraction at time zero."""


def checked_start(model: Model, start: Start, time: Array) -> Start:
    if start == RUNNING:
        return start
    if time[0] < 0:
        raise InputError(f"With --start, time begins at zero, but the data begin at {time[0]:g} h.")
    if start == OWN:
        return start
    if isinstance(start, str) or not 0 <= start <= 1:
        raise InputError(
            f"--start is {start}; give a fraction from 0 to 1, like 20%, or 'model' or 'running'."
        )
    if not symbols(model).roles.levels:
        raise InputError(
            f"{model.name} has no ladder of phosphorylation levels, so a fraction does not say "
            "where it starts; give --start model, and the initial amounts with --set."
        )
    return float(start)


def at_level(model: Model, p: float) -> Model:
    """All KaiC active, with each site phosphorylated independently of the others."""
    roles = symbols(model).roles
    assert roles.size is not None
    total, sites = model.value(roles.size), len(roles.levels) - 1
    shares = [math.comb(sites, i) * p**i * (1 - p) ** (sites - i) for i in range(sites + 1)]
    return model.with_values({n: total * s for n, s in zip(roles.levels, shares, strict=True)})
