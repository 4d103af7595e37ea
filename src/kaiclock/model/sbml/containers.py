"""The model inside a COMBINE archive, with the values that its SED-ML changes in it."""

import io
import posixpath
import re
import zipfile
import zlib
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import unquote
from xml.dom import minidom
from xml.etree import ElementTree

from kaiclock.common.errors import InputError, listed
from kaiclock.model.sbml import documents
from kaiclock.model.sbml.parts import ReadPart, find_parts
from kaiclock.storage import files

_MOST_UNZIPPED = 50_000_000

_VALUES = ("value", "size", "initialConcentration", "initialAmount")


@dataclass(frozen=True)
class _TaskModel:
    """`changes` are XPath targets and their new values. `beyond` names a change of another kind."""

    source: str
    changes: tuple[tuple[str, str], ...] = ()
    beyond: str = ""


def archived_model(path: Path) -> tuple[str, ReadPart]:
    """The text of the SBML model that an archive runs, and a way to read the files beside it."""
    try:
        members = _unzipped(path)
        name, task = _chosen(members)
        text = _with_changes(members[name], task)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):  # the last, for a password
        raise InputError(f"{path} does not unzip; give the model's own file.") from None
    except (InputError, SyntaxError, TypeError) as error:  # the last two, from XML or XPath
        cause = str(error).rstrip(".")
        raise InputError(f"{path}: {cause}. Unzip it, and give the model's own file.") from None

    def read(location: str) -> str:
        if (member := _beside(name, location)) not in members:
            raise InputError(f"it lacks {member!r}; give the model's own file.")
        return members[member]

    return text, read


def _unzipped(path: Path) -> dict[str, str]:
    """The XML files. They are told by their content, since manifests name formats in many ways."""
    members = {}
    with zipfile.ZipFile(io.BytesIO(files.read_bytes(path))) as archive:
        entries = [e for e in archive.infolist() if b"<" in archive.open(e).read(8)]
        if sum(entry.file_size for entry in entries) > _MOST_UNZIPPED:
            raise InputError(f"its XML is past the limit of {_MOST_UNZIPPED // 10**6} MB")
        for entry in entries:
            with suppress(InputError):  # it is no text after all
                members[_beside("", entry.filename)] = files.decode(archive.read(entry), path)
    return members


def _chosen(members: dict[str, str]) -> tuple[str, _TaskModel]:
    """What the master SED-ML runs; else the master model; else what any SED-ML runs."""
    models, scripts = (
        [name for name, text in members.items() if documents.root_tag(text) == tag]
        for tag in ("sbml", "sedML")
    )
    if not models:
        raise InputError("it holds no SBML model")
    masters = {
        _beside("", entry.get("location", ""))
        for entry in ElementTree.fromstring(members.get("manifest.xml", "<none/>"))
        if entry.get("master") in ("true", "1")
    }
    if masters & {*models, *scripts}:
        scripts = [name for name in scripts if name in masters]
    runs = {}
    for script in scripts:
        for task, model in _task_models(members[script]).items():
            # Our own archives have the model itself beside its scenarios.
            if model.source != f"scenario_{task}".replace("_task", ".xml"):
                source = _beside(script, model.source)
                if source not in members and len(models) == 1:  # it may be named by its address
                    source = models[0]
                runs[replace(model, source=source)] = task
    if len(runs) > 1:
        raise InputError(f"its tasks {listed(runs.values(), 12)} run different models or values")
    if not runs:
        own = [n for n in models if n in masters] or models
        parts = {_beside(n, part) for n in own for part, _ in find_parts(members[n], lambda _: "")}
        own = [n for n in own if n not in parts and not n.startswith("scenario_")] or own
        if len(own) > 1:
            raise InputError(f"it holds the models {listed(own)}, and does not say which to run")
        return own[0], _TaskModel(own[0])
    (run,) = runs
    if run.source not in models:
        raise InputError(f"it lacks an SBML file {run.source!r}, which its SED-ML runs")
    return run.source, run


def _beside(member: str, location: str) -> str:
    joined = posixpath.join(posixpath.dirname(member), unquote(location))
    return posixpath.normpath(joined).lstrip("/")


def _task_models(sedml: str) -> dict[str, _TaskModel]:
    """By the id of each task. A repeated task counts only if it changes the model."""
    root = ElementTree.fromstring(sedml)
    models = {model.get("id", ""): model for model in root.iterfind("{*}listOfModels/*")}

    def resolve(name: str, trail: tuple[str, ...] = ()) -> _TaskModel:
        if name.lstrip("#") not in models or name in trail:
            return _TaskModel(name)
        model = models[name.lstrip("#")]
        base = resolve(model.get("source", ""), (*trail, name))
        changes = model.findall("{*}listOfChanges/*")
        kinds = {change.tag.rpartition("}")[2] for change in changes} - {"changeAttribute"}
        values = ((change.get("target", ""), change.get("newValue", "")) for change in changes)
        return _TaskModel(base.source, (*base.changes, *values), min(kinds, default=base.beyond))

    return {
        task.get("id", ""): (
            resolve(name) if (name := task.get("modelReference")) else _TaskModel("", (), "a scan")
        )
        for task in root.iterfind("{*}listOfTasks/*")
        if task.get("modelReference") or task.find("{*}listOfChanges/*") is not None
    }


def _with_changes(sbml: str, model: _TaskModel) -> str:
    if model.beyond:
        raise InputError(f"its SED-ML changes the model by {model.beyond}, which is not read.")
    if not model.changes:
        return sbml
    # ElementTree finds by XPath, and minidom writes the namespaces back as they were.
    root, document = ElementTree.fromstring(sbml), minidom.parseString(sbml)
    twins = dict(zip(root.iter(), document.getElementsByTagName("*"), strict=True))
    for target, value in model.changes:
        plain = target.replace("/descendant::", "//")  # as phraSED-ML writes a target
        path, _, attribute = re.sub(r"/\w+:|/(?=\w)", "/{*}", plain).partition("/@")
        found = root.findall("." + path.removeprefix("/{*}sbml"))
        if len(found) != 1:
            raise InputError(f"its SED-ML changes {target}, which is not one value of the model.")
        if root.find(f".//{{*}}initialAssignment[@symbol='{found[0].get('id')}']") is not None:
            raise InputError(f"its SED-ML sets {found[0].get('id')}, which a formula overrides.")
        given = [name for name in _VALUES if name in found[0].attrib]
        for name in given if attribute in _VALUES else ():  # an amount replaces a concentration
            twins[found[0]].removeAttribute(name)
        twins[found[0]].setAttribute(attribute or min(given, default="value"), value)
    return document.toxml()
