"""What an SBML file holds: its constants, where they come from, and what can be observed."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from kaiclock.model import expressions, sbml
from kaiclock.model.roles import Roles, roles_of
from kaiclock.model.time_units import declared_seconds

_UNIT_NAMES = {"uM": "µM", "per_h": "/h", "per_uM_h": "/µM/h", "per_uM2_h": "/µM²/h", "one": "1"}
_MOLAR = {"M": 1, "mM": 1e-3, "µM": 1e-6, "nM": 1e-9}
_ORIGIN = re.compile(r"(.*?) \(((?:\w+ = \d[\d.]*(?:e[-+]?\d+)?(?:, )?)+)\)")


@dataclass(frozen=True)
class Constant:
    name: str
    value: float
    unit: str
    origin: str
    sets: dict[str, float]
    """Its value in each named parameter set, where the sets differ."""


@dataclass(frozen=True)
class Symbols:
    id: str
    title: str
    constants: dict[str, Constant]
    computed: dict[str, tuple[str, ...]]
    """Each parameter that a formula sets once, at the start, and the ids in that formula."""
    starts: dict[str, float]
    """Each species and variable whose initial value can be set; NaN where a formula gives it."""
    selections: dict[str, str]
    """Each id that can be observed, and libRoadRunner's name for it."""
    species: tuple[str, ...]
    moving: tuple[str, ...]
    """The ids among `starts` that change in time."""
    amounts: frozenset[str]
    """The species in reactions, and the parameters that are such a species' whole start."""
    live: frozenset[str]
    """The ids that libRoadRunner can change without leaving a derived value stale."""
    roles: Roles
    seconds: float | None
    """In the unit of time that the model declares, if any."""
    names: dict[str, str]
    units: dict[str, str]
    """By id, for parameters and species; empty where the model gives none."""

    @cached_property
    def settable(self) -> Collection[str]:
        """The ids that can be given a value, in the model's order."""
        return dict.fromkeys([*self.constants, *self.computed, *self.starts])

    @property
    def per_hour(self) -> float:
        """How many of the model's units of time make an hour."""
        return 3600 / (self.seconds or 3600)


@lru_cache(maxsize=32)
def symbols_of(text: str) -> Symbols:
    document = sbml.read(text)
    model = document.getModel()
    constants, computed, starts, selections = {}, {}, {}, {}
    for parameter in model.getListOfParameters():
        name = parameter.getId()
        if not sbml.is_assigned(model, name):
            constants[name] = _constant(parameter)
        elif model.getRule(name) is None:
            computed[name] = _sources(model.getInitialAssignment(name))
        else:
            selections[name] = name
            if model.getRule(name).isRate():
                starts[name] = _start(model, name, parameter.getValue())
    for species in model.getListOfSpecies():
        name = species.getId()
        selections[name] = name if sbml.is_amount(model, species) else f"[{name}]"
        if model.getAssignmentRule(name) is None:
            starts[name] = _start(model, name, sbml.literal_start(model, species))
    for compartment in model.getListOfCompartments():
        if model.getRateRule(name := compartment.getId()):
            starts[name] = _start(model, name, compartment.getSize())
    selections |= {name: name for name in _also_shown(model) if name not in selections}
    moving = tuple(name for name in starts if not model.getElementBySId(name).getConstant())
    quantities = (
        *model.getListOfParameters(),
        *model.getListOfSpecies(),
        *model.getListOfCompartments(),
    )
    return Symbols(
        id=model.getId(),
        title=model.getName() or model.getId(),
        constants=constants,
        computed=computed,
        starts=starts,
        selections=selections,
        species=tuple(species.getId() for species in model.getListOfSpecies()),
        moving=moving,
        amounts=_amounts(model),
        live=_live(model, constants, moving),
        roles=roles_of(constants, selections, starts),
        seconds=declared_seconds(model),
        names={element.getId(): element.getName() for element in quantities},
        units={element.getId(): _unit(element) for element in quantities},
    )


def _start(model: Any, name: str, literal: float) -> float:
    return math.nan if model.getInitialAssignment(name) else literal


def _sources(assignment: Any) -> tuple[str, ...]:
    return tuple(sorted(expressions.names(sbml.tree(assignment))))


def _amounts(model: Any) -> frozenset[str]:
    species = sbml.reacting(model)
    assignments = filter(None, map(model.getInitialAssignment, species))
    formulas = map(sbml.tree, assignments)
    return frozenset(species | {tree.id for tree in formulas if isinstance(tree, expressions.Name)})


def _also_shown(model: Any) -> list[str]:
    """Volumes that change and whatever events set; in a model without dynamics, all there is."""
    names = [e.getId() for e in (*model.getListOfParameters(), *model.getListOfCompartments())]
    has_dynamics = model.getNumSpecies() and model.getNumReactions()
    if not has_dynamics and not any(rule.isRate() for rule in model.getListOfRules()):
        return names
    events = model.getListOfEvents()
    targets = {a.getVariable() for event in events for a in event.getListOfEventAssignments()}
    return [name for name in names if name in targets or model.getRule(name) is not None]


def _constant(parameter: Any) -> Constant:
    """Notes of the form `reconciled (printed = 1.72)` give the origin and the other sets."""
    origin, sets = sbml.notes(parameter), {}
    if match := _ORIGIN.fullmatch(origin):
        origin = match[1]
        sets = {origin: parameter.getValue()} if origin.isidentifier() else {}
        sets |= {name: float(value) for name, value in re.findall(r"(\w+) = ([^,]+)", match[2])}
    unit = _unit(parameter)
    return Constant(parameter.getName(), parameter.getValue(), unit, origin, sets)


def _unit(element: Any) -> str:
    if element.getElementName() != "species":
        return str(_UNIT_NAMES.get(element.getUnits(), element.getUnits()))
    if element.getHasOnlySubstanceUnits():
        return ""
    definition = element.getDerivedUnitDefinition()
    units = definition.getListOfUnits() if definition else ()
    powers = {("mole" if u.isMole() else u.isLitre()): u.getExponentAsDouble() for u in units}
    if len(units) != 2 or powers != {"mole": 1, True: -1}:
        return ""
    molar = math.prod(
        (u.getMultiplier() * 10.0 ** u.getScale()) ** u.getExponentAsDouble() for u in units
    )
    return next((name for name, size in _MOLAR.items() if math.isclose(molar, size)), "")


def _live(model: Any, constants: dict[str, Constant], moving: tuple[str, ...]) -> frozenset[str]:
    fixed = {name for name in constants if model.getParameter(name).getConstant()}
    for assignment in model.getListOfInitialAssignments():
        read = set(_sources(assignment))
        if assignment.getSymbol() not in moving or not read <= fixed:
            return frozenset()
    return frozenset() if model.getNumEvents() else frozenset({*fixed, *moving})
