"""Times SubdivIGA and its peers in turn, and writes docs/speed.md and its plot. Run it through speed.sh."""

import argparse
import json
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable

import matplotlib.pyplot as plt
import numpy as np

Run = dict[str, Any]
Curves = dict[str, list[Run]]

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT / "benchmarks" / "data"
PARSER = argparse.ArgumentParser(description=__doc__)
PARSER.add_argument("spot")
PARSER.add_argument("tables", nargs="*", help="cages, large, scans, limit, growth or threads; all by default")
PARSER.add_argument("--fenicsx", required=True)
PARSER.add_argument("--passes", type=int, default=3, help="a machine's speed drifts, so each time is the best of all")
OPTIONS = PARSER.parse_intermixed_args()
SPOT, FENICSX = OPTIONS.spot, OPTIONS.fenicsx
PLUGIN = next((ROOT / "build").rglob("SubdivIGA.so"))
DRIVER = str(next((ROOT / "build").rglob("speed_driver")))
# Cells along a cube's edge, by degree: enough to cover the errors at which that degree can be the best.
SPHERE_SIZES = {2: [8, 16, 32], 3: [4, 8, 16, 32, 64, 88], 4: [3, 6, 12, 24, 40], 5: [2, 4, 8, 12, 18],
                6: [2, 3, 5, 8, 12]}
LARGE = 7  # levels of the sphere with 1.5 million DOFs
THREAD_LIMITS = "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "VTK_SMP_MAX_THREADS"
TIMES = {"seconds", "assembly", "with_setup", "small"}
BEST: dict[tuple[object, ...], list[Run]] = {}


def run(*command: object) -> list[Run]:
    environment = os.environ | dict.fromkeys(THREAD_LIMITS, "1") | {"PV_PLUGIN_PATH": str(PLUGIN.parent.parent)}
    # These hold OpenBLAS to an older processor's kernels, which would slow the peers.
    for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
        environment.pop(name, None)
    output = subprocess.run([str(word) for word in command], env=environment, check=True, text=True,
                            stdout=subprocess.PIPE).stdout
    print(*command[-6:], "\n" + output, flush=True)
    steps = [json.loads(line) for line in output.splitlines() if line.startswith("{")]
    for step, earlier in zip(steps, BEST.get(command, [])):
        step |= {key: min(step[key], earlier[key]) for key in step.keys() & TIMES}
        step |= {key: max(step[key], earlier[key]) for key in step.keys() & {"smoother", "memory", "kernel", "dgemm"}}
    BEST[command] = steps
    return steps


def ours(mesh: object, levels: range, refinement: str = "uniform", threads: int = 1) -> list[Run]:
    return [run(DRIVER, "solve", mesh, refinement, level, threads)[0] for level in levels]


def fenicsx(degree: int, *arguments: object) -> list[Run]:
    peer = ROOT / "benchmarks" / "fenicsx_peer.py"
    return run("micromamba", "run", "-p", FENICSX, "python", peer, degree, *arguments)


def seconds_to(curve: list[Run], error: float) -> float:
    """Interpolated on a log-log scale. Infinite if the curve does not get there."""
    errors, seconds = (np.log([step[key] for step in reversed(curve)]) for key in ("error", "seconds"))
    return float(np.exp(np.interp(np.log(error), errors, seconds, left=np.inf)))


class Table:
    """Rows of our figure, the one that it is compared with, and their ratio."""

    def __init__(self) -> None:
        self.lines = ["| Measure | Ours | Against | Ratio |", "| --- | --- | --- | --- |"]

    def add(self, measure: str, own: str, other: str = "", ratio: str = "") -> None:
        self.lines.append(f"| {measure} | {own} | {other} | {ratio} |")

    def race(self, measure: str, own: float, other: float, peer: str, unit: str = "ms") -> None:
        scale = {"s": 1, "ms": 1e3, "µs": 1e6, "ns": 1e9}[unit]
        own_text, other_text = (f"{float(f'{value * scale:.3g}'):g} {unit}" for value in (own, other))
        self.add(measure, own_text, f"{other_text}, {peer}", f"{other / own:.2f}")


def race_on_the_sphere(table: Table) -> Curves:
    curves = {"SubdivIGA, Uniform": ours(DATA / "sphere.obj", range(1, 6)),
              "SubdivIGA, Graded": ours(DATA / "sphere.obj", range(1, 5), "graded")}
    peers = {degree: fenicsx(degree, "sphere", *sizes) for degree, sizes in SPHERE_SIZES.items()}
    own = curves["SubdivIGA, Uniform"]
    for power in (6, 7, 8):
        table.race(f"sphere, time to an L2 error of 1e-{power}", seconds_to(own, 10.0**-power),
                   seconds_to(peers[3], 10.0**-power), "cubic FEniCSx")
    for power in (4, 6, 8):
        seconds, degree = min((seconds_to(curve, 10.0**-power), degree) for degree, curve in peers.items())
        table.race(f"sphere, time to 1e-{power}, against the fastest degree", seconds_to(own, 10.0**-power), seconds,
                   f"degree {degree}")
    # The meshes of 24,576 elements.
    table.race("assembly, time per element", own[3]["assembly"] / own[3]["elements"],
               peers[3][4]["assembly"] / peers[3][4]["elements"], "cubic FEniCSx", "µs")
    return curves | {f"FEniCSx, degree {degree}": curve for degree, curve in peers.items()}


def race_on_spot(table: Table) -> Curves:
    uniform, graded = ours(SPOT, range(1, 6)), ours(SPOT, range(1, 5), "graded")
    peers = {3: fenicsx(3, SPOT, DRIVER, 1, 2, 3, 4), 6: fenicsx(6, SPOT, DRIVER, 1, 2)}
    seconds = seconds_to(graded, 1e-6)
    table.race("Spot, `Graded` to 1e-6", seconds, seconds_to(uniform, 1e-6), "`Uniform`")
    table.race("Spot, `Graded` to 1e-6", seconds, seconds_to(peers[3], 1e-6), "cubic FEniCSx")
    for name, curve in (("Spot, levels 1 to 5", uniform), ("the car, levels 1 to 3", ours("car", range(1, 4))),
                        ("the cylinder, levels 1 to 5", ours(DATA / "cylinder.obj", range(1, 6)))):
        counts = [step["iterations"] for step in curve]
        table.add(f"CG iterations on {name}", ", ".join(map(str, counts)))
    return {"SubdivIGA, Uniform": uniform, "SubdivIGA, Graded": graded} | {
        f"FEniCSx, degree {degree}": curve for degree, curve in peers.items()}


def race_on_cages(table: Table) -> None:
    plot({"Sphere": race_on_the_sphere(table), "Spot": race_on_spot(table)}, ROOT / "docs" / "images" / "speed.png")


def race_at_large_size(table: Table) -> None:
    (small, large), linear = ours(DATA / "sphere.obj", range(4, LARGE + 1, 3)), fenicsx(1, "sphere", 512)[0]
    each = [step["seconds"] / step["dofs"] for step in (small, large, linear)]
    table.race("1.5 million DOFs, time per DOF", each[1], each[2], "linear FEniCSx", "µs")
    table.race("1.5 million DOFs, time per DOF", each[1], each[0], "25,000 DOFs", "µs")
    table.add("1.5 million DOFs, peak memory per DOF", f"{large['bytes'] / large['dofs']:.0f} B")
    rates, arithmetic = run(DRIVER, "machine", DATA / "sphere.obj")
    table.add("the element kernel's arithmetic", f"{arithmetic['kernel'] / 1e9:.0f} GFLOP/s",
              f"{arithmetic['dgemm'] / 1e9:.0f} GFLOP/s, OpenBLAS's dgemm",
              f"{arithmetic['kernel'] / arithmetic['dgemm']:.2f}")
    table.add("the smoother's traffic", f"{rates['smoother'] / 1e9:.0f} GB/s",
              f"{rates['memory'] / 1e9:.0f} GB/s, reading memory", f"{rates['smoother'] / rates['memory']:.2f}")


def scan(triangles: int) -> Path:
    path = ROOT / "build" / f"scan_{triangles}.obj"
    run(sys.executable, ROOT / "benchmarks" / "scan.py", triangles, path)
    return path


def race_on_scans(table: Table) -> None:
    for triangles in (10_000, 100_000):
        mesh = scan(triangles)
        for work, name in (("solve", "one solve"), ("modes", "50 modes")):
            own = run(DRIVER, "scan", mesh, work, 1)[0]
            peer = run(sys.executable, ROOT / "benchmarks" / "cotangent_peer.py", work, mesh)[0]
            if abs(own["figure"] / peer["figure"] - 1) > 0.03:
                raise SystemExit(f"The two programs disagree: {own['figure']} and {peer['figure']}.")
            table.race(f"{name}, {triangles:,} triangles", own["seconds"], peer["seconds"], "SciPy")
            table.add("its peak memory per triangle", f"{own['bytes'] / triangles / 1000:.1f} kB")


def measure_growth(table: Table) -> None:
    table.lines = ["| Filter | Faces | Parts | Arrays |", "| --- | --- | --- | --- |"]
    steps = run("pvpython", ROOT / "benchmarks" / "growth.py")
    for name in sorted({step["filter"] for step in steps}):
        table.add(f"`{name}`", *(f"{step['seconds'] / step['small']:.1f}" for step in steps if step["filter"] == name))


def race_on_two_threads(table: Table) -> None:
    for name, words in (("a solve with 1.5 million DOFs", ("solve", DATA / "sphere.obj", "uniform", LARGE)),
                        ("a solve on 100,000 triangles", ("scan", scan(100_000), "solve"))):
        one, two = (run(DRIVER, *words, threads)[0]["seconds"] for threads in (1, 2))
        table.race(f"{name}, on two threads", two, one, "one thread", "s")
    one, two = (run("env", *(f"{name}={threads}" for name in THREAD_LIMITS), "pvpython",
                    ROOT / "benchmarks" / "shell_filter.py", SPOT)[0]["seconds"] for threads in (1, 2))
    table.race("`ThinShell` on Spot at `Levels` 2, on two threads", two, one, "one thread", "s")


def race_to_limit_points(table: Table) -> None:
    for name, mesh in (("the cylinder", DATA / "cylinder.obj"), ("the torus", DATA / "torus_7.obj"), ("Spot", SPOT)):
        own, *peers = run(DRIVER, "limit", mesh)
        peer = min(peers, key=lambda step: step["seconds"])
        table.race(f"a limit point with derivatives, on {name}", own["seconds"] / own["points"],
                   peer["seconds"] / peer["points"], f"OpenSubdiv's {peer['evaluator']}", "ns")
        peer = min(peers, key=lambda step: step["with_setup"])
        for arrays in ("bare", "textured") if mesh == SPOT else ("bare",):
            whole = run("pvpython", ROOT / "benchmarks" / "limit_filter.py", PLUGIN, mesh, arrays)[0]
            table.race(f"the `LimitSurface` filter on {name}" + ("" if arrays == "bare" else ", with its texture"),
                       whole["seconds"], peer["with_setup"], f"{peer['evaluator']} with its set-up")


def plot(panels: dict[str, Curves], path: Path) -> None:
    figure, axes = plt.subplots(1, len(panels), figsize=(10, 4.2), sharey=True, layout="constrained")
    for panel, (title, curves) in zip(axes, panels.items()):
        for name, curve in curves.items():
            own = name.startswith("SubdivIGA")
            colour = ("C3" if name.endswith("Uniform") else "C1") if own else plt.cm.Blues(int(name[-1]) / 6)
            panel.loglog([step["seconds"] for step in curve], [step["error"] for step in curve],
                         "o-" if own else "s--", color=colour, label=name, markersize=4)
        panel.set(title=title, xlabel="seconds on one thread")
        panel.grid(alpha=0.3)
        panel.legend(fontsize=8)
    axes[0].set_ylabel("relative L2 error")
    figure.savefig(path, dpi=90)


TABLES: dict[str, Callable[[Table], None]] = {
    "cages": race_on_cages, "large": race_at_large_size, "scans": race_on_scans, "limit": race_to_limit_points,
    "growth": measure_growth, "threads": race_on_two_threads}


def measure_and_write(name: str) -> None:
    """Rewrites the table between its two marks on the page."""
    table = Table()
    TABLES[name](table)
    page, mark = ROOT / "docs" / "speed.md", f"<!-- {name} -->"
    head, _, tail = page.read_text().split(mark)
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    machine = f"Measured on {os.cpu_count()} cores of {' '.join(processor[:1])}."
    head = re.sub(r"Measured on \d+ cores of .*", machine, head)
    page.write_text("\n".join([head + mark, *table.lines, mark + tail]))
    print(*table.lines, sep="\n")


if __name__ == "__main__":
    if unknown := set(OPTIONS.tables) - TABLES.keys():
        PARSER.error(f"there is no table {unknown.pop()}; choose from {', '.join(TABLES)}")
    for chosen in (OPTIONS.tables or list(TABLES)) * OPTIONS.passes:
        measure_and_write(chosen)
