"""A model's rates, and the sparse linear algebra on its exact Jacobian, as a `Program`."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from kaiclock.model.symbolic import Expression, operation_of
from kaiclock.model.vector_field import Equations
from kaiclock.simulation.formulas.formula_code import operate
from kaiclock.simulation.formulas.machine_code import Block, Program, Value

MOST_OPERATIONS = 20_000  # in one factorisation; beyond that, compiling costs more than it saves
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
                return program.number(
                    float(bool(expression) if expression.is_Boolean else expression)
                )
            except (RuntimeError, TypeError):
                raise Unsuited from None
        if self._is_constant(expression):
            if expression not in self._prepared:
                self._prepared[expression] = program.reserve()
            return self._prepared[expression][0]
        name, operands = operation_of(expression)
        if name is None:
            raise Unsuited
        if name in ("plus", "times") and (fixed := list(filter(self._is_constant, operands))):
            operands = [type(expression)(*fixed), *(part for part in operands if part not in fixed)]
        if name == "power" and (power := self._simple_power(*operands)):
            return power
        return operate(program, name, [self._value(operand) for operand in operands])

    def _simple_power(self, base: Expression, exponent: Expression) -> Value | None:
        """A small multiple of a half, as products and a square root: far quicker than `pow`."""
        halves = 2 * float(exponent) if exponent.is_Number else math.nan
        if not halves.is_integer() or not 0 < abs(halves) <= 2 * _HIGHEST_PRODUCT:
            return None
        whole, has_root = divmod(abs(int(halves)), 2)
        factors = [self._value(base)] * whole
        if has_root:
            factors.append(self._program.apply("sqrt", self._value(base)))
        product = operate(self._program, "times", factors)
        return product if halves > 0 else self._program.number(1) / product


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
