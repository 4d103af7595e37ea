"""A model's rates, and the sparse linear algebra on its exact Jacobian, as a `Program`."""

import math
import operator
from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np
import symengine as se

from kaiclock.model.vector_field import Equations
from kaiclock.simulation.formulas.machine_code import Block, Program, Value

MOST_OPERATIONS = 20_000  # in one factorisation; beyond that, compiling costs more than it saves
_FUNCTIONS = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_FUNCTIONS |= {name: name for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")}
_RELATIONS = {"StrictLessThan": "lt", "LessThan": "leq", "Equality": "eq", "Unequality": "neq"}
_HIGHEST_PRODUCT = 16  # whole powers up to this one are multiplied out

Place = tuple[int, int]


class Unsuited(Exception):
    """The equations have a function that the compiled solver lacks, or are too large for it."""


class Field:
    """Writes these procedures, each of which reads `state`:

    `prepare` works out all that depends on `constants` alone. `rates` fills `vector` with f.
    `factor` decomposes `shift` I - J, and `solve` then divides `vector` by that matrix in place.
    `observe` fills `shown`.
    """

    def __init__(self, program: Program, equations: Equations, shown: Sequence[str]) -> None:
        self._program, self._equations = program, equations
        count = len(equations.states)
        self.constants = program.reserve(len(equations.constants))
        self.state, self.vector = program.reserve(count), program.reserve(count)
        self.shift, self.shown = program.reserve(), program.reserve(len(shown))
        self._states = {symbol: i for i, symbol in enumerate(equations.state_symbols)}
        self._constants = {symbol: i for i, symbol in enumerate(equations.constant_symbols)}
        self._prepared: dict[Any, Block] = {}
        self._known: dict[Any, Value] = {}
        self._is_preparing = False
        self._write_rates()
        self._write_solve(*self._write_factor())
        with self._procedure("observe"):
            for place, name in enumerate(shown):
                self.shown[place] = self._value(equations.expression(name))
        self._is_preparing = True
        with self._procedure("prepare"):
            for expression, block in self._prepared.items():
                block[0] = self._value(expression)

    def _procedure(self, name: str) -> Any:
        self._known = {}
        return self._program.procedure(name)

    def _write_rates(self) -> None:
        with self._procedure("rates"):
            for row, effects in enumerate(self._equations.stoichiometry):
                fluxes = [(effects[i], self._equations.fluxes[i]) for i in np.flatnonzero(effects)]
                self.vector[row] = self._sum(fluxes)

    def _write_factor(self) -> tuple[list[int], dict[Place, Block]]:
        """Gaussian elimination down the diagonal. An unstable one only shortens the step."""
        terms: dict[Place, list[tuple[float, Any]]] = {(i, i): [] for i in self._states.values()}
        for flux, column, slope in self._equations.flux_slopes:
            effects = self._equations.stoichiometry[:, flux]
            for row in np.flatnonzero(effects).tolist():
                terms.setdefault((row, column), []).append((-effects[row], slope))
        order, stored = [], {}
        with self._procedure("factor"):
            entries = {place: self._sum(parts) for place, parts in terms.items()}
            for i in self._states.values():
                entries[i, i] += self.shift[0]
            for pivot, rows, columns in _eliminations(set(terms)):
                order.append(pivot)
                inverse = entries[pivot, pivot] = self._program.number(1) / entries[pivot, pivot]
                for row in rows:
                    ratio = entries[row, pivot] = entries[row, pivot] * inverse
                    for column in columns:
                        old = entries.get((row, column), self._program.number(0))
                        entries[row, column] = old - ratio * entries[pivot, column]
                for place in [
                    *((r, pivot) for r in rows),
                    *((pivot, c) for c in (*columns, pivot)),
                ]:
                    stored[place] = self._program.reserve()
                    stored[place][0] = entries[place]
        return order, stored

    def _write_solve(self, order: list[int], stored: Mapping[Place, Block]) -> None:
        with self._procedure("solve"):
            x = {i: self.vector[i] for i in order}
            for done, row in enumerate(order):
                for column in (c for c in order[:done] if (row, c) in stored):
                    x[row] -= stored[row, column][0] * x[column]
            for done, row in reversed(list(enumerate(order))):
                for column in (c for c in order[:done:-1] if (row, c) in stored):
                    x[row] -= stored[row, column][0] * x[column]
                self.vector[row] = x[row] = x[row] * stored[row, row][0]

    def _sum(self, terms: Sequence[tuple[float, Any]]) -> Value:
        total = None
        for factor, expression in terms:
            value = self._value(expression)
            if total is None:
                total = value if factor == 1 else value * factor
            elif factor == -1:
                total -= value
            else:
                total += value if factor == 1 else value * factor
        return total or self._program.number(0)

    def _value(self, expression: Any) -> Value:
        if expression not in self._known:
            self._known[expression] = self._translate(expression)
        return self._known[expression]

    def _is_constant(self, expression: Any) -> bool:
        return not self._is_preparing and self._states.keys().isdisjoint(expression.free_symbols)

    def _translate(self, expression: Any) -> Value:
        program = self._program
        if expression in self._states:
            return self.state[self._states[expression]]
        if expression in self._constants:
            return self.constants[self._constants[expression]]
        if not expression.free_symbols:
            try:
                return program.number(float(expression))
            except (RuntimeError, TypeError):
                raise Unsuited from None
        if self._is_constant(expression):
            if expression not in self._prepared:
                self._prepared[expression] = program.reserve()
            return self._prepared[expression][0]
        parts, kind = expression.args, type(expression).__name__
        if kind in ("Add", "Mul"):
            if fixed := [part for part in parts if self._is_constant(part)]:
                parts = [type(expression)(*fixed), *(part for part in parts if part not in fixed)]
            return reduce(operator.add if kind == "Add" else operator.mul, map(self._value, parts))
        if kind == "Pow":
            return self._power(*parts)
        if kind == "Piecewise":
            value = program.number(math.nan)
            for piece, condition in reversed(list(zip(parts[::2], parts[1::2], strict=True))):
                value = program.choose(self._truth(condition), self._value(piece), value)
            return value
        if kind not in _FUNCTIONS:
            raise Unsuited
        return program.apply(_FUNCTIONS[kind], self._value(parts[0]))

    def _truth(self, condition: Any) -> Value:
        parts, kind = condition.args, type(condition).__name__
        if kind in _RELATIONS:
            return self._value(parts[0]).compare(_RELATIONS[kind], self._value(parts[1]))
        if kind in ("And", "Or"):
            return reduce(operator.and_ if kind == "And" else operator.or_, map(self._truth, parts))
        if kind not in ("BooleanTrue", "BooleanFalse"):
            raise Unsuited
        return self._program.truth(kind == "BooleanTrue")

    def _power(self, base: Any, exponent: Any) -> Value:
        if base == se.E:
            return self._program.apply("exp", self._value(exponent))
        if not exponent.is_Integer or abs(int(exponent)) > _HIGHEST_PRODUCT:
            return self._program.apply("power", self._value(base), self._value(exponent))
        product: Value = reduce(operator.mul, [self._value(base)] * abs(int(exponent)))
        return product if int(exponent) > 0 else self._program.number(1) / product


def _eliminations(places: set[Place]) -> list[tuple[int, list[int], list[int]]]:
    """Each pivot, with the rows below it and the columns beside it, in Markowitz's order."""
    filled = np.zeros((max(places)[0] + 1,) * 2, bool)
    filled[tuple(np.array(list(places)).T)] = True
    left, steps, operations = list(range(len(filled))), [], 0
    while left:
        np.fill_diagonal(filled, False)
        costs = filled.sum(axis=0) * filled.sum(axis=1)
        left.remove(pivot := min(left, key=costs.__getitem__))
        rows, columns = np.flatnonzero(filled[:, pivot]), np.flatnonzero(filled[pivot])
        filled[np.ix_(rows, columns)] = True
        filled[pivot] = filled[:, pivot] = False
        steps.append((pivot, rows.tolist(), columns.tolist()))
        if (operations := operations + costs[pivot] + 1) > MOST_OPERATIONS:
            raise Unsuited
    return steps
