"""Tell rate laws that are propensities from those that are not.

A net rate, forward less backward, gives the right mean and too little noise, even if no run ever
sees it negative. It shows itself in its formula, by being negative where a reactant has run out, or
by changing sign as its own reaction proceeds. A law that is negative only at other states is
watched during the run.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.errors import InputError
from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import Apply, Name, Tree
from kaiclock.model.equations.products import factors
from kaiclock.model.equations.stochastic_form import refusal
from kaiclock.model.equations.system import System
from kaiclock.model.sbml import documents
from kaiclock.model.sbml.to_system import system_of
from kaiclock.model.tubes import Jump
from kaiclock.simulation.formulas import formula_code

Rates = Callable[[Array], Array]

_RANDOM_STATES = 20
_EXTENTS = 4.0 ** np.arange(21)
_CROWD, _TRACE = 1e6, 1e-60
_SETTINGS = 32


class _Laws:
    """The rate of each reaction of a stochastic form, compiled."""

    def __init__(self, system: System, form: Any, start: Mapping[str, float]) -> None:
        counted = [s.getId() for s in form.getListOfSpecies() if not s.getBoundaryCondition()]
        self.species = [name for name in counted if not form.getRule(name)]
        given = dict.fromkeys(n for n in (*self.species, *start) if n not in system.definitions)
        self._start, self._reactions = {name: start[name] for name in given}, len(system.reactions)
        wanted = [Name(name) for name in (*system.reactions, *filter(form.getRule, counted))]
        places = {name: place for place, name in enumerate(given)}
        code = formula_code.translate(wanted, places, system.definitions)
        self._procedure = formula_code.compile_code(code, len(wanted))

    def rates_at(self, setting: Mapping[str, float]) -> Rates:
        """With these parameters changed: the rates, as a function of the counts of `species`.

        They are zero at a state in which more is bound than a total allows.
        """
        values = np.array([setting.get(name, value) for name, value in self._start.items()])

        def rates(counts: Array) -> Array:
            values[: len(counts)] = counts
            found, count = self._procedure(values), self._reactions
            is_impossible = len(found) > count and (found[count:] < 0).any()
            return np.zeros(count) if is_impossible else found[:count]

        return rates


def negative_rate(reaction: str, time: float) -> InputError:
    return refusal(
        f"the rate of {reaction} became negative or undefined by {time:.4g} h. Choose values that "
        "keep it at zero or more"
    )


def ran_out(reaction: str) -> InputError:
    return refusal(
        f"{reaction} fires when its reactants have run out. Give it a law that vanishes there, "
        "such as k*A*(A - 1) for two of a kind"
    )


def check(text: str, start: Mapping[str, float], jumps: Sequence[Jump]) -> tuple[str, ...]:
    """Refuse what is no propensity, and return the reactions whose laws have to be watched."""
    system, document = system_of(text), documents.shared(text)
    form, rules, reactions = document.getModel(), system.definitions, list(system.reactions)
    if not reactions:
        return ()
    laws = _Laws(system, form, start)
    names, initial = laws.species, np.array([start[name] for name in laws.species])
    for name, rate in zip(reactions, laws.rates_at({})(initial), strict=True):
        if not np.isfinite(rate):
            raise negative_rate(name, 0)
    doubtful = set[str]()
    for setting in _settings(jumps, names):
        rates = laws.rates_at(setting)
        seen = _scattered(initial, rates)
        for place, reaction in enumerate(form.getListOfReactions()):
            seen += _follow(reaction, place, names, initial, rates)
        is_sound = ((np.array(seen) >= 0) & np.isfinite(seen)).all(axis=0)
        doubtful |= {reactions[place] for place in np.flatnonzero(~is_sound)}
    for name in reactions:
        if _has_two_rates(form, rules[name], rules):
            raise _net_rate(name)
    return tuple(name for name in reactions if name in doubtful)


def _settings(jumps: Sequence[Jump], species: Sequence[str]) -> list[dict[str, float]]:
    """The sets of parameters that a protocol goes through, or an even sample of many."""
    found: list[dict[str, float]] = [{}]
    for jump in jumps:
        found.append(found[-1] | {n: value for n, value in jump.values.items() if n not in species})
    distinct = list({tuple(setting.items()): setting for setting in found}.values())
    stride = math.ceil(len(distinct) / _SETTINGS)
    return [*distinct[:-1:stride], distinct[-1]]


def _scattered(initial: Array, rates: Rates) -> list[Array]:
    shares = np.random.default_rng(0).uniform(0, 1, (_RANDOM_STATES, len(initial)))
    # Cubing leaves some species nearly absent while others abound.
    states = np.floor(np.vstack([shares, shares**3]) * (initial.max(initial=0) + 5))
    return [rates(state) for state in (initial, 0 * initial, *states)]


def _follow(
    reaction: Any, place: int, names: list[str], initial: Array, rates: Rates
) -> list[Array]:
    """Try one reaction where its reactants run out, and along the states that it leads to.

    Returns all rates at the latter.
    """
    sides = map(
        documents.stoichiometry, (reaction.getListOfReactants(), reaction.getListOfProducts())
    )
    taken, given = (np.array([side.get(name, 0) for name in names]) for side in sides)
    # The crowd opens a law that another species gates.
    crowd = _CROWD * (initial.max(initial=0) + 1) * (taken + given == 0)
    bases = [np.maximum(initial, taken), initial + taken + 7, initial + taken + 7 + crowd]
    lacking = np.array(list(_short(bases, taken, given)))
    short = np.array([rates(state)[place] for state in lacking])
    # A law such as S (1 - P / S / K) has only a limit at S = 0.
    limits = [rates(np.maximum(state, _TRACE))[place] for state in lacking[np.isnan(short)]]
    if (short < 0).any() or any(limit < -math.sqrt(_TRACE) for limit in limits):
        raise _net_rate(reaction.getId())
    if (short > 0).any():
        raise ran_out(reaction.getId())
    along = [[rates(state) for state in _onward(base, taken, given)] for base in bases]
    # A backward rate would not vanish with a reactant that is not also a product.
    is_one_way = ((taken > 0) & (given == 0)).any() and not np.isnan(short).any()
    if not is_one_way and any(line[-1][place] < 0 for line in along):
        raise _net_rate(reaction.getId())
    return [row for line in along for row in line]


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


def _has_two_rates(form: Any, law: Tree, rules: Mapping[str, Tree]) -> bool:
    """Whether terms of opposite sign each have a species and a constant of their own: b X - d X.

    So does (b - d) X.
    """
    for part, multiplies in factors(law, rules):
        match part:
            case Apply("minus", (Name(one), Name(other))) if multiplies:
                if all(form.getParameter(name) and name not in rules for name in (one, other)):
                    return True
        terms = list(_terms(part, rules)) if multiplies else []
        gains, losses = ([ids for ids, sign in terms if sign == side] for side in (1, -1))
        for gain, loss in itertools.product(gains, losses):
            species = {name for name in gain | loss if form.getSpecies(name)}
            owned = (gain & species, loss & species, gain - loss - species, loss - gain - species)
            if all(owned):
                return True
    return False


def _terms(tree: Tree, rules: Mapping[str, Tree], sign: int = 1) -> Iterator[tuple[set[str], int]]:
    """For each term of a sum, the ids that multiply in it, and the sign that it is written with."""
    parts = [part for part, multiplies in factors(tree, rules) if multiplies]
    if (
        len(parts) == 1
        and isinstance(whole := parts[0], Apply)
        and whole.operator in ("plus", "minus")
    ):
        for place, term in enumerate(whole.arguments, 1):
            is_taken = whole.operator == "minus" and place == len(whole.arguments)
            yield from _terms(term, rules, -sign if is_taken else sign)
        return
    ids: set[str] = set()
    for part in parts:
        if isinstance(part, Apply) and part.operator == "minus" and len(part.arguments) == 1:
            ids, sign = ids | expressions.names(part), -sign
        elif isinstance(part, Name):
            ids.add(part.id)
    yield ids, sign


def _net_rate(reaction: str) -> InputError:
    return refusal(
        f"the rate of {reaction} is a net rate, or can be negative like one. Write one => reaction "
        "for each direction (and max(0, ...) round a law that is one-way)"
    )
