"""Whether a clock locks to days and nights, and when in the day it then peaks."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError, InputError, require_range, warn
from kaiclock.executor import Progress, Workers, quietly, run_jobs
from kaiclock.files import PathLike
from kaiclock.model import dependencies, protocols
from kaiclock.model.loading import load
from kaiclock.model.model import Model, described, observed
from kaiclock.model.protocols import Step
from kaiclock.rhythms import caveats, limit_cycle
from kaiclock.simulation import ode
from kaiclock.simulation.ode import protocol_runs
from kaiclock.solvers import AUTO, name_solvers

if TYPE_CHECKING:
    import pandas as pd

MAX_POINTS = 100_000

_RTOL = 1e-7
_SAMPLES = 240
_ERROR = 1e-4  # what is left to change of the waveform, in swings
_MOST_CYCLES = 1000
_NUDGE = 0.01  # of the drive's period
_UNDECIDED = f"undecided: still drifting after {_MOST_CYCLES} cycles"


def entrain(
    model: Model | PathLike,
    night: Mapping[str, float],
    day_length: float | Iterable[float],
    period: float | Iterable[float] = 24.0,
    *,
    observe: str | None = None,
    solver: str = AUTO,
    jobs: int | None = None,
    scheduler: Any = None,
    progress: Progress = quietly,
) -> pd.DataFrame:
    """A row for each `day_length` and drive `period`, with the parameters at `night` after dusk.

    Each run starts at dawn. It is `locked` if it repeats once in each cycle of the drive, and comes
    back after the drive is shifted either way; otherwise `reason` says what it does. `peak` (hours
    after dawn) and `amplitude` are those of a cosine with the drive's period, or else NaN.
    """
    import pandas as pd

    model, workers = load(model), Workers(jobs, scheduler)
    days, periods = (_hours(*pair) for pair in (("--day-length", day_length), ("--period", period)))
    require_range("The number of points", len(days) * len(periods), 1, MAX_POINTS)
    if max(days) >= max(periods):
        raise InputError(
            f"A day of {max(days):g} h leaves no night in a period of {max(periods):g} h; give "
            "a --day-length less than the --period."
        )
    switch = protocols.switch(model, night, "--night")
    if dependencies.uses_time(model):
        raise InputError(f"{model.name} has time in its formulas, so has a drive; remove that one.")
    cycle = limit_cycle.find(model, observed(model, observe), solver=solver)
    caveats.check_model(model.with_values(night))
    grid = [(day, length) for day in days for length in periods]
    work = run_jobs(partial(_lock, cycle, switch), grid, workers, batched=False)
    found = dict(progress(work, len(grid), "points"))
    table = pd.DataFrame(
        [(*point, *found[point]) for point in grid],
        columns=["day_length", "drive_period", "peak", "amplitude", "reason", "solver"],
    )
    table.insert(2, "locked", table["reason"] == "")
    used = name_solvers([cycle.solver, *table.pop("solver")])
    if count := int((table["reason"] == _UNDECIDED).sum()):
        warn(f"{count} points are not locked after {_MOST_CYCLES} cycles, but might lock later.")
    words = ", ".join(f"{name} = {value:g}" for name, value in night.items())
    return described(table, "entrainment", model, period=cycle.period, night=words, solver=used)


def _hours(option: str, given: float | Iterable[float]) -> list[float]:
    hours = [float(value) for value in (given if isinstance(given, Iterable) else [given])]
    if not hours or not all(0 < value < math.inf for value in hours):
        raise InputError(f"{option} needs hours above zero; give them like 6,12,18.")
    return hours


@dataclass(frozen=True)
class _Drive:
    run: ode.Run
    dusk: Step
    dawn: Step
    day: float
    period: float
    samples: int

    def cycle(self, stretch: float = 1) -> Array:
        """The waveform of one day and night, from dawn."""
        start, period = self.run.time, self.period * stretch
        times = start + np.linspace(0, period, self.samples + 1)
        dusk = replace(self.dusk, time=start + self.day * stretch)
        return protocol_runs.advance(self.run, times, [dusk, replace(self.dawn, time=times[-1])])[
            :-1
        ]


def _lock(
    cycle: limit_cycle.LimitCycle, switch: tuple[Step, Step], point: tuple[float, float]
) -> tuple[float, float, str, str]:
    """The peak and amplitude, or the reason why there are none; and the solver that ran."""
    day, period = point
    if day >= period:
        return math.nan, math.nan, "the day leaves no night", ""
    swings = np.maximum(np.ptp(cycle.wave, axis=0), 1e-300)
    samples = 10 * _SAMPLES if cycle.is_sharp else _SAMPLES
    with ode.start(cycle.model, cycle.columns, _RTOL, solver=cycle.solver_choice) as run:
        try:
            drive = _Drive(run, *switch, day, period, samples)
            wave, reason = _repeating(drive, swings)
            if not reason and np.ptp(wave[:, 0]) < 10 * _ERROR * swings[0]:
                reason = "the clock stops"
            reason = reason or _other_ratio(wave, cycle, period) or _unheld(drive, wave, swings)
        except ComputationError as error:
            reason = f"failed: {error}"
    if reason:
        return math.nan, math.nan, reason, run.solver
    first = _harmonics(wave)[0]
    return float(-np.angle(first) / (2 * np.pi) % 1 * period), 2 * abs(first), "", run.solver


def _harmonics(wave: Array) -> Any:
    return np.fft.rfft(wave[:, 0], norm="forward")[1:]


def _distance(one: Array, other: Array, swings: Array) -> float:
    return float((abs(one - other) / swings).mean(axis=0).max())


def _repeating(drive: _Drive, swings: Array) -> tuple[Array, str]:
    """Drive until each cycle is like the last, or it is clear that they never will be."""
    waves, changes, angles = [drive.cycle()], list[float](), list[float]()
    while len(changes) < _MOST_CYCLES:
        waves = [*waves[-4:], drive.cycle()]
        changes.append(_distance(waves[-1], waves[-2], swings))
        angles.append(float(np.angle(_harmonics(waves[-1])[0])))
        count = len(changes)
        if count < 4:
            continue
        # Changes that shrink by a ratio r have r / (1 - r) times as much still to come.
        ratio = max(changes[-2:]) / max(*changes[-4:-2], 1e-300)
        if max(changes[-2:]) < _ERROR * max(1 - math.sqrt(ratio), 0.02):
            return waves[-1], ""
        for turns, earlier in enumerate(waves[-3::-1], start=2):
            if _distance(waves[-1], earlier, swings) < min(_ERROR, 1e-4 * changes[-1]):
                return waves[-1], f"repeats only every {turns} cycles of the drive"
        late, before = changes[count // 2 :], changes[count // 4 : count // 2]
        if count >= 24 and max(late) > 0.9 * max(before):
            course = np.unwrap(angles[count // 4 :])
            if np.ptp(course) > 2 * np.pi:
                return waves[-1], "drifts through the day"
            rises = np.diff(course[-count // 2 :]) > 0
            if count >= 100 and np.diff(rises).sum() > 5 and max(late) > 0.99 * max(before):
                return waves[-1], "wanders to and fro"
    return waves[-1], _UNDECIDED


def _other_ratio(wave: Array, cycle: limit_cycle.LimitCycle, period: float) -> str:
    driven, free = (int(abs(_harmonics(w)).argmax()) + 1 for w in (wave, cycle.wave))
    turns = round(driven / free)
    is_other = turns > 1 and abs(period / cycle.period - turns) < abs(period / cycle.period - 1)
    return f"goes round {turns} times in each cycle of the drive" if is_other else ""


def _unheld(drive: _Drive, wave: Array, swings: Array) -> str:
    """A clock that merely keeps pace, or lingers on its way past, does not come back."""
    nudged = _NUDGE * float((abs(np.diff(wave, axis=0)) / swings).sum(axis=0).max())
    for sign in (1, -1):
        drive.cycle(1 + sign * _NUDGE)
        gaps: list[float] = []
        while not gaps or gaps[-1] > nudged / 4:
            gaps.append(_distance(drive.cycle(), wave, swings))
            count = len(gaps)
            if count > _MOST_CYCLES or (count > 24 and gaps[-1] > 0.999 * max(gaps[: count // 2])):
                return "keeps pace, but does not come back after a shift of the drive"
    return ""
