"""A stochastic file that libRoadRunner and COPASI both run rightly, with no setting to get wrong.

libRoadRunner takes a rate law as the propensity. COPASI, unless told otherwise, multiplies it by
(n-1)/n wherever a reaction lists a reactant twice. So here no reaction does: free KaiA and KaiB
follow from their totals by a rule, as they do in the SI, and the laws have n(n-1) written out.
"""

from typing import Any

from kaiclock.model.equations.expressions import Name, Number, Tree, apply
from kaiclock.model.equations.products import product
from kaiclock.model.equations.stochastic_form import stochastic_form
from kaiclock.model.kai.totals import moieties
from kaiclock.model.model import Model
from kaiclock.model.sbml import documents
from kaiclock.model.sbml.documents import add_parameter, set_initial, set_rule

_DISCRETE = 63  # SBO's discrete framework


def portable_stochastic_form(source: Model, hexamers: int) -> str:
    """For a bundled model, in which all KaiA and KaiB start free."""
    document = documents.read(stochastic_form(source.to_sbml(), hexamers))
    model = document.getModel()
    paired = {
        name
        for reaction in model.getListOfReactions()
        for name, taken in documents.stoichiometry(reaction.getListOfReactants()).items()
        if taken > 1
    }
    for name in sorted(paired):
        weights = next(total for total in moieties(source).values() if name in total)
        _follow_total(model, name, {n: round(w) for n, w in weights.items() if n != name})
    # Tellurium's `reset` works out the initial assignments of species again, but no others.
    for entry in list(model.getListOfInitialAssignments()):
        if model.getSpecies(name := entry.getSymbol()) is None:
            set_rule(model, name, documents.tree(entry))
            model.removeInitialAssignment(name)
    model.setSBOTerm(_DISCRETE)
    documents.set_notes(
        model,
        "Use this file with a stochastic method, as it is, in COPASI as in libRoadRunner: no "
        "reaction lists a reactant twice, so COPASI's correction of higher orders never applies. "
        "Change the size with the parameter 'hexamers', and in Tellurium then call reset().",
        append=True,
    )
    model.setName(f"{model.getName()} (stochastic: molecule counts)")
    return documents.write(document)


def _follow_total(model: Any, name: str, holders: dict[str, int]) -> None:
    total, start = f"{name}_count", documents.tree(model.getInitialAssignment(name))
    model.removeInitialAssignment(name)
    add_parameter(model, total, "item", f"molecules of {name} in all")
    set_initial(model, total, start)
    free: Tree = Name(total)
    for other, count in holders.items():
        free = apply("minus", free, product(Number(count, "dimensionless"), Name(other)))
    set_rule(model, name, free)
    for reaction in model.getListOfReactions():
        reaction.removeProduct(name)
        if reaction.removeReactant(name) is not None:
            reaction.createModifier().setSpecies(name)
