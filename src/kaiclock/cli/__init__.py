"""The `kaiclock` command: parse, dispatch, and turn each failure into one line and a status.

Commands import the science only when they run, so that `--help` is instant.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from kaiclock import __version__
from kaiclock.cli import analyses, check, experiments, fit, models, report, rhythm, simulate
from kaiclock.cli.options import check_destinations
from kaiclock.cli.output import console, say
from kaiclock.common.errors import ComputationError, InputError, one_line
from kaiclock.common.executor import WORKER_SETTINGS


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 for success, 1 when a check or a computation fails, 2 for bad input."""
    for name, value in WORKER_SETTINGS.items():
        os.environ.setdefault(name, value)
    parser = _Parser(
        prog="kaiclock", description="The allosteric model of the KaiABC circadian clock."
    )
    parser.add_argument("--version", action="version", version=f"kaiclock {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (models, simulate, analyses, check, rhythm, fit, experiments, report):
        module.register(commands)
    with console():
        try:
            options = parser.parse_args(arguments)
            if getattr(options, "writes_table", False):
                check_destinations(options)
            return int(options.run(options) or 0)
        except (InputError, ComputationError) as error:
            say(f"error: {one_line(error)}")
            return 2 if isinstance(error, InputError) else 1
        except BrokenPipeError:  # the reader, such as `head`, has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        except OSError as error:
            say(
                f"error: {error.filename or 'standard output'}: {error.strerror}. Check that the "
                "disk has room, and that no other program has the file open."
            )
            return 1
        except KeyboardInterrupt as stop:
            say(f"interrupted. {stop}".strip())
            return 130
