"""Run the benchmarks in benchmarks/, each of which prints a table for docs/performance.md.

Exits 1 if answers disagree. Needs POSIX, and a quiet machine.
"""

import argparse
import os
import platform
import subprocess
import sys
from pathlib import Path

FOLDER = Path(__file__).with_name("benchmarks")
PARTS = ("scans", "stochastic", "boundaries", "commands", "fits", "report")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="default: all")
    chosen = parser.parse_args().only or PARTS
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    failed = False
    for part in chosen:
        print(f"\n## {part}\n", flush=True)
        failed |= bool(subprocess.call([sys.executable, FOLDER / f"{part}.py"]))
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
