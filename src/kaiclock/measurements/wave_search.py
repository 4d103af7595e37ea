"""Search a record for the waves that explain it best: from simple forms to their neighbours."""

import numpy as np

from kaiclock.arrays import Array
from kaiclock.measurements.baselines import bends
from kaiclock.measurements.sampling import Record, peaks
from kaiclock.measurements.waves import Fit, Form, Start, Waves, weigh

Peak = list[Fit]
"""The waves of about one frequency, the best first."""

_SAME_PEAK = 0.5  # cycles in the record
_HARMONICS = (1, 2, 3, 4, 6, 8, 12, 16)
_LEAST_FREEDOM = 4
_NEARLY_TWO = 1.8
_CONTENDS = 8.0  # a peak within this log evidence of the best is followed up
_FEW_TIMES = 60
_FAST_FADING = 20.0  # e-foldings in the record
_MOST_PEAKS, _MOST_ROUNDS = 4, 6


def search(record: Record, sets: Array, floor: float) -> list[Peak]:
    """The peaks, the best first. The search ends early if no wave has the evidence `floor`."""
    bent = bends(sets).tolist()
    tried: dict[Form, list[Start]] = {}
    fits: list[Fit] = []
    found: list[Peak] = []
    starts = _first_starts(record, sets)
    for _ in range(_MOST_ROUNDS):
        new = []
        for start in starts:
            before = tried.setdefault(start.form, [])
            is_new = not any(_are_close(start, other) for other in before)
            if is_new and _allows(record, start, bent[start.form.baseline]):
                before.append(start)
                new.append(start)
        fitted = weigh(Waves.starting(record, sets, new).refined(4)) if new else []
        if found and _is_unsettled(best := found[0][0]):
            fitted += weigh(Waves.starting(record, sets, [best.start]).refined(8, 1e-7))
        if not fitted:
            break
        for fit in fitted:
            tried[fit.start.form].append(fit.start)
        fits += [fit for fit in fitted if fit.best > -np.inf]
        found = _by_frequency(fits)
        best = found[0][0]
        if best.best < floor and not _is_spiky(record.y):
            break
        leaders = [peak[0] for peak in found[:_MOST_PEAKS] if peak[0].best > best.best - _CONTENDS]
        starts = [start for fit in leaders for start in _neighbours(fit.start, len(sets))]
        starts += _slower(best.start)
    return found


def _are_close(one: Start, other: Start) -> bool:
    """Whether two starts of one form would end at the same wave."""
    apart = abs(one.fading - other.fading) / (2 + abs(one.fading) / 4) if one.form.fades else 0
    return abs(one.cycles - other.cycles) < _SAME_PEAK / one.form.harmonics / 2 and apart < 1


def _is_unsettled(fit: Fit) -> bool:
    """Whether the next step under white noise, the first kind, would be more than its error."""
    return bool(abs(fit.cycles[0] - fit.start.cycles) > max(fit.error[0] / 2, 1e-7))


def _is_spiky(centred: Array) -> bool:
    return bool(abs(np.mean(centred**3)) > centred.std() ** 3)


def _allows(record: Record, start: Start, bent: int) -> bool:
    (_, harmonics, fades), cycles, _ = start
    freedom = len(record.x) - 3 - bent - 2 * harmonics - fades
    is_resolved = harmonics * (cycles - _SAME_PEAK / 2) <= record.nyquist
    # Over little more than one cycle, enough harmonics can draw any course.
    repeats = cycles > (1.2 if harmonics == 2 else _NEARLY_TWO)
    return freedom >= _LEAST_FREEDOM and (harmonics == 1 or (is_resolved and repeats))


def _first_starts(record: Record, sets: Array) -> list[Start]:
    """Peaks of what each baseline leaves, and of the differences, in which slow noise is weak."""
    rests = record.y - np.einsum("sc,sct->st", sets @ record.y, sets)
    is_even = record.span < 1.2 * record.gap * len(record.x) and record.fastest <= record.nyquist
    tops = peaks(record, np.vstack([rests, np.gradient(rests[-2])]), 2 if is_even else 6)
    found = [(0, cycles) for cycles in tops[0]]
    found += [(min(at, len(sets) - 1), top[0]) for at, top in enumerate(tops) if at]
    found += [(len(sets) - 2, tops[-1][0])]
    starts = [
        Start(Form(at, harmonics, fades), cycles, 1.0)
        for at, cycles in found
        for harmonics, fades in ((1, False), (2, False), (1, True))
    ]
    for cycles in (tops[0][0], tops[-1][0]):
        starts.append(Start(Form(0, 1, True), cycles, min(cycles, _FAST_FADING)))
    # A short or spiky wave may stand out only with all its harmonics, of which any may be highest.
    is_spiky = _is_spiky(rests[0])
    if is_spiky or len(record.x) <= _FEW_TIMES:
        for part in (1, 2, 3) if is_spiky else (1,):
            starts += [Start(Form(0, order, False), tops[0][0] / part) for order in (3, 4, 6)]
    return starts


def _neighbours(start: Start, baselines: int) -> list[Start]:
    """The wave on each other baseline, with or without fading, and with other harmonics."""
    baseline, harmonics, fades = start.form
    place = _HARMONICS.index(harmonics)
    forms = [Form(other, harmonics, fades) for other in range(baselines)]
    forms += [Form(baseline, harmonics, not fades)]
    forms += [Form(baseline, order, fades) for order in _HARMONICS[max(place - 1, 0) : place + 3]]
    return [Start(form, start.cycles, start.fading) for form in forms]


def _slower(start: Start) -> list[Start]:
    """The strongest line may be the second or third harmonic of the cycle."""
    baseline, _, fades = start.form
    return [
        Start(Form(baseline, order, fades), start.cycles / order, start.fading)
        for order in (2, 3)
        if start.cycles / order >= _NEARLY_TWO
    ]


def _by_frequency(fits: list[Fit]) -> list[Peak]:
    found: list[Peak] = []
    for fit in sorted(fits, key=lambda fit: -fit.best):
        cycles = fit.start.cycles
        peak = next((p for p in found if abs(p[0].start.cycles - cycles) < _SAME_PEAK), None)
        if peak is None:
            found.append([fit])
        elif all(other.start.form != fit.start.form for other in peak):
            peak.append(fit)
    return found
