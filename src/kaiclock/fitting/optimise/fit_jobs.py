"""The jobs of one fit, on the workers, with progress and a journal.

A fit is a deterministic sequence of jobs, so it resumes by going through them again and taking
from the journal those that were finished. Another release ran other jobs, so of its journal only
the optima can be used, as further starts.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np

from kaiclock import __version__
from kaiclock.common.executor import HERE, Workers, run_jobs, shown
from kaiclock.storage.journal import Journal

RELEASE = "release"
"""The key of the journal's header that holds the version of kaiclock."""

_WORKERS_START = 2.0  # seconds

Item = TypeVar("Item")

JobResult = dict[str, Any]
"""What a job returns: plain JSON, with the number of its `evaluations`."""


class Jobs:
    def __init__(self, workers: Workers, journal: Journal) -> None:
        """The journal has been begun."""
        self._workers, self._journal = workers, journal
        self._alone_until = time.monotonic() + _WORKERS_START if workers == Workers() else 0
        with journal.reading():
            self._finished = dict(journal.entries())
            if journal.stored and journal.stored.get(RELEASE) != __version__:
                points = (
                    job.get("points") or [job.get("point")] for job in self._finished.values()
                )
                self._finished = {0: {"points": [p for some in points for p in some if p]}}
                journal.replace_all(0, self._finished[0])
            self.inherited = [
                np.array(p, float) for p in self._finished.get(0, {}).get("points", [])
            ]
            """The optima that another release had found before it was interrupted."""
        self._count = 1
        self.evaluations = 0
        """How many sets of parameter values the jobs have run so far."""

    def each(
        self, job: Callable[[Item], JobResult], items: Sequence[Item], what: str
    ) -> list[JobResult]:
        """Long jobs: each is shown and recorded as it ends."""
        numbers = range(self._count, self._count + len(items))
        self._count += len(items)
        due = [pair for pair in zip(numbers, items, strict=True) if pair[0] not in self._finished]
        ended = self._run(partial(_numbered, job), due, batched=False)
        for (number, _), record in shown(ended, len(due), what):
            self._journal.add(number, record)
            self._finished[number] = record
        records = [self._finished.pop(number) for number in numbers]
        self.evaluations += sum(record["evaluations"] for record in records)
        return records

    def values(self, function: Callable[[Item], float], items: Sequence[Item]) -> list[float]:
        """Jobs of one evaluation each, recorded together."""
        number, self._count = self._count, self._count + 1
        self.evaluations += len(items)
        if number in self._finished:
            return list(self._finished.pop(number)["values"])
        ended = self._run(function, items, ordered=True)
        values = [value for _, value in ended]
        self._journal.add(number, {"values": values})
        return values

    def _run(
        self, job: Callable[[Item], Any], items: Sequence[Item], **how: bool
    ) -> Iterator[tuple[Item, Any]]:
        """By default, workers start only once the fit has lasted as long as that takes."""
        waiting = list(items)
        while waiting and time.monotonic() < self._alone_until:
            yield from run_jobs(job, [waiting.pop(0)], HERE)
        yield from run_jobs(job, waiting, self._workers, **how)


def _numbered(job: Callable[[Item], JobResult], pair: tuple[int, Item]) -> Any:
    return job(pair[1])
