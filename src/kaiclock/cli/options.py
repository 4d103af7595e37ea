"""What the options of a command mean: numbers, ranges, the model, and the files that it reads."""

from __future__ import annotations

import argparse
import inspect
import math
import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import kaiclock
from kaiclock.cli.output import say
from kaiclock.common.errors import InputError, require_range
from kaiclock.common.executor import Workers
from kaiclock.common.numbers import number, parse_number
from kaiclock.model.kai.roles import FRACTIONS, PROTEINS, START
from kaiclock.storage import files

if TYPE_CHECKING:
    import pandas as pd

    from kaiclock.model.model import Model

Options = argparse.Namespace
Result = TypeVar("Result")

_LONGEST_AXIS = 100_000
_PICTURES = (".png", ".svg", ".pdf")
_INPUTS = ("model", "rival", "fit", "data", "conditions", "experiments")


def call(function: Callable[..., Result], options: Options, **given: object) -> Result:
    """Call a function with each option that has the name of one of its parameters."""
    known = vars(options) | given
    names = inspect.signature(function).parameters
    return function(**{name: known[name] for name in names if known.get(name) is not None})


def workers(options: Options) -> Workers:
    return Workers(options.jobs, options.scheduler)


def hours(text: str) -> float:
    """The `type` of an option in hours: `6`, `6h` or `0,5`."""
    try:
        return _number(text, "")
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _number(text: str, where: str, name: str = "") -> float:
    """A value of the id `name`, or else hours. A protein may name its unit, and a fraction %."""
    from kaiclock.model.values import micromolar, usual_name

    if usual_name(name) in PROTEINS:
        return micromolar(name, text)
    value, is_percent = parse_number(text if name else text.removesuffix("h"), where)
    if is_percent and usual_name(name) not in FRACTIONS:
        raise InputError(f"{text} of what? Give {where or 'it'} as a number.")
    return value


def pairs(entries: Iterable[str], form: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for entry in entries:
        name, equals, value = (part.strip() for part in entry.partition("="))
        if not equals or not name:
            raise InputError(f"Cannot read {entry!r}; write {form}.")
        if name in found:
            raise InputError(f"{name} is given twice; keep one.")
        found[name] = value
    return found


def values(entries: Iterable[str]) -> dict[str, float]:
    given = pairs(entries, "ID=VALUE").items()
    return {name: _number(text, f"the value of {name}", name) for name, text in given}


def ranges(model: Model, entries: Iterable[str]) -> dict[str, tuple[float, float]]:
    found = {}
    for name, text in pairs(respelled(model, entries), "ID=LO:HI").items():
        if text.count(":") != 1:
            raise InputError(f"Cannot read {name}={text}; write ID=LO:HI.")
        low, high = (_number(part, f"the range of {name}", name) for part in text.split(":"))
        found[name] = (low, high)
    return found


def axis(text: str, where: str, name: str = "") -> list[float]:
    """The values of a list, V1,V2, or of a range, LO:HI:COUNT with an optional :log.

    They are values of the id `name`, or else hours.
    """
    import numpy as np

    if ":" not in text:
        return [_number(part, where, name) for part in text.split(",")]
    parts = text.split(":")
    is_range = len(parts) > 2 and parts[3:] in ([], ["log"]) and parts[2].strip().isdecimal()
    if not is_range or int(parts[2]) < 1:
        raise InputError(
            f"Cannot read {text!r} in {where}; write LO:HI:COUNT, LO:HI:COUNT:log or V1,V2, with "
            "a whole COUNT of 1 or more."
        )
    (low, high), count = (_number(end, where, name) for end in parts[:2]), int(parts[2])
    require_range(f"The COUNT of {where}", count, 1, _LONGEST_AXIS)
    if not np.isfinite([low, high]).all() or (parts[3:] and min(low, high) <= 0):
        raise InputError(f"{where} needs finite ends, and for a log scale positive ones.")
    spaced = np.geomspace(low, high, count) if parts[3:] else np.linspace(low, high, count)
    return [float(f"{value:.12g}") for value in spaced]  # a table then shows the very values run


def mix(options: Options) -> dict[str, float]:
    """What --mix gives, in µM. A comma parts two proteins only if a name follows it."""
    from kaiclock.model.values import micromolar

    parts = (part for entry in options.mix for part in re.split(r"[,;](?=\s*[A-Za-z])", entry))
    return {name: micromolar(name, text) for name, text in pairs(parts, "KaiA=X,KaiB=Y").items()}


def model(options: Options) -> Model:
    """The model as the options change it."""
    from kaiclock.model.model import by_total
    from kaiclock.model.values import Assignment, parse_value, same_id, with_recipe

    chosen = kaiclock.load(options.model, options.parameters, time_unit=options.model_time)
    typed, totals = pairs(options.set, "ID=VALUE"), by_total(chosen, mix(options))
    given = [Assignment(n, *parse_value(text, f"the value of {n}")) for n, text in typed.items()]
    start = getattr(options, "start_fraction", None)
    for name in totals:
        if any(same_id(chosen, other, name) for other in typed):
            raise InputError(f"--mix and --set both give {name}; keep one.")
    if start is not None and START in typed:
        raise InputError(f"--start and --set both give {START}; keep one.")
    given += [Assignment(*total) for total in totals.items()]
    phases = None
    if start is not None:
        from kaiclock.oscillations.starts import parse_start, started

        if isinstance(start := parse_start(start), tuple):
            phases = start
        else:  # before --set, which may give single species
            chosen = started(chosen, start)
    chosen = with_recipe(chosen, given)
    _require_variable(chosen, getattr(options, "vary", None) or ())
    chosen = kaiclock.load(chosen)
    if phases:
        return started(chosen, phases, options.observe)
    if totals and "at" in options:
        from kaiclock.oscillations.caveats import check_recipe

        check_recipe(chosen)
    return chosen


def data(options: Options) -> pd.DataFrame:
    """The series in DATA. How they were read goes to standard error."""
    window = None
    if options.window is not None:
        if options.window.count(":") != 1:
            raise InputError(f"Cannot read --window {options.window}; write LO:HI, in hours.")
        low, high = options.window.split(":")
        window = (
            number(low, "--window") if low not in ("", "-inf") else -math.inf,
            number(high, "--window") if high not in ("", "inf") else math.inf,
        )
    where = pairs(options.where, "COL=VALUE")
    found = call(kaiclock.read_data, options, path=options.data, where=where, window=window)
    for note in found.attrs["notes"]:
        say(note)
    return found


def respelled(model: Model, entries: Iterable[str]) -> list[str]:
    """Entries ID or ID=..., with a name like `kaia` as the model spells it, as --set does."""
    from kaiclock.model.values import name_in

    parts = (entry.partition("=") for entry in entries)
    return [name_in(model, name.strip()) + equals + rest for name, equals, rest in parts]


def _require_variable(model: Model, vary: Iterable[str]) -> None:
    """Refuse to vary a total that the species contradict, before `load` would only warn of it."""
    from kaiclock.model.kai import totals
    from kaiclock.model.values import same_id

    names = [entry.partition("=")[0].strip() for entry in vary]
    for total in totals.disagreements(model):
        totals.check_varied(model, [total for name in names if same_id(model, name, total)])


def refuse_changes(options: Options) -> None:
    given = (options.set, options.mix, options.start_fraction, options.parameters, options.observe)
    if any(given):
        raise InputError(
            "--set, --mix, --start, --parameters and --observe need a MODEL; name one."
        )


def check_destinations(options: Options) -> None:
    """Refuse a bad --out or --plot before the work, not after it."""
    plot = getattr(options, "plot", None)
    if plot and plot.suffix.lower() not in _PICTURES:
        raise InputError(f"Cannot draw {plot}; end its name in {', '.join(_PICTURES)}.")
    if plot and options.out and files.is_same(plot, options.out):
        raise InputError("--out and --plot name the same file; give each its own.")
    for path in filter(None, (options.out, plot)):
        protect(options, path)
        files.check_writable(path)


def protect(options: Options, *targets: Path) -> None:
    """Refuse to write over a file that the command reads, be it inside the folder of a fit."""
    given = [*map(vars(options).get, _INPUTS), *getattr(options, "models", ())]
    for source in filter(None, given):
        paths = (Path(source, name) for name in ("", "fit.json", "fitted.xml"))
        for path in filter(os.path.isfile, paths):  # the text of a model is too long for is_file
            if lost := [target for target in targets if files.is_same(path, target)]:
                raise InputError(
                    f"Writing {lost[0]} would overwrite the input; choose another --out."
                )
