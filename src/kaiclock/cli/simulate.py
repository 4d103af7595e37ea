"""`kaiclock simulate`."""

import kaiclock
from kaiclock.cli import options as shared
from kaiclock.cli.arguments import Commands, command
from kaiclock.cli.options import Options, call
from kaiclock.cli.output import draw, emit
from kaiclock.common.errors import InputError
from kaiclock.storage import files


def register(commands: Commands) -> None:
    add = command(commands, "simulate", run)
    add.model()
    add("--hours H", "default: 120", type=shared.hours, default=120.0)
    add("--points N", "rows a run (default: ten an hour, or more if needed)", type=int)
    add(
        "--engine",
        "ode (the default) and cvode are libRoadRunner's CVODE, and gillespie its direct method; "
        "ssa is our own, as exact and far faster",
        choices=("ode", "cvode", "gillespie", "ssa"),
        default="ode",
    )
    add.protocol()
    add.table()
    add.workers(solver=False)
    add = add.group("with --engine ssa or gillespie")
    add("--hexamers N", "KaiC hexamers (default: 1000)", type=int)
    add("--seed S", "default: a fresh one, which is shown", type=int)
    add("--runs R", "independent runs", type=int, default=1)
    add("--counts", "species in molecules, not µM")
    add("--summary", "the mean, band and period of the runs, in place of the runs")
    add("--resume", "go on with the interrupted ensemble to --out")


def run(options: Options) -> None:
    """Run a model and write its time course."""
    model = shared.model(options)
    if options.engine in ("gillespie", "ssa"):
        from kaiclock.cli.ensemble import write_ensemble

        table = write_ensemble(model, options)
    elif flags := [flag for flag in ("summary", "resume") if getattr(options, flag)]:
        raise InputError(f"--{flags[0]} needs --engine gillespie or ssa.")
    else:
        with files.locked(options.out):
            table = call(kaiclock.simulate, options, model=model)
            emit([table], options.out)
    draw(table, options.plot)
