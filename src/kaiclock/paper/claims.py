"""A statement, what would bear it out, and the verdict on a measurement."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

Measured = float | str | Sequence[float]
"""Several numbers must all meet the expectation."""

REPRODUCED, DEVIATES, NOT_RUN = "reproduced", "deviates", "not run"
CALIBRATION, INDEPENDENT = "calibration", "independent"
IDENTITY, PREDICTION = "identity", "prediction"


@dataclass(frozen=True)
class Expectation:
    text: str
    test: Callable[[Measured], bool]
    unit: str = ""

    def show(self, measured: Measured) -> str:
        if isinstance(measured, str):
            return measured
        numbers = [float(number) for number in np.atleast_1d(measured)]
        if not numbers:
            return "none"
        if len(numbers) > 4:
            return (
                f"{_number(float(np.min(numbers)))} to {_number(float(np.max(numbers)))}{self.unit}"
            )
        return ", ".join(map(_number, numbers)) + self.unit


def _number(value: float) -> str:
    return "none" if math.isnan(value) else f"{value:.2g}" if abs(value) < 1e-3 else f"{value:.4g}"


def _in_range(text: str, low: float, high: float, unit: str) -> Expectation:
    def test(measured: Measured) -> bool:
        numbers = np.atleast_1d(np.asarray(measured, float))
        return bool(len(numbers) and ((low <= numbers) & (numbers <= high)).all())

    unit = f" {unit}" if unit else ""
    return Expectation(text + unit, test, unit)


def near(value: float, tolerance: float, unit: str = "") -> Expectation:
    return _in_range(f"{value:g} ± {tolerance:g}", value - tolerance, value + tolerance, unit)


def between(low: float, high: float, unit: str = "") -> Expectation:
    return _in_range(f"{low:g} to {high:g}", low, high, unit)


def at_least(low: float, unit: str = "") -> Expectation:
    return _in_range(f"at least {low:g}", low, math.inf, unit)


def at_most(high: float, unit: str = "") -> Expectation:
    return _in_range(f"at most {high:g}", -math.inf, high, unit)


def exactly(text: str) -> Expectation:
    return Expectation(text, lambda measured: measured == text)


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
    """

    id: str
    statement: str
    expected: Expectation
    evidence: str = INDEPENDENT
    cause: str = ""
    ours: bool = False
    kind: str = PREDICTION
    threshold: str = ""

    @property
    def on_record(self) -> str:
        return DEVIATES if self.cause else REPRODUCED
