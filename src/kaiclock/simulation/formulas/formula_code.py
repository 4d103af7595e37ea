"""Formulas as machine code. A truth value is a number, 1 or 0, as in SBML."""

import ctypes
import itertools
import math
import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np

from kaiclock.arrays import Array
from kaiclock.model.expressions import Apply, Name, Number, Tree
from kaiclock.simulation.formulas.intervals import CONSTANTS
from kaiclock.simulation.formulas.machine_code import (
    COMPARISONS,
    FUNCTIONS,
    Block,
    Compiled,
    Program,
    Value,
)

_ARITHMETIC = {
    "plus": operator.add, "minus": operator.sub, "times": operator.mul, "divide": operator.truediv,
}  # fmt: skip
_LOGIC = {"and": operator.and_, "or": operator.or_, "xor": operator.xor}
_WRAPPERS = ("degree", "logbase", "otherwise")

OPERATORS = frozenset({
    *CONSTANTS, *FUNCTIONS, *COMPARISONS, *_ARITHMETIC, *_LOGIC, *_WRAPPERS,
    "root", "log", "not", "piecewise", "piece",
})  # fmt: skip


@dataclass(frozen=True)
class Procedure:
    """Machine code at `address`, for `void f(double *state, double *results)`."""

    address: int
    size: int
    owner: Compiled

    def __call__(self, state: Array) -> Array:
        results = np.empty(self.size)
        function = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)(self.address)
        function(state.ctypes.data, results.ctypes.data)
        return results


def translate(
    formulas: Sequence[Tree], places: Mapping[str, int], definitions: Mapping[str, Tree]
) -> str:
    """LLVM's code for the formulas. An id has a place in the state, or else a definition."""
    program = Program()
    writer = _Writer(program, places, definitions)
    results = Block(program, 0, len(formulas), "results")
    with program.procedure("formulas", results):
        for place, formula in enumerate(formulas):
            results[place] = writer.value(formula)
    return program.text()


@lru_cache(maxsize=64)
def compile_code(code: str, size: int) -> Procedure:
    """What `translate` gave for `size` formulas, compiled once in each process."""
    compiled = Compiled(code)
    return Procedure(compiled.address("formulas"), size, compiled)


class _Writer:
    def __init__(
        self, program: Program, places: Mapping[str, int], definitions: Mapping[str, Tree]
    ) -> None:
        self._program, self._places, self._definitions = program, places, definitions
        self._state = program.reserve(max(places.values(), default=0) + 1)
        self._known: dict[Tree, Value] = {}

    def value(self, tree: Tree) -> Value:
        if tree not in self._known:
            if isinstance(tree, Number):
                value = self._program.number(tree.value)
            elif isinstance(tree, Name) and tree.id in self._places:
                value = self._state[self._places[tree.id]]
            elif isinstance(tree, Name):
                value = self.value(self._definitions[tree.id])
            elif tree.operator == "piecewise":
                value = self._piecewise(tree)
            else:
                value = self._apply(tree.operator, [self.value(part) for part in tree.arguments])
            self._known[tree] = value
        return self._known[tree]

    def _piecewise(self, tree: Apply) -> Value:
        value = self._program.number(math.nan)
        for piece in reversed(tree.arguments):
            if isinstance(piece, Apply) and piece.operator == "piece":
                chosen, condition = map(self.value, piece.arguments)
                value = self._program.choose(condition.compare("neq", 0), chosen, value)
            else:
                value = self.value(piece)
        return value

    def _apply(self, name: str, values: list[Value]) -> Value:
        program, number = self._program, self._program.number
        match name, values:
            case (("plus" | "times"), []):
                return number(name == "times")
            case "minus", [value]:
                return value * -1
            case (("max" | "min"), _):
                return reduce(lambda a, b: program.apply(name, a, b), values)
            case "root", [*degree, value]:
                return program.apply("power", value, number(1) / (degree[0] if degree else 2))
            case "log", [*base, value]:
                return program.apply("ln", value) / program.apply("ln", base[0] if base else 10)
            case _, [value] if name in _WRAPPERS:
                return value
        if name in CONSTANTS:
            return number(CONSTANTS[name])
        if name in FUNCTIONS:
            return program.apply(name, *values)
        if name in _ARITHMETIC:
            return reduce(_ARITHMETIC[name], values)
        return program.choose(self._truth(name, values), 1, 0)

    def _truth(self, name: str, values: list[Value]) -> Value:
        if name == "not":
            return ~values[0].compare("neq", 0)
        if name in COMPARISONS:
            truths = [a.compare(name, b) for a, b in itertools.pairwise(values)]
        else:
            truths = [value.compare("neq", 0) for value in values]
        start = self._program.truth(name not in ("or", "xor"))
        return reduce(_LOGIC.get(name, operator.and_), truths, start)
