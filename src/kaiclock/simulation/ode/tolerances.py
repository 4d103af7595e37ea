"""Absolute tolerances that follow each variable's own scale, so that a run is the same in any unit.

A scale is first supposed, from the run so far. The rows then show whether it was too coarse, in
which case the run is repeated. Hairer, Nørsett and Wanner discuss the mixed error test in Solving
Ordinary Differential Equations I (Springer, 1993), section II.4.
"""

import itertools
import math
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

import numpy as np

from kaiclock.arrays import Array
from kaiclock.model import expressions
from kaiclock.model.expressions import Name
from kaiclock.simulation.formulas.intervals import Bounds, Interval
from kaiclock.simulation.ode.dynamics import dynamics_of

_ATOL_PER_RTOL = 1e-6  # of a variable's own scale
_DEEPEST = 1e-270  # trough that is followed
_DEEPEST_FROM_ZERO = 1e-100  # a solver cannot leave zero with a finer tolerance
_ROUNDING = 1e-15  # of the largest variable
_DWARFED = 1e-4  # a model that stays this far below its supposed scales is run again at its own,
_BLURRED = 1e-3  # as is one with a variable whose atol is this much of all that it reaches,
_BLURRED_COLUMN = 1e-6  # or this much, if the variable is reported
_POSITIVE: Interval = (1e-50, math.inf)


class Tolerances:
    """For the `variables` of one run of the model with the SBML `text`.

    A population that dies away and grows back needs its digits at the bottom of the trough, since
    they time its return. Such variables, `in_troughs`, get a relative tolerance alone.
    """

    def __init__(
        self, text: str, variables: Sequence[str], columns: Collection[str], rtol: float
    ) -> None:
        self._text, self._variables, self.rtol = text, variables, rtol
        self._allowed = np.array([_BLURRED_COLUMN if n in columns else _BLURRED for n in variables])
        self.peaks = self.scales = self._floors = np.zeros(len(variables))
        self.in_troughs = np.zeros(len(variables), bool)
        self._is_revised = False
        self._underflowed: set[str] = set()

    @property
    def atol(self) -> Array:
        return self.rtol * np.where(self.in_troughs, self._floors, _ATOL_PER_RTOL * self.scales)

    def suppose(self, start: Array) -> None:
        """Choose the scales for a run from this state."""
        self.peaks = np.maximum(self.peaks, abs(start))
        self.scales, self._is_revised = _scales(self.peaks), False
        self._floors = np.where(start == 0, _DEEPEST_FROM_ZERO, _DEEPEST)

    def revise(self, values: Array) -> bool:
        """Learn from the run, which has a row for each time. True if it must be repeated."""
        highest = np.maximum.accumulate(abs(values), axis=0)
        if not self._is_revised:
            self._is_revised = True
            if self._rescale(np.maximum(self.peaks, highest[-1])):
                return True
        has_sunk = (values < _ATOL_PER_RTOL * highest).any(axis=0) & (values.max(axis=0) > 0)
        has_sunk |= (values[0] > 0) & (values.min(axis=0) < _ATOL_PER_RTOL * self.peaks)
        return bool(has_sunk.any()) and self.follow_troughs(has_sunk)

    def follow_troughs(self, suspects: Array) -> bool:
        """Mark those of the suspects that may grow back. True if any is new."""
        names = frozenset(itertools.compress(self._variables, suspects | self.in_troughs))
        if not (found := regrowing(self._text, names)):
            return False
        before = self.in_troughs
        self.in_troughs = before | np.isin(self._variables, list(found))
        return bool((self.in_troughs != before).any())

    def mistimed(self, values: Array) -> Iterator[str]:
        """The variables that come back from deeper than we follow. One may die out in peace."""
        for place in np.flatnonzero(self.in_troughs):
            name, course, floor = self._variables[place], values[:, place], self._floors[place]
            has_been = np.logical_or.accumulate(course > floor)
            is_lost = np.logical_or.accumulate(has_been & (course < floor))
            is_lost |= name in self._underflowed
            if is_lost[-1]:
                self._underflowed.add(name)
            if (abs(course[is_lost]) > floor**0.5).any():
                yield name

    def _rescale(self, reached: Array) -> bool:
        supposed = self.scales
        is_sharp = self.rtol * _ATOL_PER_RTOL * supposed <= self._allowed * reached
        is_real = reached > _ROUNDING * reached.max(initial=0)
        is_dwarfed = is_real.any() and (reached < _DWARFED * supposed)[is_real].all()
        if is_dwarfed or not is_sharp[is_real].all():
            self.peaks, self.scales = reached, _scales(reached)
            return True
        # A trace of a larger pool needs no tolerance of its own.
        self.peaks = np.where((reached < supposed) & is_sharp, supposed, reached)
        return False


def _scales(sizes: Array) -> Array:
    """A variable that has been nothing so far is supposed to be like the least of the others."""
    is_real = np.isfinite(sizes) & (sizes > _ROUNDING * sizes.max(initial=0))
    return np.where(is_real, sizes, sizes[is_real].min() if is_real.any() else 1.0)


@lru_cache(maxsize=256)
def regrowing(text: str, suspects: frozenset[str]) -> frozenset[str]:
    """Those that multiply, as prey do or the infected: nothing else makes them, but they can grow.

    In the words of reaction networks they form a siphon: once all of them are absent, they stay so.
    """
    dynamics = dynamics_of(text)

    def rate(name: str, absent: Collection[str]) -> Interval:
        tree = expressions.inline(dynamics.rates[name], dynamics.definitions)
        names = expressions.names(tree)
        return Bounds({Name(n): (0.0, 0.0) if n in absent else _POSITIVE for n in names})(tree)

    siphon = {name for name in suspects if name in dynamics.rates and rate(name, [name])[0] >= 0}
    while made := {name for name in siphon if any(rate(name, siphon))}:
        siphon -= made
    fading: set[str] = set()
    while more := {name for name in siphon - fading if rate(name, fading)[1] <= 0}:
        fading |= more
    return frozenset(siphon - fading)
