"""An unfinished ensemble, kept on disk so that it can go on after an interruption.

The file is JSON lines: a header with the format, the seed and the options, and then either a line
for each run or, for a summary, one line with the running sums. It is removed once the table is out.
"""

import base64
import json
import time
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from kaiclock import files
from kaiclock.arrays import Array
from kaiclock.batches.ensembles import Moments, Tally
from kaiclock.batches.journal import MODEL_CHANGED, changed, path_for
from kaiclock.errors import InputError

FORMAT = 1
_SAVE_SECONDS = 0.5


@dataclass(frozen=True)
class Journal:
    """`options` are all that shapes a run, by flag, with a digest under `model`.

    `done` runs are in the file, in its first `length` bytes.
    """

    path: Path
    options: Mapping[str, Any]
    seed: int | None
    done: int = 0
    length: int = 0

    def runs(self, fresh: Iterable[Array], columns: int) -> Iterator[Array]:
        """The rows of the stored runs, and then of the fresh ones, each stored as it comes."""
        with _reading(self.path):
            for line in self._stored():
                yield _unpack(line["rows"]).reshape(-1, columns)
        for number, rows in enumerate(fresh, self.done + 1):
            line = _line({"runs": number, "rows": _pack(rows)})
            if number == 1:
                files.write(self.path, self._header() + line)
            else:
                with self.path.open("ab") as stream:
                    if number == self.done + 1:
                        stream.truncate(self.length)  # a kill can cut the last line short
                    stream.write(line)
            yield rows

    def tally(self, times: Array, fresh: Iterable[Array]) -> Tally:
        """The stored sums with the fresh runs added, stored again as they grow."""
        tally, saved = Tally.empty(len(times)), -np.inf
        with _reading(self.path):
            for line in self._stored():
                tally = Tally(_moments(line["values"]), _moments(line["periods"]), line["regular"])
        try:
            for trace in fresh:
                tally = tally.plus(times, trace)
                if time.monotonic() - saved > _SAVE_SECONDS:
                    self._save(tally)
                    saved = time.monotonic()
        finally:
            if tally.values.count:
                self._save(tally)
        return tally

    def _stored(self) -> Iterator[Any]:
        if self.done:
            lines = _lines(self.path)
            next(lines)
            yield from map(json.loads, lines)

    def _header(self) -> bytes:
        return _line({"format": FORMAT, "ensemble": self.options, "seed": self.seed})

    def _save(self, tally: Tally) -> None:
        sums = {
            name: [part.count, _pack(part.mean), _pack(part.squares)]
            for name, part in (("values", tally.values), ("periods", tally.periods))
        }
        line = _line({"runs": tally.values.count, "regular": tally.regular, **sums})
        files.write(self.path, self._header() + line)


def recover(
    out: Path, options: Mapping[str, Any], seed: int | None, runs: int, *, resume: bool
) -> Journal:
    """The journal to go on with. Refuses whatever would throw finished work away."""
    path = path_for(out)
    journal = Journal(path, options, seed)
    if not path.exists():
        if resume and out.exists() and seed is None:
            raise InputError(
                f"Cannot resume: {path} is gone, as it is once an ensemble has finished. Leave out "
                "--resume to start again."
            )
        return journal
    with _reading(path):
        lines = _lines(path)
        first = next(lines, b"")
        header, length, last = json.loads(first), len(first), b'{"runs": 0}'
        for last in lines:
            length += len(last)
        stored, done = dict(header["ensemble"]), int(json.loads(last)["runs"])
        version, stored_seed = header["format"], int(header["seed"])
    if not resume:
        raise InputError(
            f"{path} holds {done} runs of an unfinished ensemble; add --resume, or delete it."
        )
    if version != FORMAT:
        raise InputError(f"{path} has format {version}; upgrade kaiclock, or delete it.")
    stored["--seed"] = stored_seed
    for name, value in {**options, "--seed": stored_seed if seed is None else seed}.items():
        if (was := stored.get(name)) != value:
            raise changed(path, MODEL_CHANGED if name == "model" else _moved(name, was))
    if done > runs:
        raise InputError(f"{path} holds {done} runs already; give at least that many --runs.")
    return replace(journal, seed=stored_seed, done=done, length=length)


def _moved(flag: str, was: object) -> str:
    if was is None or was is False:
        return f"{flag} has been added"
    return f"{flag} has been dropped" if was is True else f"{flag} has changed from {was}"


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (ValueError, TypeError, KeyError, zlib.error):
        raise InputError(
            f"{path} is damaged, or is not an ensemble's; delete it, or choose another --out."
        ) from None


def _lines(path: Path) -> Iterator[bytes]:
    with path.open("rb") as stream:
        yield from (line for line in stream if line.endswith(b"\n"))


def _line(record: Mapping[str, Any]) -> bytes:
    return json.dumps(record).encode() + b"\n"


def _pack(numbers: Array) -> str:
    return base64.b64encode(zlib.compress(numbers.astype("<f8").tobytes(), 1)).decode()


def _unpack(text: str) -> Array:
    return np.frombuffer(zlib.decompress(base64.b64decode(text)), "<f8")


def _moments(stored: list[Any]) -> Moments:
    count, mean, squares = stored
    return Moments(count, _unpack(mean), _unpack(squares))
