"""How soon a command answers, as a whole process."""

import os
import subprocess
import sys
import tempfile
import time
from statistics import median

from scripts.benchmarks.timing import heading, show
from stability_wb.examples import write_example

RUNS = 9


def seconds(arguments: list[str], environment: dict[str, str]) -> float:
    """Time on the clock of a new Python process."""
    start = time.perf_counter()
    command = [sys.executable, *arguments]
    subprocess.run(command, env=environment, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main() -> None:
    heading("Time of a whole process")
    with tempfile.TemporaryDirectory() as scratch:
        # Bytecode is kept, as in any installation.
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": scratch}
        jobs = (
            ["-c", "import numpy, shapely"],
            ["-m", "stability_wb.cli", "--help"],
            ["-m", "stability_wb.cli", "check", str(write_example("trawler", scratch))],
        )
        rounds = [[seconds(job, environment) for job in jobs] for _ in range(RUNS + 1)]
    bare, helped, checked = map(median, zip(*rounds[1:], strict=True))
    show('python -c "import numpy, shapely"', bare, "s")
    show("stability-wb --help", helped, "s", 0.2)
    show("stability-wb check, on the trawler", checked, "s")
    show("That, over the start of numpy and shapely", checked / bare, "times", 8)


if __name__ == "__main__":
    main()
