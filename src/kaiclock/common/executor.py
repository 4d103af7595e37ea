"""The one way to run many jobs: here, in local processes, or on a Dask cluster.

joblib would do the batching, but cannot both fork and hand back results as they finish. Forked
workers keep the compiled model, which a short scan needs, and a journal needs each result at once.
"""

import itertools
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Collection, Generator, Iterable, Iterator
from concurrent import futures
from contextlib import closing, contextmanager
from contextvars import ContextVar, copy_context
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from kaiclock.common.errors import (
    ComputationError,
    InputError,
    collected_warnings,
    one_line,
    require_range,
    warn,
)

Item = TypeVar("Item")
Result = TypeVar("Result")

Display = Callable[[Iterable[Any], int, str], Iterable[Any]]
"""Wraps jobs as they finish, given how many there are and what they are called."""
PROGRESS: ContextVar[Display | None] = ContextVar("progress", default=None)

MAX_JOBS = 1024
CONNECT_SECONDS = 4
WORKER_SETTINGS = {
    # The matrices are small; threads only contend.
    **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    # Loading the compilers and solvers alone would pass for a leak at loky's 300 MB.
    "LOKY_MAX_MEMORY_LEAK_SIZE": "1e9",
}

_BATCH_SECONDS = 0.2  # long enough to hide the cost of sending a model, short enough to lose little
_BATCH_LIMIT = 64


@dataclass(frozen=True)
class Workers:
    """Where jobs run: `jobs` local processes (default: one a core), or a Dask `scheduler`.

    `scheduler` is an address or a `distributed.Client`. `may_fork` is for a caller that owns its
    process: workers then start at once, with all that it has imported and compiled.
    """

    jobs: int | None = None
    scheduler: Any = None
    may_fork: bool = False

    def __post_init__(self) -> None:
        if self.jobs is not None:
            require_range("--jobs", self.jobs, 1, MAX_JOBS)
            if self.scheduler is not None:
                raise InputError("--jobs is for local processes; leave it out with --scheduler.")

    @property
    def forks(self) -> bool:
        return self.may_fork and self.scheduler is None and sys.platform == "linux"


HERE = Workers(jobs=1)


class _BatchResult(NamedTuple, Generic[Result]):
    results: list[Result]
    warnings: list[str]
    seconds: float


def shown(items: Iterable[Item], total: int, what: str) -> Iterable[Item]:
    """The items, with their progress shown if the command line has set a display."""
    return display(items, total, what) if (display := PROGRESS.get()) else items


def run_all(
    function: Callable[[Item], Result], items: Collection[Item], workers: Workers, what: str
) -> list[Result]:
    """The result for each item in turn, with the progress of these jobs shown."""
    work = run_jobs(function, items, workers, ordered=True)
    return [result for _, result in shown(work, len(items), what)]


def run_jobs(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    workers: Workers,
    *,
    ordered: bool = False,
    batched: bool = True,
) -> Iterator[tuple[Item, Result]]:
    """Yield each item with `function(item)`, as they finish or, if `ordered`, as they were given.

    Only a few batches are under way at a time, so memory does not grow with the items. Set
    `batched` to False for jobs of very unequal length. Each distinct warning of the jobs is given
    here, once, wherever they ran.
    """
    queue = iter(items)
    head = list(itertools.islice(queue, 2))
    queue = itertools.chain(head, queue)
    if workers.scheduler is None and (len(head) < 2 or _local_count(workers) == 1):
        batches = (([item], _run_batch(function, [item])) for item in queue)
    else:
        batches = _run_on_pool(function, queue, workers, ordered=ordered, batched=batched)
    given = set()
    with closing(batches):
        for batch, done in batches:
            for message in done.warnings:
                if message not in given:
                    given.add(message)
                    warn(message)
            yield from zip(batch, done.results, strict=True)


def _run_on_pool(
    function: Callable[[Item], Result],
    queue: Iterator[Item],
    workers: Workers,
    *,
    ordered: bool,
    batched: bool,
) -> Generator[tuple[list[Item], _BatchResult[Result]], None, None]:
    pool = _local_pool if workers.scheduler is None else _dask_pool
    with pool(workers) as (executor, width):
        pending: dict[futures.Future[_BatchResult[Result]], list[Item]] = {}
        size = 1
        try:
            while True:
                while len(pending) < 3 * width() and (batch := list(itertools.islice(queue, size))):
                    pending[executor.submit(_run_batch, function, batch)] = batch
                if not pending:
                    return
                watched = list(pending)[:1] if ordered else pending
                for future in futures.wait(watched, return_when=futures.FIRST_COMPLETED).done:
                    done = future.result()
                    batch = pending.pop(future)
                    if batched:
                        ideal = int(_BATCH_SECONDS * len(batch) / max(done.seconds, 1e-6))
                        size = max(1, min(ideal, 2 * size, _BATCH_LIMIT))
                    yield batch, done
        finally:
            if workers.scheduler is not None:
                for future in pending:
                    future.cancel()


def _run_batch(function: Callable[[Item], Result], batch: list[Item]) -> _BatchResult[Result]:
    begin = time.perf_counter()
    with collected_warnings() as messages:
        within = copy_context()
        within.run(PROGRESS.set, None)  # a job's own parts get no display
        results = [within.run(function, item) for item in batch]
    return _BatchResult(results, messages, time.perf_counter() - begin)


def _local_count(workers: Workers) -> int:
    import loky

    return workers.jobs or int(loky.cpu_count())


def _start_worker(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end with it even if it is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _local_pool(workers: Workers) -> Iterator[tuple[Any, Callable[[], int]]]:
    # loky starts fresh interpreters without importing __main__, so notebooks and scripts without
    # a main guard are safe. It keeps them, and so their compiled models, for the next call.
    from multiprocessing import get_context

    import loky

    count = _local_count(workers)
    start = {"initializer": _start_worker, "initargs": (os.getpid(),)}
    if workers.forks:
        executor = loky.ProcessPoolExecutor(count, context=get_context("fork"), **start)
        with warnings.catch_warnings():  # of the progress bar's thread, which no worker needs
            warnings.filterwarnings("ignore", ".*fork", DeprecationWarning)
            executor.submit(int)
    else:
        executor = loky.get_reusable_executor(count, timeout=60, env=WORKER_SETTINGS, **start)
    try:
        yield executor, lambda: count
    except loky.BrokenProcessPool:
        raise ComputationError(
            "A worker process died. Try again, with fewer --jobs if memory is short."
        ) from None
    except BaseException:
        executor.shutdown(wait=True, kill_workers=True)
        raise
    finally:
        if workers.forks:
            executor.shutdown(wait=True, kill_workers=True)


def _connect(address: str) -> Any:
    """Knock first: a Client that fails to start may wait for ever, or print a traceback at exit."""
    import asyncio

    import distributed

    async def knock() -> None:
        security = distributed.Security().get_connection_args("client")
        opening = distributed.comm.connect(address, CONNECT_SECONDS, **security)
        await (await asyncio.wait_for(opening, 2 * CONNECT_SECONDS)).close()

    try:
        with futures.ThreadPoolExecutor(1) as thread:  # a notebook's own thread has a loop already
            thread.submit(asyncio.run, knock()).result()
        return distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:  # of many kinds, by what is at the address
        cause = f" ({one_line(error)[:100]})" if isinstance(error, ValueError | TypeError) else ""
        raise InputError(
            f"No Dask scheduler answers at {address}{cause}. Start one with `dask scheduler`, or "
            "check the address (tcp://HOST:PORT)."
        ) from None


@contextmanager
def _dask_pool(workers: Workers) -> Iterator[tuple[Any, Callable[[], int]]]:
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask; install it with pip install ".[dask]".') from None
    client = (
        _connect(workers.scheduler) if isinstance(workers.scheduler, str) else workers.scheduler
    )
    counted, threads = -float("inf"), 1

    def width() -> int:
        nonlocal counted, threads
        if time.monotonic() - counted > 2:  # a cluster grows and shrinks
            counted, threads = time.monotonic(), sum(client.nthreads().values())
        return max(threads, 1)

    try:
        if not client.nthreads():
            warn("The Dask scheduler has no workers yet; waiting for one.")
        yield client.get_executor(pure=False), width
    except (futures.CancelledError, distributed.KilledWorker, OSError, ImportError) as error:
        raise ComputationError(
            f"The Dask cluster failed ({one_line(error)[:160] or type(error).__name__}). Check "
            "that it is up and that its workers have this version of kaiclock."
        ) from None
    finally:
        if client is not workers.scheduler:
            client.close()
