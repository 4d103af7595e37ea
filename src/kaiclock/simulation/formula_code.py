"""Compile formulas to machine code with LLVM, which takes milliseconds where Numba takes seconds.

Nothing of a model's text enters the code: only numbers, places in an array, and the operations
named here. A truth value is a number, 1 or 0, as in SBML.
"""

import ctypes
import itertools
import math
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any

import numpy as np
from llvmlite import binding, ir

from kaiclock.arrays import Array
from kaiclock.model.expressions import Apply, Name, Number, Tree

_DOUBLE = ir.DoubleType()
_CONSTANTS = {
    "pi": math.pi, "exponentiale": math.e, "true": 1.0, "false": 0.0, "avogadro": 6.02214179e23,
}  # fmt: skip
_FUNCTIONS = {
    "abs": "llvm.fabs.f64", "floor": "llvm.floor.f64", "ceiling": "llvm.ceil.f64",
    "exp": "llvm.exp.f64", "ln": "llvm.log.f64", "power": "llvm.pow.f64",
    "arcsin": "asin", "arccos": "acos", "arctan": "atan",
    **{name: name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
}  # fmt: skip
_RELATIONS = {"lt": "<", "leq": "<=", "gt": ">", "geq": ">=", "eq": "==", "neq": "!="}
_LOGIC = {"and": ("and_", 1), "or": ("or_", 0), "xor": ("xor", 0)}
_WRAPPERS = ("degree", "logbase", "otherwise")
_LLVM_LOCK = threading.Lock()

OPERATORS = frozenset({
    *_CONSTANTS, *_FUNCTIONS, *_RELATIONS, *_LOGIC, *_WRAPPERS,
    "plus", "minus", "times", "divide", "root", "log", "max", "min", "not", "piecewise", "piece",
})  # fmt: skip


@dataclass(frozen=True)
class Procedure:
    """Machine code at `address`, for `void f(double *state, double *results)`."""

    address: int
    size: int
    engine: Any  # owns the code

    def __call__(self, state: Array) -> Array:
        results = np.empty(self.size)
        function = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)(self.address)
        function(state.ctypes.data, results.ctypes.data)
        return results


def translate(
    formulas: Sequence[Tree], places: Mapping[str, int], definitions: Mapping[str, Tree]
) -> str:
    """LLVM's code for the formulas. An id has a place in the state, or else a definition."""
    writer = _Writer(places, definitions)
    for place, formula in enumerate(formulas):
        writer.store(place, formula)
    return writer.finish()


@lru_cache(maxsize=64)
def compile_code(code: str, size: int) -> Procedure:
    """What `translate` gave for `size` formulas, compiled once in each process."""
    with _LLVM_LOCK:
        binding.initialize_native_target()
        binding.initialize_native_asmprinter()
        # For the plainest processor of its kind, so that the machines of a cluster round alike.
        machine = binding.Target.from_default_triple().create_target_machine(opt=1, jit=True)
        engine = binding.create_mcjit_compiler(binding.parse_assembly(code), machine)
        engine.finalize_object()
        return Procedure(engine.get_function_address("formulas"), size, engine)


class _Writer:
    def __init__(self, places: Mapping[str, int], definitions: Mapping[str, Tree]) -> None:
        self._places, self._definitions = places, definitions
        self._module = ir.Module()
        signature = ir.FunctionType(ir.VoidType(), [_DOUBLE.as_pointer()] * 2)
        function = ir.Function(self._module, signature, "formulas")
        self._state, self._results = function.args
        self._code = ir.IRBuilder(function.append_basic_block())
        self._known: dict[Tree, Any] = {}

    def store(self, place: int, formula: Tree) -> None:
        self._code.store(self._value(formula), self._address(self._results, place))

    def finish(self) -> str:
        self._code.ret_void()
        return str(self._module)

    def _address(self, array: Any, place: int) -> Any:
        return self._code.gep(array, [ir.IntType(64)(place)])

    def _value(self, tree: Tree) -> Any:
        if tree not in self._known:
            if isinstance(tree, Number):
                value = _DOUBLE(float(tree.value))
            elif isinstance(tree, Name) and tree.id in self._places:
                value = self._code.load(self._address(self._state, self._places[tree.id]))
            elif isinstance(tree, Name):
                value = self._value(self._definitions[tree.id])
            elif tree.operator == "piecewise":
                value = self._piecewise(tree)
            else:
                value = self._apply(tree.operator, [self._value(part) for part in tree.arguments])
            self._known[tree] = value
        return self._known[tree]

    def _piecewise(self, tree: Apply) -> Any:
        value = _DOUBLE(math.nan)
        for piece in reversed(tree.arguments):
            if isinstance(piece, Apply) and piece.operator == "piece":
                chosen, condition = map(self._value, piece.arguments)
                value = self._code.select(self._is_true(condition), chosen, value)
            else:
                value = self._value(piece)
        return value

    def _apply(self, operator: str, values: list[Any]) -> Any:
        code = self._code
        if operator in _CONSTANTS:
            return _DOUBLE(_CONSTANTS[operator])
        if operator in _FUNCTIONS:
            return self._call(_FUNCTIONS[operator], *values)
        match operator, values:
            case (("plus" | "times"), []):
                return _DOUBLE(float(operator == "times"))
            case "minus", [value]:
                return code.fneg(value)
            case (("plus" | "minus" | "times" | "divide"), _):
                steps = {"plus": code.fadd, "minus": code.fsub, "times": code.fmul}
                return reduce(steps.get(operator, code.fdiv), values)
            case "root", [*degree, value]:
                exponent = code.fdiv(_DOUBLE(1.0), degree[0] if degree else _DOUBLE(2.0))
                return self._apply("power", [value, exponent])
            case "log", [*base, value]:
                logs = [self._apply("ln", [x]) for x in (value, *(base or [_DOUBLE(10.0)]))]
                return code.fdiv(*logs)
            case (("max" | "min"), _):
                beats = ">" if operator == "max" else "<"
                return reduce(
                    lambda a, b: code.select(code.fcmp_ordered(beats, a, b), a, b), values
                )
            case _, [value] if operator in _WRAPPERS:
                return value
        return code.uitofp(self._truth(operator, values), _DOUBLE)

    def _truth(self, operator: str, values: list[Any]) -> Any:
        code = self._code
        if operator == "not":
            return code.not_(self._is_true(values[0]))
        if operator in _RELATIONS:
            pairs = itertools.pairwise(values)
            truths = [code.fcmp_ordered(_RELATIONS[operator], *pair) for pair in pairs]
        else:
            truths = [self._is_true(value) for value in values]
        join, start = _LOGIC.get(operator, _LOGIC["and"])
        return reduce(getattr(code, join), truths, ir.IntType(1)(start))

    def _is_true(self, value: Any) -> Any:
        return self._code.fcmp_ordered("!=", value, _DOUBLE(0.0))

    def _call(self, name: str, *values: Any) -> Any:
        signature = ir.FunctionType(_DOUBLE, [_DOUBLE] * len(values))
        function = self._module.globals.get(name) or ir.Function(self._module, signature, name)
        return self._code.call(function, values)
