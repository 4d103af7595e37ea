"""Fit a model to measured series, to an experiments table, or to both at once."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kaiclock import __version__
from kaiclock.common.errors import collected_warnings, unknown
from kaiclock.common.executor import Workers
from kaiclock.data.series import as_data
from kaiclock.fitting.fit_options import FitOptions, Intervals
from kaiclock.fitting.optimise.fit_jobs import RELEASE, Jobs
from kaiclock.fitting.optimise.multistart import NoOptimum, refined, search_each
from kaiclock.fitting.output.summary import conclude
from kaiclock.fitting.problem.assembly import assemble
from kaiclock.fitting.problem.problem import Problem
from kaiclock.fitting.results import FILES, Fit
from kaiclock.fitting.uncertainty.profiles import uncertainty_of
from kaiclock.fitting.uncertainty.region import Region
from kaiclock.model.loading import ModelSource, load
from kaiclock.oscillations.starts import parse_start
from kaiclock.simulation.solvers import AUTO
from kaiclock.simulation.time_courses import choose_seed
from kaiclock.storage.files import PathLike
from kaiclock.storage.journal import JournalKind, open_journal
from kaiclock.storage.ownership import Folder, digest

_JOURNAL = JournalKind("fit", parts="jobs", key="job")
_CONFIRMING_SHARE = 0.1  # of a budget, to go on with a finer solver


def fit(
    data: pd.DataFrame | PathLike | None = None,
    model: ModelSource = "full",
    *,
    free: Sequence[str] | None = None,
    bounds: Mapping[str, tuple[float, float]] | None = None,
    start: float | str | None = None,
    scale: float | None = None,
    offset: float | None = None,
    observe: str | None = None,
    starts: int = 8,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: Any = None,
    conditions: PathLike | pd.DataFrame | None = None,
    drift: bool = False,
    new_values: Mapping[str, float] | None = None,
    experiments: PathLike | pd.DataFrame | None = None,
    hold_out: Sequence[str] | None = None,
    evaluations: int | None = None,
    intervals: str = AUTO,
    solver: str = AUTO,
    out: PathLike | None = None,
    resume: bool = False,
) -> Fit:
    """Fit parameters of a model to measured series, to an experiments table, or to both.

    Args:
        data: A data file, the table of `read_data` or of `simulate`, or None. A column `error`
            gives standard errors; without one, the noise is estimated.
        model: As `load` takes it. Its own values are the first start.
        free: The ids to fit, at most 40. By default, two rates of a Kai model.
        bounds: The lowest and highest value by id. Without, the search begins between a tenth and
            ten times the value, and goes farther if the data lead there.
        start: "model" for the model's initial state, "running" for a clock whose phase is fitted,
            the phosphorylated fraction at time zero, or a phase such as "trough+6". By default,
            whichever of the first three fits best; the fraction is then fitted, as
            `start_fraction`.
        scale: The data are `scale` times the observed quantity plus `offset`. Fitted unless given.
        offset: Likewise.
        observe: The id that was measured. By default `p`.
        starts: The most that the search makes. 1 is a local search from the model's values.
        seed: Of the global search.
        jobs: How many processes work. By default, one a core. They do not change the result.
        scheduler: A Dask scheduler's address or a `Client`, in place of local processes.
        conditions: A file or a table with a row for each of several series. Data that
            `read_data` has read with `by` bring their conditions from their own columns.
        drift: Whether to fit a linear drift of each readout too.
        new_values: Values for the names that the conditions bring in.
        experiments: An experiments table, as `score` takes it; or "published".
        hold_out: Names of series, rows or experiments that are predicted, and not fitted.
        evaluations: About how many sets of values the search may run.
        intervals: "profile", "linearised", or "auto" for profiles unless they could take more
            than `evaluations`.
        solver: "auto" or "cvode". Either way, CVODE confirms the best fit.
        out: A folder to save the fit in. Until then, a journal there keeps the finished work.
        resume: Whether to go on from the journal in `out`.

    Returns:
        A `Fit`, with the fitted `parameters`, the fitted `model`, and in `summary` the intervals,
        the likelihood and any caveats.

    Example:
        >>> data = kaiclock.simulate(kaiclock.load("rust2007").with_values(k0_DS=0.3), 48, 25)
        >>> found = kaiclock.fit(data, "rust2007", free=["k0_DS"], start="model", starts=2, jobs=1)
        >>> round(found.parameters["k0_DS"], 3)
        0.3
    """
    model, workers = load(model), Workers(jobs, scheduler)
    if intervals not in list(Intervals):
        raise unknown("kind of intervals", intervals, [kind.value for kind in Intervals])
    options = FitOptions(
        conditions=conditions,
        experiments=experiments,
        hold_out=_as_list(hold_out or ()),
        free=None if free is None else _as_list(free),
        bounds=bounds or {},
        new_values=new_values or {},
        start=None if start is None else parse_start(start),
        scale=scale,
        offset=offset,
        drift=drift,
        observe=observe,
        solver=solver,
        starts=starts,
        seed=choose_seed(seed),
        evaluations=math.inf if evaluations is None else evaluations,
        intervals=Intervals(intervals),
    )
    if out is not None:
        Folder(Path(out)).check(FILES)
    table = None if data is None else as_data(data, observe)
    problems = assemble(model, table, options)
    with open_journal(None if out is None else Path(out, "fit.json"), _JOURNAL) as journal:
        journal.begin(_journal_header(problems, options), resume=resume)
        try:
            found = _run(problems, options, Jobs(workers, journal), table)
        except NoOptimum:
            journal.remove()  # resuming would only fail alike
            raise
        if out is not None:
            found.save(out)
        journal.remove()
    return found


def _as_list(names: str | Sequence[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _run(
    problems: list[Problem], options: FitOptions, jobs: Jobs, data: pd.DataFrame | None
) -> Fit:
    """Search, confirm the winner, find the intervals, and say what was found."""
    with collected_warnings():  # what the absurd values on the way cause is of no concern
        alternatives = search_each(problems, options, jobs)
        region = Region.around(alternatives[0])
    if finer := refined(region.found, _CONFIRMING_SHARE * options.evaluations, jobs):
        region = Region.around(finer)
    evaluations, table = jobs.evaluations, options.experiments
    sources = {
        "file": None if data is None else data.attrs.get("file"),
        "notes": [] if data is None else data.attrs.get("notes", []),
        "observe": options.observe,
        "experiments": Path(table).name if isinstance(table, str | Path) else None,
    }
    with collected_warnings():
        uncertainty = uncertainty_of(region, options, jobs)
        return conclude(uncertainty, alternatives, options, sources, evaluations)


def _journal_header(problems: list[Problem], options: FitOptions) -> dict[str, Any]:
    """All that shapes the jobs of a fit. The keys are words for the message if one has changed."""
    problem = problems[0]
    series = [one for alternative in problems for one in alternative.series]
    numbers = [np.concatenate([one.time, one.values, one.weights]).tobytes() for one in series]
    described = [(one.experiment, one.observe, one.terms) for one in series]
    return {
        RELEASE: __version__,
        "starting model": digest(problem.model.to_sbml().encode()),
        "set of --free or --bounds": repr(problem.space),
        "data": digest(b"".join(numbers)),
        "experiment or readout of a series": digest(repr(described).encode()),
        "experiments table": digest(repr(problem.rows).encode()),
        "--starts": options.starts,
        "--seed": options.seed,
        "--evaluations": None if options.evaluations == math.inf else options.evaluations,
        "--intervals": options.intervals.value,
        "--solver": options.solver,
    }
