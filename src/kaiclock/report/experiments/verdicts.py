"""A model's score on each measurement, on CVODE, and what that makes of an experiment."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from kaiclock.experiments import forward
from kaiclock.experiments.measurements import Measurement
from kaiclock.experiments.quantities import DAY, QUANTITIES, RHYTHM
from kaiclock.experiments.runs import Predicted, Status
from kaiclock.experiments.scores import MET_WITHIN, score_table
from kaiclock.model.catalogue import OUR_MODELS
from kaiclock.model.kai.roles import TOTALS
from kaiclock.paper.claims import NO_RHYTHM, NO_SOLVER, NOT_RUN, rounded
from kaiclock.paper.figure import ReportFigure
from kaiclock.paper.runner import Runner
from kaiclock.report.experiments.sections import conditions_of, rows_of, use_of
from kaiclock.simulation.solvers import CVODE, name_solvers

AGREES, DISAGREES, CANNOT_BE_ASKED = "agrees", "disagrees", Status.CANNOT_BE_ASKED.value
CRITERION = (
    f"A rhythm wherever the real clock has one, and each value within {MET_WITHIN} of its errors."
)
NO_CRITERION = "None, as we have no measurement: this compares the models with each other."
SCORE_COLUMNS = {
    "model": ("the model", ""),
    "name": ("the measurement's name in the bundled experiments table", ""),
    "quantity": ("what was measured: period, peak, rhythm (1 or 0) or p", ""),
    "measured": ("the measurement, or its difference from another", "h; none for rhythm and p"),
    "error": ("standard error of the measurement", "that of the measurement"),
    "predicted": ("the model's value; empty if it has none", "that of the measurement"),
    "z": ("predicted less measured, in errors", ""),
    "met": (f"whether the model is within {MET_WITHIN} errors", ""),
    "status": ("ok, or in a few words why the model has no value", ""),
    "reason": ("why the model has no value, or how we read the experiment for it", ""),
    "calibration": ("whether the model was fitted to this measurement; only for ours", ""),
    "solver": ("the solver that gave the prediction", ""),
}

_PROTEINS = [total.protein for total in TOTALS]


@dataclass(frozen=True)
class PointScore:
    """One model on one measurement. `calibration` is empty but for our own model."""

    experiment: str
    name: str
    model: str
    predicted: str
    z: str
    status: str
    calibration: str
    solver: str


@dataclass(frozen=True)
class ModelScore:
    """One model in one experiment. `met` counts the measurements that it meets, if several."""

    experiment: str
    model: str
    measured: str = NOT_RUN
    predicted: str = NOT_RUN
    status: str = NOT_RUN
    note: str = ""
    met: str = ""
    solver: str = NO_SOLVER


def score(runner: Runner, comparison: ReportFigure) -> pd.DataFrame:
    """The table of `kaiclock score` for the rows of one experiment."""
    rows, tables = rows_of(comparison.id), []
    for name in comparison.models:
        predictions = forward.predict_rows(runner[name], rows, solver=CVODE)
        table = runner.record(score_table(runner[name], rows, predictions))
        solvers = [predicted.solver or NO_SOLVER for predicted in predictions]
        uses = [use_of(row) if name in OUR_MODELS else "" for row in rows]
        tables.append(table.assign(model=name, calibration=uses, solver=solvers))
    return pd.concat(tables, ignore_index=True)[list(SCORE_COLUMNS)]


def point_scores(comparison: ReportFigure, scores: pd.DataFrame) -> list[PointScore]:
    rows = {row.name: row for row in rows_of(comparison.id)}
    return [_point_score(rows[entry["name"]], entry) for entry in scores.to_dict("records")]


def _point_score(row: Measurement, entry: Mapping[Any, Any]) -> PointScore:
    status = AGREES if entry["met"] else DISAGREES
    if entry["status"] in (Status.CANNOT_BE_ASKED, Status.UNPHYSICAL):
        status = CANNOT_BE_ASKED
    if math.isnan(entry["predicted"]):
        predicted, z = status if status == CANNOT_BE_ASKED else entry["status"], ""
    else:
        predicted = _value(row, entry["predicted"])
        z = "" if row.quantity == RHYTHM else _signed(rounded(entry["z"], _is_met, 1, "+z.{}f"))
    model, use, solver = entry["model"], entry["calibration"], entry["solver"]
    return PointScore(row.group, row.name, model, predicted, z, status, use, solver)


def model_score(comparison: ReportFigure, name: str, scores: pd.DataFrame, note: str) -> ModelScore:
    """A model agrees only if it meets every measurement that it can be asked for."""
    own = scores[scores["model"] == name]
    points = point_scores(comparison, own)
    asked = [point for point in points if point.status != CANNOT_BE_ASKED]
    met = sum(point.status == AGREES for point in asked)
    status = AGREES if met == len(asked) else DISAGREES
    reasons = (part for reason in own["reason"] for part in reason.split("; ") if ": " in part)
    notes = [f"{reason[0].upper()}{reason[1:].rstrip('.')}." for reason in dict.fromkeys(reasons)]
    if asked:
        notes.append(note)
    return ModelScore(
        comparison.id,
        name,
        "; ".join(f"{describe(row)}: {measurement(row)}" for row in rows_of(comparison.id)),
        ", ".join(point.predicted for point in points),
        status if asked else CANNOT_BE_ASKED,
        " ".join(filter(None, notes)),
        f"{met} of {len(asked)}" if len(asked) > 1 else "",
        name_solvers(point.solver for point in asked) or NO_SOLVER,
    )


def describe(row: Measurement) -> str:
    """What was measured, and under which conditions."""
    what = row.quantity
    if row.time is not None:
        what += f" after {row.time:g} h from {row.experiment.start:g}"
    if row.experiment.day_length is not None:
        what += f" with days of {row.experiment.day_length:g} h"
    others = [f"{k} {v:g}" for k, v in conditions_of(row).items() if k not in _PROTEINS]
    text = ", ".join([f"{what} at {recipe_of(row)}", *others])
    return f"{text}, less the {describe(row.reference)}" if row.reference else text


def measurement(row: Measurement) -> str:
    if row.quantity == RHYTHM:
        return _value(row, row.value)
    return _with_unit(f"{row.value:{_form(row).format(2)}} ± {row.error:.2f}", row)


def recipe_of(row: Measurement) -> str:
    amounts = conditions_of(row)
    return "/".join(f"{amounts[name]:g}" for name in _PROTEINS if name in amounts) + " µM"


def _value(row: Measurement, value: float) -> str:
    if row.quantity == RHYTHM:
        return "a rhythm" if value else NO_RHYTHM
    circle = DAY if row.kind.is_circular else math.nan

    def is_met(shown: float) -> bool:
        return _is_met(forward.z_score(row, Predicted(shown, circle=circle)))

    text = rounded(value, is_met, 2, _form(row))
    return _with_unit(text, row)


def _is_met(z: float) -> bool:
    """As a reader would find it from the numbers shown, without the error of binary fractions."""
    return round(abs(z), 9) <= MET_WITHIN


def _form(row: Measurement) -> str:
    return "+z.{}f" if row.reference else ".{}f"


def unit_of(quantity: str) -> str:
    return (QUANTITIES[quantity].unit or "") if quantity in QUANTITIES else ""


def _with_unit(text: str, row: Measurement) -> str:
    return _signed(f"{text} {unit_of(row.quantity)}".strip())


def _signed(text: str) -> str:
    return text.replace("-", "−")
