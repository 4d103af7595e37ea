"""What a run has done so far, and what can be read from it. `verdict` draws the conclusions."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kaiclock.common.arrays import Array, Mask
from kaiclock.model.model import Model, system_for
from kaiclock.oscillations import fixed_points
from kaiclock.oscillations.recurrence import ReturnMap
from kaiclock.simulation import ode
from kaiclock.simulation.ode.drives import Drive
from kaiclock.simulation.ode.dynamics import angles_of
from kaiclock.simulation.poincare import PoincareSection

RTOL = 1e-6
SIGNAL_TO_NOISE = 30  # the least range of a rhythm, in units of the solver's noise

_NOISE = 30 * RTOL  # relative to a value: smaller differences are the solver's
_ROUNDING = 1e-15  # of the largest variable: what an implicit solver leaves in an empty pool
# A value counts as no less than this share of the largest that it has had:
_FLOOR_AT_THE_END, _FLOOR_IN_A_CYCLE = 1e-3, 1e-6
_TAIL, _LATE = 0.25, 0.4  # the last shares of the run's time: judged as flat; searched for cycles
_FEWEST_TURNS = 3
_OVERDUE = 1.5  # times the longest turn: with no crossing for so long, the rhythm has ended
_LEAST_ROTATION = 0.5  # radians in one turn
_MONOTONIC = 1.01  # the most that a trace's total variation is, relative to its net change
_MOST_NAMES = 3


def is_monotonic(rows: Array) -> Mask:
    variation = abs(np.diff(rows, axis=0)).sum(axis=0)
    return np.asarray(variation < _MONOTONIC * abs(rows[-1] - rows[0]))


@dataclass
class Trajectory:
    """`values` has a column for each of `run.shown`; the first is the one observed."""

    model: Model
    run: ode.Run
    drive: Drive
    time: Array
    values: Array

    @cached_property
    def magnitudes(self) -> Array:
        """The largest size that each column has had."""
        return np.asarray(np.maximum(self.values.max(axis=0), -self.values.min(axis=0)))

    @cached_property
    def tail(self) -> Array:
        return self.values[self._first_row_of_last(_TAIL) :]

    @cached_property
    def tail_noise(self) -> Array:
        return self._noise(self.tail, _FLOOR_AT_THE_END)

    @cached_property
    def is_flat(self) -> Mask:
        """The columns that are constant over the tail, or have been zero but for rounding."""
        start = abs(self.values[0])
        is_zero = (start == 0) & (self.magnitudes <= _ROUNDING * start.max())
        return np.asarray(is_zero | (np.ptp(self.tail, axis=0) <= self.tail_noise))

    @cached_property
    def upstream(self) -> Mask:
        """The observed quantity, and all that acts on it."""
        observed = self.run.shown[0]
        names = {observed, *system_for(self.model).influences(observed)}
        return np.array([name in names for name in self.run.shown])

    @cached_property
    def return_map(self) -> ReturnMap | None:
        """On a section through the observed trace if that oscillates, and else through another."""
        late = self.values[max(self._first_row_of_last(_LATE), len(self.time) // 2) :]
        low, high = late.min(axis=0), late.max(axis=0)
        noise = self._noise(np.array([low, high]), _FLOOR_IN_A_CYCLE)
        moving = np.flatnonzero(high - low > SIGNAL_TO_NOISE * noise).tolist()
        for marker in [0] if 0 in moving else moving:
            section = PoincareSection.midway(
                self.time, self.values, low[marker], high[marker], marker
            )
            if section.turns >= _FEWEST_TURNS:
                longest = np.diff(section.times[section.turns // 2 :]).max()
                goes_on = self.time[-1] - section.times[-1] < _OVERDUE * longest
                return ReturnMap(section, noise) if goes_on else None
        return None

    @cached_property
    def fixed_point(self) -> fixed_points.FixedPoint | None:
        return fixed_points.fixed_point(self.model, self.run)

    def rotating(self, section: PoincareSection) -> Mask:
        """The angles that go round with the rhythm. They need not come back, as their sines do."""
        angles = angles_of(self.model.base_sbml) - {self.run.shown[0]}
        advances = abs(np.diff(section.states[-_FEWEST_TURNS - 1 :], axis=0)).min(axis=0)
        return np.asarray(np.isin(self.run.shown, list(angles)) & (advances > _LEAST_ROTATION))

    def describe(self, chosen: Mask, what: str) -> str:
        """Such as "X, Y does not repeat"; empty if no column is chosen."""
        names = [name for name, is_chosen in zip(self.run.shown, chosen, strict=True) if is_chosen]
        if len(names) > _MOST_NAMES:
            names[_MOST_NAMES:] = ["..."]
        return f"{', '.join(names)} {what}" if names else ""

    def _first_row_of_last(self, share: float) -> int:
        start = self.time[-1] - share * (self.time[-1] - self.time[0])
        return max(int(np.searchsorted(self.time, start)) - 1, 0)

    def _noise(self, rows: Array, floor: float) -> Array:
        return np.asarray(_NOISE * np.maximum(abs(rows).max(axis=0), floor * self.magnitudes))
