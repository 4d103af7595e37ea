"""Which species make up each total, and a refusal where the species contradict it.

A total is a parameter that equals a conserved moiety at time zero: a sum of species, with weights
of zero or more, that no reaction changes (a semi-positive conservation relation: Schuster and
Höfer, J Chem Soc Faraday Trans, 1991). Linear programming finds the weights, so a model need not
declare them.
"""

import math
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.errors import listed, warn
from kaiclock.model.equations.evaluation import evaluate
from kaiclock.model.equations.expressions import names
from kaiclock.model.equations.system import System
from kaiclock.model.kai.limits import CannotBeAsked, require_in_range
from kaiclock.model.kai.roles import SITES
from kaiclock.model.model import Model, initial_values, resolve, symbols, system_for, with_state
from kaiclock.model.sbml import dependencies

_AGREE = 1e-6  # relative: a run conserves a total at least this well


def moieties(model: Model) -> Mapping[str, Mapping[str, float]]:
    """For each total, the weight of each species in it: `A_T` is A + AC0 + ... + 2 ABC6."""
    return _moieties(dependencies.with_own_starts(model))


@lru_cache(maxsize=64)
def _moieties(model: Model) -> dict[str, dict[str, float]]:
    system, inside = system_for(model), symbols(model)
    parameters = (*inside.constants, *(name for name in inside.computed if name in model.changes))
    feeding = [name for name in parameters if dependencies.species_fed_by(model, name)]
    if not feeding:
        return {}
    from scipy import optimize, sparse  # slow to import, and needed only once a species is set

    start = _start(system, model.changes)
    gains = np.array([_gain(model, name, start) for name in feeding])
    conditions: Any = sparse.vstack([_stoichiometry(model), sparse.csr_array(gains)])
    if not np.isfinite(conditions.data).all():
        return {}
    found = {}
    for place, name in enumerate(feeding, conditions.shape[0] - len(feeding)):
        # The least weights whose sum no reaction changes, and that follows this parameter alone.
        wanted = np.arange(conditions.shape[0]) == place
        weights = optimize.linprog(np.ones(len(start)), A_eq=conditions, b_eq=wanted).x
        if weights is None:
            continue
        is_sum = _agree(float(weights @ start), model.value(name), start.max())
        if inside.roles.has_total(name) or is_sum:
            weighted = zip(system.reacting, weights.tolist(), strict=True)
            found[name] = {species: w for species, w in weighted if w > 1e-12 * weights.max()}
    return found


def _start(system: System, changes: Mapping[str, float]) -> Array:
    return np.array(list(system.initial_values(system.reacting, changes).values()))


def _gain(model: Model, name: str, start: Array) -> Array:
    """How much more of each species the model starts with, for each unit more of a parameter."""
    value = model.value(name)
    step = abs(value) or 1.0
    raised = _start(system_for(model), model.changes | {name: value + step})
    return (raised - start) / step


def _stoichiometry(model: Model) -> Any:
    """A sparse matrix, with a row for each reaction: its effects on the species' ids, scaled."""
    from scipy import sparse

    system = system_for(model)
    reactions = system.reactions.values()
    scaling = {*system.volumes.values(), *system.conversion_factors.values()}
    read = scaling.union(*(names(tree) for r in reactions for tree in r.changes.values()))
    values = system.initial_values(read, model.changes)
    columns = {species: place for place, species in enumerate(system.reacting)}
    matrix = sparse.lil_array((len(reactions), len(columns)))
    for row, reaction in enumerate(reactions):
        effects = {s: evaluate(system.effect(s, n), values) for s, n in reaction.changes.items()}
        largest = max(map(abs, effects.values()), default=0) or 1  # volumes may be femtolitres
        for species, effect in effects.items():
            matrix[row, columns[species]] = effect / largest
    return matrix


def _agree(held: float, total: float, scale: float) -> bool:
    return math.isclose(held, total, rel_tol=_AGREE, abs_tol=1e-12 * scale)


def disagreements(model: Model) -> dict[str, float]:
    """What the species hold at time zero, for each total that says otherwise."""
    if not _set_species(model):
        return {}
    start, found = initial_values(model), {}
    for total, weights in moieties(model).items():
        held = sum(weight * start[species] for species, weight in weights.items())
        if not _agree(held, start[total], max(abs(start[species]) for species in weights)):
            found[total] = held
    return found


def _set_species(model: Model) -> list[str]:
    """Those that the user set; in a Kai model also those that its file gives a number above 0."""
    system, changes = system_for(model), model.changes
    in_file = system.given if symbols(model).roles.totals else {}
    return [name for name in system.reacting if name in changes or in_file.get(name)]


def check_values(model: Model) -> None:
    """Refuse what the model cannot be asked, and warn of a total in its file that is outdated."""
    inside = symbols(model)
    for name in inside.constants.keys() - model.changes.keys():  # `with_values` saw to the others
        require_in_range(model.name, inside, name, inside.constants[name].value)
    for doubt in require_agreement(model):
        warn(doubt)


def require_agreement(model: Model) -> list[str]:
    """Refuse a total that the species contradict, if it was given or the equations read it.

    Any other total is only a label. Returns a sentence for each of those that disagrees.
    """
    changes, doubts = model.changes, []
    for total in _unused_totals(model.base_sbml):
        if not math.isclose(model.value(total), symbols(model).constants[total].value):
            raise CannotBeAsked(
                f"{total} does not change the protein in {model.name}, whose species start at "
                f"fixed numbers. Compute their initial values from {total}, or set them."
            )
    for total, held in disagreements(model).items():
        species = [name for name in _set_species(model) if name in moieties(model)[total]]
        problem = (
            f"{total} is {model.value(total):.4g}, but the species hold {held:.4g}, with "
            f"{listed(species, 4)} set. {_way_out(model, total)}"
        )
        if (
            total in changes
            or dependencies.acts(model, total)
            or dependencies.is_shown(model, total)
        ):
            raise CannotBeAsked(problem)
        doubts.append(f"{problem} This run starts from the species.")
    return doubts


def check_varied(model: Model, varied: Iterable[str]) -> None:
    """Refuse to vary, in a scan, a continuation or a fit, an id that parts a total and its sum."""
    ids = [resolve(model, name)[0] for name in varied]
    values = {name: dependencies.value_of(model, name) for name in ids}
    totals = {total.id: model.value(total.id) for total in symbols(model).roles.totals}
    for name, value in values.items():
        is_species = dependencies.moves(model, name)
        if not (is_species or name in totals or dependencies.species_fed_by(model, name)):
            continue
        kept = totals if is_species else {}
        try:
            require_agreement(with_state(model, kept | values | {name: 1.01 * value or 0.01}))
        except CannotBeAsked as error:
            raise CannotBeAsked(f"{name} cannot be varied here. One step on, {error}") from None


@lru_cache(maxsize=32)
def _unused_totals(text: str) -> list[str]:
    model = Model("", text)
    names = (total.id for total in symbols(model).roles.totals)
    return [
        n for n in names if not (dependencies.acts(model, n) or dependencies.fed_by(model, [n]))
    ]


def in_whole_molecules(model: Model, per_unit: float) -> Model:
    """The model with its set species rounded up or down so that the totals are kept.

    Rounded one by one, the 35 forms of a start on the limit cycle can lose 2 hexamers of 30.
    """
    names = [name for name in _set_species(model) if name in model.changes]
    if not names or not moieties(model):
        return model
    from scipy import optimize

    weights = np.array([[own.get(n, 0) for n in names] for own in moieties(model).values()])
    whole, part = np.divmod(per_unit * np.array([model.changes[n] for n in names]), 1)
    # Which to round up, at the least cost; a total that is still off costs far more.
    slack, lacking = np.eye(len(weights)), weights @ part
    cost = np.append(1 - 2 * part - 1e-9, [len(names) * SITES] * 2 * len(weights))
    is_species = np.arange(len(cost)) < len(names)
    most = np.append(part > 0, [np.inf] * 2 * len(weights))
    equations = (np.hstack([weights, slack, -slack]), lacking, lacking)
    solve: Any = optimize.milp
    found = solve(cost, constraints=equations, integrality=is_species, bounds=(0, most))
    counts = whole + found.x[: len(names)].round()
    return with_state(model, dict(zip(names, counts / per_unit, strict=True)))


def _way_out(model: Model, total: str) -> str:
    roles = symbols(model).roles
    if model.changes.keys() >= set(symbols(model).moving):
        return "A start at a phase gives every species; to change a total, leave it out."
    if total == roles.size and roles.forms:
        return "To start from another state and keep the totals, give --start a fraction."
    return f"Set {total} alone, or species that add up to it."
