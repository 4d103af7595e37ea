"""Turn any valid SBML into the plain kind that every engine starts from, or refuse it."""

import math
import re
from typing import Any

from kaiclock.common.errors import InputError
from kaiclock.model.equations.expressions import Apply, Name, Tree, rewrite
from kaiclock.model.model import SET_BY_USER
from kaiclock.model.sbml import documents, refusals

_RANDOM = re.compile(r"sbml\.org/(sbml/symbols/distrib/|annotations/distribution)")
_OTHER_FORMATS = {
    "sedML": "a SED-ML file, which describes runs. Give the SBML file it names, or the .omex",
    "COPASI": "COPASI's own file. Give the file from its File > Export SBML",
    "omexManifest": "the manifest of a COMBINE archive. Give the archive, or its SBML file",
}


def prepared(xml: str) -> tuple[str, list[str]]:
    """Level 2 or 3 without submodels or local parameters, and what the user should be told."""
    _refuse_unread(xml)
    document = _flat_document(xml)
    _drop_empty_formulas(document.getModel())
    _refuse_incomplete(document.getModel())
    if any(r.getKineticLaw().getNumParameters() for r in document.getModel().getListOfReactions()):
        documents.convert(document, "promoteLocalParameters")
    _restore_rate_of(document)
    _note_edits_of_a_fit(document.getModel())
    caveats, names = _fill_in(document.getModel()), _other_names_for_time(document.getModel())
    caveats += [
        f"its id {old} is called {new}, as it is not the time." for old, new in names.items()
    ]
    text = documents.write(document)
    return documents.renamed(text, names) if names else text, caveats


def _refuse_unread(xml: str) -> None:
    if kind := _OTHER_FORMATS.get(documents.root_tag(xml)):
        raise InputError(f"it is {kind}.")
    if _RANDOM.search(xml):
        raise InputError(
            "it draws random numbers (SBML distrib), so no two runs would agree. Put a parameter "
            "in the place of each draw, and vary that with `kaiclock scan`."
        )
    refusals.require_few_reactions(len(re.findall(r"<(?:\w+:)?reaction\s", xml)))
    refusals.require_shallow(
        not end for end in re.findall(r"<(/?)(?:\w+:)?(?:apply|piecewise)>", xml)
    )


def _flat_document(xml: str) -> Any:
    """Valid SBML of Level 2 or 3, without submodels."""
    if "level3" in xml and "COPASI" in xml:  # it leaves this out where a local parameter is shared
        xml = re.sub(r"(<parameter (?![^>]*constant=))", r'\1constant="true" ', xml)
    document = documents.read(xml)
    if document.getModel() is not None:
        _refuse_algebraic_rules(document.getModel())
    problems = documents.problems(document, strict=False)
    if problems or document.getModel() is None:
        # A failure to flatten submodels comes first, and only points to the errors after it.
        cause = next((p for p in problems if "subsequent errors" not in p), "no model in it")
        raise InputError(f"not valid SBML ({cause.rstrip('.')}). Mend that, or export it again.")
    _divide_out_denominators(document.getModel())
    if document.getLevel() == 1 and not document.setLevelAndVersion(2, 4, False):
        raise InputError("it is SBML Level 1 and does not convert; export it as Level 2 or 3.")
    if document.isPackageEnabled("comp"):
        documents.convert(document, "flatten comp")
        _refuse_algebraic_rules(document.getModel())
    return document


def _refuse_algebraic_rules(model: Any) -> None:
    for rule in model.getListOfRules():
        if rule.isAlgebraic():
            raise InputError(
                f"it has an algebraic rule (0 = {documents.formula(rule)[:60]}), which simulators "
                "silently ignore. Rewrite it as an assignment rule or a fast rate rule."
            )


def _drop_empty_formulas(model: Any) -> None:
    """Level 3 allows a rule or an assignment without mathematics, which then has no effect."""
    for element in (*model.getListOfRules(), *model.getListOfInitialAssignments()):
        if not element.isSetMath():
            element.removeFromParentAndDelete()


def _divide_out_denominators(model: Any) -> None:
    """libSBML holds a stoichiometry of 3/2 as two numbers, and libRoadRunner runs that as 1."""
    for reference in documents.participants(model):
        if (denominator := reference.getDenominator()) != 1:
            reference.setStoichiometry(reference.getStoichiometry() / denominator)
            reference.setDenominator(1)


def _refuse_incomplete(model: Any) -> None:
    if not model.getNumSpecies() + model.getNumParameters() + model.getNumCompartments():
        raise InputError("it has no species, parameter or compartment; give it one.")
    for reaction in model.getListOfReactions():
        if not reaction.isSetKineticLaw() or not reaction.getKineticLaw().isSetMath():
            raise InputError(f"reaction {reaction.getId()} has no rate law; give it one.")
    for reference in documents.participants(model):
        if math.isnan(reference.getStoichiometry()) and not _has_formula(model, reference.getId()):
            name = reference.getSpecies()
            where = reference.getParentSBMLObject().getParentSBMLObject().getId()
            raise InputError(f"{name} has no stoichiometry in reaction {where}; give it one.")
    for parameter in model.getListOfParameters():
        name = parameter.getId()
        if math.isnan(parameter.getValue()) and not _has_formula(model, name):
            raise InputError(f"{name} has no finite value; give it one, or mend its spelling.")


def _has_formula(model: Any, name: str) -> bool:
    return bool(model.getAssignmentRule(name) or model.getInitialAssignment(name))


def _fill_in(model: Any) -> list[str]:
    """Give sizes and initial values the defaults that simulators assume, and say so."""
    for compartment in model.getListOfCompartments():
        if not compartment.isSetSize() and not _has_formula(model, compartment.getId()):
            compartment.setSize(1)
    made = {p.getSpecies() for r in model.getListOfReactions() for p in r.getListOfProducts()}
    unset = []
    for species in model.getListOfSpecies():
        name, place = species.getId(), model.getCompartment(species.getCompartment())
        is_empty = place.getSize() == 0 and not _has_formula(model, place.getId())
        if is_empty and not documents.is_amount(model, species):
            raise InputError(f"{place.getId()} holds {name} but has size 0; give it a size.")
        if _has_formula(model, name):
            continue
        if not species.isSetInitialAmount() and not species.isSetInitialConcentration():
            if name not in made:
                raise InputError(f"{name} has no initial value; give it one, or mend its spelling.")
            species.setInitialConcentration(0)
            unset.append(name)
        elif documents.literal_start(model, species) < 0 and name in documents.reacting(model):
            raise InputError(f"{name} starts at a negative value; give zero or more.")
    return (
        [f"{', '.join(unset)} start at 0 for want of a value; check the spelling."] if unset else []
    )


def _restore_rate_of(document: Any) -> None:
    """COPASI writes a rate of change as a function that returns NaN, with an annotation."""
    functions = document.getModel().getListOfFunctionDefinitions()
    marked = [Name(f.getId()) for f in functions if "wiki/Derivative" in f.getAnnotationString()]
    if not marked:
        return
    if not document.setLevelAndVersion(3, 2, False):
        raise InputError("it reads a rate of change; export it as SBML Level 3 Version 2.")

    def restored(node: Tree) -> Tree:
        if isinstance(node, Apply) and node.operator == "call" and node.arguments[0] in marked:
            return Apply("rateOf", node.arguments[1:])
        return node

    model = document.getModel()
    for element in (*documents.formulas(model), *documents.event_formulas(model)):
        documents.set_tree(element, rewrite(documents.tree(element), restored))
    for function in marked:
        model.removeFunctionDefinition(function.id)


def _other_names_for_time(model: Any) -> dict[str, str]:
    """libRoadRunner takes such an id, in any letter case, for the time, as would our tables."""
    parts = (model.getListOfSpecies(), model.getListOfParameters(), model.getListOfCompartments())
    clashing = [e.getId() for part in parts for e in part if e.getId().lower() == "time"]
    return {name: documents.free_id(model, f"{name}_") for name in clashing}


def _note_edits_of_a_fit(model: Any) -> None:
    """A value that is no longer the one that the model's notes record was not fitted."""
    recorded = dict(
        re.findall(r"(\w+) (?:=|is) (-?\d[\d.]*(?:e[-+]\d+)?)[ ,]", documents.notes(model))
    )
    for name, value in recorded.items():
        parameter = model.getParameter(name)
        is_fitted = parameter is not None and documents.notes(parameter).startswith("fitted to ")
        if is_fitted and not math.isclose(parameter.getValue(), float(value), rel_tol=1e-8):
            documents.set_notes(parameter, SET_BY_USER)
            documents.set_notes(model, f"{name} was edited after that fit.", append=True)
