"""Judge whether the best wave in a record is a rhythm, and how well its period is known.

scripts/calibrate_rhythm.py measures the error rates that the thresholds here give.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from kaiclock.arrays import Array
from kaiclock.measurements import baselines
from kaiclock.measurements.doubts import FEWEST_CYCLES, objection
from kaiclock.measurements.evidence import noise_fading, noise_weights, products, transformed
from kaiclock.measurements.sampling import DAY, SLOWEST, Record
from kaiclock.measurements.wave_search import Peak, search
from kaiclock.measurements.waves import Start, Waves

_NOTHING = "no cycle of fixed period and phase stands out (past a shift, try --window)"

LEVELS = (0.001, 0.01, 0.05)
"""The false-alarm rates that have been measured."""

FALSE_ALARM = LEVELS[0]
_SAFETY = 2  # by simulation, odds of k to 1 arise from noise less than once in this times k series

# Natural logarithms of ratios of evidence.
_WORTH_A_LOOK = 0.0
_AGAINST_UNEVEN_NOISE = math.log(3)
_ALIAS, _TIE = math.log(100), math.log(10)

_TAIL = 0.025


@dataclass(frozen=True)
class Finding:
    """The best wave under the best noise. Frequencies are in cycles a record.

    `low` and `high` bound the 95% interval. `aliases` are other frequencies that fit as well.
    `evidence` and `null` are the log evidence for the wave and for no wave.
    """

    wave: Waves
    noise: Array
    low: float
    high: float
    aliases: list[float]
    evidence: float
    null: float


@dataclass(frozen=True)
class Denial:
    """Why there is no rhythm. `near_period`, in hours, would pass at a laxer level."""

    reason: str
    near_period: float = math.nan


def detect(record: Record, false_alarm: float = FALSE_ALARM) -> Finding | Denial:
    sets = baselines.baselines(record)
    alone = baselines.evidence(record, sets)
    found = _candidate(record, sets, alone)
    if isinstance(found, str):
        return Denial(found)
    # Noise that shrinks with the signal, as in a fading well, would pass for a damped wave.
    residuals = record.y - np.add(*found.wave.parts())[0]
    if fading := noise_fading(record, residuals, found.noise):
        weighted = replace(record, noise_fading=fading)
        found = _candidate(weighted, sets, baselines.evidence(weighted, sets))
        if isinstance(found, str):
            return Denial(found)
    lead = found.evidence - max(found.null, _uneven_noise(record, sets, alone))
    if lead >= _needed(false_alarm):
        return found
    if not (passed := [level for level in LEVELS if lead >= _needed(level)]):
        return Denial(_NOTHING)
    period = float(record.span / found.wave.cycles[0])
    return Denial(
        f"a cycle of {period:.3g} h fits, but noise could give it "
        f"(it passes with --false-alarm {passed[0]})",
        period,
    )


def _needed(false_alarm: float) -> float:
    return -math.log(_SAFETY * false_alarm)


def _uneven_noise(record: Record, sets: Array, alone: Array) -> float:
    """The log evidence for no rhythm at all, in noise that shrinks or grows."""
    kind, best = np.unravel_index(alone.argmax(), alone.shape)
    residuals = record.y - (sets[best] @ record.y) @ sets[best]
    fading = noise_fading(record, residuals, noise_weights(len(record.x))[kind])
    if not fading:
        return -math.inf
    uneven = baselines.evidence(replace(record, noise_fading=fading), sets)
    return _total(uneven) - _AGAINST_UNEVEN_NOISE


def _candidate(record: Record, sets: Array, alone: Array) -> Finding | str:
    """The best wave, if it could pass at any level. `alone` is the evidence for the baselines."""
    null = _total(alone)
    peaks = search(record, sets, null + _WORTH_A_LOOK)
    totals = [_total(np.array([fit.evidence for fit in peak])) for peak in peaks]
    most = max(totals)
    if most - null < (least := _needed(LEVELS[-1])):
        if most - (line := _total(alone[:, 0])) < least or null - line < _TIE:
            return _NOTHING
        return "a decay, step, single pulse or drift fits as well"
    cycles = [float(peak[0].start.cycles) for peak in peaks]
    top = int(np.argmax(totals))
    alike = [
        at for at, total in enumerate(totals)
        if at == top or (total > most - _ALIAS and _are_aliases(record, cycles[top], cycles[at]))
    ]  # fmt: skip
    tied = [at for at in alike if totals[at] > most - _TIE]
    if min(cycles[at] for at in tied) < FEWEST_CYCLES:
        return f"too short: fewer than {FEWEST_CYCLES} cycles"

    def strangeness(at: int) -> tuple[bool, float]:
        return cycles[at] > record.nyquist, abs(math.log(record.span / cycles[at] / DAY))

    chosen = min(tied, key=strangeness)
    wave, noise = _best(record, sets, peaks[chosen])
    aliases = [cycles[at] for at in alike if at != chosen]
    low, high = _interval(peaks[chosen], len(record.x))
    return objection(wave, low, high) or Finding(wave, noise, low, high, aliases, most, null)


def _total(evidence: Array) -> float:
    return float(np.logaddexp.reduce(evidence, axis=None))


def _are_aliases(record: Record, one: float, other: float) -> bool:
    """Whether the sampling times themselves repeat at the sum or difference of two frequencies."""
    beats = np.array([one + other, one - other])
    return bool(abs(np.exp(2j * np.pi * np.outer(beats, record.x)).mean(axis=1)).max() > 0.45)


def _best(record: Record, sets: Array, peak: Peak) -> tuple[Waves, Array]:
    """The best wave of a peak, with the weights that fit best under its noise."""
    fit = peak[0]
    kind = fit.evidence.argmax()
    noise = noise_weights(len(record.x))[kind]
    start = Start(fit.start.form, max(fit.cycles[kind], SLOWEST), fit.start.fading)
    wave = Waves.starting(record, sets, [start])
    curves = transformed(record, wave.curves()[0])
    y = transformed(record, record.y)
    inner, outer = products(curves, noise), curves @ (noise * y)
    variance = noise @ (y - np.linalg.solve(inner, outer) @ curves) ** 2 / fit.freedom
    return replace(wave, weights=wave.solve(inner[None], outer[None], variance[None])), noise


def _interval(peak: Peak, count: int) -> tuple[float, float]:
    """Quantiles of the mixture of t distributions over forms and noises, each by its evidence."""
    evidence, centres, errors = np.stack([(f.evidence, f.cycles, f.error) for f in peak], axis=1)
    shares = np.exp(evidence - evidence.max())
    kept = shares > 3e-3
    freedom = np.array([fit.freedom for fit in peak])[kept.nonzero()[0]]
    shares, centres, errors = shares[kept] / shares[kept].sum(), centres[kept], errors[kept]
    # A wave hides some of the noise's correlation. By simulation, this makes up for that.
    errors = errors * (1.05 + 1.5 / count)
    middle = shares @ centres
    spread = shares @ np.hypot(errors, centres - middle)
    reach = np.geomspace(0.5, 10, 12)
    grid = middle + spread * np.r_[-reach[::-1], reach]
    below = special.stdtr(freedom, (grid[:, None] - centres) / errors) @ shares
    scores = special.ndtri(below.clip(1e-12, 1 - 1e-12))
    low, high = np.interp(special.ndtri([_TAIL, 1 - _TAIL]), scores, grid)
    return max(float(low), SLOWEST), float(high)
