"""One run on libRoadRunner's CVODE, which takes any model, events and inputs included."""

import itertools
import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import InputError
from kaiclock.model import expressions
from kaiclock.model.expressions import TIME, Name, Tree
from kaiclock.simulation.drives import Drive, drive_of
from kaiclock.simulation.dynamics import TIME_ID, dynamics_of, reach
from kaiclock.simulation.inputs import Stretch, inputs_of, stretches
from kaiclock.simulation.intervals import Bounds

_SAME_TIME = 1e-12  # relative: CVODE cannot start on a stretch that is a rounding error long
_MOST_STEPS = 1_000_000  # between two rows
_LONGEST_CASCADE = 100
_GLANCE = 200  # stretches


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
        ids = (_state_id(runner.model, place) for place in itertools.count())
        self._integrated = list(itertools.takewhile(bool, ids))
        self.can_go_back = not self._dynamics.has_delays  # a delayed event may be under way
        runner.integrator.maximum_num_steps = _MOST_STEPS

    def show(self, names: list[str]) -> None:
        self.shown = names
        self._runner.timeCourseSelections = ["time", *(self._selections.get(n, n) for n in names)]

    def _value(self, name: str) -> float:
        return float(self._runner.getValue(self._selections.get(name, name)))

    def get(self, names: Sequence[str]) -> Array:
        return np.array([self._value(name) for name in names])

    def restore(self, time: float, names: Sequence[str], values: Array) -> None:
        self._runner.model.setTime(time)
        for name, value in zip(names, values, strict=True):
            self._runner.setValue(self._selections.get(name, name), float(value))

    def put(self, names: Sequence[str], values: Array) -> None:
        """libRoadRunner sees only the triggers that turn true as it integrates; these fire here."""
        events, now = self._dynamics.events, self._runner.model.getTime()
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

    def set_tolerances(self, rtol: float, atol: Array) -> None:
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
        return drive_of(self._inputs.formulas(self._value, now, until_an_event=False), now, lag)

    def sample(self, times: Array) -> Array:
        self._runner.integrator.variable_step_size = False
        parts, now, done = [], float(times[0]), 0
        for stretch in self._stretches(now, float(times[-1])):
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
            for stretch in self._stretches(now, until):
                parts.append(self._steps_of(stretch, now, max(count, 2))[1:])
                now, count = stretch.end, count - len(parts[-1])
                if count <= 1:
                    break
        return np.concatenate(parts)

    def _steps_of(self, stretch: Stretch, now: float, count: int) -> Array:
        runner = self._runner
        runner.integrator.variable_step_size = bool(self._integrated or self._dynamics.events)
        if runner.integrator.variable_step_size:
            runner.integrator.max_output_rows = count
            return np.array(runner.simulate(now, stretch.end))
        points = 2 + int((stretch.end - now) / stretch.longest)  # nothing to integrate
        return np.array(runner.simulate(times=np.linspace(now, stretch.end, points).tolist()))

    def _stretches(self, now: float, end: float) -> Iterator[Stretch]:
        """Each comes with its longest step in force."""
        formulas = self._inputs.formulas(self._value, now, until_an_event=True)
        longest = math.inf
        if self._inputs.is_rescheduled:  # so the briefest input seen ahead may come at any time
            ahead = list(itertools.islice(stretches(formulas, now, end), _GLANCE))
            longest = min((stretch.longest for stretch in ahead[1:-1]), default=longest)
        for stretch in stretches(formulas, now, end):
            limit = min(longest, stretch.longest)
            self._runner.integrator.maximum_time_step = limit if limit < math.inf else 0.0
            yield stretch


def _state_id(model: Any, place: int) -> str:
    try:
        return str(model.getStateVectorId(place))
    except (RuntimeError, IndexError):
        return ""
