"""Turn rate laws into propensities, and concentrations into counts, for the stochastic engines.

The propensities are those of Gillespie, J Comput Phys 22:403 (1976): a reaction that takes two
molecules of a kind goes with n(n-1), not with the square of n.
"""

import math
from dataclasses import replace
from typing import Any

from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import Name, Number, Tree, apply
from kaiclock.model.equations.products import falling_factorial, operands, product
from kaiclock.model.equations.system import System
from kaiclock.model.kai.roles import START, Roles
from kaiclock.model.sbml import documents
from kaiclock.model.sbml.documents import add_parameter, definitions, set_initial
from kaiclock.model.sbml.refusals import Use, refuse_unsupported
from kaiclock.model.sbml.root_chain import solve_by_rules
from kaiclock.model.sbml.symbols import symbols_of
from kaiclock.model.sbml.to_system import system_of

DEFAULT_HEXAMERS = 1000
PER_MICROMOLE = 6.02214076e17

# The parameters that the form adds. A file that has AVOGADRO is such a form already.
SIZE, PER_UNIT, AVOGADRO = "hexamers", "molecules_per_unit", "molecules_per_umol"


refusal = Use.STOCHASTIC.refusal


def counts_moles(text: str) -> bool:
    """Whether a source says that its amounts are in moles, or in a multiple of them."""
    document = documents.shared(text)
    model = document.getModel()
    named = {element.getSubstanceUnits() for element in (model, *model.getListOfSpecies())}
    defined = filter(None, map(model.getUnitDefinition, named | {"substance"}))
    return "mole" in named or any("mole" in documents.unit_parts(unit)[1] for unit in defined)


def stochastic_form(text: str, hexamers: int | None) -> str:
    """SBML whose species are whole counts and whose rate laws are propensities.

    `hexamers` molecules stand for the model's size (see `Roles`), or without one for all initial
    amounts together. With None, the model's amounts are counts as they stand. Rules keep their
    units.
    """
    roles = symbols_of(text).roles
    _refuse_continuous(system_of(text), roles)
    document = documents.read_flat(text)
    if document.getLevel() < 3 and not document.setLevelAndVersion(3, 2, False):
        raise refusal("it does not convert to SBML Level 3. Export it as Level 3")
    model = document.getModel()
    if roles.root and model.getRateRule(roles.root.variable):
        solve_by_rules(model, roles.root)
    for reaction in model.getListOfReactions():
        reaction.setReversible(False)
    _add_scale(model, text, hexamers, roles.size)
    _count_species(model, count_scales(text))
    _count_pairs(model)
    if hexamers is not None and roles.size:
        _set_volume(model)
    documents.set_notes(
        model,
        "Stochastic form: species are whole numbers of molecules and rate laws are propensities. "
        "A reaction that takes two of a kind has n(n-1) written out. Parameters and the "
        "quantities given by rules keep their units.",
        append=True,
    )
    return documents.write(document)


def count_scales(text: str) -> dict[str, str]:
    """For each species of a source, the stochastic form's parameter that a count divides by."""
    volumes = system_of(text).volumes
    return {
        name: _omega(volumes[name]) if name in volumes else PER_UNIT
        for name in symbols_of(text).species
    }


def _refuse_continuous(system: System, roles: Roles) -> None:
    solved_outright = roles.root and roles.root.variable
    rate_rules = {n: rate for n, rate in system.rate_rules.items() if n != solved_outright}
    refuse_unsupported(replace(system, rate_rules=rate_rules), Use.STOCHASTIC)
    taken = {*system.given, *system.starts, *system.definitions}
    for name in (SIZE, PER_UNIT, AVOGADRO, *map(_omega, system.compartments)):
        if name in taken:
            raise refusal(f"it uses the id {name!r}, which the stochastic form needs. Rename it")


def initial_amounts(text: str) -> dict[str, float]:
    """The amount at time zero of each species of a source that reactions can change."""
    system = system_of(text)
    start = system.initial_values([*system.reacting, *system.compartments])
    return {
        name: start[name] * (start[system.volumes[name]] if name in system.volumes else 1)
        for name in system.reacting
    }


def _add_scale(model: Any, text: str, hexamers: int | None, size: str | None) -> None:
    """Add the molecules per unit of substance, and of concentration in each compartment."""
    per_umol, per_um = "item_per_umol", "item_per_uM"
    documents.add_unit(model, per_umol, ("item", 1, 0), ("mole", -1, -6))
    documents.add_unit(model, per_um, ("item", 1, 0), ("mole", -1, -6), ("litre", 1, 0))
    scale: Tree = Number(1)
    if hexamers is None:
        if not all(math.isclose(n, round(n)) for n in initial_amounts(text).values()):
            raise refusal("its amounts are not whole numbers. Give the size with --hexamers")
    else:
        add_parameter(model, SIZE, "item", "number of hexamers").setValue(hexamers)
        if size and model.getNumCompartments():
            amount = product(Name(size), _volume(model.getCompartment(0)))
        elif (total := sum(initial_amounts(text).values())) > 0:
            amount = Number(total)
        else:
            raise refusal("it starts empty, so --hexamers has nothing to scale. Leave it out")
        scale = apply("divide", Name(SIZE), amount)
    add_parameter(model, PER_UNIT, per_umol, "molecules for one unit of substance in the source")
    set_initial(model, PER_UNIT, scale)
    for compartment in model.getListOfCompartments():
        name = _omega(compartment.getId())
        add_parameter(model, name, per_um, "molecules per micromolar")
        set_initial(model, name, product(Name(PER_UNIT), _volume(compartment)))


def _omega(compartment: str) -> str:
    return f"omega_{compartment}"


def _volume(compartment: Any) -> Number:
    return Number(compartment.getSize(), "litre")


def _count_species(model: Any, scales: dict[str, str]) -> None:
    """Make each species a count, and divide it back to its old unit wherever it is read."""
    divided = scales | {reaction.getId(): PER_UNIT for reaction in model.getListOfReactions()}
    old: dict[str, Tree] = {n: apply("divide", Name(n), Name(by)) for n, by in divided.items()}
    old |= {c.getId(): _volume(c) for c in model.getListOfCompartments()}
    for element in (*model.getListOfRules(), *model.getListOfInitialAssignments()):
        documents.set_tree(element, expressions.substitute(documents.tree(element), old))
    for reaction in model.getListOfReactions():
        parts = operands(documents.tree(reaction.getKineticLaw()), "times")
        scale = PER_UNIT
        if parts and isinstance(parts[0], Name) and model.getCompartment(parts[0].id):
            scale, parts = _omega(parts[0].id), parts[1:]
        law = product(Name(scale), *(expressions.substitute(part, old) for part in parts))
        documents.set_tree(reaction.getKineticLaw(), law)
    for species in model.getListOfSpecies():
        _count_start(model, species, Name(scales[species.getId()]))
    _round_starts(model)
    model.setSubstanceUnits("item")
    model.setExtentUnits("item")


def _count_pairs(model: Any) -> None:
    rules = definitions(model)
    for reaction in model.getListOfReactions():
        law = rules[reaction.getId()]
        for name, taken in documents.stoichiometry(reaction.getListOfReactants()).items():
            if taken > 1 and not model.getSpecies(name).getBoundaryCondition():
                law = falling_factorial(law, name, int(taken), rules)
                documents.set_tree(reaction.getKineticLaw(), law)


def _count_start(model: Any, species: Any, scale: Name) -> None:
    name = species.getId()
    assignment, rule = model.getInitialAssignment(name), model.getRule(name)
    if rule is not None:
        documents.set_tree(rule, product(scale, documents.tree(rule)))
    elif assignment is not None or documents.literal_start(model, species) != 0:
        unit = "uM" if model.getUnitDefinition("uM") else ""
        literal = Number(documents.literal_start(model, species), unit)
        set_initial(
            model, name, product(scale, documents.tree(assignment) if assignment else literal)
        )
    species.unsetInitialConcentration()
    species.unsetInitialAmount()
    if not documents.is_assigned(model, name):
        species.setInitialAmount(0)
    species.setHasOnlySubstanceUnits(True)
    species.setSubstanceUnits("item")


def _round_starts(model: Any) -> None:
    """Start with whole molecules. Reactions leave boundary species alone, so those need not.

    The forms over which `p_start` spreads KaiC are rounded as running sums, which keeps the total.
    """
    spread: list[Tree] = []
    for species in model.getListOfSpecies():
        assignment = model.getInitialAssignment(species.getId())
        if assignment is None or species.getBoundaryCondition():
            continue
        exact = documents.tree(assignment)
        whole = _rounded([exact])
        if START in expressions.names(exact):
            if spread:
                whole = apply("minus", _rounded([*spread, exact]), _rounded(spread))
            spread.append(exact)
        documents.set_tree(assignment, whole)


def _rounded(terms: list[Tree]) -> Tree:
    return apply("floor", apply("plus", *terms, Number(0.5, "item")))


def _set_volume(model: Any) -> None:
    """Shrink each compartment to the volume that holds `hexamers` at the model's concentration."""
    title = "Avogadro's number, per micromole"
    add_parameter(model, AVOGADRO, "item_per_umol", title).setValue(PER_MICROMOLE)
    for compartment in model.getListOfCompartments():
        name = compartment.getId()
        set_initial(model, name, apply("divide", Name(_omega(name)), Name(AVOGADRO)))
        compartment.unsetSize()
