"""From Antimony to SBML and back. libAntimony cannot be interrupted, so it is spared the worst."""

import re
import threading
from collections import Counter

from kaiclock.common.errors import InputError, one_line
from kaiclock.model.sbml import documents, refusals
from kaiclock.model.sbml.parts import ANTIMONY_COMMENTS_AND_STRINGS

_LOCK = threading.Lock()  # libAntimony keeps one global registry


def to_sbml(text: str) -> str:
    import antimony

    code = _code(text)
    refusals.require_few_reactions(len(re.findall(r"[-=]>", code)))
    refusals.require_shallow(bracket == "(" for bracket in re.findall(r"[()]", code))
    _refuse_nested_rules(dict(re.findall(r"(\w+)\s*:?=(?![>=])([^;\n]*)", code)))
    with _LOCK:
        antimony.clearPreviousLoads()
        try:
            if antimony.loadAntimonyString(text) >= 0:
                return str(antimony.getSBMLString(antimony.getMainModuleName()))
            cause = one_line(antimony.getLastError())
        except UnicodeError:
            cause = ""
    if not cause or not cause.isascii():
        cause = "it has a character beyond ASCII outside quotes and comments"
    raise InputError(f"not valid Antimony ({cause[:300].rstrip('.')}). Mend that and try again.")


def from_sbml(text: str) -> str:
    import antimony

    document = documents.shared(text)
    model = document.getModel()
    assignments = (*model.getListOfRules(), *model.getListOfInitialAssignments())
    _refuse_nested_rules({entry.getId(): documents.formula(entry) for entry in assignments})
    with _LOCK:
        antimony.clearPreviousLoads()
        if antimony.loadSBMLString(text) < 0:
            raise InputError("Antimony cannot express this model; export it as SBML.")
        return str(antimony.getAntimonyString(antimony.getMainModuleName()))


def assigned_twice(text: str) -> list[str]:
    return [
        f"{name} is assigned {count} times; the last value counts."
        for block in re.split(r"^\s*end\b", _code(text), flags=re.MULTILINE)
        for name, count in Counter(re.findall(r"(?:^|;)\s*(\w+)\s*=(?![>=])", block, re.M)).items()
        if count > 1
    ]


def _code(text: str) -> str:
    return re.sub(ANTIMONY_COMMENTS_AND_STRINGS, "", text, flags=re.DOTALL).replace("\\\n", " ")


def _refuse_nested_rules(formulas: dict[str, str]) -> None:
    """libAntimony follows every path through the rules, and each that reads two doubles those."""
    for cause in refusals.overgrown({n: re.findall(r"\w+", text) for n, text in formulas.items()}):
        raise InputError(f"past Antimony's limit: {cause}, or use SBML.")
