"""Tables to standard output or a file; messages and progress to standard error."""

from __future__ import annotations

import argparse
import atexit
import gc
import io
import shutil
import sys
import tempfile
import warnings
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, TYPE_CHECKING, TypeVar

from kaiclock.common.errors import one_line
from kaiclock.common.executor import PROGRESS
from kaiclock.storage import files

if TYPE_CHECKING:
    import pandas as pd

Item = TypeVar("Item")


@contextmanager
def console() -> Iterator[None]:
    """For a command: text survives any code page, and each warning is one line, given once."""
    modules = 0

    def spare_imports(*_: object) -> None:
        """To search the libraries' objects for garbage would take a fifth of a short run."""
        nonlocal modules
        if modules < (modules := len(sys.modules)):
            gc.freeze()

    gc.set_threshold(20_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    given = set()

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if (line := one_line(message)) not in given:
            given.add(line)
            say(f"warning: {line}")

    with warnings.catch_warnings(), ExitStack() as stack:
        gc.callbacks.append(spare_imports)
        stack.callback(gc.callbacks.remove, spare_imports)
        stack.callback(PROGRESS.reset, PROGRESS.set(progress))
        warnings.showwarning = show
        yield


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def emit(tables: Iterable[pd.DataFrame], out: Path | None) -> None:
    """One CSV from tables with the same columns. Nothing appears unless all of them arrive."""
    from kaiclock.storage.tables import to_csv

    def write(stream: IO[bytes]) -> None:
        for count, table in enumerate(tables):
            stream.write(to_csv(table, header=count == 0))

    if out is not None:
        with files.atomic(out) as stream:
            write(stream)
        return
    with tempfile.SpooledTemporaryFile(max_size=2**20) as spool:
        write(spool)
        spool.seek(0)
        shutil.copyfileobj(spool, sys.stdout.buffer)
        sys.stdout.buffer.flush()


def deliver(table: pd.DataFrame, options: argparse.Namespace, *remarks: str) -> None:
    """Write a command's table, say what there is to say of it and what ran, and plot it."""
    emit([table], options.out)
    for remark in (*remarks, f"Solver: {table.attrs['solver']}."):
        say(remark)
    draw(table, options.plot)


def draw(result: object, path: Path | None) -> None:
    """The plot of a result, if --plot asked for one."""
    if path is not None:
        from kaiclock.plotting.results import save

        save(path, result)


def progress(items: Iterable[Item], total: int, what: str) -> Iterator[Item]:
    """The items, with a bar if someone is watching."""
    if total < 2 or not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    ) as bar:
        yield from bar.track(items, total=total, description=what)
