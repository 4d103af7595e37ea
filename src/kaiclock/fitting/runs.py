"""The thousands of runs of a search, none of which may cost a compilation."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

import numpy as np

from kaiclock.arrays import Array
from kaiclock.model import dependencies
from kaiclock.model.model import Model, symbols
from kaiclock.model.protocols import Step
from kaiclock.simulation import ode
from kaiclock.simulation.ode import protocol_runs
from kaiclock.solvers import AUTO, CVODE

RTOL = 1e-6


@contextmanager
def start(
    model: Model, columns: Sequence[str], state: Mapping[str, float] | None = None,
    rtol: float = RTOL,
) -> Iterator[ode.Run]:  # fmt: skip
    """The model at time zero, or with that `state`. A tighter `rtol` than ours runs on CVODE."""
    given = dict(state or {})
    if model.changes.keys() <= symbols(model).live:  # no formula reads an initial amount
        given = {n: v for n, v in model.changes.items() if dependencies.moves(model, n)} | given
        model = dependencies.with_own_starts(model)
    with ode.start(model, columns, rtol, solver=AUTO if rtol >= RTOL else CVODE) as run:
        if given:
            run.put(list(given), np.array(list(given.values())))
        yield run


def sample(run: ode.Run, times: Array, steps: Sequence[Step] = ()) -> Array:
    """The run's columns at `times`, which may repeat and be in any order."""
    distinct, places = np.unique(times, return_inverse=True)
    return np.asarray(protocol_runs.advance(run, distinct, steps)[places])
