"""`kaiclock report`."""

from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path

from kaiclock.cli import options as shared
from kaiclock.cli.arguments import Commands, command
from kaiclock.cli.options import Options
from kaiclock.cli.output import say

_MOST_WORKERS = 4  # by default: more would mostly wait for the longest job, and cost memory
_COUNTED = {"deviates": "deviating", "agrees": "agreeing", "disagrees": "disagreeing"}


def register(commands: Commands) -> None:
    add = command(commands, "report", run)
    add("--out DIR", "default: reports", type=Path, default=Path("reports"))
    some = add.one_of()
    some("--quick", "skip the slow figures, the experiments and the other simulators")
    some(
        "--only ID ...",
        "just this figure or experiment (repeatable); the others in DIR stay if their models are "
        "the same",
    )
    add("--models DIR", "use the NAME.ant files here in place of ours", type=Path)
    add.workers()


def run(options: Options) -> int:
    """Redraw the paper's figures, test its claims, and write the report."""
    from loky import cpu_count

    from kaiclock.common.executor import run_jobs
    from kaiclock.paper.figure import read_sources
    from kaiclock.report import jobs
    from kaiclock.report.folder import ReportFolder
    from kaiclock.report.tallies import UNEDITED, Results, edited

    out, workers = options.out, replace(shared.workers(options), may_fork=True)
    if not (workers.jobs or workers.scheduler):
        workers = replace(workers, jobs=min(cpu_count(), _MOST_WORKERS))
    names = jobs.plan(
        [name for entry in options.only for name in entry.split(",")], quick=options.quick
    )
    sources = read_sources(options.models)
    folder = ReportFolder(out, sources)
    folder.check(names)
    kept, outdated = folder.earlier(names)
    if kept:
        say(f"Keeping {len(kept)} of the earlier results in {out}: their models are the same.")
    if outdated:
        say(
            f"warning: these earlier results in {out} cannot be tied to the present models, so "
            f"they will be removed (another --out keeps them): {', '.join(outdated)}."
        )
    say(f"Running {len(names)} jobs, the longest first.")
    done: dict[str, jobs.JobResult] = {}
    work = partial(jobs.work, sources, options.solver)
    for name, result in run_jobs(work, names, workers, batched=False):
        done[name] = result
        statuses = [verdict.status for verdict in result.verdicts.values()]
        statuses += [row.status for row in result.rows]
        outcome = "FAILED" if result.error else _count(Counter(statuses))
        say(f"[{len(done):2}/{len(names)}] {name}: {outcome or 'done'}")
    results = Results(kept | done, edited(sources))
    folder.write(results)
    predictions = _count(Counter(results.headline()["predictions"]))
    if results.edited:
        elsewhere = sum(results.headline()[UNEDITED].values())
        predictions = f"{predictions or 'none'} on the edited {', '.join(results.edited)}"
        predictions += f"; {elsewhere} claims do not run on it, and are counted apart"
    for caveat in results.of(jobs.EXPORT).remarks:
        say(f"warning: {caveat}")
    say(f"The SI's independent predictions: {predictions}. See {out / 'index.html'}")
    problems = Results(done).problems()
    for problem in problems:
        say(f"error: {problem}")
    return 1 if problems else 0


def _count(tally: Counter[str]) -> str:
    counts = (+tally).most_common()
    return ", ".join(f"{n} {_COUNTED.get(status, status)}" for status, n in counts)
