"""The first limit cycle of a branch: next to a Hopf point, or the one that a run converges to.

Seydel, Practical Bifurcation and Stability Analysis, 3rd ed. (2010), chapter 7.
"""

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.continuation.parameter_space import ParameterAxis, ParameterSpace
from kaiclock.continuation.periodic.flow import Flow
from kaiclock.continuation.periodic.shooting import LEAST_AMPLITUDE, PHASES, OrbitPoint, Shooting
from kaiclock.continuation.special_points import SpecialPoint
from kaiclock.simulation.poincare import PoincareSection

_RADII = (3e-2, 1e-2, 3e-3, 1e-3)  # of the cycles tried round a Hopf point, relative to the states
_NEAR_HOPF = 1 / 200  # of the parameter's range

_SEARCH_RTOL = 1e-7
_SEARCH_RUNS = 40  # each three times as long as the one before
_SEARCH_STEPS = 20_000
_SEARCH_SAMPLES = 4000
_DIVERGED = 1e9  # times a state's size
_MOST_TURNS = 16  # in one period
_AT_REST = 0.05  # of each state: a run this near a stable steady state ends there
_RETURNED = 0.01  # of the orbit's size
_SAMPLES_PER_SEGMENT = 50
_ATTRACTS = 1e-3  # a turn: less may be the solver's damping of a whole family of closed orbits
_DOUBLE_COVER = 1e-3  # of the amplitude: the most that a cycle's two halves then differ by


def from_hopf(
    space: ParameterSpace, axis: ParameterAxis, hopf: SpecialPoint
) -> tuple[Shooting, OrbitPoint] | None:
    """A small cycle next to the Hopf point, on whichever side it lies, heading away."""
    shooting, period = Shooting(space, axis, hopf.x), 2 * np.pi / hopf.frequency
    linear = space.steady.linearise(hopf.x, space.constants([hopf.value]))
    eigenvector = linear.lift @ linear.modes(1j * hopf.frequency)[0]
    ellipse = np.exp(2j * np.pi * np.arange(shooting.nodes) / shooting.nodes)[:, None] * eigenvector
    ellipse /= abs(ellipse / shooting.integrator.size).max()
    centre = shooting.pack(hopf.x + 0 * ellipse.real, period, hopf.value)
    found = None
    for radius in _RADII:
        guess = shooting.pack(hopf.x + radius * ellipse.real, period, hopf.value)
        outward = (guess - centre) / np.linalg.norm(guess - centre)
        found = shooting.correct(guess, outward) or found
        if found and abs(found.value - hopf.value) < _NEAR_HOPF * axis.width:
            break
    return found and (shooting, found)


def from_run(
    space: ParameterSpace, axis: ParameterAxis, value: float, x: Array
) -> tuple[Shooting, OrbitPoint] | None:
    """The cycle that a run from x converges to, if it does."""
    steady, q = space.steady, space.constants([value])
    flow, spent = Flow(space, steady.size, _SEARCH_RTOL), 0
    fastest = abs(np.nan_to_num(steady.equations.linearise(x, q)[1]).diagonal()).max() or 1.0
    duration = 1 / fastest
    for _ in range(_SEARCH_RUNS):
        if spent > _SEARCH_STEPS or (run := flow.run(x, value, duration)) is None:
            return None
        steps, duration = run[0], 3 * duration
        times = np.linspace(0, steps[-1], min(4 * len(steps), _SEARCH_SAMPLES))
        if (states := flow.sample(x, value, times)) is None:
            return None
        x, spent = states[-1], spent + len(steps)
        if (abs(x) > _DIVERGED * steady.size).any():
            return None
        period = _return_time(times, states / steady.size)
        if period and (found := _stable_cycle(space, axis, value, x, period)):
            return found
        rest = steady.solve(x, q, iterations=3)  # which, for linear rates, works from anywhere
        if rest is None or (abs(rest - x) > _AT_REST * np.hypot(x, steady.size)).any():
            continue
        if steady.linearise(rest, q).stable:
            return None
    return None


def _return_time(times: Array, states: Array) -> float | None:
    """How long ago the run last passed the point where it ends.

    The Poincaré section is the plane through that point, at right angles to the flow.
    """
    offsets = states - states[-1]
    height = offsets @ -offsets[-2]
    section = PoincareSection(times, np.column_stack([height, offsets]), level=0, band=0)
    for crossing in range(len(section.rows))[::-1][:_MOST_TURNS]:
        size = abs(offsets[section.rows[crossing] :]).max()
        if size > LEAST_AMPLITUDE and abs(section.states[crossing, 1:]).max() < _RETURNED * size:
            return float(times[-1] - section.times[crossing])
    return None


def _stable_cycle(
    space: ParameterSpace, axis: ParameterAxis, value: float, x: Array, period: float
) -> tuple[Shooting, OrbitPoint] | None:
    """The cycle that passes near x with about this period, if it attracts."""
    flow = Flow(space, space.steady.size)
    times = np.linspace(0, period, _SAMPLES_PER_SEGMENT * Shooting(space, axis, x).nodes + 1)
    if (states := flow.sample(x, value, times)) is None:
        return None
    shooting = Shooting(space, axis, abs(states).mean(axis=0))
    guess = shooting.pack(states[:-1:_SAMPLES_PER_SEGMENT], period, value)
    orbit = shooting.correct(guess, np.eye(len(guess))[-1])
    if orbit is None or abs(orbit.multipliers[0]) > 1 - max(_ATTRACTS, orbit.error):
        return None
    amplitude = shooting.integrator.coordinates(orbit.at(PHASES)).std(axis=0).max()
    if amplitude < LEAST_AMPLITUDE:
        return None
    if abs(orbit.odd_part).max() < _DOUBLE_COVER * amplitude:  # a shorter cycle, twice
        return _stable_cycle(space, axis, value, x, period / 2)
    return shooting, orbit
