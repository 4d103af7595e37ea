"""The commands that analyse one model: scans, perturbations, steady states and cycles."""

from collections import Counter
from dataclasses import replace
from typing import Any

import kaiclock
from kaiclock.cli import options as shared
from kaiclock.cli.arguments import Commands, command
from kaiclock.cli.options import Options, call
from kaiclock.cli.output import deliver, draw, emit, progress, say
from kaiclock.common.errors import InputError

_GRID = "ID=LO:HI:COUNT, ID=LO:HI:COUNT:log or ID=V1,V2"
_LIST = "V1,V2 or LO:HI:COUNT"
_RESETTING = {
    "weak": "The resetting is weak (type 1).",
    "strong": "The resetting is strong (type 0).",
    "unknown": "These phases do not tell weak resetting from strong.",
}


def register(commands: Commands) -> None:
    runs = (scan, prc, entrain, sensitivity, steady_states, bifurcation, cycles, boundaries)
    arguments = {run: command(commands, run.__name__.replace("_", "-"), run) for run in runs}
    for add in arguments.values():
        add.model()

    add = arguments[scan]
    add("--vary ID=VALUES ...", f"{_GRID} (repeatable)", required=True)
    add("--max-hours H", "call a point undecided after this long (default: 20000)", type=float)
    add("--resume", "go on with the interrupted scan to --out")

    add = arguments[prc]
    add("--pulse ID=VALUE ...", "a parameter's value during the pulse (repeatable)", required=True)
    add(
        "--hours H",
        "the length of the pulse, up to 500 periods; with 0, --pulse sets a species at once",
        type=shared.hours,
        required=True,
    )
    add("--phases N", f"how many (default: 24), or hours after the trough as {_LIST}", default="24")

    add = arguments[entrain]
    add("--night ID=VALUE ...", "a parameter's value at night (repeatable)", required=True)
    add("--day-length LIST", f"hours, as {_LIST}", required=True)
    add("--period LIST", "of the drive (default: 24)", default="24")

    for add in (arguments[bifurcation], arguments[cycles]):
        add("--vary ID=LO:HI ...", "the parameter and its range", required=True)
    add = arguments[boundaries]
    add("--vary ID=LO:HI ...", "a parameter and its range (give two)", required=True)

    for run, add in arguments.items():
        add.table()
        if run in (scan, prc, entrain, sensitivity):
            add.workers()


def scan(options: Options) -> None:
    """Find the regime, period and range that a model reaches at each point of a grid."""
    from kaiclock.batches import scans
    from kaiclock.batches.earlier_models import model_to_resume
    from kaiclock.storage.journal import open_journal

    model = shared.model(options)
    given = shared.pairs(shared.respelled(model, options.vary), _GRID)
    vary = {name: shared.axis(text, f"--vary {name}", name) for name, text in given.items()}
    if options.plot and len(vary) > 2:
        raise InputError("--plot draws one or two varied parameters; vary fewer, or leave it out.")
    grid = call(scans.plan, options, model=model, vary=vary)
    workers = replace(shared.workers(options), may_fork=True)

    with open_journal(options.out, scans.SCAN) as journal:
        if options.resume:
            grid = replace(grid, model=model_to_resume(grid.model, journal))
        done = grid.begin(journal, resume=options.resume)
        if options.resume:
            say(f"Resuming with {len(done)} of {grid.size} points done.")
        for index, outcome in progress(grid.run(workers, done), grid.size - len(done), "points"):
            journal.add(index, vars(outcome))
            done[index] = outcome
        table = grid.table(done)
        emit([table], options.out)

    regimes = ", ".join(f"{count} {regime}" for regime, count in Counter(table["regime"]).items())
    solver = table.attrs["solver"]
    say(f"{regimes}. Solver: {solver}." if solver else f"{regimes}.")
    draw(table, options.plot)


def prc(options: Options) -> None:
    """Find the lasting shift after a pulse at each phase: the phase response curve."""
    text = options.phases.strip()
    phases = int(text) if text.removeprefix("-").isdecimal() else shared.axis(text, "--phases")
    table = call(kaiclock.prc, options, model=shared.model(options), phases=phases)
    for outcome, count in table["outcome"][table["shift"].isna()].value_counts().items():
        say(f"No shift at {count} of {len(table)} phases, where the outcome is: {outcome}.")
    resetting = _RESETTING[table.attrs["resetting"]]
    deliver(table, options, f"The period is {table.attrs['period']:.5g} h. {resetting}")


def entrain(options: Options) -> None:
    """Drive a clock with days and nights, and find whether it locks and when it peaks."""
    days = shared.axis(options.day_length, "--day-length")
    periods = shared.axis(options.period, "--period")
    model = shared.model(options)
    table = call(kaiclock.entrain, options, model=model, day_length=days, period=periods)
    locked = f"Locked at {table['locked'].sum()} of {len(table)} points."
    free = f"Without the drive the period is {table.attrs['period']:.5g} h."
    deliver(table, options, f"{locked} {free}")


def sensitivity(options: Options) -> None:
    """Find how much each parameter moves the period and the amplitude."""
    deliver(call(kaiclock.sensitivity, options, model=shared.model(options)), options)


def steady_states(options: Options) -> None:
    """Find the steady states and their stability."""
    deliver(call(kaiclock.steady_states, options, model=shared.model(options)), options)


def bifurcation(options: Options) -> None:
    """Follow the steady states along a parameter, and locate Hopf points and folds."""
    found = call(kaiclock.bifurcation, options, **_one_range(options))
    emit([found.points], options.out)
    draw(found, options.plot)


def cycles(options: Options) -> None:
    """Follow the limit cycles along a parameter, with their period, range and stability."""
    deliver(call(kaiclock.cycles, options, **_one_range(options)), options)


def boundaries(options: Options) -> None:
    """Trace the curves of Hopf points and of folds in a plane of two parameters."""
    model = shared.model(options)
    ranges = shared.ranges(model, options.vary)
    deliver(call(kaiclock.boundaries, options, model=model, ranges=ranges), options)


def _one_range(options: Options) -> dict[str, Any]:
    model = shared.model(options)
    (name, (low, high)), *others = shared.ranges(model, options.vary).items()
    if others:
        raise InputError("Give --vary once, as ID=LO:HI.")
    return {"model": model, "parameter": name, "low": low, "high": high}
