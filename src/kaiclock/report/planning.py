"""Which jobs a run does."""

from collections.abc import Sequence

from kaiclock.errors import unknown
from kaiclock.report import jobs
from kaiclock.sharing import other_simulators

_QUICK_SECONDS = 10


def plan(only: Sequence[str], *, quick: bool) -> list[str]:
    """The jobs, longest first, so that the workers finish together."""
    chosen = jobs.figure_jobs()
    for name in only:
        if name not in chosen:
            raise unknown("figure", name, chosen)
    if only:
        chosen = {name: chosen[name] for name in only}
    elif quick:
        chosen = {name: job for name, job in chosen.items() if job.seconds < _QUICK_SECONDS}
    else:
        tools = jobs.simulator_jobs()
        chosen |= {tool: tools[tool] for tool in filter(other_simulators.is_installed, tools)}
    chosen |= jobs.page_jobs()
    return sorted(chosen, key=lambda name: -chosen[name].seconds)
