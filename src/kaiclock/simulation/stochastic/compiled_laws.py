"""A stochastic form's initial values and rates from compiled formulas, with no other simulator."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import InputError
from kaiclock.model import expressions, sbml
from kaiclock.model.assignments import definitions
from kaiclock.model.expressions import Name, Number, Tree
from kaiclock.simulation.formulas import formula_code
from kaiclock.simulation.stochastic.propensities import Laws, Rates, counted_species


def refusal(cause: str) -> InputError:
    return InputError(f"ssa cannot run this model exactly: {cause}. Use --engine gillespie.")


@contextmanager
def read(text: str, form: Any) -> Iterator[Laws]:
    rules = definitions(form)
    start = _start(form, rules)
    free, bound = counted_species(form)
    given = dict.fromkeys(name for name in (*free, *start) if name not in rules)
    places = {name: place for place, name in enumerate(given)}
    wanted = [Name(name) for name in (*(r.getId() for r in form.getListOfReactions()), *bound)]
    procedure = formula_code.compile_code(
        formula_code.translate(wanted, places, rules), len(wanted)
    )

    def rates_at(setting: Mapping[str, float]) -> Rates:
        values = np.array([setting.get(name, start[name]) for name in places])

        def rates(counts: Array) -> Array:
            values[: len(free)] = counts
            return procedure(values)

        return rates

    yield Laws(start, rates_at)


def _start(form: Any, rules: Mapping[str, Tree]) -> dict[str, float]:
    literal = (
        {c.getId(): c.getSize() for c in form.getListOfCompartments()}
        | {p.getId(): p.getValue() for p in form.getListOfParameters()}
        | {s.getId(): s.getInitialAmount() for s in form.getListOfSpecies()}
    )
    formulas = {name: Number(value) for name, value in literal.items()} | {
        **{a.getSymbol(): sbml.tree(a) for a in form.getListOfInitialAssignments()},
        **rules,
    }
    for name, tree in formulas.items():
        foreign = expressions.operators(tree) - formula_code.OPERATORS
        if foreign := foreign | (expressions.names(tree) - formulas.keys()):
            raise refusal(f"the formula of {name} uses {min(foreign)!r}")
    code = formula_code.translate([Name(name) for name in literal], {}, formulas)
    values = formula_code.compile_code(code, len(literal))(np.empty(0))
    return dict(zip(literal, values.tolist(), strict=True))
