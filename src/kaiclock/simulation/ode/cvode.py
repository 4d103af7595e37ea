"""One run on libRoadRunner's CVODE, which takes any model, events and inputs included."""

import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import InputError
from kaiclock.model import expressions
from kaiclock.model.expressions import TIME, Name, Tree
from kaiclock.simulation.compiled import cause
from kaiclock.simulation.formulas.intervals import Bounds
from kaiclock.simulation.ode.drives import Drive, drive_of
from kaiclock.simulation.ode.dynamics import (
    RELATIONS,
    STAIRS,
    TIME_ID,
    angles_of,
    dynamics_of,
    reach,
)
from kaiclock.simulation.ode.inputs import Stretch, inputs_of

_SAME_TIME = 1e-12  # relative: CVODE cannot start on a stretch that is a rounding error long
_MOST_STEPS = 1_000_000  # between two rows
_LONGEST_CASCADE = 100
_LEAP = 1000  # the most that the time grows by within a stretch, so that one least step suits it
_LEAST_STEPS = 1000  # of a sampled run in which a variable may pass something narrow
_TURN = 0.03  # of an angle in one step
_FOR_ANGLES = 1e-10  # their error counts in full, however large they grow
_TIGHTEST = 1e-13
_BOUNDLESS = 1e6  # times a variable's scale


class Setting(NamedTuple):
    """Factors on the tolerances, and the method."""

    on_rtol: float
    on_atol: float
    is_stiff: bool = True


_PLAIN = Setting(1, 1)
# Free KaiA falls by five orders of magnitude within seconds. A stale Jacobian can then strand
# CVODE, and a tighter tolerance gets it past.
_TIGHTER = [Setting(factor, factor) for factor in (1e-1, 1e-2, 1e-3)]
# A sudden input into an empty pool needs a looser atol instead.
_LOOSER = [Setting(1, factor) for factor in (1e3, 1e6, 1e8)]
# A Jacobian taken across a stair is huge, and hides the errors of later steps. Adams needs none.
_STAIRS = [Setting(1e-2, 1e3, is_stiff=False), Setting(1e-2, 1), Setting(1e-2, 1e3), *_LOOSER]


class Cvode:
    """Its rows hold the time and `shown`: the columns asked for, then the other `variables`.

    `text` is the model's SBML, whatever its values. Failures are libRoadRunner's RuntimeError.
    """

    def __init__(
        self, runner: Any, text: str, selections: Mapping[str, str], columns: Sequence[str]
    ) -> None:
        self._runner, self._selections = runner, selections
        self._dynamics = dynamics_of(text)
        self._inputs = inputs_of(text, tuple(columns))
        self.variables = list(self._dynamics.rates)
        self.show([*columns, *(name for name in self.variables if name not in columns)])
        self._integrated = _state_ids(runner)
        self.can_go_back = True
        turning = angles_of(text) & set(self._integrated)
        self._angles = sorted(turning - self._inputs.steady_clocks)
        self._has_jumps = self._dynamics.has_jumps
        runner.integrator.maximum_num_steps = _MOST_STEPS

    def show(self, names: list[str]) -> None:
        self.shown = names
        self._runner.timeCourseSelections = ["time", *(self._selections.get(n, n) for n in names)]

    def _value(self, name: str) -> float:
        return float(self._runner.getValue(self._selections.get(name, name)))

    def _rate(self, name: str) -> float:
        try:
            return float(self._runner.getValue(f"{name}'"))
        except RuntimeError:  # libRoadRunner has none for a species that nothing changes
            return 0.0

    def get(self, names: Sequence[str]) -> Array:
        return np.array([self._value(name) for name in names])

    def restore(self, time: float, names: Sequence[str], values: Array) -> None:
        self._runner.model.setTime(time)
        for name, value in zip(names, values, strict=True):
            self._runner.setValue(self._selections.get(name, name), float(value))

    def go_back(self, time: float, names: Sequence[str], values: Array) -> None:
        """A delayed event may be under way, which only a run from the start puts back."""
        if not self._dynamics.has_delays:
            self.restore(time, names, values)
            return
        self._runner.resetAll()
        if time:
            self.sample(np.linspace(0, time, _LEAST_STEPS))

    def put(self, names: Sequence[str], values: Array) -> None:
        """libRoadRunner sees only the triggers that turn true as it integrates; these fire here."""
        events, now = self._dynamics.events, self._runner.model.getTime()
        self.can_go_back = not self._dynamics.has_delays
        for _ in range(_LONGEST_CASCADE):
            waiting = [event for event in events if not self._evaluate(event.trigger)]
            self.restore(now, names, values)
            # At time zero, libRoadRunner has yet to try every trigger.
            fired = [event for event in waiting if now and self._evaluate(event.trigger)]
            if not fired:
                return
            if any(event.delay is not None for event in fired):
                raise InputError(
                    f"Changing {', '.join(names)} sets off an event with a delay, which cannot be "
                    "done from outside. Write the change into the model as an event."
                )
            changes = {n: self._evaluate(t) for e in fired for n, t in e.assignments.items()}
            names, values = list(changes), np.array(list(changes.values()))
        raise RuntimeError("its events set each other off without end")

    def _evaluate(self, tree: Tree) -> float:
        given: dict[Tree, float] = {Name(n): self._value(n) for n in expressions.names(tree)}
        given[TIME] = self._runner.model.getTime()
        return float(Bounds({leaf: (value, value) for leaf, value in given.items()})(tree)[0])

    def settings(self) -> Sequence[Setting]:
        """To try in turn."""
        if self._dynamics.has_delays:  # a second try is costly, or impossible
            return _LOOSER
        if self._dynamics.has_stairs:
            return _STAIRS
        return (_PLAIN, *_LOOSER, *_TIGHTER) if self._has_jumps else (_PLAIN, *_TIGHTER, *_LOOSER)

    def explain(self, error: RuntimeError, scales: Mapping[str, float]) -> str:
        """Why the run failed, from where it stands."""
        for name, scale in scales.items():
            if abs(self._value(name)) > _BOUNDLESS * scale:
                return f"{name} grows without bound"
        for name in self._integrated:
            if name in scales and not math.isfinite(self._rate(name)):
                return f"the rate of {name} is infinite or undefined"
        if "TOO_MUCH_WORK" in str(error) and self._dynamics.shaping & (STAIRS | RELATIONS):
            return "a rate or an event seems to switch back and forth without end"
        if "CV_CONV_FAILURE" in str(error) or "CV_ERR_FAILURE" in str(error):
            now = self._runner.model.getTime()
            return f"its steps shrink to nothing at {now:.5g} h, as when a value runs away"
        return cause(error)

    def set_tolerances(self, rtol: float, atol: Array, setting: Setting) -> None:
        rtol = min(rtol, _FOR_ANGLES) if self._angles else rtol
        rtol, atol = max(rtol * setting.on_rtol, _TIGHTEST), atol * setting.on_atol
        if self._runner.integrator.stiff != setting.is_stiff:
            self._runner.integrator.stiff = setting.is_stiff
        by_name, volumes = dict(zip(self.variables, atol, strict=True)), self._dynamics.volumes
        self._runner.integrator.relative_tolerance = rtol
        if amounts := [
            by_name.get(n, rtol) * (abs(self._value(volumes[n])) or 1 if n in volumes else 1)
            for n in self._integrated
        ]:
            self._runner.integrator.setValue("absolute_tolerance", list(map(float, amounts)))

    def influences(self, name: str) -> set[str]:
        """The variables that act on an id, at whatever remove. Clocks count as the time."""
        dynamics = self._dynamics

        def sources(trees: list[Tree]) -> set[str]:
            return dynamics.sources(trees) - {TIME_ID, *self._inputs.steady_clocks}

        return reach(sources([Name(name)]), lambda variable: sources(dynamics.drivers(variable)))

    def drive(self, now: float) -> Drive:
        dynamics = self._dynamics
        delays = [event.delay for event in dynamics.events if event.delay is not None]
        lag = math.inf if dynamics.sources(delays) else max(map(self._evaluate, delays), default=0)
        return drive_of(self._inputs.formulas(self._value, now), now, lag)

    def sample(self, times: Array) -> Array:
        self._runner.integrator.variable_step_size = False
        parts, now, done = [], float(times[0]), 0
        end = float(times[-1])
        longest = end / _LEAST_STEPS if self._dynamics.shaping else math.inf
        for stretch in self._stretches(now, end, longest):
            count = int(np.searchsorted(times, stretch.end * (1 + _SAME_TIME), "right"))
            later = [time for time in times[done:count].tolist() if time > now]
            is_open = not later or later[-1] < stretch.end * (1 - _SAME_TIME)
            asked = [now, *later, *[stretch.end] * is_open]
            rows = np.array(self._runner.simulate(times=asked))
            parts.append(rows[1 if done else 0 : 1 + len(later)])
            now, done = asked[-1], count
        return np.concatenate(parts)

    def steps(self, now: float, count: int, until: float) -> Array:
        parts = [np.append(now, self.get(self.shown))[None]]
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Simulation requested end time point")
            for stretch in self._stretches(now, until, self._least_turn()):
                parts.append(self._steps_of(stretch, now, max(count, 2))[1:])
                now, count = stretch.end, count - len(parts[-1])
                if count <= 1:
                    break
        return np.concatenate(parts)

    def _least_turn(self) -> float:
        """The longest step that follows the sines of the angles, however evenly those advance."""
        fastest = max((abs(self._rate(name)) for name in self._angles), default=0)
        return _TURN / fastest if fastest else math.inf

    def _steps_of(self, stretch: Stretch, now: float, count: int) -> Array:
        runner = self._runner
        runner.integrator.variable_step_size = bool(self._integrated or self._dynamics.events)
        if runner.integrator.variable_step_size:
            runner.integrator.max_output_rows = count
            return np.array(runner.simulate(now, stretch.end))
        points = 2 + int((stretch.end - now) / stretch.longest)  # nothing to integrate
        return np.array(runner.simulate(times=np.linspace(now, stretch.end, points).tolist()))

    def _stretches(self, now: float, end: float, longest: float) -> Iterator[Stretch]:
        """Each comes with the limits of its steps in force.

        At a jump of a rate, CVODE may shorten its steps until they add nothing to the time, and
        never return. A least step turns that into a failure, which a looser tolerance then mends.
        """
        integrator, earliest = self._runner.integrator, end / _LEAP**3
        for stretch in self._inputs.stretches(self._value, now, end):
            limit = min(longest, stretch.longest)
            while now < stretch.end:
                stop = max(now * _LEAP, earliest)
                now = stop if self._has_jumps and 2 * stop < stretch.end else stretch.end
                integrator.minimum_time_step = 0.0
                integrator.maximum_time_step = limit if limit < math.inf else 0.0
                integrator.minimum_time_step = min(math.ulp(now) * self._has_jumps, limit / 2)
                yield Stretch(now, limit)


def has_reached(time: float, end: float) -> bool:
    """Whether no more than a rounding error is left until `end`."""
    return time >= end * (1 - _SAME_TIME)


def _state_ids(runner: Any) -> list[str]:
    """What CVODE integrates, in order. A model with nothing to integrate has a nameless dummy."""
    try:
        count = len(runner.integrator.getAbsoluteToleranceVector())
        return list(filter(None, map(runner.model.getStateVectorId, range(count))))
    except (RuntimeError, IndexError):
        return []
