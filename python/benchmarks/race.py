"""Races ell1 against those of scikit-learn, SciPy, celer, skglm and spgl1 that can be imported.

ell1 must prove a gap of 1e-8, and its time includes sending the data to Java. A rival need only
return an x whose objective is within 2e-8 of ell1's lower bound, and is timed at the loosest of its
tolerances that does. Both sides are warmed up, and report their best time.
"""

from __future__ import annotations

import argparse
import functools
import importlib
import math
import statistics
import time
import warnings
from typing import Callable

import ell1
from rivals import RIVALS, Rival
from workloads import WORKLOADS, Workload

ACCURACY = 2e-8
TOLERANCES = [10.0**-k for k in range(2, 14)]

#: A rival's tolerance is not tightened further once a run takes this many seconds.
PATIENCE = 20.0

BAR_WIDTH = 50

#: Seconds, by workload and then by solver. A rival that fell short of the accuracy has infinity.
Times = dict[str, dict[str, float]]


def best_time(work: Callable[[], object], seconds: float) -> float:
    """Return the least time of as many runs as start within the given seconds."""
    best, end = math.inf, time.perf_counter() + seconds
    while best == math.inf or time.perf_counter() < end:
        start = time.perf_counter()
        work()
        best = min(best, time.perf_counter() - start)
    return best


def time_rival(rival: Rival, work: Workload, bound: float, seconds: float) -> float | None:
    """Return the rival's time, or None if it does not take this kind of problem."""
    for tol in TOLERANCES:
        start = time.perf_counter()
        x = rival(work, tol)
        if x is None:
            return None
        error = abs(work.objective(x) - bound) / bound
        if max(error, work.infeasibility(x)) <= ACCURACY:
            return best_time(functools.partial(rival, work, tol), seconds)
        # The first run may include compiling.
        if tol != TOLERANCES[0] and time.perf_counter() - start > PATIENCE:
            break
    return math.inf


def race(work: Workload, rivals: dict[str, Rival], seconds: float) -> dict[str, float]:
    solve = functools.partial(ell1.solve, work.A, work.b, **work.flags)
    result = solve()
    if result.status != "optimal":
        raise SystemExit(f"ell1 ended as {result.status}, so there is no bound to judge by.")
    times = {"ell1": best_time(solve, seconds)}
    for name, rival in rivals.items():
        found = time_rival(rival, work, result.dual_value, seconds / 5)
        if found is not None:
            times[name] = found
    return times


def installed_rivals() -> dict[str, Rival]:
    rivals = {}
    for (name, module), rival in RIVALS.items():
        try:
            version = getattr(importlib.import_module(module), "__version__", "")
        except ImportError:
            print(f"{name} cannot be imported, and is left out.")
        else:
            print(f"{name} {version}")
            rivals[name] = rival
    return rivals


def speed_up(times: dict[str, float]) -> float:
    """Return the fastest rival's time over ell1's, which is infinite if none was accurate."""
    return min((t for name, t in times.items() if name != "ell1"), default=math.inf) / times["ell1"]


def print_table(results: Times, solvers: list[str]) -> None:
    def cell(seconds: float | None) -> str:
        return "" if seconds is None else "short" if seconds == math.inf else f"{seconds * 1e3:.1f}"

    print(f"\n{'milliseconds':26}" + "".join(f"{name:>13}" for name in solvers) + f"{'ratio':>8}")
    for workload, times in results.items():
        cells = "".join(f"{cell(times.get(name)):>13}" for name in solvers)
        print(f"{workload:26}{cells}{speed_up(times):8.1f}")
    ratios = {name: speed_up(t) for name, t in results.items() if speed_up(t) < math.inf}
    if ratios:
        print("\nThe fastest rival's time over ell1's:")
        for workload, ratio in ratios.items():
            bar = "#" * max(1, round(BAR_WIDTH * ratio / max(ratios.values())))
            print(f"{workload:26}{bar} {ratio:.1f}")
        print(f"Geometric mean: {statistics.geometric_mean(ratios.values()):.1f}")


def draw_chart(results: Times, solvers: list[str], path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 1.4 + 0.4 * len(results)), layout="constrained")
    axes = figure.subplots()
    for name, marker in zip(solvers, "osD^vP"):
        points = [(times[name] * 1e3, row) for row, times in enumerate(results.values())
                  if times.get(name, math.inf) < math.inf]
        if points:
            axes.plot(*zip(*points), marker, label=name, markersize=9 if name == "ell1" else 6)
    axes.set_yticks(range(len(results)), list(results))
    axes.set(xscale="log", xlabel="milliseconds to an accuracy of 1e-8 (less is better)")
    axes.xaxis.set_major_formatter("{x:,g}")
    axes.invert_yaxis()
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="only workloads whose name holds this")
    parser.add_argument("--scale", type=float, default=1, help="the factor of each size")
    parser.add_argument("--seconds", type=float, default=5, help="how long ell1 repeats each solve")
    parser.add_argument("--chart", metavar="FILE", help="draw a PNG or SVG file, with Matplotlib")
    options = parser.parse_args()
    names = [name for name in WORKLOADS if options.only in name]
    if not names:
        parser.error(f"no workload is named like {options.only!r}; there are {list(WORKLOADS)}")
    if options.chart:
        importlib.import_module("matplotlib")
    warnings.simplefilter("ignore")
    rivals = installed_rivals()
    results: Times = {}
    for name in names:
        print(f"Timing {name}", flush=True)
        try:
            work = WORKLOADS[name](options.scale)
        except ImportError as missing:
            print(f"It needs {missing.name}, and is left out.")
        else:
            results[name] = race(work, rivals, options.seconds)
    print_table(results, ["ell1", *rivals])
    if options.chart:
        draw_chart(results, ["ell1", *rivals], options.chart)


if __name__ == "__main__":
    main()
