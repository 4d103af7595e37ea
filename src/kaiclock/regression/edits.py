"""How a model's structure differs from a recorded one, but for what other tools do to any file.

COPASI rewrites formulas, adds parameters, renames local parameters and events, and declares its
default units where a file has none.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from kaiclock.common.arrays import Array
from kaiclock.common.errors import listed
from kaiclock.model.equations.conservation import conservation_laws
from kaiclock.model.equations.expressions import Number, Tree, inline
from kaiclock.model.kai.roles import TOTALS
from kaiclock.model.model import Model
from kaiclock.model.sbml import documents
from kaiclock.regression import reference_files, renaming
from kaiclock.regression.structure import TOLERANCE, Aspects, Structure, describe

_LONGEST_SHOWN = 80
_FROM_COPASI = re.compile(r'metaid="COPASI\d+"|copasi\.org')
_FORMULA = re.compile(r"rate|formula|initial assignment|trigger|delay|priority|new \w+")
_SUBJECTS = {"value": "parameter", "equation": "reaction", "species": "species", "rule": "rule for"}

_ROUNDING = 1e-6


def edits_of(
    model: Model, recorded: Structure, tolerance: float = TOLERANCE, *, is_format_1: bool = False
) -> tuple[list[str], Model]:
    """Each difference in words, the gravest first; and the model under its recorded ids."""
    is_from_copasi, found = bool(_FROM_COPASI.search(model.base_sbml)), describe(model)
    names = renaming.renamed(recorded, found)
    # The name of a local parameter is the tool's choice.
    renamed = [
        f"{was} is now {now}" for was, now in names.items() if not renaming.owner(now, found)
    ]
    if names:
        back = {now: was for was, now in names.items()}
        model = Model(model.name, documents.renamed(model.to_sbml(), back))
        found = describe(model)
    if is_format_1:
        recorded = reference_files.completed(recorded, model, found, tolerance)
    comparison = _Comparison(recorded, found, tolerance, is_from_copasi)
    return [*_no_longer_conserved(recorded, found), *renamed, *comparison.differences()], model


@dataclass(frozen=True)
class _Comparison:
    old: Structure
    new: Structure
    tolerance: float
    is_from_copasi: bool

    def differences(self) -> Iterator[str]:
        old, new = self.old["units"], self.new["units"]
        for name in old | new:
            yield from self._changes(name, old.get(name, {}), new.get(name, {}))
        old, new = self.old["ids"], self.new["ids"]
        for name in old | new:
            if name in old and name in new:
                yield from self._changes(name, old[name], new[name])
            elif name in old:
                yield f"{_subject(name, old[name])} is missing"
            elif new[name].keys() & {"species", "equation", "rule", "size"}:
                yield f"{_subject(name, new[name])} is new"
        yield from self._events()

    def _events(self) -> Iterator[str]:
        """Those that do the same are paired first, whatever their ids."""
        unpaired, changed = dict(self.new["events"]), {}
        for name, was in self.old["events"].items():
            same = (key for key, now in unpaired.items() if not any(self._changes("", was, now)))
            if (twin := next(same, None)) is None:
                changed[name] = was
            else:
                del unpaired[twin]
        for name, was in changed.items():
            if name in unpaired:
                yield from self._changes(f"event {name}", was, unpaired.pop(name))
            else:
                yield f"event {name} is missing (at {_shown(was['trigger'])})"
        for name, now in unpaired.items():
            yield f"event {name} is new (at {_shown(now['trigger'])})"

    def _changes(self, name: str, was: Aspects, now: Aspects) -> Iterator[str]:
        for aspect in was | now:
            subject = f"{_SUBJECTS.get(aspect, f'{aspect} of')} {name}"
            if aspect in was and aspect in now:
                if not self._agree(aspect, was[aspect], now[aspect]):
                    yield f"{subject} is {_shown(now[aspect])}, was {_shown(was[aspect])}"
            elif aspect == "unit" and self.is_from_copasi:
                continue
            elif aspect in was:
                yield f"{subject} is gone (it was {_shown(was[aspect])})"
            else:
                yield f"{subject} is new ({_shown(now[aspect])})"

    def _agree(self, aspect: str, was: Any, now: Any) -> bool:
        if not (isinstance(was, str) or isinstance(now, str)):
            return math.isclose(was, now, rel_tol=self.tolerance)
        if was == now or not _FORMULA.fullmatch(aspect):
            return bool(was == now)
        from kaiclock.regression.equivalence import are_equal  # SymEngine is slow to import

        one, other = (inline(documents.parse(text), self._stand_ins) for text in (was, now))
        return are_equal(one, other, self.tolerance, is_trigger=aspect == "trigger")

    @cached_property
    def _stand_ins(self) -> dict[str, Tree]:
        """Volumes of 1, which tools put in and leave out, and the constants that COPASI adds."""
        found: dict[str, Tree] = {}
        set_by_events = set[str]().union(*self.new["events"].values())
        for name, now in self.new["ids"].items():
            is_added = self.is_from_copasi and name not in self.old["ids"] and "species" not in now
            if now.get("size") == 1 and f"new {name}" not in set_by_events:
                found[name] = Number(1)
            elif is_added and "value" in now:
                found[name] = Number(float(now["value"]))
            elif is_added and "initial assignment" in now:
                found[name] = documents.parse(now["initial assignment"])
        return found


def _subject(name: str, aspects: Aspects) -> str:
    return next((f"{word} {name}" for key, word in _SUBJECTS.items() if key in aspects), name)


def _shown(value: float | str) -> str:
    text = value if isinstance(value, str) else f"{value:.10g}"
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}..."


def _no_longer_conserved(old: Structure, new: Structure) -> Iterator[str]:
    """A total that only takes in a new species, such as an added complex, is still conserved."""
    species = _reacting(old)
    added = [name for name in _reacting(new) if name not in species]
    before, after = _stoichiometry(old, species), _stoichiometry(new, species)
    if not before.size or np.array_equal(before, after):
        return
    # Each law is solved for a species that a run starts with, and is named after it.
    order = np.argsort([old["ids"][name]["initial value"] == 0 for name in species], kind="stable")
    laws, _ = conservation_laws(before, np.ones(len(species), bool), order.tolist())
    into_added = _stoichiometry(new, added).T
    for law in laws:
        leak = law @ after
        leak -= into_added @ np.linalg.lstsq(into_added, leak)[0]
        members = [index for index in order if law[index]]
        if abs(leak).max(initial=0) > _ROUNDING and before[members].any():
            start = re.findall(
                r"\w+", old["ids"][species[members[0]]].get("initial assignment", "")
            )
            held = f"the total of {listed([species[index] for index in members], 4)}"
            name = next((total.protein for total in TOTALS if total.id in start), held)
            yield f"{name} is no longer conserved"


def _reacting(structure: Structure) -> list[str]:
    return [
        name
        for name, aspects in structure["ids"].items()
        if "held fixed" not in aspects.get("species", "held fixed") and "rule" not in aspects
    ]


def _stoichiometry(structure: Structure, species: Sequence[str]) -> Array:
    equations = [entry["equation"] for entry in structure["ids"].values() if "equation" in entry]
    kinds = (structure["ids"].get(name, {}).get("species", "") for name in species)
    rows = {species[row]: row for row, kind in enumerate(kinds) if "held fixed" not in kind}
    matrix = np.zeros((len(species), len(equations)))
    for column, equation in enumerate(equations):
        for sign, side in zip((-1, 1), equation.split(" => "), strict=True):
            for count, _, name in (term.rpartition(" ") for term in side.split(" + ")):
                if name in rows:
                    matrix[rows[name], column] += sign * float(count or 1)
    return matrix
