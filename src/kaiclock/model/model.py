"""A model and the values set on it."""

from __future__ import annotations

import html
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from kaiclock.common.errors import InputError, unknown, warn
from kaiclock.model.equations.system import System
from kaiclock.model.kai import limits
from kaiclock.model.kai.added_parameters import (
    starts_in_forms,
    with_atp_parameter,
    with_start_parameter,
)
from kaiclock.model.kai.roles import ATP, PROTEINS, START
from kaiclock.model.sbml import documents
from kaiclock.model.sbml.symbols import Constant, Symbols, symbols_of
from kaiclock.model.sbml.time_units import counting_hours
from kaiclock.model.sbml.to_system import system_of

if TYPE_CHECKING:
    import pandas as pd

SET_BY_USER = "set by the user"
_OURS = ("printed", "reconciled", "second-hand", "chosen by us", "fitted by us")


@dataclass(frozen=True)
class Model:
    """An immutable model. Get one from `kaiclock.load`; it can be pickled and sent to workers.

    Attributes:
        name: What tables and messages call it.
        base_sbml: The SBML before any of the `changes`.
        antimony: The source of `base_sbml`, if it had one.

    Example:
        >>> kaiclock.load("full").with_values(k_pf=0.9).value("k_pf")
        0.9
    """

    name: str
    base_sbml: str = field(repr=False)
    antimony: str = field(default="", repr=False)
    _changes: tuple[tuple[str, float], ...] = ()
    _absent: tuple[tuple[str, float], ...] = field(default=(), repr=False)

    @property
    def changes(self) -> dict[str, float]:
        """The values set since the model was loaded, by id.

        Example:
            >>> kaiclock.load("full").with_values(k_pf=0.9).changes
            {'k_pf': 0.9}
        """
        return dict(self._changes)

    def with_values(self, values: Mapping[str, float] | None = None, /, **more: float) -> Model:
        """A copy with other values for parameters, or for the initial state of species.

        A species that is set no longer follows its total. `with_start` keeps the totals.

        Args:
            values: By id. `KaiA`, `KaiB` and `KaiC` stand for the totals, in µM of monomer. In a
                model without ATP, `atp` is a new parameter that multiplies `k_pf`.
            **more: The same, as keywords.

        Returns:
            The changed model.

        Example:
            >>> kaiclock.load("full").with_values(k_pf=0.9, KaiA=1.2).changes
            {'A_T': 0.6, 'k_pf': 0.9}
        """
        given = {**(values or {}), **more}
        model = with_atp(self) if ATP in given else self
        changes, given_as, absent = self.changes, dict[str, str](), absent_proteins(self)
        for name, value in given.items():
            if _is_absent_protein(model, name):
                absent[name] = _number(name, value, may_be_negative=False)
                continue
            target, monomers = resolve(model, name)
            if given_as.setdefault(target, name) != name:
                raise InputError(f"{given_as[target]} and {name} both give {target}; keep one.")
            if target != name:
                value = _number(name, value, may_be_negative=False) / monomers
            changes[target] = _checked(model, target, value)
        model = replace(
            model, _changes=tuple(sorted(changes.items())), _absent=tuple(absent.items())
        )
        if absent:
            limits.require_proteins(self.name, symbols(model), absent, model.value)
        return model

    def with_mix(self, recipe: Mapping[str, float] | None = None, /, **more: float) -> Model:
        """A copy with the totals of a recipe.

        Args:
            recipe: `KaiA`, `KaiB` and `KaiC` in µM of monomer. What is left out stays as it is.
            **more: The same, as keywords.

        Returns:
            The changed model.

        Example:
            >>> kaiclock.load("full").with_mix(KaiA=1.2, KaiC=3.6).value("C_T")
            0.6
        """
        return self.with_values(by_total(self, {**(recipe or {}), **more}))

    def with_start(self, fraction: float) -> Model:
        """A copy that starts with this fraction of its KaiC phosphorylated, whatever its totals.

        In a model of hexamers, all are active and free, and each site is phosphorylated
        independently. In a model of monomers, the fraction is spread over T, D and S as 2 : 4 : 1.
        Either gains the parameter `p_start`. In a model that has `p_start`, that is simply set.
        For a start on the limit cycle, see `kaiclock.started`.

        Args:
            fraction: From 0 to 1. It is the value of `p` at time zero.

        Returns:
            The changed model. Its totals may still be changed, and the species follow them.

        Example:
            >>> model = kaiclock.load("full").with_start(0.2).with_values(KaiC=7)
            >>> print(round(kaiclock.simulate(model, 1)["p"][0], 6))
            0.2
        """
        if isinstance(fraction, str) and "trough" in fraction:
            raise InputError(f"{fraction!r} needs a run; give it to kaiclock.started.")
        if not 0 <= _number("--start", fraction, may_be_negative=True) <= 1:
            raise InputError(f"--start is {fraction}; give a fraction from 0 to 1, or like 20%.")
        inside = symbols(self)
        kept = tuple(change for change in self._changes if change[0] not in inside.roles.forms)
        model = replace(self, _changes=kept)
        if START not in inside.names:
            if not starts_in_forms(self.base_sbml):
                raise limits.CannotBeAsked(
                    f"{self.name} has no levels of phosphorylation that start with all of C_T, so "
                    "a fraction does not say where it starts; give the initial amounts with --set, "
                    f"or compute them from a parameter {START}."
                )
            model = replace(model, base_sbml=with_start_parameter(self.base_sbml), antimony="")
        return model.with_values({START: fraction})

    def value(self, name: str) -> float:
        """The value of a parameter.

        Args:
            name: Its id, or `KaiA`, `KaiB` or `KaiC` for a total in µM of monomer.

        Returns:
            The value that was set, or else the model's own.

        Example:
            >>> kaiclock.load("full").value("KaiB")
            3.5
        """
        target, monomers = resolve(self, name)
        inside = symbols(self)
        if target in inside.computed:
            return initial_values(self)[target]
        if target not in inside.constants:
            raise unknown("parameter", name, inside.constants)
        return self.changes.get(target, inside.constants[target].value) * monomers

    def parameters(self) -> pd.DataFrame:
        """The table of parameters.

        Returns:
            A row for each parameter: `id`, `value`, `unit`, `origin` and `name`.

        Example:
            >>> kaiclock.load("full").parameters().set_index("id").loc["A_T", "origin"]
            'printed'
        """
        import pandas as pd

        inside = symbols(self)
        rows = [
            (name, self.value(name), entry.unit, _origin(entry, self.value(name)), entry.name)
            for name, entry in inside.constants.items()
        ]
        for name, sources in inside.computed.items():
            origin = SET_BY_USER if name in self.changes else f"computed from {', '.join(sources)}"
            rows.append((name, self.value(name), inside.units[name], origin, inside.names[name]))
        return pd.DataFrame(rows, columns=["id", "value", "unit", "origin", "name"])

    def _repr_html_(self) -> str:
        """In a notebook: the title, and the table of parameters."""
        inside = symbols(self)
        heading = html.escape(f"{self.name}: {inside.title}")
        starts = [f"{n} starts at {v:g}" for n, v in self.changes.items() if n in inside.starts]
        counts = f"{len(inside.species)} species, {len(inside.constants)} parameters"
        table = self.parameters().to_html(index=False, float_format="{:g}".format, border=0)
        return f"<p><b>{heading}</b><br>{'; '.join([counts, *starts])}</p>{table}"

    def to_sbml(self) -> str:
        """The model as SBML.

        Returns:
            The text, with every change in place and recorded in the notes.

        Example:
            >>> "k_pf = 0.9" in kaiclock.load("full").with_values(k_pf=0.9).to_sbml()
            True
        """
        if not self._changes:
            return self.base_sbml
        document = documents.read(self.base_sbml)
        model = document.getModel()
        record = [_apply(model, symbols(self), name, value) for name, value in self._changes]
        documents.set_notes(model, f"Changed from the source: {'; '.join(record)}.", append=True)
        return documents.write(document)


def symbols(model: Model) -> Symbols:
    return symbols_of(model.base_sbml)


def system_for(model: Model) -> System:
    """Its equations, before any of its `changes`."""
    return system_of(model.base_sbml)


def resolve(model: Model, name: str) -> tuple[str, int]:
    """The id that `name` sets, and how many units of `name` make one of that id.

    `KaiA`, in µM of monomer, gives ("A_T", 2). Any other name gives itself and 1, as does a
    protein's name where the model has a parameter or a species of that id.
    """
    if _is_absent_protein(model, name):
        raise limits.CannotBeAsked(
            f"{model.name} has no {PROTEINS[name].id}, so its {name} cannot be changed; use a "
            "model that has it."
        )
    return (PROTEINS[name].id, PROTEINS[name].monomers) if is_protein(model, name) else (name, 1)


def absent_proteins(model: Model) -> dict[str, float]:
    """The given amounts of proteins that the model has no total of. Each change must suit them."""
    return dict(model._absent)


def is_protein(model: Model, name: str) -> bool:
    """Whether the name stands for a total in µM of monomer, and not for an id of the model."""
    inside = symbols(model)
    return name in PROTEINS and bool(inside.roles.totals) and name not in inside.settable


def _is_absent_protein(model: Model, name: str) -> bool:
    return is_protein(model, name) and PROTEINS[name] not in symbols(model).roles.totals


def by_total(model: Model, recipe: Mapping[str, float]) -> dict[str, float]:
    """A recipe as `with_values` takes it, even where a species has the name of a protein."""
    proteins = {name.casefold(): total for name, total in PROTEINS.items()}
    present, values = symbols(model).roles.totals, {}
    for protein, given in recipe.items():
        if (total := proteins.get(protein.casefold())) is None:
            raise unknown("protein", protein, PROTEINS)
        if not present:
            raise InputError(f"{model.name} has no totals such as C_T to mix; use --set.")
        if total in present:
            values[total.id] = _number(protein, given, may_be_negative=False) / total.monomers
        else:
            values[total.protein] = given
    return values


def with_atp(model: Model) -> Model:
    """The model with the parameter `atp`, if it lacks that id and has a rate that night lowers."""
    inside = symbols(model)
    if ATP in inside.names or not inside.roles.night:
        return model
    text = with_atp_parameter(model.base_sbml, inside.roles.night.id)
    return replace(model, base_sbml=text, antimony="")


@lru_cache(maxsize=64)
def initial_values(model: Model) -> Mapping[str, float]:
    """The value at time zero of each id that no assignment rule gives."""
    system = system_for(model)
    return system.initial_values([*system.given, *system.starts], model.changes)


def in_hours(model: Model) -> Model:
    """The model that engines run: the same, but with its clock in hours whatever it declares."""
    if symbols(model).seconds in (None, 3600):
        return model
    return replace(model, base_sbml=counting_hours(model.base_sbml), antimony="")


def label(model: Model, name: str) -> str:
    """For an axis or a slider: what the id means, the id, and its unit."""
    inside = symbols(model)
    meaning, unit = inside.names.get(name, ""), inside.units.get(name, "")
    words = f"{meaning}, {name}" if meaning and meaning != name and len(meaning) <= 40 else name
    return words if unit in ("", "1", "dimensionless") else f"{words} ({unit})"


def parameter_label(model: Model, name: str) -> str:
    """The `label` of what is set or varied. There `KaiC` is the total, not the observed sum."""
    return f"{name} (µM of monomer)" if is_protein(model, name) else label(model, name)


def described(table: pd.DataFrame, kind: str, model: Model, **more: object) -> pd.DataFrame:
    """The table, with what its plot needs in `attrs`: `kind`, `model`, and `labels` by column."""
    labels = {name: label(model, name) for name in table.columns if name in symbols(model).names}
    table.attrs.update({"kind": kind, "model": model.name, "labels": labels, **more})
    return table


def with_state(model: Model, state: Mapping[str, float]) -> Model:
    """The model started from a state that a run of it has reached."""
    species = symbols(model).species
    # A solver leaves absent species a rounding error below zero.
    tidied = {n: 0.0 if n in species and -1e-9 < v < 0 else float(v) for n, v in state.items()}
    return replace(model, _changes=tuple(sorted((model.changes | tidied).items())))


def with_parameter_set(model: Model, name: str) -> Model:
    constants = symbols(model).constants
    known = {"reconciled", "printed"}.union(*(entry.sets for entry in constants.values()))
    if name not in known:
        raise unknown("parameter set", name, sorted(known))
    if name != "reconciled" and not any(name in entry.sets for entry in constants.values()):
        warn(f"{model.name} has only one parameter set, so {name!r} changes nothing.")
    values = {key: entry.sets.get(name, entry.value) for key, entry in constants.items()}
    return model.with_values({key: v for key, v in values.items() if v != constants[key].value})


def observed(model: Model, name: str | None) -> str:
    """The id to observe: the one asked for, else `p`, else the first species."""
    inside = symbols(model)
    if name is None:
        name = inside.roles.observed or next(iter((*inside.species, *inside.selections)))
        if name != inside.roles.observed:
            warn(f"{model.name} has no 'p', so {name!r} is observed; choose with --observe.")
    if name not in inside.selections:
        raise unknown("quantity to observe", name, inside.selections)
    return name


def columns_of(model: Model, observe: str | None) -> list[str]:
    """The id to observe, then all others that can be."""
    first = observed(model, observe)
    return [first, *(name for name in symbols(model).selections if name != first)]


def _checked(model: Model, name: str, given: float) -> float:
    inside = symbols(model)
    if name not in inside.settable:
        known = [*inside.settable, *(total.protein for total in inside.roles.totals)]
        if name not in inside.names and name in system_for(model).given:
            raise InputError(f"{name} is a stoichiometry, which cannot be set; edit the model.")
        if name in inside.names:
            raise InputError(
                f"{name} is computed by the model, or is a fixed volume; set what it is computed "
                "from, or edit the model."
            )
        raise unknown("parameter", name, known, "`kaiclock models MODEL` lists the parameters.")
    value = _number(name, given, may_be_negative=_may_be_negative(inside, name))
    if name in inside.roles.fractions and value > 1 >= inside.constants[name].value:
        raise InputError(f"{name} = {value:g} is a fraction; give 0 to 1, such as 0.25 for 25%.")
    if name == inside.roles.size and value == 0:
        raise InputError(f"{name} = 0 leaves nothing to take a fraction of; give a positive value.")
    limits.require_in_range(model.name, inside, name, value)
    return value


def _number(name: str, given: float, *, may_be_negative: bool) -> float:
    try:
        value = float(given)
    except (TypeError, ValueError):
        raise InputError(
            f"{name} = {given!r} is not a number; write it like 0.5 or 1e-3."
        ) from None
    if not math.isfinite(value):
        raise InputError(f"{name} = {value:g} is not finite; give a number.")
    if value < 0 and not may_be_negative:
        raise InputError(f"{name} = {value:g} is negative, which it cannot be; give zero or more.")
    return value


def _may_be_negative(inside: Symbols, name: str) -> bool:
    """All but amounts, and constants whose stated origin makes them rates or totals."""
    if name in inside.constants:
        constant = inside.constants[name]
        return constant.value < 0 or not (
            name in inside.amounts or constant.origin.startswith(_OURS)
        )
    return name not in inside.amounts or inside.starts.get(name, 0) < 0


def _origin(constant: Constant, value: float) -> str:
    if value == constant.value:
        return constant.origin
    return next((name for name, v in constant.sets.items() if v == value), SET_BY_USER)


def _apply(model: Any, inside: Symbols, name: str, value: float) -> str:
    """Put one value into a libSBML model, and say what was done."""
    element = model.getElementBySId(name)
    if name in inside.constants:
        constant = inside.constants[name]
        origin = _origin(constant, value)
        others = ", ".join(f"{key} = {v:.15g}" for key, v in constant.sets.items() if key != origin)
        element.setValue(value)
        stated = origin != constant.origin and limits.stated_range(constant.origin)
        notes = f"{origin}; {stated[0]}" if stated else origin
        documents.set_notes(element, f"{notes} ({others})" if others else notes)
        return f"{name} = {value:.10g} ({origin}; was {constant.value:.10g})"
    model.removeInitialAssignment(name)
    if element.getElementName() == "compartment":
        element.setSize(value)
    elif name not in inside.species:
        element.setValue(value)
    elif documents.is_amount(model, element):
        element.setInitialAmount(value)
    else:
        element.setInitialConcentration(value)
    return f"{name} starts at {value:.10g}"
