"""A model's differential equations, exact Jacobian and conservation laws, taken from its SBML."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np
import symengine as se

from kaiclock.common.arrays import Array, Mask
from kaiclock.model.equations.conservation import conservation_laws
from kaiclock.model.equations.evaluation import evaluate
from kaiclock.model.equations.symbolic import Expression as Expression
from kaiclock.model.equations.symbolic import derivative, to_expression
from kaiclock.model.equations.system import System
from kaiclock.model.model import Model, in_hours
from kaiclock.model.sbml.refusals import Use, refuse_unsupported
from kaiclock.model.sbml.symbols import Symbols, symbols_of
from kaiclock.model.sbml.to_system import system_of

Evaluator = Callable[[Array, Array], Array]


class Equations:
    """dx/dt = f(x, q) = stoichiometry @ fluxes, as SymEngine expressions and as functions.

    The constants q include each initial value given as a number. Every expression is in
    `state_symbols` and `constant_symbols` alone: rules and functions are written out.
    """

    def __init__(self, system: System, inside: Symbols, without: tuple[str, ...] = ()) -> None:
        """`without` names states to leave out. No other state may depend on them."""
        refuse_unsupported(system, Use.ANALYSIS)
        self._symbolic = symbolic = SymbolicSystem(system, inside, without)
        self._reaction_count = len(system.reactions)
        self.states, self.constants = symbolic.states, list(symbolic.constants)
        """The ids of x and of q."""
        self.defaults = np.array([system.given[name] for name in self.constants])
        self.is_species = np.isin(self.states, system.reacting)
        """Which states are species that reactions change; rate rules change the others."""
        self.is_amount = np.isin(self.states, inside.species)
        """Which states are species at all."""
        self.state_symbols = [symbolic.now(name) for name in self.states]
        self.constant_symbols = list(symbolic.constants.values())
        self.stoichiometry, self.fluxes = symbolic.network()
        """A row for each state; a column and a flux for each reaction, then each rate rule."""
        self.starts = [symbolic.start(name) for name in self.states]
        """The initial state, in the constants."""
        self._starts = self._compile(self.starts)
        self._derivatives_by = cache(self._compile_derivatives)
        self._observer = cache(self._compile_observer)
        self._mixed_derivatives = cache(self._compile_mixed_derivatives)

    @cached_property
    def flux_derivatives(self) -> list[tuple[int, int, Expression]]:
        """(flux, state, derivative), wherever the flux depends on the state."""
        columns = {state: column for column, state in enumerate(self.state_symbols)}
        return [
            (row, column, derivative(flux, self.state_symbols[column]))
            for row, flux in enumerate(self.fluxes)
            for column in sorted(columns[s] for s in flux.free_symbols if s in columns)
        ]

    @cached_property
    def _conservation(self) -> tuple[Array, Array]:
        return self._conserved({})

    @property
    def laws(self) -> Array:
        """One row for each conserved sum of states."""
        return self._conservation[0]

    @property
    def positive_law(self) -> Array:
        """One conserved sum with no negative weight."""
        return self._conservation[1]

    @cached_property
    def is_bounded(self) -> Mask:
        """Which species a conserved sum keeps finite."""
        return self.positive_law > 0

    @cached_property
    def has_kinks(self) -> bool:
        """Whether a rate is made of pieces, as with max, min and abs."""
        return any(flux.atoms(se.Piecewise) for flux in self.fluxes)

    @cached_property
    def flux_values(self) -> Evaluator:
        return self._compile(self.fluxes, is_hot=True)

    @cached_property
    def _fluxes_and_derivatives(self) -> Evaluator:
        derivatives = (expression for _, _, expression in self.flux_derivatives)
        return self._compile([*self.fluxes, *derivatives], is_hot=True)

    @cached_property
    def _jacobian_terms(self) -> tuple[Any, Any, Array]:
        """For each term: its place in the flat Jacobian, its derivative, and its factor."""
        fluxes, columns = np.array([d[:2] for d in self.flux_derivatives], int).reshape(-1, 2).T
        rows, derivatives = np.nonzero(effects := self.stoichiometry[:, fluxes])
        places = rows * len(self.states) + columns[derivatives]
        return places, derivatives, effects[rows, derivatives]

    def laws_given(self, values: Mapping[str, float]) -> Array:
        """The `laws`, and those of rate rules that hold only while these constants are fixed."""
        if len(self.fluxes) == self._reaction_count:
            return self.laws
        numbers = {self._symbolic.constants[name]: value for name, value in values.items() if value}
        laws = self._conserved(numbers)[0]
        return laws if len(laws) > len(self.laws) else self.laws

    def expression(self, name: str) -> Expression:
        """What an id stands for: a state, a constant, a rule's formula or a reaction's rate."""
        return self._symbolic.now(name)

    def rates(self, x: Array, q: Array) -> Array:
        return self.stoichiometry @ self.flux_values(x, q)

    def linearise(self, x: Array, q: Array) -> tuple[Array, Array]:
        """f and its Jacobian."""
        values, count = self._fluxes_and_derivatives(x, q), len(self.fluxes)
        (places, derivatives, factors), size = self._jacobian_terms, len(self.states)
        jacobian = np.bincount(places, values[count:][derivatives] * factors, size * size)
        return self.stoichiometry @ values[:count], jacobian.reshape(size, size).astype(float)

    def initial(self, q: Array) -> Array:
        return self._starts(np.zeros(len(self.states)), q)

    def sensitivity(self, name: str, x: Array, q: Array) -> tuple[Array, Array]:
        """The derivatives of f and of the initial state with respect to one constant."""
        values, count = self._derivatives_by(name)(x, q), len(self.fluxes)
        return self.stoichiometry @ values[:count], values[count:]

    def observe(self, names: Sequence[str], x: Array, q: Array) -> Array:
        return self._observer(tuple(names))(x, q)

    def along(self, x: Array, q: Array, *directions: Array) -> Array:
        """The mixed derivative of f along the directions: the higher terms of its Taylor series."""
        arguments = np.concatenate([q, np.zeros(len(directions)), *directions])
        return self.stoichiometry @ self._mixed_derivatives(len(directions))(x, arguments)

    def _compile_mixed_derivatives(self, order: int) -> Evaluator:
        """Of the fluxes at x + s u + t v + ..., by s, t and so on.

        A sum of partial derivatives would repeat each rule once for every state in it, per order.
        """
        steps = [se.Dummy() for _ in range(order)]
        directions = [{state: se.Dummy() for state in self.state_symbols} for _ in steps]
        displaced = {state: state for state in self.state_symbols}
        for step, direction in zip(steps, directions, strict=True):
            displaced = {state: at + step * direction[state] for state, at in displaced.items()}
        terms = [flux.xreplace(displaced) for flux in self.fluxes]
        for step in steps:
            terms = [derivative(term, step) for term in terms]
        components = [component for direction in directions for component in direction.values()]
        return self._compile(terms, [*steps, *components], is_hot=True)

    def _compile_derivatives(self, constant: str) -> Evaluator:
        symbol = self._symbolic.constants[constant]
        terms = [derivative(term, symbol) for term in (*self.fluxes, *self.starts)]
        return self._compile(terms, is_hot=True)

    def _compile_observer(self, names: tuple[str, ...]) -> Evaluator:
        """It gives NaN for what depends on a state that is left out."""
        known, nan = {*self.state_symbols, *self.constant_symbols}, se.RealDouble(math.nan)
        terms = map(self.expression, names)
        return self._compile([term if term.free_symbols <= known else nan for term in terms])

    def _compile(
        self, terms: Sequence[Expression], more: Sequence[Expression] = (), *, is_hot: bool = False
    ) -> Evaluator:
        """Machine code takes some milliseconds to make, and then runs ten times as fast."""
        if not terms:
            return lambda x, q: np.empty(0)
        arguments = [*self.state_symbols, *self.constant_symbols, *more]
        if is_hot and se.have_llvm:
            # SymEngine calls common subexpressions x0, x1 ..., and confuses them with such ids.
            plain = {old: se.Symbol(f"argument {place}") for place, old in enumerate(arguments)}
            renamed = [t.xreplace({old: plain[old] for old in t.free_symbols}) for t in terms]
            function = se.Lambdify(
                [*plain.values()], renamed, backend="llvm", cse=True, opt_level=0
            )
        else:
            function = se.Lambdify(arguments, list(terms), backend="lambda")

        def evaluate(x: Array, q: Array) -> Array:
            out = np.empty(len(terms))
            function.unsafe_real(np.concatenate([x, q]), out)
            return out

        return evaluate

    def _conserved(self, numbers: Mapping[Expression, float]) -> tuple[Array, Array]:
        """Rate rules are split into their terms, so that their balances show too."""
        reactions = self._reaction_count
        columns: dict[Any, Array] = dict(enumerate(self.stoichiometry.T[:reactions]))
        for effect, rule in zip(
            self.stoichiometry.T[reactions:], self.fluxes[reactions:], strict=True
        ):
            for term, factor in se.expand(rule).as_coefficients_dict().items():
                variable, parts = [], term.args if term.is_Mul else [term]
                for part in parts:
                    if part.free_symbols <= numbers.keys():
                        factor *= part.xreplace(numbers)
                    else:
                        variable.append(part)
                key = frozenset(variable)
                columns[key] = columns.get(key, 0) + effect * complex(factor).real
        matrix = np.array(list(columns.values())).reshape(len(columns), len(self.states)).T
        starts = map(self._symbolic.given_starts.get, self.states, self.starts)
        present_first = np.argsort([start == 0 for start in starts], kind="stable").tolist()
        return conservation_laws(matrix, self.is_species, present_first)


@lru_cache(maxsize=16)
def _equations(text: str, without: tuple[str, ...], overridden: frozenset[str]) -> Equations:
    """Each `overridden` id is a constant in place of its formula, whatever its value."""
    system = system_of(text)
    if overridden:
        system = system.with_values(dict.fromkeys(overridden, 1.0))
    return Equations(system, symbols_of(text), without)


def equations_of(model: Model, without: tuple[str, ...] = ()) -> tuple[Equations, Array]:
    """The equations, and the model's values for their constants."""
    text, changes = in_hours(model).base_sbml, model.changes
    equations = _equations(text, without, frozenset(changes.keys() & system_of(text).starts.keys()))
    defaults = zip(equations.constants, equations.defaults.tolist(), strict=True)
    return equations, np.array([changes.get(name, value) for name, value in defaults])


class SymbolicSystem:
    """The constants are the parameters, then each initial value that is given as a number."""

    def __init__(self, system: System, inside: Symbols, without: tuple[str, ...]) -> None:
        """`without` names states to leave out."""
        self._system, self._without = system, without
        self.states = [n for n in inside.starts if n in system.states and n not in without]
        self.given_starts = {n: system.given[n] for n in inside.starts if n in system.given}
        parameters = [n for n in (*inside.constants, *inside.computed) if n in system.given]
        self.constants = {name: se.Symbol(name) for name in parameters}
        self.constants |= {name: se.Symbol(f"{name}(0)") for name in self.given_starts}
        self._at_start: dict[str, Expression] = dict(self.constants)
        self._now: dict[str, Expression] = {name: se.Symbol(name) for name in self.states}
        self._now |= {name: se.Symbol(f"{name}(left out)") for name in without}

    def now(self, name: str) -> Expression:
        """What an id stands for during a run."""
        if name not in self._now:
            formula = self._system.definitions.get(name)
            self._now[name] = to_expression(formula, self.now) if formula else self.start(name)
        return self._now[name]

    def start(self, name: str) -> Expression:
        """What an id stands for at time zero."""
        if name not in self._at_start:
            system = self._system
            if name in system.given:  # a size or a stoichiometry
                self._at_start[name] = se.sympify(system.given[name])
            else:
                self._at_start[name] = to_expression(system.at_time_zero[name], self.start)
        return self._at_start[name]

    def network(self) -> tuple[Array, list[Expression]]:
        """The stoichiometric matrix and the fluxes: the reactions, then the rate rules."""
        system, rows = self._system, {name: row for row, name in enumerate(self.states)}
        ruled = [name for name in self.states if name in system.rate_rules]
        fluxes = [self.now(name) for name in system.reactions]
        fluxes += [to_expression(system.rate_rules[name], self.now) for name in ruled]
        matrix = np.zeros((len(rows), len(fluxes)))
        for column, reaction in enumerate(system.reactions.values()):
            for species in reaction.changes.keys() & rows.keys():
                effect = system.effect(species, reaction.changes[species])
                matrix[rows[species], column] = evaluate(effect, system.given)
        for column, name in enumerate(ruled, len(system.reactions)):
            matrix[rows[name], column] = 1
        if left_out := {self.now(name): 0 for name in self._without}:
            fluxes = [
                flux.xreplace(left_out) if has_effect else se.Integer(0)
                for flux, has_effect in zip(fluxes, map(any, matrix.T), strict=True)
            ]
        return matrix, fluxes
