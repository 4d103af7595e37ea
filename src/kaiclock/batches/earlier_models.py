"""The bundled models as release 1.2.0 had them, on which a journal of that release goes on.

A journal knows its model by a digest of the SBML, which new ids and notes have since changed.
"""

import zipfile
from dataclasses import replace
from pathlib import Path

from kaiclock.model.kai.added_parameters import starts_in_forms, with_start_parameter
from kaiclock.model.loading import load
from kaiclock.model.model import Model
from kaiclock.storage.journal import Journal
from kaiclock.storage.ownership import digest

_EARLIER = Path(__file__).with_name("models-1.2.0.zip")


def model_to_resume(model: Model, journal: Journal) -> Model:
    """The earlier form of a bundled model if the journal was begun on that; else the model."""
    path = zipfile.Path(_EARLIER, f"{model.name}.xml")
    if journal.stored is None or not path.exists():
        return model
    now, then = load(model.name).base_sbml, path.read_text("utf-8")
    forms = {now: then}
    if starts_in_forms(now):
        forms[with_start_parameter(now)] = with_start_parameter(then)
    earlier = replace(model, base_sbml=forms.get(model.base_sbml, model.base_sbml))
    return earlier if digest(earlier.to_sbml().encode()) == journal.stored.get("model") else model
