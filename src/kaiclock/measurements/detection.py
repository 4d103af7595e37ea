"""Search a record for a rhythm, and judge whether what is found is one.

scripts/calibrate_rhythm.py measures the error rates that the thresholds here give.
"""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from kaiclock.arrays import Array
from kaiclock.measurements import baselines
from kaiclock.measurements.baselines import CURVES
from kaiclock.measurements.evidence import noise_weights, products, transformed
from kaiclock.measurements.sampling import SLOWEST, Record, peaks
from kaiclock.measurements.waves import Form, Waves, Weighed, weigh

FEWEST_CYCLES = 1.5
NOTHING = "no cycle of fixed period and phase stands out"

# Natural logarithms of ratios of evidence.
_OVER_NOISE = 6.0
_OVER_RIVALS = 2.0
_WORTH_A_LOOK = 0.0
_CONTENDS = 10.0
_ALIAS, _TIE = math.log(100), math.log(10)

_SAME_PEAK = 0.5  # cycles in the record
_HARMONICS, _MANY_HARMONICS = (1, 2, 3, 4), (6, 8, 12)
_LEAST_FREEDOM = 4
_TAIL = 0.025


@dataclass(frozen=True)
class Finding:
    """The best wave under the best noise. Frequencies are in cycles a record.

    `low` and `high` bound the 95% interval. `aliases` are other frequencies that fit as well.
    """

    wave: Waves
    noise: Array
    low: float
    high: float
    aliases: list[float]


def detect(record: Record) -> Finding | str:
    """The rhythm, or the reason that there is none."""
    sets = baselines.baselines(record.x)
    null = baselines.evidence_of_best(record, sets)
    first = weigh(Waves.starting(record, sets, _first_starts(record, sets)).refined(4))
    if first.evidence.max() - null < _WORTH_A_LOOK:
        return NOTHING
    fits = weigh(Waves.starting(record, sets, _all_forms(first, len(sets))).refined(6))
    if sharper := _sharper_forms(fits):
        fits = weigh(Waves.starting(record, sets, sharper).refined(6))
    groups = _by_frequency(fits)
    totals = [float(np.logaddexp.reduce(fits.evidence[:, g], axis=None)) for g in groups]
    most = max(totals)
    if most - null < _OVER_NOISE:
        return NOTHING
    if most - baselines.evidence_of_best(record, baselines.rivals(record)) < _OVER_RIVALS:
        return "a decay, step, single pulse or drift fits as well"
    cycles = [float(fits.waves.cycles[group[0]]) for group in groups]
    top = int(np.argmax(totals))
    alike = [
        at for at, total in enumerate(totals)
        if at == top or (total > most - _ALIAS and _are_aliases(record, cycles[top], cycles[at]))
    ]  # fmt: skip
    tied = [at for at in alike if totals[at] > most - _TIE]
    if min(cycles[at] for at in tied) < FEWEST_CYCLES:
        return f"too short: fewer than {FEWEST_CYCLES} cycles"
    chosen = min(tied, key=lambda at: abs(math.log(record.span / cycles[at] / 24)))
    wave, noise = _best(fits, groups[chosen], sets)
    aliases = [cycles[at] for at in alike if at != chosen]
    return _objection(wave) or Finding(wave, noise, *_interval(fits, groups[chosen]), aliases)


def _allows(record: Record, form: Form, cycles: float) -> bool:
    bent = (0, 1, 1, 1, 3)[form.baseline]
    freedom = len(record.x) - 3 - bent - 2 * form.harmonics - form.fades
    is_resolved = form.harmonics * cycles <= 1.15 * record.nyquist and cycles > 1.2
    return freedom >= _LEAST_FREEDOM and (form.harmonics == 1 or is_resolved)


def _first_starts(record: Record, sets: Array) -> list[tuple[Form, float, float]]:
    """Peaks of what each baseline leaves, and of the differences, in which slow noise is weak."""
    rests = [record.y - (basis @ record.y) @ basis for basis in sets]
    is_even = record.span < 1.2 * record.gap * len(record.x) and record.fastest <= record.nyquist
    found = [(0, cycles) for cycles in peaks(record, rests[0], 2 if is_even else 6)]
    found += [(at, peaks(record, rest, 1)[0]) for at, rest in enumerate(rests) if at]
    found += [(len(sets) - 1, peaks(record, np.gradient(rests[-1]), 1)[0])]
    return [
        (form, cycles, 1.0 * form.fades)
        for at, cycles in found
        for form in (Form(at, 1, False), Form(at, 2, False), Form(at, 1, True))
        if _allows(record, form, cycles)
    ]


def _all_forms(first: Weighed, count: int) -> list[tuple[Form, float, float]]:
    """Every form at each frequency that contends, and a cycle of two unequal humps at the best."""
    waves, best = first.waves, first.evidence.max(axis=0)
    leaders = [g[0] for g in _by_frequency(first) if best[g[0]] > best.max() - _CONTENDS][:4]
    forms = itertools.product(range(count), _HARMONICS, (False, True))
    starts = [
        (form, waves.cycles[at], waves.fading[at] * form.fades)
        for form in itertools.starmap(Form, forms)
        for at in leaders
    ]
    top = leaders[0]
    half, (baseline, _, fades) = waves.cycles[top] / 2, waves.forms[top]
    if half >= FEWEST_CYCLES and abs(waves.cycles[leaders] - half).min() > _SAME_PEAK:
        starts += [(Form(baseline, order, fades), half, waves.fading[top]) for order in (2, 4)]
    return [start for start in starts if _allows(waves.record, *start[:2])]


def _sharper_forms(fits: Weighed) -> list[tuple[Form, float, float]]:
    """If the best wave uses all its harmonics: the best waves again, and with more of them."""
    waves, best = fits.waves, np.argsort(-fits.evidence.max(axis=0))[:5]
    if waves.forms[best[0]].harmonics < _HARMONICS[-1]:
        return []
    starts = {
        form: (form, waves.cycles[at], waves.fading[at])
        for at in best[::-1]
        for order in (waves.forms[at].harmonics, *_MANY_HARMONICS)
        if _allows(waves.record, form := waves.forms[at].with_harmonics(order), waves.cycles[at])
    }
    return list(starts.values()) if any(f.harmonics in _MANY_HARMONICS for f in starts) else []


def _by_frequency(fits: Weighed) -> list[list[int]]:
    """The waves of each peak, with the best wave and the best peak first."""
    cycles = fits.waves.cycles.tolist()
    groups: list[list[int]] = []
    for at in np.argsort(-fits.evidence.max(axis=0)).tolist():
        if near := [g for g in groups if abs(cycles[g[0]] - cycles[at]) < _SAME_PEAK]:
            near[0].append(at)
        else:
            groups.append([at])
    return groups


def _are_aliases(record: Record, one: float, other: float) -> bool:
    """Whether the sampling times themselves repeat at the sum or difference of two frequencies."""
    beats = np.array([one + other, one - other])
    return bool(abs(np.exp(2j * np.pi * np.outer(beats, record.x)).mean(axis=1)).max() > 0.45)


def _best(fits: Weighed, group: list[int], sets: Array) -> tuple[Waves, Array]:
    """The best wave of a peak, with the weights that fit best under its noise."""
    at, record = group[0], fits.waves.record
    kind = fits.evidence[:, at].argmax()
    noise = noise_weights(len(record.x))[kind]
    start = (fits.waves.forms[at], max(fits.cycles[kind, at], SLOWEST), fits.waves.fading[at])
    wave = Waves.starting(record, sets, [start])
    curves = transformed(wave.curves()[0])
    weights = np.linalg.solve(products(curves, noise), curves @ (noise * transformed(record.y)))
    return Waves(record, wave.forms, wave.baselines, wave.cycles, wave.fading, weights[None]), noise


def _interval(fits: Weighed, group: list[int]) -> tuple[float, float]:
    """Quantiles of the mixture of t distributions over forms and noises, each by its evidence."""
    evidence = fits.evidence[:, group]
    shares = np.exp(evidence - evidence.max())
    kept = shares > 1e-3
    shares = shares[kept] / shares[kept].sum()
    centres, errors = fits.cycles[:, group][kept], fits.error[:, group][kept]
    freedom = np.broadcast_to(fits.freedom[group], kept.shape)[kept]
    middle = shares @ centres
    spread = shares @ np.hypot(errors, centres - middle)
    grid = middle + spread * np.sinh(np.linspace(-3, 3, 61))
    below = special.stdtr(freedom, (grid[:, None] - centres) / errors) @ shares
    low, high = np.interp([_TAIL, 1 - _TAIL], below, grid)
    return max(float(low), SLOWEST), float(high)


def _objection(wave: Waves) -> str:
    record, cycles = wave.record, wave.cycles[0]
    if abs(np.exp(4j * np.pi * cycles * record.x).mean()) > 0.85:
        return (
            f"the values swing, but the samples fall on only two phases of a "
            f"{record.span / cycles:.3g} h cycle; sample more often"
        )
    parts = wave.weights[0, :-2, None] * wave.curves()[0, :-2]
    swing, rest = parts[CURVES:].sum(axis=0), record.y - parts.sum(axis=0)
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


def phase_shift(found: Finding) -> tuple[float, float] | None:
    """Where in the record the phase jumps and by how many cycles, if it clearly does."""
    wave, x = found.wave, found.wave.record.x
    curves, cycles = wave.curves()[0], wave.cycles[0]
    if cycles < 2.5:
        return None
    term = wave.harmonics[0, 0] * (curves[CURVES] + 1j * curves[CURVES + 1])
    places = np.linspace(0.8 / cycles, 1 - 0.8 / cycles, 15)
    jumps = np.sign(x - places[:, None])[:, None] * np.array([term.real, -term.imag]) / 2
    shared = np.broadcast_to(curves, (len(places), *curves.shape))
    data = np.broadcast_to(wave.record.y, (len(places), 1, len(x)))
    factor = np.linalg.cholesky(
        products(transformed(np.concatenate([shared, jumps, data], axis=1)), found.noise)
    )
    freedom = len(x) - curves.any(axis=1).sum() - 2
    scores = abs(factor[:, -1, -2] / factor[:, -1, -1]) * math.sqrt(freedom)
    best = scores.argmax()
    size = factor[best, -1, -2] / factor[best, -2, -2] / (2 * np.pi)
    is_clear = 2 * len(places) * special.stdtr(freedom, -scores[best]) < 0.01 and abs(size) > 0.06
    return (float(places[best]), float(size)) if is_clear else None
