"""In words: what the data of a joint fit cannot identify, and what else to beware of."""

import itertools
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from kaiclock.arrays import Array
from kaiclock.fitting import aliases
from kaiclock.fitting.beginnings import RUNNING
from kaiclock.fitting.joint.likelihood import Landscape, Match, Problem
from kaiclock.fitting.joint.profiles import Side, Yardstick
from kaiclock.fitting.joint.readouts import unknowns
from kaiclock.fitting.joint.search import CLEAR, Found
from kaiclock.fitting.results import negative_rates

Sides = Sequence[tuple[Side, Side]]

_APART = 0.05
_FOLLOWS = 0.25  # of a parameter's own move: another that moves as much is making up for it
_STREAKY = 3


def unidentifiable(problem: Problem, sides: Sides) -> list[str]:
    pairs = zip(problem.space.names, sides, strict=True)
    return [name for name, (lower, upper) in pairs if lower.is_open or upper.is_open]


def identifiability(problem: Problem, sides: Sides) -> str:
    if not problem.space:
        return "No parameter was fitted."
    lost = unidentifiable(problem, sides)
    known = [name for name in problem.space.names if name not in lost]
    parts = [f"The data identify {', '.join(known)}."] * bool(known)
    return " ".join(parts + [f"The data cannot identify {', '.join(lost)}."] * bool(lost))


def rivals(found: Found) -> list[Match]:
    """The optima inside the 95% region that a ridge parts from the best one and from each other."""
    problem, count = found.problem, len(found.problem.space)
    stick, landscape = Yardstick.of(found), Landscape(problem)
    kept: list[Match] = []

    def is_apart(one: Match, other: Match) -> bool:
        if not (abs(one.point - other.point)[:count] > _APART).any():
            return False
        between = landscape.at((one.point + other.point) / 2)
        return between is None or stick.rise(between) > max(map(stick.rise, (one, other))) + 1

    for match in itertools.takewhile(lambda m: stick.rise(m) < stick.limit, found.optima[1:]):
        if all(is_apart(match, other) for other in (found.optima[0], *kept)):
            kept.append(match)
    return kept


def caveats(
    found: Found, sides: Sides, searched: Sequence[Found], entries: dict[str, Any]
) -> Iterator[str]:
    problem, best = found.problem, found.optima[0]
    if len(searched) > 1 and searched[1].information - searched[0].information < CLEAR:
        yield (
            "The data hardly tell reactions that begin at time zero from ones that were already "
            "running; say which with --start model or --start running."
        )
    if problem.is_too_fast(best.point):
        yield aliases.KEPT
    elif found.alias is not None and found.alias.misfit < best.misfit:
        yield aliases.set_aside(found.alias.rmse)
    for place in range(len(sides)):
        yield from _open_ends(found, place, *sides[place])
    if unidentifiable(problem, sides) and len(unknowns(problem.series, ["scale"])) > 1:
        yield (
            "The series have separate scales, which hides how their sizes compare. If they share "
            "their units, give --scale and --offset, or one name in the columns scale and offset."
        )
    if any(side.better for pair in sides for side in pair):
        yield "The profiles kept finding better fits, so this is not the best; give more --starts."
    yield from negative_rates(problem.model, partial(_least, problem, best))
    if not found.is_settled:
        yield (
            f"The running clock has not settled in {problem.warm_up.hours:.4g} h, so the fit rests "
            "on a rhythm that is still growing or fading."
        )
    running = [name for name, entry in entries.items() if entry["start"] == RUNNING]
    if resting := [name for name in running if entries[name]["period"] is None]:
        yield f"The model has no rhythm at the start of {', '.join(resting)}, so begins at rest."
    if level := [name for name, entry in entries.items() if entry["scale"]["value"] == 0]:
        yield f"The model does not rise and fall with {', '.join(level)}, so their fit is a line."
    if found.streaks > _STREAKY:
        yield (
            "The residuals run in streaks: the model misses part of the shape, or the data drift. "
            f"The intervals count {found.streaks:.1f} points as one, and may still be too narrow."
        )


def _least(problem: Problem, best: Match, quantity: str) -> float:
    courses = (
        problem.reaction(s, best.point).run(aliases.fine_times(s.time) - s.origin, quantity)
        for s in problem.series
    )
    return float(min(course.min() for course in courses))


def _open_ends(found: Found, place: int, lower: Side, upper: Side) -> Iterator[str]:
    axis = found.problem.space.axes[place]
    low, high = axis.within(lower.end), axis.within(upper.end)
    if lower.is_open and upper.is_open:
        reach = f"no value between its bounds, {low:.3g} and {high:.3g}, is ruled out"
    elif lower.is_open:
        reach = f"it is below {high:.3g}, but its lower bound, {low:.3g}, is not ruled out"
    elif upper.is_open:
        reach = f"it is above {low:.3g}, but its upper bound, {high:.3g}, is not ruled out"
    else:
        return
    partners = list(_partners(found, place, lower.last, upper.last))
    tie = f" It moves together with {', '.join(partners)}." if partners else ""
    yield f"The data cannot identify {axis.name}: {reach}.{tie}"


def _partners(found: Found, place: int, lowest: Array, highest: Array) -> Iterator[str]:
    """The parameters that move far between the ends of a profile, and have to."""
    moves = abs(highest - lowest)
    stick, landscape = Yardstick.of(found), Landscape(found.problem)
    for other, name in enumerate(found.problem.space.names):
        if other != place and moves[other] > _FOLLOWS * moves[place] > _APART:
            held = landscape.at(np.where(np.arange(len(moves)) == other, lowest, highest))
            if held is None or stick.rise(held) > stick.limit:
                yield name
