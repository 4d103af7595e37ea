"""From the best fit and its uncertainty to the `Fit` that a user gets, and to fit.json."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from kaiclock import __version__
from kaiclock.experiments.forward import Predicted, z_score
from kaiclock.experiments.measurements import Measurement
from kaiclock.experiments.scores import score_table, summarise
from kaiclock.fitting.fit_options import FitOptions
from kaiclock.fitting.optimise.multistart import Optima, on_cvode
from kaiclock.fitting.output import diagnoses, held_out
from kaiclock.fitting.output.series_entries import (
    FittedSeries,
    common_terms,
    finite,
    fitted_series,
    margins_of,
    pooled,
    residual_table,
)
from kaiclock.fitting.problem.likelihood import log_likelihood, rmse_of
from kaiclock.fitting.problem.objective import Evaluation
from kaiclock.fitting.problem.problem import Problem
from kaiclock.fitting.results import Fit
from kaiclock.fitting.uncertainty.profiles import Uncertainty
from kaiclock.fitting.uncertainty.region import ON_THE_EDGE
from kaiclock.model.model import Model, parameter_label
from kaiclock.oscillations.attractors import attractor
from kaiclock.oscillations.settling import MAX_HOURS
from kaiclock.simulation.solvers import CVODE, name_solvers

FORMAT = 1


def conclude(
    uncertainty: Uncertainty,
    alternatives: Sequence[Optima],
    options: FitOptions,
    sources: dict[str, Any],
    evaluations: int,
) -> Fit:
    """`alternatives` are the optima under each initial condition, and `sources` name the data."""
    region = uncertainty.region
    found, space = region.found, region.problem.space
    problem, best = found.problem.precise(CVODE), on_cvode(found)
    fitted = problem.shared(best.point)
    seen, unseen = fitted_series(problem, best), held_out.predict_series(problem, best)
    series = _entries(
        seen, margins_of(found.problem, found.best, region.derivatives), options.solver
    )
    held_series = _entries(unseen, {}, options.solver)
    predicted = held_out.predict_table(problem, best)
    period, rmse = _confirmed_period(fitted, problem.columns[0], options), rmse_of(problem, best)
    likelihood, others = log_likelihood(problem, best), diagnoses.other_optima(region)
    intervals = {
        axis.name: [axis.value(half.end) for half in halves]
        for axis, halves in zip(space.axes, uncertainty.profiles, strict=True)
    }
    given = (place for place, name in enumerate(space.names) if name in options.bounds)
    at_bound = [space.names[place] for place in given if region.held_back(place)]
    starts = {entry["start"] for entry in series.values()}
    held = {
        "rmse": pooled(held_series, "rmse"),
        "series": held_series,
        "experiments": _score_summary(problem.held_rows, predicted),
    }
    summary: dict[str, Any] = {
        "format": FORMAT,
        "parameters": space.values(best.point),
        "intervals": intervals,
        "period": finite(period),
        "rmse": finite(rmse),
        **common_terms(series),
        "log_likelihood": likelihood,
        "aic": 2 * (problem.fitted_count + problem.has_errors.count(False)) - 2 * likelihood,
        "starts_at_best": found.starts_at_best,
        "held_out": held if unseen or problem.held_rows else None,
        "other_optima": [_other(found.problem, one, intervals) for one in others],
        "caveats": [
            *diagnoses.of_the_search(found, alternatives),
            *diagnoses.of_the_intervals(uncertainty, at_bound),
            *diagnoses.of_the_fit(problem, best),
            *diagnoses.of_the_series(series, held_series),
        ],
        "cosine_rmse": pooled(series, "cosine_rmse"),
        "model": problem.model.name,
        "observed": problem.columns[0],
        "set": problem.model.changes,
        "start": "mixed" if len(starts) > 1 else next(iter(starts), None),
        "bounds": {
            axis.name: [min(axis.low, low), max(axis.high, high)]
            for axis, (low, high) in zip(space.axes, intervals.values(), strict=True)
        },
        "at_bound": at_bound,
        "data": {
            **sources,
            "series": ", ".join(series),
            "points": sum(len(one.time) for one in problem.series),
        },
        "search": {
            "starts": options.starts,
            "seed": options.seed,
            "evaluations": evaluations,
            "started": found.starts,
            "ends": sorted(found.ends),
        },
        "solver": name_solvers([found.best.solver, best.solver]),
        "kaiclock": __version__,
        "identifiability": diagnoses.identifiability(uncertainty),
        "unidentifiable": diagnoses.unidentifiable(uncertainty),
        "series": series,
        "experiments": _score_summary(problem.rows, predicted),
        "profiles": _profiles(uncertainty),
        "uncertainty": _parameter_sets(uncertainty),
    }
    table, scores = residual_table([*seen, *unseen]), None
    if unseen:
        table["held_out"] = table["series"].isin(held_series)
    if rows := problem.table_rows:
        named = replace(fitted, name=f"{fitted.name}_fitted")
        scores = score_table(named, rows, [predicted[row.name] for row in rows])
        scores["held_out"] = [row in problem.held_rows for row in rows]
    drawn = [*seen, *unseen]
    if len(drawn) == len(seen) == 1:
        drawn += [fitted_series(found.problem, one)[0] for one in others]
    parameters = space.values(best.point)
    return Fit(parameters, period, rmse, summary, table, scores, problem, best, drawn)


def _confirmed_period(model: Model, quantity: str, options: FitOptions) -> float:
    """Of the rhythm that lasts, or NaN. CVODE measures it, on the cycle that `solver` has found."""
    found = attractor(model, quantity, solver=options.solver, patience=MAX_HOURS)
    if not found.cycle:  # a search gives up early
        found = attractor(model, quantity, solver=options.solver)
    return attractor(model, quantity, solver=CVODE, near=found).period if found.cycle else math.nan


def _entries(
    parts: Iterable[FittedSeries], margins: Mapping[str, float], solver: str
) -> dict[str, Any]:
    entries = {}
    for part in parts:
        problem, series = part.problem, part.series
        if series.is_running:
            settled = problem.clock(series, part.found.point).settled
        else:
            model = problem.tube(series, part.found.point).model
            settled = attractor(model, problem.columns[0], solver=solver, patience=MAX_HOURS)
        entries[series.name] = part.entry(margins, settled.period)
    return entries


def _score_summary(
    rows: Sequence[Measurement], predicted: Mapping[str, Predicted]
) -> dict[str, Any] | None:
    """The counts and the misfit of `score`, and the z of each row."""
    if not rows:
        return None
    counts = summarise(rows, [predicted[row.name] for row in rows])
    z = {row.name: finite(z_score(row, predicted[row.name])) for row in rows}
    return {**counts, "misfit": finite(counts["misfit"]), "z": z}


def _other(problem: Problem, other: Evaluation, intervals: Mapping[str, Any]) -> dict[str, Any]:
    """An entry of `other_optima`. The profiles span them all, so they share the intervals."""
    model, quantity = problem.shared(other.point), problem.columns[0]
    period = attractor(model, quantity, solver=problem.solver, patience=MAX_HOURS).period
    return {
        "parameters": problem.space.values(other.point),
        "intervals": intervals,
        "period": finite(period),
        "rmse": finite(rmse_of(problem, other)),
    }


def _profiles(uncertainty: Uncertainty) -> dict[str, Any]:
    problem, best, described = uncertainty.region.problem, uncertainty.region.best, {}
    for place, axis in enumerate(problem.space.axes):
        halves, trail = uncertainty.profiles[place], {(float(best.point[place]), 0.0)}
        for half in halves:
            trail.update(zip((point[place] for point in half.points), half.excesses, strict=True))
        coordinates, excesses = zip(*sorted(trail), strict=True)
        described[axis.name] = {
            "label": parameter_label(problem.model, axis.name),
            "values": list(map(axis.value, coordinates)),
            "rise": list(excesses),
            "limit": halves[0].threshold,
        }
    return described


def _parameter_sets(uncertainty: Uncertainty) -> dict[str, Any]:
    """What `predict` makes a band from: values of the parameters that span the 95% region."""
    region, space = uncertainty.region, uncertainty.region.problem.space
    inside = [one.point for one in region.found.ranked[1:] if region.depth(one) < 1]
    for half in (half for halves in uncertainty.profiles for half in halves):
        pairs = zip(half.points[1:], half.excesses[1:], strict=True)
        inside += [np.array(at) for at, excess in pairs if excess < ON_THE_EDGE * half.threshold]
        inside.append(np.array(half.inside))
    return {
        "method": uncertainty.method.value,
        "axes": [list(map(space.values, ends)) for ends in uncertainty.axes],
        "sets": list(map(space.values, {point.tobytes(): point for point in inside}.values())),
    }
