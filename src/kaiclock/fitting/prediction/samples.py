"""The runs behind a prediction: one experiment, or a table of them, for many parameter sets."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.executor import HERE, Workers, run_all
from kaiclock.experiments import forward
from kaiclock.experiments.experiment import Experiment
from kaiclock.experiments.forward import Predicted
from kaiclock.experiments.measurements import Measurement
from kaiclock.fitting.prediction.calibration import ParameterSet
from kaiclock.model.kai.limits import Unphysical
from kaiclock.model.model import Model
from kaiclock.simulation.ode.protocol_runs import course, require_physical

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Sampler:
    """Runs the fitted `model` with other parameter sets, each changed as `common` says."""

    model: Model
    solver: str
    common: Experiment = field(default_factory=Experiment)
    observe: str | None = None
    workers: Workers = HERE

    def prepared(self, values: ParameterSet) -> Model:
        return self.common.tube(self.model.with_values(values), self.observe, self.solver).model

    def courses(
        self, experiment: Experiment, name: str, times: Array, sets: Sequence[ParameterSet]
    ) -> Array:
        """A row for each set. A set that makes a rate negative is no candidate, and has NaN."""
        return np.array(self._each(Sampler._course, sets, experiment, name, times))

    def rows(
        self, rows: Sequence[Measurement], sets: Sequence[ParameterSet]
    ) -> tuple[list[Predicted], list[list[Predicted]]]:
        """The answers of the best fit, and those of each set."""
        model = self.prepared({})
        best = forward.predict_rows(model, rows, solver=self.solver)
        if not sets:
            return best, []
        near = forward.predict_rows(model, rows, solver=self.solver, quick=True)
        return best, self._each(Sampler._rows, sets, rows, best, near)

    def _each(
        self, job: Callable[..., Answer], sets: Sequence[ParameterSet], *given: object
    ) -> list[Answer]:
        portable = replace(self, workers=HERE)  # a Dask client cannot be sent along
        return run_all(partial(job, portable, *given), sets, self.workers, "parameter sets")

    def _course(
        self, experiment: Experiment, name: str, times: Array, values: ParameterSet
    ) -> Array:
        try:
            tube = experiment.tube(self.prepared(values), name, self.solver)
            require_physical(tube, times[-1], self.solver)
            return course(tube, times, [name], solver=self.solver)[0][:, 0]
        except Unphysical:
            return np.full(len(times), np.nan)

    def _rows(
        self,
        rows: Sequence[Measurement],
        best: list[Predicted],
        near: list[Predicted],
        values: ParameterSet,
    ) -> list[Predicted]:
        """The best answers, each moved as far as a quick run from the best fit's cycles moves.

        A row that gains or loses its value is run in full.
        """
        model, solver = self.prepared(values), self.solver
        quick = forward.predict_rows(model, rows, solver=solver, quick=True, near=near)
        moved = values_of(best) + differences(values_of(quick), near)
        answers = [replace(own, value=value) for own, value in zip(best, moved, strict=True)]
        statuses = zip(best, near, quick, strict=True)
        if doubtful := [i for i, own in enumerate(statuses) if len({a.status for a in own}) > 1]:
            again = forward.predict_rows(model, [rows[place] for place in doubtful], solver=solver)
            for place, answer in zip(doubtful, again, strict=True):
                answers[place] = answer
        return answers


def values_of(answers: Sequence[Predicted]) -> Array:
    return np.array([answer.value for answer in answers])


def differences(values: Array, best: Sequence[Predicted]) -> Array:
    """The values less the best ones; round the clock for a phase."""
    gaps = values - values_of(best)
    circles = np.array([answer.circle for answer in best])
    return np.where(np.isnan(circles), gaps, (gaps + circles / 2) % circles - circles / 2)
