"""Bounds on a formula while its variables range over intervals. No spike can hide from them."""

import itertools
import math
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from kaiclock.model.expressions import Apply, Number, Tree

Interval = tuple[Any, Any]
"""The least and greatest value, as numbers or as arrays. False is 0 and true is 1."""

ANYTHING: Interval = (-math.inf, math.inf)
_ONE: Interval = (1.0, 1.0)
CONSTANTS = {
    "pi": math.pi, "exponentiale": math.e, "true": 1.0, "false": 0.0, "avogadro": 6.02214179e23,
}  # fmt: skip
_RISING: dict[str, Callable[[Any], Any]] = {
    "exp": np.exp, "ln": lambda x: np.log(np.maximum(x, 0)), "floor": np.floor, "ceiling": np.ceil,
    "sinh": np.sinh, "tanh": np.tanh, "arctan": np.arctan, "arcsinh": np.arcsinh,
    "arccosh": np.arccosh, "arctanh": np.arctanh, "arcsin": lambda x: np.arcsin(np.clip(x, -1, 1)),
}  # fmt: skip
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan"}
_RECIPROCALS |= {"sech": "cosh", "csch": "sinh", "coth": "tanh"}


class Bounds:
    """`given` holds an interval for some names, and for the time. Other names can be anything."""

    def __init__(self, given: Mapping[Tree, Interval]) -> None:
        self._known = dict(given)

    def __call__(self, tree: Tree) -> Interval:
        if tree not in self._known:
            with np.errstate(all="ignore"):
                low, high = self._work_out(tree)
            self._known[tree] = np.fmax(low, -math.inf), np.fmin(high, math.inf)  # NaN is unknown
        return self._known[tree]

    def _work_out(self, tree: Tree) -> Interval:
        if isinstance(tree, Number):
            return tree.value, tree.value
        if not isinstance(tree, Apply):
            return ANYTHING
        if tree.operator == "piecewise":
            return self._piecewise(tree)
        return _apply(tree.operator, *map(self, tree.arguments))

    def _piecewise(self, tree: Apply) -> Interval:
        low, high, is_open = np.array(math.inf), np.array(-math.inf), np.True_
        for piece in (piece for piece in tree.arguments if isinstance(piece, Apply)):
            value, *condition = map(self, piece.arguments)
            surely, maybe = _truth(*condition or [_ONE])
            low = np.where(is_open & maybe, np.minimum(low, value[0]), low)
            high = np.where(is_open & maybe, np.maximum(high, value[1]), high)
            is_open = is_open & ~surely
        return np.where(low > high, -math.inf, low), np.where(low > high, math.inf, high)


def _apply(operator: str, *parts: Interval) -> Interval:
    if operator in CONSTANTS:
        return CONSTANTS[operator], CONSTANTS[operator]
    if operator in _RISING:
        return _RISING[operator](parts[0][0]), _RISING[operator](parts[0][1])
    if operator in _RECIPROCALS:
        return _divide(_ONE, _apply(_RECIPROCALS[operator], *parts))
    if operator in _RELATIONS:
        return _all(*itertools.starmap(_RELATIONS[operator], itertools.pairwise(parts)))
    return _OPERATIONS[operator](*parts) if operator in _OPERATIONS else ANYTHING


def _plus(*terms: Interval) -> Interval:
    return sum(term[0] for term in terms), sum(term[1] for term in terms)


def _minus(a: Interval, b: Interval | None = None) -> Interval:
    return (-a[1], -a[0]) if b is None else (a[0] - b[1], a[1] - b[0])


def _times(a: Interval, b: Interval) -> Interval:
    corners = [np.where((x == 0) | (y == 0), 0.0, x * y) for x in a for y in b]
    return reduce(np.minimum, corners), reduce(np.maximum, corners)


def _divide(a: Interval, b: Interval) -> Interval:
    has_pole = (b[0] <= 0) & (b[1] >= 0)
    low = np.where(has_pole, -math.inf, np.divide(1.0, b[1]))
    return _times(a, (low, np.where(has_pole, math.inf, np.divide(1.0, b[0]))))


def _absolute(a: Interval) -> Interval:
    return np.maximum(np.maximum(a[0], -a[1]), 0), np.maximum(-a[0], a[1])


def _power(base: Interval, exponent: Interval) -> Interval:
    is_whole = (exponent[0] == exponent[1]) & (exponent[0] == np.round(exponent[0]))
    lowest: Any = np.where(is_whole, base[0], np.maximum(base[0], 0))
    nearest = np.clip(0.0, lowest, base[1])
    corners = [np.power(x, y) for x in (lowest, nearest, base[1]) for y in exponent]
    has_pole = (exponent[0] < 0) & (lowest < 0) & (base[1] >= 0)
    return np.where(has_pole, -math.inf, reduce(np.minimum, corners)), reduce(np.maximum, corners)


def _passes(a: Interval, place: float, period: float) -> Any:
    return np.floor((a[1] - place) / period) >= np.ceil((a[0] - place) / period)


def _cosine(a: Interval) -> Interval:
    ends = np.cos(a[0]), np.cos(a[1])
    low = np.where(_passes(a, math.pi, math.tau), -1.0, np.minimum(*ends))
    return low, np.where(_passes(a, 0, math.tau), 1.0, np.maximum(*ends))


def _tangent(a: Interval) -> Interval:
    has_pole = _passes(a, math.pi / 2, math.pi)
    return np.where(has_pole, -math.inf, np.tan(a[0])), np.where(has_pole, math.inf, np.tan(a[1]))


def _quotient(a: Interval, b: Interval) -> Interval:
    low, high = _divide(a, b)
    return np.trunc(low), np.trunc(high)


def _remainder(a: Interval, b: Interval) -> Interval:
    (low, high), size = _minus(a, _times(b, _quotient(a, b))), _absolute(b)[1]
    return np.fmax(low, np.where(a[0] < 0, -size, 0)), np.fmin(high, size)


def _truth(a: Interval) -> Interval:
    return np.logical_or(a[0] > 0, a[1] < 0), np.logical_or(a[0] != 0, a[1] != 0)


def _all(*parts: Interval) -> Interval:
    truths = [_truth(part) for part in parts]
    return math.prod((t[0] for t in truths), start=1.0), math.prod(
        (t[1] for t in truths), start=1.0
    )


def _not(a: Interval) -> Interval:
    return _minus(_ONE, _all(a))


def _any(*parts: Interval) -> Interval:
    return _not(_all(*map(_not, parts)))


def _either(a: Interval, b: Interval) -> Interval:
    return _all(_any(a, b), _not(_all(a, b)))


def _less(a: Interval, b: Interval) -> Interval:
    return np.less(a[1], b[0]) * 1.0, np.less(a[0], b[1]) * 1.0


def _extreme(pick: Any, *parts: Interval) -> Interval:
    return reduce(pick, (part[0] for part in parts)), reduce(pick, (part[1] for part in parts))


_RELATIONS: dict[str, Callable[[Interval, Interval], Interval]] = {
    "lt": _less,
    "gt": lambda a, b: _less(b, a),
    "leq": lambda a, b: _not(_less(b, a)),
    "geq": lambda a, b: _not(_less(a, b)),
    "neq": lambda a, b: _any(_less(a, b), _less(b, a)),
    "eq": lambda a, b: _not(_any(_less(a, b), _less(b, a))),
}
_OPERATIONS: dict[str, Callable[..., Interval]] = {
    "plus": _plus, "minus": _minus, "divide": _divide, "abs": _absolute, "power": _power,
    "cos": _cosine, "tan": _tangent, "quotient": _quotient, "rem": _remainder,
    "and": _all, "or": _any, "not": _not,
    "times": lambda *factors: reduce(_times, factors, _ONE),
    "sin": lambda a: _cosine((a[0] - math.pi / 2, a[1] - math.pi / 2)),
    "cosh": lambda a: tuple(np.cosh(_absolute(a))),
    "arccos": lambda a: _minus((math.pi / 2, math.pi / 2), _apply("arcsin", a)),
    "root": lambda *a: _power(a[-1], _divide(_ONE, a[0] if len(a) == 2 else (2.0, 2.0))),
    "log": lambda *a: _divide(_apply("ln", a[-1]), _apply("ln", a[0] if len(a) == 2 else (10, 10))),
    "max": lambda *parts: _extreme(np.maximum, *parts),
    "min": lambda *parts: _extreme(np.minimum, *parts),
    "xor": lambda *parts: reduce(_either, parts, (0.0, 0.0)),
    "implies": lambda a, b: _any(_not(a), b),
    **dict.fromkeys(("degree", "logbase"), lambda inner: inner),
}  # fmt: skip
