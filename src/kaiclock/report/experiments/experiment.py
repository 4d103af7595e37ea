"""What an experiment provides to the report, and what all experiments share."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

from kaiclock.errors import warn
from kaiclock.model.model import Model
from kaiclock.plotting import style
from kaiclock.rhythms.settling import settle

AGREES, DISAGREES, CANNOT_BE_ASKED = "agrees", "disagrees", "cannot be asked"

MODELS = ("full", "rust2007", "phong2013")
COLOURS = dict(zip(MODELS, style.COLOURS, strict=False))
ERRORS = 2
"""A model agrees with a value if it is within this many of that value's errors."""
_PATIENCE = 20_000.0  # hours

Tables = dict[str, pd.DataFrame]


@dataclass(frozen=True)
class Row:
    """One model in one experiment. `met` counts the measured values that it meets, if several."""

    experiment: str
    model: str
    measured: str
    predicted: str
    status: str
    note: str = ""
    met: str = ""

    @property
    def id(self) -> str:
        return f"{self.experiment}-{self.model}"

    def as_json(self) -> dict[str, str]:
        return {"id": self.id, **vars(self)}

    @classmethod
    def from_json(cls, entry: Mapping[str, str]) -> "Row":
        return cls(*(entry.get(field.name, "") for field in fields(cls)))


@dataclass(frozen=True)
class Outcome:
    tables: Tables
    rows: list[Row]


@dataclass(frozen=True)
class Experiment:
    """`tables` are the keys of its tables besides "". `seconds` is a rough cost."""

    id: str
    title: str
    caption: str
    source: str
    criterion: str
    alt: str
    compute: Callable[[Mapping[str, Model]], Outcome]
    draw: Callable[[Figure, Tables], None]
    size: tuple[float, float] = (8, 3.4)
    seconds: float = 2
    tables: tuple[str, ...] = ("measured",)
    models: tuple[str, ...] = MODELS


def period_of(model: Model) -> float:
    """NaN without a rhythm. A run that says neither is no evidence of rest, and is named."""
    outcome = settle(model, "p", _PATIENCE)
    if outcome.regime not in ("oscillating", "steady"):
        warn(f"Some runs of {model.name} are shown without a rhythm, but were {outcome.regime}.")
    return outcome.period


def listing(values: "pd.Series[float] | list[float]", form: str = ".2f", gap: str = "") -> str:
    """Hours in a row, with `gap` for each that is missing."""
    shown = (gap if pd.isna(value) else f"{value:{form}} h".replace("-", "−") for value in values)
    return ", ".join(shown)


def meets(predicted: ArrayLike, measured: ArrayLike, error: ArrayLike) -> NDArray[np.bool_]:
    """For each measured value, whether the prediction agrees. A missing one does not."""
    return np.atleast_1d(abs(np.subtract(predicted, measured)) <= np.multiply(ERRORS, error))


def tally(met: NDArray[np.bool_]) -> str:
    return f"{met.sum()} of {len(met)}"


def verdict(met: ArrayLike) -> str:
    """A model agrees only if it meets every measured value."""
    return AGREES if np.all(met) else DISAGREES
