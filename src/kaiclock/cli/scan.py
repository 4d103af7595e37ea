from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import TYPE_CHECKING

from kaiclock.cli import options as shared
from kaiclock.cli.options import Commands, Options
from kaiclock.cli.output import draw, emit, progress, say
from kaiclock.errors import InputError

if TYPE_CHECKING:
    from kaiclock.batches.scans import Grid
    from kaiclock.rhythms.settling import Outcome

_FORM = "ID=LO:HI:COUNT, ID=LO:HI:COUNT:log or ID=V1,V2"


def register(commands: Commands) -> None:
    parser = shared.command(commands, "scan", run)
    shared.add_model(parser)
    parser.add_argument(
        "--vary", metavar="ID=VALUES", action="append", required=True, help=f"{_FORM} (repeatable)"
    )
    parser.add_argument(
        "--max-hours",
        metavar="H",
        type=float,
        help="call a point undecided after this long (default: 20000)",
    )
    shared.add_out(parser, plot=True)
    parser.add_argument(
        "--resume", action="store_true", help="go on with the interrupted scan to --out"
    )
    shared.add_workers(parser)


def run(options: Options) -> None:
    """Find the regime, period and range that a model reaches at each point of a grid."""
    from kaiclock.batches.scans import plan
    from kaiclock.rhythms.settling import MAX_HOURS

    given = shared.pairs(options.vary, _FORM)
    vary = {name: shared.axis(text, f"--vary {name}") for name, text in given.items()}
    shared.check_destinations(options, options.model)
    if options.resume and not options.out:
        raise InputError("--resume needs the --out of the scan to go on with.")
    if options.plot and len(vary) > 2:
        raise InputError("--plot draws one or two varied parameters; vary fewer, or leave it out.")
    max_hours = MAX_HOURS if options.max_hours is None else options.max_hours
    grid = plan(shared.model(options), vary, options.observe, max_hours)
    table = grid.table(_settle(grid, options))
    emit([table], options.out)
    say(", ".join(f"{count} {regime}" for regime, count in Counter(table["regime"]).items()) + ".")
    draw(table, options.plot)


def _settle(grid: Grid, options: Options) -> dict[int, Outcome]:
    from kaiclock.batches import journal

    workers, out = replace(shared.workers(options), may_fork=True), options.out
    if out is None or (out.exists() and not out.is_file()):
        return dict(progress(grid.run(workers), grid.size, "points"))
    done = journal.recover(out, grid, resume=options.resume)
    if options.resume:
        say(f"Resuming with {len(done)} of {grid.size} points done.")
    with journal.keep(out, grid, done) as add:
        try:
            for index, outcome in progress(
                grid.run(workers, done), grid.size - len(done), "points"
            ):
                add(index, outcome)
                done[index] = outcome
        except KeyboardInterrupt:
            kept = f"{len(done)} points are kept in {journal.path_for(out)}; add --resume to go on."
            raise KeyboardInterrupt(kept) from None
    return done
