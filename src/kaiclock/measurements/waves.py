"""Many waves fitted to one record at once: harmonics of one frequency, perhaps fading."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from kaiclock.arrays import Array
from kaiclock.measurements.baselines import AGAINST_BEND, CURVES, bends
from kaiclock.measurements.evidence import Regressions, log_bayes_factor, products
from kaiclock.measurements.sampling import DAY, SLOWEST, Record

_FASTEST_FADING, _FASTEST_GROWTH = 3.0, 1.5  # e-foldings in a cycle
_MOST_FADING = 40.0  # e-foldings in the record
_LONGEST_STEP = 0.2  # cycles in the record
_SETTLED = 0.02  # a step of this many cycles is short enough for its linear forecast to hold
_FIRST_VARIANCE, _HARMONIC_VARIANCE = 0.02, 0.2  # as shares of the record's variance
# Odds against each complication, before the data are seen. The first is for twice the harmonics.
_AGAINST_HARMONIC, _AGAINST_FADING, _AGAINST_TWO_HUMPS = 3, 5, 100
_ANY_PERIOD, _ABOUT_A_DAY, _DAY_WIDTH = 0.6, 1.6, 0.15
_STRONG, _SLIGHT = 0.6, 0.2  # the fundamental, as a share of the largest harmonic


class Form(NamedTuple):
    """`baseline` is a place among the record's baselines."""

    baseline: int
    harmonics: int
    fades: bool


class Start(NamedTuple):
    form: Form
    cycles: float
    fading: float = 0


@dataclass(frozen=True)
class Waves:
    """A row for each wave. `weights` are those of its `curves`; `fading` is in e-foldings."""

    record: Record
    forms: Array
    baselines: Array
    cycles: Array
    fading: Array
    weights: Array

    @classmethod
    def starting(cls, record: Record, baselines: Array, starts: Iterable[Start]) -> "Waves":
        forms, cycles, fading = map(np.array, zip(*starts, strict=True))
        weights = np.zeros((len(forms), CURVES + 2 * forms[:, 1].max() + 2))
        return cls(record, forms, baselines[forms[:, 0]], cycles, fading * forms[:, 2], weights)

    @property
    def harmonics(self) -> Array:
        """The complex amplitude of each harmonic in the middle of the record."""
        return np.asarray(self.weights[:, CURVES:-2:2] - 1j * self.weights[:, CURVES + 1 : -2 : 2])

    def curves(self) -> Array:
        """The baseline, a cosine and a sine a harmonic, and the slopes in fading and in cycles."""
        x, amplitudes = self.record.x - 0.5, self.harmonics[:, None]
        orders = np.arange(1, amplitudes.shape[-1] + 1)
        turn = np.exp(2j * np.pi * self.cycles[:, None] * x)
        terms = np.empty((len(turn), len(orders), len(x)), complex)
        term = np.exp(-self.fading[:, None] * x)
        for place in range(len(orders)):
            terms[:, place] = term = term * turn
        terms[orders > self.forms[:, 1:2]] = 0
        found = np.empty((*self.weights.shape, len(x)))
        found[:, :CURVES] = self.baselines
        found[:, CURVES:-2:2], found[:, CURVES + 1 : -2 : 2] = terms.real, terms.imag
        slopes = np.concatenate([-self.forms[:, 2:, None] * amplitudes,
                                 2j * np.pi * orders * amplitudes], axis=1)  # fmt: skip
        found[:, -2:] = (slopes @ terms).real * x
        return found

    def parts(self) -> tuple[Array, Array]:
        """The fitted baselines, and the fitted waves on them."""
        parts = self.weights[:, :-2, None] * self.curves()[:, :-2]
        return parts[:, :CURVES].sum(axis=1), parts[:, CURVES:].sum(axis=1)

    def solve(self, inner: Array, outer: Array, variance: Array) -> Array:
        """The weights, from the normal equations and the variance of the noise.

        Where the samples hardly show a higher harmonic, it is taken to be small and not huge.
        """
        prior = np.zeros_like(inner)
        np.einsum("wii->wi", prior)[:, CURVES + 2 : -2] = variance[:, None] / _HARMONIC_VARIANCE
        return np.asarray(np.linalg.solve(inner + prior, outer[..., None])[..., 0])

    def refined(self, steps: int, settled: float = _SETTLED) -> "Waves":
        """After steps of Gauss and Newton's method, of which the first only finds the weights."""
        waves, y = self, self.record.y * self.record.trust
        variance = np.full(len(self.forms), _FIRST_VARIANCE)
        for count in range(steps):
            curves = waves.curves() * self.record.trust
            weights = waves.solve(products(curves), curves @ y, variance)
            variance = (((weights[:, None] @ curves)[:, 0] - y) ** 2).mean(axis=1)
            cycles = waves.cycles + weights[:, -1].clip(-_LONGEST_STEP, _LONGEST_STEP)
            cycles = cycles.clip(SLOWEST - _LONGEST_STEP, self.record.fastest)
            reach = 1 + abs(waves.fading) / 2
            fading = waves.fading + weights[:, -2].clip(-reach, reach)
            fading = fading.clip(-_FASTEST_GROWTH * cycles, _FASTEST_FADING * cycles)
            fading = fading.clip(-_MOST_FADING / 2, _MOST_FADING)
            moved = np.hypot(cycles - waves.cycles, (fading - waves.fading) / (2 * np.pi)).max()
            waves = replace(waves, cycles=cycles, fading=fading, weights=weights)
            if count and moved < settled:
                break
        return waves


class Fit(NamedTuple):
    """One wave. Under each kind of noise: its log evidence, and its cycles with their error."""

    start: Start
    best: float
    evidence: Array
    cycles: Array
    error: Array
    freedom: int


def weigh(waves: Waves) -> list[Fit]:
    record = waves.record
    curves = waves.curves()
    fits = Regressions.of(record, curves)
    _, orders, fades = waves.forms.T
    bent, unknowns = bends(waves.baselines), 2 * orders + fades + 1
    freedom, misfit = fits.count - 2 - bent, fits.misfit(-1)
    # Each octave of frequency is as likely as any other, but for a bump around a day.
    off_day = np.log(record.span / waves.cycles / DAY) / _DAY_WIDTH
    odds = (
        np.log(np.maximum(waves.cycles, 2) * math.log(record.fastest / SLOWEST))
        - np.log(_ANY_PERIOD + _ABOUT_A_DAY * np.exp(-(off_day**2) / 2))
        + math.log(AGAINST_BEND) * bent
        + math.log(_AGAINST_HARMONIC) * np.log2(orders)
        + math.log(_AGAINST_FADING) * fades
        + _against_weak_fundamental(waves, curves)
    )
    gain = log_bayes_factor(misfit / fits.misfit(CURVES), unknowns, freedom)
    evidence = fits.baseline_evidence(CURVES, bent) + gain - odds
    pivot, left = fits.factor[..., -2, -2], freedom - unknowns
    cycles = waves.cycles + (fits.factor[..., -1, -2] / pivot).clip(-0.3, 0.3)
    error = np.sqrt(misfit / left) / pivot
    starts = map(Start, (Form(*row) for row in waves.forms.tolist()), waves.cycles, waves.fading)
    return list(map(Fit, starts, evidence.max(axis=0), evidence.T, cycles.T, error.T, left))


def _against_weak_fundamental(waves: Waves, curves: Array) -> Array:
    """Log odds. Only two clearly unequal humps may make a cycle longer than the strongest line.

    Otherwise the harmonics of a longer cycle would mimic any rhythm that is not quite regular.
    """
    parts = waves.weights[:, CURVES:-2, None] * curves[:, CURVES:-2]
    sizes = np.linalg.norm(parts[:, ::2] + parts[:, 1::2], axis=-1)
    share = sizes[:, 0] / (sizes.max(axis=1) + 1e-300)
    has_two_humps = (sizes.argmax(axis=1) == 1) & (share > _SLIGHT)
    is_strong = (share > _STRONG) | (waves.forms[:, 1] == 1)
    return np.select([is_strong, has_two_humps], [0, math.log(_AGAINST_TWO_HUMPS)], np.inf)
