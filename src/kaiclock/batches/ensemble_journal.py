"""What an ensemble keeps in its journal: the seed and the options, and then the runs.

There is an entry for each run or, for a summary, one entry with the running sums. The journal is
removed once the table is written.
"""

import base64
import time
import zlib
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from kaiclock.batches.ensembles import Moments, Tally
from kaiclock.common.arrays import Array
from kaiclock.common.errors import InputError
from kaiclock.simulation.time_courses import choose_seed
from kaiclock.storage.journal import Journal, JournalHeader, JournalKind

ENSEMBLE = JournalKind("ensemble", parts="runs", key="runs")
_SAVE_SECONDS = 0.5


def begin(
    journal: Journal, options: JournalHeader, seed: int | None, runs: int, *, resume: bool
) -> int:
    """Start the ensemble or go on with it, and return its seed.

    `options` are all that shapes a run, by flag, with the model's digest under "model".
    """
    if journal.stored is not None:
        with journal.reading():
            _check_numbering(journal, is_summary=journal.stored["--summary"])
            seed = int(journal.stored["--seed"]) if seed is None else seed
    elif journal.path is not None and seed is not None:
        resume = False  # starting again gives the same table

    seed = choose_seed(seed)
    journal.begin({**options, "--seed": seed}, resume=resume)
    if (done := runs_done(journal)) > runs:
        raise InputError(
            f"{journal.path} holds {done} runs already; give at least that many --runs."
        )
    return seed


def runs_done(journal: Journal) -> int:
    return journal.numbers[-1] if journal.numbers else 0


def all_runs(journal: Journal, fresh: Iterable[Array], columns: int) -> Iterator[Array]:
    """The rows of the stored runs, and then of the fresh ones, each stored as it comes."""
    with journal.reading():
        for _, entry in journal.entries():
            yield _unpack(entry["rows"]).reshape(-1, columns)
    for number, rows in enumerate(fresh, runs_done(journal) + 1):
        if journal.path is not None:
            journal.add(number, {"rows": _pack(rows)})
        yield rows


def tally_all(journal: Journal, times: Array, fresh: Iterable[Array]) -> Tally:
    """The stored sums with the fresh runs added, stored again as they grow."""
    tally = Tally.empty(len(times))
    with journal.reading():
        for number, entry in journal.entries():
            tally = Tally(_moments(entry["values"]), _moments(entry["periods"]), entry["regular"])
            if tally.values.count != number:
                raise journal.misnumbered()
    saved_at = -np.inf
    try:
        for rows in fresh:
            tally = tally.plus(times, rows)
            if time.monotonic() - saved_at > _SAVE_SECONDS:
                _save(journal, tally)
                saved_at = time.monotonic()
    finally:
        if tally.values.count:
            _save(journal, tally)
    return tally


def _check_numbering(journal: Journal, *, is_summary: bool) -> None:
    expected = journal.numbers[:1] if is_summary else list(range(1, len(journal.numbers) + 1))
    if journal.numbers != expected:
        raise journal.misnumbered()


def _save(journal: Journal, tally: Tally) -> None:
    sums = {
        name: [part.count, _pack(part.mean), _pack(part.squares)]
        for name, part in (("values", tally.values), ("periods", tally.periods))
    }
    journal.replace_all(tally.values.count, {"regular": tally.regular, **sums})


def _pack(numbers: Array) -> str:
    return base64.b64encode(zlib.compress(numbers.astype("<f8").tobytes(), 1)).decode()


def _unpack(text: str) -> Array:
    try:
        return np.frombuffer(zlib.decompress(base64.b64decode(text)), "<f8")
    except zlib.error as error:
        raise ValueError(error) from None


def _moments(stored: list[Any]) -> Moments:
    count, mean, squares = stored
    return Moments(count, _unpack(mean), _unpack(squares))
