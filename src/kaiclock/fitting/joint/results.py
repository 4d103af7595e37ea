"""Run a joint fit, and say what it found and what the data leave open."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy import linalg

from kaiclock import __version__
from kaiclock.arrays import Array
from kaiclock.executor import Progress, Workers
from kaiclock.fitting.beginnings import RUNNING
from kaiclock.fitting.joint import petab, verdicts
from kaiclock.fitting.joint.conditions import TERMS
from kaiclock.fitting.joint.courses import Series, cycle_of
from kaiclock.fitting.joint.likelihood import TURN, Landscape, Match, Problem
from kaiclock.fitting.joint.profiles import Side, Yardstick, profile
from kaiclock.fitting.joint.readouts import LINEAR, Readout
from kaiclock.fitting.joint.search import Found, search_readings, with_enough_warm_up
from kaiclock.fitting.results import FORMAT, Fit, annotated, finite, period_of
from kaiclock.measurements.cosinor import margins, plain_cosine
from kaiclock.model import protocols
from kaiclock.model.model import label
from kaiclock.simulation import ode

_CURVE_POINTS = 600
_READOUT = "Each series had its own conditions and readout, which fit.json lists."


def fit_jointly(
    readings: list[Problem], workers: Workers, progress: Progress, data: dict[str, Any],
    settings: dict[str, int],
) -> Fit:  # fmt: skip
    """Of two `readings` of the start, the one that the data prefer is kept."""
    searched = search_readings(readings, settings["starts"], settings["seed"], workers, progress)
    found, sides = profile(with_enough_warm_up(searched[0]), workers, progress)
    problem, best = found.problem, found.optima[0]
    fitted, spreads = problem.shared(best.point), _spreads(problem, best)
    entries, tables, curves = {}, [], {}
    for group, readout, noise in zip(problem.groups, best.readouts, best.noises, strict=True):
        for one in problem.members(group):
            table, curves[one.name] = _courses(problem, best, readout, one)
            tables.append(table)
            entries[one.name] = _entry(problem, best, readout, spreads, one, table)
            entries[one.name]["noise"] = float(noise)
    names = [one.name for one in problem.series]
    entries = {name: entries[name] for name in names}
    table = pd.concat(sorted(tables, key=lambda t: names.index(t["series"][0])), ignore_index=True)
    period, rmse = period_of(fitted, problem.warm_up.quantity), _rms(table["residual"])
    profiles = _profiles(found, sides)
    intervals = {
        axis.name: [axis.within(side.end) for side in pair]
        for axis, pair in zip(problem.space.axes, sides, strict=True)
    }
    summary: dict[str, Any] = {
        "format": FORMAT,
        "parameters": problem.space.values(best.point[: len(problem.space)]),
        "intervals": intervals,
        "period": finite(period),
        "rmse": rmse,
        "fading": False,
        **{kind: _common(entries, kind) for kind in TERMS},
        "other_optima": list(_rivals(found, intervals)),
        "caveats": list(verdicts.caveats(found, sides, searched, entries)),
        "cosine_rmse": _pooled(entries, "cosine_rmse"),
        "model": problem.model.name,
        "observed": problem.warm_up.quantity,
        "set": problem.model.changes,
        "start": starts.pop() if len(starts := {s.start for s in problem.series}) == 1 else "mixed",
        "bounds": {axis.name: [axis.low, axis.high] for axis in problem.space.axes},
        "data": {**data, "series": ", ".join(names), "points": len(table)},
        "search": settings,
        "kaiclock": __version__,
        "identifiability": verdicts.identifiability(problem, sides),
        "unidentifiable": verdicts.unidentifiable(problem, sides),
        "series": entries,
        "profiles": profiles,
    }
    shared = annotated(fitted, summary, _READOUT)
    return Fit(
        dict(summary["parameters"]), period, rmse, shared, summary, table,
        [curves[name] for name in names], petab.problem_files(problem, best, shared),
    )  # fmt: skip


def _rms(residuals: Any) -> float:
    return math.sqrt(np.mean(np.square(residuals)))


def _courses(
    problem: Problem, best: Match, readout: Readout, series: Series
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The table of residuals and a smooth curve, from one run at the usual tight tolerance."""
    reaction, origin, count = problem.reaction(series, best.point), series.origin, len(series.time)
    first = series.time[0] if series.start == RUNNING else 0
    times = np.append(series.time, np.linspace(first, series.time[-1], _CURVE_POINTS))
    scale, offset, drift = (readout.term(series, kind) for kind in LINEAR)
    values = scale * reaction.run(times - origin, series.observe, ode.RTOL) + offset + drift * times
    table = pd.DataFrame({"time": series.time, "value": series.values, "fitted": values[:count]})
    curve = pd.DataFrame({"time": times[count:], "value": values[count:]})
    spans = protocols.spans(reaction.recipe, reaction.protocol, times[-1] - origin)
    curve.attrs = {
        "series": series.name,
        "spans": [(s.start + origin, s.end + origin) for s in spans],
    }
    return table.assign(residual=series.values - values[:count], series=series.name), curve


def _spreads(problem: Problem, best: Match) -> dict[str, float]:
    """Half the linearised 95% interval of each phase, scale, offset and drift, by its label."""
    weights = np.repeat(best.weights, [len(readout.residuals) for readout in best.readouts])
    designs = linalg.block_diag(*(readout.design for readout in best.readouts))
    jacobian = weights[:, None] * np.hstack([np.vstack(Landscape(problem).slopes(best)), designs])
    residuals = weights * np.concatenate([readout.residuals for readout in best.readouts])
    labels = [*problem.phases, *(name for readout in best.readouts for name in readout.terms)]
    if not labels:
        return {}
    is_felt = abs(jacobian).max(axis=0) > 0
    found = np.full(len(is_felt), math.inf)
    if is_felt.any():
        found[is_felt] = margins(jacobian[:, is_felt], residuals)
    return dict(zip(labels, found[len(problem.space) :], strict=True))


def _entry(
    problem: Problem, best: Match, readout: Readout, spreads: dict[str, float], series: Series,
    table: pd.DataFrame,
) -> dict[str, Any]:  # fmt: skip
    def term(kind: str, value: float, factor: float = 1) -> dict[str, Any]:
        if not isinstance(name := series.terms[kind], str):
            return {"value": name, "fitted": False, "interval": None}
        ends = [finite(value + sign * spreads[name] * factor) for sign in (-1, 1)]
        return {"value": float(value), "fitted": True, "interval": ends}

    row, period, phase = series.condition, math.nan, None
    recipe = series.recipe(problem.shared(best.point))
    if series.start == RUNNING:
        period = cycle_of(recipe, problem.warm_up).period
    if not math.isnan(period):
        turns = 0 if (place := problem.phase_place(series)) is None else best.point[place] / TURN
        phase = term("phase", turns % 1 * period, period / TURN)
    if series.start != RUNNING:
        period = period_of(recipe, problem.warm_up.quantity)
    has_cosine = len(np.unique(series.time)) > 4
    return {
        "points": len(table),
        "rmse": _rms(table["residual"]),
        "cosine_rmse": plain_cosine(series.time, series.values)[1] if has_cosine else None,
        "observed": series.observe,
        "set": row.values,
        "at": [f"{time:g}:{name}={value}" for time, name, value in row.at],
        "every": row.every,
        "start": series.start,
        "period": finite(period),
        "phase": phase,
        **{kind: term(kind, readout.term(series, kind)) for kind in LINEAR},
    }


def _common(entries: dict[str, Any], kind: str) -> dict[str, Any] | None:
    """A term that all series agree on; where they differ, it has no value."""
    terms: list[dict[str, Any] | None] = [entry[kind] for entry in entries.values()]
    if all(term == terms[0] for term in terms):
        return terms[0]
    return {"value": None, "fitted": any(t and t["fitted"] for t in terms), "interval": None}


def _pooled(entries: dict[str, Any], key: str) -> float | None:
    errors: Array = np.array([entry[key] for entry in entries.values()], float)
    return finite(_rms(np.repeat(errors, [entry["points"] for entry in entries.values()])))


def _profiles(found: Found, sides: list[tuple[Side, Side]]) -> dict[str, Any]:
    problem, best, described = found.problem, found.optima[0], {}
    for axis, middle, pair in zip(problem.space.axes, best.point, sides, strict=False):
        places, rises = zip(*sorted({(middle, 0.0), *pair[0].trail, *pair[1].trail}), strict=True)
        described[axis.name] = {
            "label": label(problem.model, axis.name),
            "values": list(map(axis.value, places)),
            "rise": list(rises),
            "limit": Yardstick.of(found).limit,
        }
    return described


def _rivals(found: Found, intervals: dict[str, list[float]]) -> Iterator[dict[str, Any]]:
    """In the form of a single fit's. The intervals span all optima, so they are the best one's."""
    problem = found.problem
    for match in verdicts.rivals(found):
        point = match.point[: len(problem.space)]
        yield {
            "parameters": problem.space.values(point),
            "intervals": intervals,
            "period": finite(period_of(problem.shared(point), problem.warm_up.quantity)),
            "rmse": match.rmse,
            "fading": False,
            **dict.fromkeys(TERMS),
        }
