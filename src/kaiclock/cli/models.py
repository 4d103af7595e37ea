"""The commands that show a model or hand it on: `models`, `explore` and `export`."""

from pathlib import Path

import kaiclock
from kaiclock.cli import options as shared
from kaiclock.cli.arguments import Commands, command
from kaiclock.cli.options import Options, call
from kaiclock.cli.output import emit, say
from kaiclock.common.errors import InputError
from kaiclock.model.catalogue import BUNDLED
from kaiclock.storage import files
from kaiclock.storage.ownership import Folder

_IN_A_FOLDER = (".xml", ".md", ".omex")


def register(commands: Commands) -> None:
    add = command(commands, "models", models)
    add.model(optional=True)
    add.table(plot=False)

    add = command(commands, "explore", explore)
    add.model()
    add("--out FILE", "an .html file", type=Path, required=True)

    add = command(commands, "export", export)
    add.model(optional=True)
    add.protocol()
    add(
        "--out DIR",
        "the folder (default: sbml, or with MODEL this one); with MODEL also one .xml or .omex "
        "file, or an .ant file to edit",
        type=Path,
    )


def models(options: Options) -> None:
    """List the models, or one model's parameters with their values, units and origin."""
    import pandas as pd

    from kaiclock.model.model import symbols

    if options.model is not None:
        emit([shared.model(options).parameters()], options.out)
        return
    shared.refuse_changes(options)
    described = {name: symbols(kaiclock.load(name)) for name in BUNDLED}
    rows = [(name, len(c.species), len(c.constants), c.title) for name, c in described.items()]
    table = pd.DataFrame(rows, columns=["model", "species", "parameters", "description"])
    emit([table], options.out)


def explore(options: Options) -> None:
    """Write one web page, for use offline, on which sliders move the model."""
    shared.protect(options, options.out)
    path = call(kaiclock.explore, options, model=shared.model(options))
    say(f"Wrote {path}; open it in a browser.")


def export(options: Options) -> None:
    """Write SBML, reaction sheets and COMBINE archives, for all models or for one variant.

    With --out FILE.ant you get the Antimony source, to edit. A changed copy of a bundled model is
    exported as a variant, with its changes. With --at, the protocol is written as SBML events. In a
    folder, only files that kaiclock wrote, and that are unedited, are replaced.
    """
    if options.model is None:
        _export_bundled(options)
    else:
        _export_one(options)


def _export_bundled(options: Options) -> None:
    from kaiclock.sharing.export import bundled_files

    shared.refuse_changes(options)
    if options.at or options.every is not None:
        raise InputError("--at and --every need a MODEL; name one.")
    out = options.out or Path("sbml")
    if out.suffix.lower() == ".ant" and not out.is_dir():
        raise InputError(f"{out} would hold one source; name the MODEL.")
    files.check_writable(out, folder=True)
    made = bundled_files({name: kaiclock.load(name) for name in BUNDLED})
    Folder(out).write(made)
    say(f"Wrote {len(made)} validated files to {out}")


def _export_one(options: Options) -> None:
    from kaiclock.model.protocols import parse
    from kaiclock.model.tubes import bind
    from kaiclock.sharing.export import model_files

    out, tube = options.out or Path(), bind(shared.model(options), parse(options.at, options.every))
    suffix = out.suffix.lower().replace(".sbml", ".xml")
    if suffix in (*_IN_A_FOLDER, ".ant") and not out.is_dir():
        shared.protect(options, out)
        (content,) = model_files(tube, options.observe, [suffix]).values()
        if suffix == ".ant" and out.is_file() and out.read_bytes() != content:
            raise InputError(
                f"{out} exists, and may hold your edits; delete it, or choose another --out."
            )
        files.write(out, content)
        say(f"Wrote {out}")
        return
    made = model_files(tube, options.observe, _IN_A_FOLDER)
    shared.protect(options, *(out / name for name in made))
    Folder(out).write(made)
    say(f"Wrote {', '.join(str(out / name) for name in made)}")
