"""What a model predicts for one series, once the phase and the readout are chosen to suit it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import interpolate, optimize

from kaiclock.arrays import Array
from kaiclock.batches.time_courses import MAX_HOURS
from kaiclock.errors import ComputationError, InputError, require_range
from kaiclock.fitting import aliases, runs
from kaiclock.fitting.beginnings import at_level
from kaiclock.fitting.space import Space
from kaiclock.model.model import Model, with_state
from kaiclock.rhythms import settling
from kaiclock.simulation import ode

MAX_POINTS = 20_000

_SAMPLES = 240
_CURVE_POINTS = 600
_RINGING_STEPS = 500
_MOST_DAMPING = 0.25  # beyond this, a fifth of the swing is left after one cycle
_PHASES = np.arange(120) / 120


@dataclass(frozen=True)
class Course:
    """`at(times, phase)` is the observed quantity, if time zero is `phase` cycles past a peak."""

    at: Callable[[Array, float], Array]
    period: float = math.nan

    def towards(self, other: "Course", share: float) -> "Course":
        """Part of the way to another course, in shape and in period separately.

        Over many cycles a small change of period moves the course far, and not in a straight line.
        """
        ratio = 1.0 if math.isnan(self.period) else other.period / self.period

        def at(time: Array, phase: float) -> Array:
            own, others = time / ratio**share, time * ratio ** (1 - share)
            return (1 - share) * self.at(own, phase) + share * other.at(others, phase)

        return Course(at, self.period * ratio**share)


@dataclass(frozen=True)
class Match:
    """The data are `scale * course + offset + residuals`."""

    course: Course
    phase: float
    scale: float
    offset: float
    residuals: Array


@dataclass(frozen=True)
class Problem:
    """A point is one of `space`.

    `start` is None for a running clock, "model" for the model's own initial state, or the
    phosphorylated fraction at time zero. `scale` and `offset` are fitted where they are None. With
    `fading`, the course is the last ringing of a clock that is coming to rest.
    """

    model: Model
    quantity: str
    time: Array
    values: Array
    space: Space
    start: float | str | None
    scale: float | None
    offset: float | None
    max_hours: float
    fading: bool = False

    @property
    def nuisances(self) -> list[str]:
        fixed = {"phase": self.start, "scale": self.scale, "offset": self.offset}
        return [name for name, value in fixed.items() if value is None]

    @property
    def origin(self) -> float:
        """The time in the data at which a run of the model begins."""
        return min(0.0, float(self.time[0]))

    @property
    def fine_times(self) -> Array:
        return np.linspace(self.time[0] if self.start is None else 0, self.time[-1], _CURVE_POINTS)

    def varied(self, point: Array) -> Model:
        model = self.model.with_values(self.space.values(point))
        return at_level(model, self.start) if isinstance(self.start, float) else model

    def course(self, point: Array) -> Course | None:
        """None if the solver fails, or a clock that should be running does not."""
        try:
            model = self.varied(point)
            if self.start is not None:
                times = np.union1d(self.time, self.fine_times)
                with runs.start(model, [self.quantity]) as run:
                    values = runs.sample(run, times)[:, 0]
                return Course(lambda wanted, _: np.interp(wanted, times, values))
            with runs.start(model, [self.quantity]) as run:
                return self._ringing(model, run) if self.fading else self._cycle(model, run)[0]
        except (ComputationError, InputError):  # such as a fraction just past 1
            return None

    def is_too_fast(self, point: Array) -> bool:
        """Whether the model has a rhythm that the samples cannot follow."""
        if (course := self.course(point)) is None:
            return False
        return aliases.is_too_fast(self.time, course.at(aliases.fine_times(self.time), 0))

    def at_origin(self, point: Array, phase: float) -> Model:
        """The model, with the state that it has at `origin` as its initial state."""
        model = self.varied(point)
        if self.start is not None:
            return model
        with runs.start(model, [self.quantity]) as run:
            course, peak = self._cycle(model, run)
            if course is None:
                raise ComputationError("The fitted clock does not run; narrow the --bounds.")
            wait = (peak + phase * course.period + self.origin - run.time) % course.period
            run.sample(run.time + np.array([0, wait + course.period]))
            return with_state(model, dict(zip(run.states, run.get(run.states), strict=True)))

    def _cycle(self, model: Model, run: ode.Run) -> tuple[Course | None, float]:
        """One settled cycle, and the time in the run at which it peaks."""
        outcome = settling.follow(model, run, self.max_hours)
        if outcome.regime != "oscillating":
            return None, math.nan
        times, values = run.sample(run.time + np.linspace(0, outcome.period, _SAMPLES + 1)).T
        values[-1] = values[0]
        wave = interpolate.CubicSpline(times, values, bc_type="periodic")
        period, near = outcome.period, times[values.argmax()]
        peak = _least_near(lambda t: -float(wave(t)), near, period / _SAMPLES)
        return Course(lambda t, phase: wave(t + peak + phase * period), period), peak

    def _ringing(self, model: Model, run: ode.Run) -> Course | None:
        """Near a stable focus every quantity is a damped cosine, of whatever size is left."""
        run.steps(_RINGING_STEPS, self.max_hours)
        if (found := settling.nearby_rest(model, run)) is None:
            return None
        steady, rest = found
        rate = complex(steady.linearise(rest, steady.constants).eigenvalues[0])
        damping, speed, first = -rate.real, abs(rate.imag), self.time[0]
        if not 0 < damping < _MOST_DAMPING * speed:
            return None
        return Course(
            lambda t, phase: np.exp(-damping * (t - first)) * np.cos(speed * t + 2 * np.pi * phase),
            2 * np.pi / speed,
        )

    def match(self, course: Course) -> Match:
        def misfit(phase: float) -> float:
            return float((self.read_out(course, phase).residuals ** 2).sum())

        if self.start is not None:
            return self.read_out(course, 0)
        return self.read_out(course, _least_near(misfit, min(_PHASES, key=misfit), _PHASES[1]) % 1)

    def read_out(self, course: Course, phase: float) -> Match:
        """A fitted scale is never negative: upside down, a wave would fit the wrong data."""
        x, y = course.at(self.time, phase), self.values
        x0, y0 = (x.mean(), y.mean()) if self.offset is None else (0.0, self.offset)
        scale, spread = self.scale, float((x - x0) @ (x - x0))
        if scale is None:
            is_flat = spread <= 1e-12 * (x @ x)
            scale = 0.0 if is_flat else max(float((x - x0) @ (y - y0)) / spread, 0.0)
        offset = float(y0 - scale * x0)
        return Match(course, phase, scale, offset, y - scale * x - offset)


def check_series(name: str, time: Array, values: Array) -> None:
    require_range(f"The number of values of {name!r}", len(time), 3, MAX_POINTS)
    require_range("The latest time in hours", abs(time).max(), 0, MAX_HOURS)
    if np.ptp(values) == 0:
        raise InputError(f"The values of {name!r} never change; choose another --value.")


def _least_near(function: Callable[[float], float], middle: float, reach: float) -> float:
    found = optimize.minimize_scalar(
        lambda shift: function(middle + shift * reach), bounds=(-1, 1), options={"xatol": 1e-6}
    )
    return float(middle + found.x * reach)
