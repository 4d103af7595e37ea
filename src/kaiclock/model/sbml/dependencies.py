"""What follows from a parameter in a model: other constants, initial amounts, or the dynamics."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import Name, Tree
from kaiclock.model.equations.graphs import needs
from kaiclock.model.kai.roles import START
from kaiclock.model.model import Model, initial_values, resolve, symbols, system_for, with_state
from kaiclock.model.sbml.to_system import system_of


@dataclass(frozen=True)
class _Influence:
    sources: dict[str, set[str]]
    """For each initial value that is a formula, every id that it is computed from."""
    acting: set[str]
    """The ids that rates and events read, at whatever remove."""
    shown: set[str]
    """The ids that assignment rules read."""
    uses_time: bool


@lru_cache(maxsize=32)
def _influence(text: str) -> _Influence:
    system = system_of(text)
    computed_once = {n: tree for n, tree in system.starts.items() if n not in system.states}
    lasting = system.definitions | computed_once
    formulas = system.at_time_zero
    return _Influence(
        sources={name: needs([formulas[name]], formulas) for name in system.starts},
        acting=needs([*system.drivers, *map(Name, system.reactions)], lasting),
        shown=needs(system.definitions.values(), lasting),
        uses_time=system.is_driven_by_time or system.uses_time(system.definitions.values()),
    )


def is_driven_by_time(model: Model) -> bool:
    """Whether a rate or an event reads the time, at whatever remove."""
    return system_for(model).is_driven_by_time


def uses_time(model: Model) -> bool:
    """Whether the time drives the model, or enters a quantity that it shows."""
    return _influence(model.base_sbml).uses_time


def is_autonomous(model: Model) -> bool:
    """Whether the state alone says how a run goes on."""
    return not uses_time(model) and not system_for(model).events


def moves(model: Model, name: str) -> bool:
    """Whether the dynamics change it. A boundary species does not move."""
    return name in system_for(model).states


def acts(model: Model, name: str) -> bool:
    """Whether a rate or an event reads it, at whatever remove."""
    return name in _influence(model.base_sbml).acting


def is_shown(model: Model, name: str) -> bool:
    """Whether it can be observed, or a quantity that can be is computed from it."""
    return name in _influence(model.base_sbml).shown or name in symbols(model).selections


def fed_by(model: Model, names: Iterable[str]) -> list[str]:
    """The ids whose initial value the model's formulas compute from any of `names`."""
    given = set(names)
    return [name for name, read in _influence(model.base_sbml).sources.items() if read & given]


def followers(model: Model, names: Iterable[str]) -> list[str]:
    """The constants and boundary species that are computed at the start from any of `names`."""
    return [n for n in fed_by(model, names) if n not in model.changes and not moves(model, n)]


def species_fed_by(model: Model, name: str) -> list[str]:
    fed = set(fed_by(model, [name]))
    return [species for species in system_for(model).reacting if species in fed]


def is_total(model: Model, name: str) -> bool:
    """A total by its role, or a parameter that acts only by giving species their start."""
    if symbols(model).roles.has_total(name):
        return True
    if name == START or moves(model, name) or acts(model, name):
        return False
    return bool(species_fed_by(model, name))


def value_of(model: Model, name: str) -> float:
    """The value at time zero of a parameter or of anything else that can be set."""
    is_constant = resolve(model, name)[0] in symbols(model).constants
    return model.value(name) if is_constant else initial_values(model)[name]


def start_formula(model: Model, name: str) -> Tree:
    """The initial assignment of `name`, in terms of constants that are given as numbers."""
    formulas, changes = system_for(model).at_time_zero, model.changes
    in_force = {other: tree for other, tree in formulas.items() if other not in changes}
    return expressions.inline(formulas[name], in_force)


def with_own_starts(model: Model, *also: str) -> Model:
    """The model without the initial amounts that were set on it, nor the values named."""
    kept = {n: v for n, v in model.changes.items() if not moves(model, n) and n not in also}
    return with_state(Model(model.name, model.base_sbml), kept)


def stock_of(model: Model) -> Model:
    """The model whose initial state says in what forms a protocol adds protein."""
    return with_own_starts(model, START)
