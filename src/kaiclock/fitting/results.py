"""What a fit found, and how much of it the data determine."""

import json
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, ClassVar

import numpy as np
import pandas as pd

from kaiclock import __version__
from kaiclock.errors import ComputationError
from kaiclock.files import PathLike
from kaiclock.fitting import aliases, petab
from kaiclock.fitting.folder import fit_folder
from kaiclock.fitting.problem import Problem
from kaiclock.fitting.search import Optimum
from kaiclock.measurements.cosinor import inflation, plain_cosine
from kaiclock.model import sbml
from kaiclock.model.model import Model, symbols
from kaiclock.plotting import fit, style
from kaiclock.rhythms.settling import settle
from kaiclock.simulation import ode
from kaiclock.tables import to_csv

FORMAT = 1


@dataclass(frozen=True)
class Fit:
    """`summary` is what fit.json holds. `table` has `time`, `value`, `fitted` and `residual`.

    `model` has the fitted parameters. `period` is NaN if it keeps no rhythm. `curves` are the
    fitted courses, for drawing, and `petab` the text of each file of the PEtab problem.
    """

    kind: ClassVar[str] = "fit"

    parameters: dict[str, float]
    period: float
    rmse: float
    model: Model
    summary: dict[str, Any] = field(repr=False)
    table: pd.DataFrame = field(repr=False)
    curves: list[pd.DataFrame] = field(repr=False)
    petab: dict[str, str] = field(repr=False)

    def save(self, folder: PathLike) -> None:
        """Write fit.json, fit.png, residuals.csv, fitted.xml and petab/, over our files only."""
        made: dict[str, str | bytes] = {
            **self.petab,
            "fitted.xml": self.model.to_sbml(),
            "residuals.csv": to_csv(self.table),
            "fit.png": style.picture(lambda f: fit.draw(f.add_subplot(), self), fit.size(self)),
            "fit.json": json.dumps(self.summary, indent=1, allow_nan=False) + "\n",
        }
        fit_folder(folder).write(made)


def conclude(
    problem: Problem, optima: Sequence[Optimum], data: dict[str, Any], search: dict[str, int]
) -> Fit:
    """The residuals come from a plain run of the very model that the PEtab problem holds."""
    best = optima[0]
    started = problem.at_origin(best.point, best.phase)
    times, places = np.unique(problem.time - problem.origin, return_inverse=True)
    fitted = best.scale * ode.integrate(started, times, [problem.quantity])[places, 0] + best.offset
    table = pd.DataFrame({"time": problem.time, "value": problem.values, "fitted": fitted})
    table["residual"] = problem.values - fitted
    rmse = math.sqrt((table["residual"] ** 2).mean())
    period = best.period if problem.start is None else period_of(started, problem.quantity)

    def least(rate: str) -> float:
        return float(ode.integrate(started, problem.fine_times - problem.origin, [rate]).min())

    described = _describe(problem, best) | {"period": finite(period), "rmse": rmse}
    summary: dict[str, Any] = {
        "format": FORMAT,
        **described,
        "other_optima": [_describe(problem, other) for other in optima[1:]],
        "caveats": [*_caveats(problem, optima), *negative_rates(started, least)],
        "cosine_rmse": plain_cosine(problem.time, problem.values)[1] if len(times) > 4 else None,
        "model": problem.model.name,
        "observed": problem.quantity,
        "set": problem.model.changes,
        "start": "running" if problem.start is None else problem.start,
        "bounds": {axis.name: [axis.low, axis.high] for axis in problem.space.axes},
        "data": {**data, "points": len(table)},
        "search": search,
        "kaiclock": __version__,
    }
    readout = _readout(summary)
    return Fit(
        dict(summary["parameters"]), period, rmse,
        annotated(problem.varied(best.point), summary, readout), summary, table,
        [_curve(problem, optimum) for optimum in optima],
        petab.problem_files(problem, best, annotated(started, summary, readout), rmse),
    )  # fmt: skip


@lru_cache(maxsize=64)
def period_of(model: Model, quantity: str) -> float:
    """NaN without a rhythm. A run that fails long after the data end must not cost the fit."""
    try:
        return settle(model, quantity).period
    except ComputationError:
        return math.nan


def finite(number: float) -> float | None:
    return float(number) if math.isfinite(number) else None


def _describe(problem: Problem, optimum: Optimum) -> dict[str, Any]:
    space, margins = problem.space, optimum.margins
    spreads = dict(zip(problem.nuisances, margins[len(space) :], strict=True))

    def nuisance(name: str, factor: float = 1) -> dict[str, Any]:
        value = float(getattr(optimum, name) * factor)
        if name not in spreads:
            return {"value": value, "fitted": False, "interval": None}
        ends = [finite(value + sign * spreads[name] * factor) for sign in (-1, 1)]
        return {"value": value, "fitted": True, "interval": ends}

    return {
        "parameters": space.values(optimum.point),
        "intervals": {
            axis.name: [axis.within(at - margin), axis.within(at + margin)]
            for axis, at, margin in zip(space.axes, optimum.point, margins, strict=False)
        },
        "period": finite(optimum.period),
        "rmse": optimum.rmse,
        "fading": optimum.fading,
        "phase": nuisance("phase", optimum.period) if problem.start is None else None,
        "scale": None if optimum.fading else nuisance("scale"),
        "offset": None if optimum.fading else nuisance("offset"),
    }


def _caveats(problem: Problem, optima: Sequence[Optimum]) -> Iterator[str]:
    best, space = optima[0], problem.space
    if len(optima) > 1:
        yield "Other optima fit about as well, and the intervals hold only near their own optimum."
    if any(optimum.fading and optimum.misfit < best.misfit for optimum in optima):
        yield "A rhythm that dies out fits better than the lasting one, which is the one saved."
    if problem.is_too_fast(best.point):
        yield aliases.KEPT
    for name, at, margin, low, high in zip(
        space.names, best.point, best.margins, space.low, space.high, strict=False
    ):
        if min(at - low, high - at) < 0.01:
            yield f"{name} ended at a bound, so the data do not determine it within its bounds."
        elif at - margin < low or at + margin > high:
            yield f"The interval of {name} is cut at a bound: the data hardly determine it."
    if best.scale == 0:
        yield "The model does not rise and fall with the data, so the fit is a level line."
    elif inflation(best.residuals) > 3:
        yield "The residuals run in streaks: the model misses part of the shape, or the data drift."


def negative_rates(model: Model, least: Callable[[str], float]) -> Iterator[str]:
    """Caveats, given the least value that each rate takes in the fitted runs."""
    for name in symbols(model).roles.signed_rates:
        if (rate := least(name)) < 0:
            yield (
                f"The rate {name} turns negative (down to {rate:.2g} /h) in the fitted model, "
                "which has no physical meaning there; narrow the --bounds, or free others."
            )


def _curve(problem: Problem, optimum: Optimum) -> pd.DataFrame:
    curve = pd.DataFrame({"time": problem.fine_times, "value": optimum.curve})
    values = list(problem.space.values(optimum.point).items())[:3]
    label = ", ".join([*(f"{n} {v:.3g}" for n, v in values), f"RMSE {optimum.rmse:.3g}"])
    curve.attrs["label"] = f"{label} (dies out)" if optimum.fading else label
    return curve


def _readout(summary: dict[str, Any]) -> str:
    words = (
        f"The data are read as {summary['scale']['value']:.6g} times {summary['observed']} "
        f"plus {summary['offset']['value']:.6g}."
    )
    if phase := summary["phase"]:
        return (
            f"{words} Their time zero is {phase['value']:.4g} h past a peak of the settled cycle."
        )
    return words


def annotated(model: Model, summary: dict[str, Any], readout: str) -> Model:
    """The model with the origin of its fitted values in its notes."""
    source = " in ".join(filter(None, (repr(summary["data"]["series"]), summary["data"]["file"])))
    document = sbml.read(model.to_sbml())
    for name in summary["parameters"]:
        low, high = summary["intervals"][name]
        note = f"fitted to {source}; 95% interval {low:.3g} to {high:.3g}"
        sbml.set_notes(document.getModel().getElementBySId(name), note)
    parts = [
        f"Fitted with kaiclock {__version__} to {source}: "
        f"{', '.join(summary['parameters']) or 'no parameter'} free, RMSE {summary['rmse']:.4g}.",
        readout,
        *summary["caveats"],
    ]
    sbml.set_notes(document.getModel(), " ".join(parts), append=True)
    return Model(f"{model.name}_fitted", sbml.write(document))
