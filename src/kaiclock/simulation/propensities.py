"""Tell rate laws that are propensities from those that are not, by trying them at chosen states.

A net rate, forward less backward, gives the right mean and too little noise, even if no run ever
sees it negative. It shows itself by being negative where a reactant has run out, or by changing
sign as its own reaction proceeds. A law that is negative only elsewhere is watched during the run.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import InputError, warn
from kaiclock.model import expressions, sbml
from kaiclock.model.assignments import definitions
from kaiclock.model.expressions import Apply, Name, Number, Tree
from kaiclock.model.products import factors, operands
from kaiclock.model.protocols import Step
from kaiclock.model.stochastic_form import refusal

_RANDOM_STATES = 20
_EXTENTS = 4.0 ** np.arange(21)
_TRACE = 1e-60
_SETTINGS = 8  # the most sets of parameters from a protocol that are tried


def negative_rate(reaction: str, time: float) -> InputError:
    return refusal(
        f"the rate of {reaction} became negative or undefined by {time:.4g} h. Choose values that "
        "keep it at zero or more"
    )


def ran_out(reaction: str) -> InputError:
    return refusal(
        f"{reaction} fires when its reactants have run out. Give it a law that vanishes there"
    )


def check(runner: Any, form: Any, steps: Sequence[Step], reversible: set[str]) -> tuple[str, ...]:
    """Refuse what is no propensity, and return the reactions whose laws have to be watched."""
    floating = runner.model.getFloatingSpeciesIds()
    names = [name for name in floating if form.getRule(name) is None]
    places = np.array([floating.index(name) for name in names], np.int32)
    initial = runner.model.getFloatingSpeciesAmounts(places) if names else np.empty(0)

    def rates(state: Array) -> Array:
        if names:
            runner.model.setFloatingSpeciesAmounts(places, state)
        if names and (runner.model.getFloatingSpeciesAmounts() < 0).any():
            return np.zeros(form.getNumReactions())  # more is bound than a total allows
        return np.array(runner.model.getReactionRates())

    doubtful = np.zeros(form.getNumReactions(), bool)
    for setting in _settings(steps, names) if form.getNumReactions() else ():
        for name, value in setting.items():
            runner.setValue(name, value)
        doubtful |= _probe(form, names, initial, rates, reversible)
    return tuple(form.getReaction(int(place)).getId() for place in np.flatnonzero(doubtful))


def _settings(steps: Sequence[Step], species: Sequence[str]) -> list[dict[str, float]]:
    found: list[dict[str, float]] = [{}]
    now: dict[str, float] = {}
    for step in steps:
        now = now | {name: value for name, value in step.values.items() if name not in species}
        if now not in found and len(found) < _SETTINGS:
            found.append(now)
    return found


def _probe(
    form: Any,
    names: list[str],
    initial: Array,
    rates: Callable[[Array], Array],
    reversible: set[str],
) -> Any:
    random = np.random.default_rng(0)
    shares = random.uniform(0, 1, (_RANDOM_STATES, len(names)))
    # Cubing leaves some species nearly absent while others abound.
    spread = np.floor(np.vstack([shares, shares**3]) * (initial.max(initial=0) + 5))
    seen = [rates(state) for state in (initial, *spread)]
    for place, reaction in enumerate(form.getListOfReactions()):
        taken, given = (
            np.array([sbml.stoichiometry(side).get(name, 0) for name in names])
            for side in (reaction.getListOfReactants(), reaction.getListOfProducts())
        )
        bases = [np.maximum(initial, taken), initial + taken + 7, spread[0] + taken]
        lacking = np.array(list(_short(bases, taken, given)))
        short = np.array([rates(state)[place] for state in lacking])
        # A law such as S (1 - P / S / K) has only a limit at S = 0.
        limits = [rates(np.maximum(state, _TRACE))[place] for state in lacking[np.isnan(short)]]
        if (short < 0).any() or any(limit < -math.sqrt(_TRACE) for limit in limits):
            raise _net_rate(reaction.getId())
        if (short > 0).any():
            raise ran_out(reaction.getId())
        along = [np.array([rates(x) for x in _onward(base, taken, given)]) for base in bases[:2]]
        seen += [row for line in along for row in line]
        # A backward rate would not vanish with a reactant that is not also a product.
        is_one_way = ((taken > 0) & (given == 0)).any() and not np.isnan(short).any()
        if not is_one_way and any(line[-1, place] < 0 for line in along):
            _allow_only_a_capacity(form, reaction.getId(), reversible)
    return (np.array(seen) < 0).any(axis=0)


def _short(bases: list[Array], taken: Array, given: Array) -> Iterator[Array]:
    """States with too few of one reactant. A single catalyst need not be in the law."""
    needs = np.where(taken > 1, taken, taken - given)
    for place in np.flatnonzero(needs > 0):
        for count in {0, min(1, needs[place] - 1), needs[place] - 1}:
            yield from (np.where(np.arange(len(base)) == place, count, base) for base in bases)


def _onward(base: Array, taken: Array, given: Array) -> list[Array]:
    """States that the reaction alone leads to, up to the last at which it has its reactants."""
    change = given - taken
    most = np.floor((base - taken)[change < 0] / -change[change < 0]).min(initial=_EXTENTS[-1])
    return [base + extent * change for extent in (0, *_EXTENTS[most > _EXTENTS], most)]


def _allow_only_a_capacity(form: Any, name: str, reversible: set[str]) -> None:
    """A factor N - X may count empty places, if the reaction is declared irreversible."""
    rules = definitions(form)
    parts = (part for part, multiplies in factors(rules[name], rules) if multiplies)
    if name in reversible or not any(_counts_room(form, part) for part in parts):
        raise _net_rate(name)
    warn(
        f"The difference in the rate of {name} is taken to count empty places. If it is a net "
        "rate, the runs have too little noise: write one => reaction for each direction."
    )


def _counts_room(form: Any, tree: Tree) -> bool:
    """Whether a factor is a parameter or a number, less counts with no rate constant on them."""
    if not isinstance(tree, Apply) or tree.operator != "minus" or len(tree.arguments) != 2:
        return False
    room, held = tree.arguments
    is_counts = all(
        isinstance(part, Number)
        or (isinstance(part, Name) and (form.getSpecies(part.id) or not multiplies))
        for term in operands(held, "plus")
        for part, multiplies in factors(term, {})
    )
    is_fixed = not any(form.getSpecies(name) for name in expressions.names(room))
    return is_counts and ((is_fixed and not isinstance(room, Apply)) or _counts_room(form, room))


def _net_rate(reaction: str) -> InputError:
    return refusal(
        f"the rate of {reaction} can be negative, as a net rate is. Write one => reaction for each "
        "direction (and max(0, ...) round a law that is one-way)"
    )
