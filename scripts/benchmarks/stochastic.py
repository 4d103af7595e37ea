"""Time the `ssa` engine beside bare libRoadRunner and rebop, and print a Markdown table.

Runs are timed as CPU seconds on one core, net of start-up, and the samplers take turns so that a
busy machine slows all alike. Exits 1 if their means disagree. Needs rebop.
"""

import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import rebop
import roadrunner

import kaiclock
from kaiclock.common.arrays import Array
from kaiclock.model.equations.stochastic_form import stochastic_form
from kaiclock.model.sbml import documents
from kaiclock.model.tubes import Tube
from kaiclock.simulation.time_courses import prepare

Sampler = Callable[[int], float]
"""Makes the run with a given number, and gives its last value of `COMPARED`."""
Row = tuple[str, str, str]

HEXAMERS, HOURS, POINTS, ROUNDS = 100, 48, 101, 3
COMPARED = "B"  # free KaiB, which follows the phase of the whole cycle
MOST_Z = 4
_ANY_COUNT = 5


def ours(hexamers: int, hours: float, name: str = "full") -> Sampler:
    times = np.linspace(0, hours, POINTS)
    setup = prepare(Tube(kaiclock.load(name)), "ssa", times, [COMPARED], hexamers, 1, counts=True)
    setup.run(0)
    return lambda number: float(setup.run(number)[-1, 0])


def _runner(hexamers: int) -> Any:
    return roadrunner.RoadRunner(stochastic_form(kaiclock.load("full").to_sbml(), hexamers))


def bare_roadrunner(hexamers: int, hours: float) -> Sampler:
    runner = _runner(hexamers)
    runner.setIntegrator("gillespie")
    runner.integrator.variable_step_size = False

    def run(number: int) -> float:
        runner.reset()
        runner.integrator.seed = number + 1
        return float(runner.simulate(0, hours, POINTS, [COMPARED])[-1, 0])

    return run


def bare_rebop(hexamers: int, hours: float) -> Sampler:
    """As sparse mass action, rebop's fastest path, with constants read off the propensities."""
    runner, system = _runner(hexamers), rebop.Gillespie()
    start = {name: round(runner[name]) for name in runner.model.getFloatingSpeciesIds()}
    for name in start:
        runner[name] = _ANY_COUNT
    document = documents.read(runner.getSBML())
    for reaction in document.getModel().getListOfReactions():
        taken, given = (
            [
                name
                for name, count in documents.stoichiometry(side).items()
                for _ in range(int(count))
            ]
            for side in (reaction.getListOfReactants(), reaction.getListOfProducts())
        )
        ways = np.prod([_ANY_COUNT - taken[:place].count(name) for place, name in enumerate(taken)])
        system.add_reaction(float(runner[reaction.getId()] / ways), taken, given)

    def run(number: int) -> float:
        found = system.run(start, hours, POINTS - 1, rng=number, sparse=True, var_names=[COMPARED])
        return float(found[COMPARED][-1])

    return run


PEERS = {"libRoadRunner's Gillespie": bare_roadrunner, "rebop": bare_rebop}


def seconds(sampler: Sampler, numbers: range) -> float:
    begin = time.process_time()
    for number in numbers:
        sampler(number)
    return (time.process_time() - begin) / len(numbers)


def speeds() -> Iterator[Row]:
    own, reduced = ours(HEXAMERS, HOURS), ours(HEXAMERS, HOURS, "reduced")
    peers = {name: make(HEXAMERS, HOURS) for name, make in PEERS.items()}
    rounds = [
        [seconds(own, range(5 * n, 5 * n + 5))]
        + [seconds(sampler, range(n, n + 1)) for sampler in (reduced, *peers.values())]
        for n in range(ROUNDS)
    ]
    each, of_reduced, *theirs = np.mean(rounds, axis=0)
    yield f"`ssa`, a run of `full` with {HEXAMERS} hexamers for {HOURS} h", f"{each:.3f} s", ""
    for name, other in zip(PEERS, theirs, strict=True):
        yield f"{name}, the same", f"{other:.2f} s", f"{other / each:.1f}× `ssa`"
    yield "`ssa`, the same of `reduced`", f"{of_reduced:.3f} s", f"{of_reduced / each:.1f}× `full`"
    large = seconds(ours(10 * HEXAMERS, HOURS), range(1, 3))
    yield "`ssa`, ten times the hexamers", f"{large:.2f} s", f"{large / each:.1f}× as long"


def gaps() -> dict[str, float]:
    """For each peer, the z-score of the gap between its mean and ours, in a small volume."""

    def sample(sampler: Sampler, runs: int) -> Array:
        return np.array([sampler(number) for number in range(runs)])

    own = sample(ours(10, 12), 400)
    samples = {name: sample(make(10, 12), 40) for name, make in PEERS.items()}
    return {
        name: abs(own.mean() - other.mean()) / own.std() / np.sqrt(1 / len(own) + 1 / len(other))
        for name, other in samples.items()
    }


def main() -> int:
    print("| task | measured | beside |\n| --- | --: | --- |")
    for row in speeds():
        print(f"| {' | '.join(row)} |", flush=True)
    found = gaps()
    for name, z in found.items():
        print(f"| gap in the mean of `{COMPARED}` to {name} | z = {z:.1f} | under {MOST_Z} |")
    return int(not all(z < MOST_Z for z in found.values()))


if __name__ == "__main__":
    sys.exit(main())
