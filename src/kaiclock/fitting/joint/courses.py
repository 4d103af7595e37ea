"""The run of a model that belongs to one series."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy import interpolate

from kaiclock.arrays import Array
from kaiclock.fitting import runs
from kaiclock.fitting.beginnings import RUNNING, Start, at_level
from kaiclock.fitting.joint.conditions import Condition, Setting
from kaiclock.model import protocols
from kaiclock.model.model import Model, symbols, with_state

State = tuple[tuple[str, float], ...]

FLAT = 1e-4  # relative to its size, a quantity that moves less is at rest

_SAMPLES = 600
_SAME_STATE = 0.1  # of each variable's swing, as a root mean square


@dataclass(frozen=True)
class Series:
    """Measurements and their condition. Each of the `terms` is a number or an unknown's label."""

    condition: Condition
    time: Array
    values: Array
    observe: str
    start: Start
    terms: dict[str, Setting]

    @property
    def name(self) -> str:
        return self.condition.series

    @property
    def origin(self) -> float:
        """The time in the data at which the run begins."""
        return min(0.0, float(self.time[0]))

    def first(self, count: int) -> "Series":
        return replace(self, time=self.time[:count], values=self.values[:count])

    def recipe(self, shared: Model) -> Model:
        """The model with this series' own values. A name stands for its value in `shared`."""
        model = shared.with_values(
            {n: value_of(shared, v) for n, v in self.condition.values.items()}
        )
        return at_level(model, self.start) if isinstance(self.start, float) else model

    def protocol(self, shared: Model) -> protocols.Protocol:
        """The changes that come before the last sample, in the time of the run."""
        changes = (
            protocols.Change(time - self.origin, name, value_of(shared, value))
            for time, name, value in self.condition.at
            if time <= self.time[-1]
        )
        return protocols.Protocol(tuple(sorted(changes)), self.condition.every)


def value_of(shared: Model, setting: Setting) -> float:
    return shared.value(setting) if isinstance(setting, str) else setting


@dataclass(frozen=True)
class WarmUp:
    """A running clock gets `hours` to settle, and its cycle is then sought within `window` more.

    A fixed length keeps the misfit smooth in the parameters, which a test for settling would not.
    """

    quantity: str
    hours: float
    window: float


@dataclass(frozen=True)
class Cycle:
    """The `states` of a warmed-up model at `times`. At rest, `peak` and `period` are NaN."""

    times: Array
    states: Array
    peak: float = math.nan
    period: float = math.nan


@lru_cache(maxsize=128)
def cycle_of(model: Model, warm_up: WarmUp) -> Cycle:
    times = warm_up.hours + np.linspace(0, warm_up.window, _SAMPLES)
    with runs.start(model, [warm_up.quantity, *symbols(model).moving]) as run:
        rows = runs.sample(run, times)
    swings = np.ptp(rows, axis=0)
    moves = swings > FLAT * abs(rows).max(axis=0)
    if not moves[0]:
        return Cycle(times, rows[:, 1:])
    wave = interpolate.CubicSpline(times, rows[:, 0])
    turns = wave.derivative().roots(extrapolate=False)
    peaks = turns[(wave(turns, 2) < 0) & (wave(turns) > rows[:, 0].mean())]
    states = interpolate.CubicSpline(times, rows[:, moves] / swings[moves])(peaks)
    returns = np.flatnonzero(np.sqrt(((states[1:] - states[:1]) ** 2).mean(axis=1)) < _SAME_STATE)
    if not len(returns):
        return Cycle(times, rows[:, 1:])
    humps = peaks[: returns[0] + 1]
    return Cycle(times, rows[:, 1:], humps[wave(humps).argmax()], peaks[len(humps)] - peaks[0])


@lru_cache(maxsize=128)
def _running(model: Model, warm_up: WarmUp, turns: float, hours: float) -> State:
    """How the model stands so many cycles and hours after a peak."""
    cycle, names = cycle_of(model, warm_up), symbols(model).moving
    when, state = cycle.peak + (turns * cycle.period + hours) % cycle.period, cycle.states[-1]
    if not math.isnan(when):
        place = int(np.searchsorted(cycle.times, when)) - 1
        with runs.start(model, names, dict(zip(names, cycle.states[place], strict=True))) as run:
            state = runs.sample(run, np.array([when - cycle.times[place]]))[0]
    return tuple(zip(names, state.tolist(), strict=True))


@dataclass(frozen=True)
class Reaction:
    """All that a run depends on. `state` is empty unless the reaction is already running."""

    recipe: Model
    state: State
    protocol: protocols.Protocol

    @property
    def model(self) -> Model:
        return with_state(self.recipe, dict(self.state))

    def steps(self, hours: float) -> list[protocols.Step]:
        return protocols.steps(self.recipe, self.protocol, hours) if self.protocol else []

    def run(self, times: Array, quantity: str, rtol: float = runs.RTOL) -> Array:
        with runs.start(self.recipe, [quantity], dict(self.state), rtol) as run:
            return runs.sample(run, times, self.steps(times.max()))[:, 0]


def reaction_of(series: Series, shared: Model, warm_up: WarmUp, turns: float) -> Reaction:
    """`turns` is the fitted phase, in cycles. A phase that the conditions fix is in hours."""
    recipe = series.recipe(shared)
    state: State = ()
    if series.start == RUNNING:
        given = series.terms["phase"]
        hours = series.origin + (0 if isinstance(given, str) else given)
        state = _running(recipe, warm_up, turns, hours)
    return Reaction(recipe, state, series.protocol(shared))
