"""The one list of what a valid model may hold that an engine cannot run rightly.

Past the limits on its size, libraries take minutes or overflow their stack.
"""

import graphlib
import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from enum import Enum

from kaiclock.common.errors import InputError
from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import Name, Number
from kaiclock.model.equations.system import System

MAX_REACTIONS = 5000
MAX_DEPTH = 100
MAX_WRITTEN_OUT = 10_000_000  # terms, which take libAntimony about 5 s


class Use(Enum):
    """What the system is wanted for, with the message that refuses it."""

    SIMULATION = "libRoadRunner cannot run this model: {}."
    ANALYSIS = "This model has no fixed equations to analyse: {}, or use `kaiclock scan`."
    STOCHASTIC = "Neither gillespie nor ssa can run this model rightly: {}, or use --engine cvode."
    EXPLORER = "The page cannot run this model: {}, or use `kaiclock simulate`."

    def refusal(self, cause: str) -> InputError:
        return InputError(self.value.format(cause))


def _never_run(system: System) -> Iterator[str]:
    for name, reaction in system.reactions.items():
        if reaction.is_fast:
            yield f"reaction {name} is marked fast. Remove the mark, and give it large constants"
    if any("delay" in expressions.operators(tree) for tree in system.formulas):
        yield "it uses the function 'delay'. Put a chain of first-order steps in its place"


def _unfixed_equations(system: System) -> Iterator[str]:
    if system.events:
        yield "it has events. Remove them (--at gives timed changes to a run)"
    if system.is_driven_by_time:
        yield "it is driven by time, since a rate depends on time. Put a parameter in its place"
    for name in system.compartments:
        if name not in system.given or name in system.rate_rules:
            yield f"the size of {name} is a formula. Give a number"


def _computed_stoichiometry(system: System) -> Iterator[str]:
    for name, reaction in system.reactions.items():
        if not all(isinstance(change, Number) for change in reaction.changes.values()):
            yield f"the stoichiometry of {name} is computed. Give numbers"
    for factor in system.conversion_factors.values():
        yield f"it has the conversion factor {factor}. Multiply that into the stoichiometry"


def _continuous_change(system: System) -> Iterator[str]:
    for name, tree in system.definitions.items():
        for continuous in sorted({"time", "rateOf"} & expressions.operators(tree)):
            yield f"{name} depends on {continuous}. Remove it"
    for name in system.rate_rules:
        yield f"{name} has a rate rule. Write it as reactions"
    for name, reaction in system.reactions.items():
        if any(isinstance(n, Number) and n.value % 1 for n in reaction.changes.values()):
            yield f"{name} moves part of a molecule. Give whole numbers"


def _beyond_the_page(system: System) -> Iterator[str]:
    for event in system.events:
        if event.delay or event.priority:
            feature = "delay" if event.delay else "priority"
            yield f"the {feature} of event {event.id or 'without an id'} needs a queue. Remove it"
    changing = system.states | system.set_by_events
    for name in dict.fromkeys(system.volumes.values()):
        if system.reads([Name(name)]) & changing or system.uses_time([Name(name)]):
            yield f"the changing volume of {name} would dilute its species. Give it a fixed size"


def _nested_rules(system: System) -> Iterator[str]:
    return overgrown(
        {
            name: [node.id for node in expressions.walk(tree) if isinstance(node, Name)]
            for name, tree in system.definitions.items()
            if name not in system.reactions
        }
    )


# Each gives the cause and the way out, wherever the system has the construct.
_REFUSED = {
    Use.ANALYSIS: (_unfixed_equations, _computed_stoichiometry, _nested_rules),
    Use.STOCHASTIC: (_unfixed_equations, _computed_stoichiometry, _continuous_change),
    Use.EXPLORER: (_beyond_the_page, _computed_stoichiometry),
}


def refuse_unsupported(system: System, use: Use) -> None:
    """Raise InputError if the system holds anything that this use cannot take."""
    for cause in _never_run(system):
        raise Use.SIMULATION.refusal(cause)
    for find in _REFUSED.get(use, ()):
        for cause in find(system):
            raise use.refusal(cause)


def require_few_reactions(count: int) -> None:
    if count > MAX_REACTIONS:
        raise InputError(f"its {count:,} reactions pass the limit of {MAX_REACTIONS:,}; use fewer.")


def overgrown(reads: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """Says so if rules, each with the ids that it reads, are too long once they are written out."""
    graph = {name: [n for n in used if n in reads and n != name] for name, used in reads.items()}
    terms: dict[str, int] = {}
    with suppress(graphlib.CycleError):  # which libAntimony names
        for name in graphlib.TopologicalSorter(graph).static_order():
            terms[name] = sum(terms[used] for used in graph[name]) or 1
            if terms[name] > MAX_WRITTEN_OUT:
                yield f"{name} is over {MAX_WRITTEN_OUT:,} terms long in full. Nest fewer rules"


def require_shallow(brackets: Iterable[bool]) -> None:
    """`brackets` says of each in turn whether it opens."""
    depth = max(itertools.accumulate(1 if opens else -1 for opens in brackets), default=0)
    if depth > MAX_DEPTH:
        raise InputError(
            f"a formula is nested {depth:,} deep, past the limit of {MAX_DEPTH}; split it up."
        )
