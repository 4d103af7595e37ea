"""The stochastic runs of `kaiclock simulate`, which go to a journal and the table as they end."""

from collections.abc import Iterable, Iterator

import pandas as pd

from kaiclock.batches import ensemble_journal
from kaiclock.batches.earlier_models import model_to_resume
from kaiclock.batches.ensembles import Summary
from kaiclock.cli.options import Options, workers
from kaiclock.cli.output import emit, say
from kaiclock.common.errors import InputError
from kaiclock.experiments.simulate import tube_for
from kaiclock.model.model import Model, columns_of
from kaiclock.model.protocols import Action
from kaiclock.model.tubes import Tube
from kaiclock.simulation import time_courses
from kaiclock.storage.journal import open_journal
from kaiclock.storage.ownership import digest

_KEPT_RUNS = 21  # one more than a plot draws, so that it says when it has left some out


def write_ensemble(model: Model, options: Options) -> pd.DataFrame:
    """Write the table, and return as much of it as a plot shows."""
    with open_journal(options.out, ensemble_journal.ENSEMBLE) as journal:
        model = model_to_resume(model, journal) if options.resume else model
        times, runs = time_courses.time_grid(options.hours, options.points), options.runs
        tube = tube_for(model, options.hours, None, options.at, options.every, options.observe)
        columns = columns_of(tube.model, options.observe)[: 1 if options.summary else None]
        if not options.summary:
            time_courses.check_size(runs, times, columns)
        shaping = _shaping_options(tube, options, len(times), columns[0])
        seed = ensemble_journal.begin(journal, shaping, options.seed, runs, resume=options.resume)
        done = ensemble_journal.runs_done(journal)
        if options.resume:
            say(f"Resuming with {done} of {runs} runs done.")
        setup = time_courses.prepare(
            tube, options.engine, times, columns, options.hexamers, seed, counts=options.counts
        )
        if options.seed is None:
            say(f"Seed {seed}; give --seed {seed} to repeat this.")

        fresh = time_courses.ensemble(setup, runs, workers(options), done)
        try:
            if options.summary:
                summary = ensemble_journal.tally_all(journal, times, fresh).summary(setup)
                table = _write_summary(summary, options)
            else:
                every = ensemble_journal.all_runs(journal, fresh, len(columns))
                tables = (time_courses.table_of(times, columns, rows) for rows in every)
                table = _write_runs(tables, options)
        except InputError:  # a run was refused, and would be again
            if not done:
                journal.remove()
            raise
        journal.remove()
    return time_courses.with_attrs(table, tube, options.engine, counts=options.counts)


def _shaping_options(tube: Tube, options: Options, points: int, observed: str) -> dict[str, object]:
    """All but the seed that a run depends on, and so must be the same to resume."""
    flags = ("engine", "hexamers", "hours", "every", "counts", "summary")
    steps = tube.protocol.steps
    if all(step.action is Action.SET for step in steps):  # their order then makes no difference
        steps = tuple(sorted(steps, key=lambda step: (step.time, step.name)))
    timed = [f"{step.time}:{step.name}{step.sign}{step.value}" for step in steps]
    return {
        "model": digest(tube.model.to_sbml().encode()),
        **{f"--{flag}": getattr(options, flag) for flag in flags},
        "--points": points,
        "--observe": observed,
        "--at": ", ".join(timed) or None,
    }


def _write_runs(tables: Iterable[pd.DataFrame], options: Options) -> pd.DataFrame:
    plotted: list[pd.DataFrame] = []

    def numbered() -> Iterator[pd.DataFrame]:
        for number, table in enumerate(tables, 1):
            if number <= _KEPT_RUNS:
                plotted.append(table.iloc[:, :2].assign(run=number))
            yield table.assign(run=number)

    emit(numbered(), options.out)
    return pd.concat(plotted)


def _write_summary(summary: Summary, options: Options) -> pd.DataFrame:
    if summary.cycles:
        say(
            f"Period {summary.period:.2f} h, standard deviation {summary.period_sd:.2f} h, over "
            f"{summary.cycles} cycles."
        )
    else:
        say("Too few runs show enough regular cycles for a period.")
    emit([summary.table.assign(period=summary.period, period_sd=summary.period_sd)], options.out)
    return summary.table
