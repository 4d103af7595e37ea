"""COMBINE archives that Tellurium and COPASI both run, with our results to compare with.

Each scenario is an SBML file and a SED-ML file of its own, with one plain time course. Tellurium
ignores a SED-ML change to a parameter that feeds an initial value. COPASI loses models derived from
models, and draws every plot of a file from one task. The XML is written from templates because
importing libSEDML damages libSBML; the tests validate it.
"""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from kaiclock.common.errors import ComputationError, InputError, warn
from kaiclock.model.equations.expressions import Name
from kaiclock.model.loading import to_antimony
from kaiclock.model.model import Model, symbols, system_for
from kaiclock.model.protocols import parse
from kaiclock.model.sbml import documents
from kaiclock.model.sbml.documents import add_parameter, set_rule
from kaiclock.model.sbml.protocol_events import with_events
from kaiclock.model.tubes import Tube, bind
from kaiclock.sharing.credit import credit
from kaiclock.sharing.scenarios import SEED, CourseScenario
from kaiclock.sharing.stochastic_files import portable_stochastic_form
from kaiclock.simulation import ode, time_courses
from kaiclock.simulation.ode.inputs import inputs_of
from kaiclock.storage.templating import render

MANIFEST = "manifest.xml"
REPEATS = 20

_COMBINE = "http://identifiers.org/combine.specifications/"
_MEDIA = "http://purl.org/NET/mediatypes/"
_FORMATS = {
    "xml": _COMBINE + "sbml",
    "sedml": _COMBINE + "sed-ml",
    "rdf": _COMBINE + "omex-metadata",
    "ant": _MEDIA + "text/plain",
    "md": _MEDIA + "text/markdown",
    "csv": _MEDIA + "text/csv",
}
# The SED-ML's own ids are a scenario's name and one of these, so a quantity's must not be.
_TAKEN = re.compile(r"course|model|task|report|plot|time(_value|_set)?")
_rendered = partial(render, "kaiclock.sharing")


def archive(model: Model, scenarios: Sequence[CourseScenario], *, is_ours: bool) -> bytes:
    stem = re.sub(r"[^A-Za-z0-9_]", "_", model.name)
    if f"{stem}.xml".lower() == MANIFEST:
        stem += "_model"
    text, inside = model.to_sbml(), symbols(model)
    members, runs = {f"{stem}.xml": text}, list[tuple[str, CourseScenario, str]]()
    for scenario in scenarios:
        varied = with_events(bind(scenario.apply(model), parse(scenario.at or ())))
        if scenario.hexamers:
            content = portable_stochastic_form(varied, scenario.hexamers)
        else:
            content = varied.to_sbml()
        content, columns = _with_columns(content, scenario)
        file = f"{stem}.xml" if content == text else f"scenario_{scenario.name}.xml"
        script = f"scenario_{scenario.name}.sedml" if runs else f"{stem}.sedml"
        end = scenario.hours * inside.per_hour  # SED-ML counts as the model does
        members[file] = content
        members[script] = _rendered(
            "simulation.sedml",
            scenario=scenario,
            file=file,
            end=end,
            columns=columns,
            namespace=documents.shared(content).getSBMLNamespaces().getURI(),
            seed=SEED,
            longest_step=_longest_step(varied, end),
        )
        results = f"results/{scenario.name}.csv"
        try:
            members[results] = _results(varied, scenario)
        except (InputError, ComputationError) as error:
            warn(f"The archive of {model.name} holds no results. {error}")
        runs.append((script, scenario, results if results in members else ""))
    try:
        members[f"{stem}.ant"] = to_antimony(model)
    except InputError:
        warn(f"Antimony cannot express {model.name}, so its archive holds the SBML alone.")
    title = inside.title or model.name
    members["README.md"] = _rendered("README.md", title=title, runs=runs, repeats=REPEATS)
    document = documents.shared(text)
    about = credit(document.getModel(), is_ours=is_ours)
    about |= {"title": title, "description": documents.notes(document.getModel()) or title}
    members["metadata.rdf"] = _rendered("metadata.rdf", **about)
    entries = [(name, _FORMATS[name.rpartition(".")[2]]) for name in members]
    return pack({MANIFEST: _rendered(MANIFEST, entries=entries, master=f"{stem}.sedml"), **members})


def _results(model: Model, scenario: CourseScenario) -> str:
    times, names = time_courses.time_grid(scenario.hours, scenario.points), scenario.columns
    if scenario.hexamers:
        setup = time_courses.prepare(Tube(model), "ssa", times, names, scenario.hexamers, SEED)
        runs = np.array([setup.run(index) for index in range(REPEATS)])
        rows = np.hstack([runs.mean(axis=0), runs.std(axis=0, ddof=1)])
        names = (*names, *(f"{name}_sd" for name in names))
    else:
        rows = ode.integrate(model, times, names)
    lines = [
        f"{time:.10g}," + ",".join(f"{value:.5g}" for value in row)
        for time, row in zip(times * symbols(model).per_hour, rows, strict=True)
    ]
    return "\n".join([",".join(["time", *names]), *lines, ""])


def _longest_step(model: Model, end: float) -> float | None:
    """That with which no solver steps over a pulse that is written as a formula of time."""
    system = system_for(model)
    if not system.uses_time(system.rates.values()):
        return None

    def at_start(name: str) -> float:
        return system.initial_values([name], model.changes)[name]

    stretches = inputs_of(model.base_sbml, ()).stretches(at_start, 0, end)
    return min(end, *(stretch.longest for stretch in stretches))


def _with_columns(text: str, scenario: CourseScenario) -> tuple[str, list[dict[str, str]]]:
    """A scenario's SBML, and for each column its id in the SED-ML and where that finds it.

    Tellurium reports any species as a concentration. So a species that is an amount is read
    through a parameter that copies it, unless its volume is 1.
    """
    document = documents.read(text)
    model = document.getModel()
    columns = []
    for name in scenario.columns:
        target, species = name, model.getSpecies(name)
        if species and documents.is_scaled_amount(model, species):
            target = documents.free_id(model, f"{name}_amount")
            add_parameter(model, target, species.getSubstanceUnits(), f"amount of {name}")
            set_rule(model, target, Name(name))
            text = documents.write(document)
        element = model.getElementBySId(target)
        listing, kind = element.getParentSBMLObject().getElementName(), element.getElementName()
        columns.append(
            {
                "name": name,
                "id": f"{scenario.name}_{name}" + ("_" if _TAKEN.fullmatch(name) else ""),
                "path": f"/sbml:sbml/sbml:model/sbml:{listing}/sbml:{kind}",
                "target": target,
            }
        )
    return text, columns


def pack(members: Mapping[str, str | bytes]) -> bytes:
    """Without dates, so that the same members give the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as zipped:
        for name, content in members.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o644 << 16
            zipped.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
