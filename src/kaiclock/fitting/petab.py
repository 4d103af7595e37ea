"""A fit as a PEtab version 1 problem. The tests hold it against the `petab` linter."""

import math
from collections.abc import Collection, Sequence
from dataclasses import astuple, dataclass

import pandas as pd

from kaiclock.fitting.problem import Problem
from kaiclock.fitting.search import Optimum
from kaiclock.fitting.space import Axis
from kaiclock.model import dependencies
from kaiclock.model.model import Model, symbols

_TABLES = ("parameters", "conditions", "observables", "measurements")
YAML = """\
format_version: 1
parameter_file: parameters.tsv
problems:
  - sbml_files: [model.xml]
    condition_files: [conditions.tsv]
    observable_files: [observables.tsv]
    measurement_files: [measurements.tsv]
"""
COLUMNS = ["parameterId", "parameterScale", "lowerBound", "upperBound", "nominalValue", "estimate"]


@dataclass(frozen=True)
class Row:
    """Of the parameter table."""

    id: str
    scale: str
    low: float
    high: float
    value: float
    is_estimated: bool


def problem_files(problem: Problem, best: Optimum, started: Model, rmse: float) -> dict[str, str]:
    """`started` holds the fitted phase as its initial state, since PEtab has no periodic start."""
    given = [name for name, own in symbols(started).starts.items() if not math.isnan(own)]
    rows = [
        free_row(axis, started, not is_spent(problem.model, axis.name, given))
        for axis in problem.space.axes
    ]
    reach = 10 * (abs(best.scale) + abs(best.offset) + abs(problem.values).max())
    for name, low, value in (("scale", 0, best.scale), ("offset", -reach, best.offset)):
        is_free = name in problem.nuisances
        rows.append(Row(f"readout_{name}", "lin", min(low, value), reach, value, is_free))
    observables = {
        "observableId": ["readout"],
        "observableFormula": f"readout_scale * {problem.quantity} + readout_offset",
        "noiseFormula": max(rmse, 1e-9 * reach),
    }
    measurements = {
        "observableId": "readout",
        "simulationConditionId": "experiment",
        "measurement": problem.values,
        "time": problem.time - problem.origin,
    }
    conditions = {"conditionId": ["experiment"], "conditionName": "experiment"}
    return written(started, rows, *map(pd.DataFrame, (conditions, observables, measurements)))


def free_row(axis: Axis, fitted: Model, is_estimated: bool) -> Row:
    value = fitted.value(axis.name)
    scale = "log10" if axis.is_log else "lin"
    return Row(axis.name, scale, min(axis.low, value), max(axis.high, value), value, is_estimated)


def fixed_row(name: str, value: float) -> Row:
    return Row(name, "lin", value, value, value, is_estimated=False)


def is_spent(model: Model, name: str, given: Collection[str]) -> bool:
    """A total acts through the initial state. Once that is `given`, it cannot be estimated."""
    return any(species in given for species in dependencies.species_fed_by(model, name))


def written(model: Model, parameters: Sequence[Row], *others: pd.DataFrame) -> dict[str, str]:
    """The files by name. The `others` are the conditions, observables and measurements."""
    own = pd.DataFrame(list(map(astuple, parameters)), columns=COLUMNS)
    tables = (own.astype({"estimate": int}), *others)
    return {"petab/problem.yaml": YAML, "petab/model.xml": model.to_sbml()} | {
        f"petab/{name}.tsv": table.to_csv(sep="\t", index=False, lineterminator="\n")
        for name, table in zip(_TABLES, tables, strict=True)
    }
