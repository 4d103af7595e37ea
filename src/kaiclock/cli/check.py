"""`kaiclock check`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import kaiclock
from kaiclock.cli import options as shared
from kaiclock.cli.arguments import Commands, command
from kaiclock.cli.options import Options
from kaiclock.cli.output import emit, say
from kaiclock.common.errors import ComputationError, InputError, unknown
from kaiclock.model.catalogue import BUNDLED
from kaiclock.storage import files

if TYPE_CHECKING:
    from kaiclock.regression.checking import CheckResult

_RECORDING = ("condition", "hours", "hexamers", "observe")


def register(commands: Commands) -> None:
    add = command(commands, "check", run)
    add.model(optional=True)
    against = add.one_of()
    against("--as NAME", "the bundled model that MODEL is a copy of", dest="copy_of")
    against("--reference FILE", "default: NAME.reference.json beside MODEL", type=Path)
    add.table(plot=False)
    add.workers(solver=False)
    add = add.group("recording")
    add("--update", "record the reference, and show what moved")
    add("--condition ID=VALUE,... ...", "also record a run with these values (repeatable)")
    add("--hours H", "of each run (default: 120)", type=float)
    add("--hexamers N", "also record Gillespie runs", type=int)


def run(options: Options) -> int:
    """Test that the bundled models, a copy of one, or your own model still behave as recorded."""
    import pandas as pd

    from kaiclock.regression.checking import CheckResult, Verdict, explain, path_of

    _refuse_misuse(options)
    rows, failed = [], False
    for name in [options.model] if options.model else BUNDLED:
        beside = Path(name).parent / f"{Path(name).stem}.reference.json"
        path = options.reference or path_of(
            options.copy_of or (name if name in BUNDLED else beside)
        )
        if options.out and files.is_same(path, options.out):
            raise InputError(f"--out would overwrite the reference {path}; name another file.")
        try:
            findings = _examine(name, path, options)
        except ComputationError as error:
            say(f"error: {error}")
            findings, failed = [CheckResult("reference", Verdict.FAILED, str(error))], True
        else:
            message = explain(findings)
            if options.update:
                news = message or ("nothing moved." if findings else "it is new.")
                say(f"Recorded {path}: {news}")
            elif message:
                say(f"error: {name} differs from the reference {path.name}: {message}")
                failed = True
            else:
                caveat = findings[0].detail
                say(f"{name} is unchanged, but {caveat}." if caveat else f"{name} is unchanged.")
        rows += [
            (name, f.check, f.status.value, "; ".join(filter(None, (f.rhythm, f.detail))))
            for f in findings
        ]
    table = pd.DataFrame(rows, columns=["model", "check", "status", "detail"])
    if options.update:
        table["status"] = table["status"].replace({"passed": "same", "failed": "moved"})
    if rows or options.out:
        emit([table], options.out)
    return int(failed)


def _refuse_misuse(options: Options) -> None:
    if options.model is None:
        shared.refuse_changes(options)
        if options.copy_of or options.reference:
            raise InputError("--as and --reference need the FILE to check; name it.")
    if options.copy_of and options.copy_of not in BUNDLED:
        raise unknown("model", options.copy_of, BUNDLED)
    is_ours = not options.reference and (options.copy_of or options.model in (None, *BUNDLED))
    chosen = [name for name in _RECORDING if getattr(options, name) not in (None, [])]
    if chosen and not options.update:
        raise InputError(f"--{chosen[0]} says what to record; add --update, or leave it out.")
    changes = (options.set, options.mix, options.parameters, options.start_fraction)
    is_altered = chosen or options.copy_of or any(changes)
    if options.update and is_ours and is_altered:
        raise InputError("That would replace a bundled reference; give --reference FILE instead.")


def _examine(name: str, path: Path, options: Options) -> list[CheckResult]:
    from kaiclock.regression import checking, reference_files

    model = shared.model(options) if options.model else kaiclock.load(name)
    workers = shared.workers(options)
    if options.update:
        conditions = [shared.values(entry.split(",")) for entry in options.condition]
        return checking.update(
            model, path, conditions, options.hours, options.observe, options.hexamers, workers
        )
    return checking.check(model, reference_files.read(path), workers)
