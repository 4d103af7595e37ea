"""A protocol written into a model as SBML events, for other simulators."""

import itertools
from typing import Any

from kaiclock.common.errors import InputError
from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import TIME, Name, Number, Tree, apply
from kaiclock.model.model import Model, absent_proteins, symbols
from kaiclock.model.protocols import Action, Protocol, Step
from kaiclock.model.sbml import dependencies, documents
from kaiclock.model.sbml.documents import add_parameter
from kaiclock.model.tubes import Tube, diluted_ids

_OPERATORS = {Action.MULTIPLY: "times", Action.ADD: "plus", Action.DILUTE: "divide"}


def with_events(tube: Tube) -> Model:
    """Each time and value is a parameter, so that it can be edited in the other tool too."""
    source, protocol = tube.model, tube.protocol
    if not protocol:
        return source
    if protocol.every:  # a second round shows a total that a repeat would lower again
        Tube(source, Protocol(protocol.steps * 2)).jumps(protocol.steps[-1].time)
    document = documents.read(_after_time_zero(tube).to_sbml())
    if document.getLevel() < 3 and not document.setLevelAndVersion(3, 2, False):
        raise InputError(f"{source.name} does not convert to SBML Level 3; export it as Level 3.")
    model = document.getModel()
    add_events(model, tube, at_time_zero=False)
    documents.set_notes(model, f"Protocol, as events (hours:id=value): {protocol}.", append=True)
    return Model(source.name, documents.write(document))


def add_events(
    model: Any, tube: Tube, guard: Tree | None = None, *, at_time_zero: bool = True
) -> list[str]:
    """Give a libSBML model an event for each time of the protocol, which fires only under `guard`.

    Returns the id of the parameter that holds the value of each step that was written.
    """
    source, protocol, holders = tube.model, tube.protocol, []
    taken = "".join(element.getId() for element in model.getListOfAllElements())
    stem = next(s for s in (f"protocol{n or ''}_" for n in itertools.count()) if s not in taken)
    per_hour, unit = symbols(source).per_hour, model.getTimeUnits()
    if protocol.every:
        every = protocol.every * per_hour
        add_parameter(model, f"{stem}every", unit, "protocol repeats after").setValue(every)
    groups = itertools.groupby(protocol.steps, key=lambda step: step.time)
    for number, (time, steps) in enumerate(groups, start=1):
        if (first := time if at_time_zero else time or protocol.every) is None:
            continue
        name, due = f"{stem}{number}", f"{stem}{number}_time"
        title = f"next time of protocol step {number}"
        add_parameter(model, due, unit, title).setValue(first * per_hour)
        assigned: dict[str, Tree] = {}
        for step in steps:  # an event assigns all at once, so each step reads those before it
            holders.append(_add_value(model, name, step))
            own = _assignments(source, step, Name(holders[-1]))
            assigned |= {n: expressions.substitute(tree, assigned) for n, tree in own.items()}
        if protocol.every:
            assigned[due] = apply("plus", Name(due), Name(f"{stem}every"))
        is_due = apply("geq", TIME, Name(due))
        trigger = is_due if guard is None else apply("and", is_due, guard)
        _add_event(model, name, trigger, assigned, fires_at_start=first == 0)
    return holders


def _after_time_zero(tube: Tube) -> Model:
    """Tools differ on events at time zero, so those steps go into the initial state."""
    source = tube.model
    for jump in tube.jumps(0):
        new = {n: change.of(dependencies.value_of(source, n)) for n, change in jump.changes.items()}
        states = {n: new.get(n, dependencies.value_of(source, n)) for n in symbols(source).moving}
        derived = dependencies.followers(source, new)
        absent = {n: amount / jump.dilution for n, amount in absent_proteins(source).items()}
        given = {n: new[n] for n in new if n not in (*states, *derived)}
        changed = source.with_values(given | absent)
        return changed.with_values(
            {n: v for n, v in states.items() if v != dependencies.value_of(changed, n)}
        )
    return source


def _add_value(model: Any, event: str, step: Step) -> str:
    """A new parameter that holds the number of a step."""
    name = f"{event}_{step.name}"
    while model.getElementBySId(name):
        name += "_next"
    target = model.getParameter(step.name)
    is_factor = step.action in (Action.MULTIPLY, Action.DILUTE)
    unit = "dimensionless" if is_factor else target.getUnits() if target else ""
    when = "from {:g} h on" if step.action is Action.SET else f"{step.sign} this at {{:g}} h"
    add_parameter(model, name, unit, f"{step.name} {when.format(step.time)}").setValue(step.value)
    return name


def _assignments(source: Model, step: Step, value: Name) -> dict[str, Tree]:
    """The new value of each id that one step changes, in terms of the values before it."""
    targets = diluted_ids(source) if step.action is Action.DILUTE else [step.name]
    new: dict[str, Tree] = {
        name: apply(_OPERATORS[step.action], Name(name), value)
        if step.action in _OPERATORS
        else value
        for name in targets
    }
    assigned = dict(new)
    for name in dependencies.followers(
        source, [n for n in new if not dependencies.moves(source, n)]
    ):
        assigned.setdefault(name, expressions.substitute(_formula(source, name, new), new))
    if step.action is not Action.DILUTE and dependencies.is_total(source, step.name):
        stock = dependencies.stock_of(source)
        for species in dependencies.species_fed_by(source, step.name):
            start = _formula(stock, species, new)
            more = apply("minus", expressions.substitute(start, new), start)
            assigned[species] = apply("plus", Name(species), more)
    return assigned


def _formula(source: Model, name: str, changed: dict[str, Tree]) -> Tree:
    """An initial assignment that can be read later: a species in it stands for its start."""
    constants = [n for n in changed if not dependencies.moves(source, n)]
    given = source.with_values({n: dependencies.value_of(source, n) for n in constants})
    tree = dependencies.start_formula(given, name)
    moving = expressions.names(tree) & set(symbols(source).moving)
    return expressions.substitute(
        tree, {n: Number(dependencies.value_of(source, n)) for n in moving}
    )


def _add_event(
    model: Any, name: str, when: Tree, assigned: dict[str, Tree], *, fires_at_start: bool
) -> None:
    event = model.createEvent()
    event.setId(name)
    event.setUseValuesFromTriggerTime(True)
    trigger = event.createTrigger()
    trigger.setInitialValue(not fires_at_start)
    trigger.setPersistent(True)
    documents.set_tree(trigger, when)
    for target, tree in assigned.items():
        model.getElementBySId(target).setConstant(False)
        assignment = event.createEventAssignment()
        assignment.setVariable(target)
        documents.set_tree(assignment, tree)
