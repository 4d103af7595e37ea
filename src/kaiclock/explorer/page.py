"""One self-contained web page on which anyone can move a model with sliders."""

from importlib import resources
from pathlib import Path
from typing import Any

from kaiclock import files
from kaiclock.errors import InputError
from kaiclock.explorer.equations import equations
from kaiclock.explorer.sliders import parameter_sets, sliders
from kaiclock.explorer.system import system_of
from kaiclock.files import PathLike
from kaiclock.model import sbml
from kaiclock.model.loading import load
from kaiclock.model.model import Model, columns_of, label, symbols
from kaiclock.templating import render

_SOLVER = ("functions", "matrices", "rosenbrock", "run", "rhythm", "worker")
_INTERFACE = ("elements", "address", "chart", "controls", "results", "main")


def explore(model: Model | PathLike, out: PathLike, *, observe: str | None = None) -> Path:
    """Write the model as one HTML file with sliders, which needs no network and no server."""
    path = Path(out)
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"Cannot write a web page to {path}; end its name in .html.")
    files.check_writable(path)
    files.write(path, page(load(model), observe))
    return path


def page(model: Model, observe: str | None = None) -> str:
    inside, system, shown = symbols(model), system_of(model), columns_of(model, observe)
    document = sbml.read(model.to_sbml())
    night = inside.roles.night
    offered = sliders(model, system)
    about: dict[str, Any] = {
        "name": model.name,
        "given": list(system.given.items()),
        "sliders": offered,
        "sets": parameter_sets(model),
        "shown": [
            {"id": name, "label": label(model, name), "unit": inside.units.get(name, "")}
            for name in shown
        ],
        "night": night and {"id": night.id, "share": night.share},
        "signedRates": inside.roles.signed_rates,
    }
    return render(
        "kaiclock.explorer",
        "page.html",
        title=model.name if inside.title in ("", "__main") else inside.title,
        notes=sbml.note_blocks(document.getModel()),
        about=about,
        style=_read("interface/style.css"),
        solver=equations(system, shown) + "".join(_read(f"solver/{n}.js") for n in _SOLVER),
        interface="".join(_read(f"interface/{name}.js") for name in _INTERFACE),
    )


def _read(name: str) -> str:
    return "\n" + (resources.files("kaiclock.explorer") / name).read_text("utf-8")
