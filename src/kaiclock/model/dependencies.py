"""What follows from a parameter in a model: other constants, initial amounts, or the dynamics."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import InputError
from kaiclock.model import expressions, sbml
from kaiclock.model.expressions import Tree
from kaiclock.model.model import Model, initial_values, resolve, symbols
from kaiclock.model.roles import START
from kaiclock.model.symbols import symbols_of


@dataclass(frozen=True)
class _Graph:
    starts: dict[str, Tree]
    """Each initial assignment, in terms of ids that no formula gives."""
    sources: dict[str, set[str]]
    """For each initial assignment, every id that it is computed from."""
    acting: set[str]
    """The ids that rates and events read, at whatever remove."""
    shown: set[str]
    """The ids that assignment rules read."""
    reacting: tuple[str, ...]
    moving: tuple[str, ...]
    """The reacting species, and whatever has a rate rule."""
    sizes: tuple[str, ...]
    uses_time: bool
    has_events: bool
    ties: Array
    """Projects a change of the reacting species on the sums that the reactions conserve."""


@lru_cache(maxsize=32)
def _graph(text: str) -> _Graph:
    document = sbml.read_flat(text)
    model, moving = document.getModel(), symbols_of(text).moving
    given = list(sbml.formulas(model))

    def trees(kind: str) -> list[tuple[Any, Tree]]:
        return [(e, sbml.tree(e)) for e in given if e.getElementName() == kind]

    rules = {rule.getVariable(): tree for rule, tree in trees("assignmentRule")}
    starts = {entry.getSymbol(): tree for entry, tree in trees("initialAssignment")}
    drivers = [tree for kind in ("kineticLaw", "rateRule") for _, tree in trees(kind)]
    drivers += map(sbml.tree, sbml.event_formulas(model))
    effects = [
        (sbml.stoichiometry(r.getListOfProducts()), sbml.stoichiometry(r.getListOfReactants()))
        for r in model.getListOfReactions()
    ]
    reacting = tuple(
        name
        for name in moving
        if (species := model.getSpecies(name)) is not None
        and not species.getBoundaryCondition()
        and model.getRule(name) is None
    )
    moving = (*reacting, *(rule.getVariable() for rule, _ in trees("rateRule")))
    lasting = rules | {name: tree for name, tree in starts.items() if name not in moving}
    matrix = np.zeros((len(reacting), len(effects)))
    for column, (made, used) in zip(matrix.T, effects, strict=True):
        column[:] = np.nan_to_num([made.get(name, 0) - used.get(name, 0) for name in reacting])
    return _Graph(
        starts={name: expressions.inline(tree, rules) for name, tree in starts.items()},
        sources={name: _read([tree], rules | starts) for name, tree in starts.items()},
        acting=_read(drivers, lasting),
        shown=_read(rules.values(), lasting),
        reacting=reacting,
        moving=moving,
        sizes=tuple(compartment.getId() for compartment in model.getListOfCompartments()),
        uses_time=any("time" in expressions.operators(t) for t in (*drivers, *rules.values())),
        has_events=model.getNumEvents() > 0,
        ties=np.eye(len(matrix)) - (matrix @ np.linalg.pinv(matrix) if matrix.size else 0),
    )


def _read(trees: Iterable[Tree], definitions: Mapping[str, Tree]) -> set[str]:
    found: set[str] = set()
    pending = set().union(*map(expressions.names, trees))
    while pending:
        found.add(name := pending.pop())
        if name in definitions:
            pending |= expressions.names(definitions[name]) - found
    return found


def uses_time(model: Model) -> bool:
    return _graph(model.base_sbml).uses_time


def is_autonomous(model: Model) -> bool:
    """Whether the state alone says how a run goes on."""
    return not uses_time(model) and not _graph(model.base_sbml).has_events


def feeds_start(model: Model, names: Iterable[str]) -> bool:
    sources = _graph(model.base_sbml).sources
    return any(
        sources[name].intersection(names) for name in sources if name in symbols(model).starts
    )


def value_of(model: Model, name: str) -> float:
    """The value at time zero of a parameter or of anything else that can be set."""
    is_constant = resolve(model, name)[0] in symbols(model).constants
    return model.value(name) if is_constant else initial_values(model)[name]


def start_formula(model: Model, name: str) -> Tree:
    """The initial assignment of `name`, in terms of constants that are given as numbers."""
    starts = _graph(model.base_sbml).starts
    fixed = {n: tree for n, tree in starts.items() if n not in model.changes}
    return expressions.inline(starts[name], fixed)


def followers(model: Model, names: Iterable[str]) -> list[str]:
    """The constants and reservoirs that are computed at the start from any of `names`."""
    graph, changed = _graph(model.base_sbml), set(names)
    return [
        name
        for name, sources in graph.sources.items()
        if sources & changed and name not in model.changes and not moves(model, name)
    ]


def species_fed_by(model: Model, name: str) -> list[str]:
    graph = _graph(model.base_sbml)
    return [species for species in graph.reacting if name in graph.sources.get(species, ())]


def is_total(model: Model, name: str) -> bool:
    """A total by its role, or a parameter that acts only by giving species their start."""
    if any(total.id == name for total in symbols(model).roles.totals):
        return True
    if name == START:
        return False
    graph = _graph(model.base_sbml)
    is_constant = not moves(model, name)
    return is_constant and name not in graph.acting and bool(species_fed_by(model, name))


def with_own_starts(model: Model) -> Model:
    """The model without the initial amounts that were set on it."""
    kept = {name: value for name, value in model.changes.items() if not moves(model, name)}
    return Model(model.name, model.base_sbml).with_values(kept)


def stock_of(model: Model) -> Model:
    """The model whose initial state says in what forms a protocol adds protein."""
    kept = {name: v for name, v in with_own_starts(model).changes.items() if name != START}
    return Model(model.name, model.base_sbml).with_values(kept)


def moves(model: Model, name: str) -> bool:
    """Whether the dynamics change it. A reservoir does not move."""
    return name in _graph(model.base_sbml).moving


def refuse_meaningless(model: Model, name: str) -> None:
    """Raise unless `name` can be changed in the middle of a run."""
    graph, inside = _graph(model.base_sbml), symbols(model)
    if inside.roles.root and name == inside.roles.root.variable:
        raise InputError(f"{name} follows from a total at every moment; raise that total instead.")
    if resized := [n for n in (name, *followers(model, [name])) if n in graph.sizes]:
        raise InputError(
            f"{name} sets the volume {resized[0]}, which a protocol cannot change; use --set."
        )
    if name in graph.reacting and (totals := _totals_of(model, name)):
        raise InputError(
            f"{name} is part of the total {' and '.join(totals)}, so setting it would make or "
            f"destroy protein. To add some, raise {totals[0]}."
        )
    started = [n for n, sources in graph.sources.items() if name in sources and moves(model, n)]
    is_felt = name in graph.acting or name in graph.shown or moves(model, name)
    if started and not is_felt and not is_total(model, name):
        raise InputError(
            f"{name} only says where {started[0]} starts, so changing it later does nothing; "
            f"change {started[0]} itself."
        )


def _totals_of(model: Model, species: str) -> list[str]:
    graph = _graph(model.base_sbml)
    fed = {
        name: species_fed_by(model, name)
        for name in symbols(model).constants
        if is_total(model, name)
    }
    if own := [total for total, started in fed.items() if species in started]:
        place = graph.reacting.index(species)
        return own if graph.ties[place, place] > 1e-9 else []
    tied = dict(zip(graph.reacting, abs(graph.ties[graph.reacting.index(species)]), strict=True))
    weights = {total: max((tied[s] for s in started), default=0) for total, started in fed.items()}
    return sorted((t for t in weights if weights[t] > 1e-9), key=lambda t: -weights[t])[:1]
