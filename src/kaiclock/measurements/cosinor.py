"""The rhythm of one series: a cosine or a skewed wave, perhaps fading, on a drifting baseline."""

import math
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import linalg, special

from kaiclock.arrays import Array
from kaiclock.measurements.baselines import CURVES
from kaiclock.measurements.detection import FALSE_ALARM, Denial, Finding, detect
from kaiclock.measurements.doubts import phase_shift
from kaiclock.measurements.outliers import wild
from kaiclock.measurements.sampling import DAY, SLOWEST, Record, averaged, peaks, thinned
from kaiclock.measurements.waves import Form, Start, Waves

FEWEST_TIMES = 10
_TOO_COARSE = 0.45 * DAY


@dataclass(frozen=True)
class Cosine:
    """Without a rhythm, `reason` says why. `baseline` is given at `time`. All times are hours.

    `harmonics` are complex amplitudes at the first time, and fade by e in `decay_time`. `low` and
    `high` bound the period's 95% interval, and reach to its `aliases`. `shift` is the time of a
    jump in phase, and `outliers` are the times of values that were left out. `plain_period`
    is that of the best cosine on a level baseline, and `near_period` that of a near miss.
    """

    time: Array
    baseline: Array
    period: float = math.nan
    plain_period: float = math.nan
    low: float = math.nan
    high: float = math.nan
    harmonics: Array = field(default_factory=lambda: np.zeros(0))
    decay_time: float = math.inf
    aliases: tuple[float, ...] = ()
    shift: float | None = None
    outliers: tuple[float, ...] = ()
    reason: str = ""
    near_period: float = math.nan

    @property
    def amplitude(self) -> float:
        """Half the swing, at the first time."""
        return math.nan if self.reason else float(np.ptp(self._cycle()) / 2)

    @property
    def peak(self) -> float:
        """The hours from time zero to the first peak of the wave."""
        if self.reason:
            return math.nan
        cycle = self._cycle()
        top = int(cycle.argmax())
        before, at, after = cycle[[top - 1, top, (top + 1) % len(cycle)]]
        place = top + (before - after) / (2 * (before - 2 * at + after))
        return float((self.time[0] + place / len(cycle) * self.period) % self.period)

    @property
    def mean(self) -> float:
        return float(self.baseline.mean())

    @property
    def drift(self) -> float:
        """The baseline's change an hour."""
        since = self.time - self.time[0]
        return math.nan if self.reason else float(np.polyfit(since, self.baseline, 1)[0])

    def rmse(self, time: Array, values: Array) -> float:
        if not len(time):
            return math.nan
        return float(linalg.norm(values - self.at(time)) / math.sqrt(len(time)))

    def at(self, time: Array) -> Array:
        since = time - self.time[0]
        wave = self._wave(since / self.period) * np.exp(-since / self.decay_time)
        return np.asarray(np.interp(time, self.time, self.baseline) + wave)

    def smooth(self) -> dict[str, Array]:
        """The `value` and `baseline` on a fine grid, for drawing."""
        time = np.linspace(self.time[0], self.time[-1], max(500, 4 * len(self.time)))
        baseline = np.interp(time, self.time, self.baseline)
        return {"time": time, "value": self.at(time), "baseline": baseline}

    def _wave(self, turns: Array) -> Array:
        orders = np.arange(1, len(self.harmonics) + 1)
        return np.asarray((np.exp(2j * np.pi * np.outer(turns, orders)) @ self.harmonics).real)

    def _cycle(self) -> Array:
        return self._wave(np.linspace(0, 1, 1000, endpoint=False))


def find_cosine(time: Array, values: Array, false_alarm: float = FALSE_ALARM) -> Cosine:
    if not len(time):
        return Cosine(np.zeros(1), np.full(1, math.nan), reason="no values")
    whole = averaged(time, values)
    if len(whole.time) > FEWEST_TIMES and (is_wild := wild(whole.time, whole.values)).any():
        found = _judged(Record(whole.time[~is_wild], whole.values[~is_wild]), false_alarm)
        if isinstance(found, Finding):
            cosine = _in_hours(found, whole)
            misses = abs(cosine.at(whole.time[is_wild]) - whole.values[is_wild])
            if misses.max() > cosine.amplitude:  # or else they were peaks of the wave
                return replace(cosine, outliers=tuple(whole.time[is_wild]))
    found = _judged(whole, false_alarm)
    if isinstance(found, Finding):
        return _in_hours(found, whole)
    level = np.full(2, whole.values.mean())
    reason = found.reason + _remark_on_sampling(whole)
    return Cosine(whole.time[[0, -1]], level, reason=reason, near_period=found.near_period)


def _remark_on_sampling(record: Record) -> str:
    if len(record.time) < FEWEST_TIMES:
        return ""
    if record.gap >= _TOO_COARSE:
        return f"; samples {record.gap:.3g} h apart can miss a daily rhythm"
    if (gaps := np.diff(record.time)).max() > 0.8 * record.span:
        return f"; most of the record is one gap, from {record.time[gaps.argmax()]:g} h on"
    return ""


def _judged(record: Record, false_alarm: float) -> Finding | Denial:
    if len(record.time) >= FEWEST_TIMES:
        if np.ptp(record.values) <= 1e-9 * abs(record.values).max():
            return Denial("constant")
        record = thinned(record)
    if len(record.time) < FEWEST_TIMES:
        return Denial(f"too short: fewer than {FEWEST_TIMES} times")
    try:
        return detect(record, false_alarm)
    except np.linalg.LinAlgError:
        return Denial("no wave can be fitted to these times and values")


def _in_hours(found: Finding, whole: Record) -> Cosine:
    first, last = whole.time[[0, -1]]
    wave, record = found.wave, found.wave.record
    span, size, cycles, fading = record.span, record.size, wave.cycles[0], wave.fading[0]
    speeds = 2 * np.pi * cycles / span * np.arange(1, wave.harmonics.size + 1)
    since = first - record.time[0] - span / 2
    # Means of neighbouring times flatten a wave a little; the last term undoes that.
    change = np.exp((1j * speeds - fading / span) * since + speeds**2 * record.blur / 2)
    baseline = record.values.mean() + size * wave.weights[0, :CURVES] @ wave.baselines[0]
    shift = phase_shift(wave, found.noise)
    return Cosine(
        np.r_[first, record.time[1:-1], last],
        baseline,
        period=float(span / cycles),
        plain_period=_plain_period(replace(record, noise_fading=0)),
        low=span / max(found.high, cycles, *found.aliases),
        high=span / min(found.low, cycles, *found.aliases),
        harmonics=size * wave.harmonics[0] * change,
        decay_time=span / fading if fading else math.inf,
        aliases=tuple(span / alias for alias in found.aliases),
        shift=None if shift is None else record.time[0] + span * shift,
    )


def plain_cosine(time: Array, values: Array) -> tuple[float, float]:
    """The period and the root mean square error of the best cosine on a level baseline."""
    period = _plain_period(thinned(averaged(time, values)))
    angle = 2 * np.pi * time / period
    design = np.column_stack([np.ones(len(time)), np.cos(angle), np.sin(angle)])
    rest = values - design @ np.linalg.lstsq(design, values)[0]
    return period, float(linalg.norm(rest)) / math.sqrt(len(rest))


def _plain_period(record: Record) -> float:
    level = np.zeros((1, CURVES, len(record.x)))
    level[0, 0] = 1
    tried = [SLOWEST, 1.0, *peaks(record, record.y[None], 3)[0]]
    waves = Waves.starting(record, level, [Start(Form(0, 1, False), c) for c in tried])
    for steps, settled in ((3, 0.02), (12, 1e-5)):
        waves = waves.refined(steps, settled)
        best = waves.cycles[((np.add(*waves.parts()) - record.y) ** 2).sum(axis=1).argmin()]
        waves = Waves.starting(record, level, [Start(Form(0, 1, False), best)])
    return float(record.span / best)


def margins(jacobian: Array, residuals: Array, least_sd: float = 0) -> Array:
    """Half the linearised 95% interval of each parameter; infinite if the data leave it free."""
    freedom = len(residuals) - jacobian.shape[1]
    norms = np.linalg.norm(jacobian, axis=0) + 1e-300
    _, singular, directions = np.linalg.svd(jacobian / norms, full_matrices=False)
    spread = np.linalg.norm(directions / np.maximum(singular, 1e-12)[:, None], axis=0)
    sd = max(math.sqrt(residuals @ residuals / freedom * inflation(residuals)), least_sd)
    with np.errstate(over="ignore"):
        return np.asarray(special.stdtrit(freedom, 0.975) * sd * spread / norms)


def inflation(residuals: Array) -> float:
    """How many points it takes to say as much as one, when neighbouring residuals are alike."""
    alike = residuals[1:] @ residuals[:-1] / (residuals @ residuals + 1e-300)
    return float(np.clip((1 + alike) / (1 - alike), 1, len(residuals) / 4 + 1))
