"""From a model's courses to the data: scale, offset and drift, by linear least squares."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from kaiclock.arrays import Array
from kaiclock.fitting.joint.courses import FLAT, Series

LINEAR = ("scale", "offset", "drift")

_FEWEST_FOR_NOISE = 12


@dataclass(frozen=True)
class Readout:
    """For some series end to end. `design` has a column for each of the fitted `terms`."""

    terms: dict[str, float]
    design: Array
    residuals: Array

    def term(self, series: Series, kind: str) -> float:
        given = series.terms[kind]
        return self.terms[given] if isinstance(given, str) else given


def unknowns(series: Sequence[Series], kinds: Sequence[str] = LINEAR) -> list[str]:
    labels = (one.terms.get(kind) for one in series for kind in kinds)
    return list(dict.fromkeys(label for label in labels if isinstance(label, str)))


def read_out(series: Sequence[Series], courses: Sequence[Array]) -> Readout:
    """A fitted scale is never negative: upside down, a wave would fit the wrong data."""
    labels = unknowns(series)
    target = np.concatenate([one.values for one in series])
    design, end = np.zeros((len(target), len(labels))), 0
    for one, course in zip(series, courses, strict=True):
        rows = slice(end, end := end + len(course))
        if isinstance(one.terms["scale"], str) and np.ptp(course) <= FLAT * abs(course).max():
            course = np.full(len(course), course.mean())  # or the solver's error is magnified
        for kind, column in zip(LINEAR, (course, np.ones(len(course)), one.time), strict=True):
            if isinstance(term := one.terms[kind], str):
                design[rows, labels.index(term)] = column
            else:
                target[rows] -= term * column
    norms = np.linalg.norm(design, axis=0) + 1e-300
    weights = np.linalg.lstsq(design / norms, target, rcond=1e-10)[0]
    lowest = np.where(np.isin(labels, unknowns(series, ["scale"])), 0, -np.inf)
    if (weights < lowest).any():
        weights = optimize.lsq_linear(design / norms, target, (lowest, np.inf), method="bvls").x
    weights = weights / norms
    return Readout(
        dict(zip(labels, weights.tolist(), strict=True)), design, target - design @ weights
    )


def noise_groups(series: Sequence[Series]) -> tuple[tuple[int, ...], ...]:
    """The places of the series that are taken to have the same noise.

    These share a fitted term, or have the same observable and the same fixed scale. A series with a
    scale of its own may have units of its own, so it stands alone unless it is too short to.
    """

    def ties(one: Series) -> set[object]:
        scale = one.terms["scale"]
        kin = {(one.observe, scale)}
        if isinstance(scale, str) and len(one.time) < _FEWEST_FOR_NOISE:
            kin.add((one.observe, "short"))
        return {*unknowns([one]), *kin}

    groups: list[tuple[set[object], list[int]]] = []
    for place, one in enumerate(series):
        own, members = ties(one), [place]
        for other in [group for group in groups if group[0] & own]:
            groups.remove(other)
            own, members = own | other[0], other[1] + members
        groups.append((own, sorted(members)))
    return tuple(sorted(tuple(members) for _, members in groups))
