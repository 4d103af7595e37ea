"""What a model predicts for the rows of an experiments table, and the residuals of a fit to them.

Where there is no rhythm, a search still needs a slope. It gets the damping ratio of the steady
state's least damped mode, which falls smoothly to zero at a Hopf bifurcation. Eigenvalues serve
to find oscillations likewise in Chickarmane, Paladugu, Bergmann and Sauro, Bioinformatics 21:3688
(2005).
"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError, InputError, one_line
from kaiclock.experiments.observations import (
    AMPLITUDE,
    DAY,
    OF_A_RHYTHM,
    PEAK,
    PERIOD,
    RHYTHM,
    Observation,
)
from kaiclock.experiments.recipes import CannotBeAsked, Recipe, recipe_of
from kaiclock.model import protocols
from kaiclock.model.model import Model
from kaiclock.poincare import PoincareSection
from kaiclock.rhythms import settling
from kaiclock.rhythms.entrainment import entrain
from kaiclock.rhythms.extrapolation import remainder
from kaiclock.rhythms.fixed_points import fixed_point
from kaiclock.simulation import ode
from kaiclock.simulation.ode import protocol_runs
from kaiclock.solvers import AUTO, name_solvers

CANNOT_BE_ASKED, NO_RHYTHM = "cannot be asked", "no rhythm"

_QUICK_RTOL = 1e-6
_QUICK_CYCLES = 50  # how long a search waits for a run to settle, or to lock
_LATEST_STEPS = 600  # of the solver: a few cycles
_DRIVE_SAMPLES = 24
_LOCKED = 2e-4  # radians of a day, or 3 s: two estimates of a peak this close agree
_NEAR = 0.02  # radians: the farthest that a peak is extrapolated
_FAR = 3.0  # the distance where nothing tells it, as when the solver fails
_RHYTHM_MISS = 10.0  # in errors: what a wrong `rhythm` counts for, if its row gives no error


@dataclass(frozen=True)
class Predicted:
    """A model's answer to one row. `value` is NaN if it has none, and `reason` then says why.

    `distance` is how far the model is from having a value, or for `rhythm` from the other value:
    zero at the edge, and about 1 far from it.
    """

    value: float = math.nan
    reason: str = ""
    distance: float = 0.0
    solver: str = ""

    @property
    def can_be_asked(self) -> bool:
        return not self.reason.startswith(CANNOT_BE_ASKED)


def predict_rows(
    model: Model, rows: Sequence[Observation], *, solver: str = AUTO, quick: bool = False
) -> list[Predicted]:
    """A prediction for each row. Each distinct recipe is run once.

    `quick` is for a search: it cuts short the runs that settle slowly, may take a very slowly
    damped rhythm for a lasting one, and does not test whether a locked clock comes back after a
    shift. Confirm its winner without.
    """
    runs = _Runs(model, rows, solver, quick)
    return [
        _difference(row, runs.predict(row), runs.predict(row.reference))
        if row.reference
        else runs.predict(row)
        for row in rows
    ]


def z_score(row: Observation, value: float) -> float:
    """By how many errors `value` is above the measurement. Peaks are compared round the clock."""
    gap = value - row.value
    return (math.remainder(gap, DAY) if row.quantity == PEAK else gap) / row.error


def residuals(rows: Sequence[Observation], predictions: Sequence[Predicted]) -> Array:
    """A finite number for each row: its z; zero if it cannot be asked; else a penalty.

    The penalty starts from the z of a miss by the whole period or amplitude, or by half a day for
    a peak. So almost any rhythm is better than none. It grows with the `distance`.
    """
    return np.array([_residual(*pair) for pair in zip(rows, predictions, strict=True)])


def _residual(row: Observation, predicted: Predicted) -> float:
    if not predicted.can_be_asked:
        return 0.0
    if row.quantity == RHYTHM:
        miss = 1 / row.error if row.error > 0 else _RHYTHM_MISS
        return 0.0 if predicted.value == row.value else miss * (1 + predicted.distance)
    if math.isfinite(predicted.value):
        return z_score(row, predicted.value)
    whole = abs(row.value + (row.reference.value if row.reference else 0))
    miss = (DAY / 2 if row.quantity == PEAK else whole) / row.error
    return max(miss, _RHYTHM_MISS) * (1 + predicted.distance)


def _difference(row: Observation, own: Predicted, reference: Predicted) -> Predicted:
    assert row.reference is not None
    value, reason = own.value - reference.value, own.reason
    if reference.reason and (not reason or (own.can_be_asked and not reference.can_be_asked)):
        reason = f"{reference.reason} (in {row.reference.name}, which it is relative to)"
    return Predicted(
        math.remainder(value, DAY) if row.quantity == PEAK else value,
        reason,
        own.distance + reference.distance,
        name_solvers([own.solver, reference.solver]),
    )


@dataclass(frozen=True)
class _FreeRun:
    """What a recipe settles on, and the `distance` from there to the onset or end of a rhythm."""

    outcome: settling.Outcome
    distance: float

    def predicted(self, quantity: str) -> Predicted:
        outcome = self.outcome
        if outcome.regime == "oscillating":
            amplitude = (outcome.high - outcome.low) / 2
            value = {PERIOD: outcome.period, AMPLITUDE: amplitude, RHYTHM: 1.0}[quantity]
            distance = self.distance if quantity == RHYTHM else 0.0
            return Predicted(value, "", distance, outcome.solver)
        if outcome.regime == "steady":
            value = 0.0 if quantity == RHYTHM else math.nan
            return Predicted(value, NO_RHYTHM, self.distance, outcome.solver)
        lead = "failed" if outcome.regime == "failed" else f"{NO_RHYTHM} that settles"
        return Predicted(math.nan, f"{lead}: {outcome.reason}", self.distance, outcome.solver)


class _Runs:
    """The runs of one model for one table, each made when a row first needs it."""

    def __init__(self, model: Model, rows: Sequence[Observation], solver: str, quick: bool) -> None:
        self._solver, self._quick = solver, quick
        self._recipes: dict[str, Recipe | InputError] = {}
        # The times at which each recipe is read, or for one with a night its day lengths.
        self._hours: dict[Recipe, set[float]] = {}
        parts = {part.name: part for row in rows for part in (row, row.reference) if part}
        for name, part in parts.items():
            try:
                recipe = self._recipes[name] = recipe_of(model, part)
            except InputError as error:
                self._recipes[name] = error
                continue
            if (hours := part.day_length or part.time) is not None:
                self._hours.setdefault(recipe, set()).add(hours)
        periods = [p.value for p in parts.values() if p.quantity == PERIOD and not p.reference]
        self._patience = _QUICK_CYCLES * max(periods, default=DAY) if quick else None
        self._free_runs: dict[Recipe, _FreeRun] = {}
        self._by_hours: dict[Recipe, dict[float, Predicted]] = {}

    def predict(self, row: Observation) -> Predicted:
        recipe = self._recipes[row.name]
        try:
            if isinstance(recipe, InputError):
                raise recipe
            if row.quantity in OF_A_RHYTHM and row.quantity != PEAK:
                return self._free_run(recipe).predicted(row.quantity)
            if recipe not in self._by_hours:
                hours = sorted(self._hours[recipe])
                found = (self._peaks if recipe.night else self._time_course)(recipe, hours)
                self._by_hours[recipe] = dict(zip(hours, found, strict=True))
            return self._by_hours[recipe][row.day_length or row.time or 0.0]
        except CannotBeAsked as error:
            return Predicted(reason=f"{CANNOT_BE_ASKED}: {error}")
        except (ComputationError, InputError) as error:  # a search may try a value out of range
            return Predicted(reason=f"failed: {one_line(error)}", distance=_FAR)

    def _free_run(self, recipe: Recipe) -> _FreeRun:
        if recipe not in self._free_runs:
            self._free_runs[recipe] = _settle(recipe, self._solver, self._patience)
        return self._free_runs[recipe]

    def _time_course(self, recipe: Recipe, times: list[float]) -> list[Predicted]:
        rtol = _QUICK_RTOL if self._quick else ode.RTOL
        with ode.start(recipe.model, [recipe.observe], rtol, solver=self._solver) as run:
            values = protocol_runs.advance(run, np.array(times), ())[:, 0]
            if not np.isfinite(values).all():
                raise ComputationError(f"{recipe.observe} is not finite")
            return [Predicted(float(value), solver=run.solver) for value in values]

    def _peaks(self, recipe: Recipe, days: list[float]) -> list[Predicted]:
        switch = protocols.switch(recipe.model, dict(recipe.night), "night")
        by_day = self._free_run(replace(recipe, night=())).predicted(PERIOD)
        if by_day.reason:  # farther than any clock that runs but does not lock
            return [replace(by_day, distance=by_day.distance + 1)] * len(days)
        if self._quick:
            return [_quick_peak(recipe, switch, day, self._solver) for day in days]
        night, observe = dict(recipe.night), recipe.observe
        table = entrain(
            recipe.model, night, days, DAY, observe=observe, solver=self._solver, jobs=1
        )
        return [
            Predicted(peak, reason and f"not locked: {reason}", 0.0, table.attrs["solver"])
            for peak, reason in zip(table["peak"], table["reason"], strict=True)
        ]


def distance_from_rhythm(model: Model, observe: str, solver: str = AUTO) -> float:
    """Zero if the model oscillates, and otherwise the `distance` of a row that needs it to."""
    free_run = _settle(Recipe(model, observe), solver, _QUICK_CYCLES * DAY)
    return free_run.predicted(PERIOD).distance


def _settle(recipe: Recipe, solver: str, patience: float | None) -> _FreeRun:
    """A search gives its `patience` in hours, and is then spared the test for a weak focus."""
    hours, is_thorough = patience or settling.MAX_HOURS, patience is None
    try:
        with ode.start(recipe.model, [recipe.observe], settling.RTOL, solver=solver) as run:
            outcome = settling.follow(recipe.model, run, hours, check_focus=is_thorough)
            is_rhythm = outcome.regime == "oscillating"
            steady_state = None if is_rhythm else fixed_point(recipe.model, run)
            is_repelled = steady_state is not None and steady_state.linear.unstable
            if outcome.regime == "undecided" and is_repelled and not is_thorough:
                outcome = _latest_cycle(run, outcome)
    except ComputationError as error:
        return _FreeRun(settling.Outcome("failed", reason=one_line(error)), _FAR)
    if outcome.regime == "oscillating":
        size = max(abs(outcome.high), abs(outcome.low))
        return _FreeRun(outcome, (outcome.high - outcome.low) / size if size else 0.0)
    if steady_state is None:
        return _FreeRun(outcome, _FAR if outcome.regime == "steady" else 0.0)
    ratio = damping_ratio(steady_state.linear.eigenvalues.tolist())
    return _FreeRun(outcome, min(math.log2(1 + max(ratio, 0)), _FAR))


def _latest_cycle(run: ode.Run, undecided: settling.Outcome) -> settling.Outcome:
    """Near a Hopf bifurcation a rhythm settles slowly. A search takes it as it is by now."""
    time, values = run.steps(_LATEST_STEPS, 2 * run.time).T
    section = PoincareSection.midway(time, values, values.min(), values.max())
    if not section.turns:
        return undecided
    period, (low, high) = section.times[-1] - section.times[-2], section.extremes(0, 1)
    return replace(undecided, regime="oscillating", period=period, low=low, high=high, reason="")


def damping_ratio(eigenvalues: Sequence[complex]) -> float:
    """The least of any pair of modes: negative if one grows, and above 1 if none oscillates.

    For a complex pair it is -Re λ / |λ|. For two real ones it is their arithmetic mean over their
    geometric mean, which takes over without a jump where a complex pair becomes real.
    """
    ratios = [-value.real / abs(value) for value in eigenvalues if value.imag > 0]
    rates = sorted(-value.real for value in eigenvalues if not value.imag and value.real < 0)
    ratios += [(a + b) / (2 * math.sqrt(a) * math.sqrt(b)) for a, b in itertools.pairwise(rates)]
    return min(ratios, default=math.inf)


def _quick_peak(
    recipe: Recipe, switch: tuple[protocols.Step, protocols.Step], day: float, solver: str
) -> Predicted:
    """Drive until it is clear what the first Fourier coefficient of a day tends to.

    If it tends to nothing, the distance is the circular variance of the later days' peaks.
    """
    dusk, dawn = switch
    coefficients: list[complex] = []
    with ode.start(recipe.model, [recipe.observe], _QUICK_RTOL, solver=solver) as run:
        for start in DAY * np.arange(_QUICK_CYCLES):
            times = start + np.linspace(0, DAY, _DRIVE_SAMPLES + 1)
            steps = [replace(dusk, time=start + day), replace(dawn, time=start + DAY)]
            wave = protocol_runs.advance(run, times, steps)[:-1, 0]
            coefficients.append(complex(np.fft.rfft(wave)[1]))
            limit = _limit(coefficients[-3:])
            if abs(limit - _limit(coefficients[-4:-1])) < _LOCKED * abs(limit):
                peak = -np.angle(limit) / (2 * np.pi) % 1 * DAY
                return Predicted(float(peak), solver=run.solver)
        phases = np.exp(1j * np.angle(coefficients[_QUICK_CYCLES // 2 :]))
        return Predicted(math.nan, "not locked", float(1 - abs(phases.mean())), run.solver)


def _limit(terms: Sequence[complex]) -> complex:
    """Aitken's extrapolation of three terms in the complex plane; NaN unless the limit is near."""
    if len(terms) < 3:
        return math.nan
    before, last = np.diff(terms)
    if abs(last) < _QUICK_RTOL * abs(terms[2]):
        return terms[2]
    to_come = complex(remainder(before, last))
    return terms[2] + to_come if abs(to_come) < _NEAR * abs(terms[2]) else math.nan
