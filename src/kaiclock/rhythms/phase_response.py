"""The lasting shift of a clock after a pulse, by the phase at which the pulse begins."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from kaiclock.errors import InputError, require_range, warn
from kaiclock.executor import Progress, Workers, quietly, run_jobs
from kaiclock.files import PathLike
from kaiclock.model import dependencies, protocols
from kaiclock.model.loading import load
from kaiclock.model.model import Model, described, observed, with_state
from kaiclock.model.protocols import Step
from kaiclock.rhythms import caveats, limit_cycle
from kaiclock.rhythms.limit_cycle import LimitCycle
from kaiclock.rhythms.settling import settle
from kaiclock.simulation import ode
from kaiclock.simulation.ode import protocol_runs
from kaiclock.solvers import AUTO, name_solvers

if TYPE_CHECKING:
    import pandas as pd

SHIFTED, STOPPED, CHANGED, UNDECIDED = "shifted", "stopped", "another rhythm", "undecided"
MAX_PHASES, MAX_PULSE_HOURS = 10_000, 100_000

_ERROR = 1e-4  # of a period
_ALIKE = 0.01  # of the swing: the run is back on the cycle
_LOOKS = (12, 60, 300)  # after so many cycles off it, ask where the run is going
_MOST_CYCLES = 1500
_LONG_STEP, _MOST_ADDED = 0.25, 12
_WARNINGS = {
    STOPPED: "stops the clock for good",
    CHANGED: "leaves the model in another rhythm",
    UNDECIDED: f"leaves the clock unsettled after {_MOST_CYCLES} cycles",
}


def prc(
    model: Model | PathLike,
    pulse: Mapping[str, float],
    hours: float,
    phases: int | Iterable[float] = 24,
    *,
    observe: str | None = None,
    solver: str = AUTO,
    jobs: int | None = None,
    scheduler: Any = None,
    progress: Progress = quietly,
) -> pd.DataFrame:
    """The phase response curve, when parameters take the values in `pulse` for `hours`.

    `phases` is a count, spread evenly over the cycle, or the phases themselves. `phase` is the
    start of the pulse, in hours after the trough. `shift` is in hours, an advance positive, within
    half a period, and NaN unless `outcome` is `shifted`; that may also be `stopped`, `another
    rhythm` or `undecided`. `attrs` has the `period`, and `resetting`: weak, strong or unknown.
    With `hours=0`, the pulse sets a species at one instant.
    """
    import pandas as pd

    model, workers = load(model), Workers(jobs, scheduler)
    require_range("--hours", hours, 0, MAX_PULSE_HOURS)
    switch = _kick(model, pulse) if hours == 0 else protocols.switch(model, pulse, "--pulse")
    chosen = [float(phase) for phase in phases] if isinstance(phases, Iterable) else []
    count = len(chosen) if isinstance(phases, Iterable) else phases
    require_range("The number of --phases", count, 1, MAX_PHASES)
    cycle = limit_cycle.find(model, observed(model, observe), solver=solver)
    chosen = chosen or [place * cycle.period / count for place in range(count)]
    if not all(0 <= phase <= 100 * cycle.period for phase in chosen):
        raise InputError(f"Give each phase in hours after the trough, 0 to {cycle.period:.4g}.")
    if hours:
        caveats.check_model(model.with_values(pulse))
    respond = partial(_respond, cycle, switch, hours)
    work = run_jobs(respond, chosen, workers, ordered=True)
    rows = [(phase, *response) for phase, response in progress(work, len(chosen), "phases")]
    table = pd.DataFrame(rows, columns=["phase", "shift", "outcome", "solver"])
    used = name_solvers([cycle.solver, *table.pop("solver")])
    for outcome, words in _WARNINGS.items():
        if len(at := table["phase"][table["outcome"] == outcome]):
            where = ", ".join(f"{phase:.3g}" for phase in at[:8]) + (", ..." if len(at) > 8 else "")
            warn(f"The pulse {words} at {len(at)} of {len(table)} phases ({where} h): no shift.")
    words = ", ".join(f"{name} = {value:g}" for name, value in pulse.items())
    words += f" for {hours:g} h" if hours else ""
    curve, resetting = _round_the_cycle(respond, table, cycle.period)
    return described(
        table,
        "phase_response",
        model,
        period=cycle.period,
        resetting=resetting,
        pulse=words,
        curve=curve,
        solver=used,
    )


def _kick(model: Model, pulse: Mapping[str, float]) -> tuple[Step, Step]:
    protocol = protocols.plan(model, [(0, name, value) for name, value in pulse.items()])
    if not pulse or not all(dependencies.moves(model, name) for name in pulse):
        raise InputError("A pulse of 0 h can only set a species; give a parameter some --hours.")
    return protocols.steps(model, protocol, 0)[0], Step(0, {})


def _respond(
    cycle: LimitCycle, switch: tuple[Step, Step], hours: float, phase: float
) -> tuple[float, str, str]:
    """The shift, the outcome, and the solver that ran."""
    with cycle.run_from_trough() as run:
        trough = run.time
        for wait, step in zip((phase, hours), switch, strict=True):
            protocol_runs.advance(run, np.array([run.time + wait]), [])
            protocol_runs.take(run, step)
        shifts: list[float] = []
        for count in range(_MOST_CYCLES):
            elapsed = (run.time - trough) / cycle.period
            share, unlike = limit_cycle.lead(cycle.next_lap(run), cycle.wave)
            previous = shifts[-1] if shifts else 0
            shifts.append(previous + math.remainder(share - elapsed - previous, 1))
            if unlike < _ALIKE * (3 if cycle.is_sharp else 1) and len(shifts) > 2:
                if (limit := limit_cycle.settled(shifts, _ERROR)) is not None:
                    return math.remainder(limit, 1) * cycle.period, SHIFTED, run.solver
            elif count in _LOOKS and (fate := _fate(cycle, run)):
                return math.nan, fate, run.solver
        return math.nan, UNDECIDED, run.solver


def _fate(cycle: LimitCycle, run: ode.Run) -> str:
    """Where a run is going, unless that is back to the cycle."""
    state = dict(zip(run.states, run.get(run.states), strict=True))
    outcome = settle(with_state(cycle.model, state), cycle.columns[0], solver=cycle.solver_choice)
    if outcome.regime != "oscillating":
        return STOPPED if outcome.regime == "steady" else ""
    own = cycle.wave[:, 0]
    gaps = np.array([outcome.low - own.min(), outcome.high - own.max()]) / np.ptp(own)
    return CHANGED if max(*abs(gaps), abs(outcome.period / cycle.period - 1)) > 2 * _ALIKE else ""


def _round_the_cycle(
    respond: Callable[[float], tuple[float, str, str]], table: pd.DataFrame, period: float
) -> tuple[list[tuple[float, float]], str]:
    """The curve with more phases where it is steep, and the kind of resetting.

    Weak resetting takes the new phase once round as the old goes round; strong does not. Only a
    curve without long steps shows which.
    """
    curve = sorted(zip(table["phase"] % period, table["shift"], strict=True))
    curve.append((curve[0][0] + period, curve[0][1]))
    if table["shift"].isna().any() or np.diff([phase for phase, _ in curve]).max() > period / 5:
        return curve[:-1], "unknown"
    place, turns, limit = 0, 0.0, len(curve) + _MOST_ADDED
    while place < len(curve) - 1:
        (early, one), (late, other) = curve[place : place + 2]
        move = math.remainder(late + other - early - one, period) / period
        if abs(move) < _LONG_STEP:
            place, turns = place + 1, turns + move
        elif math.isnan(move) or len(curve) >= limit:
            return curve[:-1], "unknown"
        else:
            curve.insert(place + 1, (middle := (early + late) / 2, respond(middle)[0]))
    return curve[:-1], {0: "strong", 1: "weak"}.get(round(turns), "unknown")
