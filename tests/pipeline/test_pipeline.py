"""What VTK's pipeline expects of a filter: times, cancelling, pieces and thread limits."""

import subprocess

import numpy as np
from paraview import simple as pv
from vtkmodules.vtkCommonDataModel import vtkDataObject

import harness
from meshes import cube, grid, poly_data, replace_data, source


def count_stages(proxy, stage):
    """A list that grows by one whenever the filter starts `stage`."""
    algorithm, starts, last = proxy.GetClientSideObject(), [], [None]

    def on_progress(*_):
        if algorithm.GetProgressText() == stage != last[0]:
            starts.append(stage)
        last[0] = algorithm.GetProgressText()
    algorithm.AddObserver("ProgressEvent", on_progress)
    return starts


class Times(harness.PipelineTest):
    def setUp(self):
        super().setUp()
        self.first = pv.SurfaceHeatFlow(Input=source(*grid()), InitialValue="x", EndTime=7, Steps=3, ResultName="Start",
                                        Levels=0, Output="Cage")
        # Insulated and heated evenly, so u = t.
        self.flow = pv.SurfaceHeatFlow(Input=self.first, InitialValue="0", SourceTerm="1", Steps=4, Output="Cage")

    def test_frames_have_their_own_times_when_the_input_has_others(self):
        for time in 0.25, 1, 0.5:
            self.run_filter(self.flow, time=time)
            output = self.flow.GetClientSideObject().GetOutputDataObject(0)
            self.assertEqual(output.GetInformation().Get(vtkDataObject.DATA_TIME_STEP()), time)
        self.assert_close(self.run_filter(pv.TemporalInterpolator(Input=self.flow), time=0.6).point["u"], 0.6, 1e-12)

    def test_a_flow_starts_once_though_its_input_is_played_too(self):
        starts = count_stages(self.flow, "Assembling")
        for time in 0.25, 0.5, 0.75, 1:
            self.run_filter(self.first, time=time)
            self.assert_close(self.run_filter(self.flow, time=time).point["u"], time, 1e-12)
        self.assertEqual(len(starts), 1)
        self.first.InitialValue = "y"
        self.run_filter(self.flow, time=1)
        self.assertEqual(len(starts), 2)

    def test_a_steady_solver_follows_the_times_of_its_input(self):
        steady = pv.LaplaceBeltrami(Input=self.flow, SourceTerm="u", Reaction="1", DirichletBoundaries=[],
                                    ResultName="v")
        for time in 0.25, 1:
            self.assert_close(self.run_filter(steady, time=time).point["v"], time, 1e-9)


class Cache(harness.PipelineTest):
    def test_any_change_of_the_input_is_seen(self):
        points, faces = grid(2, 2)
        mesh = dict(points=points, faces=faces, point_arrays={"a": np.ones(9)}, cell_arrays={"b": np.arange(4)})
        cage = source(**mesh)
        for make in pv.LaplaceBeltrami, pv.LaplaceBeltramiModes, pv.SurfaceHeatFlow:
            solver = make(Input=cage, Levels=2, DisplayLevel=0)
            starts = count_stages(solver, "Reading the control mesh")
            changes = [{}, dict(points=points * [1, 1, -1] + 1e-15), dict(faces=faces[::-1]),
                       dict(point_arrays={"c": np.ones(9)}), dict(point_arrays={"a": np.arange(9.0)}),
                       dict(cell_arrays={"b": np.arange(4) % 2}), dict(cell_arrays={"b": list("pqrs")})]
            for count, change in enumerate(changes, 1):
                for _ in range(2):
                    replace_data(cage, poly_data(**{**mesh, **change}))
                    self.run_filter(solver)
                    self.assertEqual(len(starts), count, change)

    def test_a_kept_result_repeats_its_warnings(self):
        cage = source(*grid(), curves=[(6, 7)])
        for make in pv.LaplaceBeltrami, pv.LaplaceBeltramiModes, pv.SurfaceHeatFlow:
            solver = make(Input=cage)
            for solver.DisplayLevel in 0, 1:
                self.run_filter(solver, "no cell array Sharpness")


class Cancel(harness.PipelineTest):
    def test_the_next_update_after_a_cancel_gives_the_result(self):
        for abort in "AbortExecuteOn", "SetAbortExecuteAndUpdateTime":
            limit = pv.LimitSurface(Input=pv.CatmullClarkSubdivide(Input=source(*cube())), Level=1)
            last, first = limit.GetClientSideObject(), limit.Input.GetClientSideObject()
            limit.UpdatePipelineInformation()
            first.Modified()
            cancel = first.AddObserver("ProgressEvent", lambda *_: first.GetProgress() < 1 and getattr(first, abort)()
                                       if first.GetProgressText() else None)
            last.Update()
            first.RemoveObserver(cancel)
            (error,) = self.take_messages()
            self.assertIn("Cancelled", error[1])
            self.assertEqual(last.GetOutputInformation(0).Get(last.ABORTED()), 1)
            last.Update()
            self.assertEqual(last.GetOutputInformation(0).Get(last.ABORTED()), 0)
            self.assertEqual(last.GetOutputDataObject(0).GetNumberOfCells(), 96)


class Pieces(harness.PipelineTest):
    def test_without_ranks_the_first_piece_is_the_whole(self):
        for make in pv.LaplaceBeltrami, pv.SurfaceHeatFlow, pv.LimitSurface:
            proxy = make(Input=pv.Sphere())
            whole, algorithm, cells = self.run_filter(proxy), proxy.GetClientSideObject(), []
            for piece in 2, 1, 0:
                algorithm.UpdatePiece(piece, 3, 0)
                cells.append(algorithm.GetOutputDataObject(0).GetNumberOfCells())
            self.assertEqual(cells, [0, 0, len(whole.faces)])
            self.assertEqual(harness.arrays_of(algorithm.GetOutputDataObject(0).GetFieldData())["Area"], whole["Area"])


# Prints how many threads worked during a direct solve that is large enough to run in the background.
THREADS_JOB = """
import os, sys, time
from pathlib import Path
import numpy
from paraview import simple as pv
numpy.ones((300, 300)) @ numpy.ones((300, 300))  # Starts OpenBLAS's threads.
solver = pv.LaplaceBeltrami(Input=pv.Plane(XResolution=22, YResolution=22), Levels=3, Solver="Direct", DisplayLevel=0)
if sys.argv[1] == "affinity":
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
def ticks():
    return {task.name: int((task / "stat").read_text().rsplit(")")[-1].split()[11])
            for task in Path("/proc/self/task").iterdir() if task.name != str(os.getpid())}
time.sleep(0.3)
before, counts = ticks(), []
solver.GetClientSideObject().AddObserver("ProgressEvent", lambda *_: counts.append(len(os.listdir("/proc/self/task"))))
solver.UpdatePipeline()
after = ticks()
print("new", max(counts) - 1 - len(before), "busy", sum(after.get(task, 0) > before[task] + 1 for task in before))
"""


class Threads(harness.PipelineTest):
    def test_a_limit_holds_the_libraries_of_the_direct_solver(self):
        (self.folder / "job.py").write_text(THREADS_JOB)
        unlimited = {name: value for name, value in harness.environment_for_paraview().items()
                     if not name.endswith("_THREADS")}
        for kind, variables in ("variable", {"VTK_SMP_MAX_THREADS": "1"}), ("affinity", {}):
            job = subprocess.run(["pvpython", "--dr", self.folder / "job.py", kind], env={**unlimited, **variables},
                                 capture_output=True, text=True, timeout=120)
            # The one new thread factorises while the first waits for it.
            self.assertRegex(job.stdout, "new [01] busy 0", kind + job.stderr)


class Scripts(harness.PipelineTest):
    def test_numbers_are_expressions(self):
        solver = pv.LaplaceBeltrami(Input=source(*grid()), SourceTerm=np.float32(2.5),
                                    DirichletBoundaries=[1, 0.1 + 0.2])
        solver.Reaction = 10.0
        self.assertEqual([solver.Reaction, *solver.DirichletBoundaries], ["10.0", "1", "0.30000000000000004"])
        solver.DirichletBoundaries[1] = 0.25
        self.assert_close(self.run_filter(solver).point["u"], 0.25, 1e-12)
        with self.assertRaises(TypeError):
            pv.Calculator(Input=solver).Function = 1.0


class OtherFilters(harness.PipelineTest):
    def test_cell_data_to_point_data_works_on_a_creased_mesh_as_a_grid(self):
        creased = pv.MarkCreases(Input=source(*cube(), cell_arrays={"k": np.full(6, 3.0)}))
        converted = pv.CellDatatoPointData(Input=pv.AppendDatasets(Input=[creased]), PassCellData=1)
        limit = self.limit(converted)
        self.assert_close(limit.point["k"], 3, 1e-12)
        self.assert_close(limit["Area"], 6, 1e-9)


harness.main()
