"""The three peers. Each is timed from the call of its solve to the return, not while it loads.

Each is imported where it is used, since OR-Tools carries a HiGHS that clashes with highspy's.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from .problem import Array
from .program import Program

WHOLE_GAP = 0.999  # Costs are whole numbers.


@dataclass
class Answer:
    finished: bool  # Optimal, or infeasible.
    values: Array | None
    bound: float
    seconds: float


def _rows(program: Program) -> Iterator[tuple[list[int], list[int], float, float]]:
    matrix = program.matrix()
    columns, values = matrix.indices.tolist(), matrix.data.astype(int).tolist()
    for i, (begin, end) in enumerate(zip(matrix.indptr, matrix.indptr[1:], strict=False)):
        yield columns[begin:end], values[begin:end], program.row_lower[i], program.row_upper[i]


def solve_highs(program: Program, limit: float, threads: int) -> Answer:
    import highspy

    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", threads)
    highs.setOptionValue("time_limit", float(limit))
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", WHOLE_GAP)
    matrix, count = program.matrix(), len(program.cost)
    each = np.arange(count, dtype=np.int32)
    highs.addVars(count, np.zeros(count), program.upper)
    highs.changeColsCost(count, each, program.cost)
    highs.changeColsIntegrality(count, each, program.integer.astype(np.uint8))
    sides = program.row_lower, program.row_upper
    highs.addRows(
        matrix.shape[0], *sides, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
    )
    start = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - start
    finished = highs.modelStatusToString(highs.getModelStatus()) in ("Optimal", "Infeasible")
    info = highs.getInfo()
    found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    values = np.array(highs.getSolution().col_value) if found else None
    return Answer(finished, values, info.mip_dual_bound, seconds)


def solve_scip(program: Program, limit: float, threads: int) -> Answer:
    """SCIP's branch and cut has one thread."""
    from pyscipopt import Model

    model = Model()
    model.hideOutput()
    model.setParams({"limits/time": limit, "limits/absgap": WHOLE_GAP})
    columns = [
        model.addVar(vtype="C" if not whole else "B" if upper <= 1 else "I", ub=upper, obj=cost)
        for cost, upper, whole in zip(program.cost, program.upper, program.integer, strict=True)
    ]
    nothing = 0 * columns[0]
    for indices, coefficients, lower, upper in _rows(program):
        row = model.addCons(max(lower, -1e20) <= (nothing <= min(upper, 1e20)))
        for index, coefficient in zip(indices, coefficients, strict=True):
            model.addConsCoeff(row, columns[index], coefficient)
    start = time.perf_counter()
    model.optimize()
    seconds = time.perf_counter() - start
    values = np.array([model.getVal(column) for column in columns]) if model.getNSols() else None
    finished = model.getStatus() in ("optimal", "gaplimit", "infeasible")
    return Answer(finished, values, model.getDualbound(), seconds)


def solve_cpsat(program: Program, limit: float, threads: int) -> Answer:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    for upper in program.upper:
        model.proto.variables.add().domain.extend([0, int(upper)])
    for indices, coefficients, lower, upper in _rows(program):
        row = model.proto.constraints.add().linear
        row.vars.extend(indices)
        row.coeffs.extend(coefficients)
        row.domain.extend([int(max(lower, -(2**40))), int(min(upper, 2**40))])
    priced = np.flatnonzero(program.cost)
    if len(priced):
        model.proto.objective.vars.extend(priced.tolist())
        model.proto.objective.coeffs.extend(program.cost[priced].astype(int).tolist())
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = threads
    solver.parameters.linearization_level = 2
    if threads < 8:
        # With few workers the default portfolio lacks the full relaxation that these models need.
        solver.parameters.subsolvers.extend(["max_lp", "default_lp"])
    start = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - start
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    values = np.array(list(solver.response_proto.solution)) if found else None
    finished = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    return Answer(finished, values, solver.best_objective_bound if found else -np.inf, seconds)


SOLVERS: dict[str, Callable[[Program, float, int], Answer]] = {
    "CP-SAT": solve_cpsat,
    "HiGHS": solve_highs,
    "SCIP": solve_scip,
}
