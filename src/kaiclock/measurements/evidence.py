"""How well sets of curves explain a record, under each of several kinds of noise.

The noise is white, first-order autoregressive, a sum of the two, or smoothed. The discrete cosine
transform makes all of these nearly independent, so each is one weight a coefficient.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import fft

from kaiclock.arrays import Array
from kaiclock.measurements.sampling import Record

# The memory of the noise, the variance of white noise added to its unit shocks, and the share of
# each shock that is smoothed into the next sample.
_NOISES = [
    (0, 0, 0), (0.3, 0, 0), (0.55, 0, 0), (0.75, 0, 0), (0.9, 0, 0), (1, 0, 0),
    (0.8, 3, 0), (0.95, 3, 0), (0.97, 30, 0),
]  # fmt: skip
_SMOOTHED = [(1, 0, 0.3), (0.5, 0, 0.6), (0.8, 0.1, 0.9)]
_FEWEST_FOR_SMOOTHED = 40  # in fewer samples, smoothed noise cannot be told from a wave
_NOISE_FADINGS = np.linspace(-5, 5, 41)
_CLEAR_CHANGE = 5.0  # chi-squared with one degree of freedom
_RIDGE = 1e-12  # keeps columns that are zero or alike harmless, and is the floor of a misfit


@lru_cache(maxsize=8)
def noise_weights(count: int) -> Array:
    """One over the variance of each coefficient, with a row for each kind of noise."""
    kinds = _NOISES + _SMOOTHED if count >= _FEWEST_FOR_SMOOTHED else _NOISES
    memory, white, share = np.array(kinds).T[:, :, None]
    turn = np.exp(1j * np.pi * np.maximum(np.arange(count), 0.5) / count)
    return np.asarray(1 / (abs((1 + share * turn) / (1 - memory * turn)) ** 2 + white))


def products(curves: Array, weights: Array | float = 1) -> Array:
    """The inner products of each set of curves, which are rows."""
    found = (curves * weights) @ curves.swapaxes(-1, -2)
    diagonal = np.einsum("...ii->...i", found)
    diagonal += _RIDGE * diagonal + _RIDGE**2
    return np.asarray(found)


def transformed(record: Record, curves: Array) -> Array:
    return np.asarray(fft.dct(curves * record.trust, norm="ortho"))


def noise_fading(record: Record, residuals: Array, weights: Array) -> float:
    """By how many e-foldings the noise shrinks over the record; zero unless it clearly changes."""
    shocks = fft.idct(np.sqrt(weights) * transformed(record, residuals), norm="ortho")
    growth = np.exp(2 * np.outer(_NOISE_FADINGS, record.x - record.x.mean()))
    misfits = growth @ (shocks**2 + _RIDGE)
    gain = len(shocks) * np.log((shocks**2 + _RIDGE).sum() / misfits.min())
    return float(_NOISE_FADINGS[misfits.argmin()]) if gain > _CLEAR_CHANGE else 0


@dataclass(frozen=True)
class Regressions:
    """Each set of curves fitted to the data under each noise: arrays are noises by sets.

    The first two curves of a set are a line. `factor` is the Cholesky factor of the products of
    the curves and the data, so it holds the fits of the first one, two, three... curves.
    """

    factor: Array
    count: int

    @classmethod
    def of(cls, record: Record, curves: Array) -> "Regressions":
        y = record.y
        data = np.broadcast_to(y, (len(curves), 1, len(y)))
        both = transformed(record, np.concatenate([curves, data], axis=1))
        stacked = np.array([products(both, weights) for weights in noise_weights(len(y))])
        return cls(np.linalg.cholesky(stacked), len(y))

    def misfit(self, curves: int) -> Array:
        """The weighted sum of squares that the first curves leave."""
        return np.asarray((self.factor[..., -1, curves:] ** 2).sum(-1))

    def baseline_evidence(self, curves: int, unknowns: Array) -> Array:
        """The log evidence for the first curves, which have `unknowns` beyond the line's two."""
        freedom, line = self.count - 2, self.misfit(2)
        volume = np.log(noise_weights(self.count)).sum(1)[:, None] / 2
        volume = volume - np.log(self.factor[..., 0, 0] * self.factor[..., 1, 1])
        gain = log_bayes_factor(self.misfit(curves) / line, unknowns, freedom)
        return np.asarray(volume - freedom / 2 * np.log(line) + gain)


def log_bayes_factor(share: Array, unknowns: Array | int, freedom: Array | int) -> Array:
    """For more unknowns that leave `share` of a misfit: Zellner's g-prior, at its best g."""
    left = freedom - unknowns
    ratio = np.maximum((1 - share) / share * left / np.maximum(unknowns, 1), 1)
    return np.asarray(left / 2 * np.log(ratio) - freedom / 2 * np.log1p((ratio - 1) * share))
