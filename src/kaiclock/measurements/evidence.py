"""How well sets of curves explain a record, under each of several kinds of noise.

The noise is white, first-order autoregressive, or a sum of the two. The discrete cosine transform
makes all of these nearly independent, so a kind of noise is one weight for each coefficient.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import fft

from kaiclock.arrays import Array

# The correlation of neighbouring samples, and the variance of white noise added to unit shocks.
_NOISES = np.array(
    [(0, 0), (0.3, 0), (0.55, 0), (0.75, 0), (0.9, 0), (1, 0), (0.8, 3), (0.95, 3), (0.97, 30)]
)
_RIDGE = 1e-12  # keeps columns that are zero or alike harmless, and is the floor of a misfit


@lru_cache(maxsize=8)
def noise_weights(count: int) -> Array:
    """One over the variance of each coefficient, with a row for each kind of noise."""
    alike, white = _NOISES.T[:, :, None]
    angle = np.pi * np.maximum(np.arange(count), 0.5) / count
    return np.asarray(1 / (1 / (1 + alike**2 - 2 * alike * np.cos(angle)) + white))


def products(curves: Array, weights: Array | float = 1) -> Array:
    """The inner products of each set of curves, which are rows."""
    found = (curves * weights) @ curves.swapaxes(-1, -2)
    diagonal = np.einsum("...ii->...i", found)
    diagonal += _RIDGE * diagonal + _RIDGE**2
    return np.asarray(found)


def transformed(curves: Array) -> Array:
    return np.asarray(fft.dct(curves, norm="ortho"))


@dataclass(frozen=True)
class Regressions:
    """Each set of curves fitted to the data under each noise: arrays are noises by sets.

    The first two curves of a set are a line. `factor` is the Cholesky factor of the products of
    the curves and the data, so it holds the fits of the first one, two, three... curves.
    """

    factor: Array
    count: int

    @classmethod
    def of(cls, curves: Array, y: Array) -> "Regressions":
        data = np.broadcast_to(y, (len(curves), 1, len(y)))
        both = transformed(np.concatenate([curves, data], axis=1))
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
