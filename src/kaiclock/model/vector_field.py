"""A model's differential equations, exact Jacobian and conservation laws, taken from its SBML."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import symengine as se

from kaiclock.arrays import Array
from kaiclock.errors import InputError
from kaiclock.model import sbml
from kaiclock.model.model import Model, in_hours
from kaiclock.model.symbolic import to_expression
from kaiclock.model.symbols import symbols_of

Expression = Any  # of SymEngine, which has no types
Function = Callable[[Array, Array], Array]


class Equations:
    """dx/dt = f(x, q) = stoichiometry @ fluxes, as SymEngine expressions and as functions.

    The constants q include each initial value given as a number. Every expression is in
    `state_symbols` and `constant_symbols` alone: rules and functions are written out.
    """

    def __init__(self, text: str) -> None:
        self._reader = reader = _Reader(text)
        self.states, self.constants = reader.states, reader.constants
        """The ids of x and of q."""
        self.defaults = np.array(reader.defaults)
        self.is_species = np.array([name in reader.reacting for name in self.states], bool)
        """Which states are species that reactions change; rate rules change the others."""
        self.state_symbols = [se.Symbol(name) for name in self.states]
        self.constant_symbols = [reader.constant(name) for name in self.constants]
        self.stoichiometry, self.fluxes = reader.network()
        """A row for each state; a column and a flux for each reaction, then each rate rule."""
        self.starts = [reader.start(name) for name in self.states]
        """The initial state, in the constants."""
        self.flux_slopes = [
            (row, column, flux.diff(state))
            for row, flux in enumerate(self.fluxes)
            for present in [flux.free_symbols]
            for column, state in enumerate(self.state_symbols)
            if state in present
        ]
        """(flux, state, derivative), wherever the flux depends on the state."""
        self.laws = _left_null_space(self._stoichiometry_by_term())
        """One row for each conserved sum of states."""
        feeding = set().union(*(start.free_symbols for start in self.starts))
        self.totals = [
            n for n in self.constants if n not in reader.literal and reader.constant(n) in feeding
        ]
        """The parameters that the initial state is computed from."""
        self._slope_places = tuple(
            np.array([entry[axis] for entry in self.flux_slopes], int) for axis in (0, 1)
        )
        self._fluxes = self._compile(self.fluxes)
        self._fluxes_and_slopes = self._compile(
            [*self.fluxes, *(slope for _, _, slope in self.flux_slopes)]
        )
        self._starts = self._compile(self.starts)
        self._by_constant: dict[str, Function] = {}
        self._observers: dict[tuple[str, ...], Function] = {}
        self._by_order: dict[int, Function] = {}

    def expression(self, name: str) -> Expression:
        """What an id stands for: a state, a constant, a rule's formula or a reaction's rate."""
        return self._reader.now(name)

    def rates(self, x: Array, q: Array) -> Array:
        return self.stoichiometry @ self._fluxes(x, q)

    def linearise(self, x: Array, q: Array) -> tuple[Array, Array]:
        """f and its Jacobian."""
        values, count = self._fluxes_and_slopes(x, q), len(self.fluxes)
        slopes = np.zeros((count, len(x)))
        slopes[self._slope_places] = values[count:]
        return self.stoichiometry @ values[:count], self.stoichiometry @ slopes

    def initial(self, q: Array) -> Array:
        return self._starts(np.zeros(len(self.states)), q)

    def sensitivity(self, name: str, x: Array, q: Array) -> tuple[Array, Array]:
        """The derivatives of f and of the initial state with respect to one constant."""
        if name not in self._by_constant:
            symbol = self._reader.constant(name)
            terms = [term.diff(symbol) for term in (*self.fluxes, *self.starts)]
            self._by_constant[name] = self._compile(terms)
        values, count = self._by_constant[name](x, q), len(self.fluxes)
        return self.stoichiometry @ values[:count], values[count:]

    def observe(self, names: Sequence[str], x: Array, q: Array) -> Array:
        key = tuple(names)
        if key not in self._observers:
            self._observers[key] = self._compile([self.expression(name) for name in names])
        return self._observers[key](x, q)

    def along(self, x: Array, q: Array, *directions: Array) -> Array:
        """The mixed derivative of f along the directions: the higher terms of its Taylor series."""
        order = len(directions)
        if order not in self._by_order:
            terms = self.fluxes
            components: list[Expression] = []
            for _ in directions:
                weights = {state: se.Dummy() for state in self.state_symbols}
                terms = [
                    se.Add(*(t.diff(s) * w for s, w in weights.items() if s in t.free_symbols))
                    for t in terms
                ]
                components += weights.values()
            self._by_order[order] = self._compile(terms, components)
        return self.stoichiometry @ self._by_order[order](x, np.concatenate([q, *directions]))

    def _compile(self, terms: Sequence[Expression], more: Sequence[Expression] = ()) -> Function:
        if not terms:
            return lambda x, q: np.empty(0)
        arguments = [*self.state_symbols, *self.constant_symbols, *more]
        function = se.Lambdify(arguments, list(terms), backend="lambda")

        def evaluate(x: Array, q: Array) -> Array:
            out = np.empty(len(terms))
            function.unsafe_real(np.concatenate([x, q]), out)
            return out

        return evaluate

    def _stoichiometry_by_term(self) -> Array:
        """The stoichiometry with rate rules split into terms, so that their balances show too."""
        reactions = self._reader.reaction_count
        columns: dict[Any, Array] = dict(enumerate(self.stoichiometry.T[:reactions]))
        for effect, rule in zip(
            self.stoichiometry.T[reactions:], self.fluxes[reactions:], strict=True
        ):
            for term, factor in se.expand(rule).as_coefficients_dict().items():
                columns[term,] = columns.get((term,), 0) + effect * float(factor)
        scaled = [column / (abs(column).max(initial=0) or 1) for column in columns.values()]
        return np.array(scaled).reshape(len(scaled), len(self.states)).T


def _left_null_space(matrix: Array) -> Array:
    left, singular, _ = np.linalg.svd(matrix)
    return np.ascontiguousarray(left[:, int((singular > 1e-10).sum()) :].T)


class _Reader:
    """Resolves ids to expressions in the states and constants."""

    def __init__(self, text: str) -> None:
        inside = symbols_of(text)
        self._document = sbml.read_flat(text)
        self._model = model = self._document.getModel()
        converted = model.isSetConversionFactor() or any(
            s.isSetConversionFactor() for s in model.getListOfSpecies()
        )
        if model.getNumEvents() or converted or sbml.has_varying_stoichiometry(model):
            raise InputError(
                "The model has events or computed stoichiometry, so no fixed equations; remove "
                "them."
            )
        for compartment in model.getListOfCompartments():
            if sbml.is_assigned(model, compartment.getId()):
                raise InputError(f"The size of {compartment.getId()} is a formula; give a number.")
        self.reaction_count = model.getNumReactions()
        self.reacting = {
            name
            for name in inside.species
            if name in inside.moving
            and not model.getSpecies(name).getBoundaryCondition()
            and model.getRule(name) is None
        }
        self.states = [n for n in inside.starts if n in self.reacting or model.getRateRule(n)]
        self.literal = {name: v for name, v in inside.starts.items() if not math.isnan(v)}
        self.constants = [*inside.constants, *self.literal]
        self.defaults = [
            *(entry.value for entry in inside.constants.values()),
            *self.literal.values(),
        ]
        self._known: dict[tuple[str, bool], Any] = {}

    def constant(self, name: str) -> Any:
        return se.Symbol(f"{name}(0)" if name in self.literal else name)

    def now(self, name: str) -> Any:
        return se.Symbol(name) if name in self.states else self._resolve(name, at_start=False)

    def start(self, name: str) -> Any:
        return self._resolve(name, at_start=True)

    def _resolve(self, name: str, *, at_start: bool) -> Any:
        if (name, at_start) not in self._known:
            model, lookup = self._model, self.start if at_start else self.now
            reaction = model.getReaction(name)
            if source := model.getAssignmentRule(name) or (reaction and reaction.getKineticLaw()):
                value = to_expression(sbml.tree(source), lookup)
            elif source := model.getInitialAssignment(name):
                value = to_expression(sbml.tree(source), self.start)
            elif compartment := model.getCompartment(name):
                value = se.sympify(compartment.getSize())
            elif name in self.constants:
                value = self.constant(name)
            else:
                value = se.sympify(model.getElementBySId(name).getStoichiometry())
            self._known[name, at_start] = value
        return self._known[name, at_start]

    def network(self) -> tuple[Array, list[Any]]:
        """f as a matrix times a list of fluxes: the reactions, then the rate rules."""
        model = self._model
        fluxes, effects = [], []
        for reaction in model.getListOfReactions():
            taken = sbml.stoichiometry(reaction.getListOfReactants())
            given = sbml.stoichiometry(reaction.getListOfProducts())
            fluxes.append(to_expression(sbml.tree(reaction.getKineticLaw()), self.now))
            effects.append(
                [
                    (given.get(n, 0) - taken.get(n, 0)) / self._size(n) if n in self.reacting else 0
                    for n in self.states
                ]
            )
        for name in self.states:
            if rule := model.getRateRule(name):
                fluxes.append(to_expression(sbml.tree(rule), self.now))
                effects.append([float(other == name) for other in self.states])
        return np.array(effects, float).reshape(len(fluxes), len(self.states)).T.copy(), fluxes

    def _size(self, name: str) -> float:
        species = self._model.getSpecies(name)
        by_amount = species.getHasOnlySubstanceUnits()
        return (
            1.0
            if by_amount
            else float(self._model.getCompartment(species.getCompartment()).getSize())
        )


_equations = lru_cache(maxsize=16)(Equations)


def equations_of(model: Model) -> tuple[Equations, Array]:
    """The equations, and the model's values for their constants."""
    model = in_hours(model)
    equations, changes = _equations(model.base_sbml), model.changes
    if not changes.keys() <= set(equations.constants):
        equations = _equations(model.to_sbml())
    values = [
        changes.get(n, v) for n, v in zip(equations.constants, equations.defaults, strict=True)
    ]
    return equations, np.array(values)
