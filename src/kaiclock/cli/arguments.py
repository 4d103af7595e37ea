"""How a command declares its arguments, and those that several commands share."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

from kaiclock.cli.options import Options, hours
from kaiclock.simulation import solvers

Commands: TypeAlias = "argparse._SubParsersAction[Any]"

MODEL_HELP = (
    "a bundled model (see `kaiclock models`), an Antimony or SBML file, a COMBINE archive, or the "
    "folder of a fit"
)


class Arguments:
    """Those of a command, or of one group in its help."""

    def __init__(self, parser: Any) -> None:
        self.parser = parser

    def __call__(self, usage: str, explanation: str, **how: Any) -> None:
        """Add one as its help shows it: `MODEL`, `--pool`, `--seed S`, or `--at STEP ...`."""
        name, _, value = usage.removesuffix(" ...").partition(" ")
        if usage.endswith(" ..."):
            how = {"action": "append", "default": [], **how}
        if not name.startswith("--"):
            name, how["metavar"] = how.pop("dest", name.lower()), name
        elif value:
            how["metavar"] = value
        elif "choices" not in how:
            how["action"] = "store_true"
        self.parser.add_argument(name, help=explanation, **how)

    def group(self, title: str) -> "Arguments":
        return Arguments(self.parser.add_argument_group(title))

    def one_of(self) -> "Arguments":
        return Arguments(self.parser.add_mutually_exclusive_group())

    def model(self, *, optional: bool = False) -> None:
        self("MODEL", MODEL_HELP, nargs="?" if optional else None)
        self.changes()
        self(
            "--start START",
            "the phosphorylated fraction of KaiC, like 0.2 or 20%%; trough+6 for the limit cycle, "
            "6 h after a trough; or trough+0,trough+12 for equal parts of such tubes, mixed",
            dest="start_fraction",
        )

    def changes(self) -> None:
        self(
            "--set ID=VALUE ...",
            "a parameter, an initial value, or KaiA, KaiB or KaiC in µM of monomer (repeatable)",
        )
        self("--mix KaiA=X,KaiB=Y,KaiC=Z ...", "a recipe in µM of monomer")
        self("--parameters SET", "reconciled (default) or printed")
        self("--observe ID", "the quantity of interest (default: p)")
        self(
            "--model-time",
            "the unit in which the model counts time, whatever its file declares",
            choices=("h", "min", "s", "d"),
        )

    def protocol(self) -> None:
        self(
            "--at T:ID=VALUE ...",
            "a step after T hours, as in 30:atp=0.25, 36:atp=atp, 30:k_pf*=1.3, 30:KaiA+=1.2 or "
            "30:dilute=2 (repeatable)",
        )
        self("--every H", "repeat each --at every H hours", type=hours)

    def data(self, *, optional: bool = False) -> None:
        self("DATA", "a CSV, TSV or xlsx file", type=Path, nargs="?" if optional else None)
        add = self.group("reading DATA")
        add("--sheet NAME", "default: the first")
        add("--time COL", "a name or a number (default: the one named as time)")
        add("--value COL ...", "repeatable (default: all)")
        add("--where COL=VALUE ...", "keep only these rows")
        add("--by COL ...", "its labels name the series")
        add("--window LO:HI", "keep only these hours; either end may be empty")
        add("--pool", "join all series, as replicates of one")
        add("--time-unit UNIT", "h, min, s or d (default: as the header says)")
        add("--interval STEP", "between samples that have no times: 2h, 10min")
        add("--times WAY", "down or across (default: as the table shows)")
        add("--dates ORDER", "dmy, mdy or ymd (default: as the dates show)")
        add("--restarts KIND", "days, replicates or records: why the times fall back")
        add("--decimal MARK", "point or comma (default: as the numbers show)")
        add("--encoding NAME", "default: as the file shows, or else cp1252")

    def table(self, *, plot: bool = True) -> None:
        self("--out FILE", "write the CSV here, not to standard output", type=Path)
        if plot:
            self("--plot FILE", "draw a .png, .svg or .pdf", type=Path)
        self.parser.set_defaults(writes_table=True)

    def workers(self, *, solver: bool = True) -> None:
        if solver:
            self(
                "--solver",
                "auto (default): our compiled Rosenbrock solver where it takes the model, and "
                "CVODE elsewhere; cvode: libRoadRunner's CVODE alone",
                choices=solvers.CHOICES,
                default=solvers.AUTO,
            )
        self("--jobs N", "local processes (default: one a core)", type=int)
        self("--scheduler ADDRESS", "run on this Dask scheduler")


def command(commands: Commands, name: str, run: Callable[[Options], int | None]) -> Arguments:
    """A subcommand, described by the docstring of the function that runs it."""
    summary = (run.__doc__ or "").split("\n\n")[0].replace("%", "%%")  # argparse formats it
    parser = commands.add_parser(name, help=summary, description=run.__doc__, allow_abbrev=False)
    parser.set_defaults(run=run)
    return Arguments(parser)
