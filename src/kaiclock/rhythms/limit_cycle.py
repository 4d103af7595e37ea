"""A settled cycle, measured far more finely than a scan needs, and runs that start from it.

Two stretches of a run are compared as whole waveforms. So a cycle with two humps, or with a jump,
has one phase like any other.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError
from kaiclock.model import dependencies
from kaiclock.model.model import Model, symbols
from kaiclock.rhythms import caveats, settling
from kaiclock.rhythms.cycles import limit_of
from kaiclock.rhythms.recurrence import Section
from kaiclock.simulation import ode
from kaiclock.solvers import AUTO, check_solver, name_solvers

RTOL = 1e-8

_SAMPLES, _SAMPLES_IF_SHARP = 256, 4096
_SHARP = 0.01  # of the swing: a larger fourth difference between samples is a spike or a corner
_SHARP_ERROR = 1e-5  # the least that such a cycle is measured to
_STEPS = 2000  # at a time
_COMPANIONS = 3
_MOST_CYCLES = 2000
_MOST_SHARP_LOOKS = 100


@dataclass(frozen=True)
class LimitCycle:
    """`wave` has a row for each of evenly spaced times from a trough of the first of `columns`.

    The model's own run is at such a trough after `hours`, and its variables then have `state`.
    `solver` names what found the cycle, and `solver_choice` is what runs from it ask for.
    """

    model: Model
    columns: tuple[str, ...]
    period: float
    wave: Array
    hours: float
    state: Array
    solver: str
    solver_choice: str

    @property
    def is_sharp(self) -> bool:
        """Whether it may have jumps, corners or spikes, and so has more samples."""
        return len(self.wave) > _SAMPLES

    def next_lap(self, run: ode.Run) -> Array:
        """The run's waveform over the coming period."""
        return lap(run, self.period, len(self.wave))

    @contextmanager
    def run_from_trough(self) -> Iterator[ode.Run]:
        with ode.start(self.model, self.columns, RTOL, solver=self.solver_choice) as run:
            if dependencies.is_autonomous(self.model):
                run.put(run.states, self.state)
            else:  # the state alone does not say what its events have done, or will do
                run.sample(np.linspace(0, self.hours, math.ceil(self.hours / self.period) + 2))
            yield run


def lap(run: ode.Run, period: float, samples: int) -> Array:
    return run.sample(run.time + np.linspace(0, period, samples + 1))[:-1, 1:]


def find(model: Model, quantity: str, *, solver: str = AUTO) -> LimitCycle:
    """The cycle that the initial state leads to. If there is none, the error says what would."""
    outcome = settling.settle(model, quantity, solver=check_solver(solver))
    caveats.require_rhythm(model, quantity, outcome, solver=solver)
    caveats.check_model(model)
    states = list(symbols(model).moving)
    with ode.start(model, [quantity, *states], RTOL, solver=solver) as run:
        skip_to(run, outcome.hours, outcome.period)
        samples = _SAMPLES if dependencies.is_autonomous(model) else _SAMPLES_IF_SHARP
        wave = lap(run, outcome.period, samples)
        columns = (quantity, *_companions(states, wave[:, 1:], run))
        wave = wave[:, [[quantity, *states].index(name) for name in columns]]
        if (abs(np.diff(wave, 4, axis=0)) > _SHARP * np.ptp(wave, axis=0)).any():
            samples = _SAMPLES_IF_SHARP
        used = [outcome.solver, run.solver]
    with ode.start(model, columns, RTOL, solver=solver) as run:
        skip_to(run, outcome.hours, outcome.period)
        period, _ = refine(run, outcome.period, samples, 1e-6)
        _, trough = _extreme(lap(run, period, samples)[:, 0], -1)
        run.sample(run.time + np.array([0, (1 + trough) * period]))
        hours, state = run.time, run.get(run.states)
        wave = lap(run, period, samples)
        used.append(run.solver)
    return LimitCycle(model, columns, period, wave, hours, state, name_solvers(used), solver)


def skip_to(run: ode.Run, hours: float, period: float) -> None:
    run.sample(np.linspace(run.time, hours, math.ceil((hours - run.time) / period) + 2))


def _companions(states: list[str], wave: Array, run: ode.Run) -> list[str]:
    """A few variables that swing widely and come back: the observed one alone may repeat sooner."""
    swings = np.ptp(wave, axis=0)
    returns = abs(run.get(states) - wave[0]) < 0.05 * swings
    ranked = [states[i] for i in np.argsort(-swings, kind="stable") if returns[i]]
    return [name for name in ranked if name != run.columns[0]][:_COMPANIONS]


def refine(run: ode.Run, period: float, samples: int, error: float) -> tuple[float, float]:
    """The period and half the swing that a run near a cycle tends to, to a relative `error`."""
    if samples > _SAMPLES:
        estimates, error = _from_steps(run, period), max(error, _SHARP_ERROR)
    else:
        estimates = _from_laps(run, period, error)
    found: list[tuple[float, float]] = []
    for estimate in estimates:
        found.append(estimate)
        if not found[-1][1] > 1e-3 * found[0][1]:
            break
        if len(found) > 2:
            # An extreme between two samples is known less well than a phase is.
            periods, amplitudes = np.transpose(found[-3:])
            limits = (
                settled(periods, error * estimate[0]),
                settled(amplitudes, 3 * error * estimate[1]),
            )
            if limits[0] is not None and limits[1] is not None:
                return limits[0], limits[1]
    raise ComputationError(
        "The rhythm does not settle finely enough, as happens next to a bifurcation; move the "
        "parameters further into the range that oscillates."
    )


def _from_laps(run: ode.Run, period: float, error: float) -> Iterator[tuple[float, float]]:
    """The period and half the swing of a smooth waveform, lap after lap."""
    before, length = lap(run, period, _SAMPLES), period
    for _ in range(_MOST_CYCLES):
        # Both laps take the same time, so the lead of the second is all from the period.
        after = lap(run, length, _SAMPLES)
        period = length / (1 + lead(after, before)[0])
        high, low = (_extreme(after[:, 0], sign)[0] for sign in (1, -1))
        yield period, (high - low) / 2
        before = after
        if abs(period / length - 1) > error:
            before, length = lap(run, period, _SAMPLES), period


def _from_steps(run: ode.Run, period: float) -> Iterator[tuple[float, float]]:
    """The same from the solver's own steps, which resolve what even samples cannot."""
    for _ in range(_MOST_SHARP_LOOKS):
        end = run.time + 2.5 * period
        rows = run.steps(_STEPS, end)
        while not run.has_reached(end):
            rows = np.concatenate([rows, run.steps(_STEPS, end)[1:]])
        values = rows[:, 1:]
        swings = np.maximum(np.ptp(values, axis=0), 1e-300)
        level = values[:, 0].min() + swings[0] / 2
        section = Section(rows[:, 0], values, np.zeros_like(swings), 0, level, swings[0] / 5)
        if not section.turns:
            return
        # Of the humps about a period ago, take the one in the same state.
        spans = section.times[-1] - section.times[-2::-1]
        gaps = (abs(section.states[-2::-1] - section.states[-1]) / swings).max(axis=1)
        turns = int((gaps + abs(spans / period - 1)).argmin()) + 1
        period = float(spans[turns - 1])
        yield period, float(np.ptp(section.extremes(0, turns))) / 2


def settled(terms: Sequence[float] | Array, error: float) -> float | None:
    """The limit of the last three terms, once it is within `error` of the last."""
    first, second, third = terms[-3:]
    if max(abs(second - first), abs(third - second)) < error / 10:
        return float(third)
    limit = limit_of(first, second, third)
    is_near = limit is not None and max(abs(limit - third), abs(third - second)) < error
    return limit if is_near else None


def lead(wave: Array, reference: Array) -> tuple[float, float]:
    """By what part of a cycle, within a half, `wave` is ahead; and how unlike the two then are.

    The second number is the root mean square of the difference, in swings of the reference.
    """
    swings = np.ptp(reference, axis=0)
    swings = np.where(swings > 0, swings, np.inf)
    ours, theirs = (np.fft.rfft(w / swings, axis=0, norm="forward") for w in (wave, reference))
    cross, orders = (ours * theirs.conj()).sum(axis=1), np.arange(len(ours))

    def slope(share: float) -> float:
        return float((orders * cross * np.exp(-2j * np.pi * orders * share)).imag.sum())

    step = 1 / len(wave)
    share = -step * float(np.fft.irfft(cross).argmax())
    if slope(share - step) > 0 > slope(share + step):
        share = optimize.brentq(slope, share - step, share + step, xtol=1e-13)
    gap = abs(ours - theirs * np.exp(2j * np.pi * orders * share)[:, None]) ** 2
    return math.remainder(share, 1), math.sqrt((2 * gap.sum() - gap[0].sum()) / wave.shape[1])


def _extreme(values: Array, sign: int) -> tuple[float, float]:
    """The top (+1) or bottom (-1) of a periodic waveform, and at what part of the cycle it is."""
    at = int((sign * values).argmax())
    near = sign * np.take(values, range(at - 2, at + 3), mode="wrap")
    rises = abs(np.diff(near))
    if rises.max() > 0.1 * np.ptp(values) or not rises.any():  # a jump, or a plateau
        return float(values[at]), at / len(values)
    curve = np.polynomial.Polynomial.fit(range(-2, 3), near, 4)
    places, heights = curve.linspace(2001, (-1, 1))
    return sign * float(heights.max()), (at + float(places[heights.argmax()])) / len(values)
