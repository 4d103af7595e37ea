"""Many waves fitted to one record at once: harmonics of one frequency, perhaps fading."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from kaiclock.arrays import Array
from kaiclock.measurements.baselines import CURVES, bends
from kaiclock.measurements.evidence import Regressions, log_bayes_factor, products
from kaiclock.measurements.sampling import SLOWEST, Record

_FASTEST_FADING = 3.0  # e-foldings in a cycle
_FASTEST_GROWTH = 3.0  # e-foldings in the record
_LONGEST_STEP = 0.2  # cycles in the record
# Odds against each complication, before the data are seen.
_AGAINST_BEND, _AGAINST_HARMONIC, _AGAINST_FADING, _AGAINST_WEAK_FUNDAMENTAL = 3, 3, 5, 100


class Form(NamedTuple):
    """`baseline` is a place among the record's baselines."""

    baseline: int
    harmonics: int
    fades: bool

    def with_harmonics(self, harmonics: int) -> "Form":
        return Form(self.baseline, harmonics, self.fades)


@dataclass(frozen=True)
class Waves:
    """A row for each wave. `weights` are those of its `curves`; `fading` is in e-foldings."""

    record: Record
    forms: list[Form]
    baselines: Array
    cycles: Array
    fading: Array
    weights: Array

    @classmethod
    def starting(
        cls, record: Record, baselines: Array, starts: Iterable[tuple[Form, float, float]]
    ) -> "Waves":
        """From each form with its first cycles and fading."""
        forms, cycles, fading = zip(*starts, strict=True)
        chosen = baselines[[form.baseline for form in forms]]
        weights = np.zeros((len(forms), CURVES + 2 * max(form.harmonics for form in forms) + 2))
        return cls(record, list(forms), chosen, np.array(cycles), np.array(fading), weights)

    @property
    def harmonics(self) -> Array:
        """The complex amplitude of each harmonic in the middle of the record."""
        return np.asarray(self.weights[:, CURVES:-2:2] - 1j * self.weights[:, CURVES + 1 : -2 : 2])

    def curves(self) -> Array:
        """The baseline, a cosine and a sine a harmonic, and the slopes in fading and in cycles."""
        x = self.record.x - 0.5
        _, orders, fades = np.array(self.forms).T
        found = np.zeros((*self.weights.shape, len(x)))
        found[:, :CURVES] = self.baselines
        turn = np.exp(2j * np.pi * np.outer(self.cycles, x))
        term = np.exp(-np.outer(self.fading, x))
        for order, amplitude in enumerate(self.harmonics.T, 1):
            term = term * turn * (order <= orders)[:, None]
            found[:, CURVES + 2 * order - 2], found[:, CURVES + 2 * order - 1] = (
                term.real,
                term.imag,
            )
            part = amplitude[:, None] * term
            found[:, -2] -= x * part.real
            found[:, -1] -= 2 * np.pi * order * x * part.imag
        is_free = (self.fading > -_FASTEST_GROWTH) & (self.fading < _FASTEST_FADING * self.cycles)
        found[:, -2] *= (fades * is_free)[:, None]
        return found

    def refined(self, steps: int) -> "Waves":
        """After steps of Gauss and Newton's method, of which the first only finds the weights."""
        waves = self
        for _ in range(steps):
            curves = waves.curves()
            weights = np.linalg.solve(products(curves), (curves @ self.record.y)[..., None])[..., 0]
            cycles = waves.cycles + weights[:, -1].clip(-_LONGEST_STEP, _LONGEST_STEP)
            cycles = cycles.clip(SLOWEST - _LONGEST_STEP, self.record.fastest)
            reach = 1 + abs(waves.fading) / 2
            fading = waves.fading + weights[:, -2].clip(-reach, reach)
            fading = fading.clip(-_FASTEST_GROWTH, np.minimum(_FASTEST_FADING * cycles, 40))
            waves = replace(waves, cycles=cycles, fading=fading, weights=np.asarray(weights, float))
        return waves


@dataclass(frozen=True)
class Weighed:
    """Noises by waves: the log evidence, and the cycles with their standard error."""

    waves: Waves
    evidence: Array
    cycles: Array
    error: Array
    freedom: Array


def weigh(waves: Waves) -> Weighed:
    record = waves.record
    fits = Regressions.of(waves.curves(), record.y)
    _, orders, fades = np.array(waves.forms).T
    bent, unknowns = bends(waves.baselines), 2 * orders + fades + 1
    freedom, misfit = fits.count - 2 - bent, fits.misfit(-1)
    sizes = abs(waves.harmonics)
    # Each octave of frequency is as likely as any other.
    odds = (
        np.log(np.maximum(waves.cycles, 2) * math.log(record.fastest / SLOWEST))
        + math.log(_AGAINST_BEND) * bent
        + math.log(_AGAINST_HARMONIC) * (orders - 1)
        + math.log(_AGAINST_FADING) * fades
        + math.log(_AGAINST_WEAK_FUNDAMENTAL) * (sizes[:, 0] < 0.7 * sizes.max(axis=1))
    )
    gain = log_bayes_factor(misfit / fits.misfit(CURVES), unknowns, freedom)
    pivot = fits.factor[..., -2, -2]
    return Weighed(
        waves,
        evidence=fits.baseline_evidence(CURVES, bent) + gain - odds,
        cycles=waves.cycles + (fits.factor[..., -1, -2] / pivot).clip(-0.3, 0.3),
        error=np.sqrt(misfit / (freedom - unknowns)) / pivot,
        freedom=freedom - unknowns,
    )
