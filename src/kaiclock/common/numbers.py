"""Numbers as people type them, in a cell or in an option: `0.5`, `0,5`, `20%`, `−1e-3`, `1 300`."""

import math
import re

from kaiclock.common.errors import InputError

HOURS_IN = {
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours", "stunden", "heures", "horas"), 1.0),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes", "minuten"), 1 / 60),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "sekunden"), 1 / 3600),
    **dict.fromkeys(("d", "day", "days", "tage"), 24.0),
}
"""The hours in each unit of time, by its lower-case name."""

_GROUPING = re.compile(r"(?<=\d)[\s'\u2019](?=\d{3}(?!\d))")
_BY_MARK = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


def readings(text: str) -> dict[str, float]:
    """The finite number that a text shows, for each decimal mark that fits it.

    `1,234` fits both marks, and a text that is no number fits neither. `20%` shows 20.
    """
    bare = _GROUPING.sub("", text.replace("\u2212", "-").strip().removesuffix("%").strip())
    found = {
        mark: float(bare.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, pattern in _BY_MARK.items()
        if pattern.fullmatch(bare)
    }
    return {mark: value for mark, value in found.items() if math.isfinite(value)}


def parse_number(text: str, where: str = "") -> tuple[float, bool]:
    """The number, and whether it was a percentage: `20%` gives 0.2.

    A point is a decimal point. So is a comma, unless it could as well part thousands.
    `where` names the option or the column, for a refusal.
    """
    values = [value for mark, value in readings(text).items() if mark == "." or "," in text]
    subject = f"{text!r} in {where}" if where else repr(text)
    if not values:
        raise InputError(f"{subject} is not a number; write it like 0.5 or 1e-3.")
    if len(values) > 1:
        raise InputError(f"{subject} can be {values[0]:g} or {values[1]:g}; write one of those.")
    is_percent = text.rstrip().endswith("%")
    return float(f"{values[0] / 100:.15g}") if is_percent else values[0], is_percent


def number(text: str, where: str = "") -> float:
    """The value of `parse_number`, for a caller to whom `20%` is simply 0.2."""
    return parse_number(text, where)[0]
