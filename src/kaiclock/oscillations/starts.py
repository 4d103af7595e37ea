"""A tube at time zero: as mixed, on its limit cycle, or poured together from such tubes."""

from __future__ import annotations

import re
from functools import lru_cache
from statistics import fmean
from typing import TYPE_CHECKING

from kaiclock.common.errors import InputError, require_range
from kaiclock.common.numbers import number, readings
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import Model, observed, with_state
from kaiclock.model.sbml import dependencies
from kaiclock.simulation.solvers import AUTO

if TYPE_CHECKING:
    from kaiclock.oscillations.attractors import Attractor

Start = float | str | tuple[float, ...]
"""A phosphorylated fraction; `OWN`; `RUNNING`; or hours after a trough, for each tube of a mix."""

OWN = "model"
"""The model's own initial state."""
RUNNING = "running"
"""On the limit cycle, at a phase that does not matter or that a fit finds."""

MAX_TUBES = 1000

_PHASE = re.compile(r"(?:([-+−]) *([\d.,eE]+) *h?)?[\s,;]*")


def started(
    model: ModelSource, start: Start | None, observe: str | None = None, solver: str = AUTO
) -> Model:
    """A model that begins as `--start` says.

    Args:
        model: A model, or anything that `load` takes. Set its values first: a start on the limit
            cycle is a state, which does not follow later changes.
        start: A phosphorylated fraction of KaiC, like 0.2 or "20%"; "model" for its own start;
            "trough+6" for its limit cycle, 6 h after a trough; or "trough+0,trough+12" for equal
            parts of such tubes, mixed.
        observe: The id whose trough is meant. By default `p`.
        solver: "auto" or "cvode", to find the limit cycle.

    Returns:
        The changed model, which every function takes.

    Example:
        >>> tube = kaiclock.started("rust2007", "trough+0")
        >>> p = kaiclock.simulate(tube, 15)["p"]
        >>> print(p.idxmin())
        0
    """
    model = model if isinstance(model, Model) else load(model)
    start = None if start is None else parse_start(start)
    if start == RUNNING:
        raise InputError("A running clock needs its phase here; give a start like trough+6.")
    if isinstance(start, tuple):
        return on_cycle(_rhythm_of(model, observed(model, observe), solver), start)
    return model.with_start(start) if isinstance(start, float) else model


def parse_start(given: Start) -> Start:
    if isinstance(given, tuple):
        return given
    text = str(given).strip().casefold()
    if text in (OWN, RUNNING):
        return text
    before, *parts = text.split("trough")
    matches = [_PHASE.fullmatch(part.strip()) for part in parts]
    if matches and all(matches) and not before:
        require_range("The number of tubes in a mixture", len(parts), 1, MAX_TUBES)
        signed = ("".join(match.groups("")).rstrip(",") for match in matches if match)
        return tuple(number(hours or "0", "the start") for hours in signed)
    if readings(text) and 0 <= (fraction := number(text, "the start")) <= 1:
        return fraction
    raise InputError(
        f"The start is {given}; give a fraction from 0 to 1, like 20%; 'model'; a phase, like "
        "trough+6; or a mixture, like trough+0,trough+12."
    )


def start_text(start: Start) -> str:
    """As it is typed."""
    if isinstance(start, tuple):
        return ",".join(f"trough{hours:+.10g}" for hours in start)
    return start if isinstance(start, str) else f"{start:.10g}"


def on_cycle(rhythm: Attractor, phases: tuple[float, ...]) -> Model:
    """Concentrations mix linearly. An equilibrated amount then finds its new value by itself."""
    model = rhythm.model
    if dependencies.uses_time(model):
        raise InputError(
            f"{model.name} depends on time, so a phase does not say where it starts; use --set."
        )
    if len(phases) > 1 and not dependencies.is_autonomous(model):
        raise InputError(f"{model.name} has events, so its tubes cannot be mixed; give one phase.")
    return with_state(model, mixed_state(rhythm, phases))


def mixed_state(rhythm: Attractor, phases: tuple[float, ...]) -> dict[str, float]:
    states = [rhythm.state_at(hours) for hours in phases]
    return {name: fmean(state[name] for state in states) for name in states[0]}


@lru_cache(maxsize=64)
def _rhythm_of(model: Model, observe: str, solver: str) -> Attractor:
    from kaiclock.oscillations.caveats import require_cycle  # few commands need all that it imports

    return require_cycle(model, observe, solver)
