"""Derived models: the generic cycle at any size, and the full model at other stoichiometries."""

from kaiclock.common.errors import InputError, require_range
from kaiclock.model.equations import expressions
from kaiclock.model.equations.expressions import Apply, Name, Number, Tree, apply
from kaiclock.model.loading import ModelSource, from_text, load
from kaiclock.model.model import Model, symbols
from kaiclock.model.sbml import documents

MAX_CYCLE, MAX_DIMERS = 256, 6

_ON_OFF = {"k_Bf": "k_Bb", "k_Sf": "k_Sb"}


def generic_cycle(n: int = 4, j: int = 1, *, scale_rate: bool = False) -> Model:
    """The SI's generic cycle C0, ..., Cn, in which the steps out of C0 to Cj need the catalyst.

    The constants are those of the bundled `generic`, which is n = 4, j = 1. For a larger j, its
    two dissociation constants and catalytic rates are the ends of geometric series.

    Args:
        n: The highest level, from 2 to 256.
        j: The last level whose step needs the catalyst, from 1 to n - 1.
        scale_rate: Whether `k_ps` grows as n - j, which keeps the time from Cj back to C0.

    Returns:
        The model, with the species C0 to Cn.

    Example:
        >>> kaiclock.generic_cycle(8, 2).name
        'generic_8_2'
    """
    return cycle_like(load("generic"), n, j, scale_rate=scale_rate)


def cycle_like(base: Model, n: int, j: int, *, scale_rate: bool) -> Model:
    require_range("N", n, 2, MAX_CYCLE)
    if not 1 <= j < n:
        raise InputError(f"j is {j}; give at least 1 and less than N, which is {n}.")
    values = {name: base.value(name) for name in ("A_T", "C_T", "k_ps", "k_relax")}
    if scale_rate:
        values["k_ps"] *= (n - j) / 3
    catalysed, levels = range(j + 1), range(n + 1)
    for stem in ("K", "k_cat"):
        first, last = base.value(f"{stem}0"), base.value(f"{stem}1")
        values |= {f"{stem}{i}": first ** (1 - i / j) * last ** (i / j) for i in catalysed}
    rates = [f"k_cat{i} * A / (K{i} + A)" if i <= j else "k_ps" for i in levels]
    document = documents.read(base.to_sbml())
    assignment = document.getModel().getInitialAssignment("ln_A_fraction")
    start = documents.formula(assignment).replace(" one", "")
    lines = [
        "compartment cell = 1",
        *(f"species C{i} in cell = {0 if i else 'C_T'}" for i in levels),
        *(f"step{i}: C{i} => C{(i + 1) % (n + 1)}; cell * {rates[i]} * C{i}" for i in levels),
        "A_fraction := exp(ln_A_fraction); A := A_T * A_fraction",
        "A_residual := 1 - A_fraction * (1 + "
        f"{' + '.join(f'C{i} / (K{i} + A)' for i in catalysed)})",
        f"ln_A_fraction' = k_relax * A_residual; ln_A_fraction = {start}",
        f"p := ({' + '.join(f'{i} * C{i}' for i in levels)}) / ({n} * "
        f"({' + '.join(f'C{i}' for i in levels)}))",
        *(f'{name} = {value!r}; {name} notes "chosen by us"' for name, value in values.items()),
    ]
    name = f"generic_{n}_{j}"
    return from_text("\n".join([f"model {name}()", *lines, "end"]), name)


def with_stoichiometry(model: ModelSource, m: int) -> Model:
    """The full model with m KaiB dimers, and m KaiA dimers, to an inactive hexamer.

    The off-rates stay. Each on-rate is set so that half of the sites fill at the same free
    concentration as with m = 2, at the levels whose factor is 1.

    Args:
        model: `full`, or a variant of it that binds dimers in pairs.
        m: The number of dimers, from 1 to 6.

    Returns:
        The changed model.

    Example:
        >>> kaiclock.with_stoichiometry("full", 3).name
        'full_m3'
    """
    full = load(model)
    if m not in range(1, MAX_DIMERS + 1):
        raise InputError(f"m is {m!r}; give a whole number of dimers from 1 to {MAX_DIMERS}.")
    document, inside = documents.read(full.to_sbml()), symbols(full)
    inner = document.getModel()
    pairs = [one for one in documents.participants(inner) if one.getStoichiometry() == 2]
    has_constants = inside.constants.keys() >= {*_ON_OFF, *_ON_OFF.values()}
    if not pairs or inside.roles.root or not has_constants:
        raise InputError(f"{full.name} does not bind dimers in pairs as `full` does; give `full`.")
    dimers = {pair.getSpecies() for pair in pairs}

    def raised(node: Tree) -> Tree:
        match node:
            case Apply("power", (Name(name) as base, Number(2))) if name in dimers:
                return apply("power", base, Number(m))
        return node

    for pair in pairs:
        pair.setStoichiometry(m)
    for reaction in inner.getListOfReactions():
        law = reaction.getKineticLaw()
        documents.set_tree(law, expressions.rewrite(documents.tree(law), raised))
    for on, off in _ON_OFF.items():
        parameter = inner.getParameter(on)
        parameter.setValue(full.value(off) * (full.value(on) / full.value(off)) ** (m / 2))
        parameter.unsetUnits()
        documents.set_notes(parameter, f"chosen by us for m = {m}")
    return Model(f"{full.name}_m{m}", documents.write(document))
