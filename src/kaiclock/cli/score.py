from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from kaiclock.cli import options as shared
from kaiclock.cli.options import Commands, Options
from kaiclock.cli.output import draw, emit, progress, say

if TYPE_CHECKING:
    import pandas as pd


def register(commands: Commands) -> None:
    parser = shared.command(commands, "score", run)
    parser.add_argument("models", metavar="MODEL", nargs="+", help=shared.MODEL_HELP)
    parser.add_argument(
        "--experiments",
        metavar="FILE",
        help="a CSV, TSV or xlsx table with a row for each measurement (default: published, the "
        "bundled table)",
    )
    shared.add_changes(parser)
    shared.add_out(parser, plot=True)
    shared.add_solver(parser)
    shared.add_workers(parser)


def run(options: Options) -> None:
    """Hold models side by side against measurements: the published ones, or your own.

    A row is met if the prediction is within two of its errors. --set, --mix and --parameters
    change every model; a row's own conditions take precedence.
    """
    from kaiclock.experiments.scores import score, with_own_names

    for source in options.models:
        shared.check_destinations(options, source)
        shared.check_destinations(options, Path(source, "fitted.xml"))
    shared.check_destinations(options, options.experiments)
    models = [shared.model(Options(**vars(options), model=source)) for source in options.models]
    table = score(
        with_own_names(models, options.models),
        options.experiments,
        observe=options.observe,
        solver=options.solver,
        jobs=options.jobs,
        scheduler=options.scheduler,
        progress=progress,
    )
    emit([table], options.out)
    say_summary(table)
    draw(table, options.plot)


def say_summary(table: pd.DataFrame) -> None:
    from kaiclock.experiments.scores import describe

    for name, summary in table.attrs["summary"].items():
        say(f"{name} {describe(summary)}")
    say(f"Solver: {table.attrs['solver']}.")
