"""`kaiclock fit`."""

import copy
from pathlib import Path
from typing import Any

from kaiclock.cli import options as shared
from kaiclock.cli.data_options import add_data, read
from kaiclock.cli.options import Commands, Options
from kaiclock.cli.output import progress, say

_BEGINNINGS = {"model": "begin in the model's initial state", "running": "be already running"}


def register(commands: Commands) -> None:
    parser = shared.command(commands, "fit", run)
    add_data(parser)
    add = parser.add_argument
    add("--out", metavar="DIR", type=Path, required=True, help="the folder for the results")
    add("--model", metavar="MODEL", default="full", help=f"{shared.MODEL_HELP} (default: full)")
    shared.add_changes(parser)
    add(
        "--conditions",
        metavar="FILE",
        type=Path,
        help="fit many series at once: a table with a row for each, and the columns series, "
        "any model ids, at and observe",
    )
    add(
        "--free",
        metavar="ID,ID",
        action="append",
        help="or none (default: k_pf,k_dps or kA_UT,k0_DS, and new names in the conditions)",
    )
    add(
        "--bounds",
        metavar="ID=LO:HI",
        action="append",
        default=[],
        help="repeatable (default: a tenth to ten times the value)",
    )
    add(
        "--start",
        metavar="LEVEL",
        help="the reaction begins at time zero with this phosphorylated fraction, or with 'model' "
        "from the model's initial state; or it is already 'running' (default: running; with "
        "--conditions, whichever of model and running fits better)",
    )
    add("--scale", metavar="X", type=float, help="fix the readout's scale (100 for percent)")
    add("--offset", metavar="X", type=float, help="fix the readout's offset")
    add("--drift", action="store_true", help="also fit a linear drift of each readout")
    add("--starts", metavar="N", type=int, default=8, help="of the optimiser (default: 8)")
    add("--seed", metavar="S", type=int, default=0, help="of the starts (default: 0)")
    shared.add_workers(parser)


def run(options: Options) -> None:
    """Fit a model to measured series, and write the fitted model and a PEtab problem."""
    from kaiclock.fitting.fits import fit
    from kaiclock.fitting.folder import FILES, fit_folder

    for name in FILES:
        for source in (options.data, options.model, options.conditions):
            shared.protect(source, options.out / name)
    fit_folder(options.out).check(FILES)
    free = options.free and [part.strip() for entry in options.free for part in entry.split(",")]
    names = ("scale", "offset", "observe", "starts", "seed", "jobs", "scheduler")
    result = fit(
        **_model_and_new_values(options),
        conditions=options.conditions,
        drift=options.drift,
        bounds=shared.ranges(options.bounds),
        start=_start(options.start),
        data=read(options),
        free=free and [name for name in free if name.lower() not in ("", "none")],
        progress=progress,
        **{name: getattr(options, name) for name in names},
    )
    result.save(options.out)
    summary = result.summary
    say(f"Best fit: {_words(summary)}")
    if "series" in summary:
        say(summary["identifiability"])
        if options.start is None and (words := _BEGINNINGS.get(summary["start"])):
            say(f"The reactions are taken to {words} at time zero; --start changes that.")
        if summary["cosine_rmse"] is not None:
            say(f"A cosine of its own for each series has an RMSE of {summary['cosine_rmse']:.3g}.")
    for other in summary["other_optima"]:
        say(f"About as good: {_words(other)}")
    for caveat in summary["caveats"]:
        say(f"warning: {caveat}")
    say(f"Wrote {', '.join(FILES[:4])} and petab/ to {options.out}")


def _model_and_new_values(options: Options) -> dict[str, Any]:
    """--set may also give a value to a name that only the conditions know."""
    from kaiclock.model.loading import load
    from kaiclock.model.model import symbols

    own, given = copy.copy(options), shared.values(options.set)
    own.model, own.parameters = load(options.model, options.parameters), None
    new = {name: value for name, value in given.items() if name not in symbols(own.model).names}
    own.set = [f"{name}={value!r}" for name, value in given.items() if name not in new]
    return {"model": shared.model(own), "new_values": new}


def _start(text: str | None) -> float | str | None:
    if text is None or text in ("model", "running"):
        return text
    level = shared.number(text.removesuffix("%"), "--start")
    return level / 100 if text.endswith("%") else level


def _with_interval(*numbers: float) -> str:
    """With as many digits as it takes to tell the ends apart."""
    _, low, high = numbers
    digits = next((n for n in range(3, 8) if f"{low:.{n - 1}g}" != f"{high:.{n - 1}g}"), 3)
    return "{} ({} to {})".format(*(f"{number:.{digits}g}" for number in numbers))


def _words(optimum: dict[str, Any]) -> str:
    parts = [
        f"{name} {_with_interval(value, *optimum['intervals'][name])}"
        for name, value in optimum["parameters"].items()
    ]
    if optimum["period"]:
        parts.append(f"period {optimum['period']:.4g} h")
    parts.append(f"RMSE {optimum['rmse']:.3g}")
    return ", ".join(parts) + ("; here the rhythm dies out." if optimum["fading"] else ".")
