"""The phase response curve: the lasting shift of a clock, by the phase at which a pulse begins.

By the direct method: each pulse is simulated, and the asymptotic phase is read on the cycle's
Poincaré section once the run is back. Weak and strong resetting are Winfree's types 1 and 0 (The
Geometry of Biological Time, 2nd ed., 2001).
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from enum import StrEnum
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from kaiclock.common.errors import InputError, require_range
from kaiclock.common.executor import Workers, run_all
from kaiclock.model import tubes
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import Model, described, observed, resolve, symbols, with_state
from kaiclock.model.protocols import DILUTE, Changes, Protocol, parse_changes
from kaiclock.model.sbml import dependencies
from kaiclock.model.tubes import Jump, Switch
from kaiclock.model.values import knowing, name_in
from kaiclock.oscillations.attractors import Attractor
from kaiclock.oscillations.caveats import require_cycle
from kaiclock.oscillations.refinement import refine
from kaiclock.oscillations.settling import Regime, settle
from kaiclock.simulation import ode
from kaiclock.simulation.ode import protocol_runs
from kaiclock.simulation.solvers import AUTO, name_solvers

if TYPE_CHECKING:
    import pandas as pd

MAX_PHASES, MAX_PULSE_HOURS = 10_000, 100_000
MAX_PULSE_PERIODS = 500  # the error of the period adds to that of a shift in each of them

_MAX_PHASE_PERIODS = 100
_ERROR, _ERROR_WITH_EVENTS = 1e-6, 1e-5  # of the period, for a run to be back on its cycle
_OTHER_RHYTHM = 0.02  # relative difference in its state, period or extremes
_ROUNDS = (4, 16, 80, 400)  # of three cycles; after each, ask where the run is going
_TIE = 0.01  # the weight of the trough's time, against that of the state
# In periods, for the kind of resetting: the widest step in the old phase, and in the new.
_WIDEST_OLD_STEP, _WIDEST_NEW_STEP = 0.2, 0.25
_MOST_ADDED_PHASES = 12


class PulseOutcome(StrEnum):
    SHIFTED = "shifted"
    STOPPED = "stopped"
    CHANGED = "another rhythm"
    UNDECIDED = "undecided"


class Response(NamedTuple):
    """`shift` is NaN unless the run is back on its cycle."""

    shift: float
    outcome: PulseOutcome
    solver: str


def prc(
    model: ModelSource,
    pulse: Changes,
    hours: float,
    phases: int | Iterable[float] = 24,
    *,
    observe: str | None = None,
    solver: str = AUTO,
    jobs: int | None = None,
    scheduler: Any = None,
) -> pd.DataFrame:
    """Compute the phase response curve to a pulse.

    Args:
        model: A model, or anything that `load` takes. It must oscillate.
        pulse: The values that parameters take during the pulse, by id; or text as for `--pulse`,
            such as "atp=40%" or "k_pf*=0.2".
        hours: The length of the pulse, up to 500 periods. With 0, the pulse changes a species at
            one instant.
        phases: A count of phases, spread evenly over the cycle, or the phases themselves.
        observe: The id whose trough is phase zero. By default `p`.
        solver: `auto`, or `cvode` for libRoadRunner's CVODE alone.
        jobs: The number of local processes. By default, one a core.
        scheduler: A Dask client, or the address of a scheduler, to run on instead.

    Returns:
        A row for each phase. `phase` is the start of the pulse, in hours after the trough. `shift`
        is in hours, an advance positive, within half a period. It is NaN unless `outcome` is
        `shifted`; that may also be `stopped`, `another rhythm` or `undecided`. `attrs` has the
        `period`, the `resetting` (weak, strong or unknown) and the `solver` that ran.

    Example:
        >>> curve = kaiclock.prc("rust2007", {"atp": 0.4}, 6, phases=[0, 9], jobs=1)
        >>> curve["shift"].round(1).tolist()
        [-4.6, 4.2]
    """
    import pandas as pd

    model, workers = load(model), Workers(jobs, scheduler)
    require_range("--hours", hours, 0, MAX_PULSE_HOURS)
    switch = _kick(model, pulse) if hours == 0 else tubes.switch(model, pulse, "--pulse")
    model = switch.model
    chosen = [float(phase) for phase in phases] if isinstance(phases, Iterable) else []
    count = len(chosen) if isinstance(phases, Iterable) else phases
    require_range("The number of --phases", count, 1, MAX_PHASES)

    cycle = require_cycle(model, observed(model, observe), solver)
    chosen = chosen or [place * cycle.period / count for place in range(count)]
    if not all(0 <= phase <= _MAX_PHASE_PERIODS * cycle.period for phase in chosen):
        raise InputError(f"Give each phase in hours after the trough, 0 to {cycle.period:.4g}.")
    if hours > MAX_PULSE_PERIODS * cycle.period:
        raise InputError(
            f"--hours is {hours:g}, too long for a precise shift; give a value up to the limit, "
            f"{MAX_PULSE_PERIODS} periods of {cycle.period:.4g} h."
        )
    if hours:
        protocol_runs.require_physical(switch.during, solver=solver)

    respond = partial(_respond, cycle, switch, hours)
    responses = zip(chosen, run_all(respond, chosen, workers, "phases"), strict=True)
    rows = [(phase, found.shift, found.outcome.value, found.solver) for phase, found in responses]
    table = pd.DataFrame(rows, columns=["phase", "shift", "outcome", "solver"])
    used = name_solvers([cycle.solver, *table.pop("solver")])
    curve, resetting = _phase_transition(respond, table, cycle.period)
    return described(
        table,
        "phase_response",
        model,
        period=cycle.period,
        resetting=resetting,
        pulse=f"{switch.words} for {hours:g} h" if hours else switch.words,
        curve=curve,
        solver=used,
    )


def phase_of(model: Model, cycle: Attractor) -> Response:
    """The asymptotic phase of a model's start, as hours past a trough, within half a period."""
    with protocol_runs.start_from(model, [cycle.quantity], ode.RTOL, cycle.solver_choice) as run:
        return Response(*_asymptotic_shift(cycle, run, 0), run.solver)


def has_same_constants(one: Model, other: Model) -> bool:
    """Whether two versions of a model differ only in where they start."""
    names = (one.changes | other.changes).keys() - set(symbols(one).moving)
    return all(
        math.isclose(*(dependencies.value_of(knowing(m, [name]), name) for m in (one, other)))
        for name in names
    )


def _kick(model: Model, pulse: Changes) -> Switch:
    """A pulse that changes species at one instant."""
    steps = parse_changes(pulse)
    for name in (name_in(model, step.name) for step in steps):
        is_dilution = name.casefold() == DILUTE and name not in symbols(model).settable
        if is_dilution or dependencies.is_total(model, resolve(model, name)[0]):
            raise InputError(
                f"{name} is a total amount, or changes one: that gives another cycle, not a "
                "shift of this one. Give the step to `simulate --at`, or a `shift` row of `score`."
            )
    tube = tubes.bind(model, Protocol(steps))
    if not steps or not all(dependencies.moves(model, step.name) for step in tube.protocol.steps):
        raise InputError("A pulse of 0 h can only change a species; give a parameter some --hours.")
    return Switch(model, tube.jumps(0)[0], Jump(0), model, tubes.in_words(steps))


def _respond(cycle: Attractor, switch: Switch, hours: float, phase: float) -> Response:
    with cycle.start(ode.RTOL) as run:
        cycle.enter(run)
        trough = run.time
        for wait, jump in ((phase, switch.on), (hours, switch.off)):
            run.skip_to(run.time + wait, cycle.period)
            run.take(jump)
        return Response(*_asymptotic_shift(cycle, run, trough), run.solver)


def _asymptotic_shift(rhythm: Attractor, run: ode.Run, trough: float) -> tuple[float, PulseOutcome]:
    """The shift of a run against the cycle that had a `trough` at that time, and the outcome."""
    cycle, period = rhythm.cycle, rhythm.period
    assert cycle
    band, _, steps, turns, _ = section = cycle.section
    error = _ERROR if run.is_autonomous else _ERROR_WITH_EVENTS
    for rounds in _ROUNDS:
        until = run.time + 4 * rounds * period
        found = refine(run, section, error, rounds, until, may_leap=False)
        if found and found.gain is not None and abs(found.period / period - 1) < _OTHER_RHYTHM:
            # Of the crossings of a period, take the one in the cycle's own state. An angle has no
            # state to compare, and the trough then decides.
            crossings = run.turns(len(found.rows) + steps, run.time + 2 * period, band, turns)[2]
            gaps = (abs(crossings[:, 1:] - cycle.limit) / cycle.scales).max(axis=1)
            troughs = crossings[:, 0] + cycle.trough
            apart = np.sin((troughs - found.crossings[1, 0] - found.trough) * np.pi / period)
            if gaps.min(initial=math.inf) < _OTHER_RHYTHM:
                shift = trough - troughs[(gaps + _TIE * abs(apart)).argmin()]
                return math.remainder(shift, period), PulseOutcome.SHIFTED
        other = settle(
            with_state(rhythm.model, run.state), rhythm.quantity, solver=rhythm.solver_choice
        )
        if other.regime == Regime.STEADY:
            return math.nan, PulseOutcome.STOPPED
        extremes = np.subtract((other.low, other.high), cycle.extremes) / (2 * rhythm.amplitude)
        if other.period > 0 and max(abs(other.period / period - 1), *abs(extremes)) > _OTHER_RHYTHM:
            return math.nan, PulseOutcome.CHANGED
    return math.nan, PulseOutcome.UNDECIDED


def _phase_transition(
    respond: Callable[[float], Response], table: pd.DataFrame, period: float
) -> tuple[list[tuple[float, float]], str]:
    """The curve with more phases where it is steep, and the kind of resetting.

    That is the winding number of the new phase as the old goes once round: 1 is weak, and 0 is
    strong. Only a curve without long steps shows it.
    """
    curve = sorted(zip(table["phase"] % period, table["shift"], strict=True))
    curve.append((curve[0][0] + period, curve[0][1]))
    widest = np.diff([phase for phase, _ in curve]).max()
    if table["shift"].isna().any() or widest > _WIDEST_OLD_STEP * period:
        return curve[:-1], "unknown"
    place, winding, most_points = 0, 0.0, len(curve) + _MOST_ADDED_PHASES
    while place < len(curve) - 1:
        (early, early_shift), (late, late_shift) = curve[place : place + 2]
        step = math.remainder(late + late_shift - early - early_shift, period) / period
        if abs(step) < _WIDEST_NEW_STEP:
            place, winding = place + 1, winding + step
        elif math.isnan(step) or len(curve) >= most_points:
            return curve[:-1], "unknown"
        else:
            middle = (early + late) / 2
            curve.insert(place + 1, (middle, respond(middle).shift))
    return curve[:-1], {0: "strong", 1: "weak"}.get(round(winding), "unknown")
