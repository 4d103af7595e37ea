"""Reference files: JSON with a format number and a checksum over all but the tolerances.

Format 1, of releases 1.0.0 to 1.2.0, holds the text only of initial assignments, events and
formulas with time or a branch in them, and in 1.0.0 of none. Of every other formula it holds the
values at three fixed points. A formula that still has those values is taken to be the recorded one.
"""

import hashlib
import json
import math
import re
from pathlib import Path
from typing import Any

from kaiclock.common.errors import ComputationError, InputError
from kaiclock.model.model import Model, symbols
from kaiclock.model.sbml import documents
from kaiclock.regression.structure import Structure
from kaiclock.simulation.compiled import borrow
from kaiclock.storage import files

FORMAT = 2

Reference = dict[str, Any]

_UNRECORDED = "another formula"
_LABEL = re.compile(r"(.+?)(?: of| for)? (\w+)$")
_SWITCH = re.compile(r"[<>=]|\b(time|(piecewise|min|max|abs|floor|ceil|rem|quotient|rateOf)\()")


def write(path: Path, reference: Reference) -> None:
    whole = {"format": FORMAT, **reference}
    text = json.dumps({**whole, "checksum": _checksum(whole)}, indent=1, allow_nan=False)
    one_line_lists = re.sub(r"\[\n[^\[\]{}]*\]", lambda m: json.dumps(json.loads(m[0])), text)
    files.write(path, one_line_lists + "\n")


def read(path: Path) -> Reference:
    """A reference that cannot be trusted fails the check, so these are no InputErrors."""
    if not path.exists():
        raise ComputationError(
            f"There is no reference {path}; record one with --update, or for a copy of a bundled "
            "model add --as NAME."
        )
    try:
        reference: Reference = json.loads(files.read_text(path))
        if reference["format"] > FORMAT:
            raise ComputationError(f"{path} has format {reference['format']}; upgrade kaiclock.")
        stated = reference.pop("checksum")
        if stated == _checksum(reference) and all(map(_is_sound, _tolerances(reference))):
            return reference
    except (InputError, ValueError, TypeError, KeyError, AttributeError, RecursionError):
        pass
    raise ComputationError(
        f"{path} is damaged, or is no reference; restore it, or delete it and record it again."
    )


def _tolerances(reference: Reference) -> list[Any]:
    found = [reference["tolerance"]]
    for condition in reference["conditions"]:
        given = condition["tolerance"]
        if condition["hexamers"]:
            found += [given["mean_z"], given["variance_z"]]
        else:
            found += [given["relative"], *(given["absolute"][c] for c in condition["columns"])]
    return found


def _is_sound(tolerance: Any) -> bool:
    return math.isfinite(tolerance) and tolerance >= 0


def _checksum(reference: Reference) -> str:
    def plain(value: Any) -> Any:
        """Editors and formatters rewrite 1.0 as 1, which is no damage."""
        if isinstance(value, dict):
            return {key: plain(inner) for key, inner in value.items()}
        if isinstance(value, list):
            return list(map(plain, value))
        return float(value) + 0.0 if isinstance(value, int | float) else value

    conditions = [{**condition, "tolerance": None} for condition in reference["conditions"]]
    covered = plain({**reference, "tolerance": None, "conditions": conditions})
    return hashlib.sha256(json.dumps(covered, sort_keys=True).encode()).hexdigest()


def upgraded(old: dict[str, Any]) -> Structure:
    """In today's layout, but with a list of values for each formula whose text is unknown."""
    meaning = old.get("meaning", {})
    new: Structure = {"ids": {name: {} for name in meaning.get("ids", ())}}
    parts = {
        "value": old["parameters"],
        "initial value": {name: "nan" if v is None else v for name, v in old["starts"].items()},
        "equation": {name: entry[0] for name, entry in old["reactions"].items()},
        "rate": {name: entry[1:] for name, entry in old["reactions"].items()},
        "formula": old["rules"],
    }
    for aspect, values in parts.items():
        for name, value in values.items():
            new["ids"].setdefault(name, {})[aspect] = value
    if not meaning:
        return new
    new["units"] = {"time": {"unit": "hours"}}
    for label, entry in (meaning["units"] | meaning["aspects"] | meaning["switching"]).items():
        aspect, name = _LABEL.findall(label.replace("infinite parameter", "value"))[0]
        part = "units" if aspect == "unit" and name not in meaning["ids"] else "ids"
        new[part].setdefault(name, {})[aspect] = entry[aspect == "size"]
    new["events"] = {
        name: {aspect: entry[0] for aspect, entry in event.items()}
        for name, event in meaning["events"].items()
    }
    return new


def completed(recorded: Structure, model: Model, found: Structure, tolerance: float) -> Structure:
    """With a text for each formula. What the reference does not hold is taken as it is `found`."""
    is_bare = "units" not in recorded
    probed, ids = _probed(model, recorded), {}
    for name, was in recorded["ids"].items():
        now = found["ids"].get(name, {})
        ids[name] = (now if is_bare else {}) | was
        for aspect in (key for key, value in was.items() if isinstance(value, list)):
            pairs = zip(was[aspect], probed.get(name, []), strict=False)
            is_same = aspect in now and all(
                math.isclose(a, b, rel_tol=tolerance) if a is not None else not math.isfinite(b)
                for a, b in pairs
            )
            has_new_switch = is_same and not is_bare and _SWITCH.search(now[aspect])
            ids[name][aspect] = now[aspect] if is_same and not has_new_switch else _UNRECORDED
    if is_bare:
        others = {n: now for n, now in found["ids"].items() if not {"species", "rate"} & now.keys()}
        return found | {"ids": others | ids}
    return recorded | {"ids": ids}


def _probed(model: Model, recorded: Structure) -> dict[str, list[float]]:
    """The value of each rate and rule at the three points."""
    document, inside = documents.read(model.to_sbml()), symbols(model)
    source = document.getModel()
    for species in source.getListOfSpecies():
        if source.getRateRule(species.getId()):  # or libRoadRunner will not tell its rate
            species.setBoundaryCondition(True)
    asked = {r.getVariable(): r.getVariable() + "'" * r.isRate() for r in source.getListOfRules()}
    asked |= {reaction.getId(): reaction.getId() for reaction in source.getListOfReactions()}
    sizes = {inside.selections[name]: 1.0 for name in inside.starts}
    for name in filter(lambda name: math.isfinite(model.value(name)), inside.constants):
        sizes[name] = float(recorded["ids"].get(name, {}).get("value", model.value(name))) or 1
    found: dict[str, list[float]] = {name: [] for name in asked}
    with borrow(documents.write(document), "cvode") as runner:
        for probe in range(3):
            for selection, size in sizes.items():
                digest = hashlib.sha256(f"{selection.strip('[]')} {probe}".encode()).digest()
                runner.setValue(selection, size * (0.5 + int.from_bytes(digest[:4]) / 2**32))
            for name, selection in asked.items():
                found[name].append(runner.getValue(selection))
    return found
