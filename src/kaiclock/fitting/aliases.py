"""Rhythms too fast for the samples.

Seen every 4 h, a rhythm of 4.8 h passes through the same points as one of 24 h. It has a shape of
its own, so it may even fit better, and nothing near that optimum shows that it is false.
"""

import math

import numpy as np

from kaiclock.arrays import Array

_FEWEST_CROSSINGS = 6
_RIPPLE = 1e-3  # of a course's size: less is the solver's error
_REPLICATE = 0.2  # of the mean gap: samples that are closer count as one time
_FINER = 16


def fine_times(time: Array) -> Array:
    """Times at which to look at a course, off the beat of the samples."""
    return np.linspace(time[0], time[-1], _FINER * len(np.unique(time)) + 1)


def is_too_fast(time: Array, course: Array) -> bool:
    """Whether `course`, at the `fine_times`, has fewer than two of the samples `time` a cycle."""
    gaps = np.diff(np.unique(time))
    if not len(gaps):
        return False
    return _period(time, course) < 2 * float(np.median(gaps[gaps > _REPLICATE * gaps.mean()]))


def _period(time: Array, course: Array) -> float:
    wave = course - np.median(course)
    clear = np.flatnonzero(abs(wave) > _RIPPLE * abs(course).max())
    crossings = fine_times(time)[clear[1:][np.diff(np.sign(wave[clear])) != 0]]
    if len(crossings) < _FEWEST_CROSSINGS:
        return math.inf
    return float(np.median(crossings[2:] - crossings[:-2]))


def set_aside(rmse: float) -> str:
    return (
        f"A rhythm with fewer than two samples a cycle fits better (RMSE {rmse:.3g}), but was set "
        "aside as an alias of a slower one. If it is real, begin near it with --set."
    )


KEPT = (
    "The fitted rhythm has fewer than two samples a cycle, so the data cannot tell its period from "
    "its aliases, and the intervals hold only for this one of them."
)
