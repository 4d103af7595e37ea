"""One self-contained web page on which anyone can move a model with sliders."""

import re
import shlex
from importlib import resources
from pathlib import Path
from typing import Any

from kaiclock.common.errors import InputError
from kaiclock.explorer.equations import arranged, equations
from kaiclock.explorer.sliders import parameter_sets, sliders
from kaiclock.model.catalogue import BUNDLED, OUR_MODELS
from kaiclock.model.kai.added_parameters import starts_in_forms, with_start_parameter
from kaiclock.model.kai.roles import START
from kaiclock.model.kai.totals import moieties
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import Model, columns_of, in_hours, label, symbols
from kaiclock.model.sbml import documents
from kaiclock.simulation.ode.populations import regrowing
from kaiclock.storage import files
from kaiclock.storage.files import PathLike
from kaiclock.storage.templating import render

_SOLVER = (
    "functions",
    "matrices",
    "rosenbrock",
    "run",
    "rhythm",
    "perturbations",
    "course",
    "worker",
)
_INTERFACE = ("elements", "address", "chart", "controls", "results", "exports", "main")


def explore(model: ModelSource, out: PathLike, *, observe: str | None = None) -> Path:
    """Write the model as one HTML file with sliders, which needs no network and no server.

    Args:
        model: A model, or anything that `load` takes.
        out: The file to write. Its name ends in `.html`.
        observe: The id that is plotted at first. By default `p`.

    Returns:
        The path of the page.

    Example:
        >>> kaiclock.explore("rust2007", "clock.html").name
        'clock.html'
    """
    path = Path(out)
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"Cannot write a web page to {path}; end its name in .html.")
    files.check_writable(path)
    files.write(path, page(load(model), observe))
    return path


def page(model: Model, observe: str | None = None) -> str:
    inside, system, shown = symbols(model), arranged(model), columns_of(model, observe)
    document = documents.read(model.to_sbml())
    night = inside.roles.night if inside.roles.size and inside.roles.observed else None
    totals = {name: weights for name, weights in moieties(model).items() if name in system.given}
    about: dict[str, Any] = {
        "name": model.name,
        "given": list(system.given.items()),
        "sliders": sliders(model, system),
        "sets": parameter_sets(model),
        "shown": [
            {"id": name, "label": label(model, name), "unit": inside.units.get(name, "")}
            for name in shown
        ],
        "night": night
        and {
            "id": night.id,
            "share": night.share,
            "place": system.constants.index(night.id),
            "column": shown.index("p"),
        },
        "bands": [name for name in ("p_T", "p_D", "p_S") if name in shown],
        "totals": list(totals),
        "command": _command_parts(model),
    }
    # The complexes of a Kai model make each other too, but their totals keep them from dying out.
    suspects = frozenset(() if inside.roles.size else system.rates)
    multiplying = regrowing(in_hours(model).base_sbml, suspects, frozenset())
    solver = "".join(_read(f"solver/{name}.js") for name in _SOLVER)
    return render(
        "kaiclock.explorer",
        "page.html",
        title=model.name if inside.title in ("", "__main") else inside.title,
        notes=documents.note_blocks(document.getModel()),
        is_ours=model.name in OUR_MODELS and _is_bundled(model),
        has_own_night=night and night.id in inside.roles.fractions,
        about=about,
        style=_read("interface/style.css"),
        solver=equations(system, shown, totals, inside.roles.signed_rates, multiplying) + solver,
        interface="".join(_read(f"interface/{name}.js") for name in _INTERFACE),
    )


def _read(name: str) -> str:
    return "\n" + (resources.files("kaiclock.explorer") / name).read_text("utf-8")


def _command_parts(model: Model) -> dict[str, Any]:
    """For the command that repeats the plot. A user's model goes into the page as a file."""
    argument, file = model.name, None
    if not _is_bundled(model):
        argument = re.sub(r"\W", "_", model.name) + ".xml"
        file = {"name": argument, "text": model.base_sbml}
    return {
        "model": shlex.quote(argument),
        "file": file,
        "changed": list(model.changes),
        "start": START if START in symbols(model).roles.fractions else None,
    }


def _is_bundled(model: Model) -> bool:
    """Whether its name gives the model, but for the values and the start that were set."""
    if model.name not in BUNDLED:
        return False
    text = load(model.name).base_sbml
    if model.base_sbml == text:
        return True
    return starts_in_forms(text) and model.base_sbml == with_start_parameter(text)
