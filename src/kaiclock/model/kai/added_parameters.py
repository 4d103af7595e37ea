"""Two parameters that a Kai model gains on demand.

`atp` multiplies the rate of phosphorylation. That is our reading of night in the models of van Zon
et al., which have no nucleotides.

From `p_start` the initial KaiC follows. The species get initial assignments in it and the total,
not numbers. So they follow a total that is changed later, here or in another simulator, and one
compiled model serves every start.
"""

import math
from functools import lru_cache

from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import Name, Number, Tree, apply
from kaiclock.model.equations.products import product
from kaiclock.model.kai.roles import ATP, PHOSPHOFORMS, SITES, START
from kaiclock.model.sbml import documents
from kaiclock.model.sbml.documents import add_parameter, set_initial
from kaiclock.model.sbml.symbols import symbols_of
from kaiclock.model.sbml.to_system import system_of

_PURE = "dimensionless"
_PHOSPHORYLATED = Name(START)
_UNPHOSPHORYLATED = apply("minus", Number(1, _PURE), _PHOSPHORYLATED)


@lru_cache(maxsize=32)
def with_atp_parameter(text: str, rate: str) -> str:
    document = documents.read(text)
    model = document.getModel()
    scaled = {rate: product(Name(rate), Name(ATP))}
    for element in documents.formulas(model):
        if rate in expressions.names(tree := documents.tree(element)):
            documents.set_tree(element, expressions.substitute(tree, scaled))
    parameter = add_parameter(model, ATP, "dimensionless", "ATP fraction of the nucleotide")
    parameter.setValue(1)
    documents.set_notes(parameter, f"chosen by us: our reading of night, which multiplies {rate}")
    return documents.write(document)


@lru_cache(maxsize=32)
def starts_in_forms(text: str) -> bool:
    """Whether all of a model's KaiC starts in its levels or phosphoforms, in the total's unit."""
    roles = symbols_of(text).roles
    if not roles.forms or roles.size is None:
        return False
    start = system_of(text).initial_values([roles.size, *roles.forms])
    hexamers = sum(start[form] for form in roles.forms) / (1 if roles.levels else SITES)
    return math.isclose(hexamers, start[roles.size], rel_tol=1e-3)


@lru_cache(maxsize=32)
def with_start_parameter(text: str) -> str:
    """The SBML of a model that `starts_in_forms`, with `p_start` added."""
    roles = symbols_of(text).roles
    assert roles.size is not None
    document = documents.read(text)
    if document.getLevel() == 2 and document.getVersion() == 1:  # it has no initial assignments
        document.setLevelAndVersion(2, 4, False)
    model = document.getModel()
    parameter = add_parameter(model, START, _PURE, "phosphorylated fraction at time zero")
    if roles.levels:
        parameter.setValue(0)
        shares = _binomial_shares(roles.levels)
    else:
        parameter.setValue(1 - PHOSPHOFORMS["U"])
        shares = _phosphoform_shares()
    documents.set_notes(parameter, "chosen by us")
    for species, share in shares.items():
        set_initial(model, species, product(Name(roles.size), share))
    return documents.write(document)


def _binomial_shares(levels: tuple[str, ...]) -> dict[str, Tree]:
    """Each site of a hexamer is phosphorylated independently of the others."""
    sites = len(levels) - 1
    return {
        species: product(
            Number(math.comb(sites, count), _PURE),
            *_power(_PHOSPHORYLATED, count),
            *_power(_UNPHOSPHORYLATED, sites - count),
        )
        for count, species in enumerate(levels)
    }


def _power(base: Tree, exponent: int) -> list[Tree]:
    """As factors: none for an exponent of zero, since simulators differ on 0^0."""
    return [apply("power", base, Number(exponent, _PURE))] if exponent else []


def _phosphoform_shares() -> dict[str, Tree]:
    """Monomers for each hexamer. The phosphorylated forms keep their usual proportions."""
    phosphorylated = {form: share for form, share in PHOSPHOFORMS.items() if form != "U"}
    together = sum(phosphorylated.values())
    shares = {"U": product(Number(SITES, _PURE), _UNPHOSPHORYLATED)}
    for form, share in phosphorylated.items():
        shares[form] = product(Number(SITES * share / together, _PURE), _PHOSPHORYLATED)
    return shares
