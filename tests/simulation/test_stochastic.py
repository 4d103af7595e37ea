"""Both stochastic engines against closed forms and master equations, and against each other."""

import importlib
import itertools
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from scipy.linalg import expm
from support import DECAY, model_of

import kaiclock
from kaiclock.model.sbml import documents
from kaiclock.simulation.stochastic import sampler

pytestmark = pytest.mark.filterwarnings("ignore::kaiclock.KaiclockWarning")
both = pytest.mark.parametrize("engine", ["ssa", "gillespie"])
Z = 4
FUNCTIONS = "function pair(c, x) c * x * x end\nfunction net(a, b) 1e6 * a - b end\n"


def ends(model, hours, runs, engine="ssa", **options):
    """The last row of each run."""
    model = model_of(model) if "\n" in str(model) else model
    options = {"seed": 1, "jobs": 1, "counts": True, **options}
    table = kaiclock.simulate(model, hours, 2, engine=engine, runs=runs, **options)
    return table[table["time"] > 0]


def assert_moments(found, values, odds):
    mean = odds @ values
    variance, fourth = (odds @ (values - mean) ** power for power in (2, 4))
    assert abs(found.mean() - mean) < Z * np.sqrt(variance / len(found))
    assert abs(found.var() - variance) < Z * np.sqrt((fourth - variance**2) / len(found))


def assert_poisson(found, mean):
    values = np.arange(10 * mean + 50)
    assert_moments(found, values, stats.poisson(mean).pmf(values))


def master_equation(start, reactions, hours):
    """Every state that can be reached, and its probability."""
    states, flows = [start], []
    for state in states:
        for change, law in reactions:
            if (rate := law(*state)) > 0:
                after = tuple(map(sum, zip(state, change, strict=True)))
                states += [after] * (after not in states)
                flows.append((states.index(after), states.index(state), rate))
    generator = np.zeros((len(states), len(states)))
    for to, source, rate in flows:
        generator[to, source] += rate
        generator[source, source] -= rate
    return np.array(states).T, expm(generator * hours)[:, 0]


NETWORKS = {
    "pairs, a third order and a shared factor": (
        "2 A => D; 0.1 * A^2\nD => 2 A; D\nA + 2 B => E; 0.02 * A * B * B\nE => A + 2 B; 2 * E\n"
        "A = 9; B = 6; D = 0; E = 0",
        {"A": 9, "B": 6, "D": 0, "E": 0},
        [
            ((-2, 0, 1, 0), lambda a, b, d, e: 0.1 * a * (a - 1)),
            ((2, 0, -1, 0), lambda a, b, d, e: d),
            ((-1, -2, 0, 1), lambda a, b, d, e: 0.02 * a * b * (b - 1)),
            ((1, 2, 0, -1), lambda a, b, d, e: 2 * e),
        ],
    ),
    "laws that are no mass action": (
        "function hill(x) x^2.5 / (20 + x^2.5) end\nS => P; 9 * hill(S) * brake\n"
        "P => S; piecewise(3, P > 4, sqrt(P))\nbrake := exp(-P / 8) * max(0, 1 - 0.1 * P)\n"
        "S = 12; P = 0",
        {"S": 12, "P": 0},
        [
            ((-1, 1), lambda s, p: 9 * s**2.5 / (20 + s**2.5) * np.exp(-p / 8) * (1 - p / 10)),
            ((1, -1), lambda s, p: 3 if p > 4 else np.sqrt(p)),
        ],
    ),
    "a negative coefficient": (
        "S => P; k * S * (S - 20)\nP => S; P\nk = -0.1; S = 8; P = 0",
        {"S": 8, "P": 0},
        [((-1, 1), lambda s, p: 0.1 * s * (20 - s)), ((1, -1), lambda s, p: p)],
    ),
}


@pytest.mark.parametrize("name", NETWORKS)
def test_ssa_has_the_moments_of_the_master_equation(name):
    text, start, reactions = NETWORKS[name]
    states, odds = master_equation(tuple(start.values()), reactions, 0.8)
    found = ends(text, 0.8, 1500)
    for species, values in zip(start, states, strict=True):
        assert_moments(found[species], values, odds)


@pytest.mark.parametrize("seed", range(3))
def test_ssa_is_exact_on_random_networks_of_first_order(seed):
    rates = np.random.default_rng(seed).lognormal(0, 2, (4, 4)) * (1 - np.eye(4))
    pairs = itertools.permutations(range(4), 2)
    text = "".join(f"X{i} => X{j}; {rates[j, i]} * X{i}\n" for i, j in pairs)
    found = ends(text + "X0 = 200; X1 = 0; X2 = 0; X3 = 0", 0.5, 300)
    for place, share in enumerate(expm((rates - np.diag(rates.sum(axis=0))) * 0.5)[:, 0]):
        values = np.arange(201)
        assert_moments(found[f"X{place}"], values, stats.binom(200, share).pmf(values))


def test_a_fast_reaction_does_not_round_a_slow_one_away():
    text = "=> F; 1\nF => ; 1e18 * F\nS => S + P; 0.7 * S\nF = 1; S = 3; P = 0"
    assert_poisson(ends(text, 10, 500)["P"], 21)


def test_ssa_has_the_distributions_of_libroadrunner_on_the_full_model():
    model = kaiclock.load("full").with_values(C0=0.29, C6=0.29)
    ours, theirs = (
        ends(model, 1, runs, engine, hexamers=4)
        for engine, runs in (("ssa", 400), ("gillespie", 80))
    )
    for name in ("p", "A", "B", "AC", "ABC"):
        samples = [table[name].round(9) for table in (ours, theirs)]
        assert stats.ks_2samp(*samples, method="asymp").pvalue > 1e-3, name


@both
def test_a_protocol_switches_a_rate_again_and_again(engine):
    text = "=> X; k\nX => ; g * X\nk = 2 * k0; k0 = 0; g = 0.5; X = 0"
    found = ends(text, 4, 400, engine, at=["0.5:k0=10", "1.25:k0=0"], every=2)["X"]
    assert_poisson(found, 40 * sum(np.exp(-0.5 * np.array([2.75, 0.75])) * (1 - np.exp(-0.375))))


@pytest.mark.parametrize(("engine", "name"), [("ssa", "reduced"), ("gillespie", "full")])
def test_a_raised_total_adds_free_molecules_in_the_same_volume(engine, name):
    at = ["0:A_T=0.87", "0.3:C_T=1.16", "0.5:B_T=2.32"]
    options = {"hexamers": 20, "seed": 1, "counts": True, "jobs": 1, "runs": 2}
    table = kaiclock.simulate(name, 0.5, 6, engine=engine, at=at, **options)
    bound = table.filter(regex=r"^A?BCt?\d").sum(axis=1)
    assert list(table.filter(regex=r"^(A?B?Ct?|I)\d").sum(axis=1)) == ([20] * 3 + [40] * 3) * 2
    assert list(table["B"] + 2 * bound) == ([60] * 5 + [80]) * 2
    np.testing.assert_allclose(table["KaiC"], ([0.58] * 3 + [1.16] * 3) * 2)


@both
def test_a_dilution_keeps_the_molecules_and_slows_their_encounters(engine):
    text = "A + B => A + B + X; A * B\nA = 4; B = 10; X = 0"
    counted = ends(text, 2, 200, engine, at="1:dilute=4; 1:A+=1")
    assert (set(counted["A"]), set(counted["B"])) == ({8}, {10})
    assert_poisson(counted["X"], 4 * 10 + 8 * 10 // 4)
    shown = ends(text, 2, 1, engine, at="1:dilute=4; 1:A+=1", counts=False)
    assert shown[["A", "B"]].to_numpy().tolist() == [[2, 2.5]]


def test_ssa_runs_follow_the_seed_and_neither_the_workers_nor_the_grid():
    def runs(points, **options):
        options = {"hexamers": 10, "runs": 5, "seed": 7, "jobs": 1, **options}
        return kaiclock.simulate("allosteric", 500, points, engine="ssa", **options)

    one = runs(11)
    assert one.equals(runs(11, jobs=2))
    assert list(runs(101).query("time % 50 == 0")["p"]) == list(one["p"])
    paths = {tuple(p) for table in (one, runs(11, seed=8)) for _, p in table.groupby("run")["p"]}
    assert len(paths) == 10


PAIRS = {
    "in a rule": "v; v := k * A^2",
    "in two rules": "k * v * A; v := w; w := A",
    "in a function": "pair(k, A)",
    "in a sum": "k * A^2 / 4 + v; v := 3 * k * A * A / 4",
    "under a power": "(k * A)^2",
    "in a piece": "piecewise(k * A^2, k > 0, 0)",
    "written out": "k * A * (A - 1)",
}


@pytest.mark.parametrize(
    ("engine", "case"), [("gillespie", "in a rule"), *(("ssa", c) for c in PAIRS)]
)
def test_a_hidden_pair_fires_at_n_times_n_minus_one(engine, case):
    text = f"{FUNCTIONS}R: 2 A => 2 A + B; {PAIRS[case]}\nk = 1; A = 3; B = 0"
    assert_poisson(ends(text, 10, 60, engine)["B"], 60)


UNSOUND = {
    "$S -> X; kf * S - kr * X": "net rate",
    "$S => X; kf * S - kr * X": "net rate",
    "$S => X; v - w; v := kf * S; w := kr * X": "net rate",
    "$S => X; net(S, X)": "net rate",
    "$S -> X; kf - X": "net rate",
    "$S => X; kf * S + back * X; back = -1": "net rate",
    "$S => X; kf * S * (1 - X / S / 1e4) / (1 + S + X)": "net rate",
    "S => X; kf * S * (1 - X / S / 1e4)": "net rate",
    "Y => $S; kr * Y - kf * S; Y = 200": "net rate",
    "$S + Y => 2 Y; kf * S * Y - kr * Y^2; Y = 5": "net rate",
    "=> X; kr * (kf - X); X => ; X": "net rate",
    "=> X; kr * (kf - X)": "net rate",
    "Y => 2 Y; kr * Y * (1 - Y / kf); Y = 5": "net rate",
    "Y => 2 Y; u - v; u := kf * Y; v := kr * Y; Y = 5": "net rate",
    "Y => 2 Y; (kf - kr) * Y; Y = 5": "net rate",
    "Y => 2 Y; -kr * Y + kf * Y; Y = 5": "net rate",
    "$S -> X; piecewise(kf * S - X, E > 500, 0); => E; 100; E = 0": "net rate",
    "=> Y; 1 / X; => X; 1; Y = 0": "undefined",
    "=> X; 1 / Y; Y => ; Y; Y = 3": "undefined",
    "=> X; sqrt(Y - 2); Y => ; Y; Y = 3": "undefined",
    "X => ; kr": "run out",
    "2 Y => 2 Y + X; v; v := Y^2 / (4 + Y^2); Y = 3": "run out",
    "Y => X; kr * Y * (2.5 - X); Y = 9": "became negative",
}


@both
@pytest.mark.parametrize("reaction", UNSOUND)
def test_what_is_no_propensity_is_refused(engine, reaction):
    with pytest.raises(kaiclock.InputError, match=UNSOUND[reaction]) as refusal:
        ends(f"{FUNCTIONS}R: {reaction}\nS = 1; kf = 100; kr = 1; X = 0", 20, 1, engine)
    assert " R " in str(refusal.value)
    assert "gillespie" in str(refusal.value)


@both
@pytest.mark.parametrize("reaction", ["Y => X; Y * (3 - X); Y = 9", "=> X; max(0, 3 - X)"])
def test_a_law_that_is_sound_wherever_a_run_can_go_runs(engine, reaction):
    assert list(ends(f"{reaction}\nX = 0", 50, 2, engine)["X"]) == [3, 3]


@both
def test_empty_places_that_fill_and_empty_are_binomial(engine):
    found = ends("=> X; 3 * max(0, N - X)\nX => ; X\nN = 8; X = 0", 4, 150, engine)["X"]
    assert_moments(found, np.arange(9), stats.binom(8, 0.75).pmf(np.arange(9)))


def test_a_protocol_that_turns_a_backward_rate_on_late_is_refused():
    at = [*(f"0.{n}:kf={n}" for n in range(1, 10)), "1:kr=1"]
    with pytest.raises(kaiclock.InputError, match="net rate"):
        ends("A -> B; kf * A - kr * B\nkf = 1; kr = 0; A = 9; B = 0", 2, 1, at=at)


POISSON = {
    "a triple behind two rules": ("3 A => 3 A + X; v\nv := w * A; w := A^2; A = 4", {}, 24),
    "a pair in two litres": (
        "compartment c = 2; species A in c, X in c\n2 A => 2 A + X; 4 * c * A^2; A = 1.5", {}, 12,
    ),
    "a pair from a reservoir": ("2 $A => X; A^2; A = 3", {}, 9),
    "a pair in a scaled volume": ("2 A => 2 A + X; 5 * A^2; A = 1", {"hexamers": 4}, 15),
    "a reservoir that is raised": ("$S => X; S; S = 10", {"at": "0.5:S=30"}, 20),
    "seconds": ("unit time_unit = second\n=> X; k; k = 0.002", {"at": "0.5:k=0.008"}, 18),
}  # fmt: skip


@both
@pytest.mark.parametrize("case", POISSON)
def test_a_constant_propensity_gives_a_poisson_count(engine, case):
    text, options, mean = POISSON[case]
    assert_poisson(ends(f"{text}\nX = 0", 1, 80, engine, **options)["X"], mean)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("=> X; 1 + sin(time)", "depends on time"),
        ("=> X; k; k = 1\nat time > 5: k = 2", "events"),
        ("=> X; k; k' = 1; k = 0", "rate rule"),
        ("=> 0.5 X; 1", "part of a molecule"),
        ("unit substance = 1e-9 mole; => X; 100", "in moles, not molecules"),
        ("S => X; S; S = 1e-12", "not whole numbers"),
    ],
)
def test_what_is_no_jump_process_is_refused(text, cause):
    with pytest.raises(kaiclock.InputError, match=f"gillespie.*{cause}"):
        ends(f"{text}\nX = 0", 1, 1)


def test_a_species_that_rounds_away_gets_a_warning():
    with pytest.warns(kaiclock.KaiclockWarning, match="of E, which round to 0"):
        ends("S + E => X + E; S * E; S = 1; E = 0.001\nX = 0", 1, 1, hexamers=100)


@both
@pytest.mark.parametrize("name", ["rust2007", "phong2013"])
def test_the_later_models_count_monomers_and_follow_their_equations(engine, name):
    table = kaiclock.simulate(
        name, 6, 2, engine=engine, hexamers=1000, seed=1, counts=True, runs=20, jobs=1
    )
    assert set(table.filter(regex="^(U|T|D|S|DB|SB)$").sum(axis=1)) == {6000}
    found, limit = table.query("time == 6")["p"], kaiclock.simulate(name, 6)["p"].iloc[-1]
    assert abs(found.mean() - limit) < Z * found.sem()
    with pytest.raises(kaiclock.InputError, match="negative"):
        ends(kaiclock.load(name).with_mix(KaiA=9), 48, 1, engine, hexamers=100)


@pytest.mark.parametrize("engine", ["ssa", "gillespie"])
def test_a_rate_of_change_is_refused_by_name(engine):
    with pytest.raises(kaiclock.InputError, match=r"loss depends on rateOf\. Remove it"):
        ends("S => ; S\nS = 5; loss := rateOf(S)", 99, 1, engine)


@pytest.mark.parametrize("engine", ["ssa", "gillespie"])
def test_a_factorial_in_a_law_is_that_of_the_count(engine):
    """One molecule goes at the rate 3! = 6, so e^-3 of them are left after half an hour."""
    text = "S => ; S * factorial(T)\nspecies $T = 3; S = 4000"
    assert ends(text, 0.5, 1, engine)["S"].item() == pytest.approx(4000 * np.exp(-3), abs=55)


def test_compiled_formulas_agree_with_libroadrunner():
    formulas = [
        "root(3, S) + log(2, S) + log10(S) + ln(S) - -S",
        "min(S, 2, 9) + ceil(S / 3) * floor(S / 3)",
        "sin(S) + cos(S) + tan(S) + tanh(S) + sinh(S) + cosh(S) + pi + exponentiale",
        "arcsin(1 / S) + 2 * arccos(1 / S) + arctan(S) + abs(2 - S)",
        "piecewise(1, S < 5 && !(S == 5), 2, xor(S >= 5, S != 5) || false, 3)",
        "piecewise(1, S <= 5, 2, S > 1, 3)",
    ]  # fmt: skip
    rules = "".join(f"y{place} := {formula}\n" for place, formula in enumerate(formulas))
    ours, theirs = (ends(rules + "S => ; 0 * S\nS = 5", 1, 1, e) for e in ("ssa", "gillespie"))
    np.testing.assert_allclose(ours, theirs, rtol=1e-12)


@both
def test_a_model_in_which_nothing_moves_stays_put(engine):
    assert list(ends("species S = 4\ny := 2 * S", 1, 1, engine)["y"]) == [8]


def test_a_fast_reaction_is_refused(tmp_path):
    document = documents.read(model_of(DECAY).to_sbml())
    assert document.setLevelAndVersion(3, 1, False)
    document.getModel().getReaction(0).setFast(True)
    (path := tmp_path / "fast.xml").write_text(documents.write(document))
    with pytest.raises(kaiclock.InputError, match="fast"):
        ends(path, 1, 1, observe="S")


@pytest.mark.parametrize(("suffix", "kept"), [("nbi", 0), ("nbi", 30), ("nbc", 0), ("nbc", 500)])
def test_a_damaged_compile_cache_is_compiled_anew(tmp_path, monkeypatch, suffix, kept):
    """A small function stands in for the sampler, which takes seconds to compile."""
    code = "import numba\n@numba.njit(cache=True)\ndef advance(x): return x + 1\n"
    (tmp_path / "small.py").write_text(code)
    monkeypatch.syspath_prepend(tmp_path)

    def in_a_new_process():
        function = importlib.import_module("small").advance
        del sys.modules["small"]
        monkeypatch.setattr(sampler, "advance", function)
        monkeypatch.setattr(sampler, "_sum_and_sort", function)
        assert sampler.advance_or_recompile(1) == 2
        return function.stats

    (damaged,) = Path(in_a_new_process().cache_path).glob(f"small.*.{suffix}")
    damaged.write_bytes(damaged.read_bytes()[:kept])
    assert not in_a_new_process().cache_hits
    assert in_a_new_process().cache_hits
