"""Fit the constants of `calibrated`, or of a rival structure. See docs/calibrated.md."""

import argparse
import time
from pathlib import Path

import pandas as pd
import tubes

import kaiclock
from kaiclock.experiments.observations import PUBLISHED_FILE

# Where the search begins, to one digit, and the sizes that we hold to be plausible.
FIRST_GUESSES = {
    "k_pf": 4,
    "k_ps": 0.2,
    "k_dA": 2,
    "k_dps": 0.5,
    "k_ADP": 3,
    "k_flip": 0.7,
    "K_B": 0.04,
    "k_B": 0.03,
    "k_back": 0.3,
    "k_pI": 0.1,
    "k_fast": 0.2,
    "k_slow": 0.2,
    "r_A": 0.4,
    "K_S": 0.0004,
    "K_A": 0.002,
    "K_rel": 0.4,
}
PLAUSIBLE = {
    "K_S": (1e-4, 0.01),
    "K_A": (0.001, 0.3),
    "K_B": (0.03, 1),
    "r_A": (0.03, 1),
    "r_ATP": (0.03, 1),
    "m_U": (0.1, 3),
}
FITTED = "fitted by us"

# At night the step-up tubes have the larger amplitude, so that night has a fitted ATP fraction.
UP_NIGHT, UP_NIGHT_GUESS, UP_NIGHT_BOUNDS = "atp_night", 0.3, (0.2, 0.7)

# The gels come with no errors. These weights, in points, are about twice the residuals, which are
# autocorrelated. A phosphoform repeats much of what p says, and has half the weight.
GEL_ERRORS = {tubes.STEP_DOWN: 9, tubes.STEP_UP: 12}
PHOSPHOFORMS = {"p_T": "pT", "p_D": "pSpT", "p_S": "pS"}
PARTIAL_ERROR = 0.025  # half of the published table's, to weigh the partial reactions more

# Not measurements, but our demand: where the rhythm is weakest, it must not be about to end.
WEAKEST = pd.DataFrame(
    [
        ("little KaiA", 0.6, 3.5, 3.5, 1),
        ("much KaiA", 3.6, 3.5, 3.5, 1),
        ("night", 4.5, 10.5, 10.5, tubes.NIGHT_ATP),
        ("night, diluted", 1.5, 3.5, 3.5, tubes.NIGHT_ATP),
        ("standard, low ATP", 1.2, 3.5, 3.5, 0.4),
    ],
    columns=["name", "KaiA", "KaiB", "KaiC", "atp"],
).assign(quantity="amplitude", value=0.08, error=0.01)


def experiments() -> pd.DataFrame:
    """The published rows that are fitted or held out, and the demands on the amplitude."""
    table = pd.read_csv(PUBLISHED_FILE)
    table.loc[table["experiment"] == "partial-reactions", "error"] = PARTIAL_ERROR
    return pd.concat([table[table["calibration"].notna()], WEAKEST], ignore_index=True)


def gels(folder: Path, model: kaiclock.Model) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The data and their conditions, with the phosphoforms if the model has them."""
    of_p = tubes.conditions("atp", tubes.NIGHT_ATP, UP_NIGHT).assign(**tubes.RECIPE, observe="p")
    of_p["error"] = of_p["series"].str[:2].map(GEL_ERRORS)
    data, conditions = [tubes.read_gels(folder)], [of_p]
    observable = kaiclock.simulate(model, hours=1, points=2).columns
    for form in observable.intersection(list(PHOSPHOFORMS)):
        measured = tubes.read_gels(folder, PHOSPHOFORMS[form])
        data.append(measured.assign(series=measured["series"] + f" {form}"))
        names = of_p["series"] + f" {form}"
        conditions.append(of_p.assign(series=names, observe=form, error=2 * of_p["error"]))
    return pd.concat(data, ignore_index=True), pd.concat(conditions, ignore_index=True)


def calibrate(options: argparse.Namespace) -> None:
    model = kaiclock.load(options.model)
    free = list(model.parameters().query("origin == @FITTED")["id"])
    if options.model == "calibrated":
        model = model.with_values(FIRST_GUESSES)
    bounds = {name: PLAUSIBLE[name] for name in free if name in PLAUSIBLE}
    data, conditions = gels(options.folder, model)
    rows = experiments()
    held_out = [name for name in conditions["series"] if name.split()[0] in tubes.HELD_OUT]
    held_out += list(rows.loc[rows["calibration"] == "held out", "name"])

    began = time.perf_counter()
    found = kaiclock.fit(
        data,
        model,
        conditions=conditions,
        experiments=rows,
        hold_out=held_out,
        free=[*free, UP_NIGHT],
        bounds={**bounds, UP_NIGHT: UP_NIGHT_BOUNDS},
        new_values={UP_NIGHT: UP_NIGHT_GUESS},
        start="running",
        scale=100,
        offset=0,
        starts=options.starts,
        evaluations=options.evaluations,
        seed=options.seed,
        jobs=options.jobs,
        out=options.out,
        resume=options.resume,
    )
    print(f"{found.summary['search']['evaluations']} evaluations", end=" ")
    print(f"in {time.perf_counter() - began:.0f} s. The fit is in {options.out}.\n")
    for name, value in found.parameters.items():
        low, high = found.summary["intervals"][name]
        print(f"{name} = {value:.4g}  ({low:.2g} to {high:.2g})")
    print()
    for group, error in tubes.errors_by_group(found.table).items():
        print(f"RMSE, {group}: {error:.2f}")

    of_p = found.table[found.table["series"].str.fullmatch(r"s[DU]\d+")]
    of_p = of_p[~of_p["series"].isin(tubes.HELD_OUT)]
    by_gels = ((of_p["residual"] / of_p["series"].str[:2].map(GEL_ERRORS)) ** 2).sum()
    assert found.scores is not None
    by_rows = (found.scores.query("not held_out")["z"] ** 2).sum()
    print(f"Chi-squared of what was fitted: {by_gels:.1f} by p in the gels, {by_rows:.1f} by rows")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help=f"holds {tubes.WORKBOOK}")
    parser.add_argument("--model", default="calibrated", help="or a file in scripts/structures/")
    parser.add_argument("--out", type=Path, default=Path("calibration"), help="the fit's folder")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--starts", type=int, default=3, help="as in `kaiclock fit`")
    parser.add_argument("--evaluations", type=int, default=2400)
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--resume", action="store_true")
    try:
        calibrate(parser.parse_args())
    except (kaiclock.InputError, kaiclock.ComputationError) as error:
        raise SystemExit(f"error: {error}") from None
