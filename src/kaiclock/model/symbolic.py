"""Formulas as SymEngine expressions, for the part of MathML that can be differentiated."""

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import symengine as se

from kaiclock.errors import InputError
from kaiclock.model.expressions import Name, Number, Tree

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "plus": lambda *terms: se.Add(*terms),
    "times": lambda *factors: se.Mul(*factors),
    "minus": lambda a, b=None: -a if b is None else a - b,
    "divide": operator.truediv,
    "power": operator.pow,
    "root": lambda *a: a[-1] ** (1 / (a[0] if len(a) == 2 else se.Integer(2))),
    "log": lambda *a: se.log(a[-1]) / se.log(a[0] if len(a) == 2 else 10),
    "ln": se.log,
    "abs": lambda a: se.Piecewise((-a, a < 0), (a, True)),
    "max": lambda *a: reduce(lambda x, y: se.Piecewise((x, x > y), (y, True)), a),
    "min": lambda *a: reduce(lambda x, y: se.Piecewise((x, x < y), (y, True)), a),
    "piece": lambda value, condition: (value, condition),
    "otherwise": lambda value: (value, True),
    "piecewise": lambda *pieces: se.Piecewise(*pieces, (se.RealDouble(math.nan), True)),
    "lt": se.Lt, "leq": se.Le, "gt": se.Gt, "geq": se.Ge, "eq": se.Eq, "neq": se.Ne,
    "and": se.And, "or": se.Or, "not": se.Not,
    "arctan": se.atan, "arcsin": se.asin, "arccos": se.acos,
    "pi": lambda: se.pi, "exponentiale": lambda: se.E,
    "true": lambda: se.true, "false": lambda: se.false,
    **{name: getattr(se, name) for name in ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **dict.fromkeys(("degree", "logbase"), lambda inner: inner),
}  # fmt: skip
_LOGIC = ("and", "or", "not")
_TRUTHS = (*_LOGIC, "lt", "leq", "gt", "geq", "eq", "neq", "true", "false")


def to_expression(tree: Tree, lookup: Callable[[str], Any]) -> Any:
    """`lookup` gives the expression that stands for an id. True and false count as 1 and 0."""
    value = _translate(tree, lookup)
    return se.Piecewise((1, value), (0, True)) if _is_truth(tree) else value


def _is_truth(tree: Tree) -> bool:
    return not isinstance(tree, Name | Number) and tree.operator in _TRUTHS


def _condition(tree: Tree, lookup: Callable[[str], Any]) -> Any:
    value = _translate(tree, lookup)
    return value if _is_truth(tree) else se.Ne(value, 0)


def _translate(tree: Tree, lookup: Callable[[str], Any]) -> Any:
    if isinstance(tree, Name):
        return lookup(tree.id)
    if isinstance(tree, Number):
        is_whole = float(tree.value).is_integer() and abs(tree.value) < 1e9
        return se.Integer(int(tree.value)) if is_whole else se.RealDouble(tree.value)
    if tree.operator in ("time", "delay"):
        raise InputError(
            f"The model's equations use {tree.operator}, so they are not fixed; put a parameter in "
            "its place, or use `kaiclock scan`."
        )
    if tree.operator not in _FUNCTIONS:
        raise InputError(
            f"The model's equations use {tree.operator!r}, which has no fixed derivative; "
            "remove it."
        )
    last = _condition if tree.operator in (*_LOGIC, "piece") else to_expression
    others = _condition if tree.operator in _LOGIC else to_expression
    try:
        parts = [others(part, lookup) for part in tree.arguments[:-1]]
        parts += [last(part, lookup) for part in tree.arguments[-1:]]
        return _FUNCTIONS[tree.operator](*parts)
    except (TypeError, RuntimeError, AttributeError):
        raise InputError(
            f"The model's use of {tree.operator!r} cannot be differentiated; write it more plainly."
        ) from None
