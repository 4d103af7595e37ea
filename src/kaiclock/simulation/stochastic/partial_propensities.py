"""Read each rate law as coefficient * count * factor, and group the reactions by their factor.

Mass action has few distinct factors, such as 1, A and B(B - 1). Any other law fits too: whatever is
not a constant or a plain count is its factor.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from kaiclock.model.equations.expressions import Apply, Name, Tree, apply, names
from kaiclock.model.equations.graphs import dependents
from kaiclock.model.equations.products import factors, product

Multiplicand = tuple[Tree, bool]


@dataclass(frozen=True)
class Split:
    """`count` is the id of a species, or None. `coefficient` stays the same as reactions fire."""

    coefficient: Tree
    count: str | None
    factor: Tree


def split_laws(
    laws: Mapping[str, Tree], definitions: Mapping[str, Tree], species: Collection[str]
) -> dict[str, Split]:
    """By reaction. Of several counts, the one that leaves the commonest factor is taken."""
    varying = dependents(definitions, species)
    # Any other rule stays a name, which is cheap to compare however long its formula is.
    products = {name: tree for name, tree in definitions.items() if _is_product(tree)}
    choices = {}
    for reaction, law in laws.items():
        constant: list[Multiplicand] = []
        others: list[Multiplicand] = []
        for part in factors(law, products):
            (constant if varying.isdisjoint(names(part[0])) else others).append(part)
        others.sort(key=repr)
        choices[reaction] = [
            Split(_joined(constant), part.id, _joined(others[:place] + others[place + 1 :]))
            for place, (part, multiplies) in enumerate(others)
            if multiplies and isinstance(part, Name) and part.id in species
        ] or [Split(_joined(constant), None, _joined(others))]
    uses = Counter(factor for each in choices.values() for factor in {s.factor for s in each})
    return {name: max(each, key=lambda s: uses[s.factor]) for name, each in choices.items()}


def _is_product(tree: Tree) -> bool:
    return not isinstance(tree, Apply) or tree.operator in ("times", "divide", "power")


def _joined(parts: list[Multiplicand]) -> Tree:
    above = product(*(tree for tree, multiplies in parts if multiplies))
    below = [tree for tree, multiplies in parts if not multiplies]
    return apply("divide", above, product(*below)) if below else above
