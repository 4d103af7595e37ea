"""The explorer in a real browser, against CVODE and closed forms."""

import math
import os
import shutil

import numpy as np
import pandas as pd
import pytest
from support import BRUSSELATOR, DECAY, NORMAL_FORM, model_of

import kaiclock

IS_ROOT = hasattr(os, "geteuid") and os.geteuid() == 0
DONE = "#results[aria-busy=false]"


@pytest.fixture(scope="module")
def browser():
    path = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    if path is None:
        pytest.skip("no browser: install chromium, as in `apt install chromium`")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, chromium_sandbox=not IS_ROOT)


@pytest.fixture
def visit(browser, tmp_path):
    page, faults = browser.new_page(), []
    page.on("pageerror", faults.append)
    page.on("request", lambda r: r.url.startswith(("file:", "blob:", "data:")) or faults.append(r))

    def open_page(model, fragment="", **options):
        page.goto("about:blank")
        page.goto(kaiclock.explore(model, tmp_path / "page.html", **options).as_uri() + fragment)
        page.wait_for_selector(DONE)
        return page

    yield open_page
    page.close()
    assert faults == []


def table(page):
    page.wait_for_selector(DONE)
    with page.expect_download() as download:
        page.click("#download")
    return pd.read_csv(download.value.path())


def period(page):
    page.wait_for_selector(DONE)
    return float(page.inner_text("#period").split()[0])


def cvode(model, hours=120):
    import roadrunner

    runner = roadrunner.roadrunner.RoadRunner(model.to_sbml())
    runner.integrator.relative_tolerance, runner.integrator.absolute_tolerance = 1e-10, 1e-14
    return np.array(runner.simulate(0, hours, 4 * hours + 1, ["time", "p"])).T


@pytest.mark.parametrize(
    ("name", "values"),
    [("full", {"A_T": 0.5, "k_pf": 1.2}), ("reduced", {}), ("phong2013", {"atp": 0.8})],
)
def test_the_address_sets_values_and_the_run_is_cvodes(visit, name, values):
    page = visit(name, "#" + "&".join(f"{key}={value}" for key, value in values.items()))
    times, p = cvode(kaiclock.load(name).with_values(values), 480)
    assert table(page)["p"].to_numpy() == pytest.approx(p[:481], abs=1e-4)
    late = p[960:] - p[960:].mean()
    rises = np.flatnonzero((late[:-1] < 0) & (late[1:] >= 0))
    passes = times[rises] + 0.25 * late[rises] / (late[rises] - late[rises + 1])
    assert period(page) == pytest.approx(np.diff(passes).mean(), rel=3e-4)


def test_controls_move_the_model_and_the_address_follows(visit):
    page = visit("full")
    assert period(page) == pytest.approx(23.357, abs=2e-3)
    page.fill("#value-k_pf", "0.5")
    page.press("#value-k_pf", "Enter")
    assert period(page) == pytest.approx(28.498, abs=5e-3)
    page.wait_for_url("**#k_pf=0.5")
    page.press("#slider-k_pf", "Home")
    page.wait_for_selector(DONE)
    assert page.inner_text("#period") == "none"
    page.click("#reset")
    page.check("#dark")
    pulse = ["48:k_pf=0.21", "54:k_pf=1"]
    expected = kaiclock.simulate("full", 120, 481, at=pulse)["p"].to_numpy()
    assert table(page)["p"].to_numpy() == pytest.approx(expected, abs=1e-4)
    page.check("[name=set][value=printed]")
    page.wait_for_selector(DONE)
    assert page.inner_text("#period") == "none"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (NORMAL_FORM, 2 * math.pi),
        ("x' = 1; x = 0; T = 20; at x > T: x = 0", 20),
        ("x' = piecewise(1, time % 24 > 12, 0) - x; x = 0", 24),
        ("x' = sin(2 * pi * time / 24) + sin(2 * pi * time / 28) - x; x = 0", 168),
        ("x' = sin(2 * pi * time / 24) + piecewise(3, time % 240 < 2, 0) - x; x = 0", 240),
        ("x' = sin(2 * pi * time / 24) + piecewise(3, time % 480 < 2, 0) - x; x = 0", 480),
        ("x' = sin(2 * pi * time / 24) + 0.3 * sin(2 * pi * time / 168) - x; x = 0", 168),
        ("unit time_unit = 60 second\n" + NORMAL_FORM, 2 * math.pi / 60),
    ],
)
@pytest.mark.filterwarnings("ignore::kaiclock.KaiclockWarning")
def test_users_models_have_their_exact_period(visit, text, expected):
    assert period(visit(model_of(text), observe="x")) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize(
    ("pulse", "area"),
    [
        ("1e3 * exp(-1e6 * (time - 50)^2)", math.sqrt(math.pi)),
        ("1e5 * exp(-1e10 * (time - 50.013)^2)", math.sqrt(math.pi)),
        ("1e3 * y * exp(-1e10 * (y - 0.5)^2)", math.sqrt(math.pi)),
        ("piecewise(100 * y, y > 0.5 && y < 0.5001, 0)", 1),
        ("piecewise(100 * y, abs(y - 0.5) < 1e-4, 0)", 2),
    ],
)
def test_a_brief_input_is_not_stepped_over(visit, pulse, area):
    page = visit(model_of(f"y' = -y / 100; y = 1; x' = {pulse}; x = 0"), observe="x")
    assert table(page)["x"].iloc[-1] == pytest.approx(area, rel=1e-3)


def test_rest_is_called_unstable_and_a_bad_address_is_named(visit):
    page = visit(model_of(BRUSSELATOR), "#Y=3&typo=1&a=x", observe="X")
    assert "unstable" in page.inner_text("#verdict")
    assert "typo=1" in page.inner_text("#ignored")
    assert "a needs a number" in page.inner_text("#ignored")


def test_names_and_notes_stay_text(visit):
    words = "</script><img src=x onerror=alert(1)> & <b>"
    model = model_of(f'model m\n{DECAY}\nk is "{words}"; S is "{words}"\nend\nm is "{words}"')
    page = visit(model, observe="S")
    assert page.inner_text("h1") == words
    assert words in page.inner_text("label[for=value-k]")
    assert page.locator("img, b").count() == 0


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("x' = -delay(x, 1); x = 1", "'delay'"),
        ("x' = -x; x = 1; E: at 2 after time > 1: x = 1", "delay of event E"),
        ("compartment c = 1; c' = 1; species x in c = 1; x => ; x", "changing volume of c"),
    ],
)
def test_what_cannot_be_translated_is_refused_by_name(cli, tmp_path, text, named):
    (tmp_path / "m.ant").write_text(text)
    cli("explore m.ant --observe x --out m.html").refused(named)
    assert not (tmp_path / "m.html").exists()
