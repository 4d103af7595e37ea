"""The commands that hold models against an experiments table: `score`, `predict` and `design`."""

from typing import Any

import kaiclock
from kaiclock.cli import options as shared
from kaiclock.cli.arguments import MODEL_HELP, Commands, command
from kaiclock.cli.options import Options, call
from kaiclock.cli.output import deliver
from kaiclock.common.errors import InputError

_FITTED = "the folder of a fit, calibrated or phosphoforms"


def register(commands: Commands) -> None:
    add = command(commands, "score", score)
    add("MODEL", MODEL_HELP, nargs="+", dest="models")
    add(
        "--experiments FILE",
        "a CSV, TSV or xlsx table with a row for each measurement (default: published, the "
        "bundled table)",
    )
    add.changes()
    add.table()
    add.workers()

    add = command(commands, "predict", predict)
    add("FIT", _FITTED)
    add(
        "--experiments FILE",
        "predict the rows of this table, or of the bundled one, published, in place of a time "
        "course",
    )
    add.changes()
    add("--start START", "the tube at time zero, as for simulate: 0.2 or trough+6")
    add.protocol()
    add("--hours H", "default: 120", type=shared.hours)
    add("--points N", "rows (default: ten an hour)", type=int)
    add.table()
    add.workers()

    add = command(commands, "design", design)
    add("MODEL", _FITTED)
    add("RIVAL", "a model to tell from it; then any model will do", nargs="?")
    add(
        "--experiments FILE",
        "the candidates: an experiments table with expected errors, and no values (default: the "
        "published experiments)",
    )
    add("--choose N", "pick N, each for what it adds to those before it", type=int)
    add("--observe ID", "the id whose rhythm is measured, in rows that name none")
    add.table()
    add.workers()


def score(options: Options) -> None:
    """Hold models side by side against measurements: the published ones, or your own.

    A row is met if the prediction is within two of its errors. --set, --mix and --parameters
    change every model; a row's own conditions take precedence.
    """
    from kaiclock.experiments.scores import with_own_names

    models = [shared.model(Options(**vars(options), model=source)) for source in options.models]
    table = call(kaiclock.score, options, models=with_own_names(models, options.models))
    _deliver_scores(table, options)


def predict(options: Options) -> None:
    """Predict a time course or an experiments table from a fit, with a 95% band.

    The band is that of the fitted parameters' uncertainty. It leaves out the noise of a new
    measurement, and any error in the model's structure.
    """
    if options.parameters or options.model_time:
        raise InputError("--parameters and --model-time would undo the fit; give them to `fit`.")
    values = shared.pairs(options.set, "ID=VALUE")
    _deliver_scores(
        call(kaiclock.predict, options, values=values, mix=shared.mix(options)), options
    )


def design(options: Options) -> None:
    """Rank candidate experiments by what they would teach about one model, or between two.

    With one model, the gain is the expected information about its parameters, in bits. With two, it
    is how far their predictions part, in errors. Rows with the same `experiment` are one candidate.
    """
    table = call(kaiclock.design, options)
    deliver(table, options, f"The gain is the {table.attrs['gain']}.")


def _deliver_scores(table: Any, options: Options) -> None:
    from kaiclock.experiments.scores import describe

    summaries = table.attrs.get("summary", {}).items()
    deliver(table, options, *(f"{name} {describe(summary)}" for name, summary in summaries))
