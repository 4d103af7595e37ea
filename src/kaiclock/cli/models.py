"""`kaiclock models`."""

from kaiclock.cli import options as shared
from kaiclock.cli.options import Commands, Options
from kaiclock.cli.output import emit


def register(commands: Commands) -> None:
    parser = shared.command(commands, "models", run)
    shared.add_model(parser, optional=True)
    shared.add_out(parser)


def run(options: Options) -> None:
    """List the models, or one model's parameters with their values, units and origin."""
    import pandas as pd

    from kaiclock.model.catalogue import BUNDLED
    from kaiclock.model.loading import load
    from kaiclock.model.model import symbols

    shared.check_destinations(options, options.model)
    if options.model is not None:
        emit([shared.model(options).parameters()], options.out)
        return
    shared.refuse_changes(options)
    described = {name: symbols(load(name)) for name in BUNDLED}
    rows = [(name, len(c.species), len(c.constants), c.title) for name, c in described.items()]
    table = pd.DataFrame(rows, columns=["model", "species", "parameters", "description"])
    emit([table], options.out)
