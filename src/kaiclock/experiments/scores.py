"""Models side by side against an experiments table."""

import itertools
import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kaiclock.common.errors import InputError
from kaiclock.common.executor import Workers, run_jobs, shown
from kaiclock.experiments import forward
from kaiclock.experiments.forward import Predicted, Status
from kaiclock.experiments.measurements import Measurement, read_experiments
from kaiclock.model.kai.roles import ATP
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import Model, observed, symbols
from kaiclock.model.values import usual_name
from kaiclock.simulation.solvers import AUTO, check_solver, name_solvers
from kaiclock.storage.files import PathLike

MET_WITHIN = 2
"""A prediction meets a measurement if it is within this many of its errors."""


Candidate = Any
"""Anything that `load` takes, or what `fit` returns, which stands for its `model`."""


def score(
    models: Candidate | Iterable[Candidate] | Mapping[str, Candidate],
    experiments: PathLike | pd.DataFrame | None = None,
    *,
    observe: str | None = None,
    solver: str = AUTO,
    jobs: int | None = None,
    scheduler: Any = None,
) -> pd.DataFrame:
    """Hold models side by side against measurements.

    Args:
        models: One model or several, each as `load` takes it or as `fit` returned it. A mapping
            gives them names.
        experiments: An experiments table, as a file or a DataFrame. By default, the published
            measurements that come with kaiclock.
        observe: The id whose rhythm is measured, in rows that name none. By default `p`.
        solver: "auto" or "cvode".
        jobs: How many processes share the models. By default, one a core.
        scheduler: A Dask scheduler's address or a `Client`, in place of local processes.

    Returns:
        A row for each model and measurement: `model`, `name`, `quantity`, `measured`, `error`,
        `predicted`, `z`, `met` (within two errors), `reason`, `experiment`, `source` and
        `status`. `predicted` is NaN where there is no rhythm to measure or the model cannot be
        asked; `status` says which, and `reason` why. `met` is empty in a row without a value.
        `attrs["summary"]` has the counts and the misfit of each model, by
        its name, and `attrs["solver"]` names what ran.

    Example:
        >>> import pandas as pd
        >>> periods = pd.DataFrame(
        ...     {"quantity": "period", "value": [22.6, 22.0], "error": 0.4, "KaiA": [1.2, 2.4],
        ...      "KaiB": 3.5, "KaiC": 3.5}
        ... )
        >>> table = kaiclock.score("full", periods)
        >>> table["met"].tolist(), table["reason"].tolist()
        ([True, False], ['', 'no rhythm'])
    """
    workers = Workers(jobs, scheduler)
    named = _loaded(models)
    rows = rows_for(named, experiments, observe)
    job = partial(forward.predict_rows, rows=rows, solver=check_solver(solver))
    found = dict(shown(run_jobs(job, named, workers, batched=False), len(named), "models"))
    tables = [score_table(model, rows, found[model]) for model in named]
    table = pd.concat(tables, ignore_index=True)
    table.attrs = {
        **tables[0].attrs,
        "solver": name_solvers(p.solver for own in found.values() for p in own) or "none",
        "summary": {name: own for part in tables for name, own in part.attrs["summary"].items()},
    }
    return table


def rows_for(
    models: Sequence[Model], experiments: PathLike | pd.DataFrame | None, observe: str | None
) -> tuple[Measurement, ...]:
    """The rows of a table. A value that is wrong for a model is refused now, before any run."""
    if observe and not any(observe in symbols(model).selections for model in models):
        observed(models[0], observe)  # which refuses it
    rows = read_experiments(experiments, models, observe)
    for model, row in itertools.product(models, rows):
        forward.obstacle(model, row)
    return rows


def score_table(
    model: Model, rows: Sequence[Measurement], predictions: Sequence[Predicted]
) -> pd.DataFrame:
    """The table of `score` for one model."""
    records = []
    for row, predicted in zip(rows, predictions, strict=True):
        added = _our_reading(model, row) if predicted.can_be_asked else ""
        records.append(
            {
                "model": model.name,
                "name": row.name,
                "quantity": row.quantity,
                "measured": row.value,
                "error": row.error,
                "predicted": predicted.value,
                "z": forward.z_score(row, predicted),
                "met": _is_met(row, predicted) if row.has_value else None,
                "reason": "; ".join(filter(None, (predicted.reason, added))),
                "experiment": row.group,
                "source": row.source,
                "status": predicted.status.value,
            }
        )
    table = pd.DataFrame(records)
    if not all(row.has_value for row in rows):
        table["met"] = table["met"].astype("boolean")
    table.attrs = {
        "kind": "score",
        "solver": name_solvers(predicted.solver for predicted in predictions) or "none",
        "units": {row.quantity: row.kind.unit for row in rows if row.kind.unit},
        "summary": {model.name: summarise(rows, predictions)},
    }
    return table


def _our_reading(model: Model, row: Measurement) -> str:
    """What stands for ATP in this row, if the model has none."""
    if (night := symbols(model).roles.night) and night.id != ATP:
        for name, value in row.experiment.settings:
            if usual_name(name) == ATP and value not in (1, ATP):
                return f"our reading: atp = {value} multiplies {night.id} by as much"
    return ""


def _is_met(row: Measurement, predicted: Predicted) -> bool:
    if row.kind.is_yes_or_no:
        return bool(predicted.value == row.value)
    return bool(abs(forward.z_score(row, predicted)) <= MET_WITHIN)


def summarise(rows: Sequence[Measurement], predictions: Sequence[Predicted]) -> dict[str, float]:
    """The misfit is the root mean square of the residuals of the rows that can be asked.

    If the model does not oscillate, a measurement is penalised as in a fit, but without the
    distance that steers the search. `no_rhythm` counts the rows that are missed for that reason.
    Rows without a measured value count as `unmeasured`, and nowhere else.
    """
    pairs = [(row, p) for row, p in zip(rows, predictions, strict=True) if row.has_value]
    asked = [(row, replace(p, distance=0.0)) for row, p in pairs if p.can_be_asked]
    misses = forward.residuals([row for row, _ in asked], [p for _, p in asked])
    return {
        "measurements": len(pairs),
        "unmeasured": len(rows) - len(pairs),
        "studies": len({row.source for row, _ in pairs if row.source}),
        "asked": len(asked),
        "met": sum(_is_met(*pair) for pair in pairs),
        "no_rhythm": sum(
            p.status in (Status.NO_RHYTHM, Status.UNSETTLED) and p.value != row.value
            for row, p in pairs
        ),
        "misfit": math.sqrt(np.mean(misses**2)) if len(misses) else math.nan,
    }


def describe(summary: Mapping[str, float]) -> str:
    """A model's summary in words, to follow its name."""
    total, studies = summary["measurements"], summary["studies"]
    if not total:
        return "has no measured value to meet; see its predictions."
    words = f"meets {summary['met']} of {total} measurement{'s' if total > 1 else ''}"
    if studies:
        words += f" from {studies} {'studies' if studies > 1 else 'study'}"
    gaps = []
    if summary["no_rhythm"]:
        gaps.append(f"no rhythm in {summary['no_rhythm']}")
    if summary["asked"] < total:
        gaps.append(f"{total - summary['asked']} cannot be asked")
    if summary.get("unmeasured"):
        gaps.append(f"{summary['unmeasured']} more without a value")
    if gaps:
        words += f" ({'; '.join(gaps)})"
    if not summary["asked"]:
        return f"{words}."
    return f"{words}. Its misfit is {summary['misfit']:.3g}, over {summary['asked']}."


def with_own_names(models: Sequence[Model], sources: Sequence[ModelSource]) -> list[Model]:
    """Models that share a name are told apart by their paths, or else by a number."""
    counts = Counter(model.name for model in models)
    seen: Counter[str] = Counter()
    named = []
    for model, source in zip(models, sources, strict=True):
        path = None if isinstance(source, Model) else Path(source)
        is_path = path is not None and model.name in (path.stem, path.name)
        name = str(source) if is_path and counts[model.name] > 1 else model.name
        seen[name] += 1
        named.append(replace(model, name=name if seen[name] == 1 else f"{name} ({seen[name]})"))
    return named


def _loaded(models: Any) -> list[Model]:
    is_several = isinstance(models, Iterable) and not isinstance(models, str)
    given = models.values() if isinstance(models, Mapping) else models if is_several else [models]
    sources: list[Any] = [getattr(one, "model", one) for one in given]
    if not sources:
        raise InputError("There is no model to score; give one or more.")
    loaded = [load(source) for source in sources]
    if isinstance(models, Mapping):
        sources = loaded = [replace(m, name=str(n)) for n, m in zip(models, loaded, strict=True)]
    return with_own_names(loaded, sources)
