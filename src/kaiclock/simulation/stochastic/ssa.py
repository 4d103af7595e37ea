"""Exact stochastic runs on our own compiled sampler, for any model that `gillespie` takes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.errors import ComputationError, InputError
from kaiclock.model.equations.expressions import Name, Number, Tree
from kaiclock.model.sbml.to_system import system_of
from kaiclock.model.tubes import Jump
from kaiclock.simulation.formulas import formula_code
from kaiclock.simulation.stochastic import counting, sampler
from kaiclock.simulation.stochastic.partial_propensities import Split, split_laws
from kaiclock.simulation.stochastic.propensities import negative_rate, ran_out

_LARGEST_COUNT = 2.0**52  # beyond it, a double cannot count in ones
_LARGEST_TABLE = 20_000_000  # reactions times groups


@dataclass(frozen=True)
class SsaSetup(counting.StochasticSetup):
    """The state is 1, the species that react, and then whatever else the protocol changes."""

    places: dict[str, int]
    state: Array
    reactions: tuple[str, ...]
    factor_code: str
    column_code: str
    tables: tuple[sampler.ReactionTables, ...]
    """For each stretch of the protocol. Stretches with the same parameters share one."""

    def run(self, index: int) -> Array:
        seeds = np.random.SeedSequence(self.seed, spawn_key=(index,))
        random = np.random.Generator(np.random.SFC64(seeds))
        factors = formula_code.compile_code(self.factor_code, len(self.tables[0].first) - 1)
        columns = formula_code.compile_code(self.column_code, len(self.columns))
        state, order = self.state.copy(), np.arange(len(self.reactions), dtype=np.uint32)
        position = sampler.Position(state, order, np.zeros(len(order)))
        rows, now = np.empty((len(self.times), len(self.columns))), 0.0
        for tables, (end, part, jump) in zip(self.tables, self.stretches(), strict=True):
            status, done = sampler.PAUSED, part.start
            while status == sampler.PAUSED:
                left = slice(done, part.stop)
                status, now, filled, reaction = sampler.advance_or_recompile(
                    tables,
                    position,
                    random,
                    factors.address,
                    columns.address,
                    now,
                    end,
                    self.times[left],
                    rows[left],
                )
                done += filled
            if status != sampler.DONE:
                name = self.reactions[reaction]
                raise ran_out(name) if status == sampler.RAN_OUT else negative_rate(name, now)
            if jump is not None:
                for name, value in self.after(jump, lambda n: state[self.places[n]]).items():
                    state[self.places[name]] = value
        if not (is_finite := np.isfinite(rows).all(axis=0)).all():
            name = self.columns[is_finite.argmin()]
            raise ComputationError(f"{name} is undefined at a state of the run. Check its formula.")
        return self.in_units(rows)


def _refusal(cause: str) -> InputError:
    return InputError(f"ssa cannot run this model exactly: {cause}. Use --engine gillespie.")


def prepare(counted: counting.Counted) -> SsaSetup:
    rules, reactions = system_of(counted.sbml).definitions, system_of(counted.sbml).reactions
    changes = {
        name: {s: n.value for s, n in reaction.changes.items() if isinstance(n, Number) and n.value}
        for name, reaction in reactions.items()
    }
    species = list(dict.fromkeys(name for change in changes.values() for name in change))
    if any(counted.start[name] > _LARGEST_COUNT for name in species):
        raise _refusal("a species has more molecules than it can count")
    stepped = sorted({name for jump in counted.jumps for name in jump.changes})
    places = {name: place for place, name in enumerate(dict.fromkeys(species + stepped), 1)}
    start = np.array([1.0, *(counted.start[name] for name in places)])
    known = {name: Number(value) for name, value in counted.start.items()} | rules
    settings = _settings(start, counted.jumps, places, len(species))

    def coefficients(splits: Mapping[str, Split]) -> dict[bytes, Array]:
        code = formula_code.translate([s.coefficient for s in splits.values()], places, known)
        procedure = formula_code.compile_code(code, len(splits))
        return {key: procedure(np.frombuffer(key)) for key in set(settings)}

    splits = split_laws({name: rules[name] for name in changes}, rules, species)
    # Sums of coefficients stand for sums of propensities only if none is negative.
    values = np.array(list(coefficients(splits).values()))
    for name, found in zip(changes, values.T, strict=True):
        if not ((found >= 0) & (found < math.inf)).all():
            splits[name] = Split(Number(1), None, rules[name])
    groups: dict[Tree, list[str]] = {}
    for name, split in splits.items():
        groups.setdefault(split.factor, []).append(name)
    if len(splits) * len(groups) > _LARGEST_TABLE:
        raise _refusal(f"its {len(splits):,} reactions share too few factors")
    splits = {name: splits[name] for members in groups.values() for name in members}
    sizes = [len(members) for members in groups.values()]
    tables = {
        key: _tables(splits, sizes, changes, places, found)
        for key, found in coefficients(splits).items()
    }
    return SsaSetup(
        **vars(counted),
        places=places,
        state=start,
        reactions=tuple(splits),
        factor_code=formula_code.translate(list(groups), places, known),
        column_code=formula_code.translate(list(map(Name, counted.columns)), places, known),
        tables=tuple(tables[key] for key in settings),
    )


def _settings(
    start: Array, jumps: Sequence[Jump], places: Mapping[str, int], species: int
) -> list[bytes]:
    """For each stretch, the state without its species: all that the coefficients depend on."""
    state, found = start.copy(), []
    for jump in (Jump(0), *jumps):
        for name, change in jump.changes.items():
            state[places[name]] = change.of(state[places[name]])
        state[1 : species + 1] = 0
        found.append(state.tobytes())
    return found


def _tables(
    splits: Mapping[str, Split],
    sizes: Sequence[int],
    changes: Mapping[str, Mapping[str, float]],
    places: Mapping[str, int],
    coefficients: Array,
) -> sampler.ReactionTables:
    counted = np.array([places[s.count] if s.count else 0 for s in splits.values()], np.uint32)
    shape = (len(splits), max(map(len, changes.values()), default=0))
    moved, moves = np.zeros(shape, np.uint32), np.zeros(shape)
    for row, name in enumerate(splits):
        for column, (species, change) in enumerate(changes[name].items()):
            moved[row, column], moves[row, column] = places[species], change
    per_molecule = np.zeros((len(places) + 1, len(sizes)))
    np.add.at(per_molecule, (counted, np.repeat(np.arange(len(sizes)), sizes)), coefficients)
    sum_steps = (moves[:, :, None] * per_molecule[moved]).sum(axis=1)
    first = np.cumsum([0, *sizes]).astype(np.uint32)
    return sampler.ReactionTables(first, coefficients, counted, moved, moves, sum_steps)
