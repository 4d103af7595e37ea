"""Time whole commands as they are and at ten times the size, and the explorer's redraw."""

import os
import shutil
import statistics
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from timing import ours

NIGHT = "k_pf=0.21"
REDRAW = """async (value) => {
  const box = document.getElementById("value-k_pf"), results = document.getElementById("results");
  const begin = performance.now();
  box.value = value;
  box.dispatchEvent(new Event("change"));
  while (results.ariaBusy === "true") await new Promise((resume) => setTimeout(resume, 1));
  return performance.now() - begin;
}"""


def data_file(folder: str, rows: int, wells: int = 1) -> Path:
    hours = np.tile(np.linspace(0, 240, rows // wells), wells)
    values = np.cos(hours * np.pi / 12) + np.random.default_rng(1).normal(size=len(hours))
    names = np.repeat([f"W{well}" for well in range(wells)], rows // wells)
    path = Path(folder, f"{rows}-{wells}.csv")
    pd.DataFrame({"well": names, "time (h)": hours, "signal": values}).round(6).to_csv(
        path, index=False
    )
    return path


def redraws(folder: str) -> str:
    if (chromium := shutil.which("chromium")) is None:
        return "The explorer was not timed: install chromium."
    from playwright.sync_api import sync_playwright

    ours(f"explore full --out {folder}/full.html")
    with sync_playwright() as driver:
        browser = driver.chromium.launch(
            executable_path=chromium, chromium_sandbox=os.geteuid() > 0
        )
        page = browser.new_page()
        page.goto(Path(folder, "full.html").as_uri())
        page.wait_for_selector("#results[aria-busy=false]")
        times = [page.evaluate(REDRAW, value / 10) for value in range(6, 16)]
    return (
        f"The explorer redraws `full` in {statistics.median(times):.0f} ms (the median over ten "
        f"values of `k_pf` in Chromium; at most {max(times):.0f} ms)."
    )


def main() -> None:
    print("| command | time | memory | ten times the size |\n| --- | --: | --: | --- |")
    with tempfile.TemporaryDirectory() as folder:
        pulse, days = f"prc full --pulse {NIGHT} --hours 6", f"entrain full --night {NIGHT}"
        small, large = (data_file(folder, rows) for rows in (30_000, 300_000))
        plates = {wells: data_file(folder, 300_000, wells) for wells in (96, 384)}
        for name, *sizes in (
            ("`--help`", "--help"),
            ("`prc full`, 24 phases", f"{pulse} --phases 24", f"{pulse} --phases 240"),
            (
                "`entrain full`, 6 day lengths",
                f"{days} --day-length 6,8,10,12,14,18",
                f"{days} --day-length 6:18:60",
            ),
            ("`sensitivity full`", "sensitivity full"),
            ("`cycles full`, in `A_T`", "cycles full --vary A_T=0.1:1"),
            ("`rhythm`, 30,000 rows", f"rhythm {small}", f"rhythm {large}"),
            *(
                (f"`rhythm`, 300,000 rows in {wells} wells", f"rhythm {plate}")
                for wells, plate in plates.items()
            ),
            ("`check`", "check"),
        ):
            first, *more = map(ours, sizes)
            tenfold = "".join(f"{run.seconds:.1f} s, {run.megabytes:.0f} MB" for run in more)
            print(f"| {name} | {first.seconds:.2g} s | {first.megabytes:.0f} MB | {tenfold} |")
        print(f"\n{redraws(folder)}")


if __name__ == "__main__":
    main()
