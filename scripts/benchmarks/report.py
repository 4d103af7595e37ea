"""Time the whole report beside that of release 1.0.0, which is taken from the git history."""

import subprocess
import sys
import tempfile
from pathlib import Path

from timing import ours, timed

ROOT = Path(__file__).resolve().parents[2]
RELEASE_1_0 = "89cfd4a"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        tree = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE_1_0])
        subprocess.run(["tar", "-x", "-C", folder], input=tree, check=True)
        earlier = ["env", f"PYTHONPATH={folder}/src", sys.executable, "-m", "kaiclock"]
        runs = {
            "release 1.0.0": timed([*earlier, "report", "--out", f"{folder}/old"]),
            "this release": ours(f"report --out {folder}/new"),
            "this release, `--quick`": ours(f"report --quick --out {folder}/quick"),
        }
    print("| report | time | share of 1.0.0's | largest process |\n| --- | --: | --: | --: |")
    for name, run in runs.items():
        share = run.seconds / runs["release 1.0.0"].seconds
        print(f"| {name} | {run.seconds:.0f} s | {share:.2f} | {run.megabytes:.0f} MB |")


if __name__ == "__main__":
    main()
