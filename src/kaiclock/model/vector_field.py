"""A model's differential equations, exact Jacobian and conservation laws, taken from its SBML."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import symengine as se

from kaiclock.arrays import Array
from kaiclock.model.conservation import conservation_laws
from kaiclock.model.equation_reader import Reader
from kaiclock.model.model import Model, in_hours

Expression = Any  # of SymEngine, which has no types
Function = Callable[[Array, Array], Array]


class Equations:
    """dx/dt = f(x, q) = stoichiometry @ fluxes, as SymEngine expressions and as functions.

    The constants q include each initial value given as a number. Every expression is in
    `state_symbols` and `constant_symbols` alone: rules and functions are written out.
    """

    def __init__(self, text: str, without: tuple[str, ...] = ()) -> None:
        """`without` names states to leave out. No other state may depend on them."""
        self._reader = reader = Reader(text, without)
        self.states, self.constants = reader.states, reader.constants
        """The ids of x and of q."""
        self.defaults = np.array(reader.defaults)
        self.is_species = np.array([name in reader.reacting for name in self.states], bool)
        """Which states are species that reactions change; rate rules change the others."""
        self.is_amount = np.array([name in reader.species for name in self.states], bool)
        """Which states are species at all."""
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
        self.laws, self.positive_law = self._conserved({})
        """One row for each conserved sum of states; and one such sum with no negative weight."""
        self.is_bounded = self.positive_law > 0
        """Species that a conserved sum keeps finite."""
        feeding = set().union(*(start.free_symbols for start in self.starts))
        self.totals = [
            n for n in self.constants if n not in reader.literal and reader.constant(n) in feeding
        ]
        """The parameters that the initial state is computed from."""
        self._assemble = _assembly(self.stoichiometry, self.flux_slopes)
        self._starts = self._compile(self.starts)
        self._by_constant: dict[str, Function] = {}
        self._observers: dict[tuple[str, ...], Function] = {}
        self._by_order: dict[int, Function] = {}

    @cached_property
    def has_kinks(self) -> bool:
        """Whether a rate is made of pieces, as with max, min and abs."""
        return any(flux.atoms(se.Piecewise) for flux in self.fluxes)

    @cached_property
    def flux_values(self) -> Function:
        return self._compile(self.fluxes, is_hot=True)

    @cached_property
    def _fluxes_and_slopes(self) -> Function:
        return self._compile([*self.fluxes, *(entry[2] for entry in self.flux_slopes)], is_hot=True)

    def laws_given(self, values: Mapping[str, float]) -> Array:
        """The `laws`, and those of rate rules that hold only while these constants are fixed."""
        if len(self.fluxes) == self._reader.reaction_count:
            return self.laws
        numbers = {self._reader.constant(name): value for name, value in values.items() if value}
        laws = self._conserved(numbers)[0]
        return laws if len(laws) > len(self.laws) else self.laws

    def expression(self, name: str) -> Expression:
        """What an id stands for: a state, a constant, a rule's formula or a reaction's rate."""
        return self._reader.now(name)

    def rates(self, x: Array, q: Array) -> Array:
        return self.stoichiometry @ self.flux_values(x, q)

    def linearise(self, x: Array, q: Array) -> tuple[Array, Array]:
        """f and its Jacobian."""
        values, count = self._fluxes_and_slopes(x, q), len(self.fluxes)
        return self.stoichiometry @ values[:count], self._assemble(values[count:])

    def linearise_many(self, name: str, states: Array, q: Array) -> tuple[Array, Array, Array]:
        """For each row of `states`: f, its Jacobian, and its derivative by one constant."""
        count, effects = len(self.fluxes), self.stoichiometry.T
        values, pushes = (
            np.array([function(x, q) for x in states])
            for function in (self._fluxes_and_slopes, self._derivatives_by(name))
        )
        jacobians = self._assemble(values[:, count:])
        return values[:, :count] @ effects, jacobians, pushes[:, :count] @ effects

    def initial(self, q: Array) -> Array:
        return self._starts(np.zeros(len(self.states)), q)

    def sensitivity(self, name: str, x: Array, q: Array) -> tuple[Array, Array]:
        """The derivatives of f and of the initial state with respect to one constant."""
        values, count = self._derivatives_by(name)(x, q), len(self.fluxes)
        return self.stoichiometry @ values[:count], values[count:]

    def observe(self, names: Sequence[str], x: Array, q: Array) -> Array:
        key = tuple(names)
        if key not in self._observers:
            self._observers[key] = self._compile([self._known(self.expression(n)) for n in names])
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

    def _starts_empty(self, state: int) -> bool:
        start = self.starts[state]
        return bool(start == 0 or self._reader.literal.get(self.states[state]) == 0)

    def _derivatives_by(self, name: str) -> Function:
        if name not in self._by_constant:
            symbol = self._reader.constant(name)
            terms = [term.diff(symbol) for term in (*self.fluxes, *self.starts)]
            self._by_constant[name] = self._compile(terms, is_hot=True)
        return self._by_constant[name]

    def _known(self, term: Expression) -> Expression:
        """NaN in place of what depends on a state that is left out."""
        is_known = term.free_symbols <= {*self.state_symbols, *self.constant_symbols}
        return term if is_known else se.RealDouble(math.nan)

    def _compile(
        self, terms: Sequence[Expression], more: Sequence[Expression] = (), *, is_hot: bool = False
    ) -> Function:
        """Machine code takes some milliseconds to make, and then runs ten times as fast."""
        if not terms:
            return lambda x, q: np.empty(0)
        arguments = [*self.state_symbols, *self.constant_symbols, *more]
        if is_hot and se.have_llvm:
            # SymEngine calls common subexpressions x0, x1 ..., and confuses them with such ids.
            plain = {old: se.Symbol(f"argument {place}") for place, old in enumerate(arguments)}
            renamed = [term.xreplace(plain) for term in terms]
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
        reactions = self._reader.reaction_count
        columns: dict[Any, Array] = dict(enumerate(self.stoichiometry.T[:reactions]))
        for effect, rule in zip(
            self.stoichiometry.T[reactions:], self.fluxes[reactions:], strict=True
        ):
            for term, factor in se.expand(rule).as_coefficients_dict().items():
                rest, parts = [], term.args if term.is_Mul else [term]
                for part in parts:
                    if part.free_symbols <= numbers.keys():
                        factor *= part.xreplace(numbers)
                    else:
                        rest.append(part)
                key = frozenset(rest)
                columns[key] = columns.get(key, 0) + effect * complex(factor).real
        matrix = np.array(list(columns.values())).reshape(len(columns), len(self.states)).T
        present_first = sorted(range(len(self.states)), key=self._starts_empty)
        return conservation_laws(matrix, self.is_species, present_first)


def _assembly(
    stoichiometry: Array, flux_slopes: Sequence[tuple[int, int, Expression]]
) -> Callable[[Array], Array]:
    """The function from the values of the slopes, along the last axis, to the Jacobian."""
    count = len(stoichiometry)
    entries = sorted(
        (row * count + state, slope, flux)
        for slope, (flux, state, _) in enumerate(flux_slopes)
        for row in np.flatnonzero(stoichiometry[:, flux])
    )
    places, slopes, fluxes = np.array(entries, int).reshape(-1, 3).T
    factors = stoichiometry[places // max(count, 1), fluxes]
    places, firsts = np.unique(places, return_index=True)

    def assemble(values: Array) -> Array:
        flat = np.zeros((count * count, *values.shape[:-1]))
        flat[places] = np.add.reduceat((values.take(slopes, -1) * factors).T, firsts)
        return flat.T.reshape(*values.shape[:-1], count, count)

    return assemble


_equations = lru_cache(maxsize=16)(Equations)


@lru_cache(maxsize=16)
def _with_numbers(text: str, names: frozenset[str]) -> str:
    """The model with a number in place of the formula for each of these, whatever its value."""
    return Model("", text).with_values(dict.fromkeys(names, 1.0)).to_sbml()


def equations_of(model: Model, without: tuple[str, ...] = ()) -> tuple[Equations, Array]:
    """The equations, and the model's values for their constants."""
    model = in_hours(model)
    equations, changes = _equations(model.base_sbml, without), model.changes
    if computed := changes.keys() - set(equations.constants):
        equations = _equations(_with_numbers(model.base_sbml, frozenset(computed)), without)
    values = [
        changes.get(n, v) for n, v in zip(equations.constants, equations.defaults, strict=True)
    ]
    return equations, np.array(values)
