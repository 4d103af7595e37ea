"""A system's equations as the JavaScript object `model`, laid out in templates/model.js."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from kaiclock.explorer.javascript import STEPPED, code, derivative, variable
from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import TIME, Apply, Name, Number, Tree, apply
from kaiclock.model.equations.graphs import in_order
from kaiclock.model.equations.system import System
from kaiclock.model.model import Model, in_hours, system_for
from kaiclock.model.sbml.refusals import Use, refuse_unsupported
from kaiclock.storage.templating import render

_TURN_AT_ZERO = ("abs", "power", "exp", "tanh", "cosh", "sech", "arctan")
_SIGNED = frozenset({"minus", "sin", "cos", "ln"})


def arranged(model: Model) -> System:
    """The system for the page. Its `given` values are those that can have a slider."""
    system = system_for(in_hours(model)).with_values(model.changes)
    refuse_unsupported(system, Use.EXPLORER)
    starts = {name: Number(value) for name, value in system.given.items()} | system.starts
    given = {
        name: start.value
        for name, start in starts.items()
        if isinstance(start, Number) and math.isfinite(start.value)
    }
    # The species in most reactions come last, which keeps the solver's elimination sparse.
    uses = Counter(
        species for reaction in system.reactions.values() for species in reaction.changes
    )
    return replace(
        system,
        given=given,
        starts={name: start for name, start in starts.items() if name not in given},
        reacting=tuple(sorted(system.reacting, key=uses.__getitem__)),
    )


def equations(
    system: System,
    shown: Sequence[str],
    totals: Mapping[str, Mapping[str, float]],
    signed_rates: Sequence[str],
    populations: Collection[str],
) -> str:
    """`shown` are the ids that the page can plot, and `totals` has the weights of the species."""
    acting = system.reads(system.drivers)
    places = {name: f"x[{index}]" for index, name in enumerate(system.rates)}
    places |= {name: f"q[{index}]" for index, name in enumerate(system.constants)}
    everything = [*system.drivers, *map(Name, shown)]
    switches = [m for m in _marks(system, everything) if not _reads_states(system, m)]
    return render(
        "kaiclock.explorer",
        "model.js",
        system=system,
        shown=[Name(name) for name in shown],
        totals=[_weighted_sum(weights) for weights in totals.values()],
        signed_rates=[Name(name) for name in signed_rates],
        populations=[index for index, name in enumerate(system.rates) if name in populations],
        is_timed=system.uses_time(everything),
        acting=[index for index, name in enumerate(system.rates) if name in acting],
        start=_start(system),
        jacobian=_jacobian(system),
        triggers=[event.trigger for event in system.events],
        switches=[mark for mark in switches if system.uses_time([mark])],
        edges=[mark for mark in _marks(system, system.drivers) if _reads_states(system, mark)],
        prelude=partial(_prelude, system, places),
        place=places.__getitem__,
        code=code,
        variable=variable,
    )


def _weighted_sum(weights: Mapping[str, float]) -> Tree:
    return apply("plus", *(apply("times", Number(w), Name(name)) for name, w in weights.items()))


def _prelude(system: System, places: Mapping[str, str], trees: Iterable[Tree]) -> Iterator[str]:
    """A declaration of each id that the formulas need."""
    for name in in_order(trees, system.definitions):
        is_defined = name in system.definitions
        value = code(system.definitions[name]) if is_defined else places[name]
        yield f"const {variable(name)} = {value};"


def _start(system: System) -> Iterator[str]:
    formulas = system.definitions | system.starts
    for name in in_order(map(Name, (*system.given, *system.starts)), formulas):
        value = code(formulas[name]) if name in formulas else f'given.get("{name}")'
        yield f"const {variable(name)} = {value};"


def _jacobian(system: System) -> Iterator[str]:
    """The chain rule through the definitions, for the entries that are not always zero."""
    independent: list[Tree] = [*map(Name, system.rates), TIME]
    derivatives = {leaf: {column: "1"} for column, leaf in enumerate(independent)}
    for name in in_order(system.rates.values(), system.definitions):
        if name in system.definitions:
            own = derivatives[Name(name)] = {}
            for column, text in _chain_rule(system.definitions[name], derivatives):
                own[column] = f"{variable(name)}${column}"
                yield f"const {own[column]} = {text};"
    for row, rate in enumerate(system.rates.values()):
        for column, text in _chain_rule(rate, derivatives):
            yield f"J[{row}][{column}] = {text};"


def _chain_rule(tree: Tree, derivatives: dict[Tree, dict[int, str]]) -> Iterator[tuple[int, str]]:
    """Each derivative of a formula that is not zero, by column, given those of its leaves."""
    by_column: dict[int, dict[Tree, str]] = defaultdict(dict)
    leaves: list[Tree] = [TIME, *map(Name, expressions.names(tree))]
    for leaf in leaves:
        for column, text in derivatives.get(leaf, {}).items():
            by_column[column][leaf] = text
    for column, known in sorted(by_column.items()):
        if text := derivative(tree, known):
            yield column, text


def _reads_states(system: System, tree: Tree) -> bool:
    return bool(system.reads([tree]) & system.rates.keys())


def _marks(system: System, trees: list[Tree]) -> list[Tree]:
    """Formulas that change where one of `trees` jumps or may peak, so that no step passes that."""
    nodes = [node for tree in system.behind(trees) for node in expressions.walk(tree)]
    marks = (mark for node in nodes for mark in (*_jumps(node), *_turns(system, node)))
    return list(dict.fromkeys(marks))


def _turns(system: System, node: Tree) -> list[Tree]:
    """A bell or a sigmoid, however narrow, has its middle where a difference changes sign."""
    if not isinstance(node, Apply) or not node.arguments:
        return []
    if node.operator == "times":
        inner = [part for part in node.arguments if node.arguments.count(part) > 1]
    else:
        inner = [node.arguments[0]] * (node.operator in _TURN_AT_ZERO)
    return [
        apply("gt", part, Number(0))
        for part in inner
        if any(expressions.operators(tree) & _SIGNED for tree in system.behind([part]))
    ]


def _jumps(node: Tree) -> list[Tree]:
    if not isinstance(node, Apply):
        return []
    if node.operator == "rem":
        return [apply("quotient", *node.arguments)]
    if node.operator in ("floor", "ceiling", "quotient"):
        return [node]
    if node.operator not in STEPPED:
        return []
    # Both sides of each comparison: `a < time < b` and `time == a` are true only briefly.
    pairs = zip(node.arguments, node.arguments[1:], strict=False)
    return [apply(side, *pair) for pair in pairs for side in ("lt", "gt")]
