"""Start a branch of limit cycles, at a Hopf point or from a run, and follow it round its folds."""

from collections.abc import Iterator

import numpy as np

from kaiclock.arrays import Array
from kaiclock.continuation.flow import Flow
from kaiclock.continuation.parameter_space import Axis, ParameterSpace
from kaiclock.continuation.shooting import Orbit, Shooting
from kaiclock.continuation.special_points import Special
from kaiclock.errors import warn

_STEPS_ACROSS = 40
_LONGEST_STEP = 0.2
_LONGEST_PERIOD = 50  # times the shortest on the branch
_MOST_TRIES = 400
_STILL = 1e-5
_TINY = 3e-4  # the swing below which a cycle cannot be told from a steady state
_ATTRACTS = 1e-3  # a turn: less may be the solver's damping of a whole family of closed orbits
_SEARCH_RUNS = 40
_SEARCH_STEPS = 20_000
_SEARCH_SAMPLES = 4000
_PHASES = np.arange(32) / 32


def from_hopf(space: ParameterSpace, axis: Axis, hopf: Special) -> tuple[Shooting, Orbit] | None:
    """A small cycle next to the Hopf point, on whichever side it lies, heading away."""
    shooting, period = Shooting(space, axis, hopf.x), 2 * np.pi / hopf.frequency
    linear = space.steady.linearise(hopf.x, space.constants([hopf.value]))
    turns = np.exp(2j * np.pi * np.arange(shooting.nodes) / shooting.nodes)
    loop = turns[:, None] * (linear.lift @ linear.modes(1j * hopf.frequency)[0])
    loop /= abs(loop / shooting.legs.size).max()
    centre = shooting.pack(hopf.x + 0 * loop.real, period, hopf.value)
    found = None
    for radius in (3e-2, 1e-2, 3e-3, 1e-3):
        guess = shooting.pack(hopf.x + radius * loop.real, period, hopf.value)
        outward = (guess - centre) / np.linalg.norm(guess - centre)
        found = shooting.correct(guess, outward) or found
        if found and abs(found.value - hopf.value) < (axis.high - axis.low) / 200:
            break
    return found and (shooting, found)


def from_run(
    space: ParameterSpace, axis: Axis, value: float, x: Array
) -> tuple[Shooting, Orbit] | None:
    """The cycle that a run from x closes on, if it does."""
    steady, q = space.steady, space.constants([value])
    flow, spent = Flow(steady.equations, steady.size, 1e-7), 0
    fastest = abs(np.nan_to_num(steady.equations.linearise(x, q)[1]).diagonal()).max() or 1.0
    duration = 1 / fastest
    for _ in range(_SEARCH_RUNS):
        if spent > _SEARCH_STEPS or (run := flow.run(x, q, duration)) is None:
            return None
        steps, duration = run[0], 3 * duration
        times = np.linspace(0, steps[-1], min(4 * len(steps), _SEARCH_SAMPLES))
        if (states := flow.sample(x, q, times)) is None:
            return None
        x, spent = states[-1], spent + len(steps)
        if (abs(x) > 1e9 * steady.size).any():
            return None
        if (period := _return_time(times, states / steady.size)) and (
            found := _closed(space, axis, value, x, period)
        ):
            return found
        rest = steady.solve(x, q, iterations=3)
        if rest is not None and steady.linearise(rest, q).stable:
            return None
    return None


def _return_time(times: Array, states: Array) -> float | None:
    """How long ago the run last passed the point where it ends."""
    offsets = states - states[-1]
    side = offsets @ -offsets[-2]
    for row in np.flatnonzero((side[:-2] < 0) & (side[1:-1] >= 0))[::-1][:16]:
        share = side[row] / (side[row] - side[row + 1])
        miss = abs((1 - share) * offsets[row] + share * offsets[row + 1]).max()
        swing = abs(offsets[row:]).max()
        if swing > _TINY and miss < swing / 100:
            return float(times[-1] - times[row] - share * times[1])
    return None


def _closed(
    space: ParameterSpace, axis: Axis, value: float, x: Array, period: float
) -> tuple[Shooting, Orbit] | None:
    flow, q = Flow(space.steady.equations, space.steady.size, 1e-8), space.constants([value])
    count = Shooting(space, axis, x).nodes
    if (states := flow.sample(x, q, np.linspace(0, period, 50 * count + 1))) is None:
        return None
    shooting = Shooting(space, axis, abs(states).mean(axis=0))
    guess = shooting.pack(states[:-1:50], period, value)
    orbit = shooting.correct(guess, np.eye(len(guess))[-1])
    if orbit is None or abs(orbit.multipliers[0]) > 1 - max(_ATTRACTS, orbit.error):
        return None
    spread = shooting.legs.coordinates(orbit.at(_PHASES)).std(axis=0).max()
    if spread < _TINY:
        return None
    if abs(_swing(shooting, orbit)).max() < 1e-3 * spread:  # it is a shorter cycle, twice over
        return _closed(space, axis, value, x, period / 2)
    return shooting, orbit


def _swing(shooting: Shooting, orbit: Orbit) -> Array:
    """The cycle less itself half a period later.

    It vanishes at either kind of end: a Hopf point, or the cycle that this one is the double of.
    """
    course = shooting.legs.coordinates(orbit.at(_PHASES))
    first, second = np.split(course, 2)
    return np.asarray((first - second).ravel() / np.sqrt(first.size))


def follow(shooting: Shooting, start: Orbit, sense: int = 1) -> Iterator[tuple[Orbit, str]]:
    """The cycles after `start`, each with the name of the bifurcation there, if any."""
    axis, here, tangent = shooting.axis, start, sense * start.tangent
    low, high = (axis.coordinate(end) for end in (axis.lowest, axis.high))
    swing, shortest = _swing(shooting, start), start.period
    step, bend, count = min(0.02, float(np.linalg.norm(swing)) / 2), 0 * tangent, 0
    for _ in range(_MOST_TRIES):
        if (stride := step / min(float(np.linalg.norm(swing)), 0.1)) < 1e-3:
            break
        speed = abs(tangent[-1]) * axis.slope(here.z[-1]) / (axis.high - axis.low)
        step = min(step, _LONGEST_STEP, 1 / max(speed * _STEPS_ACROSS, 1e-9))
        guess = here.z + step * tangent + step**2 / 2 * bend
        normal, is_edge = tangent, not low < guess[-1] < high
        if is_edge:
            share = (np.clip(guess[-1], low, high) - here.z[-1]) / (guess[-1] - here.z[-1])
            guess, normal = here.z + share * (guess - here.z), np.eye(len(guess))[-1]
            normal = normal * np.sign(tangent[-1])
        new = shooting.correct(guess, normal, here)
        new_swing = -swing if new is None else _swing(shooting, new)
        if (
            new is None
            or new_swing @ swing < 0
            or new.tangent @ tangent < (0.95 if stride > 0.03 else 0.2)  # it may have a corner
            or not (is_edge or low <= new.z[-1] <= high)
        ):
            step, bend = step / 2, 0 * bend
            continue
        if new.unstable != here.unstable:
            # Among canards the parameter stands still, so that the turn itself is lost in noise.
            turns = tangent[-1] * new.tangent[-1] < _STILL**2
            yield _bifurcation(shooting, here, new, turns=turns)
        yield new, ""
        before, now = float(np.linalg.norm(swing)), float(np.linalg.norm(new_swing))
        moved = abs(new.z[-1] - here.z[-1]) / (high - low)
        # The square of the swing falls in proportion to the distance that is left.
        is_nearly_over = now < 0.05 and moved * now**2 < 2e-3 * (before**2 - now**2)
        if is_edge or is_nearly_over or now < min(before, _TINY):
            return
        if new.period > here.period and (
            new.period > _LONGEST_PERIOD * shortest or _touches_a_rest(shooting, new)
        ):
            here, tangent = new, new.tangent
            break
        if count > 8 and _is_back(start, here, new):
            return
        bend = (new.tangent - tangent) / step
        step *= min(2, 0.6 * now / max(before - now, 1e-300))
        here, tangent, swing, count = new, new.tangent, new_swing, count + 1
        shortest = min(shortest, new.period)
        times = [leg.times[-1] for leg in new.legs]
        if max(times) > 4 * min(times) and (even := _respaced(shooting, new)):
            here, bend = even, 0 * bend
            same = _trend(even) @ _trend(new)
            tangent = even.tangent * np.sign(same)
    where = f"{axis.name} = {here.value:.6g}"
    if here.period > 2 * shortest and _trend(here)[0] * (tangent @ here.tangent) > 0:
        warn(
            f"Near {where} the period has reached {here.period:.4g} h and is still growing, as "
            "where a cycle runs into a steady state; the branch is left there."
        )
    else:
        warn(f"A branch of cycles could not be followed beyond {where}.")


def _touches_a_rest(shooting: Shooting, orbit: Orbit) -> bool:
    """Whether the cycle all but passes through a steady state."""
    times, states = orbit.course
    course = shooting.legs.coordinates(states)
    speeds = np.linalg.norm(np.diff(course, axis=0), axis=1) / np.diff(times)
    slowest, space = int(speeds.argmin()), shooting.space
    if speeds[slowest] > 1e-2 * speeds.max():
        return False
    rest = space.steady.solve(states[slowest], space.constants([orbit.value]), iterations=5)
    if rest is None:
        return False
    gap = abs(shooting.legs.coordinates(rest) - course[slowest]).max()
    return bool(gap < 1e-3 * np.ptp(course, axis=0).max())


def _trend(orbit: Orbit) -> Array:
    """How the period and the parameter change along the tangent."""
    shares = np.array([leg.times[-1] for leg in orbit.legs]) / orbit.period
    return np.array([shares @ orbit.tangent[-1 - len(shares) : -1], orbit.tangent[-1]])


def _respaced(shooting: Shooting, orbit: Orbit) -> Orbit | None:
    """The same cycle, with its nodes evenly spaced in time again."""
    phases = np.arange(shooting.nodes) / shooting.nodes
    guess = shooting.pack(orbit.at(phases), orbit.period, orbit.value)
    by_period, by_parameter = _trend(orbit)
    normal = np.zeros(len(guess))
    normal[-1 - shooting.nodes : -1], normal[-1] = by_period, by_parameter
    return shooting.correct(guess, normal)


def _is_back(start: Orbit, here: Orbit, new: Orbit) -> bool:
    return lies_between(start, here, new) and start.unstable == here.unstable == new.unstable


def lies_between(orbit: Orbit, one: Orbit, other: Orbit) -> bool:
    """Whether the cycle is on the stretch of a branch between two neighbours."""
    if (one.value - orbit.value) * (other.value - orbit.value) > 0:
        return False
    own, first, second = (
        np.concatenate([[o.period], o.course[1].min(axis=0), o.course[1].max(axis=0)])
        for o in (orbit, one, other)
    )
    slack = 0.02 * np.append(orbit.period, np.tile(abs(orbit.course[1]).max(axis=0), 2))
    is_near = (
        abs(own - (first + second) / 2) <= abs(first - second) + slack + 1e-9 * slack[1:].max()
    )
    return bool(is_near.all())


def _bifurcation(shooting: Shooting, one: Orbit, other: Orbit, *, turns: bool) -> tuple[Orbit, str]:
    """Bisect to where a multiplier crosses the unit circle, and end on its unstable side."""
    while (gap := np.linalg.norm(other.z - one.z)) > 1e-4:
        middle = shooting.correct((one.z + other.z) / 2, (other.z - one.z) / gap, one)
        if middle is None:
            break
        one, other = (middle, other) if middle.unstable == one.unstable else (one, middle)
    found = max(one, other, key=lambda orbit: orbit.unstable)
    crossing = found.multipliers[found.unstable - 1]
    if crossing.imag or crossing.real < 0:
        return found, "torus" if crossing.imag else "doubling"
    return found, "fold" if turns else "crossing"
