"""The commands on `calibrated`, whose nested rules make its formulas long."""

import kaiclock


def test_the_hopf_points_in_kaia_are_where_runs_start_and_stop_oscillating():
    points = kaiclock.bifurcation("calibrated", "KaiA", 0.3, 5).points
    assert list(points["criticality"]) == ["supercritical", "supercritical"]
    low, high = points["KaiA"]
    amounts = [0.95 * low, 1.05 * low, 0.98 * high, 1.02 * high]
    regimes = kaiclock.scan("calibrated", {"KaiA": amounts}, jobs=1, solver="cvode")["regime"]
    assert list(regimes) == ["steady", "oscillating", "oscillating", "steady"]
