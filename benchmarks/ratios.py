#!/usr/bin/env python3
"""Times hqshapes beside the hand-written code of by_hand.cpp, and beside another build of itself.

Times are CPU seconds on one thread. Those of hqshapes include start-up and printing. The two sides
take turns and each keeps its best, so that a busy machine favours neither. Their values must agree.
"""

import argparse
import re
import resource
import subprocess
import sys
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import NamedTuple

ROUNDS = 3

# Each of these two ends with the number of its rows.
C_PARAMETER = "table --shape c-parameter --mass 0.2 --format csv --grid lin:0.25:0.7:"
GRID = "--mass 0.2 --format csv --grid lin:0.01:0.3:"
MASSES = ",".join(f"0.{thousandths}" for thousandths in range(101, 151))
MEAN = "eval moment --order 1"

CASES = {
    "double, thrust": f"table --shape thrust {GRID}20000 --type double",
    "double, angularity": f"table --shape angularity --a 1/2 {GRID}5000 --type double",
    "double, formula": f"table --formula 1-2*max(p1,p2,p3)/(p1+p2+p3) {GRID}3000 --type double",
    "double, angular": f"table --shape thrust --angular longitudinal {GRID}300 --type double",
    "double, eec": f"table --shape eec {GRID}2000 --type double",
    "quad": f"{C_PARAMETER}100 --type quad",
    "15 digits": f"{C_PARAMETER}2000",
    "60 digits": f"{C_PARAMETER}200 --digits 60",
    "50 digits, angular": f"table --shape thrust --angular forward-backward {GRID}40 --digits 50",
    "50 digits, eec": f"table --shape eec {GRID}6 --digits 50",
    "1000 digits": "eval differential --shape c-parameter --mass 0.2 --at 0.42 --digits 1000",
    "fifty masses": f"table --shape c-parameter --mass {MASSES} --grid list:0.42 --format csv",
    "moment, small mass": f"{MEAN} --shape thrust --mass 1e-6 --digits 40",
    "moment, guards": f"{MEAN} --shape durham --mass 0.2 --digits 40",
    "moment, angular": f"{MEAN} --shape thrust --mass 0.2 --angular longitudinal",
    "interpolated rows": f"{C_PARAMETER}300000 --type double --method interpolate",
}


class Yardstick(NamedTuple):
    number_type: str  # as the hand-written code names it
    accuracy: str  # as hqshapes does
    rows: int
    agreeing_digits: int


YARDSTICKS = {
    "by hand, double": Yardstick("double", "--type double", 20000, 12),
    "by hand, 50 digits": Yardstick("50", "--digits 50", 400, 48),
}


class Timing(NamedTuple):
    seconds: float
    value: Decimal


def output_of(words: list[str]) -> str:
    run = subprocess.run(words, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        sys.exit(f"{' '.join(words)}: exit {run.returncode}: {run.stderr[:200]}")
    return run.stdout


def seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def last_value(output: str) -> Decimal:
    """The number that `eval` prints, or the first F in the last row of a table."""
    rows = [line.split(",") for line in output.splitlines() if not line.startswith("#")]
    column = next((i for i, title in enumerate(rows[0]) if title.startswith("differential")), 0)
    return Decimal(rows[-1][column])


def time_program(program: str, arguments: str, rows: int = 1) -> Timing:
    start = seconds_of_children()
    output = output_of([program, *arguments.split(), "--threads", "1"])
    return Timing((seconds_of_children() - start) / rows, last_value(output))


def time_by_hand(program: str, yardstick: Yardstick) -> Timing:
    # It times its own loop, so a tenth of the rows is enough.
    value, seconds = output_of([program, yardstick.number_type, str(yardstick.rows // 10)]).split()
    return Timing(float(seconds), Decimal(value))


def compare(
    name: str, theirs: Callable[[], Timing], ours: Callable[[], Timing], digits: int
) -> None:
    rounds = [(theirs(), ours()) for _ in range(ROUNDS)]
    their_best, our_best = (min(side) for side in zip(*rounds, strict=True))
    if abs(their_best.value - our_best.value) > abs(our_best.value).scaleb(-digits):
        sys.exit(f"{name}: the values differ: {their_best.value} and {our_best.value}")
    ratio = their_best.seconds / our_best.seconds
    print(
        f"{name:20}{their_best.seconds:12.3g}{our_best.seconds:12.3g}{ratio:8.2f}",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the hqshapes to time")
    parser.add_argument("by_hand", help="the program of by_hand.cpp")
    parser.add_argument("--against", metavar="PROGRAM", help="another hqshapes, such as a release")
    parser.add_argument("--only", metavar="REGEX", default="", help="the names of the cases to run")
    options = parser.parse_args()

    print(f"{'case':20}{'theirs, s':>12}{'ours, s':>12}{'ratio':>8}")
    for name, yardstick in YARDSTICKS.items():
        if re.search(options.only, name):
            arguments = f"{C_PARAMETER}{yardstick.rows} {yardstick.accuracy}"
            theirs = partial(time_by_hand, options.by_hand, yardstick)
            ours = partial(time_program, options.program, arguments, yardstick.rows)
            compare(name, theirs, ours, yardstick.agreeing_digits)
    for name, arguments in CASES.items():
        if options.against and re.search(options.only, name):
            theirs = partial(time_program, options.against, arguments)
            compare(name, theirs, partial(time_program, options.program, arguments), 10)


if __name__ == "__main__":
    main()
