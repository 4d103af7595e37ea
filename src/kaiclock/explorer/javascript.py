"""Formulas and their derivatives as JavaScript. `power` is in solver/functions.js."""

import math
from collections.abc import Callable, Mapping, Sequence

from kaiclock.common.errors import InputError
from kaiclock.model.equations.expressions import TIME, Apply, Name, Number, Tree, apply
from kaiclock.model.equations.operators import COMPARISONS, CORE, FUNCTIONS, RELATIONS, lower

STEPPED = (*RELATIONS, "floor", "ceiling", "quotient")
"""The operators whose value jumps, and is constant in between."""

_ARITHMETIC = {"plus": "+", "minus": "-", "times": "*", "divide": "/", "rem": "%"}
_COMPARISONS = {"lt": "<", "leq": "<=", "eq": "===", "neq": "!=="}
_CALLS = {
    **{name: f"Math.{function.c_name}" for name, function in FUNCTIONS.items()},
    **{name: f"Math.{name}" for name in ("abs", "min", "max")},
    "power": "power",
}
_ONE = Number(1)


def variable(name: str) -> str:
    """No id can collide with a word of JavaScript or of the solver."""
    return f"${name}"


def code(tree: Tree) -> str:
    """An expression that needs no further brackets. Its value is a number, never a boolean."""
    node = _lower(tree)
    if isinstance(node, Name):
        return variable(node.id)
    if isinstance(node, Number):
        return _number(node.value)
    if node == TIME:
        return "t"
    if node.operator == "cases":
        return _cases(node.arguments, code)
    parts = [code(argument) for argument in node.arguments]
    if node.operator in _ARITHMETIC:
        return f"({f' {_ARITHMETIC[node.operator]} '.join(parts)})"
    if node.operator in _COMPARISONS:
        return f"({parts[0]} {_COMPARISONS[node.operator]} {parts[1]} ? 1 : 0)"
    return f"{_CALLS[node.operator]}({', '.join(parts)})"


def derivative(tree: Tree, known: Mapping[Tree, str]) -> str:
    """By the chain rule, given the derivatives of ids and of time. No text stands for zero."""
    node = _lower(tree)
    if not isinstance(node, Apply) or node == TIME:
        return known.get(node, "")
    if node.operator in COMPARISONS:
        return ""
    if node.operator == "cases":
        return _cases(node.arguments, lambda value: derivative(value, known) or "0")
    inner = [derivative(argument, known) for argument in node.arguments]
    if not any(inner):
        return ""
    if node.operator in ("min", "max"):
        values = ", ".join(map(code, node.arguments))
        return f"[{', '.join(text or '0' for text in inner)}][[{values}].indexOf({code(node)})]"
    terms = [
        " * ".join(factor for factor in (code(outer), text) if factor != "1") or "1"
        for outer, text in zip(_partial_derivatives(node), inner, strict=False)
        if text
    ]
    return f"({' + '.join(terms)})" if terms else ""


def _lower(tree: Tree) -> Tree:
    node = lower(tree)
    if isinstance(node, Apply) and node.operator not in CORE and node != TIME:
        raise InputError(
            f"The page cannot translate the function {node.operator!r}; remove that, or use "
            "`kaiclock simulate`."
        )
    return node


def _partial_derivatives(node: Apply) -> list[Tree]:
    """By each operand. There are none if the operator is constant between jumps."""
    operands = node.arguments
    a, b = operands[0], operands[-1]
    match node.operator:
        case "plus":
            return [_ONE] * len(operands)
        case "minus":
            return [_ONE, Number(-1)]
        case "times":
            return [apply("times", *operands[:i], *operands[i + 1 :]) for i in range(len(operands))]
        case "divide":
            return [apply("divide", _ONE, b), apply("minus", apply("divide", node, b))]
        case "power":
            by_base = apply("times", b, apply("power", a, apply("minus", b, _ONE)))
            return [by_base, apply("times", node, apply("ln", a))]
        case "rem":
            return [_ONE, apply("minus", apply("quotient", a, b))]
    rule = FUNCTIONS[node.operator].derivative
    return [rule(a)] if rule else []


def _cases(parts: Sequence[Tree], value: Callable[[Tree], str]) -> str:
    pieces = zip(parts[:-1:2], parts[1::2], strict=True)
    branches = "".join(f"{code(condition)} ? {value(chosen)} : " for chosen, condition in pieces)
    return f"({branches}{value(parts[-1])})"


def _number(value: float) -> str:
    if math.isnan(value):
        return "NaN"
    text = "Infinity" if math.isinf(value) else repr(abs(float(value))).removesuffix(".0")
    return f"(-{text})" if value < 0 else text
