"""Bisection and the secant method as assignment rules, for simulators that take no rate rule.

For the methods, see Press et al., Numerical Recipes, 3rd edition (2007), sections 9.1 and 9.2.
The equilibrated models relax the logarithm of a free fraction to the root of a residual. Here the
root is found outright. Six halvings of [-40, 0] leave an error of 0.31. The residual is a sum of
Hill terms of order 1 or 2, so from there each secant error is at most about the product of the two
before, and five steps reach 1e-5.
"""

from typing import Any

from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import Name, Number, Tree, apply
from kaiclock.model.equations.graphs import dependents
from kaiclock.model.equations.products import product
from kaiclock.model.kai.roles import Root
from kaiclock.model.sbml import documents

_LOWEST, _HALVINGS, _SECANT_STEPS = -40.0, 6, 5
_PURE = "dimensionless"
# Stands in for tests against zero: libRoadRunner is far slower with piecewise rules.
_TINY = Number(1e-26, _PURE)


def solve_by_rules(model: Any, root: Root) -> None:
    """Replace the relaxation by a chain of assignment rules, which close in on the root."""
    model.removeRule(root.variable)
    model.removeInitialAssignment(root.variable)
    rules = documents.definitions(model)
    between = dependents(rules, [root.variable]) - {root.variable, root.fraction}
    residual = expressions.inline(Name(root.residual), {name: rules[name] for name in between})

    def add(kind: str, step: int, formula: Tree) -> Name:
        name = f"{root.stem}_{kind}{step}"
        documents.add_parameter(model, name, _PURE)
        documents.set_rule(model, name, formula)
        return Name(name)

    logs, misses = [add("log", 0, apply("minus", Number(-_LOWEST / 2, _PURE)))], []
    for step in range(_HALVINGS + _SECANT_STEPS):
        trial = {root.variable: logs[-1], root.fraction: add("try", step, apply("exp", logs[-1]))}
        misses.append(add("miss", step, expressions.substitute(residual, trial)))
        move = _halving(step, misses[-1]) if step < _HALVINGS else _secant(logs, misses)
        logs.append(add("log", step + 1, apply("plus", logs[-1], move)))
    documents.set_rule(model, root.variable, logs[-1])
    if not any(
        root.rate in expressions.names(documents.tree(f)) for f in documents.formulas(model)
    ):
        model.removeParameter(root.rate)
    note = f"In this form, a chain of rules ({logs[0].id}, ...) finds free {root.stem}."
    documents.set_notes(model, note, append=True)


def _halving(step: int, miss: Tree) -> Tree:
    half = Number(-_LOWEST / 2 ** (step + 2), _PURE)
    return apply("divide", product(half, miss), apply("plus", apply("abs", miss), _TINY))


def _secant(logs: list[Name], misses: list[Name]) -> Tree:
    drop, moved = apply("minus", misses[-2], misses[-1]), apply("minus", logs[-1], logs[-2])
    square = apply("plus", product(drop, drop), _TINY)
    return apply("divide", product(misses[-1], moved, drop), square)
