"""Rank candidate experiments: Bayesian optimal design, linearised about the fit.

Each fit's uncertainty is taken as a standard normal distribution along the principal axes of its
95% region. J holds the slope of each row along each axis, in units of the row's expected error.

- For one model the gain is the expected information about its parameters, log2 det(I + J'J) / 2
  bits (D-optimality: Chaloner and Verdinelli, Statistical Science 10:273, 1995).
- For two it is the Mahalanobis distance between their predictions, under the expected errors plus
  the uncertainty of both (Buzzi-Ferraris and Forzatti, Chemical Engineering Science 38:225, 1983).

The slopes are secants between the ends of each axis, which are the runs that `predict` makes, and
not derivatives. A set is chosen greedily, so it need not be the best of all sets.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array
from kaiclock.common.errors import InputError, listed, require_range
from kaiclock.common.executor import Workers
from kaiclock.experiments import scores
from kaiclock.experiments.forward import LEAST_PENALTY, Predicted, Status
from kaiclock.experiments.measurements import Measurement
from kaiclock.fitting.prediction.calibration import Calibration, calibration_of
from kaiclock.fitting.prediction.samples import Sampler, differences, values_of
from kaiclock.fitting.results import Fit
from kaiclock.model.loading import ModelSource
from kaiclock.simulation.solvers import AUTO, check_solver, name_solvers
from kaiclock.storage.files import PathLike

_AXIS_LENGTH = 2 * 1.96  # in standard deviations
_YES_OR_NO_ERROR = 0.5  # so that an answer which changes at one end of an axis is worth 0.17 bits
_NOTICEABLE = 0.01  # the share by which an interval must narrow to be named
_NO_ANSWER = (Status.CANNOT_BE_ASKED, Status.UNPHYSICAL, Status.FAILED, Status.UNSETTLED)


def design(
    model: Fit | ModelSource,
    rival: Fit | ModelSource | None = None,
    experiments: PathLike | pd.DataFrame | None = None,
    *,
    choose: int | None = None,
    observe: str | None = None,
    solver: str = AUTO,
    jobs: int | None = None,
    scheduler: Any = None,
) -> pd.DataFrame:
    """Rank candidate experiments by what they would teach about one model, or between two.

    Args:
        model: What `fit` returned, the folder that it saved, "calibrated" or "phosphoforms". With
            a rival, any model.
        rival: A second model to tell from the first. If it is a fit, its uncertainty counts too.
        experiments: An experiments table, whose `error` is the expected one, and whose `value` is
            not read. Rows with the same `experiment` are one candidate. By default, the
            experiments of the published table.
        choose: Pick this many, each for what it adds to those before it.
        observe: The id whose rhythm is measured, in rows that name none.
        solver: "auto" or "cvode".
        jobs: How many processes share the runs. By default, one a core.
        scheduler: A Dask scheduler's address or a `Client`, in place of local processes.

    Returns:
        A row for each candidate, the best first: `experiment`, `gain` and `reason`. With one
        model, the gain is the expected information about its parameters, in bits. With two, it is
        how far their predictions part, in errors. It is NaN for a candidate that cannot be asked.

    Example:
        >>> import pandas as pd
        >>> tubes = pd.DataFrame(
        ...     {"experiment": ["standard", "more KaiA"], "quantity": "period", "error": 0.4,
        ...      "KaiA": [1.2, 2.4], "KaiB": 3.5, "KaiC": 3.5}
        ... )
        >>> kaiclock.design("calibrated", "full", tubes, jobs=1)["experiment"].tolist()
        ['more KaiA', 'standard']
    """
    if isinstance(rival, pd.DataFrame):  # where `score` takes its table
        raise InputError("The second argument is a rival model; give a table as experiments=.")
    calibrations = [calibration_of(one) for one in (model, rival) if one is not None]
    for calibration in calibrations:
        # A model that was never fitted is exact, but a fit's uncertainty must be known.
        if calibration.lack and (rival is None or calibration.optima):
            raise InputError(calibration.lack + " Or name a rival model." * (rival is None))
    models = [calibration.model for calibration in calibrations]
    models = scores.with_own_names(models, models)
    observe = observe or calibrations[0].observe_in_rows
    rows = scores.rows_for(models, experiments, observe)
    groups: dict[str, list[int]] = defaultdict(list)
    for place, row in enumerate(rows):
        groups[row.group or row.name].append(place)
    if choose is not None:
        require_range("--choose", choose, 1, len(groups))

    workers, solver = Workers(jobs, scheduler), check_solver(solver)
    forecasts = [
        _forecast(calibration, Sampler(named, solver, workers=workers), rows)
        for calibration, named in zip(calibrations, models, strict=True)
    ]
    goal = _Precision(rows, *forecasts) if rival is None else _Discrimination(rows, *forecasts)
    table = pd.DataFrame(
        _ranked(goal, forecasts, groups, choose), columns=["experiment", "gain", "reason"]
    )
    used = name_solvers(answer.solver for forecast in forecasts for answer in forecast.best)
    table.attrs = {"kind": "design", "gain": goal.title, "solver": used or "none"}
    return table


@dataclass(frozen=True)
class _Forecast:
    """What one model expects of the rows. The slopes have a column for each axis of its region."""

    calibration: Calibration
    best: list[Predicted]
    slopes: Array
    slopes_of_having_a_value: Array


def _forecast(calibration: Calibration, sampler: Sampler, rows: Sequence[Measurement]) -> _Forecast:
    best, ends = sampler.rows(rows, calibration.ends)
    values = np.reshape([values_of(answers) for answers in ends], (-1, 2, len(rows)))
    deviations = differences(values, best)
    # If one end of an axis has no value, the other half of the axis stands for both.
    deviations = np.nan_to_num(np.where(np.isnan(deviations), -deviations[:, ::-1], deviations))
    slopes, of_having = (
        (at_ends[:, 1] - at_ends[:, 0]).T / _AXIS_LENGTH
        for at_ends in (deviations, np.isfinite(values).astype(float))
    )
    return _Forecast(replace(calibration, model=sampler.model), best, slopes, of_having)


def _errors(rows: Sequence[Measurement]) -> Array:
    return np.array([_YES_OR_NO_ERROR if row.kind.is_yes_or_no else row.error for row in rows])


def _information(slopes: Array) -> Array:
    """The inverse covariance along the axes, once rows with these slopes have been measured."""
    return np.eye(slopes.shape[1]) + slopes.T @ slopes


class _Precision:
    """The goal of learning one model's parameters."""

    title = "expected information (bits)"

    def __init__(self, rows: Sequence[Measurement], forecast: _Forecast) -> None:
        self._best = forecast.best
        self._slopes = forecast.slopes / _errors(rows)[:, None]
        self._names = list(forecast.calibration.optima[0])
        ends = np.array([[end[n] for n in self._names] for end in forecast.calibration.ends])
        is_log = (ends > 0).all(axis=0)
        ends[:, is_log] = np.log(ends[:, is_log])
        self._axes = ends[1::2] - ends[::2]

    def total(self, places: list[int]) -> float:
        return float(np.linalg.slogdet(_information(self._slopes[places]))[1] / math.log(4))

    def reason(self, before: list[int], places: list[int]) -> str:
        if all(math.isnan(self._best[place].value) for place in places):
            return f"the model expects nothing to measure: {self._best[places[0]].reason}"
        with np.errstate(invalid="ignore"):
            shares = np.nan_to_num(1 - self._widths(before + places) / self._widths(before))
        named = [
            f"{self._names[index]} by {math.floor(100 * shares[index])}%"
            for index in np.argsort(-shares, kind="stable")
            if shares[index] >= max(_NOTICEABLE, shares.max() / 2)
        ]
        if not named:
            return f"narrows no parameter's interval by {_NOTICEABLE:.0%}"
        return f"narrows the interval of {listed(named, 3)}"

    def _widths(self, places: list[int]) -> Array:
        solved = np.linalg.solve(_information(self._slopes[places]), self._axes)
        return np.asarray(np.sqrt((self._axes * solved).sum(axis=0)))


class _Discrimination:
    """The goal of telling two models apart.

    Where only one has a value, as when the other has no rhythm, the row asks whether it has one.
    """

    title = "distance between the predictions (errors)"

    def __init__(self, rows: Sequence[Measurement], one: _Forecast, other: _Forecast) -> None:
        self._rows, self._forecasts = rows, (one, other)
        gaps = differences(values_of(other.best), one.best)
        only_one = np.isnan(values_of(one.best)) != np.isnan(values_of(other.best))
        is_yes_or_no = only_one | [row.kind.is_yes_or_no for row in rows]
        errors = np.where(is_yes_or_no, 1 / LEAST_PENALTY, _errors(rows))
        seen = set()
        for place, row in enumerate(rows):  # a tube that stays flat is one observation
            if is_yes_or_no[place] and (only_one[place] or gaps[place]):
                tube = (row.group or row.name, row.experiment)
                errors[place] = math.inf if tube in seen else errors[place]
                seen.add(tube)
        self._gaps = np.where(only_one, 1, np.nan_to_num(gaps)) / errors
        slopes = [
            np.where(only_one[:, None], forecast.slopes_of_having_a_value, forecast.slopes)
            for forecast in (one, other)
        ]
        self._slopes = np.hstack(slopes) / errors[:, None]

    def total(self, places: list[int]) -> float:
        gaps, slopes = self._gaps[places], self._slopes[places]
        pull = slopes.T @ gaps
        explained = pull @ np.linalg.solve(_information(slopes), pull)
        return math.sqrt(max(gaps @ gaps - explained, 0))

    def reason(self, before: list[int], places: list[int]) -> str:
        place = max(places, key=lambda place: self.total([*before, place]))
        row, said = self._rows[place], []
        for forecast in self._forecasts:
            answer = forecast.best[place]
            value = f"{answer.value:.3g} {row.kind.unit or ''}".strip()
            if row.kind.is_yes_or_no:
                value = "yes" if answer.value else "no"
            said.append(answer.reason if math.isnan(answer.value) else value)
        what = row.quantity if row.time is None else f"{row.quantity} at {row.time:g} h"
        if sum(self._rows[other].quantity == what for other in places) > 1:
            what += f" in {row.name}"
        if said[0] == said[1]:
            return f"{what}: both predict {said[0]}"
        one, other = (forecast.calibration.model.name for forecast in self._forecasts)
        return f"{what}: {one} predicts {said[0]}, and {other} {said[1]}"


def _ranked(
    goal: _Precision | _Discrimination,
    forecasts: Sequence[_Forecast],
    groups: dict[str, list[int]],
    choose: int | None,
) -> list[tuple[str, float, str]]:
    obstacles = {
        place: f"{forecast.calibration.model.name}: {answer.reason}"
        for forecast in forecasts
        for place, answer in enumerate(forecast.best)
        if answer.status in _NO_ANSWER
    }
    asked = {name: [p for p in places if p not in obstacles] for name, places in groups.items()}

    def judged(name: str, before: list[int]) -> tuple[str, float, str]:
        places, left_out = asked[name], [obstacles[p] for p in groups[name] if p in obstacles]
        if not places:
            return name, math.nan, left_out[0]
        reason = goal.reason(before, places)
        if left_out:
            reason += f"; without {len(left_out)} of its rows ({left_out[0]})"
        return name, goal.total(before + places) - goal.total(before), reason

    def worth(name: str, before: list[int]) -> float:
        return goal.total(before + asked[name]) if asked[name] else -math.inf

    if choose is None:
        return [judged(name, []) for name in sorted(asked, key=lambda name: -worth(name, []))]
    ranking, taken, left = [], list[int](), list(asked)
    for _ in range(choose):
        best = max(left, key=lambda name: worth(name, taken))
        ranking.append(judged(best, taken))
        taken += asked[best]
        left.remove(best)
    return ranking
