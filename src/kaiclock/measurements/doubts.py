"""Reasons to distrust a wave that stands out from the noise."""

import math

import numpy as np
from scipy import special

from kaiclock.arrays import Array
from kaiclock.measurements.baselines import CURVES
from kaiclock.measurements.evidence import products, transformed
from kaiclock.measurements.waves import Waves

FEWEST_CYCLES = 1.5

_NEARLY_TWO = 1.85
_TWO_PHASES = 0.002


def objection(wave: Waves, low: float, high: float) -> str:
    """Why a wave with `low` to `high` cycles is no rhythm, though it stands out; or nothing."""
    record, cycles = wave.record, wave.cycles[0]
    turns = np.exp(2j * np.pi * np.outer(np.r_[cycles, np.linspace(low, high, 15)], record.x))
    turns -= turns.mean(axis=1, keepdims=True)
    # The variance of the samples' places on the circle, in the direction where it is least.
    narrowest = ((abs(turns) ** 2).mean(axis=1) - abs((turns**2).mean(axis=1))) / 2
    if narrowest.min() < _TWO_PHASES or abs((turns[0] ** 2).mean()) > 0.85:
        return (
            f"the values swing, but the samples fall on only two phases of a "
            f"{record.span / cycles:.3g} h cycle; sample more often"
        )
    (baseline,), (swing,) = wave.parts()
    rest = record.y - baseline - swing
    if cycles < _NEARLY_TWO and np.linalg.norm(swing) < np.linalg.norm(wave.weights[0, 2:CURVES]):
        return "too short: under two cycles, on a baseline that bends more than they swing"
    # Of a fading wave, only the part that has not yet sunk into the noise can be asked for.
    envelope = np.exp(-wave.fading[0] * (record.x - 0.5)) * abs(wave.harmonics).max()
    seen = record.x[envelope > min(rest.std(), envelope.max() / 2)]
    if np.ptp(seen) * cycles < FEWEST_CYCLES * 0.9:
        return f"it fades within {FEWEST_CYCLES} cycles"
    inside, middle = np.isin(record.x, seen), np.median(seen)
    for half in (inside & (record.x <= middle), inside & (record.x >= middle)):
        if (swing + rest)[half] @ swing[half] < 0.25 * (swing[half] @ swing[half]):
            return "the cycle is absent from half of the record"
    return ""


def phase_shift(wave: Waves, noise: Array) -> float | None:
    """Where in the record, from 0 to 1, the phase jumps, if it clearly does."""
    x = wave.record.x
    curves, cycles = wave.curves()[0], wave.cycles[0]
    if cycles < 2.5:
        return None
    term = wave.harmonics[0, 0] * (curves[CURVES] + 1j * curves[CURVES + 1])
    places = np.linspace(0.8 / cycles, 1 - 0.8 / cycles, 15)
    jumps = np.sign(x - places[:, None])[:, None] * np.array([term.real, -term.imag]) / 2
    shared = np.broadcast_to(curves, (len(places), *curves.shape))
    data = np.broadcast_to(wave.record.y, (len(places), 1, len(x)))
    factor = np.linalg.cholesky(
        products(transformed(wave.record, np.concatenate([shared, jumps, data], axis=1)), noise)
    )
    freedom = len(x) - curves.any(axis=1).sum() - 2
    scores = abs(factor[:, -1, -2] / factor[:, -1, -1]) * math.sqrt(freedom)
    best = scores.argmax()
    size = factor[best, -1, -2] / factor[best, -2, -2] / (2 * np.pi)
    is_clear = 2 * len(places) * special.stdtr(freedom, -scores[best]) < 0.01 and abs(size) > 0.06
    return float(places[best]) if is_clear else None
