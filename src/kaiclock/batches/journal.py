"""A scan's finished points, kept on disk so that it can go on after an interruption.

The file is JSON lines: a header with the format and a digest of the task, then one line a point.
"""

import itertools
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Any

from kaiclock import files
from kaiclock.batches.scans import Grid
from kaiclock.errors import InputError
from kaiclock.model.model import symbols
from kaiclock.ownership import digest
from kaiclock.rhythms.settling import MAX_HOURS, Outcome

FORMAT = 1
MODEL_CHANGED = "the model has changed (its file, --set, --mix or --parameters)"
_ROUND_HOURS = [float(digits * 10**power) for digits in range(1, 100) for power in range(6)]


def path_for(out: Path) -> Path:
    return out.with_name(out.name + ".journal")


def recover(out: Path, grid: Grid, *, resume: bool) -> dict[int, Outcome]:
    """The points that need not be run again. Refuses whatever would throw finished work away."""
    path = path_for(out)
    if not path.exists():
        if resume and out.exists():
            raise InputError(f"Cannot resume: {path} is gone. Leave out --resume to start again.")
        return {}
    try:
        # A kill can cut the last line short; whole lines end in a newline.
        header, *points = map(json.loads, path.read_bytes().split(b"\n")[:-1])
        done = {int(point.pop("point")): Outcome(**point) for point in points}
        is_finished, version = len(done) == header["points"], header["format"]
    except (ValueError, TypeError, KeyError, AttributeError):
        raise InputError(
            f"{path} is damaged, or is not a scan's; delete it, or choose another --out."
        ) from None
    if not resume:
        if done and not is_finished:
            raise InputError(
                f"{path} holds {len(done)} points of an unfinished scan; add --resume, or delete "
                "it."
            )
        return {}
    if version != FORMAT:
        raise InputError(f"{path} has format {version}; upgrade kaiclock, or delete it.")
    digests = _digests(grid)
    if header.get("model") != digests["model"]:
        raise changed(path, MODEL_CHANGED)
    if header.get("grid") != digests["grid"]:
        raise changed(path, _grid_change(header, grid, done))
    return done


def changed(path: Path, what: str) -> InputError:
    return InputError(
        f"Cannot resume: {what} since {path} was written. Restore that, or choose another --out."
    )


def _grid_change(header: dict[str, Any], grid: Grid, done: dict[int, Outcome]) -> str:
    """One digest covers the axes and two options. Release 1.0.0 stored no more, so try values."""
    limits = [grid.max_hours, header.get("max_hours", float(MAX_HOURS))]
    if "max_hours" not in header:
        limits += {float(point.hours) for point in done.values()} | set(_ROUND_HOURS)
    for quantity, hours in itertools.product(symbols(grid.model).selections, limits):
        if _grid_digest(grid, quantity, hours) == header.get("grid"):
            moved = [f"--observe has changed from {quantity}"] * (quantity != grid.quantity)
            moved += [f"--max-hours has changed from {hours:g}"] * (hours != grid.max_hours)
            return " and ".join(moved)
    is_sure = "max_hours" in header or header["points"] != grid.size
    return "the grid has changed (--vary)" if is_sure else "--vary or --max-hours has changed"


@contextmanager
def keep(
    out: Path, grid: Grid, done: dict[int, Outcome]
) -> Iterator[Callable[[int, Outcome], None]]:
    """A function that adds one point to the journal."""
    path = path_for(out)
    header = json.dumps(
        {"format": FORMAT, "points": grid.size, "max_hours": grid.max_hours, **_digests(grid)}
    )
    files.write(path, header + "\n" + "".join(_line(*entry) for entry in done.items()))
    with path.open("a", encoding="utf-8", newline="\n", buffering=1) as stream:

        def add(index: int, outcome: Outcome) -> None:
            stream.write(_line(index, outcome))

        yield add


def _line(index: int, outcome: Outcome) -> str:
    return json.dumps({"point": index, **asdict(outcome)}) + "\n"


def _digests(grid: Grid) -> dict[str, str]:
    return {
        "model": digest(grid.model.to_sbml().encode()),
        "grid": _grid_digest(grid, grid.quantity, grid.max_hours),
    }


def _grid_digest(grid: Grid, quantity: str, max_hours: float) -> str:
    return digest(json.dumps([grid.axes, quantity, max_hours]).encode())
