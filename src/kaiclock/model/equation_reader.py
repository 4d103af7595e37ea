"""The ids of an SBML model as SymEngine expressions in its states and constants."""

import math
from typing import Any

import numpy as np
import symengine as se

from kaiclock.arrays import Array
from kaiclock.errors import InputError
from kaiclock.model import sbml
from kaiclock.model.symbolic import to_expression
from kaiclock.model.symbols import symbols_of


class Reader:
    def __init__(self, text: str, without: tuple[str, ...]) -> None:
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
        self.species = inside.species
        self.reacting = {
            name
            for name in inside.species
            if name in inside.moving
            and not model.getSpecies(name).getBoundaryCondition()
            and model.getRule(name) is None
        }
        self.states = [n for n in inside.starts if n in self.reacting or model.getRateRule(n)]
        self.states = [name for name in self.states if name not in without]
        self._without = without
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
        if name in self._without:
            return se.Symbol(f"{name}(left out)")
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
        gone = {self.now(name): 0 for name in self._without}
        if gone:
            fluxes = [
                flux.xreplace(gone) if any(effect) else se.Integer(0)
                for flux, effect in zip(fluxes, effects, strict=True)
            ]
        return np.array(effects, float).reshape(len(fluxes), len(self.states)).T.copy(), fluxes

    def _size(self, name: str) -> float:
        species = self._model.getSpecies(name)
        by_amount = species.getHasOnlySubstanceUnits()
        return (
            1.0
            if by_amount
            else float(self._model.getCompartment(species.getCompartment()).getSize())
        )
