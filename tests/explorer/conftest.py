"""The system's Chromium, driven by Playwright, and its Firefox. Nothing is downloaded."""

import itertools
import os
import shutil

import pandas as pd
import pytest

import kaiclock

IS_ROOT = hasattr(os, "geteuid") and os.geteuid() == 0


class Tab:
    """An explorer in Chromium. Whatever it does not define goes to Playwright's page."""

    def __init__(self, page):
        self.page = page

    def __getattr__(self, name):
        return getattr(self.page, name)

    def open(self, address):
        self.page.goto(address)
        self.wait()

    def wait(self):
        self.page.wait_for_selector("#results[aria-busy=false]", timeout=120_000)

    def text(self, element):
        self.wait()
        return self.page.inner_text(f"#{element}")

    def download(self, button="download"):
        with self.page.expect_download() as download:
            self.page.click(f"#{button}")
        return download.value

    def table(self):
        return pd.read_csv(self.download().path())

    def enter(self, key, text):
        self.page.fill(f"[id='value-{key}']", text)
        self.page.keyboard.press("Enter")

    def value(self, key):
        return float(self.page.input_value(f"[id='value-{key}']"))


@pytest.fixture(scope="module")
def chromium():
    names = ("chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        pytest.skip("no Chromium: install it, as in `apt install chromium`")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=path, chromium_sandbox=not IS_ROOT).new_page()
        faults = []
        page.on("pageerror", faults.append)
        local = ("file:", "blob:", "data:")
        page.on("request", lambda request: request.url.startswith(local) or faults.append(request))
        yield Tab(page)
        assert faults == []


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    path = shutil.which("firefox-esr") or shutil.which("firefox")
    if path is None:
        pytest.skip("no Firefox: install it, as in `apt install firefox-esr`")
    from tools.firefox import launch

    with launch(path, tmp_path_factory.mktemp("firefox")) as tab:
        yield tab


@pytest.fixture
def tab(chromium):
    chromium.set_viewport_size({"width": 1280, "height": 720})
    return chromium


@pytest.fixture
def visit(tab, tmp_path):
    paths = (tmp_path / f"page{count}.html" for count in itertools.count())

    def open_page(model, fragment="", **options):
        tab.open(kaiclock.explore(model, next(paths), **options).as_uri() + fragment)
        return tab

    return open_page
