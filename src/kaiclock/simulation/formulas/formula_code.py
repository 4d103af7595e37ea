"""Formulas as machine code."""

import ctypes
import operator
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial, reduce

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.model.equations.expressions import Name, Number, Tree
from kaiclock.model.equations.operators import COMPARISONS, FUNCTIONS, lower
from kaiclock.simulation.formulas.machine_code import Compiled, MemoryBlock, Program, Value

_ARITHMETIC = {
    "plus": operator.add,
    "minus": operator.sub,
    "times": operator.mul,
    "divide": operator.truediv,
}
_OF_TWO = {"power": "pow", "rem": "fmod", "min": "minnum", "max": "maxnum"}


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
    state = program.reserve(max(places.values(), default=0) + 1)
    results = MemoryBlock(program, 0, len(formulas), "results")
    known: dict[Tree, Value] = {}

    def value(tree: Tree) -> Value:
        if tree not in known:
            node = lower(tree)
            if isinstance(node, Number):
                known[tree] = program.number(node.value)
            elif isinstance(node, Name):
                is_given = node.id in places
                known[tree] = state[places[node.id]] if is_given else value(definitions[node.id])
            else:
                known[tree] = operate(program, node.operator, list(map(value, node.arguments)))
        return known[tree]

    with program.procedure("formulas", results):
        for place, formula in enumerate(formulas):
            results[place] = value(formula)
    return program.text()


@lru_cache(maxsize=64)
def compile_code(code: str, size: int) -> Procedure:
    """What `translate` gave for `size` formulas, compiled once in each process."""
    compiled = Compiled(code)
    return Procedure(compiled.address("formulas"), size, compiled)


def operate(program: Program, name: str, operands: Sequence[Value]) -> Value:
    """Write the code for one operator of `operators.CORE`, or a factorial."""
    if name in _ARITHMETIC:
        return reduce(_ARITHMETIC[name], operands)
    if name in _OF_TWO:
        return reduce(partial(program.apply, _OF_TWO[name]), operands)
    if name == "factorial":
        return program.apply("tgamma", operands[0] + 1)
    if name in COMPARISONS:
        return program.choose(operands[0].compare(name, operands[1]), 1, 0)
    if name == "cases":
        result = operands[-1]
        for value, condition in zip(operands[-3::-2], operands[-2::-2], strict=True):
            result = program.choose(condition.compare("neq", 0), value, result)
        return result
    return program.apply(FUNCTIONS[name].c_name, *operands)
