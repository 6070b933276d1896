"""The table and the plot."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from .runs import Run

OURS = "minmove"


@dataclass
class Row:
    name: str
    goal: str
    runs: dict[str, Run]

    def ratio(self) -> float | None:
        """The fastest peer's time over ours, where some peer has a proof; 0 if we have none."""
        times = [run.seconds for solver, run in self.runs.items() if solver != OURS and run.proven]
        if not times:
            return None
        return min(times) / self.runs[OURS].seconds if self.runs[OURS].proven else 0


def contradiction(row: Row) -> str | None:
    for solver, run in row.runs.items():
        for other, theirs in row.runs.items():
            bound = (
                (run.cost if run.cost is not None else float("inf")) if run.proven else run.bound
            )
            if theirs.cost is not None and bound > theirs.cost * (1 + 1e-6) + 1e-6:
                return f"{solver}'s bound {bound} is above {other}'s plan of cost {theirs.cost}"
    return None


def case_line(row: Row) -> str:
    ratio = row.ratio()
    return _line(
        [row.name, *map(_cell, row.runs.values()), "" if ratio is None else f"{ratio:.1f}"]
    )


def tables(rows: list[Row]) -> str:
    solvers = list(rows[0].runs)
    lines = _header(["goal", "cases", *solvers, "any peer", "geometric mean", "least"])
    for goal in [*dict.fromkeys(row.goal for row in rows), "all"]:
        chosen = [row for row in rows if goal in (row.goal, "all")]
        proven = [sum(row.runs[solver].proven for row in chosen) for solver in solvers]
        ratios = [ratio for row in chosen if (ratio := row.ratio()) is not None]
        mean = geometric_mean(ratios) if ratios and min(ratios) > 0 else 0
        speed = [f"{mean:.1f}", f"{min(ratios):.1f}"] if ratios else ["", ""]
        lines.append(_line([goal, *map(str, [len(chosen), *proven, len(ratios)]), *speed]))
    lines += ["", *_header(["case", *solvers, "ratio"]), *map(case_line, rows)]
    return "\n".join(lines) + "\n"


def plot(rows: list[Row], limit: float, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    styles = zip(["#0072b2", "#e69f00", "#009e73", "#cc79a7"], ["-", "--", "-.", ":"], strict=True)
    for solver, (colour, dashes) in zip(rows[0].runs, styles, strict=False):
        times = sorted(row.runs[solver].seconds for row in rows if row.runs[solver].proven)
        counts = [*range(len(times) + 1), len(times)]
        axes.step(
            [1e-4, *times, limit * 1.05], counts, dashes, where="post", color=colour, label=solver
        )
    axes.set(xscale="log", xlim=(1e-3, limit), ylim=(0, len(rows) + 1))
    axes.set(xlabel="seconds", ylabel=f"cases proven, of {len(rows)}")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, metadata={"Date": None})


def _cell(run: Run) -> str:
    if run.proven:
        return f"{run.seconds:.3g} s"
    return "no plan" if run.cost is None else f"{run.cost:.8g}, bound {run.bound:.6g}"


def _line(cells: list[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _header(titles: list[str]) -> list[str]:
    return [_line(titles), _line(["---"] * len(titles))]
