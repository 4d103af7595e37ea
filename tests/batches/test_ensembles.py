import json
import os
import shutil
import signal
import subprocess
import sys
import time
import tracemalloc
from contextlib import contextmanager
from pathlib import Path

import pytest
from support import BRUSSELATOR, DECAY, ROOT, model_of

import kaiclock
from kaiclock.simulation.stochastic import ssa

ENSEMBLE = (
    "simulate own.ant --engine ssa --observe X --hexamers 400 --hours 60 --points 61 --jobs 1"
)
JOURNAL = Path("out.csv.journal")


@contextmanager
def running_with_a_journal(words):
    """A process in the background inherits a SIGINT that is ignored, so restore it."""
    with subprocess.Popen(
        [sys.executable, "-m", "kaiclock", *words.split()],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            while process.poll() is None and not JOURNAL.exists():
                time.sleep(0.005)
            yield process
        finally:
            process.kill()


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize(("more", "stop"), [("", signal.SIGKILL), ("--summary", signal.SIGINT)])
def test_a_stopped_ensemble_resumes_to_the_same_table(cli, more, stop):
    Path("own.ant").write_text(BRUSSELATOR)
    words = f"{ENSEMBLE} {more} --out out.csv"
    with running_with_a_journal(f"{words} --runs 9000 --seed 5") as process:
        process.send_signal(signal.SIGSTOP)
        cli(f"{words} --runs 9000 --resume").refused("Another run is writing out.csv")
        cli("simulate own.ant --observe X --out out.csv").refused("Another run")
        cli("scan own.ant --observe X --vary b=1 --out out.csv").refused("Another run")
        process.send_signal(stop)
        process.send_signal(signal.SIGCONT)
        process.communicate(timeout=60)
    with JOURNAL.open("a") as stream:
        stream.write('{"runs": 99, "ro')
    runs = json.loads(JOURNAL.read_text().splitlines()[-2])["runs"] + 3
    words += f" --runs {runs}"
    cli(words).refused("add --resume")
    cli(f"{words} --resume --seed 6").refused("--seed has changed from 5")
    cli(f"{words} --resume --hexamers 9").refused("--hexamers has changed from 400")
    cli(f"{words} --resume --at 1:a=2").refused("--at has been added")
    cli(f"{words} --resume --set a=2").refused("model has changed")
    assert f"Resuming with {runs - 3} of" in cli(f"{words} --resume").err
    assert Path("out.csv").read_text() == cli(f"{ENSEMBLE} {more} --runs {runs} --seed 5").out
    assert not JOURNAL.exists()
    assert not list(Path().glob(".*.lock"))


@pytest.mark.parametrize("order", [[1, 2, 2], [1, 3], [2, 1, 3], [2, 3]])
def test_runs_that_are_numbered_wrongly_are_refused(cli, order):
    stored = ROOT / "tests/promises/stored_1_1"
    lines = (stored / "runs.csv.journal").read_text().splitlines(keepends=True)
    JOURNAL.write_text("".join(lines[number] for number in [0, *order]))
    cli("simulate --engine ssa --observe S --out out.csv --resume", stored / "decay.ant").refused(
        "numbered wrongly"
    )


def test_a_file_that_is_no_journal_is_left_alone(cli):
    Path("own.ant").write_text(BRUSSELATOR)
    JOURNAL.write_text("my diary\n")
    cli(f"{ENSEMBLE} --out out.csv").refused("is not an ensemble's")
    assert JOURNAL.read_text() == "my diary\n"


@pytest.mark.parametrize("release", ["1.0.0", "now"])
def test_a_refused_scan_names_the_option_that_differs(cli, release):
    Path("own.ant").write_text(BRUSSELATOR)
    scan = "scan own.ant --observe X --vary b=1,1.5 --max-hours 900 --jobs 1 --out out.csv"
    assert cli(scan).status == 0
    if release == "1.0.0":
        JOURNAL.write_text(JOURNAL.read_text().replace('"max_hours": 900.0, ', ""))
    cli(f"{scan} --resume --observe Y").refused("resume: --observe has changed from X since")
    cli(f"{scan} --resume --max-hours 50").refused("resume: --max-hours has changed from 900")
    cli(f"{scan.replace('1.5', '1.6')} --resume").refused("--vary")


def test_ctrl_c_ends_a_single_long_run(cli, monkeypatch):
    Path("own.ant").write_text("=> X; 1e12\nX = 0")
    kaiclock.simulate(model_of(DECAY), 1, engine="ssa", observe="S")
    run = ssa.SsaSetup.run

    def soon_interrupted(self, index):
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        return run(self, index)

    monkeypatch.setattr(ssa.SsaSetup, "run", soon_interrupted)
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        assert cli("simulate own.ant --engine ssa").status == 130
    finally:
        signal.signal(signal.SIGALRM, before)


def test_a_summary_of_many_runs_needs_no_more_memory():
    def peak(runs):
        tracemalloc.start()
        kaiclock.summarise(model_of(DECAY), runs=runs, engine="ssa", observe="S", jobs=1)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(2)
    assert peak(300) < peak(10) + 500_000  # the runs themselves are 2.9 MB


def test_the_sampler_imports_where_nothing_can_be_cached(tmp_path):
    shutil.copytree(
        ROOT / "src" / "kaiclock", tmp_path / "kaiclock", ignore=shutil.ignore_patterns("__py*")
    )
    # A file in place of each folder stops root as well.
    (blocked := tmp_path / "kaiclock" / "simulation/stochastic/__pycache__").touch()
    nowhere = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(blocked))
    code = "import kaiclock.simulation.stochastic.sampler as s; print(s.advance.stats.cache_path)"
    done = subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | nowhere | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert done.stdout == "None\n", done.stderr
    assert ssa.sampler.advance.stats.cache_path


@pytest.mark.parametrize("function", [kaiclock.simulate, kaiclock.summarise])
def test_a_plot_shades_the_protocol(function):
    at = ["1:k=0.5", "2:k=0.1", "3:S=20"]
    result = function(model_of(DECAY), 9, engine="ssa", runs=3, observe="S", jobs=1, at=at, every=5)
    handles, words = kaiclock.plot(result).get_legend_handles_labels()
    edges = {
        name: [sorted(set(path.vertices[:, 0])) for path in handle.get_paths()]
        for name, handle in zip(words, handles, strict=True)
    }
    assert (edges["k = 0.5"], edges["S = 20"]) == ([[1, 2], [6, 7]], [[3], [8]])
