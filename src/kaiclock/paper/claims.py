"""A statement, what would bear it out, and the verdict on a measurement."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

ClaimValue = float | str | Sequence[float]
"""Several numbers must all meet the expectation."""

REPRODUCED, DEVIATES, NOT_RUN = "reproduced", "deviates", "not run"
CALIBRATION, INDEPENDENT = "calibration", "independent"
IDENTITY, PREDICTION = "identity", "prediction"
NO_RHYTHM = "no rhythm"
NO_SOLVER = "none"

_MOST_LISTED = 4


@dataclass(frozen=True)
class Measured:
    """The value by which a claim is judged, and the solver that gave it."""

    value: ClaimValue
    solver: str


@dataclass(frozen=True)
class Expectation:
    text: str
    test: Callable[[ClaimValue], bool]
    unit: str = ""

    def show(self, value: ClaimValue, if_missing: str = NO_RHYTHM) -> str:
        if isinstance(value, str):
            return value
        numbers = np.atleast_1d(np.asarray(value, float))
        found = numbers[~np.isnan(numbers)]
        if not len(found):
            return if_missing
        if len(numbers) <= _MOST_LISTED:
            return ", ".join(if_missing if math.isnan(n) else self._rounded(n) for n in numbers)
        ends = dict.fromkeys([self._rounded(found.min()), self._rounded(found.max())])
        missing = len(numbers) - len(found)
        return " to ".join(ends) + (f"; {if_missing} in {missing}" if missing else "")

    def _rounded(self, number: float) -> str:
        digits = 2 if abs(number) < 1e-3 else 4
        return rounded(number, self.test, digits, ".{}g") + self.unit


def rounded(number: float, test: Callable[[float], bool], digits: int, form: str) -> str:
    """The number in a `form` such as ".{}f", with more digits if the test would else change."""
    texts = [format(number, form.format(count)) for count in range(digits, 18)]
    return next((text for text in texts if test(float(text)) == test(number)), texts[-1])


def _in_range(text: str, low: float, high: float, unit: str) -> Expectation:
    def test(value: ClaimValue) -> bool:
        if isinstance(value, str):
            return False
        numbers = np.atleast_1d(np.asarray(value, float))
        return bool(len(numbers) and ((low <= numbers) & (numbers <= high)).all())

    unit = f" {unit}" if unit else ""
    return Expectation(text + unit, test, unit)


def near(value: float, tolerance: float) -> Expectation:
    return _in_range(f"{value:g} ± {tolerance:g}", value - tolerance, value + tolerance, "")


def between(low: float, high: float, unit: str = "") -> Expectation:
    return _in_range(f"{low:g} to {high:g}", low, high, unit)


def at_least(low: float, unit: str = "") -> Expectation:
    return _in_range(f"at least {low:g}", low, math.inf, unit)


def at_most(high: float, unit: str = "") -> Expectation:
    return _in_range(f"at most {high:g}", -math.inf, high, unit)


def exactly(text: str) -> Expectation:
    return Expectation(text, lambda value: value == text)


CIRCADIAN = between(20, 28, "h")

# Reasons for thresholds that several claims share.
DAY = "The SI gives no period; 20 to 28 h is the usual meaning of circadian."
EXACT = "Exact in theory; the margin is for numerical error."
MOST = "The SI says that most do, which is more than half."
MUCH = "The SI says “much”, which we read as tenfold."
SAME = "The SI says that they are the same; a gap of 0.01 in p is less than a gel resolves."


@dataclass(frozen=True)
class Claim:
    """A claim with a `cause` is on record as deviating, and one without as reproduced.

    A calibration claim was used to choose a constant. `ours` marks one that is not the SI's.
    An identity follows from how the model or formula is built, so it tests our transcription; a
    prediction could come out otherwise with the transcription right, as every deviation did.
    `threshold` says why a bound or a tolerance that the SI does not give has its value.
    `see` holds the ids of the figures and claims that the cause cites. `models` are those on which
    the claim is tested, if not all of its figure's. `if_missing` is what a NaN means.
    `panel` says where in the figure a deviation shows.
    """

    id: str
    statement: str
    expected: Expectation
    evidence: str = INDEPENDENT
    cause: str = ""
    ours: bool = False
    kind: str = PREDICTION
    threshold: str = ""
    see: tuple[str, ...] = ()
    models: tuple[str, ...] | None = None
    if_missing: str = NO_RHYTHM
    panel: str = ""

    @property
    def on_record(self) -> str:
        return DEVIATES if self.cause else REPRODUCED


identity = partial(Claim, kind=IDENTITY)
calibration = partial(Claim, evidence=CALIBRATION)
our_claim = partial(Claim, ours=True)
