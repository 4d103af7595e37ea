"""A protocol applied to a model: which steps have a meaning, and what each does to the run."""

import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from kaiclock.common.errors import InputError
from kaiclock.model import protocols
from kaiclock.model.equations.stochastic_form import AVOGADRO, SIZE
from kaiclock.model.kai.totals import moieties
from kaiclock.model.model import (
    Model,
    absent_proteins,
    initial_values,
    resolve,
    symbols,
    system_for,
)
from kaiclock.model.protocols import DILUTE, NO_STEPS, Action, Changes, Protocol, Step
from kaiclock.model.sbml import dependencies
from kaiclock.model.values import PERCENT, knowing, name_in, number_for


class Affine(NamedTuple):
    """A new value is `factor` times the old one, plus `offset`."""

    factor: float
    offset: float

    def of(self, old: float) -> float:
        return self.factor * old + self.offset if self.factor else self.offset


@dataclass(frozen=True)
class Jump:
    """All the steps at one `time`, as an engine takes them. The volume grows by `dilution`."""

    time: float
    changes: dict[str, Affine] = field(default_factory=dict)
    dilution: float = 1

    @property
    def values(self) -> dict[str, float]:
        """The new values that do not depend on the state of the run."""
        return {name: change.offset for name, change in self.changes.items() if not change.factor}


class Span(NamedTuple):
    """`name` is away from its own value from `start` to `end`, which are equal for an instant.

    For a step that multiplies or adds at an instant, the name ends in `*` or `+`.
    """

    start: float
    end: float
    name: str
    value: float


@dataclass(frozen=True)
class Tube:
    """A model and steps that `bind` has checked: each names an id, and gives it a number."""

    model: Model
    protocol: Protocol = NO_STEPS

    def jumps(self, hours: float) -> list[Jump]:
        """What an engine has to do in a run of `hours`."""
        return list(_jumps(self.model, self.protocol.until(hours))) if self.protocol else []

    def spans(self, hours: float) -> list[Span]:
        """When the protocol acts, for a plot."""
        found, now, since = [], self.model, dict[str, tuple[float, float]]()
        for step in self.protocol.until(hours):
            now, changes = _effect(now, step)
            name, own = step.name, self.model
            is_total = step.action is Action.DILUTE or dependencies.is_total(own, name)
            if _varies(own, name) or (is_total and step.action is not Action.SET):
                found.append(Span(step.time, step.time, name + step.sign[:-1], float(step.value)))
            else:
                if name in since:
                    began, value = since.pop(name)
                    found.append(Span(began, step.time, name, value))
                if not math.isclose(changes[name].offset, dependencies.value_of(own, name)):
                    since[name] = (step.time, changes[name].offset)
        found += [Span(began, hours, name, value) for name, (began, value) in since.items()]
        return sorted(found)


class Switch(NamedTuple):
    """A pulse or a night. `during` is the `model` between the jumps `on` and `off`."""

    model: Model
    on: Jump
    off: Jump
    during: Model
    words: str


def bind(model: Model, protocol: Protocol, shared: Model | None = None) -> Tube:
    """The tube, if every step has a meaning. An id as a value has that of `shared`, or the model.

    Run the tube's own model, which may have gained the parameter `atp`.
    """
    if not protocol:
        return Tube(model)
    model = knowing(model, (step.name for step in protocol.steps))
    steps = tuple(_by_id(model, shared or model, step) for step in protocol.steps)
    inside = symbols(model)
    if AVOGADRO in inside.constants and {DILUTE, SIZE, inside.roles.size} & {s.name for s in steps}:
        raise InputError(
            f"{model.name} counts the molecules in a volume that its KaiC sets, so no step may "
            "resize it. Give the model of concentrations."
        )
    _refuse_clashes(steps, protocol.every)
    list(_jumps(model, steps))  # which refuses a value out of range, or a total that falls
    return Tube(model, Protocol(steps, protocol.every))


def switch(model: Model, changes: Changes, option: str, shared: Model | None = None) -> Switch:
    """Parameters changed for a while, and then put back."""
    if not (typed := protocols.parse_changes(changes)):
        raise InputError(f"Nothing changes; give {option} ID=VALUE.")
    for step in typed:
        name = resolve(model, name_in(model, step.name))[0]
        if _dilutes(model, step) or dependencies.is_total(model, name) or _varies(model, name):
            what = "set by an event" if name in system_for(model).set_by_events else ""
            raise InputError(
                f"{step.name} is {what or 'an amount'}, which cannot be changed for a while and "
                f"then put back; give {option} a rate constant, or use `simulate --at`."
            )
    tube = bind(model, Protocol(typed), shared)
    (on,), model = tube.jumps(0), tube.model
    off = Jump(0, {name: Affine(0, dependencies.value_of(model, name)) for name in on.changes})
    return Switch(model, on, off, model.with_values(on.values), in_words(typed))


def in_words(steps: Iterable[Step]) -> str:
    """For the title of a plot: `atp = 0.4, k_pf *= 2`."""
    return ", ".join(step.change.replace(step.sign, f" {step.sign} ") for step in steps)


def diluted_ids(model: Model) -> list[str]:
    """What buffer dilutes: the species, and the parameters that are totals of them."""
    inside = symbols(model)
    totals = [n for n in inside.constants if n in inside.amounts or dependencies.is_total(model, n)]
    sums = () if inside.roles.totals else moieties(model)  # totals that a rate reads too
    return list(dict.fromkeys([*(n for n in inside.species if n in inside.starts), *totals, *sums]))


def _dilutes(model: Model, step: Step) -> bool:
    return step.name.casefold() == DILUTE and step.name not in symbols(model).settable


def _varies(model: Model, name: str) -> bool:
    """Whether only the run can tell its value: it is a variable, or the model's events set it."""
    return dependencies.moves(model, name) or name in system_for(model).set_by_events


def _by_id(model: Model, shared: Model, step: Step) -> Step:
    """The step of `A_T` with a number, for one of `KaiA` with a typed value."""
    if _dilutes(model, step):
        return _dilution(model, shared, step)
    name = name_in(model, step.name)
    target, monomers = resolve(model, name)
    if target not in symbols(model).settable:
        model.with_values({target: 0})  # which says why not
    _refuse_meaningless(model, target)
    if step.action is Action.MULTIPLY:
        value = _factor(shared, step)
    else:
        value = number_for(shared, name, step.value, step.unit) / monomers
    if step.action is Action.SET:
        model.with_values({target: value})
    elif value < 0 and dependencies.moves(model, target) and target in symbols(model).species:
        raise InputError(f"{step} could take out more than there is; multiply it with *= instead.")
    return Step(step.time, target, value, step.action)


def _factor(shared: Model, step: Step) -> float:
    if step.unit not in ("", PERCENT):
        raise InputError(f"The factor in {step} has a unit; give a pure number.")
    return number_for(shared, step.name, step.value)


def _dilution(model: Model, shared: Model, step: Step) -> Step:
    factor, inside = _factor(shared, step), symbols(model)
    if step.action not in (Action.SET, Action.DILUTE) or step.unit or not 1 <= factor < math.inf:
        raise InputError(
            f"{step} is no dilution; give dilute= the factor by which the volume grows, 1 or more. "
            "To concentrate a protein, add some, as in KaiA+=1.2."
        )
    diluted, root = diluted_ids(model), inside.roles.root
    unknown = [n for n in inside.moving if n not in diluted and not (root and n == root.variable)]
    if not inside.roles.totals:  # a Kai model's rules read its totals, which are diluted
        ruled = [name for name in inside.species if name not in diluted]
        whole, half = (
            system_for(model).initial_values(ruled, dict.fromkeys(diluted, amount))
            for amount in (0.6, 0.3)
        )
        unknown += [name for name in ruled if not math.isclose(whole[name], 2 * half[name])]
    if unknown or not diluted:
        raise InputError(
            f"dilute cannot tell what buffer does to {unknown[0] if unknown else model.name}, "
            "which is no species or follows no total; multiply each concentration with *= instead."
        )
    return Step(step.time, DILUTE, factor, Action.DILUTE)


def _refuse_meaningless(model: Model, name: str) -> None:
    """Raise unless `name` can be changed in the middle of a run."""
    root, volumes = symbols(model).roles.root, system_for(model).compartments
    if root and name == root.variable:
        raise InputError(f"{name} follows from a total at every moment; raise that total instead.")
    if resized := [n for n in (name, *dependencies.followers(model, [name])) if n in volumes]:
        raise InputError(
            f"{name} sets the volume {resized[0]}, which a protocol cannot change; use --set."
        )
    if dependencies.moves(model, name):
        holding = [total for total, weights in moieties(model).items() if name in weights]
        if totals := [total for total in holding if dependencies.is_total(model, total)]:
            raise InputError(
                f"{name} is part of the total {' and '.join(totals)}, so changing it would make "
                f"or destroy protein. To add some, raise {totals[0]}."
            )
        return
    started = [n for n in dependencies.fed_by(model, [name]) if dependencies.moves(model, n)]
    is_felt = dependencies.acts(model, name) or dependencies.is_shown(model, name)
    if started and not is_felt and not dependencies.is_total(model, name):
        raise InputError(
            f"{name} only says where {started[0]} starts, so changing it later does nothing; "
            f"change {started[0]} itself."
        )


def _refuse_clashes(steps: Iterable[Step], every: float | None) -> None:
    """Steps at one time are taken as typed. Those that a repeat brings together have no order."""
    by_time: dict[float, list[Step]] = {}
    for step in steps:
        time = round(round(step.time % every, 9) % every if every else step.time, 9)
        for earlier in by_time.setdefault(time, []):
            interact = earlier.name == step.name or DILUTE in (earlier.name, step.name)
            is_overwritten = earlier.name == step.name and step.action is Action.SET
            if is_overwritten or (interact and earlier.time != step.time):
                raise InputError(
                    f"{earlier} and {step} fall at the same time; keep one, or if both count, "
                    "give them one time, in the order that they are done."
                )
        by_time[time].append(step)


def _jumps(model: Model, steps: Iterable[Step]) -> Iterator[Jump]:
    now = model  # with the constants in force
    for time, group in itertools.groupby(steps, key=lambda step: step.time):
        changes, dilution = dict[str, Affine](), 1.0
        for step in group:
            now, own = _effect(now, step)
            for name, change in own.items():
                earlier = changes.get(name, Affine(1, 0))
                changes[name] = Affine(change.factor * earlier.factor, change.of(earlier.offset))
            dilution *= float(step.value) if step.action is Action.DILUTE else 1
        yield Jump(time, changes, dilution)


def _effect(before: Model, step: Step) -> tuple[Model, dict[str, Affine]]:
    """The constants after one step, and all that it changes."""
    value = float(step.value)
    if step.action is Action.DILUTE:
        changes = dict.fromkeys(diluted_ids(before), Affine(1 / value, 0))
    else:
        by_action = {Action.SET: (0, value), Action.MULTIPLY: (value, 0), Action.ADD: (1, value)}
        changes = {step.name: Affine(*by_action[step.action])}
    values = {
        name: change.of(dependencies.value_of(before, name))
        for name, change in changes.items()
        if not dependencies.moves(before, name) and not (change.factor and _varies(before, name))
    }
    absent = absent_proteins(before) if step.action is Action.DILUTE else {}
    after = before.with_values(values | {name: amount / value for name, amount in absent.items()})
    derived = {name: initial_values(after)[name] for name in dependencies.followers(after, values)}
    changes |= {name: Affine(0, new) for name, new in (derived | values).items()}
    if step.action is not Action.DILUTE and step.name in values:
        changes |= _added_protein(before, replace(step, value=values[step.name]))
    return after, changes


def _added_protein(model: Model, step: Step) -> dict[str, Affine]:
    """More of a total is more of the stock that the run started with."""
    name, value = step.name, float(step.value)
    was = dependencies.value_of(model, name)
    if not dependencies.is_total(model, name) or math.isclose(value, was):
        return {}
    stock, fed = dependencies.stock_of(model), dependencies.species_fed_by(model, name)
    old, new = (initial_values(stock.with_values({name: v})) if fed else {} for v in (was, value))
    added = {species: new[species] - old[species] for species in fed}
    if value < was or any(amount < 0 for amount in added.values()):
        raise InputError(
            f"{name} is a total, and would fall from {was:g} to {value:g} at {step.time:g} h. "
            "Protein that may be bound cannot be taken out: start lower, or give dilute=FACTOR."
        )
    return {species: Affine(1, amount) for species, amount in added.items() if amount}
