"""Times hqshapes beside the paper's method in SciPy and mpmath, and checks that they agree."""

import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial

import mpmath
from paper_method import MPMATH, SCIPY, Problem

ROUNDS = 3
RANGES = {"c-parameter": ("0.3", "0.7"), "thrust": ("0.2", "0.3")}


def output(program: str, *words: str) -> str:
    return subprocess.run([program, *words], capture_output=True, text=True, check=True).stdout


def table(program: str, shape: str, accuracy: str, points: int) -> list[list[str]]:
    low, high = RANGES[shape]
    options = f"--mass 0.2 --method contour --threads 1 --format csv {accuracy}"
    words = f"table --shape {shape} --grid lin:{low}:{high}:{points} {options}"
    lines = output(program, *words.split()).splitlines()
    return [line.split(",") for line in lines if not line.startswith("#")][1:]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare(program: str, shape: str, is_double: bool) -> None:
    accuracy, digits = ("--type double", 9) if is_double else ("--digits 50", 49)
    points = 20001 if is_double else 1001
    number = float if is_double else mpmath.mpf
    problem = Problem(shape == "thrust", number("0.04"), SCIPY if is_double else MPMATH)
    request = ["eval", "r1", "--shape=thrust", "--mass=0.2", "--digits=60", "--current"]
    totals = [number(output(program, *request, current)) for current in "VA"]

    rows = table(program, shape, accuracy, 5)
    for row in rows:
        found = problem.point(number(row[0]))
        found[2:] = [total - above for total, above in zip(totals, found[2:], strict=True)]
        for theirs, ours in zip(found, row[1:5], strict=True):
            if not abs(theirs / number(ours) - 1) < 10.0**-digits:
                sys.exit(f"{shape} at {row[0]}: the baseline gives {theirs}, hqshapes {ours}")

    # The two take turns, and each keeps its best, so that a busy machine favours neither.
    theirs_best = ours_best = float("inf")
    for _ in range(ROUNDS):
        elapsed = seconds(lambda: [problem.point(number(row[0])) for row in rows])
        theirs_best = min(theirs_best, elapsed / len(rows))
        elapsed = seconds(partial(table, program, shape, accuracy, points))
        ours_best = min(ours_best, elapsed / points)
    print(
        f"{shape:12} {accuracy:14} {'SciPy' if is_double else 'mpmath':7}"
        f"{1e3 * theirs_best:9.2f} ms   hqshapes{1e3 * ours_best:8.4f} ms"
        f"   ratio{theirs_best / ours_best:6.0f}"
    )


def main() -> None:
    if mpmath.libmp.BACKEND != "gmpy":
        sys.exit("the baseline needs gmpy2 under mpmath")
    mpmath.mp.dps = 62
    for is_double in (True, False):
        for shape in RANGES:
            compare(sys.argv[1], shape, is_double)


if __name__ == "__main__":
    main()
