"""What both stochastic engines start from: a model in whole molecules, and its protocol."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.errors import require_range, warn
from kaiclock.model.equations.stochastic_form import (
    AVOGADRO,
    DEFAULT_HEXAMERS,
    PER_UNIT,
    SIZE,
    count_scales,
    counts_moles,
    initial_amounts,
    refusal,
    stochastic_form,
)
from kaiclock.model.kai.roles import START
from kaiclock.model.kai.totals import in_whole_molecules
from kaiclock.model.model import in_hours, symbols
from kaiclock.model.sbml import documents
from kaiclock.model.sbml.to_system import system_of
from kaiclock.model.tubes import Affine, Jump, Tube
from kaiclock.simulation.stochastic import propensities

MAX_HEXAMERS = 1_000_000
MAX_HEXAMER_HOURS = 100_000_000
FEW = 10
_SAME_TIME = 1e-11  # relative: a step and a sample this close are meant to coincide


@dataclass(frozen=True)
class Counted:
    """A checked stochastic form, and what is asked of its runs. The `jumps` are in molecules.

    A count over its divisor is in the model's unit, until a dilution lets the volume grow.
    """

    sbml: str
    start: dict[str, float]
    """The value of each id at time zero."""
    doubtful: tuple[str, ...]
    """The reactions whose laws are negative at some state, which a run may or may not reach."""
    columns: tuple[str, ...]
    divisors: Array
    times: Array
    seed: int
    jumps: tuple[Jump, ...]
    whole: frozenset[str]
    """The ids that count whole molecules."""

    def stretches(self) -> Iterator[tuple[float, slice, Jump | None]]:
        """For each stretch between jumps: its end, its rows, and the jump that follows."""
        done = 0
        for jump in self.jumps:
            count = int(np.searchsorted(self.times, jump.time * (1 - _SAME_TIME)))
            yield jump.time, slice(done, count), jump
            done = count
        yield float(self.times[-1]), slice(done, len(self.times)), None

    def after(self, jump: Jump, present: Callable[[str], float]) -> dict[str, float]:
        """The values that a jump gives."""
        exact = {name: change.of(present(name)) for name, change in jump.changes.items()}
        return exact | {name: math.floor(exact[name] + 0.5) for name in self.whole & exact.keys()}

    def in_units(self, rows: Array) -> Array:
        """A NaN among the divisors marks a column that is given as it is."""
        volume = 1.0
        for _, part, jump in self.stretches():
            rows[part] /= np.nan_to_num(self.divisors * volume, nan=1)
            volume *= jump.dilution if jump else 1
        return rows


class StochasticSetup(Counted, ABC):
    """All that a worker needs to make any run of an ensemble on one engine."""

    @abstractmethod
    def run(self, index: int) -> Array:
        """Run number `index`: one row a time, one column for each id."""


def count(
    tube: Tube, times: Array, columns: Sequence[str], hexamers: int | None, seed: int, counts: bool
) -> Counted:
    """Derive the stochastic form and check it. Species come out in µM unless `counts` is set."""
    hours = float(times[-1])
    model, jumps = in_hours(tube.model), tube.jumps(hours)
    inside = symbols(model)
    is_derived = AVOGADRO in inside.constants
    if hexamers is None and inside.roles.size:
        hexamers = round(model.value(SIZE)) if is_derived else DEFAULT_HEXAMERS
    if hexamers is not None:
        require_range("--hexamers", hexamers, 1, MAX_HEXAMERS)
        require_range("hexamers times hours", hexamers * hours, 0, MAX_HEXAMER_HOURS)
    elif counts_moles(model.base_sbml):
        raise refusal(
            "its amounts are in moles, not molecules. Give the number of all its molecules at the "
            "start with --hexamers, or declare its substance as items"
        )
    if hexamers and inside.roles.size and not is_derived:
        model = in_whole_molecules(model, hexamers / model.value(inside.roles.size))
    if is_derived and hexamers:
        text = model.with_values({SIZE: hexamers}).to_sbml()
    else:
        text = stochastic_form(model.to_sbml(), hexamers)
    system, scale_ids = system_of(text), count_scales(model.base_sbml)
    start = system.initial_values([*system.given, *system.at_time_zero])
    species = documents.shared(text).getModel().getListOfSpecies()
    whole = frozenset(s.getId() for s in species if not s.getBoundaryCondition())
    counted = tuple(_in_molecules(jumps, {} if is_derived else scale_ids, start, whole))
    doubtful = propensities.check(text, start, counted)
    if hexamers and not is_derived:
        spread = inside.roles.forms if START in inside.constants else ()  # these keep their sum
        for name, amount in initial_amounts(model.to_sbml()).items():
            if name not in spread:
                exact = amount * start[PER_UNIT]
                _warn_of_rounding("The model starts with", name, exact, start[name])
    divisors = np.array(
        [start[scale_ids[n]] if n in scale_ids and not counts else math.nan for n in columns]
    )
    return Counted(text, start, doubtful, tuple(columns), divisors, times, seed, counted, whole)


def _in_molecules(
    jumps: Sequence[Jump], scale_ids: dict[str, str], start: dict[str, float], whole: frozenset[str]
) -> Iterator[Jump]:
    """A dilution keeps every molecule, and raises the molecules that make one unit."""
    volume = 1.0
    for jump in jumps:
        volume *= jump.dilution
        changes = dict(jump.changes)
        for name in sorted(scale_ids.keys() & changes.keys()):
            factor, offset = changes[name]
            exact = offset * start[scale_ids[name]] * volume
            changes[name] = Affine(factor * jump.dilution, exact)
            if name in whole:
                _warn_of_rounding("The protocol gives", name, exact, math.floor(exact + 0.5))
        if jump.dilution != 1:
            changes |= {n: Affine(0, start[n] * volume) for n in (PER_UNIT, *scale_ids.values())}
        yield Jump(jump.time, changes, jump.dilution)


def _warn_of_rounding(lead: str, name: str, exact: float, rounded: float) -> None:
    if rounded < FEW and abs(rounded - exact) > abs(exact) / (2 * FEW):
        warn(
            f"{lead} {exact:.3g} molecules of {name}, which round to {rounded:g}; give more "
            "--hexamers."
        )
