"""The former way to `poincare`."""

from kaiclock.arrays import Array
from kaiclock.poincare import Cycles, PoincareSection


def cycles(time: Array, values: Array, level: float, band: float) -> Cycles:
    return PoincareSection(time, values, level, band, is_noisy=True).cycles()
