"""Formulas and their derivatives as JavaScript. Helper functions are in solver/functions.js."""

import itertools
import math
from collections.abc import Callable, Sequence

from kaiclock.errors import InputError
from kaiclock.model.expressions import Apply, Name, Number, Tree, apply

RELATIONS = {"lt": "<", "leq": "<=", "gt": ">", "geq": ">=", "eq": "==", "neq": "!="}
STEPPED = (*RELATIONS, "floor", "ceiling", "quotient")
"""The operators whose value jumps, and is constant in between."""

_FLAT = (*STEPPED, "and", "or", "xor", "not", "implies")
_CONSTANTS = {
    "time": "t", "pi": "Math.PI", "exponentiale": "Math.E", "true": "true", "false": "false",
    "avogadro": "6.02214179e23",
}  # fmt: skip
_CHAINS = {
    "plus": ("+", "0"), "times": ("*", "1"), "and": ("&&", "true"), "or": ("||", "false"),
    "minus": ("-", ""), "divide": ("/", ""), "rem": ("%", ""),
}  # fmt: skip
_CIRCULAR = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
_FUNCTIONS = {
    **{name: f"Math.{name}" for name in (*_CIRCULAR, "exp", "abs", "floor", "min", "max")},
    **{f"arc{name}": f"Math.a{name}" for name in _CIRCULAR},
    **{name: name for name in ("power", "quotient", "xor", "implies")},
    "ln": "Math.log", "ceiling": "Math.ceil", "not": "!",
}  # fmt: skip
_RECIPROCALS = {
    "sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh",
}  # fmt: skip
_SLOPES = {
    "exp": "Math.exp({})", "ln": "1 / {}", "abs": "Math.sign({})",
    "sin": "Math.cos({})", "cos": "-Math.sin({})", "tan": "Math.cos({}) ** -2",
    "sinh": "Math.cosh({})", "cosh": "Math.sinh({})", "tanh": "Math.cosh({}) ** -2",
    "arcsin": "(1 - {} ** 2) ** -0.5", "arccos": "-((1 - {} ** 2) ** -0.5)",
    "arctan": "1 / (1 + {} ** 2)", "arcsinh": "({} ** 2 + 1) ** -0.5",
    "arccosh": "({} ** 2 - 1) ** -0.5", "arctanh": "1 / (1 - {} ** 2)",
}  # fmt: skip
_ONE = Number(1)


def variable(name: str) -> str:
    """No id can collide with a word of JavaScript or of the solver."""
    return f"${name}"


def code(tree: Tree) -> str:
    """An expression that needs no further brackets."""
    if isinstance(tree, Name):
        return variable(tree.id)
    if isinstance(tree, Number):
        return _number(tree.value)
    tree = _basic(tree)
    operator = tree.operator
    if operator == "piecewise":
        return _choice(tree, code)
    parts = [code(argument) for argument in tree.arguments]
    if operator in _CONSTANTS:
        return _CONSTANTS[operator]
    if operator == "minus" and len(parts) == 1:
        return f"(-{parts[0]})"
    if operator in _CHAINS:
        sign, if_empty = _CHAINS[operator]
        return f"({f' {sign} '.join(parts) or if_empty})"
    if operator in RELATIONS:
        pairs = (f"{a} {RELATIONS[operator]} {b}" for a, b in itertools.pairwise(parts))
        return f"({' && '.join(pairs) or 'true'})"
    if operator in _FUNCTIONS:
        return f"{_FUNCTIONS[operator]}({', '.join(parts)})"
    raise untranslatable(f"the function {operator!r}")


def untranslatable(what: str) -> InputError:
    return InputError(f"The page cannot translate {what}; remove that, or use `kaiclock simulate`.")


def slope(tree: Tree, known: Callable[[Tree], str]) -> str:
    """The derivative, given that of each id and of time. An empty text stands for zero."""
    if not isinstance(tree, Apply) or not tree.arguments:
        return known(tree)
    tree = _basic(tree)
    if tree.operator in _FLAT:
        return ""
    if tree.operator == "piecewise":
        return _choice(tree, lambda value: slope(value, known) or "0")
    slopes = [slope(argument, known) for argument in tree.arguments]
    if not any(slopes):
        return ""
    parts = [code(argument) for argument in tree.arguments]
    if tree.operator in ("min", "max"):
        return (
            f"[{', '.join(s or '0' for s in slopes)}][[{', '.join(parts)}].indexOf({code(tree)})]"
        )
    terms = [
        " * ".join(factor for factor in (partial, inner) if factor != "1") or "1"
        for partial, inner in zip(_partials(tree.operator, parts), slopes, strict=True)
        if inner
    ]
    return f"({' + '.join(terms)})"


def _partials(operator: str, parts: Sequence[str]) -> list[str]:
    """The derivative of an operation by each of its arguments."""
    a, b = parts[0], parts[-1]
    match operator:
        case "plus":
            return ["1"] * len(parts)
        case "minus":
            return ["1", "-1"][-len(parts) :]
        case "times":
            return [" * ".join((*parts[:i], *parts[i + 1 :])) or "1" for i in range(len(parts))]
        case "divide":
            return [f"1 / {b}", f"-{a} / {b} / {b}"]
        case "power":
            return [f"{b} * power({a}, {b} - 1)", f"power({a}, {b}) * Math.log({a})"]
        case "rem":
            return ["1", f"-quotient({a}, {b})"]
    if operator not in _SLOPES:
        raise untranslatable(f"the function {operator!r}")
    return [_SLOPES[operator].format(f"({a})")]


def _basic(tree: Apply) -> Apply:
    """Roots, logarithms and reciprocal functions, in terms of the others."""
    operator, arguments = tree.operator, tree.arguments
    if operator in ("root", "log"):
        qualifier = arguments[0] if len(arguments) == 2 else Number(2 if operator == "root" else 10)
        if isinstance(qualifier, Apply) and qualifier.operator in ("degree", "logbase"):
            qualifier = qualifier.arguments[0]
        if operator == "root":
            return apply("power", arguments[-1], apply("divide", _ONE, qualifier))
        return apply("divide", apply("ln", arguments[-1]), apply("ln", qualifier))
    if operator in _RECIPROCALS:
        return apply("divide", _ONE, apply(_RECIPROCALS[operator], *arguments))
    return tree


def _choice(piecewise: Apply, value: Callable[[Tree], str]) -> str:
    branches, otherwise = [], "NaN"
    for piece in piecewise.arguments:
        assert isinstance(piece, Apply)
        if piece.operator == "otherwise":
            otherwise = value(piece.arguments[0])
        else:
            branches.append(f"{code(piece.arguments[1])} ? {value(piece.arguments[0])} : ")
    return f"({''.join(branches)}{otherwise})"


def _number(value: float) -> str:
    if math.isnan(value):
        return "NaN"
    text = "Infinity" if math.isinf(value) else repr(abs(float(value))).removesuffix(".0")
    return f"(-{text})" if value < 0 else text
