"""Measures one solve under pvbatch, on MPI ranks of one thread each that talk through shared memory."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass
from pathlib import Path


@dataclass(frozen=True)
class Case:
    """The default problem on a mesh of data/, whose control mesh is first subdivided `subdivisions` times."""

    mesh: str
    levels: int
    ranks: int
    solver: str = "Distributed"
    subdivisions: int = 0
    display_level: int = -1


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


def work(case: Case, folder: str) -> None:
    """What each rank of pvbatch runs."""
    from paraview import simple as pv
    from vtkmodules.vtkParallelCore import vtkMultiProcessController

    controller = vtkMultiProcessController.GetGlobalController()
    cage = pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / f"{case.mesh}.obj"))
    if case.subdivisions:
        cage = pv.CatmullClarkSubdivide(Input=cage, Levels=case.subdivisions)
    cage.UpdatePipeline()
    solution = pv.LaplaceBeltrami(Input=cage, Levels=case.levels, Solver=case.solver, DisplayLevel=case.display_level)
    idle = megabytes("VmRSS")
    controller.Barrier()
    start = time.perf_counter()
    solution.UpdatePipeline()
    figures = [solution.FieldData[name].GetRange()[0] for name in ("DOFs", "Iterations", "Energy")]
    figures += [time.perf_counter() - start, megabytes("VmHWM") - idle]
    # A solve that has fallen back to one rank must not pass for a distributed one.
    if solution.GetDataInformation().GetNumberOfCells() == 0:
        raise RuntimeError("This rank has no piece of the output")
    Path(folder, f"{controller.GetLocalProcessId()}.json").write_text(json.dumps(figures))


def traffic(profile: Path) -> tuple[float, int]:
    """The megabytes and the messages that one rank has sent, by Open MPI's own count."""
    rows = re.findall(r"^[EI]\t\d+\t\d+\t(\d+) bytes\t(\d+) msgs", profile.read_text(), re.MULTILINE)
    return sum(int(size) for size, _ in rows) / 1e6, sum(int(count) for _, count in rows)


def measure(case: Case) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        settings = {"mpi_yield_when_idle": "1", "pml_monitoring_enable": "1", "pml_monitoring_enable_output": "3",
                    "pml_monitoring_filename": f"{folder}/traffic"}
        subprocess.run(
            [Path(__file__).resolve().parents[1] / "scripts" / "local-mpiexec.sh",
             "--bind-to", "none", "--timeout", "300", "-n", str(case.ranks),
             *(word for setting in settings.items() for word in ("--mca", *setting)),
             "pvbatch", "--symmetric", __file__, json.dumps(asdict(case)), folder],
            env=dict(os.environ, OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", VTK_SMP_MAX_THREADS="1"), check=True)
        figures = [json.loads(Path(folder, f"{rank}.json").read_text()) for rank in range(case.ranks)]
        sent = [traffic(path) for path in Path(folder).glob("*.prof")]
    return Run(*(float(max(column)) for column in (*zip(*figures), *zip(*sent))))


HEADING = "Mesh   Solver       Ranks      DOFs Iterations  Seconds Memory MB  Sent MB  Messages"


def line(case: Case, run: Run) -> str:
    return (f"{case.mesh:7}{case.solver:12}{case.ranks:6}{run.dofs:10.0f}{run.iterations:11.0f}{run.seconds:9.2f}"
            f"{run.megabytes:10.0f}{run.sent_megabytes:9.2f}{run.messages:10.0f}")


if __name__ == "__main__":
    work(Case(**json.loads(sys.argv[1])), sys.argv[2])
