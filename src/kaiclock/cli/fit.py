"""`kaiclock fit`."""

from __future__ import annotations

import copy
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import kaiclock
from kaiclock.cli import options as shared
from kaiclock.cli.arguments import MODEL_HELP, Commands, command
from kaiclock.cli.options import Options, call
from kaiclock.cli.output import say
from kaiclock.common.numbers import number

if TYPE_CHECKING:
    from kaiclock.model.model import Model

_BEGINNINGS = {"model": "begin in the model's initial state", "running": "be already running"}


def register(commands: Commands) -> None:
    add = command(commands, "fit", run)
    add.data(optional=True)
    add("--out DIR", "the folder for the results", type=Path, required=True)
    add("--model MODEL", f"{MODEL_HELP} (default: full)", default="full")
    add.changes()
    add(
        "--conditions FILE",
        "fit many series at once: a table with a row for each, and the columns series, any model "
        "ids, at and observe",
        type=Path,
    )
    add(
        "--experiments FILE",
        "fit an experiments table, as for `score`, alone or with DATA; or 'published'",
    )
    add(
        "--hold-out NAME,NAME ...",
        "series, rows or experiments that are predicted, and not fitted",
    )
    add(
        "--free ID,ID ...",
        "or none (default: k_pf,k_dps or kA_UT,k0_DS, and new names in the conditions)",
    )
    add(
        "--bounds ID=LO:HI ...",
        "repeatable (default: the search begins within a factor of ten, and may go farther)",
    )
    add(
        "--start LEVEL",
        "a series begins at time zero in the initial state of the 'model', with this "
        "phosphorylated fraction, or at a phase like trough+6; or it is already 'running' "
        "(default: whichever of model, a fitted fraction and running fits best)",
    )
    add("--scale X", "fix the readout's scale (100 for percent)", type=float)
    add("--offset X", "fix the readout's offset", type=float)
    add("--drift", "also fit a linear drift of each readout")
    add("--starts N", "at most; 1 is a local search from the model's values (default: 8)", type=int)
    add("--seed S", "of the global search (default: 0)", type=int)
    add("--evaluations N", "about how many the search may take", type=int)
    add(
        "--intervals",
        "auto (default): profiles, unless they could take more than --evaluations",
        choices=("auto", "profile", "linearised"),
    )
    add("--resume", "go on with an interrupted fit to the same --out")
    add.workers()


def run(options: Options) -> None:
    """Fit a model to measured series or experiments, and write the fitted model."""
    from kaiclock.fitting.results import FILES

    shared.protect(options, *(options.out / name for name in FILES))
    model, new_values = _model_and_new_values(options)
    free = [name for name in _names(options.free) if name.lower() != "none"]
    result = call(
        kaiclock.fit,
        options,
        model=model,
        new_values=new_values,
        bounds=shared.ranges(model, options.bounds),
        data=None if options.data is None else shared.data(options),
        free=shared.respelled(model, free) if options.free else None,
        hold_out=_names(options.hold_out),
    )
    for line in _report(result.summary, chose_start=not options.start):
        say(line)
    written = [name for name in FILES if "/" not in name and (options.out / name).exists()]
    if not result.petab:
        say("There is no petab/, since PEtab cannot ask for a rhythm or start on a limit cycle.")
    say(f"Wrote {', '.join(written + ['petab/'] * bool(result.petab))} to {options.out}")


def _names(entries: list[str]) -> list[str]:
    return [name.strip() for entry in entries for name in entry.split(",") if name.strip()]


def _model_and_new_values(options: Options) -> tuple[Model, dict[str, float]]:
    """--set may also give a value to a name that only the conditions know."""
    from kaiclock.experiments.experiment import names_condition

    model = kaiclock.load(options.model, time_unit=options.model_time)
    own, given = copy.copy(options), shared.pairs(options.set, "ID=VALUE")
    new = {n: number(text, n) for n, text in given.items() if not names_condition(n, [model])}
    own.set = [f"{name}={text}" for name, text in given.items() if name not in new]
    return shared.model(own), new


def _report(summary: dict[str, Any], *, chose_start: bool) -> Iterator[str]:
    yield f"Best fit: {_optimum_in_words(summary)}"
    if summary["experiments"]:
        yield f"Experiments: {_rows_in_words(summary['experiments'])}."
    if held := summary["held_out"]:
        parts = (
            [f"RMSE {held['rmse']:.3g} in {len(held['series'])} series"] if held["series"] else []
        )
        if held["experiments"]:
            parts.append(_rows_in_words(held["experiments"]))
        yield f"Held out: {'; '.join(parts)}."
    yield f"Log-likelihood {summary['log_likelihood']:.2f}, AIC {summary['aic']:.2f}."
    if summary["parameters"]:
        search = summary["search"]
        yield (
            f"{summary['starts_at_best']} of {search['started']} starts reached the best fit, in "
            f"{search['evaluations']:,} evaluations (solver: {summary['solver']})."
        )
    yield summary["identifiability"]
    words = _BEGINNINGS.get(summary["start"])
    if "start_fraction" in summary["parameters"]:
        words = "begin partly phosphorylated"
    if chose_start and words:
        yield f"The reactions are taken to {words} at time zero; --start changes that."
    if summary["cosine_rmse"] is not None:
        yield f"A cosine of its own for each series has an RMSE of {summary['cosine_rmse']:.3g}."
    for other in summary["other_optima"]:
        yield f"About as good: {_optimum_in_words(other)}"
    for caveat in summary["caveats"]:
        yield f"warning: {caveat}"


def _rows_in_words(counts: dict[str, Any]) -> str:
    misfit = "" if counts["misfit"] is None else f", misfit {counts['misfit']:.3g}"
    return f"{counts['met']} of {counts['measurements']} rows met{misfit}"


def _with_interval(*numbers: float) -> str:
    """With as many digits as it takes to tell the ends apart."""
    _, low, high = numbers
    digits = next((n for n in range(3, 8) if f"{low:.{n - 1}g}" != f"{high:.{n - 1}g}"), 3)
    return "{} ({} to {})".format(*(f"{value:.{digits}g}" for value in numbers))


def _optimum_in_words(optimum: dict[str, Any]) -> str:
    parts = [
        f"{name} {_with_interval(value, *optimum['intervals'][name])}"
        for name, value in optimum["parameters"].items()
    ]
    if optimum["period"]:
        parts.append(f"period {optimum['period']:.4g} h")
    if optimum["rmse"] is not None:
        parts.append(f"RMSE {optimum['rmse']:.3g}")
    return (", ".join(parts) or "the model as given") + "."
