"""Fits the memory and the traffic of the largest rank to small solves, and projects them to a billion DOFs.

    PV_PLUGIN_PATH=build/lib /usr/bin/python3 benchmarks/cluster_model.py

Neither depends on the number of cores. The last solve is left out of the fit, to check it. It needs 11 GB.
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import nnls

from ranks import HEADING, Case, Run, line, measure

CONTROL_FACES = {"sphere": 96, "plate": 16}
FITTED = [*(Case(mesh, levels, ranks, display_level=0)
            for mesh, levels in (("sphere", 5), ("sphere", 7), ("plate", 6), ("plate", 8)) for ranks in (2, 4, 8)),
          *(Case("sphere", 7 - subdivisions, 8, subdivisions=subdivisions, display_level=0) for subdivisions in (3, 5))]
HELD_OUT = Case("plate", 8, 16, subdivisions=1, display_level=0)
PROJECTED = [Case(mesh, levels, ranks, subdivisions=subdivisions) for mesh, subdivisions, levels, ranks in (
    ("sphere", 2, 7, 32), ("sphere", 3, 7, 128), ("sphere", 4, 8, 2048), ("plate", 5, 8, 1024), ("plate", 7, 6, 1024))]
TERMS = ("", " n", " sqrt(n)", " B", " F")


def terms(case: Case) -> NDArray[np.float64]:
    """1, n, sqrt(n), B and F, for n elements on a rank, B along Dirichlet boundaries, and F control faces."""
    faces = CONTROL_FACES[case.mesh] * 4**case.subdivisions
    elements = faces * 4**case.levels
    own = elements / case.ranks
    return np.array([1, own, math.sqrt(own), 4 * math.sqrt(elements) if case.mesh == "plate" else 0, faces])


def fit(runs: dict[Case, Run], figure: str) -> NDArray[np.float64]:
    """Megabytes for each term, none negative, with the least sum of squared relative errors."""
    rows = np.array([terms(case) / getattr(runs[case], figure) for case in FITTED])
    weights = nnls(rows, np.ones(len(rows)))[0]
    formula = " + ".join(f"{1e6 * weight:.3g}{term}" for weight, term in zip(weights, TERMS) if weight > 0)
    print(f"{figure}, in bytes: {formula}\n  largest error {np.abs(rows @ weights - 1).max():.0%}; left out of the fit:"
          f" {terms(HELD_OUT) @ weights:.4g} MB projected, {getattr(runs[HELD_OUT], figure):.4g} MB measured")
    return weights


def report(runs: dict[Case, Run]) -> None:
    memory, sent = fit(runs, "megabytes"), fit(runs, "sent_megabytes")
    rates = [run.messages / case.levels / math.log2(case.ranks) for case, run in runs.items()]
    print(f"Messages for each level and each doubling of the ranks: {min(rates):.0f} to {max(rates):.0f}")
    print("Projection   Elements  Control faces  Ranks  Memory MB  Sent MB")
    for case in PROJECTED:
        _, own, _, _, faces = sizes = terms(case)
        print(f"{case.mesh:10}{own * case.ranks:11.3g}{faces:15.0f}{case.ranks:7}"
              f"{sizes @ memory:11.0f}{sizes @ sent:9.0f}")


def main() -> None:
    print(HEADING)
    runs = {}
    for case in (*FITTED, HELD_OUT):
        runs[case] = measure(case)
        print(line(case, runs[case]), flush=True)
    report(runs)


if __name__ == "__main__":
    main()
