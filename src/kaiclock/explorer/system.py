"""An SBML model as differential equations with events, which is all that the page can run."""

import graphlib
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from kaiclock.explorer.javascript import untranslatable
from kaiclock.model import assignments, expressions, sbml
from kaiclock.model.expressions import Name, Number, Tree, apply
from kaiclock.model.model import Model, in_hours


@dataclass(frozen=True)
class Event:
    trigger: Tree
    assignments: dict[str, Tree]
    true_before_start: bool
    persistent: bool
    values_from_trigger: bool


@dataclass(frozen=True)
class System:
    given: dict[str, float]
    """The parameters and initial values that are plain numbers."""
    starts: dict[str, Tree]
    """The other initial values."""
    definitions: dict[str, Tree]
    """Assignment rules, and the rate of each reaction."""
    rates: dict[str, Tree]
    """The rate of change of each state."""
    events: tuple[Event, ...]

    @property
    def constants(self) -> list[str]:
        """What only an event can change."""
        return [name for name in (*self.given, *self.starts) if name not in self.rates]

    def reads(self, trees: Iterable[Tree]) -> set[str]:
        """The ids that the formulas depend on, at whatever remove."""
        return set(in_order(trees, self.definitions))

    def behind(self, trees: Iterable[Tree]) -> list[Tree]:
        """The formulas, and the definitions that they need."""
        own, known = list(trees), self.definitions
        return own + [known[name] for name in in_order(own, known) if name in known]

    def uses_time(self, trees: Iterable[Tree]) -> bool:
        return any("time" in expressions.operators(tree) for tree in self.behind(trees))


def in_order(trees: Iterable[Tree], definitions: Mapping[str, Tree]) -> list[str]:
    """Every id that the formulas need, each after those in its own definition."""
    needs: dict[str, list[str]] = {}
    pending = sorted(set().union(*map(expressions.names, trees)))
    while pending:
        if (name := pending.pop()) not in needs:
            needs[name] = sorted(expressions.names(definitions.get(name, Number(0))))
            pending += needs[name]
    return list(graphlib.TopologicalSorter(needs).static_order())


def system_of(source: Model) -> System:
    document = sbml.read_flat(in_hours(source).to_sbml())
    model = document.getModel()
    _refuse_unsupported(model)
    rules = [rule for rule in model.getListOfRules() if rule.isSetMath()]
    definitions = assignments.definitions(model)
    rates = _reaction_rates(model) | {r.getVariable(): sbml.tree(r) for r in rules if r.isRate()}
    starts = {name: tree for name, tree in _starts(model).items() if name not in definitions}
    given = {
        name: tree.value
        for name, tree in starts.items()
        if isinstance(tree, Number) and math.isfinite(tree.value)
    }
    system = System(
        given,
        {name: tree for name, tree in starts.items() if name not in given},
        definitions,
        rates,
        tuple(_event(event) for event in model.getListOfEvents() if _has_trigger(event)),
    )
    changing = {*rates, *(name for event in system.events for name in event.assignments)}
    for volume in sorted({species.getCompartment() for species in model.getListOfSpecies()}):
        if system.reads([Name(volume)]) & changing or system.uses_time([Name(volume)]):
            raise untranslatable(f"the changing volume of {volume}")
    return system


def _refuse_unsupported(model: Any) -> None:
    if sbml.has_varying_stoichiometry(model):
        raise untranslatable("a stoichiometry that is given by a formula")
    for element in (model, *model.getListOfSpecies()):
        if element.isSetConversionFactor():
            raise untranslatable(f"the conversion factor {element.getConversionFactor()}")
    for reaction in model.getListOfReactions():
        if reaction.isSetFast() and reaction.getFast():
            raise untranslatable(f"the fast reaction {reaction.getId()}")
    for event in model.getListOfEvents():
        if event.isSetDelay() or event.isSetPriority():
            feature = "delay" if event.isSetDelay() else "priority"
            raise untranslatable(f"the {feature} of event {event.getId()}".strip())
        for assignment in event.getListOfEventAssignments():
            target = model.getElementBySId(assignment.getVariable())
            if target.getElementName() == "speciesReference":
                raise untranslatable(f"the changing stoichiometry {assignment.getVariable()}")


def _reaction_rates(model: Any) -> dict[str, Tree]:
    terms: dict[str, list[Tree]] = {}
    for reaction in model.getListOfReactions():
        made = sbml.stoichiometry(reaction.getListOfProducts())
        used = sbml.stoichiometry(reaction.getListOfReactants())
        for name in made | used:
            net = made.get(name, 0) - used.get(name, 0)
            if net and not model.getSpecies(name).getBoundaryCondition():
                terms.setdefault(name, []).append(
                    apply("times", Number(net), Name(reaction.getId()))
                )
    rates: dict[str, Tree] = {}
    # The species in most reactions come last, which keeps the solver's elimination sparse.
    for name, own in sorted(terms.items(), key=lambda entry: len(entry[1])):
        species, total = model.getSpecies(name), apply("plus", *own)
        per_volume = apply("divide", total, Name(species.getCompartment()))
        rates[name] = total if sbml.is_amount(model, species) else per_volume
    return rates


def _starts(model: Any) -> dict[str, Tree]:
    starts: dict[str, Tree] = {p.getId(): Number(p.getValue()) for p in model.getListOfParameters()}
    starts |= {c.getId(): Number(c.getSize()) for c in model.getListOfCompartments()}
    starts |= {s.getId(): _species_start(model, s) for s in model.getListOfSpecies()}
    for reaction in model.getListOfReactions():
        references = (*reaction.getListOfReactants(), *reaction.getListOfProducts())
        starts |= {r.getId(): Number(r.getStoichiometry()) for r in references if r.isSetId()}
    initial = model.getListOfInitialAssignments()
    return starts | {a.getSymbol(): sbml.tree(a) for a in initial if a.isSetMath()}


def _species_start(model: Any, species: Any) -> Tree:
    volume, by_amount = species.getCompartment(), species.isSetInitialAmount()
    if by_amount == sbml.is_amount(model, species) or not sbml.is_assigned(model, volume):
        return Number(sbml.literal_start(model, species))
    if by_amount:
        return apply("divide", Number(species.getInitialAmount()), Name(volume))
    return apply("times", Number(species.getInitialConcentration()), Name(volume))


def _has_trigger(event: Any) -> bool:
    return bool(event.isSetTrigger() and event.getTrigger().isSetMath())


def _event(event: Any) -> Event:
    trigger, changes = event.getTrigger(), event.getListOfEventAssignments()
    return Event(
        sbml.tree(trigger),
        {a.getVariable(): sbml.tree(a) for a in changes if a.isSetMath()},
        true_before_start=trigger.getInitialValue(),
        persistent=trigger.getPersistent(),
        values_from_trigger=event.getUseValuesFromTriggerTime(),
    )
