"""The two ways a request can fail, and the warning category."""

import difflib
import warnings
from collections.abc import Iterable


class InputError(ValueError):
    """The request is wrong. The message names the cause and the way out. Exit status 2."""


class ComputationError(RuntimeError):
    """The request is sound, but a solver or a worker failed. Exit status 1."""


class KaiclockWarning(UserWarning):
    """The result stands, with a caveat."""


def warn(message: str) -> None:
    warnings.warn(message, KaiclockWarning, stacklevel=3)


def one_line(text: object) -> str:
    return " ".join(str(text).split())


def unknown(kind: str, name: str, known: Iterable[str], way_out: str = "") -> InputError:
    """The error for a name that does not exist, with the nearest one that does."""
    names = list(known)
    folded = {candidate.lower(): candidate for candidate in names}
    nearest = difflib.get_close_matches(name.lower(), folded, n=1, cutoff=0.5)
    hint = f" Did you mean {folded[nearest[0]]!r}?" if nearest else ""
    listing = ", ".join(names[:20]) + (", ..." if len(names) > 20 else "")
    return InputError(f"Unknown {kind} {name!r}.{hint} {way_out or f'Choose from: {listing}.'}")


def require_range(name: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        raise InputError(
            f"{name} is {value:.15g}; give a value from {low:g} up to the limit, {high:,}."
        )
