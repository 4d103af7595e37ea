"""Integrate until it is clear what a model settles on, and no longer."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError
from kaiclock.model.model import Model
from kaiclock.rhythms.recurrence import Mask, Repeat, Section
from kaiclock.rhythms.resting import FixedPoint, fixed_point, leaves_when_nudged
from kaiclock.rhythms.resting import nearby_rest as nearby_rest
from kaiclock.simulation import ode
from kaiclock.simulation.ode.drives import Drive
from kaiclock.simulation.ode.dynamics import angles_of
from kaiclock.solvers import AUTO

MAX_HOURS = 20_000.0
RTOL = 1e-6
UNSTABLE = "the resting state is unstable: the least disturbance leaves it"

_FIRST_STEPS = 1200
_MOST_STEPS = 400_000
_MOST_VALUES = 10_000_000  # kept at once
_MOST_WAITS = 10  # times `_MOST_STEPS`, for the inputs to have acted
_FORESEEN = 1000  # times the longest run: a later date only means never
_NOISE = 30 * RTOL  # relative to a value: smaller differences are the solver's
_CLEAR = 30  # times the noise: the least swing of a rhythm
_LOCKED = 1e-4
_LEAST_SPIN = 0.5  # in one turn
_ROUNDING = 1e-13
_RUNAWAY = 1e100  # a run ends here, before it overflows


@dataclass(frozen=True)
class Outcome:
    """`reason` says why there is no verdict, or what a verdict leaves out; `solver`, what ran."""

    regime: str
    period: float = math.nan
    low: float = math.nan
    high: float = math.nan
    hours: float = math.nan
    reason: str = ""
    solver: str = ""


def settle(
    model: Model, quantity: str = "p", max_hours: float = MAX_HOURS, *, solver: str = AUTO
) -> Outcome:
    """What the initial state leads to: `oscillating`, `steady`, `undecided` or `failed`.

    Time is counted in solver steps, so a fast model is treated like a slow one.
    """
    run = None
    try:
        with ode.start(model, [quantity], RTOL, solver=solver) as run:
            return follow(model, run, max_hours)
    except ComputationError as error:
        return Outcome("failed", reason=str(error), solver=run.solver if run else "")


def follow(model: Model, run: ode.Run, max_hours: float) -> Outcome:
    """Advance a fresh run until its first column has settled, and leave it there."""
    outcome = _follow(model, run, max_hours)
    return replace(outcome, solver=run.solver)


def _follow(model: Model, run: ode.Run, max_hours: float) -> Outcome:
    drive = run.drive()
    if run.time < drive.since < math.inf:
        for _ in range(_MOST_WAITS * 10):
            tail = run.steps(_MOST_STEPS // 10, min(drive.since, max_hours))[:, 1]
            if run.has_reached(min(drive.since, max_hours)):
                break
        if not run.has_reached(drive.since) or run.has_reached(max_hours):
            reason = f"its inputs or events go on changing after {run.time:.6g} h"
            if drive.since < _FORESEEN * max_hours:
                reason += f", until about {drive.since:.2g} h"
            tail = tail[-len(tail) // 4 :]
            return Outcome("undecided", math.nan, tail.min(), tail.max(), run.time, reason)
    rows = run.whole_steps(_FIRST_STEPS, max_hours)
    while True:
        has_ended = run.has_reached(max_hours) or bool(abs(rows[-1]).max() > _RUNAWAY)
        is_last = has_ended or len(rows) > _MOST_STEPS or rows.size > _MOST_VALUES
        if is_last or drive.since < math.inf:
            evidence = _Evidence(model, run, drive, rows[:, 0], rows[:, 1:])
            if outcome := evidence.last_verdict(has_ended) if is_last else evidence.early_verdict():
                return outcome
        more = run.whole_steps(max(_FIRST_STEPS // 3, len(rows) // 3), max_hours)
        rows = np.concatenate([rows, more[1:]])


def _is_one_way(rows: Array) -> Mask:
    return np.asarray(abs(np.diff(rows, axis=0)).sum(axis=0) < 1.01 * abs(rows[-1] - rows[0]))


@dataclass
class _Evidence:
    """`values` has a column for each of `run.shown`; the first is the one observed."""

    model: Model
    run: ode.Run
    drive: Drive
    time: Array
    values: Array

    def early_verdict(self) -> Outcome | None:
        """No rhythm while something that acts on it creeps one way, however slowly."""
        outcome = self._verdict()
        if outcome is None or outcome.regime != "oscillating" or self._section is None:
            return outcome
        late = self.values[len(self.values) // 2 :]
        first, second = abs(np.diff(late[[0, len(late) // 2, -1]], axis=0))
        creeps = _is_one_way(late) & (second > np.maximum(first / 4, _ROUNDING * self._peaks))
        return None if (creeps & self._acting & ~self._spinning(self._section)).any() else outcome

    def _verdict(self) -> Outcome | None:
        if (section := self._section) is None:
            return None
        span = 2 * max((*self.drive.periods, self.drive.lag))
        acting = self._acting & ~self._spinning(section)
        if repeat := section.repeat(acting, span):
            # The rest of the state may take several such periods to repeat, or only accumulate.
            chosen = acting | ~section.drifting(repeat.turns)
            if not (chosen == acting).all():
                repeat = section.repeat(chosen, span, repeat.turns)
            if repeat and self.drive.since == math.inf and not section.keeps_its_range(repeat):
                return None  # an input that is not known to repeat goes on changing the rhythm
            if repeat and (period := _locked(repeat.period, self.drive.periods)):
                return self._rhythm(section, replace(repeat, period=period))
        return self._spirals_in(section)

    def last_verdict(self, has_ended: bool) -> Outcome:
        """With no more to come, the observed quantity may settle though others do not."""
        now, tail = self.run.time, self._tail
        has_waited = has_ended or bool(self.drive.periods)
        is_flat = np.ptp(tail, axis=0) <= self._noise(tail, 1e-3)
        is_one_way = _is_one_way(tail)
        is_long = now - self.time[0] > 4 * max(self.drive.periods, default=0)
        if has_waited and is_long and is_flat[0] and (is_flat | is_one_way).all():
            return self._rest(self._naming(~is_flat, "keeps changing"))
        if outcome := self._verdict() or self._rhythm_of_a_part():
            return outcome
        reason = f"still changing after {now:.6g} h"
        if is_one_way[0] and not is_flat[0]:
            way = "rising" if tail[-1, 0] > tail[0, 0] else "falling"
            reason += f": {self.run.shown[0]} keeps {way}"
        elif self._section is not None and self._section.turns > 100:
            reason += ": it does not repeat, so it is slow to settle, quasiperiodic or chaotic"
        return Outcome("undecided", math.nan, tail[:, 0].min(), tail[:, 0].max(), now, reason)

    @cached_property
    def _tail(self) -> Array:
        start = self.time[0] + 0.75 * (self.time[-1] - self.time[0])
        return self.values[max(np.searchsorted(self.time, start) - 1, 0) :]

    @cached_property
    def _peaks(self) -> Array:
        return np.asarray(np.maximum(self.values.max(axis=0), -self.values.min(axis=0)))

    def _noise(self, rows: Array, share_of_peak: float) -> Array:
        return np.asarray(_NOISE * np.maximum(abs(rows).max(axis=0), share_of_peak * self._peaks))

    @cached_property
    def _acting(self) -> Mask:
        """The observed quantity, and all that acts on it."""
        names = {self.run.shown[0], *self.run.influences(self.run.shown[0])}
        return np.array([name in names for name in self.run.shown])

    def _spinning(self, section: Section) -> Mask:
        """The angles that go round with the rhythm. They need not come back, as their sines do."""
        angles = angles_of(self.model.base_sbml) - {self.run.shown[0]}
        advances = abs(np.diff(section.states[-4:], axis=0)).min(axis=0)
        return np.asarray(np.isin(self.run.shown, list(angles)) & (advances > _LEAST_SPIN))

    @cached_property
    def _section(self) -> Section | None:
        """Through the observed trace if that goes up and down, and else through another."""
        time, now = self.time, self.time[-1]
        late = self.values[
            max(np.searchsorted(time, 0.6 * now + 0.4 * time[0]) - 1, len(time) // 2) :
        ]
        low, high = late.min(axis=0), late.max(axis=0)
        noise = self._noise(np.array([low, high]), 1e-6)
        moving = np.flatnonzero(high - low > _CLEAR * noise)
        for marker in moving[: 1 if 0 in moving else None].tolist():
            level, band = (low[marker] + high[marker]) / 2, (high[marker] - low[marker]) / 5
            section = Section(time, self.values, noise, marker, level, band)
            if section.turns >= 3:
                longest = np.diff(section.times[section.turns // 2 :]).max()
                return section if now - section.times[-1] < 1.5 * longest else None
        return None

    @cached_property
    def _fixed_point(self) -> FixedPoint | None:
        return fixed_point(self.model, self.run)

    def _naming(self, chosen: Mask, what: str) -> str:
        names = [name for name, is_chosen in zip(self.run.shown, chosen, strict=True) if is_chosen]
        return f"{', '.join(names[:3])}{', ...' * (len(names) > 3)} {what}" if names else ""

    def _rhythm(self, section: Section, repeat: Repeat, reason: str = "") -> Outcome | None:
        low, high = section.extremes(0, repeat.turns)
        rest = self._fixed_point
        if rest and (rest.linear.stable or (rest.linear.unstable and rest.leading.imag)):
            # Round a weak focus, swings that look constant may fade or grow too slowly to see.
            change = abs(rest.leading.real) * repeat.span / 2
            if change < 0.1 and change < 10 * section.resolution(repeat):
                return None
        if section.marker and high - low <= _CLEAR * self._noise(self._tail, 1e-3)[0]:
            observed, other = self.run.shown[0], self.run.shown[section.marker]
            reason = f"{observed} is all but constant: the period is that of {other}"
        return Outcome("oscillating", repeat.period, low, high, self.run.time, reason)

    def _rhythm_of_a_part(self) -> Outcome | None:
        """A rhythm beside an angle or count that runs on, or beside one that it never feels."""
        if (section := self._section) is None:
            return None
        changes = np.diff(section.states[section.turns // 2 :], axis=0)
        runs_on = np.asarray((changes >= 0).all(axis=0) | (changes <= 0).all(axis=0))
        runs_on &= changes.any(axis=0) & (np.arange(len(runs_on)) > 0)
        span = (self.time[-1] - self.time[0]) / 10
        if span < max(self.drive.periods, default=0):
            return None
        repeat = section.repeat(self._acting & ~runs_on, span)
        # A swing that fades or grows also moves the other variables one way from turn to turn.
        if repeat is None or not section.keeps_its_range(repeat):
            return None
        return self._rhythm(section, repeat, self._naming(section.open(repeat), "does not repeat"))

    def _rest(self, reason: str) -> Outcome:
        last, now = float(self.values[-1, 0]), self.run.time
        regime, rest = "steady", self._fixed_point
        if rest and rest.distance < 1e-3:
            is_unstable = bool(rest.linear.unstable)
            has_moved = (np.ptp(self.values, axis=0) > _ROUNDING * self._peaks)[self._acting].any()
            if is_unstable and rest.leading.imag and has_moved:
                regime = "undecided"  # an implicit solver's long steps damp a spiral that grows
        else:
            is_unstable = not reason and leaves_when_nudged(self.run, self._peaks)
        return Outcome(regime, math.nan, last, last, now, UNSTABLE if is_unstable else reason)

    def _spirals_in(self, section: Section) -> Outcome | None:
        """Rest at a stable focus, once the run is close to it and fades as it predicts."""
        ranges = np.array([section.extremes(0, 1, back) for back in (2, 1, 0)])
        swings = np.ptp(ranges, axis=1)
        is_small = swings[0] > swings[1] > swings[2] and swings[2] < 0.1 * np.ptp(self.values[:, 0])
        if not is_small or (rest := self._fixed_point) is None:
            return None
        value = rest.observed
        if (
            not rest.linear.stable
            or rest.distance > 0.05
            or not ranges[2, 0] < value < ranges[2, 1]
        ):
            return None
        measured = math.log(swings[0] / swings[2]) / (section.times[-1] - section.times[-3])
        is_as_predicted = measured > -0.8 * rest.leading.real
        return Outcome("steady", math.nan, value, value, self.run.time) if is_as_predicted else None


def _locked(period: float, waves: tuple[float, ...]) -> float | None:
    """The period, made exact by its simple ratio to each wave of the drive; None if it has none."""
    for wave in waves:
        ratio = Fraction(period / wave).limit_denominator(6)
        if abs(ratio * wave / period - 1) > _LOCKED:
            return None
        period = ratio * wave
    return period
