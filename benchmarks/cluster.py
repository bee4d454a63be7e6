"""Solves on the sphere with 1.5 million DOFs on 1, 2 and 4 MPI ranks of one thread each, on loopback.

    PV_PLUGIN_PATH=build/lib /usr/bin/python3 benchmarks/cluster.py [LEVELS]

The peer is Solver Multigrid on one thread. Fails unless two ranks are 1.5 times as fast as one, and four need at most
40% of its memory and 30% more iterations.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Run:
    """The largest figures among the ranks. Memory is the peak, less the idle process."""

    dofs: float
    iterations: float
    energy: float
    seconds: float
    megabytes: float
    sent_megabytes: float = 0
    messages: float = 0


def megabytes(name: str) -> float:
    return float(re.findall(name + r":\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024 / 1e6


def work(solver: str, levels: str, folder: str) -> None:
    """What each rank of pvbatch runs."""
    from paraview import simple as pv
    from vtkmodules.vtkParallelCore import vtkMultiProcessController

    controller = vtkMultiProcessController.GetGlobalController()
    cage = pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / "sphere.obj"))
    cage.UpdatePipeline()
    solution = pv.LaplaceBeltrami(Input=cage, Levels=int(levels), Solver=solver)
    idle = megabytes("VmRSS")
    controller.Barrier()
    start = time.perf_counter()
    solution.UpdatePipeline()
    figures = [solution.FieldData[name].GetRange()[0] for name in ("DOFs", "Iterations", "Energy")]
    figures += [time.perf_counter() - start, megabytes("VmHWM") - idle]
    Path(folder, f"{controller.GetLocalProcessId()}.json").write_text(json.dumps(figures))


def traffic(profile: Path) -> tuple[float, int]:
    """The megabytes and the messages that one rank has sent, by Open MPI's own count."""
    rows = re.findall(r"^[EI]\t\d+\t\d+\t(\d+) bytes\t(\d+) msgs", profile.read_text(), re.MULTILINE)
    return sum(int(size) for size, _ in rows) / 1e6, sum(int(count) for _, count in rows)


def measure(solver: str, ranks: int, levels: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        settings = {"btl": "self,vader", "oob_tcp_if_include": "lo", "mpi_yield_when_idle": "1",
                    "pml_monitoring_enable": "1", "pml_monitoring_enable_output": "3",
                    "pml_monitoring_filename": f"{folder}/traffic"}
        subprocess.run(
            ["mpiexec", "--oversubscribe", "--bind-to", "none", "--timeout", "300", "-n", str(ranks),
             *(["--allow-run-as-root"] if os.geteuid() == 0 else []),
             *(word for setting in settings.items() for word in ("--mca", *setting)),
             "pvbatch", "--symmetric", __file__, solver, str(levels), folder],
            env=dict(os.environ, OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", VTK_SMP_MAX_THREADS="1"), check=True)
        figures = [json.loads(path.read_text()) for path in Path(folder).glob("*.json")]
        sent = [traffic(path) for path in Path(folder).glob("*.prof")]
    run = Run(*(float(max(column)) for column in (*zip(*figures), *zip(*sent))))
    print(f"{solver:12}{ranks:6}{run.dofs:10.0f}{run.iterations:11.0f}{run.seconds:9.2f}{run.megabytes:10.0f}"
          f"{run.sent_megabytes:9.2f}{run.messages:10.0f}", flush=True)
    return run


def main(levels: int = 7) -> int:
    print("Solver       Ranks      DOFs Iterations  Seconds Memory MB  Sent MB  Messages")
    peer = measure("Multigrid", 1, levels)
    one, two, four = runs = [measure("Distributed", ranks, levels) for ranks in (1, 2, 4)]
    print(f"Time on one rank over that of Multigrid: {one.seconds / peer.seconds:.2f}")
    checks = [("Time on two ranks over one", two.seconds / one.seconds, 1 / 1.5),
              ("Memory on four ranks over one", four.megabytes / one.megabytes, 0.4),
              ("Iterations on four ranks over one", four.iterations / one.iterations, 1.3),
              ("Relative difference in Energy", max(abs(run.energy / peer.energy - 1) for run in runs), 1e-9)]
    for name, value, most in checks:
        print(f"{name}: {value:.3g}, {'within' if value <= most else 'MORE THAN'} {most:.3g}")
    return 0 if all(value <= most for _, value, most in checks) else 1


if __name__ == "__main__":
    if len(sys.argv) == 4:
        work(*sys.argv[1:])
    else:
        sys.exit(main(*map(int, sys.argv[1:])))
