"""One solver on one case."""

from __future__ import annotations

import json
import math
import multiprocessing
import statistics
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from .cases import Case
from .models import build, least_radius
from .problem import Problem
from .solvers import SOLVERS

SECONDS_TO_BUILD = 30


@dataclass
class Run:
    proven: bool = False
    cost: float | None = None
    bound: float = 0
    seconds: float = 0
    ends: list[str] = field(default_factory=list)


def run_minmove(binary: Path, arguments: list[str], limit: float, threads: int) -> Run:
    """The whole process. A short one is too noisy to time once, so it gets the median of five."""
    command = [
        str(binary),
        "solve",
        *arguments,
        "--json",
        f"--time-limit={limit}",
        f"--threads={threads}",
    ]
    times: list[float] = []
    while not times or (len(times) < 5 and times[0] < 0.2):
        start = time.perf_counter()
        output = subprocess.run(command, capture_output=True, check=False).stdout
        times.append(time.perf_counter() - start)
    result = json.loads(output)
    ends = [move["to"] for move in result.get("moves", [])]
    proven = result["status"] in ("optimal", "infeasible")
    return Run(
        proven, result.get("cost"), result.get("lower_bound", 0), statistics.median(times), ends
    )


def run_peer(peer: str, case: Case, limit: float, threads: int) -> Run:
    """In a process of its own, since peers may overrun their limits by minutes."""
    with multiprocessing.get_context("fork").Pool(1) as pool:
        job = pool.apply_async(_solve, (peer, case, limit, threads))
        try:
            run = job.get(limit + SECONDS_TO_BUILD)
        except multiprocessing.TimeoutError:
            return Run(seconds=limit)
    run.proven = run.proven and run.seconds <= limit * 1.05
    return run


def require_valid(binary: Path, arguments: list[str], case: Case, run: Run, scratch: Path) -> None:
    moves = [{"from": a, "to": b} for a, b in zip(case.pebbles(), run.ends, strict=True)]
    plan = scratch / "plan.json"
    plan.write_text(
        json.dumps({"format": 1, "status": "feasible", "cost": run.cost, "moves": moves})
    )
    done = subprocess.run(
        [binary, "check", *arguments, "--plan", plan], capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        raise SystemExit(f"{case.name}: {done.stdout}{done.stderr}")


def _solve(peer: str, case: Case, limit: float, threads: int) -> Run:
    problem, run = Problem(case), Run()

    def attempt(radius: float) -> tuple[bool, float]:
        program, y = build(problem, radius)
        answer = SOLVERS[peer](program, limit - run.seconds, threads)
        run.seconds += answer.seconds
        if answer.values is not None:
            ends, run.cost = problem.cheapest_plan(np.flatnonzero(answer.values[y] > 0.5))
            run.ends = np.array(list(problem.index))[ends].tolist()
        return answer.finished, answer.bound + program.offset

    if problem.measure == "max":
        radii = np.unique(problem.distances[np.isfinite(problem.distances)])
        low, high = int(np.searchsorted(radii[:-1], least_radius(problem))), len(radii)
        # Small radii make small models, so the search grows from below until it has a plan.
        first, reach = radii[low], 0.0
        while low < high and run.seconds < limit:
            growing = min(max(low, int(np.searchsorted(radii, first + reach))), high - 1)
            probe = growing if run.cost is None else (low + high - 1) // 2
            reach = max(2 * reach, float(np.median(problem.lengths)))
            finished, _ = attempt(radii[probe])
            if run.cost is not None and run.cost <= radii[probe]:
                high = int(np.searchsorted(radii, run.cost))
            elif finished:
                low = probe + 1
            else:
                break
        run.proven, run.bound = low >= high, float(radii[min(low, len(radii) - 1)])
    else:
        run.proven, bound = attempt(math.inf)
        run.bound = max(0.0, bound) if math.isfinite(bound) else 0
    scale = 1 if problem.measure == "num" else problem.scale
    run.bound /= scale
    run.cost = None if run.cost is None else run.cost / scale
    return run
