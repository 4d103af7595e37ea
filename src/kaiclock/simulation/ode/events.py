"""Events are libRoadRunner's to fire, with their delays, priorities and cascades. We only say when.

libRoadRunner fires the events of time zero as it loads a model, before any value is set, and it
misses a trigger that a change from outside turns true. So each trigger is put behind a gate, which
holds it at its earlier value while values are set, and then opens.

CVODE cannot step to a delayed event that falls due a rounding error after another event or a row.
Such a run is repeated with each delay ending earlier by 1e-11 of the time.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from kaiclock.model.equations.expressions import TIME, Name, Number, Tree, apply
from kaiclock.model.sbml import documents
from kaiclock.model.sbml.documents import add_parameter, set_rule

_ENDLESS = "its events set each other off without end"
_CHATTERING = (
    "an event fires again and again in no time, so its trigger needs a hysteresis or a delay"
)

_OPENS, _SHIFT = "kaiclock_gate_opens", "kaiclock_delay_shift"
_INSTANT = 1e-12  # relative to the time: about the shortest run that CVODE can make
_DELAY_SHIFT = 1e-11  # relative to the time: well beyond the rounding in the search for a trigger
_SAME_MOMENT = 1e-9  # relative to the time
_CHATTER = 3  # times the relative tolerance, in hours
_MOST_AT_ONCE = 10_000
_SEED = 1


def _live(index: int) -> str:
    return f"kaiclock_trigger_{index}"


def _held(index: int) -> str:
    return f"kaiclock_held_{index}"


def _if(condition: Tree, yes: Tree, no: Tree) -> Tree:
    return apply("piecewise", apply("piece", yes, condition), apply("otherwise", no))


@lru_cache(maxsize=32)
def with_gates(text: str) -> str:
    """SBML in which no event fires until `Gates` opens it."""
    document = documents.read(text)
    model = document.getModel()
    for name, value in ((_OPENS, math.inf), (_SHIFT, 0)):
        add_parameter(model, name, "dimensionless").setValue(value)
    triggers = [event.getTrigger() for event in model.getListOfEvents()]
    for index, trigger in enumerate(t for t in triggers if t is not None and t.isSetMath()):
        add_parameter(model, _held(index), "dimensionless").setValue(trigger.getInitialValue())
        add_parameter(model, _live(index), "dimensionless")
        set_rule(model, _live(index), _if(documents.tree(trigger), Number(1), Number(0)))
        gated = _if(apply("lt", TIME, Name(_OPENS)), Name(_held(index)), Name(_live(index)))
        documents.set_tree(trigger, apply("gt", gated, Number(0)))
    for delay in (event.getDelay() for event in model.getListOfEvents()):
        if delay is not None and delay.isSetMath():
            lag = documents.tree(delay)
            shift = apply("times", Name(_SHIFT), apply("plus", TIME, lag))
            documents.set_tree(
                delay, apply("minus", lag, _if(apply("gt", lag, shift), shift, Number(0)))
            )
    return documents.write(document)


class Gates:
    """Of a RoadRunner that has loaded `with_gates`, for a model with `count` triggers."""

    def __init__(self, runner: Any, count: int) -> None:
        self._runner, self._count = runner, count
        self.are_open = False
        self.listener = _Listener(runner.integrator)
        for index in range(runner.model.getNumEvents()):
            runner.model.getEvent(index).setOnAssignment(self.listener)

    def is_midway(self, row_time: float) -> bool:
        """Whether a run of single steps has stopped on the row just before an event.

        The next run would forget that event, so one more step must apply it.
        """
        return row_time < self._runner.model.getTime() or row_time <= self.listener.latest

    def open(self) -> None:
        """Fire the events of time zero."""
        runner, self.are_open = self._runner, True
        runner.model.setRandomSeed(_SEED)  # it orders events of equal priority at random
        runner.setValue(_OPENS, 0.0)
        runner.model.setTime(-math.inf)  # before the start, a trigger has its initial value
        runner.integrator.restart(0.0)

    def shift_delays(self) -> None:
        """CVODE cannot step to an event that is due a rounding error after it has restarted."""
        self._runner.setValue(_SHIFT, _DELAY_SHIFT)

    @contextmanager
    def held(self, now: float) -> Iterator[None]:
        """The events that changes within this block set off fire at its end."""
        runner, before = self._runner, self._triggers()
        yield
        if not self.are_open or self._triggers() == before:
            return
        for index, value in enumerate(before):
            runner.setValue(_held(index), value)
        end = now or _INSTANT
        runner.setValue(_OPENS, end)
        runner.integrator.variable_step_size = False
        runner.simulate(times=[now * (1 - _INSTANT), end])
        runner.setValue(_OPENS, 0.0)

    def _triggers(self) -> list[float]:
        return [self._runner.getValue(_live(index)) for index in range(self._count)]


class _Listener:
    """Hears of each event as it fires, and guards against three faults of libRoadRunner.

    It would fire an endless cascade for ever. It skips events, with no word, when they follow each
    other within its relative tolerance. And after a delayed event it tries every trigger at the
    time when the integration started, and fires those that were true then and are false now.
    """

    def __init__(self, integrator: Any) -> None:
        self._integrator = integrator
        self.forget()

    def forget(self) -> None:
        self.fault = ""  # why the events have ended the run, if they have
        self._count = 0  # of the events at the present moment
        self.latest = self._moment = -math.inf
        self._last_fired: dict[int, float] = {}

    def __call__(self, model: Any, index: int, name: str) -> None:
        self.latest = now = model.getTime()
        if now > 0:  # not `now` itself, or CVODE would not restart after the event
            self._integrator.setIntegrationStartTime(math.nextafter(now, 0))
        gap = now - self._last_fired.get(index, -math.inf)
        self._last_fired[index] = now
        if abs(now - self._moment) > _SAME_MOMENT * now:
            self._count, self._moment = 0, now
        self._count += 1
        if self._count > _MOST_AT_ONCE or 0 < gap < _CHATTER * self._integrator.relative_tolerance:
            self.fault = _ENDLESS if self._count > _MOST_AT_ONCE else _CHATTERING
            raise RuntimeError(self.fault)
