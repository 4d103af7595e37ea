from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from kaiclock.cli import options as shared
from kaiclock.cli.options import Commands, Options
from kaiclock.cli.output import draw, emit, progress, say
from kaiclock.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from kaiclock.batches.ensemble_journal import Journal
    from kaiclock.model.model import Model
    from kaiclock.model.protocols import Protocol
    from kaiclock.simulation.stochastic.counting import Experiment

_KEPT_RUNS = 21  # one more than a plot draws, so that it says when it has left some out


def register(commands: Commands) -> None:
    parser = shared.command(commands, "simulate", run)
    shared.add_model(parser)
    parser.add_argument("--hours", metavar="H", type=float, default=120.0, help="default: 120")
    parser.add_argument("--points", metavar="N", type=int, help="rows a run (default: ten an hour)")
    parser.add_argument(
        "--engine",
        choices=("ode", "cvode", "gillespie", "ssa"),
        default="ode",
        help="ode (the default) is CVODE; ssa is as exact as gillespie, and far faster",
    )
    shared.add_protocol(parser)
    shared.add_out(parser, plot=True)
    group = parser.add_argument_group("with --engine ssa or gillespie")
    group.add_argument("--hexamers", metavar="N", type=int, help="KaiC hexamers (default: 1000)")
    group.add_argument("--seed", metavar="S", type=int, help="default: a fresh one, which is shown")
    group.add_argument("--runs", metavar="R", type=int, default=1, help="independent runs")
    group.add_argument("--counts", action="store_true", help="species in molecules, not µM")
    group.add_argument(
        "--summary",
        action="store_true",
        help="the mean, band and period of the runs, in place of the runs",
    )
    group.add_argument(
        "--resume", action="store_true", help="go on with the interrupted ensemble to --out"
    )
    shared.add_workers(parser)


def run(options: Options) -> None:
    """Run a model and write its time course."""
    shared.check_destinations(options, options.model)
    model = shared.model(options)
    is_ode = options.engine in ("ode", "cvode")
    draw(_deterministic(model, options) if is_ode else _stochastic(model, options), options.plot)


def _deterministic(model: Model, options: Options) -> pd.DataFrame:
    from kaiclock.batches.time_courses import simulate

    for flag in ("summary", "resume"):
        if getattr(options, flag):
            raise InputError(f"--{flag} needs --engine gillespie or ssa.")
    names = ("hexamers", "seed", "runs", "counts", "observe", "at", "every")
    given = {name: getattr(options, name) for name in names}
    table = simulate(model, options.hours, options.points, **given)
    emit([table], options.out)
    return table


def _stochastic(model: Model, options: Options) -> pd.DataFrame:
    """Write the table, and return as much of it as a plot shows."""
    from kaiclock.batches import time_courses
    from kaiclock.model.model import columns_of
    from kaiclock.model.protocols import plan

    times = time_courses.time_grid(options.hours, options.points)
    columns, protocol = columns_of(model, options.observe), plan(model, options.at, options.every)
    if options.summary:
        columns = columns[:1]
    else:
        time_courses.check_rows(options.runs, times)
    journal = _journal(model, options, len(times), columns[0], protocol)
    seed = journal.seed if journal else options.seed
    experiment = time_courses.prepare(
        model, options.engine, times, columns, options.hexamers, seed, protocol,
        counts=options.counts,
    )  # fmt: skip
    if options.seed is None:
        say(f"Seed {experiment.seed}; give --seed {experiment.seed} to repeat this.")
    journal = journal and replace(journal, seed=experiment.seed)
    try:
        table = (_summary if options.summary else _runs)(experiment, journal, options)
    except KeyboardInterrupt:
        if journal and journal.path.exists():
            kept = f"The finished runs are kept in {journal.path}; add --resume to go on."
            raise KeyboardInterrupt(kept) from None
        raise
    except InputError:  # a run was refused, and would be again
        if journal and not journal.done:
            journal.path.unlink(missing_ok=True)
        raise
    if journal:
        journal.path.unlink(missing_ok=True)
    return time_courses.for_plot(table, model, protocol, counts=options.counts)


def _journal(
    model: Model, options: Options, points: int, observed: str, protocol: Protocol
) -> Journal | None:
    from kaiclock.batches.ensemble_journal import recover
    from kaiclock.ownership import digest

    out = options.out
    if out is None or (out.exists() and not out.is_file()):
        if options.resume:
            raise InputError("--resume needs the --out of the ensemble to go on with.")
        return None
    flags = ("engine", "hexamers", "hours", "every", "counts", "summary")
    timed = [f"{change.time}:{change.name}={change.value}" for change in protocol.changes]
    shaping = {
        "model": digest(model.to_sbml().encode()),
        **{f"--{flag}": getattr(options, flag) for flag in flags},
        **{"--points": points, "--observe": observed, "--at": ", ".join(timed) or None},
    }
    journal = recover(out, shaping, options.seed, options.runs, resume=options.resume)
    if options.resume:
        say(f"Resuming with {journal.done} of {options.runs} runs done.")
    return journal


def _runs(experiment: Experiment, journal: Journal | None, options: Options) -> pd.DataFrame:
    import pandas as pd

    from kaiclock.batches.time_courses import ensemble, run_tables

    left = range(journal.done if journal else 0, options.runs)
    runs = progress(ensemble(experiment, left, shared.workers(options)), len(left), "runs")
    if journal:
        runs = journal.runs(runs, len(experiment.columns))
    plotted: list[pd.DataFrame] = []

    def noting() -> Iterator[pd.DataFrame]:
        for table in run_tables(experiment, runs):
            if len(plotted) < _KEPT_RUNS:
                plotted.append(table[["time", experiment.columns[0], "run"]])
            yield table

    emit(noting(), options.out)
    return pd.concat(plotted)


def _summary(experiment: Experiment, journal: Journal | None, options: Options) -> pd.DataFrame:
    from kaiclock.batches.ensembles import tally_of, traces

    done = journal.done if journal else 0
    fresh = traces(experiment, options.runs, shared.workers(options), done)
    fresh = progress(fresh, options.runs - done, "runs")
    summary = (journal.tally if journal else tally_of)(experiment.times, fresh).summary(experiment)
    if summary.cycles:
        say(
            f"Period {summary.period:.2f} h, standard deviation {summary.period_sd:.2f} h, over "
            f"{summary.cycles} cycles."
        )
    else:
        say("Too few runs show enough regular cycles for a period.")
    emit([summary.table.assign(period=summary.period, period_sd=summary.period_sd)], options.out)
    return summary.table
