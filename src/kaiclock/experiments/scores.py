"""Models side by side against an experiments table."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kaiclock.errors import InputError
from kaiclock.executor import Progress, Workers, quietly, run_jobs
from kaiclock.experiments import forward
from kaiclock.experiments.forward import Predicted
from kaiclock.experiments.observations import RHYTHM, Observation, read_experiments
from kaiclock.experiments.recipes import our_reading
from kaiclock.files import PathLike
from kaiclock.model.loading import load
from kaiclock.model.model import Model, observed
from kaiclock.solvers import AUTO, check_solver, name_solvers

MET_WITHIN = 2
"""A prediction meets a measurement if it is within this many of its errors."""


def score(
    models: Model | PathLike | Iterable[Model | PathLike] | Mapping[str, Model | PathLike],
    experiments: PathLike | pd.DataFrame | None = None,
    *,
    observe: str | None = None,
    solver: str = AUTO,
    jobs: int | None = None,
    scheduler: Any = None,
    progress: Progress = quietly,
) -> pd.DataFrame:
    """Hold models side by side against measurements.

    Args:
        models: One model or several, each as `load` takes it. A mapping gives them names.
        experiments: An experiments table, as a file or a DataFrame. By default, the published
            measurements that come with kaiclock.
        observe: The id whose rhythm is measured, in rows that name none. By default `p`.
        solver: "auto" or "cvode".
        jobs: How many processes share the models. By default, one a core.
        scheduler: A Dask scheduler's address or a `Client`, in place of local processes.
        progress: Wraps the models as they finish, to show progress.

    Returns:
        A row for each model and measurement: `model`, `name`, `quantity`, `measured`, `error`,
        `predicted`, `z`, `met` (within two errors), `reason`, `experiment` and `source`.
        `predicted` is NaN where there is no rhythm to measure or the model cannot be asked, and
        `reason` says which. `attrs["summary"]` has the counts and the misfit of each model, by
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
    named = _named(models)
    rows = observing(read_experiments(experiments, named), observe, named)
    job = partial(forward.predict_rows, rows=rows, solver=check_solver(solver))
    found = dict(progress(run_jobs(job, named, workers, batched=False), len(named), "models"))
    tables = [score_table(model, rows, found[model]) for model in named]
    table = pd.concat(tables, ignore_index=True)
    table.attrs = {
        "kind": "score",
        "solver": name_solvers(part.attrs["solver"] for part in tables),
        "summary": {name: own for part in tables for name, own in part.attrs["summary"].items()},
    }
    return table


def observing(
    rows: Sequence[Observation], observe: str | None, models: Sequence[Model]
) -> tuple[Observation, ...]:
    """The rows, with `observe` for those that name nothing to observe."""
    if observe is None:
        return tuple(rows)
    for model in models:
        observed(model, observe)

    def completed(row: Observation) -> Observation:
        reference = row.reference and completed(row.reference)
        return replace(row, observe=row.observe or observe, reference=reference)

    return tuple(map(completed, rows))


def score_table(
    model: Model, rows: Sequence[Observation], predictions: Sequence[Predicted]
) -> pd.DataFrame:
    """The table of `score` for one model."""
    records = []
    for row, predicted in zip(rows, predictions, strict=True):
        z = forward.z_score(row, predicted.value)
        is_met = predicted.value == row.value if row.quantity == RHYTHM else abs(z) <= MET_WITHIN
        reading = our_reading(model, row) if predicted.can_be_asked else ""
        records.append(
            {
                "model": model.name,
                "name": row.name,
                "quantity": row.quantity,
                "measured": row.value,
                "error": row.error,
                "predicted": predicted.value,
                "z": z,
                "met": bool(is_met),
                "reason": "; ".join(filter(None, (predicted.reason, reading))),
                "experiment": row.experiment,
                "source": row.source,
            }
        )
    table = pd.DataFrame(records)
    table.attrs = {
        "kind": "score",
        "solver": name_solvers(predicted.solver for predicted in predictions) or "none",
        "summary": {model.name: _summary(rows, predictions, int(table["met"].sum()))},
    }
    return table


def _summary(
    rows: Sequence[Observation], predictions: Sequence[Predicted], met: int
) -> dict[str, float]:
    """The misfit is the root mean square of the residuals of the rows that can be asked.

    A row without its rhythm counts as in a fit, but without the distance that steers the search.
    """
    asked = np.array([predicted.can_be_asked for predicted in predictions])
    misses = forward.residuals(rows, [replace(p, distance=0.0) for p in predictions])[asked]
    return {
        "measurements": len(rows),
        "studies": len({row.source for row in rows if row.source}),
        "asked": len(misses),
        "met": met,
        "no_rhythm": sum(p.reason.startswith(forward.NO_RHYTHM) for p in predictions),
        "misfit": math.sqrt(np.mean(misses**2)) if len(misses) else math.nan,
    }


def _named(models: Any) -> list[Model]:
    """Each model under a name of its own. Of files with one name, each goes by its path."""
    if isinstance(models, Mapping):
        loaded = [replace(load(model), name=str(name)) for name, model in models.items()]
    else:
        is_several = isinstance(models, Iterable) and not isinstance(models, str)
        given = list(models) if is_several else [models]
        loaded = [load(model) for model in given]
        counts = Counter(model.name for model in loaded)
        loaded = [
            replace(model, name=_longer_name(model, source)) if counts[model.name] > 1 else model
            for model, source in zip(loaded, given, strict=True)
        ]
    if not loaded:
        raise InputError("There is no model to score; give one or more.")
    seen: Counter[str] = Counter()
    for place, model in enumerate(loaded):
        seen[model.name] += 1
        if seen[model.name] > 1:
            loaded[place] = replace(model, name=f"{model.name} ({seen[model.name]})")
    return loaded


def _longer_name(model: Model, source: Model | PathLike) -> str:
    is_path = not isinstance(source, Model) and Path(source).stem == model.name
    return str(source) if is_path else model.name
