"""One experiment in the report: its rows of the table, and the figure that goes with them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array
from kaiclock.experiments.forward import predict_rows
from kaiclock.experiments.measurements import Measurement, read_experiments
from kaiclock.model.catalogue import LATER_MODELS, OUR_MODELS
from kaiclock.model.values import Assignment
from kaiclock.paper.figure import Columns, ReportFigure
from kaiclock.paper.runner import Runner

MODELS = ("full", *LATER_MODELS, *OUR_MODELS)
HELD_OUT, FITTED, NOT_FITTED = USES = ("held out", "fitted", "not fitted")
"""What became of a measurement when our own models were calibrated."""

Rows = Sequence[Measurement]

comparison = partial(ReportFigure, models=MODELS, size=(9, 3.6), seconds=2)


@cache
def published() -> Rows:
    return read_experiments()


def rows_of(experiment: str) -> Rows:
    """Empty for a figure of the paper."""
    return [row for row in published() if row.group == experiment]


def standard() -> Measurement:
    """The period at the standard recipe."""
    return rows_of("standard-period")[0]


def use_of(row: Measurement) -> str:
    return row.calibration or NOT_FITTED


def conditions_of(row: Measurement) -> dict[str, float]:
    return {change.name: float(change.value) for change in row.experiment.recipe}


def under(row: Measurement, conditions: Mapping[str, float]) -> Measurement:
    """The same measurement under other conditions."""
    return changed(row, recipe=tuple(Assignment(*pair) for pair in conditions.items()))


def changed(row: Measurement, **parts: Any) -> Measurement:
    """The same measurement, with other parts of its experiment."""
    return replace(row, experiment=replace(row.experiment, **parts))


def survey(runner: Runner, model: str, rows: Rows) -> Array:
    """The predictions along a curve. They decide nothing, so any solver may give them."""
    distinct = [replace(row, name=f"point {place}") for place, row in enumerate(rows)]
    predictions = predict_rows(runner[model], distinct, solver=runner.solver)
    runner.used.update(predicted.solver for predicted in predictions)
    return np.array([predicted.value for predicted in predictions])


def measured_table(rows: Rows, value: str = "value", **places: Sequence[object]) -> pd.DataFrame:
    """The points that a figure draws: where each stands, its value, its error and its use."""
    return pd.DataFrame(
        {
            **places,
            value: [row.value for row in rows],
            "error": [row.error for row in rows],
            "calibration": [use_of(row) for row in rows],
        }
    )


def held_out_tubes() -> pd.DataFrame:
    """The errors on the gels that no model was fitted to, as scripts/compare_steps.py found them.

    The gels themselves are not ours to ship, so the report cannot compute these anew.
    """
    return pd.read_csv(Path(__file__).with_name("held_out_tubes.csv"))


def for_each_model(meaning: str, unit: str) -> Columns:
    """The key to a table that has a column for each model."""
    return {name: (meaning.format(model=name), unit) for name in MODELS}
