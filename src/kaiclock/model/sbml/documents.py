"""Everything that has to know libSBML's ways.

Importing libsedml or tellurium after libsbml swaps the Python classes of syntax trees and XML
nodes for incompatible ones. So this package never calls a method on either: mathematics and notes
cross the border as text, and `tree` gives a formula as a tree of our own.
"""

import html
import math
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any
from xml.etree import ElementTree

import libsbml

from kaiclock.common.errors import InputError, one_line
from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import Tree

_XHTML = "http://www.w3.org/1999/xhtml"
_USE_OF_ID = re.compile(
    r'(<ci> | (?:species|variable|symbol|compartment|conversionFactor)="'
    r'|<(?:species|speciesReference|parameter|compartment|reaction)\b[^>]*? id=")(\w+)'
)


def read(text: str) -> Any:
    """A document. Keep it in a variable: its model dies with it."""
    return libsbml.readSBMLFromString(text)


@lru_cache(maxsize=4)
def shared(text: str) -> Any:
    """A document that is parsed once for all who only read it. Never change it."""
    return read(text)


def root_tag(xml: str) -> str:
    """The name of the outermost element, such as `sbml`; empty if the text is no XML."""
    match = re.match(r"\s*(?:<\?.*?\?>\s*|<!--.*?-->\s*)*+<(?:\w+:)?(\w+)", xml, re.DOTALL)
    return match[1] if match else ""


def write(document: Any) -> str:
    return str(libsbml.writeSBMLToString(document))


def convert(document: Any, option: str) -> None:
    properties = libsbml.ConversionProperties()
    properties.addOption(option, True)
    if document.convert(properties) != libsbml.LIBSBML_OPERATION_SUCCESS:
        raise InputError(f"libSBML cannot apply {option!r} to this model; simplify it by hand.")


def read_flat(text: str) -> Any:
    """A document whose formulas call no function definitions."""
    document = read(text)
    if document.getModel().getNumFunctionDefinitions():
        convert(document, "expandFunctionDefinitions")
    return document


def problems(document: Any, *, strict: bool) -> list[str]:
    """Validation messages: errors alone, or with `strict` every warning too, units included."""
    if not strict:
        for category in ("UNITS_CONSISTENCY", "MODELING_PRACTICE", "SBO_CONSISTENCY"):
            document.setConsistencyChecks(getattr(libsbml, f"LIBSBML_CAT_{category}"), False)
    if not document.getNumErrors(libsbml.LIBSBML_SEV_FATAL):
        document.checkConsistency()
    found = []
    for entry in map(document.getError, range(document.getNumErrors())):
        if strict or entry.getSeverity() >= libsbml.LIBSBML_SEV_ERROR:
            detail = entry.getMessage().strip().splitlines() or [entry.getShortMessage()]
            found.append(f"line {entry.getLine()}: {one_line(detail[-1])[:300]}")
    return found


def formula(element: Any) -> str:
    return str(libsbml.formulaToL3String(element.getMath()))


def parse(text: str) -> expressions.Tree:
    """The way back from `formula`. A text that is no formula stands for itself."""
    settings = libsbml.L3ParserSettings()
    settings.setComparisonCaseSensitivity(True)  # or the id Pi would be a number
    math = libsbml.parseL3FormulaWithSettings(text, settings)
    if math is None:
        return expressions.Name(text)
    return expressions.from_mathml(libsbml.writeMathMLToString(math))


def free_id(model: Any, wish: str) -> str:
    return wish if model.getElementBySId(wish) is None else free_id(model, f"{wish}_")


def renamed(text: str, names: Mapping[str, str]) -> str:
    """SBML from `write` with new names, which must be free, for some ids. One pass does all."""
    return _USE_OF_ID.sub(lambda match: match[1] + names.get(match[2], match[2]), text)


def tree(element: Any) -> expressions.Tree:
    text = libsbml.writeMathMLWithNamespaceToString(element.getMath(), element.getSBMLNamespaces())
    return expressions.from_mathml(text)


def set_tree(element: Any, formula: expressions.Tree) -> None:
    text = expressions.to_mathml(formula, element.getSBMLNamespaces().getURI())
    read = libsbml.readMathMLFromStringWithNamespaces(text, element.getNamespaces())
    if read is None or element.setMath(read) != libsbml.LIBSBML_OPERATION_SUCCESS:
        raise InputError("libSBML cannot take a formula derived from the model; simplify it.")


def formulas(model: Any) -> Iterator[Any]:
    """Every rule, initial assignment and rate law."""
    laws = (reaction.getKineticLaw() for reaction in model.getListOfReactions())
    return filter(_has_math, (*model.getListOfRules(), *model.getListOfInitialAssignments(), *laws))


def event_formulas(model: Any) -> Iterator[Any]:
    """Every trigger, delay, priority and assignment of an event."""
    for event in model.getListOfEvents():
        timing = (event.getTrigger(), event.getDelay(), event.getPriority())
        yield from filter(_has_math, (*timing, *event.getListOfEventAssignments()))


def _has_math(element: Any) -> bool:
    return element is not None and bool(element.isSetMath())


def notes(element: Any) -> str:
    """The notes as one line of plain text."""
    return " ".join(text for _, text in note_blocks(element))


def note_blocks(element: Any) -> list[tuple[str, str]]:
    """The paragraphs (`p`) and list items (`li`) of the notes, as plain text."""
    if not element.isSetNotes():
        return []
    root = ElementTree.fromstring(element.getNotesString())
    tagged = [(node.tag.rpartition("}")[2], node) for node in root.iter()]
    blocks = [(tag, node) for tag, node in tagged if tag in ("p", "li")] or [("p", root)]
    return [(tag, one_line("".join(node.itertext()))) for tag, node in blocks]


def set_notes(element: Any, text: str, *, append: bool = False) -> None:
    printable = "".join(character for character in text if character.isprintable())
    body = f'<body xmlns="{_XHTML}"><p>{html.escape(printable, quote=False)}</p></body>'
    (element.appendNotes if append and element.isSetNotes() else element.setNotes)(body)


def unit_parts(definition: Any) -> tuple[float, dict[str, float]]:
    """The factor of a unit definition, and the power of each base unit, however they are spread."""
    factor, powers = 1.0, dict[str, float]()
    for unit in definition.getListOfUnits() if definition else ():
        power, kind = unit.getExponentAsDouble(), libsbml.UnitKind_toString(unit.getKind())
        factor *= (unit.getMultiplier() * 10.0 ** unit.getScale()) ** power
        powers[kind] = powers.get(kind, 0) + power
    return factor, {kind: n for kind, n in powers.items() if n and kind != "dimensionless"}


def add_unit(model: Any, name: str, *parts: tuple[str, int, int], multiplier: float = 1) -> None:
    """Each part is a base unit, its exponent and its power of ten."""
    definition = model.createUnitDefinition()
    definition.setId(name)
    for kind, exponent, scale in parts:
        unit = definition.createUnit()
        unit.setKind(libsbml.UnitKind_forName(kind))
        unit.setExponent(exponent)
        unit.setScale(scale)
        unit.setMultiplier(multiplier)


def stoichiometry(references: Any) -> dict[str, float]:
    """Species and their counts in a list of reactants or products."""
    counts: dict[str, float] = {}
    for reference in references:
        name = reference.getSpecies()
        counts[name] = counts.get(name, 0) + reference.getStoichiometry()
    return counts


def participants(model: Any) -> Iterator[Any]:
    """The reference to each reactant and product of each reaction."""
    for reaction in model.getListOfReactions():
        yield from (*reaction.getListOfReactants(), *reaction.getListOfProducts())


def reacting(model: Any) -> set[str]:
    """The species that reactions take or give."""
    return {reference.getSpecies() for reference in participants(model)}


def equation(reaction: Any, *, in_order: bool = False) -> str:
    """With `in_order`, the species of each side are sorted by id."""
    sides = map(stoichiometry, (reaction.getListOfReactants(), reaction.getListOfProducts()))
    terms = (sorted(side.items()) if in_order else side.items() for side in sides)
    return " => ".join(" + ".join(s if n == 1 else f"{n:g} {s}" for s, n in side) for side in terms)


def is_assigned(model: Any, name: str) -> bool:
    return model.getRule(name) is not None or model.getInitialAssignment(name) is not None


def is_amount(model: Any, species: Any) -> bool:
    """Whether the id of a species stands for its amount, not its concentration."""
    place = model.getCompartment(species.getCompartment())
    # One without dimensions that has a size all the same counts as a volume, as in libRoadRunner.
    is_point = place.getSpatialDimensionsAsDouble() == 0 and not abs(place.getSize() - 1) > 0
    return bool(species.getHasOnlySubstanceUnits() or is_point)


def is_scaled_amount(model: Any, species: Any) -> bool:
    """An amount that is not its concentration too. In a volume of 1, tools swap the two freely."""
    place = model.getCompartment(species.getCompartment())
    is_unit = place.getConstant() and place.getSize() == 1 and not is_assigned(model, place.getId())
    return is_amount(model, species) and not is_unit


def literal_start(model: Any, species: Any) -> float:
    """The initial value that a species' attributes give, in the unit that its id stands for."""
    size = float(model.getCompartment(species.getCompartment()).getSize())
    amount, concentration = species.getInitialAmount(), species.getInitialConcentration()
    if is_amount(model, species):
        return float(amount if species.isSetInitialAmount() else concentration * size)
    if species.isSetInitialAmount():
        return float(amount) / size if size else math.nan
    return float(concentration)


def add_parameter(model: Any, name: str, unit: str, title: str = "") -> Any:
    """A constant that has yet to get a value or a formula."""
    parameter = model.createParameter()
    parameter.setId(name)
    parameter.setName(title)
    parameter.setUnits(unit)
    parameter.setConstant(True)
    return parameter


def set_rule(model: Any, name: str, formula: Tree) -> None:
    model.getElementBySId(name).setConstant(False)
    rule = model.createAssignmentRule()
    rule.setVariable(name)
    set_tree(rule, formula)


def set_initial(model: Any, name: str, formula: Tree) -> None:
    assignment = model.getInitialAssignment(name) or model.createInitialAssignment()
    assignment.setSymbol(name)
    set_tree(assignment, formula)


def definitions(model: Any) -> dict[str, Tree]:
    """The formula behind each id that has one at all times: assignment rules and reactions."""
    rules = (rule for rule in model.getListOfRules() if rule.isAssignment() and rule.isSetMath())
    return {rule.getVariable(): tree(rule) for rule in rules} | {
        reaction.getId(): tree(reaction.getKineticLaw()) for reaction in model.getListOfReactions()
    }
