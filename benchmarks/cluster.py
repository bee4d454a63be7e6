"""Solves on the sphere with 1.5 million DOFs on 1, 2 and 4 MPI ranks, and keeps the fastest of several rounds.

    PV_PLUGIN_PATH=build/lib /usr/bin/python3 benchmarks/cluster.py [LEVELS [ROUNDS]]

The peer is Solver Multigrid on one thread. Fails unless two ranks are 1.5 times as fast as one, and four need at most
40% of its memory and 30% more iterations.
"""

import sys

from ranks import HEADING, Case, line, measure


def main(levels: int = 7, rounds: int = 3) -> int:
    cases = [Case("sphere", levels, 1, "Multigrid"), *(Case("sphere", levels, ranks) for ranks in (1, 2, 4))]
    # The cases take turns, so that a busy spell of the machine falls on all of them.
    attempts = zip(*([measure(case) for case in cases] for _ in range(rounds)))
    peer, one, two, four = runs = [min(attempt, key=lambda run: run.seconds) for attempt in attempts]
    print(HEADING, *map(line, cases, runs), sep="\n")
    print(f"Time on one rank over that of Multigrid: {one.seconds / peer.seconds:.2f}")
    checks = [("Time on two ranks over one", two.seconds / one.seconds, 1 / 1.5),
              ("Memory on four ranks over one", four.megabytes / one.megabytes, 0.4),
              ("Iterations on four ranks over one", four.iterations / one.iterations, 1.3),
              ("Relative difference in Energy", max(abs(run.energy / peer.energy - 1) for run in runs), 1e-9)]
    for name, value, most in checks:
        print(f"{name}: {value:.3g}, {'within' if value <= most else 'MORE THAN'} {most:.3g}")
    return 0 if all(value <= most for _, value, most in checks) else 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
